//! Edits in every format: examples, and what holds after any change.

mod examples;
mod properties;
mod random;

use std::collections::BTreeSet;
use std::path::Path;

use alc_logic::FileId;
use alc_syntax::TextEdit;

use crate::error::Result;
use crate::owl::show::Printer;
use crate::owl::{Term, Vocabulary};
use crate::read::functional::Parser;
use crate::{ImportsClosure, Options};

/// The namespace of all samples, in which OBO's `T:A` is `:A`.
const NAMESPACE: &str = "http://purl.obolibrary.org/obo/T_";

fn read(text: &str) -> ImportsClosure {
    let no_other_files: Vec<(&str, &str)> = Vec::new();
    ImportsClosure::read(Path::new("t"), text.into(), &no_other_files, &Options::default())
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// From functional syntax.
fn parse(axioms: &str, vocabulary: &mut Vocabulary) -> Vec<Term> {
    let text = format!("Prefix(:=<{NAMESPACE}>) Ontology({axioms})");
    let mut parser = Parser::new(&text, FileId::OWN, vocabulary);
    parser.header().unwrap();
    std::iter::from_fn(|| parser.item().expect(&text)).map(|item| item.term).collect()
}

/// In functional syntax, the same whichever file it was read from.
fn show(axiom: &Term, vocabulary: &Vocabulary) -> String {
    Printer(&|iri| format!("<{}>", vocabulary.text(iri)).into()).functional(axiom)
}

fn axioms(closure: &ImportsClosure) -> BTreeSet<String> {
    closure.axioms.iter().map(|stated| show(&stated.term, &closure.vocabulary)).collect()
}

/// Removes and adds axioms that are given in functional syntax, the latter with a comment.
fn edit(
    closure: &ImportsClosure,
    remove: &str,
    add: &str,
    comment: Option<&str>,
) -> Result<Vec<TextEdit>> {
    let mut vocabulary = closure.vocabulary.clone();
    let (remove, add) = (parse(remove, &mut vocabulary), parse(add, &mut vocabulary));
    let removed = Vec::from_iter(closure.axioms.iter().filter(|it| remove.contains(&it.term)));
    assert_eq!(removed.len(), remove.len(), "the file lacks an axiom to remove");
    let annotations = Vec::from_iter(comment.map(|text| ("comment".into(), text.into())));
    let edit = closure.edit_terms(&removed, add, &annotations, vocabulary)?;
    assert!(edit.upstream.is_empty(), "{:?}", edit.upstream);
    Ok(edit.edits)
}
