//! Any bytes: reading loses nothing, formatting settles and keeps the meaning, and a repair is
//! revoked to the same bytes.
#![no_main]

use alc_document::{Document, Placement};
use alc_logic::Relation;
use alc_syntax::{Notation, Sort, TextEdit, apply_edits, decode, format};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok((text, encoding)) = decode(bytes.into()) else { return };
    assert_eq!(encoding.encode(&text), bytes);
    let document = Document::parse(&text);
    assert_eq!(document.file().text(), text);
    for error in document.file().errors() {
        assert!(text.get(error.span).is_some() && !error.message.contains(char::is_control));
    }
    let edited = |edits: &[TextEdit]| Document::parse(&apply_edits(&text, edits));

    let notation = [None, Some(Notation::Symbols), Some(Notation::Ascii)][bytes.len() % 3];
    let formatted = edited(&format(document.file(), notation));
    assert_eq!(formatted.ontology().axioms, document.ontology().axioms);
    assert_eq!(format(formatted.file(), notation), []);

    let records = document.records();
    edited(&document.revoke(&records));
    let accepted = edited(&document.accept(&records));
    // A second annotation on a line is an error, and comes to life when the first one goes.
    assert!(accepted.records().is_empty() || document.file().errors().next().is_some());

    let names: Vec<_> = document.ontology().concepts.iter().collect();
    let [sup, .., sub] = names[..] else { return };
    edited(&document.rename(Sort::Concept, document.name(sup), "new name"));
    let repaired = edited(&document.add(&[Relation { sub, sup }], |_| Placement::Rewrite));
    assert_eq!(repaired.file().errors().count(), document.file().errors().count());
    if records.is_empty() {
        let edits = repaired.revoke(&repaired.records());
        assert_eq!(apply_edits(&repaired.file().text(), &edits), text);
    }
});
