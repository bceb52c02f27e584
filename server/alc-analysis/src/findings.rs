//! What is amiss beside the missing relations: marks that fail, and unsatisfiable concepts.

use alc_logic::{Axiom, AxiomId, Concept, Name, Relation, Shape};
use alc_rank::Detection;
use alc_reasoner::{Budget, Cancel, Exhausted};
use alc_syntax::Tag;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::detection;
use crate::gate::{self, Merged, Redundancies};
use crate::logic::{Cause, Logic};
use crate::unread::Unread;

/// One fault can empty half an ontology. Past this many concepts, only `alc explain` says why.
const MOST_EXPLAINED: usize = 50;
/// Nobody asks for these, so there are few, and only the likelier ones.
const MOST_LIKELY: usize = 50;
const LEAST_SCORE: f32 = 0.3;

pub struct Findings {
    correct: FxHashMap<Relation, MarkState>,
    wrong: FxHashMap<Relation, MarkState>,
    pub consistency: Consistency,
    /// The likely roots first. None are listed in an inconsistent ontology, where all are empty.
    pub unsatisfiable: Vec<Empty>,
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

/// An unsatisfiable concept.
pub struct Empty {
    pub name: Name,
    /// Another such concept that it is told to be, or to have.
    pub inherited_from: Option<Name>,
    /// The statements that empty it; `None` where they were not sought.
    pub axioms: Option<Result<Vec<AxiomId>, Exhausted>>,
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
        let likely = || detection::likeliest(logic, MOST_LIKELY, LEAST_SCORE, cancel).found;
        let is_whole = !logic.problem.is_narrowed;
        Findings {
            consistency: consistency(logic, &budget),
            correct: states(Tag::Correct),
            wrong: states(Tag::Wrong),
            unsatisfiable: unsatisfiable(logic, &budget),
            likely: logic.options.detects.then(likely).unwrap_or_default(),
            merged: if is_whole { gate::merged(logic, &budget) } else { Vec::new() },
            redundancies: (is_whole && logic.options.seeks_redundancies)
                .then(|| gate::redundancies(logic, &budget))
                .unwrap_or_default(),
        }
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

fn unsatisfiable(logic: &Logic, budget: &Budget) -> Vec<Empty> {
    let (empty, terms) = (logic.reasoner.taxonomy().unsatisfiable(), &logic.problem.ontology.terms);
    if empty.is_empty() || logic.problem.is_narrowed || logic.reasoner.is_consistent() == Ok(false)
    {
        return Vec::new();
    }
    let ancestors = empty_ancestors(logic);
    let unexplained =
        |name| Empty { name, inherited_from: ancestors.get(&name).copied(), axioms: None };
    let mut all: Vec<_> = empty.iter().map(unexplained).collect();
    all.sort_by_key(|it| (it.inherited_from.is_some(), terms.name(it.name)));
    let explain = |it: &mut Empty| {
        let axioms = logic.reasoner.justify(&[], terms.named(it.name), Concept::BOTTOM, budget);
        it.axioms = Some(axioms.map(Option::unwrap_or_default));
    };
    if all.len() > 2 {
        all.par_iter_mut().take(MOST_EXPLAINED).for_each(explain);
    } else {
        all.iter_mut().for_each(explain);
    }
    all
}

/// For an unsatisfiable concept, another one that it is told to be, or to have: the first by name.
fn empty_ancestors(logic: &Logic) -> FxHashMap<Name, Name> {
    let (ontology, taxonomy) = (&logic.problem.ontology, logic.reasoner.taxonomy());
    let (terms, mut ancestors) = (&ontology.terms, FxHashMap::default());
    for axiom in &ontology.axioms {
        let (Axiom::SubClass(left, right) | Axiom::Equivalent(left, right)) = *axiom else {
            continue;
        };
        let Some(name) = terms.as_name(left).filter(|&it| taxonomy.is_unsatisfiable(it)) else {
            continue;
        };
        let mut due = vec![right];
        while let Some(concept) = due.pop() {
            match terms.shape(concept) {
                Shape::And(parts) => due.extend(parts),
                Shape::Some(_, filler) => due.push(filler),
                Shape::Name(other) if other != name && taxonomy.is_unsatisfiable(other) => {
                    let first = ancestors.entry(name).or_insert(other);
                    *first = std::cmp::min_by_key(*first, other, |&it| terms.name(it));
                }
                _ => {}
            }
        }
    }
    ancestors
}
