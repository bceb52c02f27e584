//! Changes as a ROBOT template and in KGCL. Both know only edges: `A ⊑ B` and `A ⊑ ∃r.B`.

use std::fmt::Write;

use alc_document::OPAQUE_IRI_PREFIX;

use super::model::{Model, atoms};
use crate::error::{Error, Result};
use crate::owl::{Iri, Kind, Term, Vocabulary, iri};

pub(crate) struct Edge {
    subject: Iri,
    /// `None` for is-a.
    role: Option<Iri>,
    object: Iri,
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

/// A CURIE that both tools can expand unaided, or else the IRI in brackets.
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

/// The columns of names have no template string, so ROBOT skips them: they are for the reviewer.
pub(super) fn template(
    model: &Model,
    vocabulary: &Vocabulary,
    separator: u8,
) -> Result<(String, Vec<Term>)> {
    let mut rows = vec![
        ["ID", "Parent", "Name", "Parent name"].map(String::from),
        ["ID", "SC %", "", ""].map(String::from),
    ];
    let mut unsaid = Vec::new();
    for axiom in model.axioms.iter().flat_map(atoms) {
        let Some(Edge { subject, role, object }) = Edge::of(&axiom, vocabulary) else {
            unsaid.push(axiom);
            continue;
        };
        let id = |iri| reference(iri, vocabulary).trim_matches(['<', '>']).to_owned();
        let name = |iri| model.name(iri).unwrap_or_default().to_owned();
        let parent = |show: &dyn Fn(Iri) -> String| {
            role.map_or(show(object), |role| format!("{} some {}", show(role), show(object)))
        };
        let expression =
            if role.is_some() { parent(&|iri| reference(iri, vocabulary)) } else { id(object) };
        rows.push([id(subject), expression, name(subject), parent(&name)]);
    }
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
    for row in rows {
        writer.write_record(row.map(as_text)).map_err(|error| Error::new(error.to_string()))?;
    }
    let bytes = writer.into_inner().map_err(|error| Error::new(error.to_string()))?;
    Ok((String::from_utf8_lossy(&bytes).into(), unsaid))
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe precedes it.
fn as_text(cell: String) -> String {
    let cell = cell.replace(char::is_control, " ");
    if cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
        format!("'{cell}")
    } else {
        cell
    }
}
