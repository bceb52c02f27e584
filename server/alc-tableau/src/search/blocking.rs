//! Anywhere blocking: a child needs no children of its own if an earlier one can be copied in its place.
//!
//! That takes the same label, and parents that make no difference to it. A parent matters only to
//! the `≥` that it serves and the `≤` that count it, so just those are compared, not the whole pair.

use rustc_hash::FxHashMap;

use crate::graph::{Graph, NodeId, fingerprint};
use crate::known::{Known, KnownId};
use crate::rules::{Demand, Lit, Rules};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// A root, a value, a node that is gone, or one below a blocked one.
    Exempt,
    Expanded,
    BlockedBy(NodeId),
    /// Blocked by a node of an earlier model.
    Known(KnownId),
}

#[derive(Clone, Copy)]
struct Entry {
    status: Status,
    /// Equal for two nodes just if one can stand for the other. `None` when it is stale.
    signature: Option<u128>,
    /// Whether a change of the parent can change the signature.
    leans: bool,
}

#[derive(Default)]
pub(crate) struct Blocking {
    entries: Vec<Entry>,
    blockers: FxHashMap<u128, NodeId>,
    /// The same, in order.
    blocker_stack: Vec<(NodeId, u128)>,
}

impl Blocking {
    pub(crate) fn status(&self, node: NodeId) -> Status {
        self.entries[node.index()].status
    }

    /// The expanded nodes from the `first` on, in order, with their signatures.
    pub(crate) fn blockers(&self, first: usize) -> &[(NodeId, u128)] {
        &self.blocker_stack[self.blocker_stack.partition_point(|it| it.0.index() < first)..]
    }

    /// Returns the unblocked children whose labels have grown. Earlier models block the nodes from
    /// the given one on.
    pub(super) fn update(
        &mut self,
        graph: &mut Graph,
        rules: &Rules,
        known: Option<(&Known, usize)>,
    ) -> Vec<NodeId> {
        let first = self.forget_changed(graph);
        while let Some((_, signature)) = self.blocker_stack.pop_if(|it| it.0.index() >= first) {
            self.blockers.remove(&signature);
        }
        let mut grown = Vec::new();
        for node in (first as u32..graph.len() as u32).map(NodeId) {
            let known = known.filter(|&(_, first)| node.index() >= first).map(|(known, _)| known);
            let status = self.examine(graph, rules, known, node);
            self.entries[node.index()].status = status;
            let has_grown = || graph[node].label.len() > graph[node].state.expanded as usize;
            grown.extend((status == Status::Expanded && has_grown()).then_some(node));
        }
        grown
    }

    /// Returns the first node whose status may have changed.
    fn forget_changed(&mut self, graph: &mut Graph) -> usize {
        let mut first = self.entries.len().min(graph.len());
        let fresh = Entry { status: Status::Exempt, signature: None, leans: false };
        self.entries.resize(graph.len(), fresh);
        for node in graph.take_changed() {
            let Some(entry) = self.entries.get_mut(node.index()) else { continue };
            entry.signature = None;
            // Its children are exempt if it is, unless it is a root.
            if entry.status != Status::Exempt || !graph[node].is_root() && !graph[node].is_data {
                first = first.min(node.index());
            }
            for edge in graph[node].all_edges() {
                let child = &mut self.entries[edge.to.index()];
                if graph[edge.to].parent() == Some(node) && !graph[edge.to].is_data {
                    if child.leans {
                        child.signature = None;
                    }
                    if child.leans || child.status == Status::Exempt && graph[edge.to].is_live() {
                        first = first.min(edge.to.index());
                    }
                }
            }
        }
        first
    }

    fn examine(
        &mut self,
        graph: &Graph,
        rules: &Rules,
        known: Option<&Known>,
        node: NodeId,
    ) -> Status {
        let Some(parent) = graph[node].parent() else { return Status::Exempt };
        let is_needed = graph[parent].is_root() || self.status(parent) == Status::Expanded;
        if !is_needed || !graph[node].is_live() || graph[node].is_data {
            return Status::Exempt;
        }
        let entry = &mut self.entries[node.index()];
        let signature = *entry.signature.get_or_insert_with(|| {
            let context = context(graph, rules, node, parent);
            entry.leans = context.is_some();
            graph[node].fingerprint.wrapping_add(context.unwrap_or(0))
        });
        if let Some(known) = known.and_then(|known| known.find(signature)) {
            return Status::Known(known);
        }
        let blocker = *self.blockers.entry(signature).or_insert(node);
        if blocker != node {
            return Status::BlockedBy(blocker);
        }
        self.blocker_stack.push((node, signature));
        Status::Expanded
    }
}

/// The fingerprint of what `parent` is to `node`, unless no parent could matter.
fn context(graph: &Graph, rules: &Rules, node: NodeId, parent: NodeId) -> Option<u128> {
    let roles: Vec<_> = graph.between(node, parent).map(|edge| edge.role).collect();
    let leads_up = |role| roles.iter().any(|&it| rules.roles.includes(it, role));
    let of_lit = |lit: Lit| fingerprint(1 << 32 | lit.index() as u64);
    // A copy could have a second edge to a root that is its parent, which would then be one
    // filler for two, or linked by disjoint roles.
    let mut is_personal = roles.iter().any(|&role| rules.excluded_by(role).next().is_some());
    let mut context = is_personal.then_some(0u128);
    for &lit in graph[node].label.keys() {
        let counts = match rules.demand(lit) {
            Demand::AtLeast(bound) if leads_up(bound.role) => {
                let serves = graph[parent].has(bound.filler);
                is_personal |= serves && bound.count > 1;
                serves
            }
            Demand::AtMost(bound) if leads_up(bound.role) => !graph[parent].has(!bound.filler),
            _ => continue,
        };
        context = Some(context.unwrap_or(0).wrapping_add(if counts { of_lit(lit) } else { 0 }));
    }
    let person = (is_personal && graph[parent].is_root()).then(|| 2 << 32 | u64::from(parent.0));
    context.map(|context| context.wrapping_add(person.map_or(0, fingerprint)))
}
