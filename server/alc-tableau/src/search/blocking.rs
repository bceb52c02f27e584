//! Anywhere blocking: a child needs no children of its own if an earlier one can be copied in its place.
//!
//! That takes the same label, and parents that make no difference to it. A parent matters only to
//! the `≥` that it serves and the `≤` that count it, so just those are compared, not the whole pair.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::graph::{Graph, NodeId};
use crate::known::{Known, KnownId};
use crate::label::fingerprint;
use crate::rules::{Demand, Lit, Rules};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Status {
    /// A root, a value, a node that is gone, or one below a blocked one.
    #[default]
    Exempt,
    Expanded,
    BlockedBy(NodeId),
    /// Blocked by a node of an earlier model.
    Known(KnownId),
}

#[derive(Clone, Default)]
struct Entry {
    status: Status,
    /// Equal for two nodes just if one can stand for the other.
    signature: u128,
    /// The node's [`context`], until it or its parent changes.
    context: Option<Option<u128>>,
    is_due: bool,
    /// What its children have last seen of it.
    as_parent: Parent,
    /// With some that it no longer blocks.
    blocked: Vec<NodeId>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Parent {
    label: u128,
    is_root: bool,
    needs_children: bool,
}

/// A status rests only on earlier nodes, so those that are due are examined in order.
#[derive(Default)]
pub(crate) struct Blocking {
    entries: Vec<Entry>,
    blockers: FxHashMap<u128, NodeId>,
    due: BinaryHeap<Reverse<NodeId>>,
    /// Those that were last returned. Going back on a choice may have dropped them from their queue.
    grown: Vec<NodeId>,
}

impl Blocking {
    pub(crate) fn status(&self, node: NodeId) -> Status {
        self.entries[node.index()].status
    }

    /// As of the last update.
    pub(super) fn blocked_by(&self, blocker: NodeId) -> impl Iterator<Item = NodeId> {
        let blocked = self.entries.get(blocker.index()).into_iter().flat_map(|it| &it.blocked);
        let is_blocked = move |it: &Entry| it.status == Status::BlockedBy(blocker);
        blocked.copied().filter(move |it| self.entries.get(it.index()).is_some_and(is_blocked))
    }

    /// The expanded nodes from the `first` on, in order, with their signatures.
    pub(crate) fn blockers(&self, first: usize) -> impl Iterator<Item = (NodeId, u128)> {
        let later = (first as u32..).map(NodeId).zip(&self.entries[first..]);
        later.filter(|(_, it)| it.status == Status::Expanded).map(|(node, it)| (node, it.signature))
    }

    /// Returns the unblocked children whose labels have grown. Earlier models block the nodes from
    /// the given one on.
    pub(super) fn update(
        &mut self,
        graph: &mut Graph,
        rules: &Rules,
        known: Option<(&Known, usize)>,
    ) -> Vec<NodeId> {
        for gone in self.entries.drain(graph.len().min(self.entries.len())..) {
            if gone.status == Status::Expanded {
                self.blockers.remove(&gone.signature);
            }
        }
        self.entries.resize(graph.len(), Entry::default());
        for node in graph.take_changed() {
            self.entries.get_mut(node.index()).into_iter().for_each(|entry| entry.context = None);
            self.schedule(node);
        }
        std::mem::take(&mut self.grown).into_iter().for_each(|node| self.schedule(node));
        while let Some(Reverse(node)) = self.due.pop() {
            let known = known.filter(|&(_, first)| node.index() >= first).map(|(known, _)| known);
            self.examine(graph, rules, known, node);
            self.tell_children(graph, node);
            let has_grown = graph[node].label.len() > graph[node].state.expanded as usize;
            self.grown.extend((self.status(node) == Status::Expanded && has_grown).then_some(node));
        }
        self.grown.clone()
    }

    fn schedule(&mut self, node: NodeId) {
        if self
            .entries
            .get_mut(node.index())
            .is_some_and(|it| !std::mem::replace(&mut it.is_due, true))
        {
            self.due.push(Reverse(node));
        }
    }

