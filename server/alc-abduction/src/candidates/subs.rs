//! The possible left sides of a single repair.

use std::cmp::Reverse;
use std::rc::Rc;

use alc_logic::{Name, NameSet};
use alc_reasoner::models::{Lit, Models};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::downward::Downward;

/// The visible names that hold somewhere in the counter-model, the most specific first.
pub(crate) struct Subs<'a> {
    pub(super) models: Models<'a>,
    pub(crate) names: Vec<Name>,
    places: FxHashMap<Name, usize>,
    /// By literal, what [`Self::beside`] its complement gave.
    pub(super) clashing: FxHashMap<Lit, FixedBitSet>,
    barred: Downward,
    /// Those that clash only in one of their subconcepts.
    pub(crate) clashing_below: NameSet,
}

impl<'a> Subs<'a> {
    pub(super) fn new(models: Models<'a>, held: &NameSet) -> Self {
        let taxonomy = models.reasoner.taxonomy();
        let mut names: Vec<_> =
            held.iter().filter(|&name| taxonomy.placed().contains(name)).collect();
        names.sort_by_key(|&name| Reverse(taxonomy.ancestor_count(name)));
        let places = names.iter().copied().zip(0..).collect();
        let (barred, (clashing, clashing_below)) = (Downward::new(names.len()), Default::default());
        Self { models, names, places, clashing, barred, clashing_below }
    }

    pub(crate) fn place(&self, name: Name) -> Option<usize> {
        self.places.get(&name).copied()
    }

    pub(super) fn place_of(&self, lit: Lit) -> Option<usize> {
        self.place(self.models.rules.atoms.as_name(lit)?)
    }

    pub(crate) fn none(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.names.len())
    }

    pub(crate) fn places_of(&self, names: impl IntoIterator<Item = Name>) -> FixedBitSet {
        let mut places = self.none();
        places.extend(names.into_iter().filter_map(|name| self.place(name)));
        places
    }

    pub(super) fn names_at(&self, places: &FixedBitSet) -> Vec<Name> {
        places.ones().map(|place| self.names[place]).collect()
    }

    /// The places of the names that `sup` would be merged with, or would plainly empty a subconcept of.
    pub(crate) fn barred(&mut self, sup: Name) -> &FixedBitSet {
        let taxonomy = self.models.reasoner.taxonomy();
        let mut todo: SmallVec<[_; 16]> = smallvec![sup];
        while let Some(&name) = todo.last() {
            let waiting = todo.len();
            if !self.barred.has(name) {
                todo.extend(taxonomy.parent_groups(name).filter(|&it| !self.barred.has(it)));
                if todo.len() > waiting {
                    continue;
                }
                self.bar(name);
            }
            todo.pop();
        }
        self.barred.get(sup)
    }

    /// After its parents.
    fn bar(&mut self, sup: Name) {
        let models @ Models { rules, index, .. } = self.models;
        let taxonomy = models.reasoner.taxonomy();
        let mut barred = self.barred.union(taxonomy.parent_groups(sup));
        for place in taxonomy.equivalents(sup).chain([sup]).filter_map(|it| self.place(it)) {
            Rc::make_mut(&mut barred).insert(place);
        }
        let own = models.named_node(rules.name(sup)).filter(|_| rules.can_clash);
        for lit in own.into_iter().flat_map(|node| models.entailed_beyond_parents(node)) {
            if !index.first_holders(!lit).is_empty() {
                let clashing = self.clashing_with(lit);
                if !clashing.is_subset(&barred) {
                    Rc::make_mut(&mut barred).union_with(clashing);
                }
            }
        }
        self.barred.set(sup, barred);
    }

    pub(super) fn clashing_with(&mut self, lit: Lit) -> &FixedBitSet {
        if !self.clashing.contains_key(&lit) {
            let beside = self.beside(!lit);
            self.clashing.insert(lit, beside);
        }
        &self.clashing[&lit]
    }

    /// Those that entail `lit`, and those above a concept that is the first to entail it.
    fn beside(&mut self, lit: Lit) -> FixedBitSet {
        let (models, placed) = (self.models, self.models.reasoner.taxonomy().placed());
        let mut found = self.none();
        let nodes = self.names.iter().map(|&name| models.named_node(models.rules.name(name)));
        for (place, node) in nodes.enumerate() {
            found.set(place, node.is_some_and(|id| models.nodes.entails(id, lit)));
        }
        let is_concept = |&id: &_| models.name_of(id).is_some_and(|it| placed.contains(it));
        let concepts = models.first_entailing(lit).filter(is_concept);
        for above in concepts.flat_map(|id| models.nodes.entailed(id)) {
            if let Some(place) = self.place_of(above).filter(|&place| !found.put(place)) {
                self.clashing_below.insert(self.names[place]);
            }
        }
        found
    }
}
