//! What a search on EL models has ruled out, kept over later edits.
//!
//! That `P ⊑ N` does not repair is a fact about the axioms alone, so no mark changes it, and no
//! removal. A new axiom about X changes it only if N can bring X into the model. So the next search
//! tries the earlier repairs, and only those right sides that an edit has *reopened*.

use std::sync::Arc;

use alc_logic::{Axiom, Name, NameSet, Relation, Terms};
use alc_reasoner::models::{Lit, NodeId};
use alc_reasoner::{Budget, Exhausted, Footprint, Reasoner};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::downward::Downward;
use super::subs::Subs;
use super::suppliers::suppliers;
use crate::expert::Expert;

/// So many reopened right sides cost less than any barrier.
const FEW: usize = 16;

#[derive(Clone, Debug)]
pub struct Cleared {
    exceptions: Arc<Exceptions>,
    /// How often each axiom has come since, less how often it has gone.
    balance: FxHashMap<Axiom, i32>,
    /// The names whose models may have changed since.
    touched: NameSet,
}

/// The pairs that were not ruled out, but for those that merge their sides.
#[derive(Debug)]
pub(super) struct Exceptions {
    /// Left sides that repair with a right side, and so with all below it.
    pub(super) repairing: Vec<(Name, Vec<Name>)>,
    /// Left sides that were not tried with what entails a literal.
    pub(super) clashing: Vec<(Lit, Vec<Name>)>,
    /// Left sides that were not tried at all.
    pub(super) kept: Vec<Name>,
    /// How many right sides a search from nothing looks at.
    pub(super) breadth: usize,
}

/// The candidates of a search that takes over.
pub(super) struct Remembered {
    /// By right side, the places that are tried first.
    likely: FxHashMap<Name, FixedBitSet>,
    reopened: NameSet,
    /// Once those have been tried: the places that no longer repair, and all that lies below where.
    lost: Option<(FixedBitSet, NameSet)>,
    /// Without, the earlier search is as good as this one, and still holds when a removal is undone.
    pub(super) has_additions: bool,
}

impl Cleared {
    pub(super) fn new(exceptions: Exceptions) -> Self {
        let (balance, touched) = Default::default();
        Self { exceptions: Arc::new(exceptions), balance, touched }
    }

    /// For the reasoner that was revised from this one's.
    pub fn after(&self, revised: &Reasoner) -> Option<Self> {
        let (mut next, (edits, touched)) = (self.clone(), revised.edits()?);
        for (axiom, count) in edits {
            *next.balance.entry(axiom.clone()).or_default() += count;
        }
        next.balance.retain(|_, count| *count != 0);
        next.touched.union_with(touched);
        if next.balance.is_empty() {
            next.touched = NameSet::default();
        }
        Some(next)
    }

    pub(super) fn breadth(&self) -> usize {
        self.exceptions.breadth
    }

    /// `None` if a search does better without it. `root` is the counter-model of `goal`.
    pub(super) fn recall(
        &self,
        subs: &mut Subs<'_>,
        (goal, root): (Relation, NodeId),
        expert: &Expert,
        budget: &Budget,
    ) -> Result<Option<Remembered>, Exhausted> {
        let Exceptions { repairing, clashing, kept, breadth } = &*self.exceptions;
        let still_clashes = |(lit, names): &(Lit, Vec<Name>)| {
            subs.places_of(names.iter().copied()).is_subset(subs.clashing_with(*lit))
        };
        if !(kept.iter().all(|&it| expert.marks().keep.contains(it))
            && clashing.iter().all(still_clashes))
        {
            return Ok(None);
        }
        let reopened = self.reopened(root, expert, budget)?;
        let Some(reopened) = reopened.filter(|it| it.len() <= FEW.max(breadth / 2)) else {
            return Ok(None);
        };
        let places =
            |(sup, names): &(Name, Vec<Name>)| (*sup, subs.places_of(names.iter().copied()));
        let mut likely: FxHashMap<_, _> = repairing.iter().map(places).collect();
        for asked in expert.merges_asked_for(goal) {
            likely.entry(asked.sup).or_insert_with(|| subs.none()).extend(subs.place(asked.sub));
        }
        let has_additions = self.added().next().is_some();
        Ok(Some(Remembered { likely, reopened, lost: None, has_additions }))
    }

    fn added(&self) -> impl Iterator<Item = &Axiom> {
        self.balance.iter().filter(|(_, count)| **count > 0).map(|(axiom, _)| axiom)
    }

    /// The right sides that have changed, or with which a new axiom can apply. `None` for all.
    fn reopened(
        &self,
        root: NodeId,
        expert: &Expert,
        budget: &Budget,
    ) -> Result<Option<NameSet>, Exhausted> {
        let (models, mut nodes) = (expert.reasoner().models(), FixedBitSet::new());
        for axiom in self.added() {
            let Some(name) = subject(axiom, &models.reasoner.ontology().terms) else {
                return Ok(None);
            };
            nodes.union_with(&models.index.reaching(models.rules.name(name)));
        }
        if nodes.contains(root.index()) {
            return Ok(None);
        }
        let mut sups = self.touched.clone();
        if !nodes.is_clear() {
            let unused = &mut Footprint::default();
            sups.union_with(&suppliers(models, models.roots(&nodes), unused, budget)?);
            sups.union_with(expert.non_el_names(budget)?);
        }
        Ok(Some(sups))
    }
}

/// A name that holds wherever `axiom` makes a difference.
fn subject(axiom: &Axiom, terms: &Terms) -> Option<Name> {
    match *axiom {
        Axiom::SubClass(one, other) | Axiom::Equivalent(one, other) => {
            terms.as_name(one).or_else(|| terms.as_name(other))
        }
        _ => None,
    }
}

impl Remembered {
    pub(super) fn likely_sups(&self) -> NameSet {
        self.likely.keys().copied().collect()
    }

    /// Gives the right sides from now on. `settled` has what the likely ones came to.
    pub(super) fn turn_to_reopened(&mut self, subs: &mut Subs<'_>, settled: &Downward) -> NameSet {
        let (mut lost, mut below) = (subs.none(), NameSet::default());
        for (&sup, places) in &mut self.likely {
            places.difference_with(settled.get(sup));
            places.difference_with(subs.barred(sup));
            if !places.is_clear() {
                lost.union_with(places);
                below.extend(subs.models.reasoner.taxonomy().descendants(sup));
            }
        }
        let mut sups = below.clone();
        sups.union_with(&self.reopened);
        self.lost = Some((lost, below));
        sups
    }

    /// Keeps those of the `places` that are due with `sup`.
    pub(super) fn keep_due(&self, sup: Name, places: &mut FixedBitSet) {
        let due = match &self.lost {
            None => self.likely.get(&sup),
            Some(_) if self.reopened.contains(sup) => return,
            Some((lost, below)) => Some(lost).filter(|_| below.contains(sup)),
        };
        match due {
            Some(due) => places.intersect_with(due),
            None => places.clear(),
        }
    }
}
