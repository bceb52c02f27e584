//! The relations that sifting has found not to repair, kept over the edits that cannot change that.
//!
//! It is a fact about the axioms alone, so no mark changes it. Nor does a removal, and nor does an
//! axiom that applies nowhere in the models that showed it.

use std::sync::Arc;

use alc_logic::{Axiom, Concept, Name, NameSet, Relation, Shape, Terms};
use alc_reasoner::{Footprint, Reasoner};
use rustc_hash::FxHashMap;

#[derive(Clone, Debug)]
pub struct Cleared {
    found: Arc<Found>,
    /// How often each axiom has come since, less how often it has gone.
    balance: FxHashMap<Axiom, i32>,
}

#[derive(Debug)]
struct Found {
    sups_by_sub: FxHashMap<Name, NameSet>,
    /// At least the names in those models.
    names: NameSet,
}

impl Cleared {
    /// `footprint` is that of the whole search.
    pub(crate) fn new(relations: &[Relation], footprint: &Footprint) -> Option<Self> {
        let names = footprint.names_in_models().filter(|_| !relations.is_empty())?.clone();
        let mut sups_by_sub = FxHashMap::<_, NameSet>::default();
        relations.iter().for_each(|it| _ = sups_by_sub.entry(it.sub).or_default().insert(it.sup));
        Some(Self { found: Arc::new(Found { sups_by_sub, names }), balance: FxHashMap::default() })
    }

    /// For the reasoner that was revised from this one's.
    pub fn after(&self, revised: &Reasoner) -> Option<Self> {
        let mut next = self.clone();
        for (axiom, count) in revised.edits()? {
            *next.balance.entry(axiom.clone()).or_default() += count;
        }
        next.balance.retain(|_, count| *count != 0);
        Some(next)
    }

    /// Whether it still holds. If not, it may again once an edit is undone.
    pub(crate) fn holds(&self, terms: &Terms) -> bool {
        let mut added = self.balance.iter().filter(|(_, count)| **count > 0);
        added.all(|(axiom, _)| match *axiom {
            Axiom::SubClass(sub, _) => self.is_nowhere(terms, sub),
            Axiom::Equivalent(one, other) => {
                self.is_nowhere(terms, one) && self.is_nowhere(terms, other)
            }
            _ => false,
        })
    }

    fn is_nowhere(&self, terms: &Terms, concept: Concept) -> bool {
        match terms.shape(concept) {
            Shape::Name(name) => !self.found.names.contains(name),
            Shape::Some(_, filler) => self.is_nowhere(terms, filler),
            Shape::And(mut parts) => parts.any(|part| self.is_nowhere(terms, part)),
            _ => false,
        }
    }

    pub(crate) fn contains(&self, Relation { sub, sup }: Relation) -> bool {
        self.found.sups_by_sub.get(&sub).is_some_and(|sups| sups.contains(sup))
    }

    /// What a search that relies on it depends on.
    pub(crate) fn names(&self) -> &NameSet {
        &self.found.names
    }
}
