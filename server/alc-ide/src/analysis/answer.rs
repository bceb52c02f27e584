//! The answer to one missing relation, and the joint answer to all.

use std::sync::Arc;
use std::time::{Duration, Instant};

use alc_logic::Relation;
use alc_reasoner::{Budget, Cancel, Exhausted};

use super::{Cause, Logic, Objection};
use crate::{Analysis, Cancelled, Status};

pub(crate) struct Answer {
    pub(crate) status: Status,
    /// Of a `conflict` or `unsatisfiable`.
    pub(crate) cause: Option<Cause>,
    pub(crate) hangs_on_unread: bool,
    pub(crate) complete: bool,
    pub(crate) actions: Vec<Vec<Relation>>,
    pub(crate) suggestions: Vec<Suggestion>,
    spent: Duration,
}

pub(crate) struct Suggestion {
    pub(crate) relations: Vec<Relation>,
    pub(crate) why: String,
}

pub(crate) struct Joint {
    pub(crate) actions: Vec<Vec<Relation>>,
    pub(crate) complete: bool,
}

impl Answer {
    /// The suggestions, and then the other actions.
    pub(crate) fn ranked(&self) -> impl Iterator<Item = &[Relation]> {
        let suggested = || self.suggestions.iter().map(|suggestion| &suggestion.relations[..]);
        suggested().chain(
            self.actions
                .iter()
                .map(Vec::as_slice)
                .filter(move |&action| suggested().all(|best| best != action)),
        )
    }

    pub(crate) fn rejected(&self) -> impl Iterator<Item = (&[Relation], Objection)> {
        std::iter::empty()
    }
}

impl Analysis {
    pub(crate) fn answer(
        &self,
        logic: &Logic,
        missing: Relation,
        cancel: &Cancel,
    ) -> Result<Arc<Answer>, Cancelled> {
        logic.answers.get_or_compute(missing, cancel, || {
            let (start, budget) = (Instant::now(), self.budget(cancel));
            let judge = || -> Result<_, Exhausted> {
                Ok(if logic.reasoner.taxonomy().is_unsatisfiable(missing.sub) {
                    (
                        Status::Unsatisfiable,
                        Some(logic.cause(Objection::Incoherent(missing.sub), &[], &budget)),
                    )
                } else if logic.entails(&[], missing, &budget)? {
                    (Status::Entailed, None)
                } else if let Some(objection) = logic.objection(&[missing], &budget)? {
                    (Status::Conflict, Some(logic.cause(objection, &[missing], &budget)))
                } else {
                    (Status::Missing, None)
                })
            };
            let (status, cause) = judge().unwrap_or((Status::Unknown, None));
            let hangs_on_unread = status == Status::Missing && self.hangs_on_unread(logic, missing);
            let actions = Vec::from_iter(
                (status == Status::Missing && self.may_add(logic, missing)).then(|| vec![missing]),
            );
            Answer {
                status: if hangs_on_unread { Status::Unknown } else { status },
                cause,
                hangs_on_unread,
                complete: false,
                actions,
                suggestions: Vec::new(),
                spent: start.elapsed(),
            }
        })
    }

    /// What is left of an annotation's time for previews and reasons.
    pub(crate) fn budget_after(&self, logic: &Logic, answer: &Answer, cancel: &Cancel) -> Budget {
        let left = logic.time_for_each.saturating_sub(answer.spent).max(self.settings.timeout / 50);
        Budget::new(left).with_cancel(cancel.clone())
    }

    /// Whether the missing relation is itself one that a repair may add.
    pub(crate) fn may_add(&self, logic: &Logic, missing: Relation) -> bool {
        !self.document.is_goal(missing.sup) && !logic.keep.contains(missing.sub)
    }

    /// The distinct relations that are known not to follow, and can be repaired.
    pub(crate) fn open_relations(
        &self,
        logic: &Logic,
        cancel: &Cancel,
    ) -> Result<Vec<Relation>, Cancelled> {
        let (mut open, mut seen) = (Vec::new(), rustc_hash::FxHashSet::default());
        for missing in self
            .missing_marks()
            .filter_map(|mark| mark.relation)
            .filter(|&missing| seen.insert(missing))
        {
            open.extend(
                (self.answer(logic, missing, cancel)?.status == Status::Missing).then_some(missing),
            );
        }
        Ok(open)
    }

    pub(crate) fn joint(&self, logic: &Logic, cancel: &Cancel) -> Result<Arc<Joint>, Cancelled> {
        logic.joint.get_or_compute((), cancel, || Joint { actions: Vec::new(), complete: false })
    }

    /// Of a relation that follows only by the recorded repairs, the actions that it had before them
    /// and that would still add something acceptable.
    pub(crate) fn review(
        &self,
        logic: &Logic,
        missing: Relation,
        cancel: &Cancel,
    ) -> Result<Option<Vec<Vec<Relation>>>, Cancelled> {
        let records = self.document.records();
        if records.is_empty() {
            return Ok(None);
        }
        let before = match logic.unrepaired.get(&()) {
            Some(known) => known,
            None => {
                let before = self.after(&self.document.revoke(&records), cancel)?;
                logic.unrepaired.get_or_compute((), cancel, || before)?
            }
        };
        let Ok(unrepaired) = before.logic() else { return Ok(None) };
        let (answer, budget) = (before.answer(unrepaired, missing, cancel)?, self.budget(cancel));
        let is_left = |action: &&[Relation]| {
            let adds =
                |relation: &Relation| !logic.reasoner.taxonomy().is_a(relation.sub, relation.sup);
            let open: Vec<_> = action.iter().copied().filter(adds).collect();
            !open.is_empty() && logic.objection(&open, &budget) == Ok(None)
        };
        Ok((answer.status != Status::Entailed)
            .then(|| answer.ranked().filter(is_left).map(<[_]>::to_vec).collect()))
    }
}
