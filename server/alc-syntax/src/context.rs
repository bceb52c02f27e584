//! Words and signs whose meaning depends on their neighbours, such as `min`, `value` and `=`.
//!
//! Each is an operator only where a name could not stand: next to another operand on its own line.
//! So all of them remain usable as names, and none ever joins two lines.

use crate::{Keyword, Quantity, Token, TokenKind as T, Verb};

/// Whether a bare `name` could be taken for an operator or a keyword next to another name.
pub fn is_contextual(name: &str) -> bool {
    operator(name).is_some() || Keyword::of_word(name).is_some()
}

fn operator(word: &str) -> Option<T> {
    const WORDS: [(&str, T); 9] = [
        ("min", T::BoundWord(Quantity::AtLeast)),
        ("max", T::BoundWord(Quantity::AtMost)),
        ("exactly", T::BoundWord(Quantity::Exactly)),
        ("value", T::Value),
        ("Self", T::HasSelf),
        ("inverse", T::Inverse),
        ("that", T::That),
        ("o", T::Compose),
        ("Type", T::Member),
    ];
    let found = WORDS.iter().find(|(spelling, _)| word.eq_ignore_ascii_case(spelling));
    found.map(|&(_, kind)| kind).or_else(|| Verb::of_word(word).map(T::Verb))
}

/// Gives the `tokens` of one line the kinds that they have in their places.
pub(crate) fn settle(text: &str, tokens: &mut [Token]) {
    for at in 0..tokens.len() {
        if let Some(kind) = (Line { text, tokens }).meaning(at) {
            tokens[at] = Token { kind, flaw: None, ..tokens[at] };
        }
    }
}

struct Line<'a> {
    text: &'a str,
    tokens: &'a [Token],
}

impl Line<'_> {
    fn kind(&self, at: usize) -> T {
        self.tokens.get(at).map_or(T::Unknown, |token| token.kind)
    }

    fn written(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |token| &self.text[token.span()])
    }

    fn is_count(&self, at: usize) -> bool {
        self.kind(at) == T::Name && self.written(at).bytes().all(|byte| byte.is_ascii_digit())
    }

    fn follows_keyword(&self, at: usize) -> bool {
        at == 1 && Keyword::of_word(self.written(0)).is_some()
    }

    fn meaning(&self, at: usize) -> Option<T> {
        let (before, after) = (self.kind(at.wrapping_sub(1)), self.kind(at + 1));
        match self.kind(at) {
            T::Name if matches!(before, T::Bound(_) | T::BoundWord(_)) => {
                self.is_count(at).then_some(T::Number)
            }
            T::Name if before.ends_operand() || after.starts_operand() => self.word(at, before),
            T::Subsumed | T::Defined if after == T::Name => {
                self.bound(at).filter(|_| !before.ends_operand() || self.follows_keyword(at))
            }
            _ => None,
        }
    }

    /// The sign, if it looks like the start of `≤2 r` or `=2 r`.
    fn bound(&self, at: usize) -> Option<T> {
        let quantity = match self.written(at) {
            "≤" | "<=" => Quantity::AtMost,
            "=" => Quantity::Exactly,
            _ => return None,
        };
        let has_role = matches!(self.kind(at + 2), T::Name | T::Top | T::Bottom);
        (self.is_count(at + 1) && has_role).then_some(T::Bound(quantity))
    }

    fn word(&self, at: usize, before: T) -> Option<T> {
        let kind = operator(self.written(at))?;
        let after = self.kind(at + 1);
        let ends_role = matches!(before, T::Name | T::Top | T::Bottom | T::Inverted | T::Close);
        let fits = match kind {
            T::Inverse => {
                matches!(after, T::Name | T::Top | T::Bottom | T::Open) && !self.is_infix(at + 1)
            }
            T::HasSelf => ends_role && !self.follows_keyword(at),
            T::BoundWord(_) | T::Value | T::Compose => ends_role && self.is_infix(at),
            _ => before.ends_operand() && self.is_infix(at),
        };
        fits.then_some(kind)
    }

    /// Whether the word is an infix operator with its right operand after it.
    fn is_infix(&self, at: usize) -> bool {
        match operator(self.written(at)) {
            Some(T::BoundWord(_)) => self.is_count(at + 1),
            Some(T::Value) => matches!(self.kind(at + 1), T::Name | T::Literal),
            None | Some(T::Inverse | T::HasSelf) => false,
            Some(_) => self.kind(at + 1).starts_operand() || self.bound(at + 1).is_some(),
        }
    }
}

/// How many of the first `tokens` are a role: `r`, `r⁻`, `inverse r` or `inverse (r)`.
pub(crate) fn role_length(tokens: &[Token]) -> Option<usize> {
    let kind = |at: usize| tokens.get(at).map(|token| token.kind);
    let is_plain = |at| matches!(kind(at), Some(T::Name | T::Top | T::Bottom));
    match (kind(0)?, kind(1)) {
        (T::Inverse, Some(T::Open)) => (is_plain(2) && kind(3) == Some(T::Close)).then_some(4),
        (T::Inverse, _) => is_plain(1).then_some(2),
        (_, second) => is_plain(0).then_some(1 + usize::from(second == Some(T::Inverted))),
    }
}

/// How many of the first `tokens` are an individual or a literal. `1.5` is three, as in `∃1.5`.
pub(crate) fn value_length(text: &str, tokens: &[Token]) -> usize {
    match tokens {
        [whole, dot, fraction, ..]
            if dot.kind == T::Dot
                && crate::Literal::bare(&text[whole.span().start..fraction.span().end])
                    .is_some() =>
        {
            3
        }
        _ => 1,
    }
}
