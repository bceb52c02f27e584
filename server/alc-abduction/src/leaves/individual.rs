//! The open branches of one individual of the paper's completion graph, apart from all others.

use alc_logic::{Concept, Name, Shape, Terms};
use rustc_hash::FxHashSet;

use crate::unfoldings::Unfoldings;

/// One way to choose among an individual's disjunctions without a clash.
pub(super) struct Branch {
    pub(super) pos: Vec<Name>,
    pub(super) neg: Vec<Name>,
    /// What each successor starts with, for those that can hold a complement.
    pub(super) successors: Vec<Vec<Concept>>,
}

pub(super) struct Branches<'a> {
    terms: &'a Terms,
    unfoldings: &'a Unfoldings,
    trail: Vec<Concept>,
    label: FxHashSet<Concept>,
    /// Each with the length of the trail to go back to, and the concepts to add then.
    untried: Vec<(usize, Vec<Concept>)>,
}

impl<'a> Branches<'a> {
    pub(super) fn new(terms: &'a Terms, unfoldings: &'a Unfoldings, seeds: Vec<Concept>) -> Self {
        Self {
            terms,
            unfoldings,
            trail: Vec::new(),
            label: FxHashSet::default(),
            untried: vec![(0, seeds)],
        }
    }

    /// Returns false on a clash.
    fn expand(&mut self, mut todo: Vec<Concept>) -> bool {
        while let Some(concept) = todo.pop() {
            if concept == Concept::BOTTOM || self.label.contains(&!concept) {
                return false;
            }
            if self.label.insert(concept) {
                self.trail.push(concept);
                match self.terms.shape(concept) {
                    Shape::And(parts) => todo.extend(parts),
                    _ => todo.extend(self.unfoldings.of(concept)),
                }
            }
        }
        true
    }

    /// The parts that are still possible, of the unsatisfied disjunction with the fewest.
    fn next_choice(&self) -> Option<Vec<Concept>> {
        let open = self.trail.iter().filter_map(|&concept| match self.terms.shape(concept) {
            Shape::Or(parts) if !parts.clone().any(|part| self.label.contains(&part)) => {
                Some(parts.filter(|&part| !self.label.contains(&!part)).collect::<Vec<_>>())
            }
            _ => None,
        });
        open.min_by_key(Vec::len)
    }

    fn branch(&self) -> Branch {
        let mut branch = Branch { pos: Vec::new(), neg: Vec::new(), successors: Vec::new() };
        let (mut edges, mut universals) = (Vec::new(), Vec::new());
        for &concept in &self.trail {
            match self.terms.shape(concept) {
                Shape::Name(name) => branch.pos.push(name),
                Shape::NotName(name) => branch.neg.push(name),
                Shape::Some(role, filler) => edges.push((role, filler)),
                Shape::All(role, filler) => universals.push((role, filler)),
                _ => {}
            }
        }
        for (role, filler) in edges {
            let passed = universals
                .iter()
                .filter(|universal| universal.0 == role)
                .map(|universal| universal.1);
            let mut seeds: Vec<_> = passed.chain([filler]).collect();
            if seeds.iter().any(|&seed| self.unfoldings.may_negate(self.terms, seed)) {
                seeds.sort_unstable();
                seeds.dedup();
                branch.successors.push(seeds);
            }
        }
        branch
    }
}

/// Yields `None` for each step that ends in no open branch, so that the caller can count and stop.
impl Iterator for Branches<'_> {
    type Item = Option<Branch>;

    fn next(&mut self) -> Option<Option<Branch>> {
        let (kept, added) = self.untried.pop()?;
        for concept in self.trail.drain(kept..) {
            self.label.remove(&concept);
        }
        if !self.expand(added) {
            return Some(None);
        }
        let Some(parts) = self.next_choice() else { return Some(Some(self.branch())) };
        self.untried.extend(parts.into_iter().rev().map(|part| (self.trail.len(), vec![part])));
        Some(None)
    }
}
