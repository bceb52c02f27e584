//! What each token becomes in another notation. `∃r⁻.C` and `inverse r some C` differ in more than
//! spelling, so a token may become none or several.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use crate::{
    Notation, Token, TokenKind as T,
    context::{role_length, value_length},
    literal::{facet_iri, spell_facet},
};

pub(crate) type Pieces<'a> = SmallVec<[(T, Cow<'a, str>); 1]>;

/// Without a `notation`, each stays as it is.
pub(crate) fn respell<'a>(
    text: &'a str,
    tokens: &[Token],
    notation: Option<Notation>,
) -> Vec<Pieces<'a>> {
    let piece = |token: &Token| {
        let written = &text[token.span()];
        let spelled = notation.map_or(written.into(), |it| spelling(token.kind, written, it));
        smallvec![(token.kind, spelled)]
    };
    let mut code = Code { text, tokens, pieces: tokens.iter().map(piece).collect() };
    for at in 0..tokens.len() {
        match notation {
            Some(Notation::Ascii) => code.put_in_words(at),
            Some(Notation::Symbols) => code.put_in_symbols(at),
            None => None,
        };
    }
    code.pieces
}

fn spelling(kind: T, written: &str, notation: Notation) -> Cow<'_, str> {
    let bar = if notation == Notation::Ascii { "^" } else { "‾" };
    match (kind, kind.spelling(notation)) {
        (T::Name, _) => {
            written.strip_suffix(['^', '‾']).map_or(written.into(), |it| [it, bar].concat().into())
        }
        (T::Comparison, _) => spell_facet(&facet_iri(written), notation).1.into(),
        (_, "") => written.into(),
        (_, usual) => usual.into(),
    }
}

fn symbol(kind: T) -> (T, Cow<'static, str>) {
    (kind, kind.spelling(Notation::Symbols).into())
}

fn word(kind: T) -> (T, Cow<'static, str>) {
    (kind, kind.spelling(Notation::Ascii).into())
}

struct Code<'a, 't> {
    text: &'a str,
    tokens: &'t [Token],
    pieces: Vec<Pieces<'a>>,
}

impl<'a> Code<'a, '_> {
    fn kind(&self, at: usize) -> T {
        self.tokens.get(at).map_or(T::Unknown, |token| token.kind)
    }

    fn take(&mut self, at: usize) -> Pieces<'a> {
        std::mem::take(&mut self.pieces[at])
    }

    fn role_end(&self, at: usize) -> Option<usize> {
        Some(at + role_length(self.tokens.get(at..)?)?)
    }

    fn value_end(&self, at: usize) -> Option<usize> {
        let tokens = self.tokens.get(at..).filter(|rest| !rest.is_empty())?;
        Some(at + value_length(self.text, tokens))
    }

    fn put_in_words(&mut self, at: usize) -> Option<()> {
        match self.kind(at) {
            T::Inverted => {
                self.pieces[at].remove(0);
                self.pieces[at.checked_sub(1)?].insert(0, word(T::Inverse));
            }
            sign @ (T::Exists | T::Forall) => {
                let dot = self.role_end(at + 1).filter(|&end| self.kind(end) == T::Dot)?;
                self.take(at);
                self.pieces[dot] =
                    smallvec![word(if sign == T::Exists { T::Some } else { T::Only })];
                let close = self.value_end(dot + 2).filter(|&end| self.kind(end) == T::CloseSet)?;
                if sign == T::Exists && self.kind(dot + 1) == T::OpenSet {
                    self.pieces[dot] = smallvec![word(T::Value)];
                    self.take(dot + 1);
                    self.take(close);
                }
            }
            T::Bound(quantity) => {
                let end = self.role_end(at + 2)?;
                self.take(at);
                let count = self.take(at + 1);
                self.pieces[end - 1]
                    .extend([word(T::BoundWord(quantity))].into_iter().chain(count));
                if self.kind(end) == T::Dot {
                    self.take(end);
                }
            }
            _ => {}
        }
        Some(())
    }

    fn put_in_symbols(&mut self, at: usize) -> Option<()> {
        // The name in an inverse has been dealt with.
        self.pieces[at].first()?;
        let end = self.role_end(at)?;
        if self.kind(at) == T::Inverse {
            let inside = Vec::from_iter((at + 1..end).flat_map(|index| self.take(index)));
            let name = inside.into_iter().filter(|(kind, _)| !matches!(kind, T::Open | T::Close));
            self.pieces[at] = name.chain([symbol(T::Inverted)]).collect();
        }
        match self.kind(end) {
            quantifier @ (T::Some | T::Only) => {
                let sign = if quantifier == T::Some { T::Exists } else { T::Forall };
                self.pieces[at].insert(0, symbol(sign));
                self.pieces[end] = smallvec![symbol(T::Dot)];
            }
            T::Value => {
                let last = self.value_end(end + 1)? - 1;
                self.pieces[at].insert(0, symbol(T::Exists));
                self.pieces[end] = smallvec![symbol(T::Dot), symbol(T::OpenSet)];
                self.pieces[last].push(symbol(T::CloseSet));
            }
            T::BoundWord(quantity) if self.kind(end + 1) == T::Number => {
                let count = self.take(end + 1);
                self.pieces[at]
                    .insert_many(0, [symbol(T::Bound(quantity))].into_iter().chain(count));
                let has_filler = self.kind(end + 2).starts_operand();
                self.pieces[end] = has_filler.then(|| symbol(T::Dot)).into_iter().collect();
            }
            _ => {}
        }
        Some(())
    }
}
