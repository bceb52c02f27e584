//! OWL, OBO and tables: in, out, and edited in place.

// Outside `#[test]` functions the lint does not know that this is test code.
#![allow(clippy::unwrap_used)]

mod bad_input;
mod curator;
mod editing;
mod exports;
mod imports;
mod mappings;
mod obo;
mod protege;
mod reading;
mod retractions;
mod robot;
#[allow(dead_code, reason = "shared with the tests of the other commands")]
#[path = "../cli/support.rs"]
mod support;
mod tables;

use std::path::Path;

use alc_owl::{Error, Import, Options};
use alc_project::{Project, Recording};

const FORMATS: [&str; 6] = ["obo", "ofn", "omn", "owl", "owx", "ttl"];

/// The one ontology that is written in each format.
fn garden(extension: &str) -> String {
    support::read(&format!("tests/owl/formats/garden.{extension}"))
}

/// Imports the first file; the others lie on its disk.
fn import_among(files: &[(&str, &str)]) -> Result<(String, Import), Error> {
    let (path, text) = files[0];
    alc_owl::import(Path::new(path), text.as_bytes(), &files.to_vec(), &Options::default())
}

fn import(bytes: impl AsRef<[u8]>) -> Result<(String, Import), Error> {
    let disk = Vec::<(&str, &str)>::new();
    let (text, import) =
        alc_owl::import(Path::new("a"), bytes.as_ref(), &disk, &Options::default())?;
    let errors: Vec<_> = alc_syntax::SourceFile::parse(&text).errors().collect();
    assert!(errors.is_empty(), "{errors:?} in\n{text}");
    Ok((text, import))
}

/// `file` after the change that turns the lines of its imported `text` into those of `edited`.
fn rewritten(
    file: &str,
    text: &str,
    edited: &str,
    annotations: &[(String, String)],
) -> Result<String, Error> {
    let disk = Vec::<(&str, &str)>::new();
    let project = Project::read(Path::new("a"), file.into(), &disk, &Options::default())?;
    let mut terms = project.terms().clone();
    let [remove, add] = [(text, edited), (edited, text)].map(|(one, other)| {
        let own =
            one.lines().filter(|&line| !line.is_empty() && other.lines().all(|it| it != line));
        Vec::from_iter(own.map(|line| project.read_statement(line, &mut terms).unwrap().unwrap()))
    });
    let change = project.change(add, &remove, &mut terms).unwrap();
    let edit = project.edit(&change, &terms, &Recording { kind: "", annotations })?;
    Ok(alc_syntax::apply_edits(file, &edit.edits))
}

fn ofn(axioms: &str) -> String {
    format!("Prefix(:=<http://x#>)\nOntology(\n{axioms}\n)\n")
}

fn turtle(triples: &str) -> String {
    format!(
        "@prefix : <http://x#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
         @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
         @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
         @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n{triples}"
    )
}

fn rdf_xml(elements: &str) -> String {
    format!(
        "<rdf:RDF xml:base='http://x' xmlns:owl='http://www.w3.org/2002/07/owl#' \
         xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' \
         xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#'>\n{elements}\n</rdf:RDF>"
    )
}

/// The lines of a text, without blank ones and declarations.
fn statements(text: &str) -> String {
    let lines = text.lines().filter(|line| !line.is_empty() && !line.ends_with('>'));
    lines.flat_map(|line| [line, "\n"]).collect()
}

#[track_caller]
fn check(file: &str, expected: expect_test::Expect) {
    expected.assert_eq(&statements(&import(file).unwrap().0));
}

fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}
