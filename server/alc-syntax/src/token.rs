//! The kinds of token, and how each is spelled.

use crate::{Span, Verb, flaw::Flaw};

/// What a token means, however it is spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TokenKind {
    Name,
    Iri,
    Comment,
    Subsumed,
    Defined,
    And,
    Or,
    Not,
    Exists,
    Forall,
    Some,
    Only,
    Top,
    Bottom,
    Times,
    Compose,
    Open,
    Close,
    Dot,
    Comma,
    /// `:` or `Type`, between an individual and its concept.
    Member,
    Verb(Verb),
    /// Manchester syntax's other word for `and`.
    That,
    /// The sign that opens `≥2 r.C`.
    Bound(Quantity),
    /// The word in `r min 2 C`.
    BoundWord(Quantity),
    /// The count of either.
    Number,
    Value,
    HasSelf,
    /// The word before a role.
    Inverse,
    /// `⁻`, after a role.
    Inverted,
    OpenSet,
    CloseSet,
    OpenFacets,
    CloseFacets,
    Comparison,
    /// One that could be no name: it has a sign, a datatype or a language.
    Literal,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantity {
    AtLeast,
    AtMost,
    Exactly,
}

/// The two ways to write operators.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Symbols,
    Ascii,
}

impl TokenKind {
    /// An operator that stands between its operands.
    pub fn is_infix(self) -> bool {
        use TokenKind as T;
        self.relates()
            || matches!(self, T::And | T::That | T::Or | T::Times | T::Compose | T::Dot | T::Comma)
            || matches!(self, T::Some | T::Only | T::BoundWord(_) | T::Value)
    }

    /// It stands between the two sides of a statement.
    pub fn relates(self) -> bool {
        matches!(self, Self::Subsumed | Self::Defined | Self::Member | Self::Verb(_))
    }

    pub(crate) fn starts_operand(self) -> bool {
        use TokenKind as T;
        matches!(self, T::Name | T::Top | T::Bottom | T::Open | T::OpenSet | T::Inverse)
            || matches!(self, T::Not | T::Exists | T::Forall | T::Bound(_))
    }

    pub(crate) fn ends_operand(self) -> bool {
        use TokenKind as T;
        matches!(self, T::Name | T::Top | T::Bottom | T::Close | T::CloseSet | T::CloseFacets)
            || matches!(self, T::Inverted | T::HasSelf | T::Number | T::Literal)
    }

    /// A line that ends in this goes on in the next.
    pub fn expects_more(self) -> bool {
        self.is_infix()
            || matches!(self, Self::Open | Self::OpenSet | Self::Not | Self::Exists | Self::Forall)
    }

    /// A line that starts with this belongs to the line before.
    pub fn continues(self) -> bool {
        self.is_infix() || matches!(self, Self::Close | Self::CloseSet)
    }

    /// The usual spelling; empty for tokens that carry their own text.
    pub fn spelling(self, notation: Notation) -> &'static str {
        let (symbol, ascii) = match self {
            Self::Subsumed => ("⊑", "SubClassOf"),
            Self::Defined => ("≐", "EquivalentTo"),
            Self::And | Self::That => ("⊓", "and"),
            Self::Or => ("⊔", "or"),
            Self::Not => ("¬", "not"),
            Self::Exists | Self::Some => ("∃", "some"),
            Self::Forall | Self::Only => ("∀", "only"),
            Self::Top => ("⊤", "Thing"),
            Self::Bottom => ("⊥", "Nothing"),
            Self::Times => ("×", "*"),
            Self::Compose => ("∘", ";"),
            Self::Open => ("(", "("),
            Self::Close => (")", ")"),
            Self::Dot => (".", "."),
            Self::Comma => (",", ","),
            Self::Member => (":", "Type"),
            Self::Verb(verb) => (verb.spelling(), verb.spelling()),
            Self::Bound(quantity) | Self::BoundWord(quantity) => match quantity {
                Quantity::AtLeast => ("≥", "min"),
                Quantity::AtMost => ("≤", "max"),
                Quantity::Exactly => ("=", "exactly"),
            },
            Self::Value => ("value", "value"),
            Self::HasSelf => ("Self", "Self"),
            Self::Inverse | Self::Inverted => ("⁻", "inverse"),
            Self::OpenSet => ("{", "{"),
            Self::CloseSet => ("}", "}"),
            Self::OpenFacets => ("[", "["),
            Self::CloseFacets => ("]", "]"),
            Self::Name | Self::Iri | Self::Comment | Self::Unknown => ("", ""),
            Self::Number | Self::Comparison | Self::Literal => ("", ""),
        };
        match notation {
            Notation::Symbols => symbol,
            Notation::Ascii => ascii,
        }
    }

    /// The operator or constant that a bare word stands for, or else `Name`.
    pub(crate) fn of_word(word: &str) -> Self {
        let is = |operator: &str| word.eq_ignore_ascii_case(operator);
        match word.len() {
            2 if is("or") => Self::Or,
            3 if is("and") => Self::And,
            3 if is("not") => Self::Not,
            4 if is("some") => Self::Some,
            4 if is("only") => Self::Only,
            4 if is("is-a") || is("is_a") => Self::Subsumed,
            10 | 11 if is("SubClassOf") || is("SubClassOf:") => Self::Subsumed,
            12 | 13 if is("EquivalentTo") || is("EquivalentTo:") => Self::Defined,
            _ => match word {
                "Thing" | "owl:Thing" => Self::Top,
                "Nothing" | "owl:Nothing" => Self::Bottom,
                _ => Self::Name,
            },
        }
    }

    pub(crate) fn of_sign(sign: char) -> Option<Self> {
        Some(match sign {
            '⊑' => Self::Subsumed,
            '≐' | '≡' | '=' => Self::Defined,
            '⊓' | '&' => Self::And,
            '⊔' | '|' => Self::Or,
            '¬' | '!' => Self::Not,
            '∃' => Self::Exists,
            '∀' => Self::Forall,
            '⊤' => Self::Top,
            '⊥' => Self::Bottom,
            '×' | '*' => Self::Times,
            '∘' | ';' => Self::Compose,
            '(' => Self::Open,
            ')' => Self::Close,
            '.' => Self::Dot,
            ',' => Self::Comma,
            ':' => Self::Member,
            '≥' => Self::Bound(Quantity::AtLeast),
            '⁻' => Self::Inverted,
            '{' => Self::OpenSet,
            '}' => Self::CloseSet,
            '[' => Self::OpenFacets,
            ']' => Self::CloseFacets,
            _ => return None,
        })
    }
}

/// A token. A flawed one has the kind that its author seems to have meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub(crate) flaw: Option<Flaw>,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Token {
    /// Where it stands in the text that was given to the lexer.
    pub fn span(self) -> Span {
        self.start as usize..self.end as usize
    }

    pub fn is_flawed(self) -> bool {
        self.flaw.is_some()
    }
}
