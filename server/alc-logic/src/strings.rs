//! A string interner in three flat allocations, so that cloning it is a few copies.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Debug, Default)]
pub(crate) struct Strings {
    text: String,
    ends: Vec<u32>,
    /// Each id beside its hash, which spares the table from reading the text when it grows.
    ids: HashTable<(u32, u32)>,
}

impl Strings {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, id: u32) -> &str {
        let start = id.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.text[start as usize..self.ends[id as usize] as usize]
    }

    pub(crate) fn find(&self, text: &str) -> Option<u32> {
        self.find_hashed(text, hash(text))
    }

    pub(crate) fn intern(&mut self, text: &str) -> u32 {
        let hash = hash(text);
        self.find_hashed(text, hash).unwrap_or_else(|| {
            let id = self.ends.len() as u32;
            self.text.push_str(text);
            self.ends.push(self.text.len() as u32);
            self.ids.insert_unique(widen(hash), (id, hash), |&(_, hash)| widen(hash));
            id
        })
    }

    pub(crate) fn extends(&self, earlier: &Self) -> bool {
        self.ends.starts_with(&earlier.ends) && self.text.starts_with(&earlier.text)
    }

    fn find_hashed(&self, text: &str, hash: u32) -> Option<u32> {
        let found =
            self.ids.find(widen(hash), |&(id, known)| known == hash && self.get(id) == text);
        found.map(|&(id, _)| id)
    }
}

fn hash(text: &str) -> u32 {
    FxBuildHasher.hash_one(text) as u32
}

/// The table reads both the lowest and the highest bits.
pub(crate) fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
