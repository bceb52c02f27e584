//! Writes OBO 1.4.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Iris;
use super::functional::line;
use super::model::{Entry, Model, atoms};
use crate::clauses::{Line, clauses, escaped, is_single, tag_order};
use crate::owl::show::Printer;
use crate::owl::{EntityKind, Iri, Kind, Term, Vocabulary, iri};
use crate::read::obo::Ids;

/// The text, and the axioms that only its `owl-axioms` header holds.
pub(super) fn write(model: &Model, vocabulary: &Vocabulary, iris: &Iris) -> (String, Vec<Term>) {
    let mut stanzas = FxHashMap::<_, Vec<Line>>::default();
    let mut singles = FxHashSet::default();
    let mut unsaid = Vec::new();
    for axiom in model.axioms.iter().flat_map(atoms) {
        match clauses(&axiom)
            .into_iter()
            .find_map(for_export)
            .filter(|(key, lines)| !is_single(lines[0].tag) || singles.insert((*key, lines[0].tag)))
        {
            Some((key, lines)) => stanzas.entry(key).or_default().extend(lines),
            None => unsaid.push(axiom),
        }
    }
    let short = iris.ontology.strip_prefix(iri::OBO).and_then(|name| name.strip_suffix(".owl"));
    let name = short.unwrap_or(&iris.ontology);
    let ids = Ids::default();
    let mut text = format!("format-version: 1.2\nontology: {name}\n");
    // Only classes and object properties have stanzas.
    let others = model
        .entries
        .iter()
        .filter(|((_, kind), _)| !matches!(kind, EntityKind::Class | EntityKind::Role));
    let mut header = Vec::from_iter(
        others.flat_map(|(&(iri, kind), it)| it.introduction(iri, kind, vocabulary)),
    );
    header.extend_from_slice(&unsaid);
    if !header.is_empty() {
        let full = |iri| format!("<{}>", vocabulary.text(iri)).into();
        let axioms: String =
            header.iter().map(|axiom| line(Printer(&full), axiom, model)).collect();
        _ = writeln!(text, "owl-axioms: {}", escaped(&format!("Ontology(\n{axioms})"), "\"!{}"));
    }
    for (kind, heading) in [(EntityKind::Class, "Term"), (EntityKind::Role, "Typedef")] {
        for (key, entry) in model.entries.iter().filter(|((_, own), _)| *own == kind) {
            let mut lines = annotations(entry, key.0, &ids, vocabulary);
            let mut logical = stanzas.remove(key).unwrap_or_default();
            logical.sort_by_key(|line| line.terms.len());
            lines.extend(logical.iter().map(|line| {
                line.text(&ids, vocabulary, &[], |iri| model.name(iri).map(String::from))
            }));
            lines.sort_by_cached_key(|line| line.split(':').next().and_then(tag_order));
            _ = writeln!(text, "\n[{heading}]\n{}", lines.join("\n"));
        }
    }
    (text, unsaid)
}

/// An export has no instances, and keeps general axioms in its header.
fn for_export(
    ((iri, kind), lines): ((Iri, Kind), Vec<Line>),
) -> Option<((Iri, EntityKind), Vec<Line>)> {
    let kind = match kind {
        Kind::Class if lines[0].condition.is_none() => EntityKind::Class,
        Kind::ObjectProperty => EntityKind::Role,
        _ => return None,
    };
    Some(((iri, kind), lines))
}

fn annotations(entry: &Entry, iri: Iri, ids: &Ids, vocabulary: &Vocabulary) -> Vec<String> {
    let clause = |(property, value): (Iri, Term)| match (property, value) {
        (iri::LABEL, Term::Literal(name)) => format!("name: {}", escaped(&name.text, "!{}")),
        (iri::EXACT_SYNONYM, Term::Literal(name)) => {
            format!("synonym: \"{}\" EXACT []", escaped(&name.text, "\""))
        }
        (iri::DEFINITION, Term::Literal(prose)) => {
            format!("def: \"{}\" []", escaped(&prose.text, "\""))
        }
        (_, Term::Iri(other)) => format!("replaced_by: {}", ids.id(vocabulary.text(other))),
        _ => "is_obsolete: true".into(),
    };
    let iri = vocabulary.text(iri);
    std::iter::once(format!("id: {}", ids.id(iri)))
        .chain(entry.annotations(iri).into_iter().map(clause))
        .collect()
}
