//! How a file spells things, so that what is added to it looks like the rest.

use std::sync::{LazyLock, OnceLock};

use alc_syntax::{Item, Notation, REMAINDER, TokenKind as T};
use rustc_hash::FxHashMap;

use crate::Document;

/// Enough statements to tell a style, and few enough to read after each edit.
const SAMPLE: usize = 500;

const QUANTIFIERS: [T; 4] = [T::Exists, T::Forall, T::Some, T::Only];

#[derive(Clone, Debug)]
pub(crate) struct Style {
    /// The commonest spelling of each operator in the sample.
    spellings: FxHashMap<T, String>,
    /// Spells the operators that the sample lacks.
    family: Family,
    /// `r some C`, and not `∃r.C`.
    pub(crate) restrictions_in_words: bool,
    /// `r Domain C` and the like, as in Manchester syntax.
    pub(crate) has_verbs: bool,
    pub(crate) quote: char,
    pub(crate) comment: &'static str,
    /// The bar of remainders, in a file that is written with them.
    pub(crate) remainder: Option<char>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Family {
    Symbols,
    Signs,
    Words,
}

/// Of a whole file, and of its statements in each [`Family`].
#[derive(Debug, Default)]
pub(crate) struct Styles {
    whole: OnceLock<Style>,
    by_family: [OnceLock<Style>; 3],
}

impl Document {
    pub(crate) fn style(&self) -> &Style {
        self.0.style.whole.get_or_init(|| self.style_of(|_| true))
    }

    /// For an edit inside `item`: its own spellings, and else those of statements like it.
    pub(crate) fn style_within(&self, item: Item) -> Style {
        let Some(family) = Family::of_statement(item) else { return self.style().clone() };
        let alike = self.0.style.by_family[family as usize]
            .get_or_init(|| self.style_of(|other| Family::of_statement(other) == Some(family)));
        let own = Style::of(vec![item], None);
        let alike = if alike.spellings.is_empty() { &own } else { alike };
        let has_restriction = QUANTIFIERS.iter().any(|kind| own.spellings.contains_key(kind));
        let Style { restrictions_in_words, .. } = *if has_restriction { &own } else { alike };
        let mut style = Style { restrictions_in_words, ..alike.clone() };
        style.spellings.extend(own.spellings);
        style
    }

    fn style_of(&self, counts: impl Fn(Item) -> bool) -> Style {
        let axioms = self.picked(|it| &it.axiom_items).take(SAMPLE).filter(|&item| counts(item));
        Style::of(axioms.collect(), self.picked(|it| &it.marked_items).next())
    }
}

impl Style {
    /// Of a file that is written in symbols.
    pub(crate) fn plain() -> &'static Self {
        static PLAIN: LazyLock<Style> = LazyLock::new(|| Style::of(Vec::new(), None));
        &PLAIN
    }

    pub(crate) fn manchester() -> &'static Self {
        static WORDS: LazyLock<Style> = LazyLock::new(|| Style {
            family: Family::Words,
            restrictions_in_words: true,
            has_verbs: true,
            ..Style::plain().clone()
        });
        &WORDS
    }

    fn of(statements: Vec<Item>, marked: Option<Item>) -> Self {
        let mut counts: FxHashMap<(T, &str), usize> = FxHashMap::default();
        let mut remainder = None;
        for item in statements {
            for (kind, span) in item.tokens() {
                let written = item.slice(span);
                let spelling = match kind {
                    T::Name => {
                        let last = written.chars().next_back();
                        remainder = remainder.or(last.filter(|&c| c == REMAINDER || c == '^'));
                        written.get(..1).filter(|first| matches!(*first, "'" | "\""))
                    }
                    // It is an operator only between names that are no words of the language.
                    T::Compose if written.eq_ignore_ascii_case("o") => None,
                    T::Comment => written.get(..1),
                    _ => Some(written),
                };
                if let Some(spelling) = spelling {
                    *counts.entry((kind, spelling)).or_default() += 1;
                }
            }
        }
        let mut by_count: Vec<_> = counts.into_iter().collect();
        by_count.sort_by_key(|&((_, spelling), count)| (count, spelling));
        let commonest =
            |kinds: &[T]| by_count.iter().rev().map(|it| it.0).find(|it| kinds.contains(&it.0));
        let family = |kinds: &[T]| commonest(kinds).map(|(_, spelling)| Family::of(spelling));
        let family = family(&[T::And, T::Or]).or(family(&[T::Subsumed, T::Defined]));
        let family = family.unwrap_or(Family::Symbols);
        let restriction = commonest(&QUANTIFIERS);
        let mark =
            marked.and_then(|item| Some(item.slice(item.annotations().next()?.comment_span())));
        let comment = mark.or(commonest(&[T::Comment]).map(|it| it.1));
        Self {
            family,
            has_verbs: false,
            restrictions_in_words: restriction
                .map_or(family != Family::Symbols, |it| matches!(it.0, T::Some | T::Only)),
            quote: if commonest(&[T::Name]).is_some_and(|it| it.1 == "\"") { '"' } else { '\'' },
            comment: if comment.is_some_and(|it| it.starts_with('/')) { "//" } else { "#" },
            remainder,
            spellings: by_count
                .iter()
                .map(|&((kind, spelling), _)| (kind, spelling.into()))
                .collect(),
        }
    }

    pub(crate) fn spelling(&self, kind: T) -> &str {
        self.spellings.get(&kind).map_or_else(|| self.family.spelling(kind), String::as_str)
    }
}

impl Family {
    fn of(spelling: &str) -> Self {
        match spelling.as_bytes()[0] {
            byte if byte.is_ascii_alphabetic() => Self::Words,
            byte if byte.is_ascii() => Self::Signs,
            _ => Self::Symbols,
        }
    }

    /// By its `⊑` or `≐`.
    fn of_statement(item: Item) -> Option<Self> {
        let (_, span) = item.tokens().find(|(kind, _)| matches!(kind, T::Subsumed | T::Defined))?;
        Some(Self::of(item.slice(span)))
    }

    fn spelling(self, kind: T) -> &'static str {
        match (self, kind) {
            (Self::Signs, T::Subsumed) => "<=",
            (Self::Signs, T::Defined) => "==",
            (Self::Signs, T::And) => "&",
            (Self::Signs, T::Or) => "|",
            (Self::Signs, T::Not) => "!",
            (Self::Signs, T::Member) => ":",
            (_, T::Some | T::Only) => kind.spelling(Notation::Ascii),
            (Self::Symbols, _) | (_, T::Exists | T::Forall) => kind.spelling(Notation::Symbols),
            _ => kind.spelling(Notation::Ascii),
        }
    }
}
