//! The questions of a session that go to the tableau.

use alc_logic::{Concept, Name, Relation};

use super::Session;
use crate::Exhausted;
use crate::reasoner::Reasoner;

impl Session<'_> {
    /// Whether the tableau has placed `name` by models that the relations leave alone.
    pub(super) fn is_unmoved(&mut self, assuming: &[Relation], name: Name) -> bool {
        let witnessed = self.reasoner.settled.witnessed.get(&name);
        self.footprint.is_unbounded |= witnessed.is_some();
        witnessed.is_some_and(|names| assuming.iter().all(|it| !names.contains(it.sub)))
    }

    /// Whether the rules can be spared: further relations seldom make a doubtful model sufficient.
    pub(super) fn stays_doubtful(&self, assuming: &[Relation], goal: Relation) -> bool {
        let is_named = self.reasoner.ontology().concepts.contains(goal.sup);
        is_named && !assuming.is_empty() && self.reasoner.settled.witnessed.contains_key(&goal.sub)
    }

    /// Whether the individuals have a model with the relations.
    pub(super) fn keeps_individuals(&mut self, assuming: &[Relation]) -> Result<bool, Exhausted> {
        let Reasoner { fallback, settled, .. } = self.reasoner;
        if !fallback.has_individuals {
            return Ok(true);
        }
        let terms = &self.reasoner.ontology().terms;
        let applies = |it: &Relation| {
            terms.is_individual(it.sub) || settled.near_individuals.contains(it.sub)
        };
        match &self.consistency {
            _ if settled.is_consistent != Ok(true) || !assuming.iter().any(applies) => {
                settled.is_consistent
            }
            Some((tried, verdict)) if tried == assuming => Ok(*verdict),
            _ => {
                let verdict = self.ask_tableau(None, assuming, &[])?;
                self.consistency = Some((assuming.to_vec(), verdict));
                Ok(verdict)
            }
        }
    }

    pub(super) fn has_tableau_model(
        &mut self,
        assuming: &[Relation],
        sub: Name,
        outside: Option<Name>,
    ) -> Result<bool, Exhausted> {
        let terms = &self.reasoner.ontology().terms;
        let known = self.reasoner.taxonomy().ancestors(sub).into_iter().map(|it| terms.named(it));
        let concepts = Vec::from_iter(known.chain(outside.map(|it| !terms.named(it))));
        // A relation with an individual in it ties the classes to the facts.
        let mut names = assuming.iter().flat_map(|it| [it.sub, it.sup]).chain(outside);
        let is_tied = names.any(|name| terms.is_individual(name));
        self.ask_tableau(Some(sub).filter(|_| !is_tied), assuming, &concepts)
    }

    /// Without `concepts`, it asks about the individuals.
    fn ask_tableau(
        &mut self,
        subject: Option<Name>,
        assuming: &[Relation],
        concepts: &[Concept],
    ) -> Result<bool, Exhausted> {
        self.footprint.is_unbounded = true;
        let (budget, steps) = (&self.budget, &mut self.tableau_steps);
        self.reasoner.fallback.ask(subject, budget, |tableau| {
            let before = tableau.steps();
            let model = match concepts {
                [] => tableau.model(assuming, concepts, budget),
                _ => tableau.model_if_consistent(assuming, concepts, budget),
            };
            let has_model = model.map(|it| it.is_some());
            *steps += tableau.steps() - before;
            has_model
        })
    }
}
