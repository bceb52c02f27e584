//! What the targets for OWL and OBO have in common.

use std::path::Path;

use alc_owl::{Format, Options, import};
use alc_syntax::SourceFile;
use libfuzzer_sys::Corpus;

/// A file in one of `formats` is refused with a message, or becomes text without a syntax error.
pub fn check_import(bytes: &[u8], formats: &[Format]) -> Corpus {
    if !Format::detect(bytes).is_some_and(|format| formats.contains(&format)) {
        return Corpus::Reject;
    }
    let no_other_files: Vec<(&str, &[u8])> = Vec::new();
    match import(Path::new("input"), bytes, &no_other_files, &Options::default()) {
        Ok((text, _)) => assert_eq!(SourceFile::parse(&text).errors().next(), None, "{text}"),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
    Corpus::Keep
}
