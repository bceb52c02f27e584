//! The answer to one missing relation, and the joint answer to all.

use std::sync::Arc;
use std::time::{Duration, Instant};

use alc_abduction::{
    self as abduction, Joint, Objection, Rejected, RepairingAction, Repairs, Scope,
};
use alc_logic::Relation;
use alc_reasoner::{Budget, Cancel};

use super::{Cause, Logic};
use crate::ranking::Suggestion;
use crate::{Analysis, Cancelled, Status};

/// Of an annotation's time. The rest is for ranking what was found.
const SEARCH_SHARE: f64 = 0.92;

pub(crate) struct Answer {
    pub(crate) status: Status,
    /// Of a `conflict` or `unsatisfiable`.
    pub(crate) cause: Option<Cause>,
    pub(crate) hangs_on_unread: bool,
    pub(crate) repairs: Arc<Repairs>,
    pub(crate) suggestions: Vec<Suggestion>,
    /// Whether it only lists the suggestions from before an edit, as its actions.
    pub(crate) is_standing: bool,
    /// Whether the time ran out on the actions, or on their ranking.
    pub(crate) is_cut_short: bool,
    spent: Duration,
}

impl Answer {
    pub(super) fn standing(repairs: Repairs) -> Answer {
        Answer {
            status: Status::Missing,
            cause: None,
            hangs_on_unread: false,
            repairs: Arc::new(repairs),
            suggestions: Vec::new(),
            is_standing: true,
            is_cut_short: false,
            spent: Duration::ZERO,
        }
    }

    pub(crate) fn time_left(&self, logic: &Logic) -> Duration {
        logic.time_for_each.saturating_sub(self.spent)
    }

    pub(crate) fn actions(&self) -> impl Iterator<Item = &[Relation]> {
        self.repairs.actions.iter().map(|action| &action.relations[..])
    }

    /// The suggestions, and then the other actions.
    pub(crate) fn ranked(&self) -> impl Iterator<Item = &[Relation]> {
        let suggested = || self.suggestions.iter().map(|suggestion| &suggestion.relations[..]);
        suggested()
            .chain(self.actions().filter(move |&action| suggested().all(|best| best != action)))
    }
}

impl Analysis {
    pub(crate) fn answer(
        &self,
        logic: &Logic,
        missing: Relation,
        cancel: &Cancel,
    ) -> Result<Arc<Answer>, Cancelled> {
        let (start, budget) = (Instant::now(), self.budget(cancel));
        let repairs = logic.search(missing, &budget.share(SEARCH_SHARE), cancel)?;
        logic.answers.get_or_compute(missing, cancel, || {
            let hangs_on_unread = repairs.status == abduction::Status::Missing
                && self.hangs_on_unread(logic, missing);
            let (status, cause) = match repairs.status {
                abduction::Status::Entailed => (Status::Entailed, None),
                abduction::Status::Missing if !hangs_on_unread => (Status::Missing, None),
                abduction::Status::Missing | abduction::Status::Unknown => (Status::Unknown, None),
                abduction::Status::Conflict(objection) => {
                    (Status::Conflict, Some(logic.cause(objection, &[missing], &budget)))
                }
                abduction::Status::Unsatisfiable => (
                    Status::Unsatisfiable,
                    Some(logic.cause(Objection::Incoherent(missing.sub), &[], &budget)),
                ),
            };
            let is_wanted = status == Status::Missing && self.settings.suggestions > 0;
            let suggestions = if is_wanted {
                self.suggestions(logic, missing, &repairs, &budget)
            } else {
                Vec::new()
            };
            let is_cut_short = !repairs.complete && !repairs.is_provisional
                || is_wanted && budget.check().is_err();
            Answer {
                status,
                cause,
                hangs_on_unread,
                repairs,
                suggestions,
                is_standing: false,
                is_cut_short,
                spent: start.elapsed(),
            }
        })
    }

