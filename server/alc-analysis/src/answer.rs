//! The answer to one missing relation.

use std::sync::Arc;
use std::time::{Duration, Instant};

use alc_abduction::{self as abduction, Objection, RepairingAction, Repairs, Scope};
use alc_logic::Relation;
use alc_rank::{Odds, Question, Suggestions};
use alc_reasoner::{Budget, Cancel, Footprint};
use serde::Serialize;

use crate::logic::{Cause, Logic};
use crate::reuse::Heritage;
use crate::unread::Unread;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Entailed,
    Missing,
    Conflict,
    Unsatisfiable,
    /// The question names what the ontology lacks, so it has no [`Answer`].
    UnknownName,
    Unknown,
}

#[derive(Clone)]
pub struct Answer {
    pub status: Status,
    /// Of a `conflict` or `unsatisfiable`.
    pub cause: Option<Cause>,
    /// What makes the status `unknown` where it would be `missing` or `conflict`.
    pub unread: Unread,
    pub repairs: Arc<Repairs>,
    /// The best first.
    pub suggestions: Vec<Suggestion>,
    /// The missing relation, where it may be added and is no suggestion.
    itself: Option<Suggestion>,
    pub(crate) odds: Odds,
    /// Whether it only lists the suggestions from before an edit, as its actions.
    pub is_standing: bool,
    /// Whether the time ran out on the actions, or on their ranking.
    pub is_cut_short: bool,
    /// What the search has left of the time for one question.
    pub(crate) time_left: Duration,
}

/// An acceptable action, or a checked variant of one.
#[derive(Clone)]
pub struct Suggestion {
    pub relations: Vec<Relation>,
    pub grounds: alc_rank::Suggestion,
    /// Another open relation, whose best repair has all these relations.
    pub shared_with: Option<Relation>,
}

impl From<alc_rank::Suggestion> for Suggestion {
    fn from(grounds: alc_rank::Suggestion) -> Suggestion {
        let relations = grounds.relations.iter().map(|(relation, _)| *relation).collect();
        Suggestion { relations, grounds, shared_with: None }
    }
}

impl Answer {
    /// Ranks the repairs that a search finds, unless one of the `heritage` still holds.
    pub(crate) fn new(
        logic: &Logic,
        missing: Relation,
        scope: Scope,
        heritage: &Heritage,
        cancel: &Cancel,
    ) -> Answer {
        let (start, budget) = (Instant::now(), logic.budget(cancel));
        let share = budget.share(f64::from(logic.options.search_percent) / 100.0);
        let repairs = heritage.search(logic, missing, scope, &share);
        let is_no =
            matches!(repairs.status, abduction::Status::Missing | abduction::Status::Conflict(_));
        let unread = if is_no { logic.unread_near(&[missing]) } else { Unread::default() };
        let (status, cause) = match repairs.status {
            abduction::Status::Entailed => (Status::Entailed, None),
            _ if !unread.is_empty() => (Status::Unknown, None),
            abduction::Status::Missing => (Status::Missing, None),
            abduction::Status::Unknown => (Status::Unknown, None),
            abduction::Status::Conflict(objection) => {
                (Status::Conflict, Some(logic.cause(objection, &[missing], &budget)))
            }
            abduction::Status::Unsatisfiable => (
                Status::Unsatisfiable,
                Some(logic.cause(Objection::Incoherent(missing.sub), &[], &budget)),
            ),
        };
        let is_ranked =
            repairs.status == abduction::Status::Missing && logic.options.suggestions > 0;
        let Suggestions { best, itself, odds } = if is_ranked {
            suggestions(logic, missing, &repairs, &budget)
        } else {
            Default::default()
        };
        let is_cut_short =
            !repairs.complete && !repairs.is_provisional || is_ranked && budget.check().is_err();
        Answer {
            status,
            cause,
            unread,
            repairs,
            suggestions: best.into_iter().map(Suggestion::from).collect(),
            itself: itself.map(Suggestion::from),
            odds,
            is_standing: false,
            is_cut_short,
            time_left: logic.time_for_each.saturating_sub(start.elapsed()),
        }
    }

    /// The suggestions from before an edit, if the reasoner confirms each of them anew.
    pub(crate) fn standing(
        logic: &Logic,
        missing: Relation,
        actions: &[RepairingAction],
        cancel: &Cancel,
    ) -> Option<Answer> {
        let stands = logic.unread_near(&[missing]).is_empty()
            && logic.expert.confirms(missing, actions, &logic.budget(cancel).share(0.1))
                == Ok(true);
        stands.then(|| Answer {
            status: Status::Missing,
            cause: None,
            unread: Unread::default(),
            repairs: Arc::new(Repairs {
                status: abduction::Status::Missing,
                actions: actions.to_vec(),
                rejected: Vec::new(),
                complete: false,
                is_provisional: true,
                footprint: Footprint::unbounded(),
                cleared: None,
            }),
            suggestions: Vec::new(),
            itself: None,
            odds: Odds::default(),
            is_standing: true,
            is_cut_short: false,
            time_left: logic.time_for_each,
        })
    }

    /// What is left of its time for previews and reasons.
    pub fn budget(&self, logic: &Logic, cancel: &Cancel) -> Budget {
        Budget::new(self.time_left.max(logic.options.timeout / 50)).with_cancel(cancel.clone())
    }

    /// Whether the relation does not follow from what could be read, so that there is something to fix.
    pub fn is_open(&self) -> bool {
        matches!(self.repairs.status, abduction::Status::Missing | abduction::Status::Conflict(_))
    }

    /// The suggestions, and the missing relation itself if it is not one of them.
    pub fn offers(&self) -> impl Iterator<Item = &Suggestion> {
        self.suggestions.iter().chain(&self.itself)
    }

    pub fn actions(&self) -> impl Iterator<Item = &[Relation]> {
        self.repairs.actions.iter().map(|action| &action.relations[..])
    }

    /// The suggestions, and then the other actions.
    pub fn ranked(&self) -> impl Iterator<Item = &[Relation]> {
        let suggested = || self.suggestions.iter().map(|suggestion| &suggestion.relations[..]);
        suggested()
            .chain(self.actions().filter(move |&action| suggested().all(|best| best != action)))
    }
}

fn suggestions(
    logic: &Logic,
    missing: Relation,
    repairs: &Repairs,
    budget: &Budget,
) -> Suggestions {
    if repairs.actions.is_empty() {
        return Suggestions::default();
    }
    let question = Question { missing, actions: &repairs.actions, marked: &logic.missing };
    let most = logic.options.suggestions;
    logic.index().suggest(&logic.expert, &question, most, budget)
}
