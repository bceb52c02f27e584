//! Maps any axiom to RDF, as trees that either syntax can spell.

use crate::error::{Error, Result};
use crate::owl::{Iri, Kind, Literal, Term, iri};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Iri(Iri),
    /// A blank node that is described elsewhere.
    Label(String),
    Literal(Literal),
    /// A blank node that is described here.
    Blank(Properties),
    List(Vec<Value>),
}

pub(crate) type Properties = Vec<(Iri, Value)>;

/// What stands by itself in a file.
#[derive(Clone, Debug)]
pub(crate) struct Description {
    /// An IRI or a label, if it has either.
    pub(crate) subject: Option<Value>,
    pub(crate) properties: Properties,
}

pub(crate) enum Said {
    Triple(Value, Iri, Value),
    /// An axiom with a node of its own.
    Node(Properties),
}

pub(crate) fn typed(class: Iri, properties: impl IntoIterator<Item = (Iri, Value)>) -> Properties {
    std::iter::once((iri::TYPE, Value::Iri(class))).chain(properties).collect()
}

fn list(terms: &[Term]) -> Result<Value> {
    terms.iter().map(value).collect::<Result<_>>().map(Value::List)
}

fn unsaid(kind: Kind) -> Error {
    Error::new(format!("RDF cannot say this `{}`", kind.keyword()))
}

/// An expression, an individual or a literal.
pub(crate) fn value(term: &Term) -> Result<Value> {
    use Kind::*;
    let (kind, operands) = match term {
        Term::Iri(iri) => return Ok(Value::Iri(*iri)),
        Term::Literal(literal) => return Ok(Value::Literal((**literal).clone())),
        Term::Number(number) => {
            return Ok(Value::Literal(Literal::new(number.to_string(), "", Some(iri::COUNT))));
        }
        Term::Apply(kind, operands) => (*kind, &**operands),
    };
    let (class, predicate, object) = match (kind, operands) {
        (ObjectIntersectionOf, _) => (iri::CLASS, iri::INTERSECTION_OF, list(operands)?),
        (ObjectUnionOf, _) => (iri::CLASS, iri::UNION_OF, list(operands)?),
        (ObjectOneOf, _) => (iri::CLASS, iri::ONE_OF, list(operands)?),
        (ObjectComplementOf, [class]) => (iri::CLASS, iri::COMPLEMENT_OF, value(class)?),
        (DataIntersectionOf, _) => (iri::DATATYPE, iri::INTERSECTION_OF, list(operands)?),
        (DataUnionOf, _) => (iri::DATATYPE, iri::UNION_OF, list(operands)?),
        (DataOneOf, _) => (iri::DATATYPE, iri::ONE_OF, list(operands)?),
        (DataComplementOf, [range]) => (iri::DATATYPE, iri::DATATYPE_COMPLEMENT_OF, value(range)?),
        (ObjectInverseOf, [role]) => {
            return Ok(Value::Blank(vec![(iri::INVERSE_OF, value(role)?)]));
        }
        (ObjectPropertyChain, _) => return list(operands),
        (DatatypeRestriction, [datatype, facets @ ..]) => {
            let facet = |pair: &[Term]| match pair {
                [Term::Iri(facet), bound] => Ok(Value::Blank(vec![(*facet, value(bound)?)])),
                _ => Err(unsaid(kind)),
            };
            let facets = Value::List(facets.chunks(2).map(facet).collect::<Result<_>>()?);
            let parts = [(iri::ON_DATATYPE, value(datatype)?), (iri::WITH_RESTRICTIONS, facets)];
            return Ok(Value::Blank(typed(iri::DATATYPE, parts)));
        }
        _ => return restriction(kind, operands),
    };
    Ok(Value::Blank(typed(class, [(predicate, object)])))
}

fn restriction(kind: Kind, operands: &[Term]) -> Result<Value> {
    use Kind::*;
    let (plain, qualified) = match kind {
        ObjectSomeValuesFrom | DataSomeValuesFrom => (iri::SOME, None),
        ObjectAllValuesFrom | DataAllValuesFrom => (iri::ONLY, None),
        ObjectHasValue | DataHasValue => (iri::HAS_VALUE, None),
        ObjectHasSelf => (iri::HAS_SELF, None),
        ObjectMinCardinality | DataMinCardinality => (iri::MIN, Some(iri::QUALIFIED_MIN)),
        ObjectMaxCardinality | DataMaxCardinality => (iri::MAX, Some(iri::QUALIFIED_MAX)),
        ObjectExactCardinality | DataExactCardinality => {
            (iri::EXACTLY, Some(iri::QUALIFIED_EXACTLY))
        }
        _ => return Err(unsaid(kind)),
    };
    let (role, parts) = match (qualified, operands) {
        (None, [role]) => {
            (role, vec![(plain, Value::Literal(Literal::new("true", "", Some(iri::BOOLEAN))))])
        }
        (None, [role, object]) | (Some(_), [object, role]) => (role, vec![(plain, value(object)?)]),
        (Some(qualified), [number, role, filler]) => {
            let is_data =
                matches!(kind, DataMinCardinality | DataMaxCardinality | DataExactCardinality);
            let on = if is_data { iri::ON_DATA_RANGE } else { iri::ON_CLASS };
            (role, vec![(qualified, value(number)?), (on, value(filler)?)])
        }
        _ => return Err(unsaid(kind)),
    };
    let role = (iri::ON_PROPERTY, value(role)?);
    Ok(Value::Blank(typed(iri::RESTRICTION, std::iter::once(role).chain(parts))))
}

