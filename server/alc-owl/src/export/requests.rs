//! Changes as edges, `A ⊑ B` and `A ⊑ ∃r.B`, and the KGCL commands for them.

use std::fmt::Write;

use alc_document::OPAQUE_IRI_PREFIX;

use super::model::{Model, atoms};
use crate::owl::{Iri, Kind, Term, Vocabulary, iri};

pub(crate) struct Edge {
    pub(super) subject: Iri,
    /// `None` for is-a.
    pub(super) role: Option<Iri>,
    pub(super) object: Iri,
}

impl Edge {
    pub(crate) fn of(axiom: &Term, vocabulary: &Vocabulary) -> Option<Self> {
        let named = |term: &Term| {
            term.iri().filter(|&iri| !vocabulary.text(iri).starts_with(OPAQUE_IRI_PREFIX))
        };
        let (Kind::SubClassOf, [sub, sup]) = axiom.parts()? else { return None };
        let (role, object) = match sup.parts() {
            Some((Kind::ObjectSomeValuesFrom, [role, filler])) => (Some(role.iri()?), filler),
            _ => (None, sup),
        };
        Some(Self { subject: named(sub)?, role, object: named(object)? })
    }

    /// The KGCL command, where `verb` is `create` or `delete`.
    pub(crate) fn command(&self, verb: &str, vocabulary: &Vocabulary) -> String {
        let id = |iri| reference(iri, vocabulary);
        let predicate = self.role.map_or("rdfs:subClassOf".into(), id);
        format!("{verb} edge {} {predicate} {}", id(self.subject), id(self.object))
    }
}

/// The CURIE of a term of the OBO library, or else the IRI in brackets.
fn reference(iri: Iri, vocabulary: &Vocabulary) -> String {
    let text = vocabulary.text(iri);
    let is_plain =
        |id: &String| id.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b':');
    iri::obo_id(text).filter(is_plain).unwrap_or_else(|| format!("<{text}>"))
}

pub(super) fn kgcl(
    model: &Model,
    removed: &[Term],
    vocabulary: &Vocabulary,
) -> (String, Vec<Term>) {
    let (mut text, mut unsaid) = (String::new(), Vec::new());
    for (verb, axioms) in [("delete", removed), ("create", &model.axioms)] {
        for axiom in axioms.iter().flat_map(atoms) {
            match Edge::of(&axiom, vocabulary) {
                Some(edge) => _ = writeln!(text, "{}", edge.command(verb, vocabulary)),
                None => unsaid.push(axiom),
            }
        }
    }
    (text, unsaid)
}
