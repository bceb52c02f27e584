//! What is amiss beside the missing relations: marks that fail, and unsatisfiable concepts.

use std::sync::Arc;

use alc_logic::{Axiom, AxiomId, Concept, Name, Relation, Shape, Symbol};
use alc_reasoner::{Budget, Cancel, Exhausted};
use alc_syntax::Tag;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{Cause, Logic};
use crate::{Analysis, Cancelled, Span};

/// One fault can empty half an ontology. Past this many concepts, only `alc explain` says why.
const MOST_EXPLAINED: usize = 50;

pub(crate) struct Findings {
    pub(crate) correct: FxHashMap<Relation, MarkState>,
    pub(crate) wrong: FxHashMap<Relation, MarkState>,
    /// The likely roots first.
    pub(crate) unsatisfiable: Vec<Empty>,
}

/// An unsatisfiable concept.
pub(crate) struct Empty {
    pub(crate) name: Name,
    /// Another such concept that it is told to be, or to have.
    pub(crate) inherited_from: Option<Name>,
    /// The statements that empty it; `None` where they were not sought.
    pub(crate) axioms: Option<Result<Vec<AxiomId>, Exhausted>>,
}

pub(crate) enum MarkState {
    /// For a `@wrong`, with the statements from which it follows, unless the time ran out.
    Follows(Option<Vec<AxiomId>>),
    DoesNotFollow,
    /// A `@correct` that is not acceptable.
    Conflict(Cause),
    Undecided,
}

impl Analysis {
    pub(crate) fn findings(
        &self,
        logic: &Logic,
        cancel: &Cancel,
    ) -> Result<Arc<Findings>, Cancelled> {
        logic.findings.get_or_compute((), cancel, || {
            let budget = self.budget(cancel);
            let states = |tag| {
                let relations = self
                    .marks()
                    .iter()
                    .filter(|mark| mark.tag == tag)
                    .filter_map(|mark| mark.relation);
                relations
                    .map(|relation| (relation, self.mark_state(logic, tag, relation, &budget)))
                    .collect()
            };
            Findings {
                correct: states(Tag::Correct),
                wrong: states(Tag::Wrong),
                unsatisfiable: self.unsatisfiable(logic, &budget),
            }
        })
    }

    fn mark_state(
        &self,
        logic: &Logic,
        tag: Tag,
        relation: Relation,
        budget: &Budget,
    ) -> MarkState {
        let conflict = (tag == Tag::Correct).then(|| logic.conflict_of(relation));
        match (conflict, logic.entails(&[], relation, budget)) {
            (Some(Ok(Some(objection))), _) => {
                MarkState::Conflict(logic.cause(objection, &[relation], budget))
            }
            (Some(Err(_)), _) | (_, Err(_)) => MarkState::Undecided,
            (_, Ok(false)) => MarkState::DoesNotFollow,
            (Some(_), Ok(true)) => MarkState::Follows(None),
            (None, Ok(true)) => MarkState::Follows(logic.justify(relation, budget)),
        }
    }

    fn unsatisfiable(&self, logic: &Logic, budget: &Budget) -> Vec<Empty> {
        let names =
            logic.reasoner.taxonomy().unsatisfiable().iter().filter(|_| !self.is_narrowed());
        let unexplained =
            |name| Empty { name, inherited_from: self.empty_ancestor(logic, name), axioms: None };
        let mut all: Vec<_> = names.map(unexplained).collect();
        all.sort_by_cached_key(|it| (it.inherited_from.is_some(), self.home(it.name).start));
        let explain = |it: &mut Empty| {
            let concept = self.document.terms().named(it.name);
            let axioms = logic.reasoner.justify(&[], concept, Concept::BOTTOM, budget);
            it.axioms = Some(axioms.map(Option::unwrap_or_default));
        };
        if all.len() > 2 {
            all.par_iter_mut().take(MOST_EXPLAINED).for_each(explain);
        } else {
            all.iter_mut().for_each(explain);
        }
        all
    }

    /// Another unsatisfiable concept that this one is told to be, or to have.
    fn empty_ancestor(&self, logic: &Logic, name: Name) -> Option<Name> {
        let (ontology, terms) = (self.document.ontology(), self.document.terms());
        let told = |axiom| match *ontology.axiom(axiom) {
            Axiom::SubClass(_, right) | Axiom::Equivalent(_, right) => Some(right),
            _ => None,
        };
        let statements = self.document.statements_about(Symbol::Name(name));
        let axioms = statements.filter_map(|item| self.document.axiom_at(item.span().start));
        let (mut due, mut empty): (Vec<_>, _) = (axioms.filter_map(told).collect(), Vec::new());
        while let Some(concept) = due.pop() {
            match terms.shape(concept) {
                Shape::And(parts) => due.extend(parts),
                Shape::Some(_, filler) => due.push(filler),
                Shape::Name(other)
                    if other != name && logic.reasoner.taxonomy().is_unsatisfiable(other) =>
                {
                    empty.push(other)
                }
                _ => {}
            }
        }
        empty.into_iter().min_by_key(|&other| self.document.name(other))
    }

    /// The name where the concept is defined, or else first named.
    pub(crate) fn home(&self, name: Name) -> Span {
        self.document.home(Symbol::Name(name)).unwrap_or_default()
    }
}
