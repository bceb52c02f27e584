//! The keywords of the Manchester syntax and the axioms that they state, for reading and writing.

use crate::owl::Kind::{self, *};

/// What opens a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heading {
    Entity(Kind),
    /// The frame is one axiom of this kind.
    Axiom(Kind),
}

pub(crate) const HEADINGS: [(&str, Heading); 13] = [
    ("AnnotationProperty", Heading::Entity(AnnotationProperty)),
    ("Datatype", Heading::Entity(Datatype)),
    ("ObjectProperty", Heading::Entity(ObjectProperty)),
    ("DataProperty", Heading::Entity(DataProperty)),
    ("Class", Heading::Entity(Class)),
    ("Individual", Heading::Entity(NamedIndividual)),
    ("EquivalentClasses", Heading::Axiom(EquivalentClasses)),
    ("DisjointClasses", Heading::Axiom(DisjointClasses)),
    ("EquivalentProperties", Heading::Axiom(EquivalentObjectProperties)),
    ("DisjointProperties", Heading::Axiom(DisjointObjectProperties)),
    ("SameIndividual", Heading::Axiom(SameIndividual)),
    ("DifferentIndividuals", Heading::Axiom(DifferentIndividuals)),
    ("Rule", Heading::Axiom(DLSafeRule)),
];

/// How an entry of a section makes an axiom with the frame's subject.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// The subject, then the entry.
    Forward(Kind),
    /// The entry, then the subject.
    Backward(Kind),
    /// The subject, then all that the section lists.
    Whole(Kind),
    Chain,
    Characteristic,
    Fact,
}

/// The sections of each kind of frame but for `Annotations`, in the order of the OWL API.
pub(crate) const SECTIONS: [(Kind, &str, Form); 31] = [
    (Class, "EquivalentTo", Form::Forward(EquivalentClasses)),
    (Class, "SubClassOf", Form::Forward(SubClassOf)),
    (Class, "SuperClassOf", Form::Backward(SubClassOf)),
    (Class, "DisjointUnionOf", Form::Whole(DisjointUnion)),
    (Class, "DisjointWith", Form::Forward(DisjointClasses)),
    (Class, "HasKey", Form::Whole(HasKey)),
    (ObjectProperty, "EquivalentTo", Form::Forward(EquivalentObjectProperties)),
    (ObjectProperty, "SubPropertyOf", Form::Forward(SubObjectPropertyOf)),
    (ObjectProperty, "SuperPropertyOf", Form::Backward(SubObjectPropertyOf)),
    (ObjectProperty, "DisjointWith", Form::Forward(DisjointObjectProperties)),
    (ObjectProperty, "SubPropertyChain", Form::Chain),
    (ObjectProperty, "Characteristics", Form::Characteristic),
    (ObjectProperty, "Domain", Form::Forward(ObjectPropertyDomain)),
    (ObjectProperty, "Range", Form::Forward(ObjectPropertyRange)),
    (ObjectProperty, "InverseOf", Form::Forward(InverseObjectProperties)),
    (DataProperty, "Characteristics", Form::Characteristic),
    (DataProperty, "Domain", Form::Forward(DataPropertyDomain)),
    (DataProperty, "Range", Form::Forward(DataPropertyRange)),
    (DataProperty, "SubPropertyOf", Form::Forward(SubDataPropertyOf)),
    (DataProperty, "EquivalentTo", Form::Forward(EquivalentDataProperties)),
    (DataProperty, "DisjointWith", Form::Forward(DisjointDataProperties)),
    (NamedIndividual, "Types", Form::Backward(ClassAssertion)),
    (NamedIndividual, "Facts", Form::Fact),
    (NamedIndividual, "SameAs", Form::Forward(SameIndividual)),
    (NamedIndividual, "DifferentFrom", Form::Forward(DifferentIndividuals)),
    (Class, "Individuals", Form::Forward(ClassAssertion)),
    (Datatype, "EquivalentTo", Form::Forward(DatatypeDefinition)),
    (AnnotationProperty, "SubPropertyOf", Form::Forward(SubAnnotationPropertyOf)),
    (AnnotationProperty, "SuperPropertyOf", Form::Backward(SubAnnotationPropertyOf)),
    (AnnotationProperty, "Domain", Form::Forward(AnnotationPropertyDomain)),
    (AnnotationProperty, "Range", Form::Forward(AnnotationPropertyRange)),
];

pub(crate) const CHARACTERISTICS: [(Kind, &str, Kind); 8] = [
    (ObjectProperty, "Functional", FunctionalObjectProperty),
    (ObjectProperty, "InverseFunctional", InverseFunctionalObjectProperty),
    (ObjectProperty, "Symmetric", SymmetricObjectProperty),
    (ObjectProperty, "Transitive", TransitiveObjectProperty),
    (ObjectProperty, "Reflexive", ReflexiveObjectProperty),
    (ObjectProperty, "Irreflexive", IrreflexiveObjectProperty),
    (ObjectProperty, "Asymmetric", AsymmetricObjectProperty),
    (DataProperty, "Functional", FunctionalDataProperty),
];

/// Each with its constructor for an object property and for a data property.
pub(crate) const RESTRICTIONS: [(&str, Kind, Kind); 6] = [
    ("some", ObjectSomeValuesFrom, DataSomeValuesFrom),
    ("only", ObjectAllValuesFrom, DataAllValuesFrom),
    ("value", ObjectHasValue, DataHasValue),
    ("min", ObjectMinCardinality, DataMinCardinality),
    ("max", ObjectMaxCardinality, DataMaxCardinality),
    ("exactly", ObjectExactCardinality, DataExactCardinality),
];

/// Each before those that it starts with.
pub(crate) const FACETS: [(&str, &str); 11] = [
    ("<=", "http://www.w3.org/2001/XMLSchema#maxInclusive"),
    ("<", "http://www.w3.org/2001/XMLSchema#maxExclusive"),
    (">=", "http://www.w3.org/2001/XMLSchema#minInclusive"),
    (">", "http://www.w3.org/2001/XMLSchema#minExclusive"),
    ("length", "http://www.w3.org/2001/XMLSchema#length"),
    ("minLength", "http://www.w3.org/2001/XMLSchema#minLength"),
    ("maxLength", "http://www.w3.org/2001/XMLSchema#maxLength"),
    ("pattern", "http://www.w3.org/2001/XMLSchema#pattern"),
    ("totalDigits", "http://www.w3.org/2001/XMLSchema#totalDigits"),
    ("fractionDigits", "http://www.w3.org/2001/XMLSchema#fractionDigits"),
    ("langRange", "http://www.w3.org/1999/02/22-rdf-syntax-ns#langRange"),
];

/// The datatypes that need no prefix.
pub(super) const DATATYPES: [&str; 4] = ["integer", "decimal", "float", "string"];

/// The words that cannot be names.
pub(super) const OPERATORS: [&str; 12] = [
    "and", "or", "that", "not", "inverse", "some", "only", "value", "min", "max", "exactly", "Self",
];

/// The keyword that is spelled `word` before its colon, in any letter case.
pub(super) fn keyword(word: &str) -> Option<&'static str> {
    let others = ["Annotations", "Prefix", "Ontology", "Import"].iter();
    let all = others.chain(HEADINGS.iter().map(|it| &it.0)).chain(SECTIONS.iter().map(|it| &it.1));
    all.copied().find(|keyword| keyword.eq_ignore_ascii_case(word))
}
