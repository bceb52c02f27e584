//! Writes OBO 1.4, and finds the clauses that say an axiom.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Iris;
use super::model::{Entry, Model, atoms};
use crate::owl::Kind::*;
use crate::owl::show::Printer;
use crate::owl::{EntityKind, Iri, Term, Vocabulary, iri};
use crate::read::obo::Ids;

/// The tags of terms and typedefs, in the order in which OBO writes them.
const TAGS: &str = "id is_anonymous name namespace alt_id def comment subset synonym xref \
    property_value domain range builtin holds_over_chain is_anti_symmetric is_cyclic is_reflexive \
    is_symmetric is_transitive is_functional is_inverse_functional is_a intersection_of union_of \
    equivalent_to disjoint_from inverse_of transitive_over equivalent_to_chain disjoint_over \
    relationship is_obsolete replaced_by consider created_by creation_date";

pub(crate) fn tag_order(tag: &str) -> Option<usize> {
    TAGS.split(' ').position(|known| known == tag)
}

/// One clause of a stanza.
pub(crate) struct Line {
    pub(crate) tag: &'static str,
    terms: Vec<Iri>,
    cardinality: Option<(&'static str, u64)>,
}

impl Line {
    fn new(tag: &'static str, terms: &[&Term]) -> Option<Self> {
        let named = |term: &&Term| term.iri().filter(|iri| !iri.is_built_in());
        Some(Self {
            tag,
            terms: terms.iter().map(named).collect::<Option<_>>()?,
            cardinality: None,
        })
    }

    /// A class or a restriction to one.
    fn of_class(tag: &'static str, class: &Term) -> Option<Self> {
        let qualifier = match class.parts() {
            None => return Self::new(tag, &[class]),
            Some((ObjectSomeValuesFrom, [role, filler])) => return Self::new(tag, &[role, filler]),
            Some((ObjectExactCardinality, _)) => "cardinality",
            Some((ObjectMinCardinality, _)) => "minCardinality",
            Some((ObjectMaxCardinality, _)) => "maxCardinality",
            _ => return None,
        };
        let (_, [Term::Number(number), role, filler]) = class.parts()? else { return None };
        Some(Self { cardinality: Some((qualifier, *number)), ..Self::new(tag, &[role, filler])? })
    }

    pub(crate) fn words(&self, ids: &Ids, vocabulary: &Vocabulary) -> Vec<String> {
        match self.terms.as_slice() {
            [] => vec!["true".into()],
            terms => terms.iter().map(|&iri| ids.id(vocabulary.text(iri))).collect(),
        }
    }

    /// With `name` for the comment, which lists what the ids do not say.
    pub(crate) fn text(
        &self,
        ids: &Ids,
        vocabulary: &Vocabulary,
        qualifiers: &[(String, String)],
        name: impl Fn(Iri) -> Option<String>,
    ) -> String {
        let words = self.words(ids, vocabulary);
        let mut text = format!("{}: {}", self.tag, words.join(" "));
        let cardinality =
            self.cardinality.map(|(name, number)| (name.to_owned(), number.to_string()));
        let pairs = cardinality
            .iter()
            .chain(qualifiers)
            .map(|(name, value)| format!("{name}=\"{}\"", escaped(value, "\"")));
        let pairs = pairs.collect::<Vec<_>>().join(", ");
        if !pairs.is_empty() {
            _ = write!(text, " {{{pairs}}}");
        }
        let names = self
            .terms
            .iter()
            .zip(&words)
            .filter(|(_, id)| id.contains(':') || self.terms.len() == 1);
        let names = names
            .filter_map(|(&iri, id)| name(iri).filter(|name| name != id))
            .collect::<Vec<_>>()
            .join(" ");
        if !names.is_empty() {
            _ = write!(text, " ! {}", names.trim_end_matches('\\'));
        }
        text
    }
}

/// The stanza in which OBO says the axiom, and the clauses.
pub(crate) fn clauses(axiom: &Term) -> Option<((Iri, EntityKind), Vec<Line>)> {
    let subject = axiom.subject().filter(|iri| !iri.is_built_in())?;
    let (kind, operands) = axiom.parts()?;
    let several = |tag, parts: &[Term]| {
        let lines = parts.iter().map(|part| Line::of_class(tag, part)).collect::<Option<_>>()?;
        Some(((subject, EntityKind::Class), lines))
    };
    let line = match (kind, operands) {
        (SubClassOf, [_, sup]) => {
            Line::of_class(if sup.iri().is_some() { "is_a" } else { "relationship" }, sup)
        }
        (EquivalentClasses, [_, Term::Apply(ObjectIntersectionOf, parts)]) => {
            return several("intersection_of", parts);
        }
        (EquivalentClasses, [_, Term::Apply(ObjectUnionOf, parts)])
            if parts.iter().all(|part| part.iri().is_some()) =>
        {
            return several("union_of", parts);
        }
        (EquivalentClasses, [_, other]) => Line::new("equivalent_to", &[other]),
        (DisjointClasses, [_, other]) => Line::new("disjoint_from", &[other]),
        (SubObjectPropertyOf, [Term::Apply(ObjectPropertyChain, links), role]) => match &**links {
            [first, second] if first == role => Line::new("transitive_over", &[second]),
            [first, second] => Line::new("holds_over_chain", &[first, second]),
            _ => None,
        },
        (SubObjectPropertyOf, [_, sup]) => Line::new("is_a", &[sup]),
        (TransitiveObjectProperty, _) => Line::new("is_transitive", &[]),
        (ObjectPropertyDomain, [_, class]) => Line::new("domain", &[class]),
        (ObjectPropertyRange, [_, class]) => Line::new("range", &[class]),
        _ => None,
    };
    let is_class = matches!(kind, SubClassOf | EquivalentClasses | DisjointClasses);
    Some(((subject, if is_class { EntityKind::Class } else { EntityKind::Role }), vec![line?]))
}

/// Whether a stanza can say only one axiom with this tag.
pub(crate) fn is_single(tag: &str) -> bool {
    matches!(tag, "intersection_of" | "union_of" | "domain" | "range")
}

fn escaped(text: &str, special: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\n' | '\r' => escaped.push_str("\\n"),
            _ if c == '\\' || special.contains(c) => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// The text, and the axioms that only its `owl-axioms` header holds.
pub(super) fn write(model: &Model, vocabulary: &Vocabulary, iris: &Iris) -> (String, Vec<Term>) {
    let mut stanzas = FxHashMap::<_, Vec<Line>>::default();
    let mut singles = FxHashSet::default();
    let mut unsaid = Vec::new();
    for axiom in model.axioms.iter().flat_map(atoms) {
        match clauses(&axiom)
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
    if !unsaid.is_empty() {
        let full = |iri| format!("<{}>", vocabulary.text(iri)).into();
        let axioms: String =
            unsaid.iter().map(|axiom| Printer(&full).functional(axiom) + "\n").collect();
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
