//! Data nodes: each needs a value in all of its ranges, and different nodes need different values.

use std::borrow::Cow;

use alc_logic::Budget;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Search, Step, Task};
use crate::colouring::{Vertex, colourable, contested};
use crate::data::ValueSet;
use crate::graph::NodeId;
use crate::reasons::Reason;
use crate::rules::{Demand, Lit};

/// Up to this weight, a node that is short of values is split all at once.
const SPLIT_AT_ONCE: u32 = 1024;

impl Search {
    pub(super) fn values_of(&self, node: NodeId) -> Cow<'_, ValueSet> {
        let sets = self.graph[node].label.lits().iter().filter_map(|&lit| self.value_set(lit));
        let meet =
            |all: Cow<'_, ValueSet>, next: Cow<'_, ValueSet>| Cow::Owned(all.intersection(&next));
        sets.map(Cow::Borrowed).reduce(meet).unwrap_or_else(|| Cow::Owned(ValueSet::all()))
    }

    fn value_count(&mut self, node: NodeId) -> u64 {
        let label = self.graph[node].label.fingerprint();
        let known = self.value_counts.get(&label).copied();
        let count = known.unwrap_or_else(|| self.values_of(node).count());
        self.value_counts.insert(label, count);
        count
    }

    fn value_set(&self, lit: Lit) -> Option<&ValueSet> {
        let Demand::Value(set) = self.rules.demand(lit) else { return None };
        Some(&self.rules.value_sets[set as usize])
    }

    /// Does the whole queue, since a node is often in it many times.
    pub(super) fn check_values(&mut self, budget: &Budget) -> Step {
        let mut checked = FxHashSet::default();
        while let Some((node, _)) = self.peek(Task::Values) {
            if self.graph[node].is_live() && checked.insert(node) {
                let count = self.value_count(node);
                self.check_supply(node, count)?;
                let weight = |node: NodeId| u64::from(self.graph[node].state.weight);
                let rivals = self.rivals(node).into_iter().map(|(rival, _)| weight(rival));
                if count < rivals.sum::<u64>() + weight(node) {
                    let Some(component) = self.check_component(node, budget)? else {
                        return Ok(());
                    };
                    checked.extend(component);
                }
            }
            self.queues[Task::Values as usize].done += 1;
        }
        Ok(())
    }

    /// ```text
    /// R₁(v), …, Rₙ(v)  ⟹  clash      if they have no value in common, or, where they hold of
    ///                                 every filler of a ≥k, fewer than k
    /// ```
    fn check_supply(&mut self, node: NodeId, count: u64) -> Step {
        let (label, origin) = (&self.graph[node].label, self.graph[node].origin);
        let (needed, level, reason) = match origin {
            _ if count == 0 => (1, u32::MAX, Reason::NONE),
            Some(origin) => (self.at_least(origin.lit).count.into(), origin.level, origin.reason),
            None => return Ok(()),
        };
        if count >= needed {
            return Ok(());
        }
        let general = label.iter().filter(|it| self.reasons.latest(it.1) <= level);
        let mut blamed: Vec<_> =
            general.filter_map(|(lit, why)| Some((self.value_set(lit)?, why))).collect();
        let is_short = |ranges: &[(&ValueSet, Reason)]| {
            ranges.iter().fold(ValueSet::all(), |all, it| all.intersection(it.0)).count() < needed
        };
        if !is_short(&blamed) {
            return Ok(());
        }
        for at in (0..blamed.len()).rev() {
            let range = blamed.remove(at);
            if range.1 == Reason::NONE || !is_short(&blamed) {
                blamed.insert(at, range);
            }
        }
        let reasons: Vec<_> = blamed.iter().map(|it| it.1).collect();
        self.clash(reasons.into_iter().chain([reason]))
    }

    /// The nodes whose values must differ from that of `node`, by an inequality or disjoint roles.
    fn rivals(&self, node: NodeId) -> Vec<(NodeId, [Reason; 2])> {
        let members =
            self.graph[node].groups.iter().flat_map(|it| &self.graph.groups[it.0].members);
        let members = members.filter(|&&other| other != node && self.graph[other].is_live());
        let mut rivals: Vec<_> =
            members.filter_map(|&other| Some((other, self.difference(node, other)?))).collect();
        for edge in self.graph.edges(node) {
            for &excluded in self.rules.excluded_by(edge.role.inverse()) {
                let others = self.graph.edges(edge.to);
                let others = others.filter(|it| self.rules.roles.includes(it.role, excluded));
                rivals.extend(others.map(|other| (other.to, [edge.reason, other.reason])));
            }
        }
        rivals.sort_by_key(|it| it.0);
        rivals.dedup_by_key(|it| it.0);
        rivals
    }

    /// ```text
    /// v₁ ≠ v₂, …  ⟹  clash      if no choice of values keeps all rivals apart
    /// ```
    /// Returns the nodes that it has checked, or `None` if it had to split one first.
    fn check_component(&mut self, start: NodeId, budget: &Budget) -> Step<Option<Vec<NodeId>>> {
        let mut nodes = IndexSet::<NodeId, FxBuildHasher>::from_iter([start]);
        let (mut vertices, mut reasons) = (Vec::new(), Vec::new());
        while let Some(&node) = nodes.get_index(vertices.len()) {
            budget.check()?;
            let (rivals, why): (Vec<_>, Vec<_>) = self.rivals(node).into_iter().unzip();
            reasons.push(why);
            vertices.push(Vertex {
                values: self.values_of(node).into_owned(),
                weight: self.graph[node].state.weight.into(),
                rivals: rivals.into_iter().map(|rival| nodes.insert_full(rival).0).collect(),
            });
        }
        let contested = contested(&vertices);
        if let Some(&heavy) = contested.iter().find(|&&at| vertices[at].weight > 1) {
            return self.split(nodes[heavy]).map(|()| None);
        }
        if colourable(&vertices, &contested, budget)? {
            return Ok(Some(nodes.into_iter().collect()));
        }
        let mut blamed = FxHashSet::default();
        for &at in &contested {
            blamed.extend(self.graph[nodes[at]].label.iter().map(|it| it.1));
            let rivals = vertices[at].rivals.iter().zip(&reasons[at]);
            blamed.extend(
                rivals.filter(|it| contested.binary_search(it.0).is_ok()).flat_map(|it| *it.1),
            );
        }
        self.clash(blamed)
    }

    fn split(&mut self, mut node: NodeId) -> Step {
        if self.graph[node].state.weight > SPLIT_AT_ONCE {
            return self.halve(node);
        }
        while self.graph[node].state.weight > 1 {
            self.lighten(node, 1)?;
            node = NodeId(self.graph.len() as u32 - 1);
        }
        Ok(())
    }
}
