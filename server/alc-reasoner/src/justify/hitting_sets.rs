//! The minimal hitting sets of a growing family of sets, by Berge's algorithm.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::{Budget, Exhausted};

/// Past this many, the largest are dropped.
const MOST_OPEN: usize = 5000;

pub(super) struct HittingSets {
    /// Those that have not been taken yet, the smallest last.
    open: Vec<Vec<usize>>,
    /// For each element, the sets of the family that have it.
    holders: FxHashMap<usize, FixedBitSet>,
    count: usize,
    /// No hitting set with more elements is kept.
    largest: usize,
    pub(super) has_dropped: bool,
}

impl HittingSets {
    /// Of the empty family.
    pub(super) fn new(largest: usize) -> Self {
        let open = vec![Vec::new()];
        Self { open, holders: FxHashMap::default(), count: 0, largest, has_dropped: false }
    }

    pub(super) fn smallest(&self) -> Option<&[usize]> {
        self.open.last().map(Vec::as_slice)
    }

    /// For a hitting set that will hit all further sets too.
    pub(super) fn take_smallest(&mut self) -> Option<Vec<usize>> {
        self.open.pop()
    }

    pub(super) fn add(&mut self, set: &[usize], budget: &Budget) -> Result<(), Exhausted> {
        for &element in set {
            self.holders.entry(element).or_default().grow_and_insert(self.count);
        }
        let newest = self.count;
        self.count += 1;
        let hits = |element: &usize| self.holders[element].contains(newest);
        let (mut open, missing): (Vec<_>, Vec<_>) =
            std::mem::take(&mut self.open).into_iter().partition(|it| it.iter().any(hits));
        for smaller in missing.into_iter().rev() {
            budget.check()?;
            if smaller.len() >= self.largest || open.len() >= 4 * MOST_OPEN {
                self.has_dropped = true;
                break;
            }
            let grown = set.iter().rev().map(|&element| [&smaller[..], &[element]].concat());
            open.extend(grown.filter(|grown| self.is_minimal(grown)));
        }
        open.sort_by_key(|it| std::cmp::Reverse(it.len()));
        self.has_dropped |= open.drain(..open.len().saturating_sub(MOST_OPEN)).len() > 0;
        self.open = open;
        Ok(())
    }

    /// Whether each element is the only one to hit some set.
    fn is_minimal(&self, elements: &[usize]) -> bool {
        let holders = || elements.iter().map(|element| &self.holders[element]);
        let (mut once, mut twice) = (FixedBitSet::new(), FixedBitSet::new());
        for sets in holders() {
            twice.union_with(&(&once & sets));
            once.union_with(sets);
        }
        holders().all(|sets| !sets.is_subset(&twice))
    }
}
