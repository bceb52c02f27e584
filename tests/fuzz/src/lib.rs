//! What the targets for OWL and OBO have in common.

use std::path::Path;

use alc_logic::Change;
use alc_owl::{Format, ImportsClosure, Options, import};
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

/// Besides, each axiom has a place in the text, and removing one is done or refused.
pub fn check_rdf(bytes: &[u8], format: Format) -> Corpus {
    if matches!(check_import(bytes, &[format]), Corpus::Reject) {
        return Corpus::Reject;
    }
    let no_other_files: Vec<(&str, &[u8])> = Vec::new();
    let options = Options::default();
    let read = ImportsClosure::read(Path::new("input"), bytes.into(), &no_other_files, &options);
    let Ok(closure) = read else { return Corpus::Keep };
    let (ontology, text) = (closure.ontology(), closure.files[0].text());
    for axiom in ontology.axiom_ids() {
        assert!(text.get(closure.origin(axiom).span).is_some());
    }
    for axiom in ontology.axiom_ids().take(4) {
        let change = Change { add: Vec::new(), remove: vec![axiom] };
        if let Err(error) = closure.edit(&change, &ontology.terms, &[]) {
            assert!(!error.to_string().is_empty());
        }
    }
    Corpus::Keep
}
