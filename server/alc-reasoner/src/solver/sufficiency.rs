//! Whether a node's model is *sufficient*: a model of the axioms, and not only of their rules.
//!
//! Unravelled into a tree, it has no loops and no two edges between the same things. A successor
//! for `≥n r.C` is copied n times, and one whose work another neighbour does is left out. That tree
//! satisfies the [`Caveats`] if no node in it holds a doubtful literal, exceeds an upper bound, or
//! lacks a data value. Beside any model of the individuals, it then is a model of everything.

use std::cell::LazyCell;

use alc_logic::{Grouped, Role};
use alc_tableau::ValueSet;
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::Solver;
use crate::graph::{Edge, NodeId, State, Trust, View};
use crate::rules::{Atom, Caveats, Duties, Lit, Lits, Rules, UpperBound};

/// As far as a node's base and its own facts tell.
pub(super) fn by_label(rules: &Rules, base: Option<Trust>, facts: &[Lit]) -> Trust {
    let of = |&lit: &Lit| match rules.duties(lit) {
        duties if duties.has(Duties::DOUBTFUL) => Trust::Doubtful,
        duties if duties.has(Duties::COUNTED) => Trust::Counted,
        _ => Trust::Sufficient,
    };
    facts.iter().map(of).chain(base).max().unwrap_or(Trust::Sufficient)
}

impl Solver<'_> {
    /// Settles the trust in the nodes from `first` on, which have just been finished.
    pub(super) fn review_from(&mut self, first: NodeId) {
        if self.rules.is_one_way() {
            return;
        }
        let none = Caveats::default();
        let caveats = self.rules.caveats.as_ref().unwrap_or(&none);
        let (view, start, end) = (self.view(), first.index(), self.work.layer.end());
        let review = Review { rules: self.rules, caveats, view };
        let has_model =
            |&id: &NodeId| matches!(view.node(id).state, State::Saturated | State::Searched);
        let (mut doubtful, mut users) = (Vec::new(), Vec::new());
        for id in (start..end).map(NodeId::from_index).filter(has_model) {
            let parts = || view.edges(id).map(|edge| edge.target).chain(view.node(id).base());
            if parts().chain([id]).any(|it| view.node(it).is_doubtful()) || !review.passes(id) {
                doubtful.push(id);
            } else {
                users.extend(
                    parts().filter_map(|part| Some((part.index().checked_sub(start)?, id))),
                );
            }
        }
        let users = Grouped::new(end - start, users.iter().copied());
        let mut seen = FxHashSet::default();
        while let Some(id) = doubtful.pop() {
            if seen.insert(id) {
                self.work.layer.set_trust(id, Trust::Doubtful);
                doubtful.extend(users.get(id.index() - start));
            }
        }
    }
}

struct Review<'a> {
    rules: &'a Rules,
    caveats: &'a Caveats,
    view: View<'a>,
}

struct Neighbour {
    role: Role,
    node: NodeId,
    /// What it is there for.
    fillers: Lits,
    copies: u64,
    is_predecessor: bool,
}

type Neighbours = SmallVec<[Neighbour; 8]>;

