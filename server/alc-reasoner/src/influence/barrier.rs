//! Works backwards from a goal through a saturated counter-model.
//!
//! ```text
//! needed at x            so also needed
//! any literal            at x: whatever implies it
//! C₁ ⊓ … ⊓ Cₙ            at x: one part that x lacks, since the whole needs each
//! ∃r.C                   at each r-successor of x: C
//! ```
//! A relation that brings no needed literal to any individual cannot bring the goal.

use std::collections::hash_map::Entry;

use alc_logic::{Name, NameSet};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Exhausted};
use crate::graph::{NodeId, View};
use crate::reasoner::Reasoner;
use crate::rules::{Across, Lit};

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
    pub(super) suppliers: FxHashMap<Name, Vec<u32>>,
    /// What a new successor would have to hold.
    pub(super) deep: Vec<Across>,
    /// A concept can only start to bring a needed literal by reaching one of these names,
    pub(super) needed_names: NameSet,
    /// unless a needed restriction has no name in it.
    pub(super) needs_any_successor: bool,
}

struct Walk<'a, 'b> {
    positions: &'b mut Positions<'a>,
    barrier: Barrier,
    needed: FxHashSet<(u32, Lit)>,
    todo: Vec<(u32, Lit)>,
    visited: FxHashSet<(u32, NodeId)>,
    deep: FxHashMap<Lit, Vec<Across>>,
}

impl Barrier {
    pub(super) fn around(
        positions: &mut Positions<'_>,
        goal: Lit,
        preference: Preference,
        budget: &Budget,
    ) -> Result<Self, Exhausted> {
        let mut walk = Walk {
            positions,
            barrier: Self::default(),
            needed: FxHashSet::default(),
            todo: Vec::new(),
            visited: FxHashSet::default(),
            deep: FxHashMap::default(),
        };
        walk.need(0, goal);
        let mut steps = 0usize;
        while let Some((at, lit)) = walk.todo.pop() {
            if steps.is_multiple_of(64) {
                budget.check()?;
            }
            steps += 1;
            walk.follow_holders(at, lit);
            walk.follow_conjunction(at, lit, preference);
            walk.follow_edges(at, lit);
        }
        walk.barrier.deep = walk.deep.into_values().flatten().collect();
        Ok(walk.barrier)
    }
}

impl Walk<'_, '_> {
    fn need(&mut self, at: u32, lit: Lit) {
        if !self.positions.holds(at, lit) && self.needed.insert((at, lit)) {
            self.todo.push((at, lit));
        }
    }

    fn need_sources(&mut self, at: u32, lit: Lit) {
        let surroundings = self.positions.reasoner.surroundings();
        surroundings.sources(lit).iter().for_each(|&source| self.need(at, source));
    }

    fn follow_holders(&mut self, at: u32, lit: Lit) {
        let reasoner = self.positions.reasoner;
        let (atoms, index) = (&reasoner.rules.atoms, reasoner.index());
        self.barrier.needed_names.extend(atoms.as_name(lit));
        self.need_sources(at, lit);
        let mut holders = index.first_holders(lit).to_vec();
        while let Some(id) = holders.pop() {
            if !self.visited.insert((at, id)) {
                continue;
            }
            holders.extend(index.heirs(id));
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
        if rules.is_composed(lit) {
            let lacking =
                rules.atoms.parts(lit).iter().filter(|&&part| !self.positions.holds(at, part));
            let cost = |&&part: &&Lit| {
                let is_preferred =
                    rules.atoms.as_name(part).is_some() == (preference == Preference::Names);
                (
                    !is_preferred,
                    !self.needed.contains(&(at, part)),
                    reasoner.index().first_holders(part).len(),
                )
            };
            if let Some(&part) = lacking.min_by_key(cost) {
                self.need(at, part);
            }
        }
    }

    fn follow_edges(&mut self, at: u32, lit: Lit) {
        let Reasoner { rules, graph, .. } = self.positions.reasoner;
        if rules.lifted_from(lit).next().is_none() {
            return;
        }
        if let Entry::Vacant(entry) = self.deep.entry(lit) {
            let needs = entry.insert(rules.lifted_from(lit).collect());
            self.barrier.needs_any_successor |= needs.iter().any(|need| need.lit == Lit::TOP);
        }
        for edge in View::of(graph).edges(self.positions.nodes[at as usize]) {
            for need in
                rules.lifted_from(lit).filter(|need| rules.roles.includes(edge.role, need.role))
            {
                self.need(self.positions.places[&edge.target], need.lit);
            }
        }
    }
}
