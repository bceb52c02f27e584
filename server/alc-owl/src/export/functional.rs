//! Writes the OWL 2 functional syntax.

use std::fmt::Write;

use super::Iris;
use super::model::{Entry, Model};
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

fn spelled(iri: &str, prefixes: &[(&str, &str)]) -> String {
    abbreviated(iri, prefixes).unwrap_or_else(|| format!("<{iri}>"))
}

impl Entry {
    /// Its declaration and annotations.
    pub(super) fn introduction(
        &self,
        iri: Iri,
        kind: EntityKind,
        vocabulary: &Vocabulary,
    ) -> Vec<Term> {
        let annotations = self.annotations(vocabulary.text(iri)).into_iter();
        let assert = |(property, value): (Iri, Term)| {
            Kind::AnnotationAssertion.of([property.into(), iri.into(), value])
        };
        let declaration = Kind::Declaration.of([kind.keyword().of([iri.into()])]);
        [declaration].into_iter().chain(annotations.map(assert)).collect()
    }
}

/// A key lists its object properties and its data properties apart.
pub(super) fn line(printer: Printer<'_, '_>, axiom: &Term, model: &Model) -> String {
    let Some((Kind::HasKey, [class, keys @ ..])) = axiom.parts() else {
        return printer.functional(axiom) + "\n";
    };
    let is_data = |key: &Term| {
        key.iri().is_some_and(|it| model.entries.contains_key(&(it, EntityKind::DataProperty)))
    };
    let [objects, data] = [false, true].map(|wanted| {
        let own = keys.iter().filter(|key| is_data(key) == wanted);
        Vec::from_iter(own.map(|key| printer.functional(key))).join(" ")
    });
    format!("HasKey({} ({objects}) ({data}))\n", printer.functional(class))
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
        let lines: String = terms.map(|term| line(Printer(&spell), term, model)).collect();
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
        block(entry.introduction(iri, kind, vocabulary), axioms.remove(&Some(iri)));
    }
    block(Vec::new(), axioms.remove(&None));
    text + ")\n"
}
