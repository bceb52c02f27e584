//! Works backwards from a goal through an EL counter-model.
//!
//! A needed conjunction needs one part that the individual lacks, and a needed `∃r.C` needs `C` at
//! each of its `r`-successors. A relation that brings no needed literal to any individual cannot
//! bring the goal.

use std::collections::BTreeMap;

use alc_logic::Name;
use alc_reasoner::models::{Across, Backward, Edge, Lit, Models, NodeId};
use alc_reasoner::{Exhausted, Session};
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// Which part of a conjunction to follow. Either gives a barrier, and two rule out more than one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Preference {
    Restrictions,
    Names,
}

/// The individuals of a counter-model.
pub(super) struct Positions<'a> {
    models: Models<'a>,
    pub(super) nodes: Vec<NodeId>,
    places: FxHashMap<NodeId, u32>,
    /// Empty for an individual that no barrier has reached.
    pub(super) labels: Vec<FxHashSet<Lit>>,
}

impl<'a> Positions<'a> {
    pub(super) fn new(models: Models<'a>, nodes: Vec<NodeId>) -> Self {
        let places = nodes.iter().copied().zip(0..).collect();
        Self { models, labels: vec![FxHashSet::default(); nodes.len()], nodes, places }
    }

    fn holds(&mut self, at: u32, lit: Lit) -> bool {
        let label = &mut self.labels[at as usize];
        if label.is_empty() {
            label.extend(self.models.nodes.entailed(self.nodes[at as usize]));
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
    /// Whether the preference made a difference.
    pub(super) had_a_choice: bool,
}

struct Walk<'a, 'b> {
    positions: &'b mut Positions<'a>,
    preference: Preference,
    barrier: Barrier,
    needed: FxHashSet<(u32, Lit)>,
    /// By individual, so that each is worked off in one go as far as cycles allow.
    todo: BTreeMap<u32, Vec<Lit>>,
    /// By node, one more than the individual for which it was last entered.
    entered_for: Vec<u32>,
    /// The individual under work, and its edges.
    at: u32,
    edges: SmallVec<[Edge; 3]>,
    /// Whether the literal under work was needed at no individual before.
    is_new: bool,
}

impl Barrier {
    pub(super) fn around(
        positions: &mut Positions<'_>,
        goal: Lit,
        preference: Preference,
        session: &mut Session<'_>,
    ) -> Result<Self, Exhausted> {
        let (models @ Models { rules, .. }, mut steps) = (positions.models, 0);
        let mut seen = FixedBitSet::with_capacity(rules.atoms.lit_count());
        let (barrier, needed, todo, at, edges, is_new) = Default::default();
        let entered_for = vec![0; models.node_count()];
        let mut walk =
            Walk { positions, preference, barrier, needed, todo, entered_for, at, edges, is_new };
        walk.need(goal);
        while let Some((at, lits)) = walk.todo.pop_first() {
            walk.at = at;
            walk.edges = models.nodes.essential_edges(walk.positions.nodes[at as usize], rules);
            for lit in lits {
                session.budget().poll(&mut steps)?;
                walk.is_new = !seen.put(lit.index());
                // A concept can only start to bring `lit` by reaching one of these.
                session.footprint.watched.extend(rules.atoms.names_giving(lit));
                models.regress(lit, &mut walk);
            }
        }
        session.footprint.read.extend(walk.barrier.suppliers.keys().copied());
        session.footprint.is_unbounded |= walk.barrier.deep.iter().any(|it| it.lit == Lit::TOP);
        Ok(walk.barrier)
    }
}

impl Walk<'_, '_> {
    fn need_at(&mut self, at: u32, lit: Lit) {
        if !self.positions.holds(at, lit) && self.needed.insert((at, lit)) {
            self.todo.entry(at).or_default().push(lit);
        }
    }
}

impl Backward for Walk<'_, '_> {
    fn need(&mut self, lit: Lit) {
        self.need_at(self.at, lit);
    }

    fn need_part(&mut self, whole: Lit) {
        let (models @ Models { rules, index, .. }, at) = (self.positions.models, self.at);
        let parts = rules.atoms.parts(whole).iter().copied();
        let lacking: SmallVec<[_; 4]> = parts.filter(|&it| !self.positions.holds(at, it)).collect();
        // A part that would itself bring a needed literal bars the way already.
        let mut nodes = lacking.iter().filter_map(|&part| models.named_node(part));
        if nodes.any(|id| self.entered_for[id.index()] == at + 1) {
            return;
        }
        let is_preferred =
            |part| rules.atoms.as_name(part).is_some() == (self.preference == Preference::Names);
        self.barrier.had_a_choice |=
            lacking.iter().any(|&part| is_preferred(part) != is_preferred(lacking[0]));
        let cost = |&it: &Lit| {
            (!is_preferred(it), !self.needed.contains(&(at, it)), index.first_holders(it).len())
        };
        if let Some(part) = lacking.iter().copied().min_by_key(cost) {
            self.need(part);
        }
    }

    fn need_successor(&mut self, successor: Across) {
        self.barrier.deep.extend(self.is_new.then_some(successor));
        for place in 0..self.edges.len() {
            let Edge { role, target, .. } = self.edges[place];
            if self.positions.models.rules.roles.includes(role, successor.role) {
                self.need_at(self.positions.places[&target], successor.lit);
            }
        }
    }

    fn enter(&mut self, id: NodeId, name: Option<Name>) -> bool {
        let is_new =
            std::mem::replace(&mut self.entered_for[id.index()], self.at + 1) != self.at + 1;
        if is_new && let Some(name) = name {
            self.barrier.suppliers.entry(name).or_default().push(self.at);
        }
        is_new
    }
}
