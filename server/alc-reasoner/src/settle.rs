//! Settles with the tableau what classifying by the rules has left in doubt: whether the individuals
//! are consistent, and where the doubtful concepts belong.

use std::time::Duration;

use alc_logic::{Name, NameSet, Ontology};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::classify::Findings;
use crate::fallback::{Fallback, Placement, place};
use crate::graph::{Graph, State, View};
use crate::rules::{Lit, Rules};
use crate::{Budget, Exhausted};

/// A concept that takes longer is put off until the easy ones are done.
const FIRST_PATIENCE: Duration = Duration::from_millis(100);

/// Fewer concepts do not pay for a second thread, which builds its own model of the individuals.
const FEW: usize = 24;

#[derive(Debug)]
pub(crate) struct Settled {
    pub(crate) is_consistent: Result<bool, Exhausted>,
    /// The names in a model of the individuals.
    pub(crate) near_individuals: NameSet,
    /// By doubtful concept that is placed, its [`Placement::witnessed`].
    pub(crate) witnessed: FxHashMap<Name, NameSet>,
    /// By those that have subsumers by the tableau alone, their [`Placement::proved_with`].
    pub(crate) proofs: FxHashMap<Name, NameSet>,
}

pub(crate) struct Settling<'a> {
    pub(crate) ontology: &'a Ontology,
    pub(crate) rules: &'a Rules,
    pub(crate) graph: &'a Graph,
    pub(crate) fallback: &'a Fallback,
}

impl Settling<'_> {
    pub(crate) fn run(&self, findings: &mut Findings, budget: &Budget) -> Settled {
        let model = self.model(budget);
        let is_consistent = model.as_ref().map(Option::is_some).map_err(|&exhausted| exhausted);
        let near_individuals = model.ok().flatten().unwrap_or_default();
        let mut settled = Settled {
            is_consistent,
            near_individuals,
            witnessed: FxHashMap::default(),
            proofs: FxHashMap::default(),
        };
        let (concepts, atoms) = (&self.ontology.concepts, &self.rules.atoms);
        match is_consistent {
            Ok(false) => findings.refuted = concepts.clone(),
            Err(Exhausted) if self.fallback.has_individuals => {
                let lits = concepts.iter().map(|name| self.rules.name(name));
                findings.undecided.extend(lits.filter(|&lit| !self.is_refuted(lit)));
            }
            _ => {
                let doubtful = findings.doubtful.iter().filter_map(|&lit| atoms.as_name(lit));
                let due = doubtful.filter(|&name| concepts.contains(name)).collect();
                self.place_all(due, findings, &mut settled, budget);
            }
        }
        settled
    }

    /// The names in a model of the whole ontology, as far as they matter; `None` if it has none.
    fn model(&self, budget: &Budget) -> Result<Option<NameSet>, Exhausted> {
        let anything = self.graph.find(&[Lit::TOP]).map(|id| self.graph.node(id));
        if self.is_refuted(Lit::TOP) {
            Ok(None)
        } else if self.fallback.has_individuals || anything.is_none_or(|it| it.is_doubtful()) {
            budget.check()?;
            self.fallback
                .ask(None, budget, |it| Ok(it.model(&[], &[], budget)?.map(|it| it.names())))
        } else {
            Ok(Some(NameSet::default()))
        }
    }

    fn is_refuted(&self, lit: Lit) -> bool {
        self.graph.find(&[lit]).is_some_and(|id| self.graph.node(id).state == State::Unsatisfiable)
    }

    fn place_all(
        &self,
        mut due: Vec<Name>,
        findings: &mut Findings,
        settled: &mut Settled,
        budget: &Budget,
    ) {
        let mut patience = FIRST_PATIENCE;
        while !due.is_empty() && budget.check().is_ok() && patience < Duration::MAX {
            if due.len() == 1 {
                patience = Duration::MAX;
            }
            let place = |&name: &Name| self.place(name, patience, budget);
            let placed: Vec<_> = match due.len() < FEW && patience == FIRST_PATIENCE {
                true => due.iter().map(place).collect(),
                false => due.par_iter().map(place).collect(),
            };
            for (name, outcome) in std::mem::take(&mut due).into_iter().zip(placed) {
                match outcome {
                    Ok(Some(Placement { further, witnessed, proved_with })) => {
                        settled.proofs.extend((!further.is_empty()).then_some((name, proved_with)));
                        let further = further.into_iter().map(|sup| self.rules.name(sup));
                        findings.by_cases.insert(self.rules.name(name), further.collect());
                        settled.witnessed.insert(name, witnessed);
                    }
                    Ok(None) => _ = findings.refuted.insert(name),
                    Err(Exhausted) => due.push(name),
                }
            }
            patience = patience.saturating_mul(8);
        }
        findings.undecided.extend(due.into_iter().map(|name| self.rules.name(name)));
    }

    fn place(
        &self,
        name: Name,
        patience: Duration,
        budget: &Budget,
    ) -> Result<Option<Placement>, Exhausted> {
        budget.check()?;
        let node = self.graph.find(&[self.rules.name(name)]).ok_or(Exhausted)?;
        let entailed = View::of(self.graph).entailed(node);
        let known: Vec<_> =
            entailed.filter_map(|lit| self.rules.atoms.as_name(lit)).chain([name]).collect();
        let Ontology { terms, concepts, .. } = self.ontology;
        self.fallback.ask(Some(name), budget, |tableau| {
            place(tableau, terms, &[], &known, concepts, &budget.at_most(patience))
        })
    }
}
