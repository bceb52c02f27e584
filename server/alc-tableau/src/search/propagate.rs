//! The deterministic rules: what a new literal or a new edge gives at once.

use std::sync::Arc;

use alc_logic::Role;

use super::{Search, Step, Stop, Task};
use crate::graph::{Edge, NodeId, Place};
use crate::reasons::Reason;
use crate::rules::{Demand, Lit, Restriction, Rules};

impl Search {
    pub(super) fn add_question(&mut self, lits: &[Lit]) -> Step {
        for (sub, sup) in self.assuming.clone() {
            if self.rules.demand(sub) == Demand::Nominal {
                self.nominal(sub)?;
            }
            let holder = |node| Some((node, self.graph[node].reason(sub)?));
            for (node, reason) in self.graph.live(0).filter_map(holder).collect::<Vec<_>>() {
                self.add(node, sup, reason)?;
            }
        }
        let root = self.add_root()?;
        self.asked = Some(root);
        lits.iter().try_for_each(|&lit| self.add(root, lit, Reason::NONE))
    }

    fn add_root(&mut self) -> Step<NodeId> {
        let node = self.graph.add_node(Place::Root(0), 1, None, false);
        self.add_universals(node).map(|()| node)
    }

    pub(super) fn add_universals(&mut self, node: NodeId) -> Step {
        (0..self.rules.universal.len())
            .try_for_each(|at| self.add(node, self.rules.universal[at], Reason::NONE))
    }

    /// The node that is this nominal, and why it is.
    pub(super) fn nominal(&mut self, lit: Lit) -> Step<(NodeId, Reason)> {
        if let Some(node) = self.graph.nominal(lit) {
            return Ok((node, self.why(node, lit)));
        }
        let node = self.add_root()?;
        self.graph.set_nominal(lit, node);
        self.add(node, lit, Reason::NONE).map(|()| (node, Reason::NONE))
    }

    /// Of a literal that `node` has.
    pub(super) fn why(&self, node: NodeId, lit: Lit) -> Reason {
        self.graph[node].reason(lit).expect("a literal of the label")
    }

    #[inline]
    pub(super) fn add(&mut self, node: NodeId, lit: Lit, reason: Reason) -> Step {
        self.derive(node, lit, [reason, Reason::NONE])
    }

    /// ```text
    /// A(x), ¬A(x)  ⟹  clash
    /// ```
    pub(super) fn derive(&mut self, node: NodeId, lit: Lit, [one, other]: [Reason; 2]) -> Step {
        if self.graph[node].has(lit) {
            return Ok(());
        }
        let reason = self.reasons.both(one, other);
        if let Some(contrary) = self.graph[node].reason(!lit) {
            return self.clash([reason, contrary]);
        }
        self.graph.add_lit(node, lit, reason);
        self.queue(Task::Fact, node, lit);
        Ok(())
    }

    pub(super) fn clash<T>(&mut self, reasons: impl IntoIterator<Item = Reason>) -> Step<T> {
        Err(Stop::Clash(self.reasons.all(reasons)))
    }

    pub(super) fn propagate(&mut self, rules: &Rules, node: NodeId, lit: Lit) -> Step {
        let reason = self.why(node, lit);
        for &implied in rules.implies.get(lit.index()) {
            self.add(node, implied, reason)?;
        }
        for at in 0..self.assuming.len() {
            if self.assuming[at].0 == lit {
                self.add(node, self.assuming[at].1, reason)?;
            }
        }
        self.apply_pairs(rules, node, lit, reason)?;
        self.propagate_outwards(rules, node, lit, reason)
    }

