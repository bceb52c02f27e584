//! The reasoner for one problem, and the questions that it answers without a search.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use alc_abduction::fixes::Hints;

use alc_abduction::{Expert, Objection};
use alc_logic::{AxiomId, Concept, Name, NameKind, Relation};
use alc_rank::{Index, Lexicon};
use alc_reasoner::{Budget, Cancel, Exhausted, IrregularChain, Reasoner};
use rustc_hash::FxHashSet;

use crate::options::{Aim, Options};
use crate::problem::Problem;

pub struct Logic {
    pub reasoner: Arc<Reasoner>,
    pub expert: Expert,
    pub(crate) problem: Problem,
    pub(crate) options: Options,
    pub(crate) missing: FxHashSet<Relation>,
    /// What classifying has left of the timeout, so that one answer comes within it.
    pub(crate) time_for_each: Duration,
    /// Of an earlier version whose terms these extend.
    earlier_lexicon: Lexicon,
    /// Made when the first ranking asks for it.
    ranking: OnceLock<(Lexicon, Index)>,
}

/// An objection, and what it rests on beside the relations that it is against.
#[derive(Clone)]
pub struct Cause {
    pub objection: Objection,
    pub axioms: Vec<AxiomId>,
    pub correct: Vec<Relation>,
    /// Whether the time ran out before the axioms were found.
    pub is_cut_short: bool,
}

impl Logic {
    /// Classifies, starting from the models of `earlier`.
    pub(crate) fn new(
        problem: Problem,
        earlier: Option<&Logic>,
        options: &Options,
        cancel: &Cancel,
    ) -> Result<Logic, IrregularChain> {
        let start = Instant::now();
        // A hard concept takes all the time that it is given, so some is held back for the questions.
        let share = if options.aim == Aim::Hierarchy { 1.0 } else { 0.5 };
        let ontology = Arc::clone(&problem.ontology);
        let time = options.timeout.saturating_add(allowance_for(ontology.axioms.len()));
        let budget = Budget::new(time).with_cancel(cancel.clone());
        let kin = earlier.filter(|it| ontology.terms.extends(&it.problem.ontology.terms));
        let reasoner = match earlier {
            Some(it) if Arc::ptr_eq(&it.problem.ontology, &ontology) => Arc::clone(&it.reasoner),
            Some(it) => Arc::new(it.reasoner.revise(ontology, &budget.share(share))?),
            None => Arc::new(Reasoner::new(ontology, &budget.share(share))?),
        };
        Ok(Logic {
            expert: Expert::new(Arc::clone(&reasoner), problem.marks.clone(), &budget.share(share)),
            reasoner,
            missing: problem.missing.iter().copied().collect(),
            problem,
            options: options.clone(),
            time_for_each: time.saturating_sub(start.elapsed()).min(options.timeout),
            earlier_lexicon: kin.map(Logic::latest_lexicon).cloned().unwrap_or_default(),
            ranking: OnceLock::new(),
        })
    }

    /// The time for one request.
    pub fn budget(&self, cancel: &Cancel) -> Budget {
        Budget::new(self.time_for_each).with_cancel(cancel.clone())
    }

    fn latest_lexicon(&self) -> &Lexicon {
        self.ranking.get().map_or(&self.earlier_lexicon, |(lexicon, _)| lexicon)
    }

    pub fn index(&self) -> &Index {
        let make = || {
            let lexicon = self
                .earlier_lexicon
                .clone()
                .updated(&self.problem.ontology, self.problem.glossary());
            let index = Index::new(Arc::clone(&self.reasoner), &lexicon);
            (lexicon, index.at_home_in(|axiom| self.problem.is_own(axiom)))
        };
        &self.ranking.get_or_init(make).1
    }

    pub(crate) fn hints(&self) -> Hints {
        let (glossary, missing) =
            (Arc::clone(self.problem.glossary()), self.problem.missing.clone());
        Hints { glossary, missing, tokeniser: &alc_rank::English }
    }

    /// Whether `name` stands for the complex right side of a missing relation.
    pub(crate) fn is_goal(&self, name: Name) -> bool {
        self.reasoner.ontology().terms.kind(name) == NameKind::Goal
    }

    /// Whether the missing relation is itself one that a repair may add.
    pub fn may_add(&self, missing: Relation) -> bool {
        !self.is_goal(missing.sup) && !self.expert.marks().keep.contains(missing.sub)
    }

