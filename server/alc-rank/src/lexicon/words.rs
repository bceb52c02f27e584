//! The words of a name, whether it is written `HamTopping`, `Ham_Topping` or `'ham toppings'`.

use std::ops::{Add, Range, Sub};

use alc_abduction::fixes::{Tokeniser, Words};

/// Names are compared by their first words only, which bounds the work for each.
const MOST_WORDS: usize = 24;
const AFFIX_LENGTH: usize = 4;

/// Words that end the part of a name that says what kind of thing it is.
const LINKS: [&str; 13] = [
    "of", "in", "to", "by", "from", "with", "without", "via", "for", "during", "on", "involved",
    "which",
];

const STOP_WORDS: [&str; 11] =
    ["of", "in", "to", "by", "on", "the", "is", "has", "and", "or", "with"];
/// Taken off a singular in this order.
const SUFFIXES: [&str; 10] = ["ly", "ity", "y", "ion", "ing", "ed", "al", "ar", "ic", "e"];

/// The tokeniser, as the search for fixes takes it.
pub struct English;

impl Tokeniser for English {
    fn words(&self, name: &str) -> Words {
        let (mut words, mut lower) = (Words::default(), String::new());
        for word in split(name) {
            lower.clear();
            lower.extend(word.chars().flat_map(char::to_lowercase));
            if !STOP_WORDS.contains(&&*lower) {
                words.add(hash(stem(&lower).chars()) as u32);
            }
        }
        words
    }

    fn phrases<'a>(&self, name: &'a str) -> Vec<&'a str> {
        let words: Vec<_> = spans(name).collect();
        let runs = (0..words.len()).map(|first| &words[first..]);
        runs.flat_map(|run| run.iter().map(move |last| &name[run[0].start..last.end])).collect()
    }
}

/// A multiset of words as the sum of their hashes. The difference of two names is then one number,
/// the same for `malt drying` and `grain drying` as for `malt` and `grain`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Bag(u64);

impl Bag {
    pub(crate) fn of_word(word: &str) -> Self {
        Self(hash(singular(word).chars().flat_map(char::to_lowercase)))
    }

    pub(crate) fn of_text(text: &str) -> Self {
        split(text).map(Self::of_word).fold(Self::default(), Add::add)
    }
}

impl Add for Bag {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl Sub for Bag {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}

/// FNV-1a with the finaliser of SplitMix64. Orders depend on it, so it is ours and never changes.
pub(super) fn hash(text: impl Iterator<Item = char>) -> u64 {
    let fold = |sum: u64, c: char| (sum ^ u64::from(c)).wrapping_mul(0x100_0000_01b3);
    let sum = text.fold(0xcbf2_9ce4_8422_2325, fold);
    let sum = (sum ^ sum >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let sum = (sum ^ sum >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    sum ^ sum >> 31
}

pub(crate) fn split(text: &str) -> impl Iterator<Item = &str> {
    spans(text).map(|span| &text[span])
}

fn spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    let next = move || {
        let start = end + text[end..].find(char::is_alphanumeric)?;
        end = start + word_length(&text[start..]);
        Some(start..end)
    };
    std::iter::from_fn(next).take(MOST_WORDS)
}

fn word_length(text: &str) -> usize {
    let mut chars = text.char_indices().peekable();
    let mut before = ' ';
    while let Some((at, c)) = chars.next() {
        let starts_a_word = c.is_uppercase()
            && at > 0
            && (before.is_lowercase() || chars.peek().is_some_and(|next| next.1.is_lowercase()));
        if starts_a_word || !c.is_alphanumeric() {
            return at;
        }
        before = c;
    }
    text.len()
}

fn singular(word: &str) -> &str {
    let is_plural = |stem: &&str| stem.len() > 2 && !stem.ends_with(['s', 'i', 'u']);
    word.strip_suffix('s').filter(is_plural).unwrap_or(word)
}

/// What `regulation`, `regulates` and `regulated` share.
fn stem(word: &str) -> &str {
    SUFFIXES.iter().fold(singular(word), |word, suffix| {
        word.strip_suffix(suffix).filter(|stem| stem.len() >= AFFIX_LENGTH).unwrap_or(word)
    })
}

/// The position of the word that says what kind of thing is named: `cell` in `cell of liver 2`.
pub(super) fn head(words: &[&str]) -> usize {
    let is_link = |word: &&str| LINKS.iter().any(|link| link.eq_ignore_ascii_case(word));
    let end = words.iter().skip(1).position(is_link).map_or(words.len(), |at| at + 1);
    let is_plain = |word: &&str| word.len() > 2 && word.chars().all(char::is_alphabetic);
    words[..end].iter().rposition(is_plain).unwrap_or(end.saturating_sub(1))
}

/// What `nephritis` shares with `nephron`.
pub(crate) fn start_of(word: &str) -> &str {
    word.char_indices().nth(AFFIX_LENGTH).map_or(word, |(at, _)| &word[..at])
}

/// What `nephritis` shares with `arthritis`.
pub(crate) fn ending_of(word: &str) -> &str {
    let word = singular(word);
    word.char_indices().nth_back(AFFIX_LENGTH - 1).map_or(word, |(at, _)| &word[at..])
}

/// One bit for each run of three letters.
pub(super) fn trigrams(word: &str) -> u128 {
    let (mut bits, mut run) = (0, [' '; 3]);
    for c in singular(word).chars().flat_map(char::to_lowercase).chain([' ']) {
        run = [run[1], run[2], c];
        bits |= u128::from(run[0] != ' ') << (hash(run.into_iter()) % 128);
    }
    bits
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_usual_spellings_give_the_same_words() {
        let words = |text| split(text).collect::<Vec<_>>();
        assert_eq!(words("DNAChain of T4-cells"), ["DNA", "Chain", "of", "T4", "cells"]);
        assert_eq!(words("ÜberGröße_x"), ["Über", "Größe", "x"]);
        assert!(words("+-").is_empty());
        assert_eq!(Bag::of_text("HamTopping"), Bag::of_text("toppings, ham"));
    }

    #[test]
    fn case_endings_and_separators_do_not_count() {
        let likeness = |one, other| English.words(one).likeness(&English.words(other));
        assert_eq!(likeness("negative regulation", "negatively_regulates"), 1.0);
        assert_eq!(likeness("LobeOfLeftLung", "left lung lobe"), 1.0);
        assert_eq!(likeness("river bank", "savings bank"), 0.5);
        assert_eq!(likeness("", "of"), 0.0);
    }

    #[test]
    fn phrases_are_runs_of_whole_words() {
        assert_eq!(
            English.phrases("HipJoint é"),
            ["Hip", "HipJoint", "HipJoint é", "Joint", "Joint é", "é"]
        );
    }

    #[test]
    fn the_head_stands_before_a_preposition_and_is_no_number() {
        assert_eq!(head(&["stem", "cell", "of", "liver"]), 1);
        assert_eq!(head(&["cervical", "vertebra", "2"]), 1);
        assert_eq!(head(&[]), 0);
    }
}
