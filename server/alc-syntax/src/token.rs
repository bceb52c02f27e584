//! The kinds of token, and how each is spelled.

use crate::{Span, flaw::Flaw};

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
    Unknown,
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
        matches!(self, T::Subsumed | T::Defined | T::And | T::Or | T::Times | T::Compose)
            || matches!(self, T::Some | T::Only | T::Dot | T::Comma)
    }

    /// A line that ends in this goes on in the next.
    pub fn expects_more(self) -> bool {
        self.is_infix() || matches!(self, Self::Open | Self::Not | Self::Exists | Self::Forall)
    }

    /// A line that starts with this belongs to the line before.
    pub fn continues(self) -> bool {
        self.is_infix() || self == Self::Close
    }

    /// The usual spelling; empty for tokens that carry their own text.
    pub fn spelling(self, notation: Notation) -> &'static str {
        let (symbol, ascii) = match self {
            Self::Subsumed => ("⊑", "SubClassOf"),
            Self::Defined => ("≐", "EquivalentTo"),
            Self::And => ("⊓", "and"),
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
            Self::Name | Self::Iri | Self::Comment | Self::Unknown => ("", ""),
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

/// A word that is special at the start of a statement, and a name elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Concept,
    Role,
    Transitive,
    Disjoint,
}

impl Keyword {
    pub const ALL: [Self; 4] = [Self::Concept, Self::Role, Self::Transitive, Self::Disjoint];

    pub fn spelling(self) -> &'static str {
        match self {
            Self::Concept => "concept",
            Self::Role => "role",
            Self::Transitive => "transitive",
            Self::Disjoint => "disjoint",
        }
    }

    pub fn of_word(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|keyword| word.eq_ignore_ascii_case(keyword.spelling()))
    }

    /// The keyword that opens `code`, the tokens of a statement in `text`.
    pub fn opening(text: &str, code: &[Token]) -> Option<Self> {
        match code {
            [first, second, ..] if !second.kind.is_infix() => Self::of_word(&text[first.span()]),
            _ => None,
        }
    }
}