    /// The repairs that are not acceptable, and whether the time sufficed: they take a search of
    /// their own.
    pub(crate) fn rejected(
        &self,
        logic: &Logic,
        missing: Relation,
        budget: &Budget,
        cancel: &Cancel,
    ) -> Result<(Vec<Rejected>, bool), Cancelled> {
        let search = || logic.expert.repair(missing, Scope::WithRejected, &budget.share(0.5));
        let repairs = logic.rejections.get_or_compute(missing, cancel, search)?;
        Ok((repairs.rejected.clone(), repairs.complete))
    }

    /// The most actions to list.
    pub(crate) fn limit(&self) -> usize {
        self.settings.limit.unwrap_or(usize::MAX)
    }

    /// What is left of an annotation's time for previews and reasons.
    pub(crate) fn budget_after(&self, logic: &Logic, answer: &Answer, cancel: &Cancel) -> Budget {
        let left = answer.time_left(logic).max(self.settings.timeout / 50);
        Budget::new(left).with_cancel(cancel.clone())
    }

    /// Whether the missing relation is itself one that a repair may add.
    pub(crate) fn may_add(&self, logic: &Logic, missing: Relation) -> bool {
        !self.document.is_goal(missing.sup) && !logic.expert.marks().keep.contains(missing.sub)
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
        let (mut choices, mut complete, mut is_cut_short) = (Vec::new(), true, false);
        for missing in self.open_relations(logic, cancel)? {
            let answer = self.answer(logic, missing, cancel)?;
            // A suggestion may be a variant, and then speaks for the action that it strengthens.
            let taxonomy = logic.reasoner.taxonomy();
            let rank = |action: &RepairingAction| {
                let is_other =
                    |best: &&Suggestion| !action.is_weakening_of(&best.relations, taxonomy);
                answer.suggestions.iter().take_while(is_other).count()
            };
            let mut actions = answer.repairs.actions.clone();
            actions.sort_by_key(rank);
            choices.push(actions);
        }
        for missing in self.missing_marks().filter_map(|mark| mark.relation) {
            let answer = self.answer(logic, missing, cancel)?;
            complete &= answer.repairs.complete;
            is_cut_short |= answer.is_cut_short;
        }
        logic.joint.get_or_compute((), cancel, || {
            let choices: Vec<_> = choices.iter().map(Vec::as_slice).collect();
            let mut joint = logic.expert.joint(&choices, self.limit(), &self.budget(cancel));
            joint.actions.retain(|action| !action.relations.is_empty());
            Joint {
                complete: joint.complete && complete,
                is_cut_short: joint.is_cut_short || is_cut_short,
                ..joint
            }
        })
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
        // The statements that the records stand for may be all that is left of a concept.
        let is_named = |name| {
            before.document.ontology().concepts.contains(name) || self.document.is_goal(name)
        };
        let (Ok(unrepaired), true) =
            (before.logic(), is_named(missing.sub) && is_named(missing.sup))
        else {
            return Ok(None);
        };
        let (answer, budget) = (before.answer(unrepaired, missing, cancel)?, self.budget(cancel));
        // An other fix may have replaced the only mention of a concept, which has no id here then.
        let is_here = |name| self.document.ontology().concepts.contains(name);
        let is_left = |action: &&[Relation]| {
            if !action.iter().all(|relation| is_here(relation.sub) && is_here(relation.sup)) {
                return false;
            }
            let adds =
                |relation: &Relation| !logic.reasoner.taxonomy().is_a(relation.sub, relation.sup);
            let open: Vec<_> = action.iter().copied().filter(adds).collect();
            !open.is_empty() && logic.objection(&open, &budget) == Ok(None)
        };
        let was_open = !matches!(
            answer.repairs.status,
            abduction::Status::Entailed | abduction::Status::Unknown
        );
        Ok(was_open.then(|| {
            answer.ranked().take(self.limit()).filter(is_left).map(<[_]>::to_vec).collect()
        }))
    }
}
