//! After an edit in a large ontology, the suggestions from before stand in until the search has run
//! again, provided that the reasoner confirms each of them anew.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use alc_abduction::{RepairingAction, Repairs};
use alc_logic::Relation;
use alc_reasoner::{Cancel, Footprint};
use rustc_hash::FxHashMap;

use super::{Answer, Logic, Memo, in_order_on_all_cores};
use crate::{Analysis, Cancelled};

#[derive(Default)]
pub(super) struct Standing {
    /// The last suggestions for each missing relation, best first.
    earlier: FxHashMap<Relation, Vec<RepairingAction>>,
    /// `None` where one of them no longer holds.
    confirmed: Memo<Relation, Option<Arc<Answer>>>,
    is_over: AtomicBool,
}

impl Standing {
    /// A relation keeps its suggestions while it is repaired, for the case that this is undone.
    pub(super) fn after(logic: &Logic) -> Standing {
        let last = |missing: &Relation| {
            let answer = logic.answers.get(missing).filter(|it| !it.suggestions.is_empty());
            let Some(answer) = answer else { return logic.standing.earlier.get(missing).cloned() };
            let relations = answer.suggestions.iter().map(|it| it.relations.clone());
            Some(relations.map(|relations| RepairingAction { relations }).collect())
        };
        let earlier = logic.missing.iter().filter_map(|it| Some((*it, last(it)?))).collect();
        Standing { earlier, ..Standing::default() }
    }

    fn is_over(&self) -> bool {
        self.is_over.load(Ordering::Relaxed)
    }

    fn answer(&self, missing: Relation) -> Option<Arc<Answer>> {
        Option::clone(&*self.confirmed.get(&missing).filter(|_| !self.is_over())?)
    }
}

impl Logic {
    /// What there is to show without further reasoning.
    pub(crate) fn known(&self, missing: Relation) -> Option<Arc<Answer>> {
        self.standing.answer(missing).or_else(|| self.answers.get(&missing))
    }
}

impl Analysis {
    /// Whether suggestions from before an edit stand in for some search.
    pub fn is_behind(&self) -> bool {
        self.logic()
            .is_ok_and(|it| it.missing.iter().any(|&open| it.standing.answer(open).is_some()))
    }

    /// Runs the searches for which earlier suggestions stand in, and prepares the quick fixes.
    pub fn catch_up(&self, focus: Option<usize>, cancel: &Cancel) -> Result<(), Cancelled> {
        let Ok(logic) = self.logic() else { return Ok(()) };
        in_order_on_all_cores(&self.nearest_first(focus), |mark| {
            mark.relation.map(|relation| self.answer(logic, relation, cancel)).transpose().map(drop)
        })?;
        self.prepare_actions(focus, cancel)?;
        logic.standing.is_over.store(true, Ordering::Relaxed);
        Ok(())
    }

    /// Enough of an answer for a diagnostic and its quick fixes.
    pub(crate) fn glance(
        &self,
        logic: &Logic,
        missing: Relation,
        cancel: &Cancel,
    ) -> Result<Arc<Answer>, Cancelled> {
        if let Some(actions) = logic.standing.earlier.get(&missing)
            && !logic.standing.is_over()
        {
            let confirm = || self.confirmed(logic, missing, actions, cancel);
            logic.standing.confirmed.get_or_compute(missing, cancel, confirm)?;
        }
        logic.known(missing).map_or_else(|| self.answer(logic, missing, cancel), Ok)
    }

    fn confirmed(
        &self,
        logic: &Logic,
        missing: Relation,
        actions: &[RepairingAction],
        cancel: &Cancel,
    ) -> Option<Arc<Answer>> {
        let stands = !self.hangs_on_unread(logic, missing)
            && logic.expert.confirms(missing, actions, &self.budget(cancel).share(0.1)) == Ok(true);
        let repairs = || Repairs {
            status: alc_abduction::Status::Missing,
            actions: actions.to_vec(),
            rejected: Vec::new(),
            complete: false,
            is_provisional: true,
            footprint: Footprint::unbounded(),
        };
        stands.then(|| Arc::new(Answer::standing(repairs())))
    }
}
