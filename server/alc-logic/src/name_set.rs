//! Sets of names.

use fixedbitset::FixedBitSet;

use crate::Name;

/// A set of names that grows as needed.
#[derive(Clone, Debug, Default)]
pub struct NameSet(FixedBitSet);

impl NameSet {
    /// Returns whether `name` is new.
    #[inline]
    pub fn insert(&mut self, name: Name) -> bool {
        if name.index() >= self.0.len() {
            self.0.grow((name.index() + 1).next_power_of_two());
        }
        !self.0.put(name.index())
    }

    pub fn remove(&mut self, name: Name) {
        if self.contains(name) {
            self.0.remove(name.index());
        }
    }

    #[inline]
    pub fn contains(&self, name: Name) -> bool {
        self.0.contains(name.index())
    }

    pub fn iter(&self) -> impl Iterator<Item = Name> + '_ {
        self.0.ones().map(Name::from_index)
    }

    pub fn len(&self) -> usize {
        self.0.count_ones(..)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    pub fn intersect_with(&mut self, other: &Self) {
        self.0.intersect_with(&other.0);
    }

    pub fn union_with(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.0.is_disjoint(&other.0)
    }
}

impl PartialEq for NameSet {
    fn eq(&self, other: &Self) -> bool {
        self.0.symmetric_difference_count(&other.0) == 0
    }
}

impl Eq for NameSet {}

impl Extend<Name> for NameSet {
    fn extend<I: IntoIterator<Item = Name>>(&mut self, names: I) {
        for name in names {
            self.insert(name);
        }
    }
}

impl FromIterator<Name> for NameSet {
    fn from_iter<I: IntoIterator<Item = Name>>(names: I) -> Self {
        let mut set = Self::default();
        set.extend(names);
        set
    }
}
