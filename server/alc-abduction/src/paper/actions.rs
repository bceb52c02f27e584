//! From a completion graph to repairing actions: the Pos, Neg and R sets, and the choices among them.

use std::collections::{BTreeMap, BTreeSet};

use alc_logic::{Name, Relation, Shape};

use super::Limits;
use super::abox::{Individual, Statement};
use super::graph::{CompletionGraph, State};

pub type Action = BTreeSet<Relation>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    /// Takes the sets of each open leaf's whole ABox.
    Basic,
    /// Takes of each node only what is new in it, so that one choice closes all leaves below it.
    Optimised,
}

#[derive(Debug, Default)]
pub struct Sets {
    /// Pos and Neg of each individual that has either.
    pub individuals: BTreeMap<Individual, (Vec<Name>, Vec<Name>)>,
    /// R: the relations that would close the ABox.
    pub closers: BTreeSet<Relation>,
}

impl CompletionGraph {
    /// Step 1.3. The sets are empty for a node that `algorithm` does not look at.
    pub fn sets(&self, node: usize, algorithm: Algorithm) -> Sets {
        let individuals = match (algorithm, self.nodes[node].state) {
            (Algorithm::Basic, State::OpenLeaf) => self.literals(self.abox(node)),
            (Algorithm::Optimised, State::OpenLeaf | State::Inner) => {
                self.literals(self.nodes[node].statements.iter().copied())
            }
            _ => return Sets::default(),
        };
        let whole = self.literals(self.abox(node));
        let mut closers = BTreeSet::new();
        for (x, (pos, neg)) in &individuals {
            let (all_pos, all_neg) = &whole[x];
            for (subs, sups) in [(pos, all_neg), (all_pos, neg)] {
                closers.extend(
                    subs.iter().flat_map(|&sub| sups.iter().map(move |&sup| Relation { sub, sup })),
                );
            }
        }
        Sets { individuals, closers }
    }

    fn literals(
        &self,
        statements: impl Iterator<Item = Statement>,
    ) -> BTreeMap<Individual, (Vec<Name>, Vec<Name>)> {
        let mut sets = BTreeMap::<_, (Vec<_>, Vec<_>)>::new();
        for statement in statements {
            let Statement::Member(x, concept) = statement else { continue };
            match self.terms.shape(concept) {
                Shape::Name(name) if self.concepts.contains(name) => {
                    sets.entry(x).or_default().0.push(name)
                }
                Shape::NotName(name) if self.concepts.contains(name) => {
                    sets.entry(x).or_default().1.push(name)
                }
                _ => {}
            }
        }
        sets
    }

    /// Step 1.5: the non-redundant actions, incoherent ones included. `None` past a limit.
    ///
    /// Where every leaf is closed, the one action is the empty one.
    pub fn actions(&self, algorithm: Algorithm, limits: Limits) -> Option<Vec<Action>> {
        if !self.is_complete() {
            return None;
        }
        let singles = |node| {
            self.sets(node, algorithm).closers.into_iter().map(|closer| Action::from([closer]))
        };
        let nothing_to_close = || vec![Action::new()];
        if algorithm == Algorithm::Basic {
            return self.open_leaves().try_fold(nothing_to_close(), |actions, leaf| {
                combine(&actions, &singles(leaf).collect::<Vec<_>>(), limits)
            });
        }
        // By node, the ways to close all its children. Going backwards meets children first.
        let mut below = vec![nothing_to_close(); self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate().rev() {
            let mut ways: Vec<_> = singles(index).collect();
            if node.state != State::OpenLeaf {
                ways.append(&mut below[index]);
            }
            let ways = non_redundant(ways, limits)?;
            match node.parent {
                Some(parent) => below[parent] = combine(&below[parent], &ways, limits)?,
                None => return Some(ways),
            }
        }
        None
    }
}

/// The non-redundant unions of one action from each list.
fn combine(these: &[Action], those: &[Action], limits: Limits) -> Option<Vec<Action>> {
    let mut unions = Vec::new();
    for this in these {
        if those.iter().any(|that| that.is_subset(this)) {
            unions.push(this.clone());
        } else {
            unions.extend(those.iter().map(|that| this | that));
        }
        if unions.len() > 20 * limits.actions {
            return None;
        }
    }
    non_redundant(unions, limits)
}

/// Removes each action that is a superset of another.
fn non_redundant(mut actions: Vec<Action>, limits: Limits) -> Option<Vec<Action>> {
    actions.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
    let mut kept: Vec<Action> = Vec::new();
    for action in actions {
        if !kept.iter().any(|smaller| smaller.is_subset(&action)) {
            kept.push(action);
        }
        if kept.len() > limits.actions || (limits.out_of_time)() {
            return None;
        }
    }
    Some(kept)
}
