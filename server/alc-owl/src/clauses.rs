//! The clauses in which OBO says an axiom.

use std::fmt::Write;

use crate::owl::Kind::{self, *};
use crate::owl::{Iri, Term, Vocabulary};
use crate::read::obo::Ids;

/// The tags of stanzas, in the order in which OBO writes them.
const TAGS: &str = "id is_anonymous name namespace alt_id def comment subset synonym xref \
    instance_of property_value domain range builtin holds_over_chain is_anti_symmetric is_cyclic \
    is_reflexive is_symmetric is_asymmetric is_transitive is_functional is_inverse_functional is_a \
    intersection_of union_of equivalent_to disjoint_from inverse_of transitive_over \
    equivalent_to_chain disjoint_over relationship is_obsolete replaced_by consider created_by \
    creation_date";

/// The qualifiers that are part of what a clause says.
const LOGICAL: &str =
    "all_only all_some cardinality gci_filler gci_relation maxCardinality minCardinality";

pub(crate) fn is_logical(qualifier: &str) -> bool {
    LOGICAL.split(' ').any(|logical| logical == qualifier)
}

pub(crate) fn tag_order(tag: &str) -> Option<usize> {
    TAGS.split(' ').position(|known| known == tag)
}

/// One clause of a stanza.
pub(crate) struct Line {
    pub(crate) tag: &'static str,
    pub(crate) terms: Vec<Iri>,
    cardinality: Option<(&'static str, u64)>,
    /// The relation and the filler, if it holds only of some of the term's instances.
    pub(crate) condition: Option<[Iri; 2]>,
}

impl Line {
    fn new(tag: &'static str, terms: &[&Term]) -> Option<Self> {
        let named = |term: &&Term| term.iri().filter(|iri| !iri.is_built_in());
        Some(Self {
            tag,
            terms: terms.iter().map(named).collect::<Option<_>>()?,
            cardinality: None,
            condition: None,
        })
    }

    fn of_parent(class: &Term) -> Option<Self> {
        Self::of_class(if class.iri().is_some() { "is_a" } else { "relationship" }, class)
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

    /// Those that are part of what it says.
    pub(crate) fn qualifiers(&self, ids: &Ids, vocabulary: &Vocabulary) -> Vec<String> {
        let cardinality = self.cardinality.map(|(name, it)| qualifier(name, &it.to_string()));
        let condition = self.condition.into_iter().flatten().zip(["gci_relation", "gci_filler"]);
        let condition = condition.map(|(iri, name)| qualifier(name, &ids.id(vocabulary.text(iri))));
        cardinality.into_iter().chain(condition).collect()
    }

    /// With `name` for the comment, which lists what the ids do not say.
    pub(crate) fn text(
        &self,
        ids: &Ids,
        vocabulary: &Vocabulary,
        qualifiers: &[String],
        name: impl Fn(Iri) -> Option<String>,
    ) -> String {
        let words = self.words(ids, vocabulary);
        let mut text = format!("{}: {}", self.tag, words.join(" "));
        let pairs = [&self.qualifiers(ids, vocabulary), qualifiers].concat().join(", ");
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

/// Each stanza that could say the axiom, by its entity, with the clauses.
pub(crate) fn clauses(axiom: &Term) -> Vec<((Iri, Kind), Vec<Line>)> {
    let in_stanza = |(kind, owner): (Kind, Iri)| {
        Some(((owner, kind), lines(axiom, owner).filter(|_| !owner.is_built_in())?))
    };
    general(axiom).into_iter().chain(axiom.owners().filter_map(in_stanza)).collect()
}

/// `A ⊓ ∃r.B ⊑ C` is a clause of `A` with a condition.
fn general(axiom: &Term) -> Option<((Iri, Kind), Vec<Line>)> {
    let (SubClassOf, [sub, sup]) = axiom.parts()? else { return None };
    let [term, Term::Apply(ObjectSomeValuesFrom, condition)] = sub.conjuncts() else { return None };
    let [term, role, filler] = Line::new("", &[term, &condition[0], &condition[1]])?.terms[..]
    else {
        return None;
    };
    Some(((term, Class), vec![Line { condition: Some([role, filler]), ..Line::of_parent(sup)? }]))
}

fn lines(axiom: &Term, owner: Iri) -> Option<Vec<Line>> {
    let (kind, operands) = axiom.parts()?;
    let several = |tag, parts: &[Term]| parts.iter().map(|it| Line::of_class(tag, it)).collect();
    let other = match operands {
        [other] => Some(other),
        [first, second] => Some(if first.iri() == Some(owner) { second } else { first }),
        _ => None,
    };
    let line = match (kind, operands) {
        (SubClassOf, [_, sup]) => Line::of_parent(sup),
        (EquivalentClasses, [_, Term::Apply(ObjectIntersectionOf, parts)]) => {
            return several("intersection_of", parts);
        }
        (EquivalentClasses, [_, Term::Apply(ObjectUnionOf, parts)])
            if parts.iter().all(|part| part.iri().is_some()) =>
        {
            return several("union_of", parts);
        }
        (EquivalentClasses | EquivalentObjectProperties, _) => {
            Line::new("equivalent_to", &[other?])
        }
        (DisjointClasses | DisjointObjectProperties, _) => Line::new("disjoint_from", &[other?]),
        (InverseObjectProperties, _) => Line::new("inverse_of", &[other?]),
        (SubObjectPropertyOf, [Term::Apply(ObjectPropertyChain, links), role]) => match &**links {
            [first, second] if first == role => Line::new("transitive_over", &[second]),
            [first, second] => Line::new("holds_over_chain", &[first, second]),
            _ => None,
        },
        (SubObjectPropertyOf, [_, sup]) => Line::new("is_a", &[sup]),
        (TransitiveObjectProperty, _) => Line::new("is_transitive", &[]),
        (SymmetricObjectProperty, _) => Line::new("is_symmetric", &[]),
        (AsymmetricObjectProperty, _) => Line::new("is_asymmetric", &[]),
        (ReflexiveObjectProperty, _) => Line::new("is_reflexive", &[]),
        (FunctionalObjectProperty, _) => Line::new("is_functional", &[]),
        (InverseFunctionalObjectProperty, _) => Line::new("is_inverse_functional", &[]),
        (ObjectPropertyDomain, [_, class]) => Line::new("domain", &[class]),
        (ObjectPropertyRange, [_, class]) => Line::new("range", &[class]),
        (ClassAssertion, [class, _]) => Line::new("instance_of", &[class]),
        (ObjectPropertyAssertion, [role, _, other]) => Line::new("relationship", &[role, other]),
        _ => None,
    };
    Some(vec![line?])
}

/// Whether a stanza can say only one axiom with this tag.
pub(crate) fn is_single(tag: &str) -> bool {
    matches!(tag, "intersection_of" | "union_of" | "domain" | "range")
        || tag.starts_with("is_") && tag != "is_a"
}

pub(crate) fn qualifier(name: &str, value: &str) -> String {
    format!("{name}=\"{}\"", escaped(value, "\""))
}

pub(crate) fn escaped(text: &str, special: &str) -> String {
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
