//! Choices, and going back on them.
//!
//! Every choice is between a statement and its negation (semantic branching). A clash goes back to the
//! latest choice that it rests on, whose negation then rests on the others (backjumping).

use super::{Mark, Progress, Search, Step};
use crate::graph::NodeId;
use crate::reasons::Reason;
use crate::rules::Lit;

#[derive(Clone, Copy)]
pub(super) enum Guess {
    Holds(NodeId, Lit),
    Same(NodeId, NodeId),
    Different(NodeId, NodeId),
    /// Of a precedent for the label with this fingerprint. Nothing follows if it fails.
    Imitation(u128),
}

pub(super) struct Choice {
    pub(super) before: Mark,
    guess: Guess,
}

impl Search {
    pub(super) fn guess(&mut self, guess: Guess) -> Step<Progress> {
        let reason = self.choose(guess);
        self.assert(guess, reason).map(|()| Progress::Again)
    }

    pub(super) fn choose(&mut self, guess: Guess) -> Reason {
        self.choices.push(Choice { before: self.mark(), guess });
        self.reasons.choice(self.level())
    }

    fn assert(&mut self, guess: Guess, reason: Reason) -> Step {
        match guess {
            Guess::Holds(node, lit) => self.add(node, lit, reason),
            Guess::Imitation(_) => Ok(()),
            Guess::Same(one, other) => self.merge(one, other, reason),
            Guess::Different(one, other) => {
                self.separate(one, other, reason);
                Ok(())
            }
        }
    }

    /// `clash` must rest on some choice.
    pub(super) fn backjump(&mut self, clash: Reason) -> Step {
        let Choice { before, guess } = self.choices[self.reasons.latest(clash) as usize - 1];
        let mut others = self.reasons.choices(clash);
        others.pop();
        self.undo(&before);
        let negation = match guess {
            Guess::Holds(node, lit) => {
                self.failed_at[lit.index()] = self.steps;
                Guess::Holds(node, !lit)
            }
            Guess::Same(one, other) => Guess::Different(one, other),
            Guess::Different(one, other) => Guess::Same(one, other),
            Guess::Imitation(label) => {
                self.precedents.misleading.insert(label);
                return Ok(());
            }
        };
        let reason = self.reasons.all(others);
        self.assert(negation, reason)
    }

    /// ```text
    /// (A ⊔ B)(x), ¬A(x)  ⟹  B(x)
    /// ```
    pub(super) fn force_disjunct(&mut self, node: NodeId, or: Lit) -> Step {
        let (label, disjuncts) = (&self.graph[node], self.rules.disjuncts.get(or.index()));
        let mut open = disjuncts.iter().filter(|&&it| !label.has(!it));
        let last = open.next().copied().unwrap_or(Lit::BOTTOM);
        if open.next().is_some() || label.has(last) {
            return Ok(());
        }
        let lost = disjuncts.iter().filter_map(|&it| label.reason(!it));
        let reason = self.reasons.all(lost.chain(label.reason(or)));
        self.add(node, last, reason)
    }

    /// ```text
    /// (A ⊔ B)(x)  ⟹  A(x)  or  ¬A(x)
    /// ```
    /// Takes what failed longest ago, so that a choice which a backjump has undone is made as before.
    /// The element that is asked about gets as few names as may be, since the caller has to ask about
    /// each of them again.
    pub(super) fn choose_disjunct(&mut self, node: NodeId, or: Lit) -> Step<Progress> {
        let (label, disjuncts) = (&self.graph[node], self.rules.disjuncts.get(or.index()));
        if disjuncts.iter().any(|&it| label.has(it)) {
            return Ok(Progress::Done);
        }
        let is_asked = self.asked.is_some_and(|asked| self.graph.survivor(asked) == node);
        let rank = |&lit: &Lit| {
            let failed_at = self.failed_at[lit.index()];
            (failed_at.max(self.asked_at), is_asked && self.rules.name(lit).is_some(), failed_at)
        };
        match disjuncts.iter().copied().filter(|&it| !label.has(!it)).min_by_key(rank) {
            Some(lit) => self.guess(Guess::Holds(node, lit)),
            None => self.force_disjunct(node, or).map(|()| Progress::Again),
        }
    }
}
