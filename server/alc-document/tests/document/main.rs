//! Lowering and edits, through the crate's public face.
#![cfg(test)]

mod edits;
mod generate;
mod lowering;
mod owl;
mod printing;
mod properties;

use alc_document::Document;
use alc_logic::Relation;
use alc_syntax::{TextEdit, apply_edits};

fn relation(document: &Document, text: &str) -> Relation {
    let (sub, sup) = text.split_once(" ⊑ ").unwrap();
    Relation::new(document.concept(sub).unwrap(), document.concept(sup).unwrap())
}

/// The edited document, as after a restart.
fn edited(document: &Document, edits: &[TextEdit]) -> Document {
    Document::parse(&apply_edits(&document.file().text(), edits))
}

fn revoked(document: &Document) -> String {
    edited(document, &document.revoke(&document.records())).file().text()
}
