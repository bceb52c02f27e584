//! One file's triples, sorted for look-up.

use crate::owl::{Iri, Literal};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Node {
    Iri(Iri),
    /// Numbered in the order of the file.
    Blank(u32),
    Literal(u32),
}

impl From<Iri> for Node {
    fn from(iri: Iri) -> Self {
        Self::Iri(iri)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Triple {
    pub(crate) subject: Node,
    pub(crate) predicate: Iri,
    pub(crate) object: Node,
    /// Its number in the order of the file.
    pub(crate) place: u32,
}

impl Triple {
    pub(crate) fn key(&self) -> (Node, Iri, Node) {
        (self.subject, self.predicate, self.object)
    }
}

pub(crate) struct Graph {
    pub(crate) triples: Vec<Triple>,
    pub(crate) literals: Vec<Literal>,
}

impl Graph {
    /// Of a triple that is repeated, the first stays.
    pub(crate) fn new(mut triples: Vec<Triple>, literals: Vec<Literal>) -> Self {
        triples.sort_by_key(Triple::key);
        triples.dedup_by_key(|triple| triple.key());
        Self { triples, literals }
    }

    pub(crate) fn about(&self, subject: Node) -> &[Triple] {
        let rest = &self.triples[self.triples.partition_point(|triple| triple.subject < subject)..];
        &rest[..rest.iter().take_while(|triple| triple.subject == subject).count()]
    }

    pub(crate) fn value(&self, subject: Node, predicate: Iri) -> Option<Node> {
        let key = |triple: &Triple| (triple.subject, triple.predicate);
        let found = self
            .triples
            .get(self.triples.partition_point(|triple| key(triple) < (subject, predicate)))?;
        (key(found) == (subject, predicate)).then_some(found.object)
    }
}
