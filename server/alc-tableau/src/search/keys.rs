//! Keys: named individuals that share a filler for each role of a key are the same.

use alc_logic::Role;

use super::choose::Guess;
use super::{Progress, Search, Step, Task};
use crate::graph::NodeId;
use crate::reasons::Reason;
use crate::rules::{Key, Lit, Rules};

/// Whether two individuals have a filler in common.
enum Sharing {
    Yes([Reason; 2]),
    /// If these two values are the same.
    Perhaps(NodeId, NodeId),
}

impl Search {
    #[inline]
    pub(super) fn queue_keys(&mut self, node: NodeId) {
        if self.rules.keys.is_empty() || !self.graph[node].is_root() {
            return;
        }
        let queue = &self.queues[Task::Key as usize];
        if queue.items[queue.done..].last() != Some(&(node, Lit::TOP)) {
            self.queue(Task::Key, node, Lit::TOP);
        }
    }

    pub(super) fn apply_keys(&mut self, rules: &Rules, node: NodeId) -> Step<Progress> {
        let is_named = |lit: &&Lit| rules.named.binary_search(lit).is_ok();
        let Some(&own) = self.graph[node].label.lits().iter().find(is_named) else {
            return Ok(Progress::Done);
        };
        for key in &rules.keys {
            if self.sharing(key, node, node).is_none() {
                continue;
            }
            for &name in &rules.named {
                let (other, _) = self.nominal(name)?;
                if other != node
                    && let Some(sharing) = self.sharing(key, node, other)
                {
                    return self.identify(key, [(node, own), (other, name)], &sharing);
                }
            }
        }
        Ok(Progress::Done)
    }

    /// ```text
    /// C(a), C(b), r(a, v), r(b, v) for each r of the key  ⟹  a = b
    /// ```
    /// Before that, it has to be chosen whether they are `C`, and whether two values are the same.
    fn identify(&mut self, key: &Key, pair: [(NodeId, Lit); 2], all: &[Sharing]) -> Step<Progress> {
        let mut reasons = Vec::new();
        for (node, name) in pair {
            match self.graph[node].reason(key.concept) {
                Some(reason) => reasons.extend([reason, self.why(node, name)]),
                None => return self.guess(Guess::Holds(node, !key.concept)),
            }
        }
        for sharing in all {
            match *sharing {
                Sharing::Yes(why) => reasons.extend(why),
                Sharing::Perhaps(one, other) => {
                    // A value that two may share belongs to neither.
                    self.promote(one, 0)?;
                    self.promote(other, 0)?;
                    return self.guess(Guess::Different(one, other));
                }
            }
        }
        let reason = self.reasons.all(reasons);
        self.merge(pair[0].0, pair[1].0, reason).map(|()| Progress::Again)
    }

    /// For each role of the key, unless the key cannot apply.
    fn sharing(&self, key: &Key, one: NodeId, other: NodeId) -> Option<Vec<Sharing>> {
        if [one, other].iter().any(|&node| self.graph[node].has(!key.concept)) {
            return None;
        }
        let objects = key.fillers.iter().map(|markers| {
            let own =
                self.graph[one].label.iter().filter(|it| markers.binary_search(&it.0).is_ok());
            own.filter_map(|(lit, why)| Some(Sharing::Yes([why, self.graph[other].reason(lit)?])))
                .next()
        });
        objects
            .chain(key.data_roles.iter().map(|&role| self.shared_value(role, one, other)))
            .collect()
    }

    fn shared_value(&self, role: Role, one: NodeId, other: NodeId) -> Option<Sharing> {
        let values =
            |node| self.graph.edges(node).filter(|it| self.rules.roles.includes(it.role, role));
        let mut perhaps = None;
        for (own, theirs) in values(one).flat_map(|own| values(other).map(move |it| (own, it))) {
            if own.to == theirs.to {
                return Some(Sharing::Yes([own.reason, theirs.reason]));
            }
            let is_heavy = [own, theirs].iter().any(|it| self.graph[it.to].state.weight > 1);
            if perhaps.is_none()
                && (is_heavy || self.difference(own.to, theirs.to).is_none())
                && !self.values_of(own.to).intersection(&self.values_of(theirs.to)).is_empty()
            {
                perhaps = Some(Sharing::Perhaps(own.to, theirs.to));
            }
        }
        perhaps
    }
}
