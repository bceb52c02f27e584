//! The `≥` rule.
//!
//! `≥1000 r.C` makes one node of weight 1000. It is split only when an upper bound or a shortage of
//! values makes its members differ, so the weights in the group of a `≥n` always add up to n.

use super::{Search, Step, Task};
use crate::graph::{Edge, NodeId, Origin, Place};
use crate::known::Known;
use crate::rules::{Demand, Lit, Restriction};

impl Search {
    /// Queues each child that is not blocked and has something new. Returns whether there was any.
    pub(super) fn queue_unblocked(&mut self, known: Option<(&Known, usize)>) -> bool {
        for node in self.blocking.update(&mut self.graph, &self.rules, known) {
            self.queue(Task::Expand, node, Lit::TOP);
        }
        self.peek(Task::Expand).is_some()
    }

    pub(super) fn queue_successors(&mut self, node: NodeId) {
        let (first, size) = (self.graph[node].state.expanded, self.graph[node].label.len());
        for at in first as usize..size {
            let lit = self.graph[node].label.lits()[at];
            if matches!(self.rules.demand(lit), Demand::AtLeast(_)) {
                self.queue(Task::AtLeast, node, lit);
            }
        }
        self.graph.set_expanded(node, size as u32);
    }

    /// ```text
    /// ≥n r.C(x)  ⟹  r(x, y), C(y)        for a new y of weight n
    /// ```
    /// A root cannot rely on another's child, which may be blocked or pruned.
    pub(super) fn add_successor(&mut self, node: NodeId, lit: Lit) -> Step {
        let Restriction { count, role, filler } = self.at_least(lit);
        let is_safe = |to: NodeId| {
            !self.graph[node].is_root() || self.graph[to].parent().is_none_or(|it| it == node)
        };
        let serves = |edge: Edge| {
            self.rules.roles.includes(edge.role, role)
                && self.graph[edge.to].has(filler)
                && is_safe(edge.to)
        };
        if count == 1 && self.graph.edges(node).any(serves) {
            return Ok(());
        }
        let origin = Origin { parent: node, lit, reason: self.why(node, lit), level: self.level() };
        let group = (count > 1).then(|| self.graph.add_group(Some(origin)));
        self.add_child(origin, group, count)
    }

    pub(super) fn at_least(&self, lit: Lit) -> Restriction {
        let Demand::AtLeast(restriction) = self.rules.demand(lit) else {
            unreachable!("only a ≥ makes nodes")
        };
        restriction
    }

    fn add_child(&mut self, origin: Origin, group: Option<usize>, weight: u32) -> Step {
        let Restriction { role, filler, .. } = self.at_least(origin.lit);
        let is_first = group.is_none_or(|group| self.graph.groups[group].members.is_empty());
        let (place, is_data) = (Place::Child(origin.parent), self.rules.is_data(role));
        let child = self.graph.add_node(place, weight, is_first.then_some(origin), is_data);
        if let Some(group) = group {
            self.graph.add_member(group, child, origin.reason);
        }
        self.link(origin.parent, Edge { role, to: child, reason: origin.reason })?;
        self.add(child, filler, origin.reason)?;
        if is_data { Ok(()) } else { self.add_universals(child) }
    }

    /// Leaves `node` with `weight`, and makes new siblings for the rest.
    pub(super) fn lighten(&mut self, node: NodeId, weight: u32) -> Step {
        let rest = self.graph[node].state.weight.saturating_sub(weight);
        if rest == 0 {
            return Ok(());
        }
        self.graph.state_mut(node).weight = weight;
        for (group, _) in self.graph[node].groups.clone() {
            if let Some(origin) = self.graph.groups[group].origin
                && self.graph[node].parent() == Some(origin.parent)
            {
                self.add_child(origin, Some(group), rest)?;
            }
        }
        Ok(())
    }

    pub(super) fn halve(&mut self, node: NodeId) -> Step {
        self.lighten(node, self.graph[node].state.weight.div_ceil(2))
    }
}
