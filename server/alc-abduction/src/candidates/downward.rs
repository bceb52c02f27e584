//! By right side, a set of left sides that only grows down the hierarchy.

use std::rc::Rc;

use alc_logic::Name;
use alc_reasoner::Taxonomy;
use fixedbitset::FixedBitSet;

/// Most concepts add nothing to a parent's set, and share it.
pub(crate) struct Downward {
    sets: Vec<Option<Rc<FixedBitSet>>>,
    empty: Rc<FixedBitSet>,
}

impl Downward {
    pub(crate) fn new(places: usize) -> Self {
        Self { sets: Vec::new(), empty: Rc::new(FixedBitSet::with_capacity(places)) }
    }

    fn known(&self, sup: Name) -> Option<&Rc<FixedBitSet>> {
        self.sets.get(sup.index())?.as_ref()
    }

    pub(crate) fn has(&self, sup: Name) -> bool {
        self.known(sup).is_some()
    }

    pub(crate) fn get(&self, sup: Name) -> &FixedBitSet {
        self.known(sup).unwrap_or(&self.empty)
    }

    pub(crate) fn set(&mut self, sup: Name, places: Rc<FixedBitSet>) {
        if self.sets.len() <= sup.index() {
            self.sets.resize(sup.index() + 1, None);
        }
        self.sets[sup.index()] = Some(places);
    }

    /// Takes over what the superconcepts of `sup` have by now.
    pub(crate) fn inherit(&mut self, taxonomy: &Taxonomy, sup: Name) -> &FixedBitSet {
        let above = taxonomy.parents(sup).iter().copied().chain(taxonomy.equivalents(sup));
        self.set(sup, self.union(above.chain([sup])));
        self.get(sup)
    }

    pub(crate) fn union(&self, sups: impl Iterator<Item = Name>) -> Rc<FixedBitSet> {
        let mut sets = sups.filter_map(|sup| self.known(sup));
        let mut all = Rc::clone(sets.next().unwrap_or(&self.empty));
        for other in sets {
            if Rc::ptr_eq(&all, other) || other.is_subset(&all) {
                continue;
            } else if all.is_subset(other) {
                all = Rc::clone(other);
            } else {
                Rc::make_mut(&mut all).union_with(other);
            }
        }
        all
    }
}
