//! A guess that lets blocking set in early.
//!
//! A label goes on growing after its node has been given children, by what they send up. So a new
//! node is never blocked by a finished one, and would get the same whole tree before that shows. If
//! another node once had its label, the search guesses that it ends up with the same one too.

use rustc_hash::{FxHashMap, FxHashSet};

use super::choose::Guess;
use super::{Progress, Search, Step, Task};
use crate::graph::NodeId;
use crate::known::Known;
use crate::rules::Lit;

/// By the fingerprints of labels.
#[derive(Default)]
pub(crate) struct Precedents {
    first_to_have: FxHashMap<u128, NodeId>,
    /// The same, in order.
    pub(crate) all: Vec<(u128, NodeId)>,
    /// Those that have misled in this question. Each does so only once.
    pub(super) misleading: FxHashSet<u128>,
}

impl Precedents {
    pub(super) fn truncate(&mut self, len: usize) {
        for (label, _) in self.all.drain(len..) {
            self.first_to_have.remove(&label);
        }
    }
}

impl Search {
    /// ```text
    /// x has the label that y once had  ⟹  x has all that y has now  or  nothing follows
    /// ```
    /// Returns whether it has guessed.
    pub(super) fn imitate(&mut self, node: NodeId, known: Option<&Known>) -> Step<bool> {
        let (own, precedents) = (&self.graph[node], &mut self.precedents);
        let earlier =
            *precedents.first_to_have.entry(own.label.fingerprint()).or_insert_with(|| {
                precedents.all.push((own.label.fingerprint(), node));
                node
            });
        if own.state.expanded > 0
            || own.is_root()
            || own.is_data
            || precedents.misleading.contains(&own.label.fingerprint())
        {
            return Ok(false);
        }
        let lits: Vec<Lit> = match known.and_then(|known| known.outcome_of(own.label.fingerprint()))
        {
            Some(outcome) => outcome.label.to_vec(),
            None if self.graph[earlier].is_root() || !self.graph[earlier].is_live() => Vec::new(),
            None => self.graph[earlier].label.lits().to_vec(),
        };
        if lits.iter().all(|&lit| own.has(lit)) {
            return Ok(false);
        }
        let reason = self.choose(Guess::Imitation(own.label.fingerprint()));
        self.copy_label(node, &lits, reason).map(|()| true)
    }

    /// Of a child that is not blocked. If it imitates, blocking has another look at it first.
    pub(super) fn expand(&mut self, node: NodeId, known: Option<&Known>) -> Step<Progress> {
        if self.graph[node].is_root() {
            return Ok(Progress::Done);
        }
        if self.imitate(node, known)? {
            // Else they would come out from behind it one at a time, each hiding the rest.
            let is_there = |it: &NodeId| it.index() < self.graph.len();
            for alike in Vec::from_iter(self.blocking.blocked_by(node).filter(is_there)) {
                self.queue(Task::Imitate, alike, Lit::TOP);
            }
        } else {
            self.queue_successors(node);
        }
        Ok(Progress::Done)
    }
}
