//! What is amiss beside the missing relations: marks that fail, and unsatisfiable concepts.

use std::sync::Arc;

use alc_logic::{Axiom, AxiomId, Concept, Name, Relation, Shape, Symbol};
use alc_reasoner::{Budget, Cancel};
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
    /// The likely roots first, with the statements that empty them where those were sought.
    pub(crate) unsatisfiable: Vec<(Name, Vec<AxiomId>)>,
}

pub(crate) enum MarkState {
    /// For a `@wrong`, with the statements from which it follows.
    Follows(Vec<AxiomId>),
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
            (Some(_), Ok(true)) => MarkState::Follows(Vec::new()),
            (None, Ok(true)) => {
                MarkState::Follows(logic.justify(relation, budget).unwrap_or_default())
            }
        }
    }

    fn unsatisfiable(&self, logic: &Logic, budget: &Budget) -> Vec<(Name, Vec<AxiomId>)> {
        let mut names: Vec<_> = logic
            .reasoner
            .taxonomy()
            .unsatisfiable()
            .iter()
            .filter(|_| !self.is_narrowed())
            .collect();
        names.sort_by_cached_key(|&name| {
            (self.inherits_emptiness(logic, name), self.home(name).start)
        });
        let unexplained = names.split_off(names.len().min(MOST_EXPLAINED));
        let explain = |name| {
            let axioms = logic.reasoner.justify(
                &[],
                self.document.terms().named(name),
                Concept::BOTTOM,
                budget,
            );
            (name, axioms.ok().flatten().unwrap_or_default())
        };
        let explained: Vec<_> = if names.len() > 2 {
            names.into_par_iter().map(explain).collect()
        } else {
            names.into_iter().map(explain).collect()
        };
        explained
            .into_iter()
            .chain(unexplained.into_iter().map(|name| (name, Vec::new())))
            .collect()
    }

    /// Whether the concept is told to be, or to have, another unsatisfiable one.
    fn inherits_emptiness(&self, logic: &Logic, name: Name) -> bool {
        let (ontology, terms) = (self.document.ontology(), self.document.terms());
        let is_other_empty = |concept| {
            terms.as_name(concept).is_some_and(|other| {
                other != name && logic.reasoner.taxonomy().is_unsatisfiable(other)
            })
        };
        let statements = self.document.statements_about(Symbol::Name(name));
        statements.filter_map(|item| self.document.axiom_at(item.span().start)).any(|axiom| {
            let (Axiom::SubClass(_, right) | Axiom::Equivalent(_, right)) = *ontology.axiom(axiom)
            else {
                return false;
            };
            terms.conjuncts(right).any(|part| {
                is_other_empty(if let Shape::Some(_, filler) = terms.shape(part) {
                    filler
                } else {
                    part
                })
            })
        })
    }

    /// The name where the concept is defined, or else first named.
    pub(crate) fn home(&self, name: Name) -> Span {
        self.document.home(Symbol::Name(name)).unwrap_or_default()
    }
}
