//! What the search for fixes is told beside the logic. It reads no text itself.

use std::sync::Arc;

use alc_logic::{Glossary, Name, Relation, Symbol};

const MOST_WORDS: usize = 15;

#[derive(Clone)]
pub struct Hints {
    pub glossary: Arc<Glossary>,
    /// All relations that are marked as missing, each once.
    pub missing: Vec<Relation>,
    pub tokeniser: &'static dyn Tokeniser,
}

impl Hints {
    pub(crate) fn is_obsolete(&self, name: Name) -> bool {
        self.glossary.get(Symbol::Name(name)).is_some_and(|entity| entity.is_obsolete)
    }

    pub(super) fn prose(&self, name: Name) -> Option<&str> {
        self.glossary.get(Symbol::Name(name))?.definition.as_deref()
    }

    /// Whether the prose about `name` starts by calling it a `genus`.
    pub(crate) fn opens_with(&self, name: Name, genus: &str) -> bool {
        let opening = self.prose(name).and_then(|it| it.split_once(' '));
        let rest = opening
            .filter(|it| ["A", "An", "Any"].contains(&it.0))
            .and_then(|it| it.1.strip_prefix(genus));
        rest.is_some_and(|it| !it.starts_with(char::is_alphanumeric))
    }

    pub(super) fn replacement(&self, name: Name) -> Option<Name> {
        match self.glossary.get(Symbol::Name(name))?.replaced_by.first()? {
            &Symbol::Name(heir) => Some(heir),
            Symbol::Role(_) => None,
        }
    }
}

pub trait Tokeniser: Sync {
    fn words(&self, name: &str) -> Words;

    /// Each run of whole words in `name`: compound terms mostly hold the names of their fillers.
    fn phrases<'a>(&self, name: &'a str) -> Vec<&'a str>;
}

/// The hashes of a name's distinct word stems, small enough to compare thousands for one question.
#[derive(Clone, Copy, Debug, Default)]
pub struct Words {
    count: usize,
    hashes: [u32; MOST_WORDS],
}

impl Words {
    pub fn add(&mut self, hash: u32) {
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

    pub(super) fn without(&self, other: &Self) -> Self {
        let mut rest = Self::default();
        self.all().iter().filter(|it| !other.all().contains(it)).for_each(|&it| rest.add(it));
        rest
    }

    pub(super) fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// The same for the same words in any order.
    pub(super) fn key(&self) -> u64 {
        self.all().iter().map(|&hash| u64::from(hash)).sum()
    }

    fn shared(&self, other: &Self) -> f32 {
        self.all().iter().filter(|hash| other.all().contains(hash)).count() as f32
    }

    /// The share of these words that `other` has too.
    pub(super) fn found_in(&self, other: &Self) -> f32 {
        self.shared(other) / self.count.max(1) as f32
    }

    /// From 0 for no word in common to 1 for the same words.
    pub fn likeness(&self, other: &Self) -> f32 {
        2.0 * self.shared(other) / (self.count + other.count).max(1) as f32
    }
}
