//! What a concept's definition in prose says, in the words of the ontology's names.

use alc_logic::Name;
use smallvec::SmallVec;

use crate::index::Index;
use crate::lexicon::{Bag, Word, split};
use crate::measures::share;

/// The most words of a name that is looked for in prose.
const LONGEST_NAME: usize = 6;
const ARTICLES: [&str; 4] = ["a", "an", "any", "the"];

/// The start of the first sentence. Empty where there is no prose.
#[derive(Default)]
pub(crate) struct Prose {
    /// `None` for a word that no name has.
    words: SmallVec<[Option<Word>; 24]>,
}

impl Prose {
    /// Without a leading "A", or "A wedge is a".
    pub(crate) fn new(index: &Index, name: Name) -> Self {
        let Some(text) = index.register.definition(name) else { return Self::default() };
        let sentence = text.split_once(". ").map_or(text, |it| it.0);
        let written: SmallVec<[&str; 24]> = split(sentence).collect();
        let is_article = |word: &str| ARTICLES.iter().any(|it| it.eq_ignore_ascii_case(word));
        let mut opening = written.iter().take(index.vocabulary.words(name).len() + 2);
        let verb = opening.position(|it| ["is", "are"].contains(it));
        let lead_in = verb.filter(|&at| at > 0 && !["that", "which"].contains(&written[at - 1]));
        let rest = written[lead_in.map_or(0, |at| at + 1)..].iter();
        let words = rest.skip_while(|it| is_article(it)).map(|it| index.vocabulary.find(it));
        Self { words: words.collect() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The concepts that it names outside of a longer name, each with the position of its first word.
    pub(crate) fn mentions(&self, index: &Index) -> SmallVec<[(usize, Name); 8]> {
        let (mut found, mut covered) = (SmallVec::new(), 0);
        for start in 0..self.words.len() {
            let run = self.words[start..].iter().take(LONGEST_NAME).map_while(|&it| it);
            let bags = run.scan(Bag::default(), |bag, word| {
                *bag = *bag + index.vocabulary.spelling(word).bag;
                Some(*bag)
            });
            let named =
                (start + 1..).zip(bags).filter_map(|(end, it)| Some((end, index.called(it)?)));
            if let Some((end, name)) = named.last().filter(|it| it.0 > covered) {
                found.push((start, name));
                covered = end;
            }
        }
        found
    }

    /// How much of `name` it has. A word that only starts alike counts half.
    pub(crate) fn has(&self, index: &Index, name: Name) -> f32 {
        let (words, start) =
            (index.vocabulary.words(name), |it| index.vocabulary.spelling(it).start);
        let credit = |&word: &Word| {
            if self.words.contains(&Some(word)) {
                index.weight(word)
            } else if self.words.iter().flatten().any(|&it| start(it) == start(word)) {
                index.weight(word) / 2.0
            } else {
                0.0
            }
        };
        share(words.iter().map(credit).sum(), index.total(words.iter()))
    }

    /// The words that both have, by weight, as a share of the words of both.
    pub(crate) fn likeness(&self, index: &Index, other: &Self) -> f32 {
        let [own, others] = [self, other].map(|it| it.words.iter().flatten());
        let shared = index.total(own.clone().filter(|&&it| other.words.contains(&Some(it))));
        share(2.0 * shared, index.total(own) + index.total(others)).min(1.0)
    }
}
