//! Single questions about a few axioms, answered without classifying them.

use std::sync::Arc;

use alc_logic::{Axiom, Concept, IrregularChain, Name, Role, Terms};
use alc_tableau::Tableau;
use rustc_hash::FxHashMap;

use crate::fallback::mention_individuals;
use crate::graph::{Graph, NodeId, View};
use crate::rules::{Atoms, Compiler, Lit, Rules};
use crate::solver::{Solver, Workspace};
use crate::thresholds::Thresholds;
use crate::unread::{read_axioms, unread_axioms};
use crate::{Budget, Exhausted};

/// Keeps what it has worked out between questions.
pub struct Prover<'a> {
    terms: &'a Terms,
    rules: Rules,
    nothing: Graph,
    work: Workspace,
    lits: FxHashMap<Concept, Lit>,
    /// For the tableau, if the rules may need one.
    axioms: Vec<Axiom>,
    about: Vec<Concept>,
    tableau: Option<Tableau>,
    has_individuals: bool,
    pub(crate) is_consistent: Option<bool>,
}

impl std::fmt::Debug for Prover<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Prover").field("rules", &self.rules).finish_non_exhaustive()
    }
}

/// A finite interpretation that satisfies the axioms, once its edges are closed under the role
/// axioms. The first individual is the one that was asked about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    pub individuals: Vec<Individual>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Individual {
    /// Every name that holds, hidden ones too.
    pub names: Vec<Name>,
    /// Each with the position of its target.
    pub edges: Vec<(Role, usize)>,
}

impl<'a> Prover<'a> {
    /// Questions may be about the concepts `about` and their complements, `⊤` and `⊥`.
    pub fn new<'b>(
        terms: &'a Terms,
        axioms: impl Iterator<Item = &'b Axiom> + Clone,
        about: &[Concept],
        budget: &Budget,
    ) -> Result<Self, IrregularChain> {
        Self::with_thresholds(terms, axioms, about, Thresholds::USUAL, budget)
    }

    pub fn with_thresholds<'b>(
        terms: &'a Terms,
        axioms: impl Iterator<Item = &'b Axiom> + Clone,
        about: &[Concept],
        thresholds: Thresholds,
        budget: &Budget,
    ) -> Result<Self, IrregularChain> {
        let unread = unread_axioms(terms, axioms.clone());
        Self::of_read(terms, read_axioms(axioms, &unread), about, thresholds, budget)
    }

    /// For `axioms` that are all within OWL 2 DL.
    pub(crate) fn of_read<'b>(
        terms: &'a Terms,
        axioms: impl Iterator<Item = &'b Axiom> + Clone,
        about: &[Concept],
        thresholds: Thresholds,
        budget: &Budget,
    ) -> Result<Self, IrregularChain> {
        let mut compiler = Compiler::new(terms, axioms.clone(), Atoms::default(), thresholds)?;
        let both_ways =
            about.iter().chain([&Concept::TOP]).flat_map(|&concept| [concept, !concept]);
        let lits = both_ways.map(|concept| (concept, compiler.expect(concept))).collect();
        let (rules, nothing) = (compiler.finish(budget), Graph::default());
        let has_individuals = mention_individuals(terms, axioms.clone());
        let needs_tableau = !rules.is_one_way() || has_individuals;
        Ok(Self {
            work: Workspace::new(&rules, &nothing),
            rules,
            nothing,
            lits,
            terms,
            axioms: axioms.take_while(|_| needs_tableau).cloned().collect(),
            about: about.to_vec(),
            tableau: None,
            has_individuals,
            is_consistent: None,
        })
    }

    /// # Panics
    /// If the prover was not made for these concepts.
    pub fn entails(
        &mut self,
        sub: Concept,
        sup: Concept,
        budget: &Budget,
    ) -> Result<bool, Exhausted> {
        match self.refute(sub, sup, budget)? {
            None => Ok(true),
            Some(root) if self.solver(budget).is_doubtful(root) => {
                Ok(self.tableau_model(&[sub, !sup], budget)?.is_none())
            }
            Some(_) => Ok(!self.individuals_are_consistent(budget)?),
        }
    }

    pub(crate) fn individuals_are_consistent(
        &mut self,
        budget: &Budget,
    ) -> Result<bool, Exhausted> {
        if self.has_individuals && self.is_consistent.is_none() {
            self.is_consistent = Some(self.tableau_model(&[], budget)?.is_some());
        }
        Ok(self.is_consistent != Some(false))
    }

    fn tableau_model(
        &mut self,
        concepts: &[Concept],
        budget: &Budget,
    ) -> Result<Option<alc_tableau::Model<'_>>, Exhausted> {
        let concepts: Vec<_> = concepts.iter().copied().filter(|&it| it != Concept::TOP).collect();
        self.tableau(budget)?.model(&[], &concepts, budget)
    }

    /// Made when first asked for, which only a doubtful model or an individual does.
    pub(crate) fn tableau(&mut self, budget: &Budget) -> Result<&mut Tableau, Exhausted> {
        let tableau = match self.tableau.take() {
            Some(known) => known,
            None => Tableau::new(Arc::new(alc_tableau::Rules::new(
                self.terms,
                self.axioms.iter(),
                &self.about,
                budget,
            )?)),
        };
        Ok(self.tableau.insert(tableau))
    }

    /// A model with something that is `sub` and not `sup`; `None` if `sub ⊑ sup` follows.
    pub fn counterexample(
        &mut self,
        sub: Concept,
        sup: Concept,
        budget: &Budget,
    ) -> Result<Option<Model>, Exhausted> {
        let Some(root) = self.refute(sub, sup, budget)? else { return Ok(None) };
        // Shared nodes make loops and further neighbours, which only the unravelled model is free of.
        let is_doubtful = self.solver(budget).is_doubtful(root);
        if is_doubtful || self.rules.caveats.is_some() || self.has_individuals {
            let describe =
                |it: alc_tableau::Element| Individual { names: it.names, edges: it.edges };
            let elements = self.tableau_model(&[sub, !sup], budget)?.map(|model| model.elements());
            return Ok(
                elements.map(|it| Model { individuals: it.into_iter().map(describe).collect() })
            );
        }
        let solver = self.solver(budget);
        let (view, atoms) = (solver.view(), &solver.rules.atoms);
        let nodes = View::individuals(root, budget, |id| view.edges(id))?;
        let positions: FxHashMap<_, _> = nodes.iter().copied().zip(0..).collect();
        let describe = |&id: &NodeId| {
            budget.check()?;
            let names = view.labels(&[id]).filter_map(|lit| atoms.as_name(lit)).collect();
            let mut edges: Vec<_> =
                view.edges(id).map(|edge| (edge.role, positions[&edge.target])).collect();
            edges.sort_unstable_by_key(|&(role, target)| (target, role));
            edges.dedup();
            Ok(Individual { names, edges })
        };
        Ok(Some(Model { individuals: nodes.iter().map(describe).collect::<Result<_, _>>()? }))
    }

    fn refute(
        &mut self,
        sub: Concept,
        sup: Concept,
        budget: &Budget,
    ) -> Result<Option<NodeId>, Exhausted> {
        budget.check()?;
        let (sub, sup) = (self.lits[&sub], self.lits[&sup]);
        match self.rules.atoms.as_name(sup) {
            Some(_) => self.solver(budget).refute(sub, sup),
            None => self.solver(budget).solve(&[sub, !sup]),
        }
    }

    pub(crate) fn solver<'s>(&'s mut self, budget: &'s Budget) -> Solver<'s> {
        Solver::new(&self.rules, &self.nothing, &mut self.work, budget)
    }
}
