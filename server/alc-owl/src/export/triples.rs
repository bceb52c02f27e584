//! Maps axioms to RDF, as trees of nodes that either syntax can print.

use super::model::Model;
use crate::owl::{EntityKind, Iri, Kind, Literal, Term, Vocabulary, iri};

pub(super) struct Node {
    /// `None` for a blank node.
    pub(super) iri: Option<Iri>,
    pub(super) class: Iri,
    pub(super) properties: Vec<(Iri, Value)>,
}

pub(super) enum Value {
    Iri(Iri),
    Literal(Literal),
    Node(Node),
    List(Vec<Value>),
}

fn blank(class: Iri, properties: Vec<(Iri, Value)>) -> Value {
    Value::Node(Node { iri: None, class, properties })
}

fn list(terms: &[Term]) -> Value {
    Value::List(terms.iter().map(value).collect())
}

/// An expression of `.alc`, or an annotation's value.
fn value(term: &Term) -> Value {
    let (kind, operands) = match term {
        Term::Iri(iri) => return Value::Iri(*iri),
        Term::Literal(literal) => return Value::Literal((**literal).clone()),
        Term::Number(_) => unreachable!("`.alc` has no numbers"),
        Term::Apply(kind, operands) => (*kind, &**operands),
    };
    let restriction = |predicate| {
        blank(
            iri::RESTRICTION,
            vec![(iri::ON_PROPERTY, value(&operands[0])), (predicate, value(&operands[1]))],
        )
    };
    match kind {
        Kind::ObjectSomeValuesFrom => restriction(iri::SOME),
        Kind::ObjectAllValuesFrom => restriction(iri::ONLY),
        Kind::ObjectComplementOf => {
            blank(iri::CLASS, vec![(iri::COMPLEMENT_OF, value(&operands[0]))])
        }
        Kind::ObjectUnionOf => blank(iri::CLASS, vec![(iri::UNION_OF, list(operands))]),
        _ => blank(iri::CLASS, vec![(iri::INTERSECTION_OF, list(operands))]),
    }
}

/// The subject, predicate and object of an axiom; `None` if it needs a node of its own.
fn triple(axiom: &Term) -> Option<(&Term, Iri, Value)> {
    let (kind, operands) = axiom.parts()?;
    let predicate = match (kind, operands) {
        (Kind::TransitiveObjectProperty, [role]) => {
            return Some((role, iri::TYPE, Value::Iri(iri::TRANSITIVE)));
        }
        (Kind::SubObjectPropertyOf, [Term::Apply(_, links), role]) => {
            return Some((role, iri::PROPERTY_CHAIN, list(links)));
        }
        (Kind::SubObjectPropertyOf, _) => iri::SUB_PROPERTY_OF,
        (Kind::ObjectPropertyDomain, _) => iri::DOMAIN,
        (Kind::ObjectPropertyRange, _) => iri::RANGE,
        (Kind::SubClassOf, _) => iri::SUB_CLASS_OF,
        (Kind::EquivalentClasses, _) => iri::EQUIVALENT_CLASS,
        (Kind::DisjointClasses, [_, _]) => iri::DISJOINT_WITH,
        _ => return None,
    };
    Some((&operands[0], predicate, value(&operands[1])))
}

pub(super) fn nodes(model: &Model, vocabulary: &Vocabulary) -> Vec<Node> {
    let mut axioms = model.by_subject();
    let mut general = axioms.remove(&None).unwrap_or_default();
    let declared =
        |iri| Node { iri: Some(iri), class: iri::ANNOTATION_PROPERTY, properties: Vec::new() };
    let mut nodes = Vec::from_iter(model.annotation_properties().map(declared));
    for (&(iri, kind), entry) in &model.entries {
        let annotations = entry.annotations(vocabulary.text(iri));
        let mut properties =
            Vec::from_iter(annotations.iter().map(|(property, term)| (*property, value(term))));
        for axiom in axioms.remove(&Some(iri)).unwrap_or_default() {
            match triple(axiom) {
                Some((_, predicate, object)) => properties.push((predicate, object)),
                None => general.push(axiom),
            }
        }
        let class = if kind == EntityKind::Role { iri::OBJECT_PROPERTY } else { iri::CLASS };
        nodes.push(Node { iri: Some(iri), class, properties });
    }
    for axiom in general {
        let (subject, property) = match triple(axiom) {
            Some((subject, predicate, object)) => (value(subject), (predicate, object)),
            None => {
                let members = list(axiom.parts().map_or(&[], |(_, members)| members));
                (blank(iri::ALL_DISJOINT_CLASSES, Vec::new()), (iri::MEMBERS, members))
            }
        };
        let mut node = match subject {
            Value::Node(node) => node,
            _ => Node { iri: axiom.subject(), class: iri::CLASS, properties: Vec::new() },
        };
        node.properties.push(property);
        nodes.push(node);
    }
    nodes
}
