//! What an envelope knows of the nodes that one position stands for.

use std::hash::Hash;
use std::sync::Arc;

use alc_logic::Role;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::rules::{Lit, Restriction};

/// One bit for each of the hypotheses that are followed side by side.
pub(super) type Worlds = u64;

pub(super) const EVERY_WORLD: Worlds = Worlds::MAX;

/// A set whose members each hold in some worlds, and keep their places.
#[derive(Clone)]
pub(super) struct Facts<T>(IndexMap<T, Held, FxBuildHasher>);

#[derive(Clone, Copy, Default)]
struct Held {
    worlds: Worlds,
    /// Those to which the rules have yet to be applied.
    due: Worlds,
}

impl<T> Default for Facts<T> {
    fn default() -> Self {
        Self(IndexMap::default())
    }
}

impl<T: Copy + Eq + Hash> Facts<T> {
    /// Returns its place if that makes it due.
    #[inline]
    pub(super) fn add(&mut self, fact: T, worlds: Worlds) -> Option<usize> {
        let entry = self.0.entry(fact);
        let (place, held) = (entry.index(), entry.or_default());
        let (new, was_due) = (worlds & !held.worlds, held.due != 0);
        held.worlds |= new;
        held.due |= new;
        (new != 0 && !was_due).then_some(place)
    }

    /// The fact, the worlds in which it was due, and whether those are its first.
    #[inline]
    pub(super) fn take_due(&mut self, place: usize) -> (T, Worlds, bool) {
        let (&fact, held) = self.0.get_index_mut(place).expect("facts keep their places");
        let due = std::mem::take(&mut held.due);
        (fact, due, due == held.worlds)
    }

    /// For a fact that is dealt with at once. Returns the worlds in which it is new.
    #[inline]
    pub(super) fn insert(&mut self, fact: T, worlds: Worlds) -> Worlds {
        self.add(fact, worlds).map_or(0, |place| self.take_due(place).1)
    }

    #[inline]
    pub(super) fn worlds(&self, fact: T) -> Worlds {
        self.0.get(&fact).map_or(0, |held| held.worlds)
    }

    #[inline]
    pub(super) fn at(&self, place: usize) -> (T, Worlds) {
        let (&fact, held) = self.0.get_index(place).expect("facts keep their places");
        (fact, held.worlds)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (T, Worlds)> + Clone + '_ {
        self.0.iter().map(|(&fact, held)| (fact, held.worlds))
    }
}

/// What the far end of an edge is to the near one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kin {
    Child,
    Parent,
    /// An individual, a node that leads to one, or the node itself.
    Other,
}

impl Kin {
    pub(super) fn turned(self) -> Self {
        match self {
            Self::Child => Self::Parent,
            Self::Parent => Self::Child,
            Self::Other => Self::Other,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct End {
    pub(super) to: usize,
    pub(super) kin: Kin,
}

/// The edges of a position over one role. Both ends have an edge, each in its own direction.
#[derive(Clone)]
pub(super) struct Bundle {
    pub(super) role: Role,
    pub(super) ends: Facts<End>,
    /// What each end gets.
    pub(super) sent: Facts<Lit>,
}

/// A `≤` that a position holds.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub(super) bound: Restriction,
    /// In the label.
    pub(super) place: usize,
    /// How many edges it has counted, in all worlds together.
    pub(super) counted: u32,
}

#[derive(Clone, Default)]
pub(super) struct Position {
    pub(super) label: Facts<Lit>,
    /// Places in the label, by [`Traits`](crate::rules::Traits).
    pub(super) senders: Vec<usize>,
    pub(super) watchers: Vec<usize>,
    pub(super) bounds: Vec<Limit>,
    pub(super) bundles: Vec<Bundle>,
    /// The worlds in which it may hold anything.
    pub(super) wild: Worlds,
    /// The `≥` that it was made for.
    pub(super) seed: Option<Restriction>,
    /// What each of its nodes starts with.
    pub(super) first: Lit,
    /// What that implies without a choice, once a disjunction has asked.
    pub(super) told: Option<Arc<FxHashSet<Lit>>>,
    /// The worlds whose left side it holds, and those that have been given their right side.
    pub(super) assumed_of: Worlds,
    pub(super) assumed: Worlds,
}

impl Position {
    pub(super) fn edges(&self) -> impl Iterator<Item = (Role, End, Worlds)> + '_ {
        self.bundles
            .iter()
            .flat_map(|it| it.ends.iter().map(|(end, worlds)| (it.role, end, worlds)))
    }
}
