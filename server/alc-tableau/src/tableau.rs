//! Answers one question after another, on top of one model of the individuals.

use std::sync::Arc;

use alc_logic::{Budget, Concept, Exhausted, Grouped, NameSet, Relation};

use crate::crowding::Crowding;
use crate::graph::NodeId;
use crate::known::Known;
use crate::model::Model;
use crate::rules::{Lit, Rules};
use crate::search::{Mark, Outcome, Search};

/// The model of the individuals.
enum Base {
    Unfinished,
    /// With the names that it had only in failed branches.
    Finished(Footing, NameSet),
    Inconsistent,
}

/// A finished model that questions extend, and the names in it.
struct Footing {
    mark: Mark,
    names: NameSet,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Whole,
    Reached,
}

/// One thread's work space, which keeps what it has learnt between questions.
pub struct Tableau {
    base: Base,
    /// Extends the base, and rolls back to it.
    main: Search,
    /// Starts from nothing, for a question that needs other choices about the individuals.
    spare: Option<Search>,
    /// Whether the last question did.
    has_started_anew: bool,
    known: Known,
    crowding: Crowding,
    /// Of the base, once a question has assumed something.
    holders: Option<Grouped<NodeId>>,
    /// The base under the last assumptions, if they were asked about by themselves.
    assumed_base: Option<Footing>,
}

impl Tableau {
    pub fn new(rules: Arc<Rules>) -> Self {
        let mut main = Search::new(rules);
        main.add_individuals();
        Self {
            base: Base::Unfinished,
            main,
            spare: None,
            has_started_anew: false,
            known: Known::default(),
            crowding: Crowding::default(),
            holders: None,
            assumed_base: None,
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
        self.search(assuming, concepts, Extent::Whole, budget)
    }

    /// The same for a caller who makes sure elsewhere that the individuals have a model. One that
    /// leads to no individual can stand beside any such, so it leaves them out.
    pub fn model_if_consistent(
        &mut self,
        assuming: &[Relation],
        concepts: &[Concept],
        budget: &Budget,
    ) -> Result<Option<Model<'_>>, Exhausted> {
        self.search(assuming, concepts, Extent::Reached, budget)
    }

    /// The names that a label has had in any branch of the last question, which assumed nothing. What it
    /// has proved rests on no rule that asks for another name.
    pub fn names_tried(&self) -> NameSet {
        let Base::Finished(base, failed) = &self.base else { return NameSet::default() };
        let (main, spare) = (&self.main, self.spare.iter().filter(|_| self.has_started_anew));
        let mut names = NameSet::default();
        if main.has_met_individual {
            [&base.names, failed].into_iter().for_each(|it| names.union_with(it));
        }
        for (search, start) in spare.map(|it| (it, Mark::default())).chain([(main, base.mark)]) {
            names.extend(
                search
                    .lits_since(&start)
                    .filter_map(|lit| search.rules.name(lit))
                    .chain(search.undone_names()),
            );
        }
        names
    }

    /// A measure of the work done so far that does not depend on the machine.
    pub fn steps(&self) -> u64 {
        self.main.steps + self.spare.as_ref().map_or(0, |it| it.steps)
    }

    fn search(
        &mut self,
        assuming: &[Relation],
        concepts: &[Concept],
        extent: Extent,
        budget: &Budget,
    ) -> Result<Option<Model<'_>>, Exhausted> {
        let rules = &self.main.rules;
        let rule = |it: &Relation| Some((rules.name_lit(it.sub)?, rules.name_lit(it.sup)?));
        let assuming: Vec<_> = assuming.iter().map(rule).collect::<Option<_>>().ok_or(Exhausted)?;
        let lits: Option<Vec<Lit>> = concepts.iter().map(|&it| rules.lit(it)).collect();
        let lits = lits.ok_or(Exhausted)?;
        self.finish_base(budget)?;
        let Base::Finished(base, _) = &self.base else { return Ok(None) };
        // Most assumptions are asked about once, and learning from that would be in vain.
        let is_repeated = self.known.assume(&assuming, &self.main.rules);
        self.assumed_base.take_if(|_| !is_repeated);
        let (known, nobody) = (Some(&self.known), &Grouped::default());
        let (mut search, footing) = (&mut self.main, self.assumed_base.as_ref().unwrap_or(base));
        let (mut start, mut is_alone) = (footing.mark, false);
        search.roll_back(&start);
        let is_held =
            |&(sub, _): &_| search.rules.name(sub).is_some_and(|it| base.names.contains(it));
        let bears_on_base = self.assumed_base.is_none() && assuming.iter().any(is_held);
        let holders = match bears_on_base {
            true => self.holders.get_or_insert_with(|| search.holders()),
            false => nobody,
        };
        if self.crowding.refutes(&assuming, search, (&start, holders), budget)? {
            return Ok(None);
        }
        let spares = bears_on_base && extent == Extent::Reached;
        search.ask(&assuming, &lits, Some(holders).filter(|_| !spares));
        let mut outcome = search.run(&start, known, budget)?;
        if outcome == Outcome::Model && extent == Extent::Reached && search.stands_apart(&start) {
            is_alone = true;
        } else if spares && outcome != Outcome::NoModel {
            search.roll_back(&start);
            search.ask(&assuming, &lits, Some(holders));
            outcome = search.run(&start, known, budget)?;
        }
        let is_new_base = bears_on_base && lits.is_empty() && outcome == Outcome::Model;
        self.has_started_anew = outcome == Outcome::NeedsOtherChoices;
        if self.has_started_anew {
            let base_age = search.base_age;
            search = self.spare.get_or_insert_with(|| Search::new(Arc::clone(&search.rules.0)));
            (start, is_alone, search.base_age) = (Mark::default(), true, base_age);
            search.roll_back(&start);
            search.ask(&assuming, &lits, Some(nobody));
            search.add_individuals();
            outcome = search.run(&start, known, budget)?;
        }
        let (Outcome::Model, Some(root)) = (outcome, search.asked) else { return Ok(None) };
        if is_repeated || assuming.is_empty() || is_new_base {
            self.known.learn(search, &start);
        }
        let mut model =
            Model { search, known: &self.known, root, start, earlier_names: Some(&base.names) };
        if is_new_base {
            self.assumed_base = Some(Footing { mark: search.mark(), names: model.names() });
        }
        model.earlier_names =
            (!is_alone).then(|| &self.assumed_base.as_ref().unwrap_or(base).names);
        Ok(Some(model))
    }

    fn finish_base(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        let (Base::Unfinished, start) = (&self.base, Mark::default()) else { return Ok(()) };
        self.base = if self.main.run(&start, None, budget)? == Outcome::Model {
            self.known.learn(&self.main, &start);
            let names = self.main.lits_since(&start).filter_map(|lit| self.main.rules.name(lit));
            let footing = Footing { mark: self.main.mark(), names: names.collect() };
            self.main.base_age = self.main.graph.age();
            Base::Finished(footing, self.main.undone_names().collect())
        } else {
            Base::Inconsistent
        };
        Ok(())
    }
}
