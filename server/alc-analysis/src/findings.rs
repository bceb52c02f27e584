//! What is amiss beside the missing relations: marks that fail, and unsatisfiable concepts.

use alc_abduction::unwanted::Fault;
use alc_logic::{AxiomId, Concept, Relation};
use alc_rank::{Audit, Detection};
use alc_reasoner::{Budget, Cancel, Exhausted};
use alc_syntax::Tag;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::detection;
use crate::gate::{self, Merged, Redundancies};
use crate::logic::{Cause, Logic};
use crate::unread::Unread;

/// Nobody asks for these, so there are few, and only the likelier ones.
const MOST_LIKELY: usize = 50;
const LEAST_SCORE: f32 = 0.3;

pub struct Findings {
    correct: FxHashMap<Relation, MarkState>,
    wrong: FxHashMap<Relation, MarkState>,
    pub consistency: Consistency,
    /// The unsatisfiable concepts by their roots. An inconsistent ontology, where all are empty, has none.
    pub faults: Vec<Fault>,
    /// Where the time runs out there are fewer, which claims nothing.
    pub likely: Vec<Detection>,
    pub merged: Vec<Merged>,
    pub redundancies: Redundancies,
}

pub enum Consistency {
    Consistent,
    /// With the statements that have no model, unless the time ran out.
    Inconsistent(Option<Vec<AxiomId>>),
    /// The axioms that are read have a model, but these may not hold in any.
    Unread(Vec<AxiomId>),
    Undecided,
}

pub enum MarkState {
    /// For a `@wrong`, with the statements from which it follows, unless the time ran out.
    Follows(Option<Vec<AxiomId>>),
    DoesNotFollow,
    /// A `@correct` that is not acceptable.
    Conflict(Cause),
    /// A `@wrong` that does not follow from the axioms that are read.
    Unread(Unread),
    Undecided,
}

impl Findings {
    pub(crate) fn new(logic: &Logic, cancel: &Cancel) -> Findings {
        let budget = logic.budget(cancel);
        let states = |tag| {
            logic.problem.judged(tag).map(|it| (it, mark_state(logic, tag, it, &budget))).collect()
        };
        let audit = Audit { least_score: LEAST_SCORE, ..Audit::of(MOST_LIKELY) };
        let likely = || detection::likeliest(logic, audit, cancel).found;
        let is_whole = !logic.problem.is_narrowed;
        let has_empty = is_whole
            && !logic.reasoner.taxonomy().unsatisfiable().is_empty()
            && logic.reasoner.is_consistent() != Ok(false);
        let consistency = consistency(logic, &budget);
        let (correct, wrong) = (states(Tag::Correct), states(Tag::Wrong));
        let faults =
            if has_empty { logic.expert.faults(&logic.hints(), &budget) } else { Vec::new() };
        let mut merged = if is_whole { gate::merged(logic, &budget) } else { Vec::new() };
        // What empties concepts often merges others too, and is explained once.
        let suspects: FxHashSet<_> =
            faults.iter().flat_map(|it| &it.suspects).map(|(part, _)| part.axiom).collect();
        for Merged { axioms, .. } in &mut merged {
            if axioms.iter().any(|axiom| suspects.contains(axiom)) {
                axioms.clear();
            }
        }
        Findings {
            consistency,
            correct,
            wrong,
            faults,
            likely: logic.options.detects.then(likely).unwrap_or_default(),
            merged,
            redundancies: if is_whole && logic.options.seeks_redundancies {
                gate::redundancies(logic, &budget)
            } else {
                Redundancies::default()
            },
        }
    }

    pub fn is_inconsistent(&self) -> bool {
        matches!(self.consistency, Consistency::Inconsistent(_))
    }

    pub fn state(&self, tag: Tag, relation: Relation) -> Option<&MarkState> {
        match tag {
            Tag::Correct => self.correct.get(&relation),
            Tag::Wrong => self.wrong.get(&relation),
            _ => None,
        }
    }
}

fn mark_state(logic: &Logic, tag: Tag, relation: Relation, budget: &Budget) -> MarkState {
    let conflict = (tag == Tag::Correct).then(|| logic.conflict_of(relation));
    match (conflict, logic.entails(&[], relation, budget)) {
        (Some(Ok(Some(objection))), _) => {
            MarkState::Conflict(logic.cause(objection, &[relation], budget))
        }
        (Some(Err(_)), _) | (_, Err(_)) => MarkState::Undecided,
        (None, Ok(false)) => match logic.unread_near(&[relation]) {
            unread if unread.is_empty() => MarkState::DoesNotFollow,
            unread => MarkState::Unread(unread),
        },
        (Some(_), Ok(false)) => MarkState::DoesNotFollow,
        (Some(_), Ok(true)) => MarkState::Follows(None),
        (None, Ok(true)) => MarkState::Follows(logic.justify(relation, budget)),
    }
}

fn consistency(logic: &Logic, budget: &Budget) -> Consistency {
    match logic.reasoner.is_consistent() {
        Ok(true) if logic.problem.is_narrowed => Consistency::Consistent,
        Ok(true) => match logic.unread_near_individuals() {
            unread if unread.is_empty() => Consistency::Consistent,
            unread => Consistency::Unread(unread),
        },
        Ok(false) => {
            let axioms = logic.reasoner.justify(&[], Concept::TOP, Concept::BOTTOM, budget);
            Consistency::Inconsistent(axioms.ok().flatten())
        }
        Err(Exhausted) => Consistency::Undecided,
    }
}