/// The class whose members have what an axiom of this kind says of one property.
fn characteristic(kind: Kind) -> Option<Iri> {
    Some(match kind {
        Kind::FunctionalObjectProperty | Kind::FunctionalDataProperty => iri::FUNCTIONAL,
        Kind::InverseFunctionalObjectProperty => iri::INVERSE_FUNCTIONAL,
        Kind::ReflexiveObjectProperty => iri::REFLEXIVE,
        Kind::IrreflexiveObjectProperty => iri::IRREFLEXIVE,
        Kind::SymmetricObjectProperty => iri::SYMMETRIC,
        Kind::AsymmetricObjectProperty => iri::ASYMMETRIC,
        Kind::TransitiveObjectProperty => iri::TRANSITIVE,
        _ => return None,
    })
}

/// The predicate between two operands, and the class of the node that holds more.
fn relation(kind: Kind) -> Option<(Iri, Option<Iri>)> {
    use Kind::*;
    Some(match kind {
        SubClassOf => (iri::SUB_CLASS_OF, None),
        EquivalentClasses | DatatypeDefinition => (iri::EQUIVALENT_CLASS, None),
        DisjointClasses => (iri::DISJOINT_WITH, Some(iri::ALL_DISJOINT_CLASSES)),
        SubObjectPropertyOf | SubDataPropertyOf => (iri::SUB_PROPERTY_OF, None),
        EquivalentObjectProperties | EquivalentDataProperties => (iri::EQUIVALENT_PROPERTY, None),
        DisjointObjectProperties | DisjointDataProperties => {
            (iri::PROPERTY_DISJOINT_WITH, Some(iri::ALL_DISJOINT_PROPERTIES))
        }
        InverseObjectProperties => (iri::INVERSE_OF, None),
        ObjectPropertyDomain | DataPropertyDomain => (iri::DOMAIN, None),
        ObjectPropertyRange | DataPropertyRange => (iri::RANGE, None),
        SameIndividual => (iri::SAME_AS, None),
        DifferentIndividuals => (iri::DIFFERENT_FROM, Some(iri::ALL_DIFFERENT)),
        _ => return None,
    })
}

pub(crate) fn said(axiom: &Term) -> Result<Said> {
    use Kind::*;
    let (kind, operands) = axiom.parts().ok_or_else(|| Error::new("this is no axiom"))?;
    let triple = |subject, predicate, object| Ok(Said::Triple(value(subject)?, predicate, object));
    if let (Some(class), [role]) = (characteristic(kind), operands) {
        return triple(role, iri::TYPE, Value::Iri(class));
    }
    match (kind, operands) {
        (SubObjectPropertyOf, [chain @ Term::Apply(ObjectPropertyChain, _), role]) => {
            triple(role, iri::PROPERTY_CHAIN, value(chain)?)
        }
        (DisjointUnion, [class, parts @ ..]) => triple(class, iri::DISJOINT_UNION_OF, list(parts)?),
        (HasKey, [class, keys @ ..]) => triple(class, iri::HAS_KEY, list(keys)?),
        (ClassAssertion, [class, individual]) => triple(individual, iri::TYPE, value(class)?),
        (ObjectPropertyAssertion | DataPropertyAssertion, [Term::Iri(role), source, target]) => {
            triple(source, *role, value(target)?)
        }
        (ObjectPropertyAssertion, _) | (InverseObjectProperties, [Term::Apply(..), ..]) => {
            Err(Error::new("RDF cannot say this of an inverse; say it of the property itself"))
        }
        (
            NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion,
            [role, source, target],
        ) => {
            let is_data = kind == NegativeDataPropertyAssertion;
            let parts = [
                (iri::SOURCE_INDIVIDUAL, value(source)?),
                (iri::ASSERTION_PROPERTY, value(role)?),
                (if is_data { iri::TARGET_VALUE } else { iri::TARGET_INDIVIDUAL }, value(target)?),
            ];
            Ok(Said::Node(typed(iri::NEGATIVE_ASSERTION, parts)))
        }
        _ => match (relation(kind).ok_or_else(|| unsaid(kind))?, operands) {
            ((predicate, _), [only]) => triple(only, predicate, value(only)?),
            ((predicate, _), [first, second]) => triple(first, predicate, value(second)?),
            ((_, Some(class)), _) => {
                Ok(Said::Node(typed(class, [(iri::MEMBERS, list(operands)?)])))
            }
            _ => Err(Error::new(format!(
                "RDF cannot say `{}` of more than two at once; give the pairs one by one",
                kind.keyword()
            ))),
        },
    }
}
