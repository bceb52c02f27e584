//! The graph read backwards: who holds a literal, and who depends on a node.

use std::sync::{Arc, Mutex, PoisonError};

use alc_logic::Grouped;
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::{Detour, Graph, NodeId, State};
use crate::rules::{Lit, Rules};

#[derive(Debug)]
pub struct Index {
    remembered_bits: usize,
    nodes: usize,
    holders: Grouped<NodeId>,
    heirs: Grouped<NodeId>,
    predecessors: Grouped<NodeId>,
    /// By literal and by node, those that have it as a [`Detour`].
    triers: Grouped<NodeId>,
    consulters: Grouped<NodeId>,
    /// Those that have read a node that was given up, and so may rest on anything.
    unaccounted: Vec<NodeId>,
    reaching: Mutex<FxHashMap<Lit, Arc<FixedBitSet>>>,
}

impl Index {
    pub(crate) fn new(graph: &Graph, rules: &Rules) -> Self {
        let nodes = graph.end();
        let facts = |id| graph.contents(id).facts.all.iter().map(move |lit| (lit.index(), id));
        let edges = |id| graph.contents(id).edges.iter().map(move |edge| (edge.target.index(), id));
        let bases = |id| graph.node(id).base().map(|base| (base.index(), id));
        let detours = graph.detours.iter();
        let tried = detours.clone().filter_map(|&(id, detour)| match detour {
            Detour::Name(lit) => Some((lit.index(), id)),
            Detour::Node(_) => None,
        });
        let consulted = detours.filter_map(|&(id, detour)| match detour {
            Detour::Name(_) => None,
            Detour::Node(other) => Some((other, id)),
        });
        let given_up =
            consulted.clone().filter(|&(other, _)| graph.node(other).state == State::Open);
        Self {
            triers: Grouped::new(rules.atoms.lit_count(), tried),
            unaccounted: given_up.map(|(_, id)| id).collect(),
            consulters: Grouped::new(nodes, consulted.map(|(other, id)| (other.index(), id))),
            remembered_bits: rules.thresholds.remembered_bits,
            nodes,
            holders: Grouped::new(rules.atoms.lit_count(), graph.ids().flat_map(facts)),
            heirs: Grouped::new(nodes, graph.ids().filter_map(bases)),
            predecessors: Grouped::new(nodes, graph.ids().flat_map(edges)),
            reaching: Mutex::default(),
        }
    }

    /// The nodes that hold `lit` and whose bases do not, in order.
    #[inline]
    pub fn first_holders(&self, lit: Lit) -> &[NodeId] {
        self.holders.get(lit.index())
    }

    /// The nodes whose base is `id`.
    #[inline]
    pub fn heirs(&self, id: NodeId) -> &[NodeId] {
        self.heirs.get(id.index())
    }

    /// The `seeds` and every node that depends on one.
    pub(crate) fn dependants(&self, seeds: impl IntoIterator<Item = NodeId>) -> FixedBitSet {
        self.closure(seeds, &Grouped::default())
    }

    /// The nodes for which an axiom about `lit` can change what is entailed, if it comes or goes.
    pub(crate) fn resting_on(&self, lit: Lit) -> FixedBitSet {
        let seeds = self.first_holders(lit).iter().chain(self.triers.get(lit.index()));
        self.closure(seeds.chain(&self.unaccounted).copied(), &self.consulters)
    }

    fn closure(
        &self,
        seeds: impl IntoIterator<Item = NodeId>,
        further: &Grouped<NodeId>,
    ) -> FixedBitSet {
        let mut found = FixedBitSet::with_capacity(self.nodes);
        let mut todo: Vec<_> = seeds.into_iter().filter(|id| !found.put(id.index())).collect();
        while let Some(id) = todo.pop() {
            let users = self.heirs(id).iter().chain(self.predecessors.get(id.index()));
            let users = users.chain(further.get(id.index()));
            todo.extend(users.filter(|user| !found.put(user.index())));
        }
        found
    }

    /// The nodes in whose model `lit` holds somewhere: the ones that a new rule for it can change.
    pub fn reaching(&self, lit: Lit) -> Arc<FixedBitSet> {
        let remembered = || self.reaching.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = remembered().get(&lit) {
            return Arc::clone(known);
        }
        let found = Arc::new(self.dependants(self.first_holders(lit).iter().copied()));
        let mut remembered = remembered();
        if remembered.len() * self.nodes > self.remembered_bits {
            remembered.clear();
        }
        remembered.insert(lit, Arc::clone(&found));
        found
    }
}
