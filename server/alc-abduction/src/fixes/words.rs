//! Names as bags of words, small enough to compare thousands for one question.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

const MOST_WORDS: usize = 15;
const FILLER_WORDS: [&str; 11] =
    ["of", "in", "to", "by", "on", "the", "is", "has", "and", "or", "with"];
/// Tried in this order, so that `regulation`, `regulates` and `regulated` come out the same.
const ENDINGS: [&str; 8] = ["ly", "s", "ion", "ing", "ed", "al", "ic", "e"];
const SHORTEST_STEM: usize = 4;

/// The hashes of a name's distinct word stems.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Words {
    count: usize,
    hashes: [u32; MOST_WORDS],
}

impl Words {
    pub(super) fn of(name: &str) -> Self {
        let (mut words, mut lower) = (Self::default(), String::new());
        for word in spans(name).take(2 * MOST_WORDS).map(|span| &name[span]) {
            lower.clear();
            lower.extend(word.chars().flat_map(char::to_lowercase));
            if !FILLER_WORDS.contains(&&*lower) {
                words.add(FxBuildHasher.hash_one(stem(&lower)) as u32);
            }
        }
        words
    }

    fn add(&mut self, hash: u32) {
        if self.count < MOST_WORDS && !self.all().contains(&hash) {
            self.hashes[self.count] = hash;
            self.count += 1;
        }
    }

    fn all(&self) -> &[u32] {
        &self.hashes[..self.count]
    }

    pub(super) fn with(mut self, other: &Self) -> Self {
        other.all().iter().for_each(|&hash| self.add(hash));
        self
    }

    fn shared(&self, other: &Self) -> f32 {
        self.all().iter().filter(|hash| other.all().contains(hash)).count() as f32
    }

    /// The share of these words that `other` has too.
    pub(super) fn found_in(&self, other: &Self) -> f32 {
        self.shared(other) / self.count.max(1) as f32
    }

    /// From 0 for no word in common to 1 for the same words.
    pub(super) fn likeness(&self, other: &Self) -> f32 {
        2.0 * self.shared(other) / (self.count + other.count).max(1) as f32
    }
}

fn stem(word: &str) -> &str {
    ENDINGS.iter().fold(word, |word, ending| {
        word.strip_suffix(ending).filter(|stem| stem.len() >= SHORTEST_STEM).unwrap_or(word)
    })
}

/// Where the words of `name` are: it is split at what is no letter or digit, and in camel case.
fn spans(name: &str) -> impl Iterator<Item = std::ops::Range<usize>> + '_ {
    let mut chars = name.char_indices().peekable();
    std::iter::from_fn(move || {
        let (start, mut last) = chars.find(|(_, char)| char.is_alphanumeric())?;
        while let Some((_, next)) = chars.next_if(|&(_, next)| {
            next.is_alphanumeric() && !(next.is_uppercase() && last.is_lowercase())
        }) {
            last = next;
        }
        Some(start..chars.peek().map_or(name.len(), |&(end, _)| end))
    })
}

/// Each run of whole words in `name`: compound terms mostly hold the names of their fillers.
pub(super) fn phrases(name: &str) -> impl Iterator<Item = &str> {
    let words = move || spans(name).take(MOST_WORDS);
    words().enumerate().flat_map(move |(index, first)| {
        words().skip(index).map(move |last| &name[first.start..last.end])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_endings_and_separators_do_not_count() {
        let likeness = |one, other| Words::of(one).likeness(&Words::of(other));
        assert_eq!(likeness("negative regulation", "negatively_regulates"), 1.0);
        assert_eq!(likeness("LobeOfLeftLung", "left lung lobe"), 1.0);
        assert_eq!(likeness("river bank", "savings bank"), 0.5);
        assert_eq!(likeness("", "of"), 0.0);
    }

    #[test]
    fn phrases_are_runs_of_whole_words() {
        assert_eq!(
            Vec::from_iter(phrases("HipJoint é")),
            ["Hip", "HipJoint", "HipJoint é", "Joint", "Joint é", "é"]
        );
    }
}