    pub fn is_correct(&self, relation: Relation) -> bool {
        self.expert.correct().contains(&relation)
    }

    /// The concepts on which the time for classifying ran out, unless they are not judged.
    pub fn undecided(&self) -> impl Iterator<Item = Name> {
        self.reasoner.taxonomy().undecided().iter().filter(|_| !self.problem.is_narrowed)
    }

    pub fn entails(
        &self,
        assuming: &[Relation],
        goal: Relation,
        budget: &Budget,
    ) -> Result<bool, Exhausted> {
        let taxonomy = self.reasoner.taxonomy();
        let is_classified =
            taxonomy.placed().contains(goal.sub) && taxonomy.placed().contains(goal.sup);
        match taxonomy.is_a(goal.sub, goal.sup) {
            known if known || is_classified && assuming.is_empty() => Ok(known),
            _ => self.reasoner.session(budget).entails(assuming, goal),
        }
    }

    /// Why adding `relations` is not acceptable. A relation that is marked missing may merge its two concepts.
    pub fn objection(
        &self,
        relations: &[Relation],
        budget: &Budget,
    ) -> Result<Option<Objection>, Exhausted> {
        self.expert.joint_objection(relations, |it| self.missing.contains(&it), budget)
    }

    /// Why a `@correct` mark is ignored.
    pub(crate) fn conflict_of(&self, correct: Relation) -> Result<Option<Objection>, Exhausted> {
        match self.expert.conflicts().iter().find(|(ignored, _)| *ignored == correct) {
            Some(&(_, objection)) => Ok(Some(objection)),
            None if self.expert.correct().contains(&correct) => Ok(None),
            None => Err(Exhausted),
        }
    }

    pub fn source(&self, relation: Relation) -> Vec<Name> {
        alc_abduction::source(&self.reasoner, relation)
    }

    pub fn target(&self, relation: Relation) -> Vec<Name> {
        alc_abduction::target(&self.reasoner, relation)
    }

    /// A minimal set of axioms from which `relation` follows; `None` if it does not, or the time ran out.
    pub fn justify(&self, relation: Relation, budget: &Budget) -> Option<Vec<AxiomId>> {
        let [sub, sup] =
            [relation.sub, relation.sup].map(|name| self.reasoner.ontology().terms.named(name));
        self.reasoner.justify(&[], sub, sup, budget).ok()?
    }

    /// Finds what the `objection` to adding `relations` rests on.
    pub fn cause(&self, objection: Objection, relations: &[Relation], budget: &Budget) -> Cause {
        let named = |name| self.reasoner.ontology().terms.named(name);
        let (relations, sub, sup) = match objection {
            Objection::Incoherent(name) => (relations, name, None),
            Objection::Wrong(wrong) => (relations, wrong.sub, Some(wrong.sup)),
            Objection::Equivalence(merging) => (&[][..], merging.sup, Some(merging.sub)),
            Objection::Kept(_) => {
                return Cause {
                    objection,
                    axioms: Vec::new(),
                    correct: Vec::new(),
                    is_cut_short: false,
                };
            }
        };
        let mut session = self.reasoner.session(budget);
        let mut suffices = |correct: &[Relation]| {
            let assuming = [relations, correct].concat();
            Ok(true)
                == match sup {
                    Some(sup) => session.entails(&assuming, Relation { sub, sup }),
                    None => session.is_satisfiable(&assuming, sub).map(|satisfiable| !satisfiable),
                }
        };
        let mut correct = if suffices(&[]) { Vec::new() } else { self.expert.correct().to_vec() };
        for index in (0..correct.len()).rev() {
            let spared = correct.remove(index);
            if !suffices(&correct) {
                correct.insert(index, spared);
            }
        }
        let axioms = self.reasoner.justify(
            &[relations, &correct].concat(),
            named(sub),
            sup.map_or(Concept::BOTTOM, named),
            budget,
        );
        let is_cut_short = axioms.is_err();
        Cause {
            objection,
            axioms: axioms.ok().flatten().unwrap_or_default(),
            correct,
            is_cut_short,
        }
    }
}

/// The timeout is for what is hard. An ontology that is merely huge gets more time to be classified.
fn allowance_for(axioms: usize) -> Duration {
    Duration::from_micros(100 * axioms.saturating_sub(200_000) as u64)
}
