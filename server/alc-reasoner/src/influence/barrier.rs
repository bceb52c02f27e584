//! Works backwards from a goal through a saturated counter-model.
//!
//! ```text
//! needed at x            so also needed
//! any literal            at x: whatever implies it
//! C₁ ⊓ … ⊓ Cₙ            at x: one part that x lacks, since the whole needs each
//! ∃r.C                   at each r-successor of x: C
//! ```
//! A relation that brings no needed literal to any individual cannot bring the goal.

use std::collections::BTreeMap;

use alc_logic::{Name, NameSet};
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::budget::{Budget, Exhausted};
use crate::graph::{Edge, NodeId, View};
use crate::reasoner::Reasoner;
use crate::rules::{Across, Lit, Lits};

/// Which part of a conjunction to follow. Either gives a barrier, and two rule out more than one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Preference {
    Restrictions,
    Names,
}

/// The individuals of a counter-model, each with its label once that is asked for.
pub(super) struct Positions<'a> {
    reasoner: &'a Reasoner,
    nodes: Vec<NodeId>,
    places: FxHashMap<NodeId, u32>,
    labels: Vec<FxHashSet<Lit>>,
}

impl<'a> Positions<'a> {
    pub(super) fn new(reasoner: &'a Reasoner, nodes: Vec<NodeId>) -> Self {
        let places = nodes.iter().copied().zip(0..).collect();
        Self { reasoner, labels: vec![FxHashSet::default(); nodes.len()], nodes, places }
    }

    /// The label is empty for an individual that no barrier reached.
    pub(super) fn labels(&self) -> impl Iterator<Item = (NodeId, &FxHashSet<Lit>)> {
        self.nodes.iter().copied().zip(&self.labels)
    }

    fn holds(&mut self, at: u32, lit: Lit) -> bool {
        let label = &mut self.labels[at as usize];
        if label.is_empty() {
            label.extend(View::of(&self.reasoner.graph).entailed(self.nodes[at as usize]));
        }
        label.contains(&lit)
    }
}

#[derive(Default)]
pub(super) struct Barrier {
    /// By name, the individuals at which it would bring a needed literal.
    pub(super) suppliers: FxHashMap<Name, SmallVec<[u32; 4]>>,
    /// What a new successor would have to hold.
    pub(super) deep: Vec<Across>,
    /// A concept can only start to bring a needed literal by reaching one of these names, unless a
    /// needed restriction has no name in it.
    pub(super) needed_names: NameSet,
    /// Whether the preference made a difference.
    pub(super) had_a_choice: bool,
}

struct Walk<'a, 'b> {
    positions: &'b mut Positions<'a>,
    barrier: Barrier,
    needed: FxHashSet<(u32, Lit)>,
    /// By individual, so that each is worked off in one go as far as cycles allow.
    todo: BTreeMap<u32, Vec<Lit>>,
    /// By node, one more than the individual for which it was last visited.
    visited_for: Vec<u32>,
    holders: Vec<NodeId>,
    lifted: FixedBitSet,
}

impl Barrier {
    pub(super) fn around(
        positions: &mut Positions<'_>,
        goal: Lit,
        preference: Preference,
        budget: &Budget,
    ) -> Result<Self, Exhausted> {
        let Reasoner { rules, graph, .. } = positions.reasoner;
        let mut walk = Walk {
            positions,
            barrier: Self::default(),
            needed: FxHashSet::default(),
            todo: BTreeMap::new(),
            visited_for: vec![0; graph.end()],
            holders: Vec::new(),
            lifted: FixedBitSet::with_capacity(rules.atoms.lit_count()),
        };
        walk.need(0, goal);
        while let Some((at, lits)) = walk.todo.pop_first() {
            let edges = View::of(graph).essential_edges(walk.positions.nodes[at as usize], rules);
            for (step, lit) in lits.into_iter().enumerate() {
                if step.is_multiple_of(64) {
                    budget.check()?;
                }
                walk.follow_holders(at, lit);
                walk.follow_conjunction(at, lit, preference);
                walk.follow_edges(lit, &edges);
            }
        }
        Ok(walk.barrier)
    }
}

impl Walk<'_, '_> {
    fn need(&mut self, at: u32, lit: Lit) {
        if !self.positions.holds(at, lit) && self.needed.insert((at, lit)) {
            self.todo.entry(at).or_default().push(lit);
        }
    }

    fn need_sources(&mut self, at: u32, lit: Lit) {
        let surroundings = self.positions.reasoner.surroundings();
        surroundings.sources(lit).iter().for_each(|&source| self.need(at, source));
    }

    fn follow_holders(&mut self, at: u32, lit: Lit) {
        let reasoner = self.positions.reasoner;
        let (atoms, index) = (&reasoner.rules.atoms, reasoner.index());
        self.barrier.needed_names.extend(atoms.names_giving(lit));
        self.need_sources(at, lit);
        self.holders.extend(index.first_holders(lit));
        while let Some(id) = self.holders.pop() {
            if std::mem::replace(&mut self.visited_for[id.index()], at + 1) == at + 1 {
                continue;
            }
            self.holders.extend(index.heirs(id));
            let root = reasoner.graph.node(id).root;
            if let Some(name) = atoms.as_name(root) {
                self.barrier.suppliers.entry(name).or_default().push(at);
                self.need_sources(at, root);
            } else if reasoner.rules.is_trigger(root) {
                self.need(at, root);
            }
        }
    }

    fn follow_conjunction(&mut self, at: u32, lit: Lit, preference: Preference) {
        let reasoner = self.positions.reasoner;
        let rules = &reasoner.rules;
        if !rules.is_composed(lit) {
            return;
        }
        let parts = rules.atoms.parts(lit).iter().copied();
        let lacking: Lits = parts.filter(|&part| !self.positions.holds(at, part)).collect();
        // A part that would itself bring a needed literal bars the way already.
        let is_barred = |&part: &Lit| {
            reasoner.graph.find(&[part]).is_some_and(|id| self.visited_for[id.index()] == at + 1)
        };
        if lacking.iter().filter(|&&part| rules.atoms.as_name(part).is_some()).any(is_barred) {
            return;
        }
        let is_preferred =
            |part| rules.atoms.as_name(part).is_some() == (preference == Preference::Names);
        self.barrier.had_a_choice |=
            lacking.iter().any(|&part| is_preferred(part) != is_preferred(lacking[0]));
        let cost = |&part: &Lit| {
            (
                !is_preferred(part),
                !self.needed.contains(&(at, part)),
                reasoner.index().first_holders(part).len(),
            )
        };
        if let Some(part) = lacking.iter().copied().min_by_key(cost) {
            self.need(at, part);
        }
    }

    fn follow_edges(&mut self, lit: Lit, edges: &[Edge]) {
        let rules = &self.positions.reasoner.rules;
        if !self.lifted.put(lit.index()) {
            self.barrier.deep.extend(rules.exists_premises(lit));
        }
        for need in rules.exists_premises(lit) {
            for edge in edges.iter().filter(|edge| rules.roles.includes(edge.role, need.role)) {
                self.need(self.positions.places[&edge.target], need.lit);
            }
        }
    }
}
