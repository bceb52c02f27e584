//! Finds the files of a folder by the IRIs of their ontologies, without parsing them.

use std::io::Read;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::bare;
use super::closure::{Loader, has_ontology_extension};
use crate::encoding;
use crate::owl::iri;

/// A file that names its ontology does so within this many bytes.
const HEADER: usize = 16 << 10;

/// What stands before and after the IRI, without white space.
const OPENINGS: [(&str, char); 4] = [
    ("Ontology(<", '>'),
    ("Ontology:<", '>'),
    ("ontologyIRI=\"", '"'),
    ("Ontologyrdf:about=\"", '"'),
];
/// In Turtle the IRI comes first.
const ENDINGS: [&str; 2] = [">rdf:typeowl:Ontology", ">aowl:Ontology"];

pub(super) struct Headers(FxHashMap<String, Vec<PathBuf>>);

impl Headers {
    pub(super) fn read(folder: &Path, loader: &dyn Loader) -> Self {
        let mut files = FxHashMap::<_, Vec<_>>::default();
        for path in loader.list(folder).into_iter().filter(|path| has_ontology_extension(path)) {
            for iri in declared(&header(&path, loader).unwrap_or_default()) {
                files.entry(bare(iri).to_owned()).or_default().push(path.clone());
            }
        }
        Self(files)
    }

    /// A file whose ontology has this IRI, whatever the file is called.
    pub(super) fn declaring(&self, import: &str) -> Option<PathBuf> {
        // A release may lie there in several formats: the one that the IRI names comes first.
        let paths = self.0.get(bare(import))?.iter();
        paths.min_by_key(|&path| (!path.ends_with(iri::last_part(import)), path)).cloned()
    }
}

/// How the file begins, without white space.
fn header(path: &Path, loader: &dyn Loader) -> Option<String> {
    let mut start = Vec::new();
    loader.open(path).ok()?.take(HEADER as u64).read_to_end(&mut start).ok()?;
    Some(encoding::head(&start, HEADER).split_whitespace().collect())
}

fn declared(header: &str) -> impl Iterator<Item = &str> {
    let places = |mark| memchr::memmem::find_iter(header.as_bytes(), mark);
    let after = OPENINGS.into_iter().flat_map(move |(mark, end)| {
        places(mark).filter_map(move |at| Some(header[at + mark.len()..].split_once(end)?.0))
    });
    let before = ENDINGS.into_iter().flat_map(places);
    after.chain(before.filter_map(|at| Some(header[..at].rsplit_once('<')?.1)))
}
