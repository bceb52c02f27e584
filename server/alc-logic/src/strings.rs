//! A string interner in a few flat allocations, so that cloning it is a few copies.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// Each kind has strings of its own.
#[derive(Clone, Debug)]
pub struct Strings<Kind> {
    text: String,
    ends: Vec<u32>,
    kinds: Vec<Kind>,
    /// Each id beside its hash, which spares the table from reading the text when it grows.
    ids: HashTable<(u32, u32)>,
}

impl<Kind> Default for Strings<Kind> {
    fn default() -> Self {
        Self { text: String::new(), ends: Vec::new(), kinds: Vec::new(), ids: HashTable::new() }
    }
}

impl<Kind: Copy + Eq> Strings<Kind> {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, id: usize) -> &str {
        let start = id.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[id] as usize]
    }

    pub(crate) fn kind(&self, id: usize) -> Kind {
        self.kinds[id]
    }

    pub fn find(&self, kind: Kind, text: &str) -> Option<usize> {
        self.find_hashed(kind, text, hash(text))
    }

    pub fn intern(&mut self, kind: Kind, text: &str) -> usize {
        let hash = hash(text);
        self.find_hashed(kind, text, hash).unwrap_or_else(|| {
            let id = self.ends.len();
            self.text.push_str(text);
            self.ends.push(self.text.len() as u32);
            self.kinds.push(kind);
            self.ids.insert_unique(widen(hash), (id as u32, hash), |&(_, hash)| widen(hash));
            id
        })
    }

    pub(crate) fn extends(&self, earlier: &Self) -> bool {
        self.ends.starts_with(&earlier.ends)
            && self.kinds.starts_with(&earlier.kinds)
            && self.text.starts_with(&earlier.text)
    }

    fn find_hashed(&self, kind: Kind, text: &str, hash: u32) -> Option<usize> {
        let is_same = |id: usize| self.get(id) == text && self.kinds[id] == kind;
        let found =
            self.ids.find(widen(hash), |&(id, known)| known == hash && is_same(id as usize));
        found.map(|&(id, _)| id as usize)
    }
}

#[inline]
fn hash(text: &str) -> u32 {
    FxBuildHasher.hash_one(text) as u32
}

/// The table reads both the lowest and the highest bits.
#[inline]
pub(crate) fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
