//! Literals and datatypes, as they are written. Their values are the reasoner's concern.

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal {
    pub text: Box<str>,
    /// A full IRI; `xsd:string` for a plain text, with or without a language.
    pub datatype: Box<str>,
    /// In lower case; empty if there is none.
    pub language: Box<str>,
}

/// A constraint on a datatype, such as `xsd:minInclusive 18`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Facet {
    pub iri: Box<str>,
    pub value: Literal,
}

/// A data range that is no complement, intersection or union: those are built like concepts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum DataRange {
    /// Built in, or defined by an [`Axiom::Datatype`](crate::Axiom::Datatype).
    Datatype {
        iri: Box<str>,
        facets: Box<[Facet]>,
    },
    Value(Literal),
}
