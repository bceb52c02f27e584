//! Any Turtle is refused, or imported as well-formed text with each axiom's place in the file.
#![no_main]

use alc_owl::Format;
use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|bytes: &[u8]| -> Corpus { alc_fuzz::check_rdf(bytes, Format::Turtle) });
