//! Answers one question after another, on top of one model of the individuals.

use std::sync::Arc;

use alc_logic::{Budget, Concept, Exhausted, NameSet, Relation};

use crate::known::Known;
use crate::model::Model;
use crate::rules::{Lit, Rules};
use crate::search::{Mark, Outcome, Search};

/// The model of the individuals.
enum Base {
    Unfinished,
    Finished { mark: Mark, names: NameSet },
    Inconsistent,
}

/// One thread's work space, which keeps what it has learnt between questions.
pub struct Tableau {
    base: Base,
    /// Extends the base, and rolls back to it.
    main: Search,
    /// Starts from nothing, for a question that needs other choices about the individuals.
    spare: Option<Search>,
    known: Known,
    /// The rules that were last assumed, and the models that obey them.
    assumed: (Vec<(Lit, Lit)>, Known),
}

impl Tableau {
    pub fn new(rules: Arc<Rules>) -> Self {
        let mut main = Search::new(rules);
        main.add_individuals();
        Self {
            base: Base::Unfinished,
            main,
            spare: None,
            known: Known::default(),
            assumed: Default::default(),
        }
    }

    /// A model of the axioms and `assuming` in which one element is all of `concepts`, if there is
    /// one. An individual's name is its nominal. A concept that the [`Rules`] were not made for, or
    /// that is beyond OWL 2 DL, leaves the question undecided.
    pub fn model(
        &mut self,
        assuming: &[Relation],
        concepts: &[Concept],
        budget: &Budget,
    ) -> Result<Option<Model<'_>>, Exhausted> {
        let rules = &self.main.rules;
        let rule = |it: &Relation| Some((rules.name_lit(it.sub)?, rules.name_lit(it.sup)?));
        let assuming: Vec<_> = assuming.iter().map(rule).collect::<Option<_>>().ok_or(Exhausted)?;
        let lits: Option<Vec<Lit>> = concepts.iter().map(|&it| rules.lit(it)).collect();
        let lits = lits.ok_or(Exhausted)?;
        self.finish_base(budget)?;
        let Base::Finished { mark, names } = &self.base else { return Ok(None) };
        // Most assumptions are asked about once, and learning from that would be in vain.
        let is_familiar = assuming.is_empty() || assuming == self.assumed.0;
        if !is_familiar {
            self.assumed = (assuming.clone(), Known::default());
        }
        let learnt = if assuming.is_empty() { &mut self.known } else { &mut self.assumed.1 };
        let known = is_familiar.then_some(&*learnt);
        let (mut search, mut start, mut earlier_names) = (&mut self.main, *mark, Some(names));
        search.roll_back(&start);
        search.ask(&assuming, &lits);
        let mut outcome = search.run(&start, known, budget)?;
        if outcome == Outcome::NeedsOtherChoices {
            search = self.spare.get_or_insert_with(|| Search::new(Arc::clone(&search.rules)));
            (start, earlier_names) = (Mark::default(), None);
            search.roll_back(&start);
            search.ask(&assuming, &lits);
            search.add_individuals();
            outcome = search.run(&start, known, budget)?;
        }
        let (Outcome::Model, Some(root)) = (outcome, search.asked) else { return Ok(None) };
        if is_familiar {
            learnt.learn(search, &start);
        }
        Ok(Some(Model { search, known: learnt, root, start, earlier_names }))
    }

    fn finish_base(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        let (Base::Unfinished, start) = (&self.base, Mark::default()) else { return Ok(()) };
        self.base = if self.main.run(&start, None, budget)? == Outcome::Model {
            self.known.learn(&self.main, &start);
            let names = self.main.lits_since(&start).filter_map(|lit| self.main.rules.name(lit));
            Base::Finished { mark: self.main.mark(), names: names.collect() }
        } else {
            Base::Inconsistent
        };
        Ok(())
    }
}