    fn examine(&mut self, graph: &Graph, rules: &Rules, known: Option<&Known>, node: NodeId) {
        let is_needed = |&parent: &NodeId| {
            graph[node].is_live()
                && !graph[node].is_data
                && self.entries[parent.index()].as_parent.needs_children
        };
        let (parent, entry) =
            (graph[node].parent().filter(is_needed), &mut self.entries[node.index()]);
        let context =
            parent.map(|it| *entry.context.get_or_insert_with(|| context(graph, rules, node, it)));
        let signature =
            context.map(|it| graph[node].label.fingerprint().wrapping_add(it.unwrap_or(0)));
        let status = match signature {
            None => Status::Exempt,
            Some(signature) => {
                match (known.and_then(|it| it.find(signature)), self.blockers.get(&signature)) {
                    (Some(known), _) => Status::Known(known),
                    (None, Some(&blocker)) if blocker < node => Status::BlockedBy(blocker),
                    (None, _) => Status::Expanded,
                }
            }
        };
        let (signature, entry) = (signature.unwrap_or(0), &mut self.entries[node.index()]);
        entry.is_due = false;
        if (entry.status, entry.signature) == (status, signature) {
            return;
        }
        self.depose(node);
        match status {
            Status::BlockedBy(blocker) => self.block(blocker, node),
            Status::Expanded => {
                if let Some(&later) = self.blockers.get(&signature) {
                    self.depose(later);
                    self.schedule(later);
                }
                self.blockers.insert(signature, node);
            }
            Status::Exempt | Status::Known(_) => {}
        }
        let entry = &mut self.entries[node.index()];
        (entry.status, entry.signature) = (status, signature);
    }

    /// It blocks no more, and has no status until it is examined.
    fn depose(&mut self, node: NodeId) {
        let entry = &mut self.entries[node.index()];
        if std::mem::take(&mut entry.status) == Status::Expanded {
            self.blockers.remove(&entry.signature);
            std::mem::take(&mut entry.blocked).into_iter().for_each(|it| self.schedule(it));
        }
    }

    fn block(&mut self, blocker: NodeId, node: NodeId) {
        let mut blocked = std::mem::take(&mut self.entries[blocker.index()].blocked);
        // A node of the individuals' model outlives those that it blocks in one question after another.
        if blocked.len() == blocked.capacity() {
            blocked.retain(|it| {
                self.entries
                    .get(it.index())
                    .is_some_and(|it| it.status == Status::BlockedBy(blocker))
            });
            blocked.sort_unstable();
            blocked.dedup();
            blocked.reserve(blocked.len());
        }
        blocked.push(node);
        self.entries[blocker.index()].blocked = blocked;
    }

    fn tell_children(&mut self, graph: &Graph, node: NodeId) {
        let (is_root, entry) = (graph[node].is_root(), &mut self.entries[node.index()]);
        let needs_children = is_root || entry.status == Status::Expanded;
        let now = Parent { label: graph[node].label.fingerprint(), is_root, needs_children };
        let before = std::mem::replace(&mut entry.as_parent, now);
        let looks_different = (before.label, before.is_root) != (now.label, is_root);
        for edge in if now == before { &[] } else { graph[node].all_edges() } {
            let context = &mut self.entries[edge.to.index()].context;
            let is_stale = looks_different && matches!(context, Some(Some(_)));
            if (is_stale || before.needs_children != needs_children)
                && graph[edge.to].parent() == Some(node)
            {
                context.take_if(|_| is_stale);
                self.schedule(edge.to);
            }
        }
    }
}

/// The fingerprint of what `parent` is to `node`, unless no parent could matter.
fn context(graph: &Graph, rules: &Rules, node: NodeId, parent: NodeId) -> Option<u128> {
    let roles: SmallVec<[_; 4]> = graph.between(node, parent).map(|edge| edge.role).collect();
    let leads_up = |role| roles.iter().any(|&it| rules.roles.includes(it, role));
    let of_lit = |lit: Lit| fingerprint(1 << 32 | lit.index() as u64);
    // A copy could have a second edge to a root that is its parent, which would then be one
    // filler for two, or linked by disjoint roles.
    let mut is_personal = roles.iter().any(|&role| !rules.excluded_by(role).is_empty());
    let mut context = is_personal.then_some(0u128);
    for &lit in graph[node].label.lits() {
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
