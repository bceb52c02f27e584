//! The possible left sides of a single repair.

use alc_logic::{Name, NameSet};
use alc_reasoner::models::{Lit, Models};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

/// The visible names that hold somewhere in the counter-model, the most specific first.
pub(crate) struct Subs<'a> {
    pub(super) models: Models<'a>,
    pub(crate) names: Vec<Name>,
    places: FxHashMap<Name, usize>,
    /// By literal, what [`Self::beside`] its complement gave.
    clashing: FxHashMap<Lit, FixedBitSet>,
}

impl<'a> Subs<'a> {
    pub(super) fn new(models: Models<'a>, held: &NameSet) -> Self {
        let taxonomy = models.reasoner.taxonomy();
        let mut names: Vec<_> =
            held.iter().filter(|&name| taxonomy.placed().contains(name)).collect();
        names.sort_by_key(|&name| std::cmp::Reverse(taxonomy.ancestor_count(name)));
        let places = names.iter().copied().zip(0..).collect();
        Self { models, names, places, clashing: FxHashMap::default() }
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

    /// Drops the places of names that `sup` would plainly empty, or empty a subconcept of.
    pub(crate) fn drop_clashing(&mut self, sup: Name, places: &mut FixedBitSet) {
        let Models { rules, nodes, index, .. } = self.models;
        let Some(node) = self.models.named_node(rules.name(sup)).filter(|_| rules.can_clash) else {
            return;
        };
        for lit in nodes.entailed(node).filter(|&lit| !index.first_holders(!lit).is_empty()) {
            if !self.clashing.contains_key(&lit) {
                self.clashing.insert(lit, self.beside(!lit));
            }
            places.difference_with(&self.clashing[&lit]);
        }
    }

    /// Those that entail `lit`, and those above a concept that is the first to entail it.
    fn beside(&self, lit: Lit) -> FixedBitSet {
        let (models, placed) = (self.models, self.models.reasoner.taxonomy().placed());
        let mut todo: Vec<_> = models.first_entailing(lit).collect();
        let concepts =
            todo.iter().filter(|&&id| models.name_of(id).is_some_and(|it| placed.contains(it)));
        let above = concepts.flat_map(|&id| models.nodes.entailed(id));
        let mut found = self.none();
        found.extend(above.filter_map(|lit| self.place_of(lit)));
        while let Some(id) = todo.pop() {
            found.extend(models.name_of(id).and_then(|name| self.place(name)));
            todo.extend(models.index.heirs(id));
        }
        found
    }
}
