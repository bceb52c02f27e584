//! Writes the OWL 2 functional syntax.

use std::fmt::Write;

use super::Iris;
use super::model::Model;
use crate::owl::show::Printer;
use crate::owl::{EntityKind, Iri, Kind, Term, Vocabulary, iri};

pub(super) fn prefixes(iris: &Iris) -> Vec<(&str, &str)> {
    let own = [("", iris.base.as_str()), ("obo", iri::OBO), ("oboInOwl", iri::OBO_IN_OWL)];
    own.into_iter().chain(iri::STANDARD_PREFIXES).collect()
}

/// The IRI with the longest of the prefixes that leaves a local name which every parser takes.
pub(crate) fn abbreviated(iri: &str, prefixes: &[(&str, &str)]) -> Option<String> {
    let is_local = |local: &str| {
        local.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_')
            && local.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte))
    };
    let fitting =
        prefixes.iter().filter_map(|(name, space)| Some((iri.strip_prefix(space)?, name)));
    let (local, name) = fitting
        .filter(|(local, _)| is_local(local))
        .min_by_key(|(local, name)| (local.len(), **name))?;
    Some(format!("{name}:{local}"))
}

pub(super) fn spelled(iri: &str, prefixes: &[(&str, &str)]) -> String {
    abbreviated(iri, prefixes).unwrap_or_else(|| format!("<{iri}>"))
}

pub(super) fn write(model: &Model, vocabulary: &Vocabulary, iris: &Iris) -> String {
    let prefixes = prefixes(iris);
    let mut text = String::new();
    for (name, space) in &prefixes {
        _ = writeln!(text, "Prefix({name}:=<{space}>)");
    }
    _ = writeln!(text, "\nOntology(<{}>", iris.ontology);
    let spell = |iri| spelled(vocabulary.text(iri), &prefixes).into();
    let mut block = |own: Vec<Term>, axioms: Option<Vec<&Term>>| {
        let terms = own.iter().chain(axioms.into_iter().flatten());
        let lines: String = terms.map(|term| Printer(&spell).functional(term) + "\n").collect();
        if !lines.is_empty() {
            text.extend(["\n", &lines]);
        }
    };
    let declaration = |kind: Kind, iri: Iri| Kind::Declaration.of([kind.of([iri.into()])]);
    block(
        model
            .annotation_properties()
            .map(|iri| declaration(Kind::AnnotationProperty, iri))
            .collect(),
        None,
    );
    let mut axioms = model.by_subject();
    for (&(iri, kind), entry) in &model.entries {
        let mut own = vec![declaration(
            if kind == EntityKind::Role { Kind::ObjectProperty } else { Kind::Class },
            iri,
        )];
        let annotations = entry.annotations(vocabulary.text(iri)).into_iter();
        own.extend(annotations.map(|(property, value)| {
            Kind::AnnotationAssertion.of([property.into(), iri.into(), value])
        }));
        block(own, axioms.remove(&Some(iri)));
    }
    block(Vec::new(), axioms.remove(&None));
    text + ")\n"
}
