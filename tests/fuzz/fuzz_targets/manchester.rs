//! Any file in the Manchester syntax is refused, or imported as well-formed text.
#![no_main]

use alc_owl::Format;
use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|bytes: &[u8]| -> Corpus { alc_fuzz::check_import(bytes, &[Format::Manchester]) });
