//! Equality and inequality of nodes.

use super::{Search, Step, Task};
use crate::graph::{Edge, Life, NodeId, Place};
use crate::reasons::Reason;
use crate::rules::{Demand, Lit};

impl Search {
    /// Why the two are different, if that is known.
    pub(super) fn difference(&self, one: NodeId, other: NodeId) -> Option<[Reason; 2]> {
        self.graph[one].groups.iter().find_map(|&(group, reason)| {
            let shared = self.graph[other].groups.iter().find(|it| it.0 == group)?;
            Some([reason, shared.1])
        })
    }

    pub(super) fn separate(&mut self, one: NodeId, other: NodeId, reason: Reason) {
        let group = self.graph.add_group(None);
        [one, other].into_iter().for_each(|node| self.join(group, node, reason));
    }

    fn join(&mut self, group: usize, node: NodeId, reason: Reason) {
        self.graph.add_member(group, node, reason);
        if self.graph[node].is_data {
            self.queue(Task::Values, node, Lit::TOP);
        }
    }

    /// ```text
    /// x = y, x ≠ y  ⟹  clash
    /// x = y         ⟹  y takes over the label, the edges and the inequalities of x
    /// ```
    /// A root or the older node stays. The children of the other go: its `≥` make them anew.
    pub(super) fn merge(&mut self, one: NodeId, other: NodeId, reason: Reason) -> Step {
        if one == other {
            return Ok(());
        }
        if let Some([first, second]) = self.difference(one, other) {
            return self.clash([reason, first, second]);
        }
        let rank = |node: NodeId| (self.graph[node].state.place, node);
        let (into, from) = if rank(one) < rank(other) { (one, other) } else { (other, one) };
        if self.graph[from].parent() == self.graph[into].parent() {
            self.lighten(from, self.graph[into].state.weight)?;
            self.lighten(into, self.graph[from].state.weight)?;
        } else {
            self.lighten(from, 1)?;
        }
        self.graph.state_mut(from).life = Life::Merged(into, reason);
        self.prune_children(from);
        for (lit, own) in Vec::from_iter(self.graph[from].label.iter()) {
            self.derive(into, lit, [reason, own])?;
        }
        for (group, own) in self.graph[from].groups.clone() {
            let reason = self.reasons.both(reason, own);
            self.join(group, into, reason);
        }
        for edge in self.graph[from].all_edges().to_vec() {
            let to = if edge.to == from { into } else { edge.to };
            if self.graph[to].is_live() {
                let reason = self.reasons.both(reason, edge.reason);
                self.link(into, Edge { role: edge.role, to, reason })?;
            }
        }
        Ok(())
    }

    fn prune_children(&mut self, node: NodeId) {
        let mut todo = vec![node];
        while let Some(parent) = todo.pop() {
            for at in 0..self.graph[parent].all_edges().len() {
                let child = self.graph[parent].all_edges()[at].to;
                if self.graph[child].is_live() && self.graph[child].parent() == Some(parent) {
                    self.graph.state_mut(child).life = Life::Pruned;
                    todo.push(child);
                }
            }
        }
    }

    /// Makes a child a root, which is neither blocked, copied nor pruned.
    pub(super) fn promote(&mut self, node: NodeId, depth: u32) -> Step {
        if self.graph[node].is_root() {
            return Ok(());
        }
        self.lighten(node, 1)?;
        self.graph.state_mut(node).place = Place::Root(depth);
        let expanded = self.graph[node].state.expanded as usize;
        // What it had from its parent is now from another's child.
        for (at, lit) in self.graph[node].label.lits().to_vec().into_iter().enumerate() {
            match self.rules.demand(lit) {
                Demand::AtLeast(bound) if bound.count == 1 || at >= expanded => {
                    self.queue(Task::AtLeast, node, lit);
                }
                Demand::AtMost(_) => self.queue(Task::AtMost, node, lit),
                _ => {}
            }
        }
        Ok(())
    }
}
