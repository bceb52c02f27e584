//! The words that tell the kind of a statement. Out of their place they are names.

use crate::{Sort, Token, TokenKind};

/// Special at the start of a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Concept,
    Role,
    Data,
    Individual,
    Datatype,
    Disjoint,
    Different,
    Transitive,
    Functional,
    InverseFunctional,
    Symmetric,
    Asymmetric,
    Reflexive,
    Irreflexive,
}

impl Keyword {
    pub const ALL: [Self; 14] = [
        Self::Concept,
        Self::Role,
        Self::Data,
        Self::Individual,
        Self::Datatype,
        Self::Disjoint,
        Self::Different,
        Self::Transitive,
        Self::Functional,
        Self::InverseFunctional,
        Self::Symmetric,
        Self::Asymmetric,
        Self::Reflexive,
        Self::Irreflexive,
    ];

    pub fn spelling(self) -> &'static str {
        match self {
            Self::Concept => "concept",
            Self::Role => "role",
            Self::Data => "data",
            Self::Individual => "individual",
            Self::Datatype => "datatype",
            Self::Disjoint => "disjoint",
            Self::Different => "different",
            Self::Transitive => "transitive",
            Self::Functional => "functional",
            Self::InverseFunctional => "inverse-functional",
            Self::Symmetric => "symmetric",
            Self::Asymmetric => "asymmetric",
            Self::Reflexive => "reflexive",
            Self::Irreflexive => "irreflexive",
        }
    }

    /// What the name after it is.
    pub fn sort(self) -> Sort {
        match self {
            Self::Concept | Self::Datatype | Self::Disjoint => Sort::Concept,
            Self::Individual | Self::Different => Sort::Individual,
            _ => Sort::Role,
        }
    }

    pub fn of_word(word: &str) -> Option<Self> {
        let is = |spelling: &str| word.eq_ignore_ascii_case(spelling);
        let keyword = Self::ALL.into_iter().find(|keyword| is(keyword.spelling()));
        keyword.or(is("InverseFunctional").then_some(Self::InverseFunctional))
    }

    /// The keyword that opens `code`, the tokens of a statement in `text`.
    pub fn opening(text: &str, code: &[Token]) -> Option<Self> {
        match code {
            [first, second, ..]
                if !second.kind.is_infix() && second.kind != TokenKind::Inverted =>
            {
                Self::of_word(&text[first.span()])
            }
            _ => None,
        }
    }
}

/// Special between the two sides of a statement, as in Manchester syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verb {
    DisjointWith,
    HasKey,
    Domain,
    Range,
    SubPropertyOf,
    InverseOf,
    SameAs,
    DifferentFrom,
}

impl Verb {
    pub const ALL: [Self; 8] = [
        Self::DisjointWith,
        Self::HasKey,
        Self::Domain,
        Self::Range,
        Self::SubPropertyOf,
        Self::InverseOf,
        Self::SameAs,
        Self::DifferentFrom,
    ];

    pub fn spelling(self) -> &'static str {
        match self {
            Self::DisjointWith => "DisjointWith",
            Self::HasKey => "HasKey",
            Self::Domain => "Domain",
            Self::Range => "Range",
            Self::SubPropertyOf => "SubPropertyOf",
            Self::InverseOf => "InverseOf",
            Self::SameAs => "SameAs",
            Self::DifferentFrom => "DifferentFrom",
        }
    }

    /// What a name before it is, and one after it.
    pub fn sorts(self) -> [Sort; 2] {
        match self {
            Self::DisjointWith => [Sort::Concept; 2],
            Self::HasKey => [Sort::Concept, Sort::Role],
            Self::Domain | Self::Range => [Sort::Role, Sort::Concept],
            Self::SubPropertyOf | Self::InverseOf => [Sort::Role; 2],
            Self::SameAs | Self::DifferentFrom => [Sort::Individual; 2],
        }
    }

    pub(crate) fn of_word(word: &str) -> Option<Self> {
        let word = word.strip_suffix(':').unwrap_or(word);
        Self::ALL.into_iter().find(|verb| word.eq_ignore_ascii_case(verb.spelling()))
    }
}
