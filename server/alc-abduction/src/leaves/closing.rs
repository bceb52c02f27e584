//! The minimal sets of relations that close every branch of an individual.
//!
//! A branch closes through a relation of its own or through any one successor; an individual
//! closes when all its branches do. Cycles are solved as a least fixed point, which gives what the
//! paper's search gives when it stops at an individual that repeats an ancestor.

use alc_logic::Relation;
use alc_reasoner::{Budget, Exhausted};
use rustc_hash::FxHashSet;

/// A sorted set of relations.
pub(super) type Closer = Vec<Relation>;

/// What can close one branch.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Openings {
    pub(super) relations: Vec<Relation>,
    pub(super) successors: Vec<usize>,
}

pub(super) struct Closing<'a> {
    budget: &'a Budget,
    most: usize,
    /// Whether sets were left out because there were more than `most`.
    pub(super) is_cut: bool,
}

impl<'a> Closing<'a> {
    pub(super) fn new(most: usize, budget: &'a Budget) -> Self {
        Self { budget, most, is_cut: false }
    }

    /// For the first of the `individuals`, each given by its open branches.
    pub(super) fn solve(
        &mut self,
        individuals: &[Vec<Openings>],
    ) -> Result<Vec<Closer>, Exhausted> {
        let mut predecessors = vec![Vec::new(); individuals.len()];
        for (individual, branches) in individuals.iter().enumerate() {
            let successors: FxHashSet<_> =
                branches.iter().flat_map(|branch| &branch.successors).collect();
            successors.into_iter().for_each(|&successor| predecessors[successor].push(individual));
        }
        let mut closers = vec![Vec::new(); individuals.len()];
        // Successors mostly come later, so the last is taken first.
        let mut due: std::collections::BTreeSet<_> = (0..individuals.len()).collect();
        while let Some(individual) = due.pop_last() {
            let mut found = self.close(&individuals[individual], &closers)?;
            found.extend(closers[individual].iter().cloned());
            let found = self.minimal(found)?;
            if found != closers[individual] {
                closers[individual] = found;
                due.extend(&predecessors[individual]);
            }
        }
        Ok(closers.swap_remove(0))
    }

    fn close(
        &mut self,
        branches: &[Openings],
        known: &[Vec<Closer>],
    ) -> Result<Vec<Closer>, Exhausted> {
        let ways = |branch: &Openings| -> Vec<Closer> {
            let own = branch.relations.iter().map(|&relation| vec![relation]);
            own.chain(branch.successors.iter().flat_map(|&successor| known[successor].clone()))
                .collect()
        };
        let mut clauses = Vec::new();
        for branch in branches {
            let ways = self.minimal(ways(branch))?;
            if ways.is_empty() {
                return Ok(Vec::new());
            }
            clauses.push(ways);
        }
        clauses.sort_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
        clauses.dedup();
        let mut closers = vec![Closer::new()];
        for ways in clauses {
            let mut grown = Vec::new();
            for closer in closers {
                self.budget.check()?;
                if ways.iter().any(|way| is_subset(way, &closer)) {
                    grown.push(closer);
                } else if grown.len() < 64 * self.most {
                    grown.extend(ways.iter().map(|way| union(&closer, way)));
                } else {
                    self.is_cut = true;
                }
            }
            closers = self.minimal(grown)?;
        }
        Ok(closers)
    }

    /// Sorted smallest first, without supersets of others.
    fn minimal(&mut self, mut sets: Vec<Closer>) -> Result<Vec<Closer>, Exhausted> {
        sets.sort_unstable_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
        sets.dedup();
        let (mut kept, mut smaller, mut steps) = (Vec::<Closer>::new(), 0, 0);
        for set in sets {
            self.budget.poll(&mut steps)?;
            smaller += kept[smaller..].partition_point(|other| other.len() < set.len());
            if kept[..smaller].iter().any(|other| is_subset(other, &set)) {
                continue;
            }
            if kept.len() == self.most {
                self.is_cut = true;
                break;
            }
            kept.push(set);
        }
        Ok(kept)
    }
}

fn is_subset(part: &[Relation], whole: &[Relation]) -> bool {
    part.iter().all(|relation| whole.contains(relation))
}

fn union(one: &[Relation], other: &[Relation]) -> Closer {
    let mut both = [one, other].concat();
    both.sort_unstable();
    both.dedup();
    both
}
