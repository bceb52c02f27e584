//! The `≤` rule, with the choose rule and the NN rule that serve it.

use std::cmp::Reverse;

use super::choose::Guess;
use super::{Progress, Search, Step};
use crate::graph::{NodeId, Origin, Place};
use crate::reasons::Reason;
use crate::rules::{Demand, Lit, Restriction};

/// A neighbour that a `≤` may have to count.
#[derive(Clone, Copy)]
struct Filler {
    node: NodeId,
    weight: u64,
    edge: Reason,
    /// Why it is of the kind that is counted, if it is known to be.
    kind: Option<Reason>,
    /// If it is the first that a `≥` of the counting node made.
    origin: Option<Origin>,
}

impl Filler {
    fn reasons(&self) -> impl Iterator<Item = Reason> + use<> {
        [self.edge].into_iter().chain(self.kind)
    }
}

impl Search {
    /// ```text
    /// ≤n r.C(x), r(x, y)             ⟹  ¬C(y)  or  C(y)      while too many may be C
    /// ≤n r.C(x), r(x, y), C(y)       ⟹  y is a root          if x is one, and not its parent
    /// ```
    /// The second is the NN rule: the model could hold any number of copies of `y`, all linked to `x`.
    pub(super) fn count(&mut self, node: NodeId, lit: Lit) -> Step<Progress> {
        let Demand::AtMost(bound) = self.rules.demand(lit) else { return Ok(Progress::Done) };
        let mut fillers = self.fillers(node, bound);
        let is_stranger = |it: &&Filler| self.graph[it.node].parent().is_some_and(|it| it != node);
        if let Place::Root(depth) = self.graph[node].state.place
            && let Some(&stranger) = fillers.iter().find(is_stranger)
        {
            return match stranger.kind {
                Some(_) => self.promote(stranger.node, depth + 1).map(|()| Progress::Again),
                None => self.guess(Guess::Holds(stranger.node, !bound.filler)),
            };
        }
        let most = u64::from(bound.count);
        let exceeds = |fillers: &[Filler]| fillers.iter().map(|it| it.weight).sum::<u64>() > most;
        if !exceeds(&fillers) {
            return Ok(Progress::Done);
        }
        let undecided = fillers.iter().rfind(|it| it.kind.is_none()).copied();
        fillers.retain(|it| it.kind.is_some());
        match undecided {
            Some(filler) if !exceeds(&fillers) => {
                self.guess(Guess::Holds(filler.node, !bound.filler))
            }
            _ => self.reduce(&fillers, most, self.why(node, lit)),
        }
    }

    fn fillers(&self, node: NodeId, bound: Restriction) -> Vec<Filler> {
        let edges = self.graph.edges(node).filter(|edge| {
            self.rules.roles.includes(edge.role, bound.role)
                && !self.graph[edge.to].has(!bound.filler)
        });
        let mut fillers = Vec::from_iter(edges.map(|edge| {
            let to = &self.graph[edge.to];
            let weight = if to.parent() == Some(node) { to.state.weight.into() } else { 1 };
            let (kind, origin) =
                (to.reason(bound.filler), to.origin.filter(|it| it.parent == node));
            Filler { node: edge.to, weight, edge: edge.reason, kind, origin }
        }));
        fillers.sort_by_key(|filler| (self.graph[filler.node].state.place, filler.node));
        fillers.dedup_by_key(|filler| filler.node);
        fillers
    }

    /// ```text
    /// ≤n r.C(x), n + 1 different fillers   ⟹  clash
    /// ≤1 r.C(x), fillers y and z           ⟹  y = z
    /// ≤n r.C(x), too many fillers          ⟹  y = z  or  y ≠ z
    /// ```
    fn reduce(&mut self, fillers: &[Filler], most: u64, bound: Reason) -> Step<Progress> {
        if let (1, [one, other, ..]) = (most, fillers) {
            let reason = self.reasons.all(one.reasons().chain(other.reasons()).chain([bound]));
            return self.merge(one.node, other.node, reason).map(|()| Progress::Again);
        }
        let mut different = Vec::<Filler>::new();
        for filler in fillers {
            if different.iter().all(|it| self.difference(it.node, filler.node).is_some()) {
                different.push(*filler);
            }
            if different.len() as u64 > most {
                return self.too_many(&different, bound);
            }
        }
        self.count_whole_groups(fillers, most, bound)?;
        match (self.next_merge(fillers), fillers.iter().max_by_key(|it| it.weight)) {
            (Some(guess), _) => self.guess(guess),
            (None, Some(heaviest)) => self.halve(heaviest.node).map(|()| Progress::Again),
            (None, None) => Ok(Progress::Done),
        }
    }

    /// The newest filler goes first. If older roots made room for it, its children would become
    /// roots in turn, without end.
    fn next_merge(&self, fillers: &[Filler]) -> Option<Guess> {
        fillers.iter().enumerate().rev().find_map(|(place, newer)| {
            let mut older = fillers[..place].iter().map(|it| it.node);
            let older = older.find(|&it| self.difference(it, newer.node).is_none())?;
            Some(Guess::Same(older, newer.node))
        })
    }

    fn too_many<T>(&mut self, different: &[Filler], bound: Reason) -> Step<T> {
        let mut reasons = vec![bound];
        for (place, one) in different.iter().enumerate() {
            reasons.extend(one.reasons());
            let differences =
                different[..place].iter().map(|it| self.difference(it.node, one.node));
            reasons.extend(differences.flatten().flatten());
            reasons.dedup();
        }
        self.clash(reasons)
    }

    /// ```text
    /// ≥k r.A(x), ≥m r.B(x), ≤n r.C(x)  ⟹  clash      if k + m > n, and the fillers that are A and
    ///                                                 those that are B are all C, and never both
    /// ```
    /// The first node that a `≥` made could be any of its fillers. So what follows for it without a
    /// choice since then holds for all of them.
    fn count_whole_groups(&mut self, fillers: &[Filler], most: u64, bound: Reason) -> Step {
        let typical = fillers.iter().filter_map(|filler| {
            let origin = filler.origin?;
            let is_general = filler.reasons().all(|it| self.reasons.latest(it) <= origin.level);
            is_general.then(|| (*filler, origin, self.at_least(origin.lit).count))
        });
        let mut typical: Vec<_> = typical.collect();
        typical.sort_by_key(|&(_, _, count)| Reverse(count));
        let (mut apart, mut levels, mut total, mut reason) = (Vec::new(), Vec::new(), 0, bound);
        for (filler, origin, count) in typical {
            let is_apart = |(other, &level): (&Filler, &u32)| {
                let is_general = |&it: &Reason| self.reasons.latest(it) <= origin.level.min(level);
                self.difference(other.node, filler.node).is_some_and(|it| it.iter().all(is_general))
            };
            if apart.iter().zip(&levels).all(is_apart) {
                apart.push(filler);
                levels.push(origin.level);
                total += u64::from(count);
                reason = self.reasons.both(reason, origin.reason);
            }
            if total > most {
                return self.too_many(&apart, reason);
            }
        }
        Ok(())
    }
}
