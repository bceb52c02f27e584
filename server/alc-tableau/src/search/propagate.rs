//! The deterministic rules: what a new literal or a new edge gives at once.

use std::cmp::Ordering;
use std::sync::Arc;

use alc_logic::{Grouped, Role};

use super::{Search, Step, Stop, Task};
use crate::graph::{Edge, NodeId, Place};
use crate::label::Probe;
use crate::reasons::Reason;
use crate::rules::{Demand, Lit, Restriction, Rules, Traits};

/// Between two looks at the limits.
const FACTS_AT_ONCE: usize = 64;

impl Search {
    pub(super) fn add_question(&mut self, lits: &[Lit], holders: &Grouped<NodeId>) -> Step {
        for (sub, sup) in self.assuming.clone() {
            if self.rules.demand(sub) == Demand::Nominal {
                self.nominal(sub)?;
            }
            for &node in holders.get(sub.index()) {
                self.add(node, sup, self.why(node, sub))?;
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
        self.has_met_individual = true;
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
    #[inline]
    pub(super) fn derive(&mut self, node: NodeId, lit: Lit, [one, other]: [Reason; 2]) -> Step {
        match self.graph[node].label.probe(lit) {
            Probe::Present => Ok(()),
            Probe::Contrary(contrary) => self.clash([one, other, contrary]),
            Probe::Vacant(slot) => {
                let reason = self.reasons.both(one, other);
                self.graph.add_lit(node, slot, lit, reason, self.rules.traits(lit));
                self.queue(Task::Fact, node, lit);
                Ok(())
            }
        }
    }

    #[cold]
    pub(super) fn clash<T>(&mut self, reasons: impl IntoIterator<Item = Reason>) -> Step<T> {
        Err(Stop::Clash(self.reasons.all(reasons)))
    }

    /// Takes up the next few facts.
    pub(super) fn propagate_some(&mut self, rules: &Rules) -> Step {
        for _ in 0..FACTS_AT_ONCE {
            let Some((node, lit)) = self.peek(Task::Fact) else { break };
            if self.graph[node].is_live() {
                self.propagate(rules, node, lit)?;
            }
            self.queues[Task::Fact as usize].done += 1;
        }
        Ok(())
    }

    #[inline]
    fn propagate(&mut self, rules: &Rules, node: NodeId, lit: Lit) -> Step {
        let reason = self.why(node, lit);
        for &implied in rules.implies.get(lit.index()) {
            self.add(node, implied, reason)?;
        }
        self.apply_pairs(rules, node, lit, reason)?;
        self.propagate_outwards(rules, node, lit, reason)
    }

    /// Gives `node` a whole `label`, which includes its own and is closed under the axioms' rules for one node.
    /// No fact may be waiting.
    pub(super) fn copy_label(&mut self, node: NodeId, label: &[Lit], reason: Reason) -> Step {
        let rules = Arc::clone(&self.rules);
        self.graph.make_room(node, label.len());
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
        if self.is_assumed_of.contains(lit.index()) {
            let [first, end] = [Ordering::is_lt, Ordering::is_le]
                .map(|is_before| self.assuming.partition_point(|it| is_before(it.0.cmp(&lit))));
            (first..end).try_for_each(|at| self.add(node, self.assuming[at].1, reason))?;
        }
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
    /// Goes through the rules or through the label's watchers, whichever is shorter.
    #[inline]
    fn apply_pairs(&mut self, rules: &Rules, node: NodeId, lit: Lit, reason: Reason) -> Step {
        let mut pairs = rules.watches(lit);
        if rules.traits(lit).has(Traits::POPULAR) {
            let (all, watchers) =
                (rules.pairs.get(lit.index()), self.graph[node].label.watchers().len());
            if all.len() <= pairs.len() + 2 * watchers {
                pairs = all;
            } else {
                for at in 0..watchers {
                    let watcher = self.graph[node].label.watchers()[at];
                    for &(_, conclusion) in rules.watches(watcher).iter().filter(|it| it.0 == lit) {
                        self.apply_pair(node, lit, reason, (watcher, conclusion))?;
                    }
                }
            }
        }
        pairs.iter().try_for_each(|&pair| self.apply_pair(node, lit, reason, pair))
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
                self.queue(
                    if self.asked == Some(node) { Task::OwnOr } else { Task::Or },
                    node,
                    lit,
                );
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
        for &excluded in rules.excluded_by(role) {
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
        for &range in rules.all_ranges(edge.role) {
            self.add(edge.to, range, edge.reason)?;
        }
        if self.graph[node].is_data {
            self.queue(Task::Values, node, Lit::TOP);
            self.queue_keys(edge.to);
            return Ok(());
        }
        let above = rules.roles.above(edge.role);
        for at in 0..self.graph[node].label.senders().len() {
            let lit = self.graph[node].label.senders()[at];
            for &(role, sent) in rules.across.get(lit.index()) {
                if above.contains(role) {
                    self.derive(edge.to, sent, [self.why(node, lit), edge.reason])?;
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
