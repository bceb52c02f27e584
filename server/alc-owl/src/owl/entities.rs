//! Which kind of entity an IRI is where it stands, and to which entities an axiom belongs.

use super::Term;
use super::{Iri, Kind, Kind::*};

impl Kind {
    /// What an IRI names as operand `index` of `count`. A key may also be a data property.
    pub(crate) fn entity_at(self, index: usize, count: usize) -> Kind {
        match (self, index) {
            (DataSomeValuesFrom | DataAllValuesFrom, _) if index + 1 == count => Datatype,
            (DataMinCardinality | DataMaxCardinality | DataExactCardinality, 2)
            | (DataPropertyRange, 1)
            | (DataRangeAtom, 0)
            | (DataIntersectionOf | DataUnionOf | DataComplementOf, _)
            | (DatatypeRestriction | DatatypeDefinition, _) => Datatype,
            (DataSomeValuesFrom | DataAllValuesFrom | DataHasValue, _)
            | (DataMinCardinality | DataMaxCardinality | DataExactCardinality, _)
            | (SubDataPropertyOf | EquivalentDataProperties | DisjointDataProperties, _)
            | (DataPropertyDomain | DataPropertyRange | FunctionalDataProperty, 0)
            | (DataPropertyAssertion | NegativeDataPropertyAssertion | DataPropertyAtom, 0) => {
                DataProperty
            }
            (Annotation, _) => AnnotationProperty,
            (DisjointUnion, _) => Class,
            (HasKey, 1..) => ObjectProperty,
            _ => match self.operand(index) {
                b'C' => Class,
                b'R' | b'P' => ObjectProperty,
                _ => NamedIndividual,
            },
        }
    }
}

impl Term {
    /// The entities under which an editor lists the axiom: a fact under its individual, and an
    /// equivalence under each member.
    pub(crate) fn owners(&self) -> impl Iterator<Item = (Kind, Iri)> {
        let (kind, operands) = self.parts().unwrap_or((MalformedAxiom, &[]));
        let places = match (kind, operands) {
            (SubObjectPropertyOf, [Term::Apply(ObjectPropertyChain, _), _])
            | (ClassAssertion | ObjectPropertyAssertion | NegativeObjectPropertyAssertion, _)
            | (DataPropertyAssertion | NegativeDataPropertyAssertion, _) => 1..2,
            _ if kind.set_start() == Some(0) => 0..operands.len(),
            _ => 0..1,
        };
        places.filter_map(move |index| {
            Some((kind.entity_at(index, operands.len()), operands.get(index)?.iri()?))
        })
    }
}
