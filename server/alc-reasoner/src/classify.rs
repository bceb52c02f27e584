//! Solves a node for every concept, on all cores.
//!
//! Each thread builds a layer of its own on the finished graph, and the layers are absorbed after
//! each round. Rounds double in size, so most of what two threads both need is already finished.
//! A concept that needs a long search is put off, so that it cannot starve the easy ones.

use alc_logic::{Grouped, NameSet};
use fixedbitset::FixedBitSet;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::graph::Graph;
use crate::rules::{Lit, Rules};
use crate::solver::{Solver, Workspace};
use crate::thresholds::Thresholds;
use crate::{Budget, Exhausted};

#[derive(Debug, Default)]
pub(crate) struct Findings {
    /// The subsumers of a root that are not among its node's entailed facts.
    pub(crate) by_cases: FxHashMap<Lit, Vec<Lit>>,
    pub(crate) undecided: Vec<Lit>,
    /// The names for which the rules have found no sufficient models.
    pub(crate) doubtful: Vec<Lit>,
    /// Those of them that the tableau has found to be unsatisfiable.
    pub(crate) refuted: NameSet,
}

pub(crate) fn classify(
    rules: &Rules,
    graph: &mut Graph,
    roots: &[Lit],
    budget: &Budget,
) -> Findings {
    let Thresholds { first_round, largest_round, first_patience, .. } = rules.thresholds;
    let mut findings = Findings::default();
    let cores = if roots.len() > 4 * first_round { rayon::current_num_threads() } else { 1 };
    let mut workspaces: Vec<_> = (0..cores).map(|_| Workspace::new(rules, graph)).collect();
    let roots = if cores == 1 { roots } else { &by_descent(rules, roots) };
    let (mut rest, mut size) = (roots, if cores == 1 { largest_round } else { first_round });
    while !rest.is_empty() {
        let round;
        (round, rest) = rest.split_at(size.min(rest.len()));
        size = (2 * size).min(largest_round * cores);
        let lower = &*graph;
        let solve = |(work, share): (&mut Workspace, &[Lit])| {
            work.move_onto(lower);
            work.keeps_detours = true;
            let mut found = Findings::default();
            let mut solver = Solver::new(rules, lower, work, budget);
            share.iter().for_each(|&root| found.attempt(&mut solver, root, first_patience));
            found
        };
        let is_shared = cores > 1 && round.len() >= first_round;
        let share = if is_shared { round.len().div_ceil(cores) } else { round.len() };
        let found: Vec<_> = if !is_shared {
            vec![solve((&mut workspaces[0], round))]
        } else {
            workspaces.par_iter_mut().zip(round.par_chunks(share)).map(solve).collect()
        };
        for ((work, found), roots) in workspaces.iter().zip(found).zip(round.chunks(share)) {
            graph.absorb(&work.layer, roots);
            findings.by_cases.extend(found.by_cases);
            findings.undecided.extend(found.undecided);
            findings.doubtful.extend(found.doubtful);
        }
    }
    retry_hard_roots(rules, graph, &mut workspaces[0], &mut findings, budget);
    findings
}

/// Each root right after a told parent or a sibling, whose facts are then still loaded and cached.
fn by_descent(rules: &Rules, roots: &[Lit]) -> Vec<Lit> {
    let mut due: FixedBitSet = roots.iter().map(|root| root.index()).collect();
    let parent =
        |root: Lit| rules.implies(root).iter().copied().find(|it| due.contains(it.index()));
    let (mut links, mut tops) = (Vec::new(), Vec::new());
    for &root in roots {
        match parent(root) {
            Some(parent) => links.push((parent.index(), root)),
            None => tops.push(root),
        }
    }
    let children = Grouped::new(rules.atoms.lit_count(), links.iter().copied());
    // A cycle of told parents has no top.
    let mut todo: Vec<_> = tops.iter().chain(roots).rev().copied().collect();
    let mut ordered = Vec::with_capacity(roots.len());
    while let Some(root) = todo.pop() {
        if due.contains(root.index()) {
            due.remove(root.index());
            ordered.push(root);
            todo.extend(children.get(root.index()).iter().rev());
        }
    }
    ordered
}

fn retry_hard_roots(
    rules: &Rules,
    graph: &mut Graph,
    work: &mut Workspace,
    findings: &mut Findings,
    budget: &Budget,
) {
    let mut patience =
        if rules.is_cut_short { usize::MAX } else { rules.thresholds.first_patience };
    while !findings.undecided.is_empty() && budget.check().is_ok() && patience < usize::MAX {
        patience =
            if findings.undecided.len() == 1 { usize::MAX } else { patience.saturating_mul(8) };
        for root in std::mem::take(&mut findings.undecided) {
            work.move_onto(graph);
            findings.attempt(&mut Solver::new(rules, graph, work, budget), root, patience);
            if findings.undecided.last() != Some(&root) {
                graph.absorb(&work.layer, &[root]);
            }
        }
    }
}

impl Findings {
    fn attempt(&mut self, solver: &mut Solver<'_>, root: Lit, patience: usize) {
        solver.patience = patience;
        // Once the time is up, each further root must fail at once.
        let proceed = if self.undecided.is_empty() { Ok(()) } else { solver.budget.check() };
        match proceed.and_then(|()| Self::solve(solver, root)) {
            Ok(Some(subsumers)) if subsumers.is_empty() => {}
            Ok(Some(subsumers)) => drop(self.by_cases.insert(root, subsumers)),
            Ok(None) => self.doubtful.push(root),
            Err(Exhausted) => self.undecided.push(root),
        }
    }

    fn solve(solver: &mut Solver<'_>, root: Lit) -> Result<Option<Vec<Lit>>, Exhausted> {
        match solver.solve(&[root])? {
            Some(model) if solver.rules.atoms.as_name(root).is_some() => {
                solver.subsumers_by_cases(root, model)
            }
            _ => Ok(Some(Vec::new())),
        }
    }
}