    /// Gives `node` a whole `label`, which includes its own and is closed under the rules for one node.
    /// No fact may be waiting.
    pub(super) fn copy_label(&mut self, node: NodeId, label: &[Lit], reason: Reason) -> Step {
        let (rules, known) = (Arc::clone(&self.rules), self.graph[node].label.len());
        self.graph.reserve(node, label.len().saturating_sub(known));
        label.iter().try_for_each(|&lit| self.add(node, lit, reason))?;
        if self.graph[node].label.len() != label.len() {
            return Ok(());
        }
        let facts = &mut self.queues[Task::Fact as usize];
        for at in std::mem::replace(&mut facts.done, facts.items.len())..facts.done {
            let (_, lit) = self.queues[Task::Fact as usize].items[at];
            if self.graph[node].is_live() {
                self.propagate_outwards(&rules, node, lit, reason)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn propagate_outwards(
        &mut self,
        rules: &Rules,
        node: NodeId,
        lit: Lit,
        reason: Reason,
    ) -> Step {
        let across = rules.across.get(lit.index());
        if !across.is_empty() {
            for at in 0..self.graph[node].all_edges().len() {
                let edge = self.graph[node].all_edges()[at];
                if self.graph[edge.to].is_live() {
                    self.send(rules, across, reason, edge)?;
                }
            }
        }
        self.queue_keys(node);
        self.raise_demand(node, lit, reason)
    }

    /// ```text
    /// A(x), B(x)  ⟹  C(x)
    /// ```
    /// Goes through the rules or through the label, whichever is shorter.
    fn apply_pairs(&mut self, rules: &Rules, node: NodeId, lit: Lit, reason: Reason) -> Step {
        let pairs = rules.pairs.get(lit.index());
        let size = self.graph[node].label.len();
        if pairs.len() <= 4 * size {
            return pairs.iter().try_for_each(|&pair| self.apply_pair(node, lit, reason, pair));
        }
        for at in 0..size {
            let Some((&partner, _)) = self.graph[node].label.get_index(at) else { break };
            let first = pairs.partition_point(|&(other, _)| other < partner);
            for &pair in pairs[first..].iter().take_while(|(other, _)| *other == partner) {
                self.apply_pair(node, lit, reason, pair)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn apply_pair(&mut self, node: NodeId, lit: Lit, reason: Reason, pair: (Lit, Lit)) -> Step {
        let (partner, conclusion) = pair;
        match self.graph[node].reason(partner) {
            Some(_) if conclusion == partner => self.force_disjunct(node, partner),
            Some(other) if conclusion != lit => self.derive(node, conclusion, [reason, other]),
            _ => Ok(()),
        }
    }

    /// ```text
    /// A(x), r(x, y)  ⟹  B(y)        as for A = ∀s.B with r ⊑ s
    /// ```
    #[inline]
    fn send(&mut self, rules: &Rules, across: &[(Role, Lit)], reason: Reason, edge: Edge) -> Step {
        let above = rules.roles.above(edge.role);
        for &(role, lit) in across {
            if above.contains(role) {
                self.derive(edge.to, lit, [reason, edge.reason])?;
            }
        }
        Ok(())
    }

    /// ```text
    /// {a}(x)       ⟹  x = a
    /// ∃r.{a}(x)    ⟹  r(x, a)
    /// ∃r.Self(x)   ⟹  r(x, x)
    /// ```
    /// The other demands wait their turn. A child's `≥` waits until it is known not to be blocked.
    fn raise_demand(&mut self, node: NodeId, lit: Lit, reason: Reason) -> Step {
        match self.rules.demand(lit) {
            Demand::Nothing => {}
            Demand::Nominal => {
                let (owner, owning) = self.nominal(lit)?;
                let reason = self.reasons.both(reason, owning);
                self.merge(node, owner, reason)?;
            }
            Demand::Or => {
                self.queue(Task::Or, node, lit);
                self.force_disjunct(node, lit)?;
            }
            Demand::AtLeast(Restriction { count: 1, role, filler })
                if self.rules.demand(filler) == Demand::Nominal =>
            {
                let (to, owning) = self.nominal(filler)?;
                let reason = self.reasons.both(reason, owning);
                self.link(node, Edge { role, to, reason })?;
            }
            Demand::AtLeast(_) if self.graph[node].is_root() => {
                self.queue(Task::AtLeast, node, lit)
            }
            Demand::AtLeast(_) => {}
            Demand::AtMost(_) => self.queue(Task::AtMost, node, lit),
            Demand::Loop(role) => self.link(node, Edge { role, to: node, reason })?,
            Demand::Value(_) => self.queue(Task::Values, node, lit),
        }
        Ok(())
    }

    /// Adds an edge, unless one says as much.
    ///
    /// ```text
    /// r(x, y), s(x, y)  ⟹  clash           if r and s are disjoint
    /// r(x, x)           ⟹  ∃r.Self(x)
    /// ```
    pub(super) fn link(&mut self, from: NodeId, edge: Edge) -> Step {
        let rules = Arc::clone(&self.rules);
        let Edge { role, to, reason } = edge;
        if self.graph.between(from, to).any(|known| rules.roles.includes(known.role, role)) {
            return Ok(());
        }
        self.graph.add_edge(from, edge);
        for excluded in rules.excluded_by(role) {
            let is_excluded = |other: &Edge| rules.roles.includes(other.role, excluded);
            let other = self.graph.between(from, to).find(is_excluded);
            other.map_or(Ok(()), |other| self.clash([reason, other.reason]))?;
        }
        for &(looping, lit) in if from == to { &rules.loops[..] } else { &[] } {
            if [role, role.inverse()].iter().any(|&it| rules.roles.includes(it, looping)) {
                self.add(from, lit, reason)?;
            }
        }
        for (node, edge) in [(from, edge), (to, Edge { role: role.inverse(), to: from, reason })] {
            self.look_across(&rules, node, edge)?;
        }
        Ok(())
    }

    fn look_across(&mut self, rules: &Rules, node: NodeId, edge: Edge) -> Step {
        for role in rules.roles.superroles(edge.role) {
            for &range in rules.ranges.get(role.index()) {
                self.add(edge.to, range, edge.reason)?;
            }
        }
        if self.graph[node].is_data {
            self.queue(Task::Values, node, Lit::TOP);
            self.queue_keys(edge.to);
            return Ok(());
        }
        let above = rules.roles.above(edge.role);
        for at in 0..self.graph[node].label.len() {
            let Some((&lit, &reason)) = self.graph[node].label.get_index(at) else { break };
            for &(role, sent) in rules.across.get(lit.index()) {
                if above.contains(role) {
                    self.derive(edge.to, sent, [reason, edge.reason])?;
                }
            }
            if let Demand::AtMost(bound) = rules.demand(lit)
                && above.contains(bound.role)
            {
                self.queue(Task::AtMost, node, lit);
            }
        }
        Ok(())
    }
}