impl Review<'_> {
    /// The node with its successors, and each of those with it as their predecessor.
    fn passes(&self, id: NodeId) -> bool {
        let is_counted = |id| self.view.node(id).trust == Trust::Counted;
        let fits_below = |Edge { role, target, .. }: Edge| {
            let role = role.inverse();

            let predecessor =
                Neighbour { role, node: id, fillers: Lits::new(), copies: 1, is_predecessor: true };
            let bounds = self.caveats.counting.get(role.index());
            let is_rival = |it: Edge| {
                bounds.iter().any(|bound| self.rules.roles.includes(it.role, bound.role))
            };
            !is_counted(target)
                || bounds.is_empty()
                || !self.view.edges(target).any(is_rival)
                || self.has_room(target, Some(predecessor))
        };
        (!is_counted(id) || self.has_room(id, None)) && self.view.edges(id).all(fits_below)
    }

    fn has_room(&self, id: NodeId, predecessor: Option<Neighbour>) -> bool {
        let Some(mut neighbours) = self.successors(id) else { return false };
        neighbours.extend(predecessor);
        let label = LazyCell::new(|| FxHashSet::from_iter(self.view.label(id)));
        let applies = |bound: &UpperBound| {
            label.contains(&!bound.excess) || bound.is_detected && !label.contains(&bound.excess)
        };
        let keeps_bounds = |all: &Neighbours| {
            let is_first = |&(at, it): &(usize, &Neighbour)| {
                all[..at].iter().all(|other| other.role != it.role)
            };
            let total: u64 = all.iter().map(|it| it.copies).sum();
            let roles = all.iter().enumerate().filter(is_first).map(|(_, it)| it.role);
            let mut bounds = roles.flat_map(|role| self.caveats.counting.get(role.index()));
            bounds.all(|it| {
                total <= it.most
                    || self.over(it, all).map(|it| it.copies).sum::<u64>() <= it.most
                    || !applies(it)
                    || self.count(it, all) <= it.most
            })
        };
        if !keeps_bounds(&neighbours) {
            self.merge(id, &mut neighbours);
        }
        let mut values = neighbours.iter().filter(|it| self.caveats.data_roles.contains(&it.role));
        keeps_bounds(&neighbours) && values.all(|it| self.value_count(it) >= Some(it.copies))
    }

    /// Those that are counted. `None` if a lower bound has none to copy.
    fn successors(&self, id: NodeId) -> Option<Neighbours> {
        let counted = |existential: Lit| match *self.rules.atoms.atom(existential) {
            Atom::Some(role, filler) if self.rules.duties(existential).has(Duties::COUNTED) => {
                Some((role, filler))
            }
            _ => None,
        };
        let successor = |edge: Edge| {
            let (role, filler) = counted(edge.existential)?;
            let (node, fillers) = (edge.target, smallvec![filler]);
            Some(Neighbour { role, node, fillers, copies: 1, is_predecessor: false })
        };
        let mut successors: Neighbours = self.view.edges(id).filter_map(successor).collect();
        let lower_bounds = &self.caveats.lower_bounds;
        let label = self.view.label(id).take_while(|_| !lower_bounds.is_empty());
        for &(copies, existential) in label.filter_map(|it| lower_bounds.get(&it)) {
            let serves = |role, filler, node, over| {
                self.rules.roles.includes(over, role) && self.view.holds(node, filler)
            };
            let Atom::Some(role, filler) = *self.rules.atoms.atom(existential) else { continue };
            if counted(existential).is_none() {
                // It may lack an edge of its own because a counted one makes it true.
                let is_free = |it: Edge| {
                    counted(it.existential).is_none() && serves(role, filler, it.target, it.role)
                };
                if self.view.edges(id).any(is_free) {
                    continue;
                }
            }
            let fit = successors.iter_mut().filter(|it| serves(role, filler, it.node, it.role));
            let best = fit.min_by_key(|it| (it.role != role, it.fillers[0] != filler))?;
            best.copies = best.copies.max(copies);
            best.fillers.push(filler);
        }
        Some(successors)
    }

    fn over<'n>(
        &self,
        bound: &UpperBound,
        all: &'n Neighbours,
    ) -> impl Iterator<Item = &'n Neighbour> {
        all.iter().filter(move |it| self.rules.roles.includes(it.role, bound.role))
    }

    fn count(&self, bound: &UpperBound, all: &Neighbours) -> u64 {
        let counted = self.over(bound, all).filter(|it| self.view.holds(it.node, bound.filler));
        counted.map(|it| it.copies).sum()
    }

    /// Leaves out each successor for which another neighbour can stand in.
    fn merge(&self, id: NodeId, neighbours: &mut Neighbours) {
        let (roles, may_be_cyclic) = (&self.rules.roles, self.view.node(id).may_be_cyclic);
        for at in (0..neighbours.len()).rev() {
            let spare = &neighbours[at];
            // A path may lead to its end only by way of this very edge.
            let is_on_paths = roles.superroles(spare.role).any(|role| !roles.is_simple(role));
            let stands_in = |&other: &usize| {
                let other_is_above = neighbours[other].is_predecessor;
                other != at
                    && roles.includes(neighbours[other].role, spare.role)
                    && !(is_on_paths && (may_be_cyclic || other_is_above))
                    && !(other_is_above && spare.copies > 1)
                    && spare.fillers.iter().all(|&it| self.view.holds(neighbours[other].node, it))
            };
            let other = (0..neighbours.len()).find(stands_in).filter(|_| !spare.is_predecessor);
            if let Some(other) = other {
                let (fillers, copies) = (spare.fillers.clone(), spare.copies);
                neighbours[other].fillers.extend(fillers);
                neighbours[other].copies = neighbours[other].copies.max(copies);
                neighbours.remove(at);
            }
        }
    }

    /// How many values are in all the ranges that the node holds, and in no other that is detected.
    fn value_count(&self, Neighbour { role, node, .. }: &Neighbour) -> Option<u64> {
        let label: SmallVec<[_; 16]> = self.view.label(*node).collect();
        let mut values = ValueSet::all();
        for range in label.iter().filter_map(|lit| self.caveats.values.get(lit)) {
            values = values.intersection(range.as_ref()?);
        }
        let tests = self.caveats.value_tests.iter();
        for test in
            tests.filter(|it| self.rules.roles.includes(*role, it.role) && !label.contains(&it.lit))
        {
            values = values.intersection(self.caveats.values.get(&!test.lit)?.as_ref()?);
        }
        Some(values.count())
    }
}
