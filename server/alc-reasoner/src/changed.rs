//! Provers for the ontology after a change, each on a fresh module.

use alc_logic::{Axiom, Change, Concept, IrregularChain, Terms};
use alc_tableau::{Datatypes, beyond_dl};

use crate::Budget;
use crate::prover::Prover;
use crate::reasoner::Reasoner;

impl Reasoner {
    /// A prover for subsumptions between the concepts `about`, in the ontology after `change`.
    /// `terms` is the ontology's, or a clone of it with further concepts.
    pub fn prover<'t>(
        &self,
        terms: &'t Terms,
        change: &Change,
        about: &[Concept],
        budget: &Budget,
    ) -> Result<Prover<'t>, IrregularChain> {
        self.prover_on(terms, change, about, self.may_upset_individuals(terms, &change.add), budget)
    }

    /// The same for a caller who makes sure elsewhere that the change leaves a consistent ontology
    /// so, which spares a model of all individuals.
    pub fn prover_if_consistent<'t>(
        &self,
        terms: &'t Terms,
        change: &Change,
        about: &[Concept],
        budget: &Budget,
    ) -> Result<Prover<'t>, IrregularChain> {
        self.prover_on(terms, change, about, self.may_upset_individuals(terms, &[]), budget)
    }

    /// Whether a prover can be asked about `concept`, which it cannot beyond OWL 2 DL.
    pub fn can_ask_about(&self, terms: &Terms, concept: Concept) -> bool {
        let question = Axiom::Equivalent(concept, concept);
        let is_read = |datatypes| beyond_dl(terms, self.roles(), &question, &datatypes).is_none();
        is_read(Datatypes::default())
            || is_read(Datatypes::new(terms, self.ontology().axioms.iter()))
    }

    fn prover_on<'t>(
        &self,
        terms: &'t Terms,
        change: &Change,
        about: &[Concept],
        doubts_individuals: bool,
        budget: &Budget,
    ) -> Result<Prover<'t>, IrregularChain> {
        let mut seeds = Vec::new();
        let asked = about.iter().map(|&it| Axiom::SubClass(it, it));
        for axiom in asked.clone().chain(change.add.iter().cloned()) {
            axiom.for_each_symbol(terms, &mut |seed| seeds.push(seed));
        }
        if doubts_individuals || asked.clone().any(|it| it.uses_top_role(terms)) {
            seeds.extend(self.modules().individuals());
        }
        let mut module = self.module(seeds);
        module.retain(|id| !change.remove.contains(id));
        let axioms = module.iter().map(|&id| self.ontology().axiom(id)).chain(&change.add);
        let is_class_axiom = |it: &Axiom| {
            matches!(it, Axiom::SubClass(..) | Axiom::Equivalent(..) | Axiom::Disjoint(_))
        };
        let is_plain = |it: &Axiom| {
            is_class_axiom(it)
                && beyond_dl(terms, self.roles(), it, &Datatypes::default()).is_none()
        };
        let stays_read = terms.role_count() == self.roles().role_count()
            && change.add.iter().all(is_plain)
            && change.remove.iter().all(|&id| is_class_axiom(self.ontology().axiom(id)));
        let mut prover = match stays_read {
            true => Prover::of_read(terms, axioms, about, *self.thresholds(), budget)?,
            false => Prover::with_thresholds(terms, axioms, about, *self.thresholds(), budget)?,
        };
        prover.is_consistent =
            (!doubts_individuals && self.is_consistent() == Ok(true)).then_some(true);
        Ok(prover)
    }
}
