//! Every name as a list of interned words.

use std::ops::Range;
use std::sync::Arc;

use alc_logic::{Name, Terms};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::words::{self, Bag};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Word(u32);

impl Word {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Spelling {
    pub(crate) bag: Bag,
    pub(crate) start: Word,
    pub(crate) ending: Word,
    trigrams: u128,
}

#[derive(Clone, Debug)]
pub(crate) struct Label {
    words: Range<u32>,
    pub(crate) head: Option<Word>,
    pub(crate) bag: Bag,
    pub(crate) trigrams: u128,
    /// Breaks ties as cheaply as an id would, but depends only on the text.
    pub(crate) lot: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Vocabulary {
    labels: Vec<Label>,
    words: Vec<Word>,
    spellings: Vec<Spelling>,
    interned: FxHashMap<Bag, Word>,
    affixes: FxHashMap<Bag, Word>,
}

impl Vocabulary {
    /// The vocabulary of `terms`, which must extend those that this one was made for, if any.
    pub(super) fn extended(mut self: Arc<Self>, terms: &Terms) -> Arc<Self> {
        let new = self.labels.len()..terms.name_count();
        if !new.is_empty() {
            let own = Arc::make_mut(&mut self);
            new.for_each(|index| own.push(terms.name(Name::from_index(index))));
        }
        self
    }

    fn push(&mut self, text: &str) {
        let written: SmallVec<[&str; 12]> = words::split(text).collect();
        let (start, mut bag, mut trigrams) = (self.words.len(), Bag::default(), 0);
        for written in &written {
            let word = self.intern(written);
            self.words.push(word);
            bag = bag + self.spelling(word).bag;
            trigrams |= self.spelling(word).trigrams;
        }
        self.labels.push(Label {
            words: start as u32..self.words.len() as u32,
            head: self.words.get(start + words::head(&written)).copied(),
            bag,
            trigrams,
            lot: words::hash(text.chars()),
        });
    }

    fn intern(&mut self, written: &str) -> Word {
        let bag = Bag::of_word(written);
        *self.interned.entry(bag).or_insert_with(|| {
            let plain = written.to_lowercase();
            let [start, ending] =
                [words::start_of(&plain), words::ending_of(&plain)].map(|affix| {
                    let next = Word(self.affixes.len() as u32);
                    *self.affixes.entry(Bag::of_word(affix)).or_insert(next)
                });
            self.spellings.push(Spelling {
                bag,
                start,
                ending,
                trigrams: words::trigrams(written),
            });
            Word(self.spellings.len() as u32 - 1)
        })
    }

    /// `None` for a word that no name has.
    pub(crate) fn find(&self, written: &str) -> Option<Word> {
        self.interned.get(&Bag::of_word(written)).copied()
    }

    pub(crate) fn label(&self, name: Name) -> &Label {
        &self.labels[name.index()]
    }

    pub(crate) fn words(&self, name: Name) -> &[Word] {
        let words = &self.label(name).words;
        &self.words[words.start as usize..words.end as usize]
    }

    pub(crate) fn spelling(&self, word: Word) -> &Spelling {
        &self.spellings[word.index()]
    }

    pub(crate) fn all_words(&self) -> impl ExactSizeIterator<Item = Word> + Clone + use<> {
        (0..self.spellings.len() as u32).map(Word)
    }

    pub(crate) fn affix_count(&self) -> usize {
        self.affixes.len()
    }
}
