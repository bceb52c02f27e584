//! The actions that repair all missing relations at once.

use std::sync::Arc;

use alc_abduction::{Joint, RepairingAction, Scope};
use alc_logic::Relation;
use alc_reasoner::Cancel;
use alc_syntax::Tag;

use crate::analysis::Analysis;
use crate::answer::{Status, Suggestion};
use crate::memo::Cancelled;

/// The relations that are known not to follow, and can be repaired.
pub fn open_relations(analysis: &Analysis, cancel: &Cancel) -> Result<Vec<Relation>, Cancelled> {
    let mut open = Vec::new();
    for missing in analysis.logic.problem.judged(Tag::Missing) {
        let is_open = analysis.answer(missing, cancel)?.status == Status::Missing;
        open.extend(is_open.then_some(missing));
    }
    Ok(open)
}

pub fn actions(analysis: &Analysis, cancel: &Cancel) -> Result<Arc<Joint>, Cancelled> {
    let logic = &analysis.logic;
    let (mut choices, mut complete, mut is_cut_short) = (Vec::new(), true, false);
    for missing in logic.problem.judged(Tag::Missing) {
        let answer = analysis.answer(missing, cancel)?;
        complete &= answer.repairs.complete;
        is_cut_short |= answer.is_cut_short;
        // A suggestion may be a variant, and then speaks for the action that it strengthens.
        let rank = |action: &RepairingAction| {
            let taxonomy = logic.reasoner.taxonomy();
            let is_other = |best: &&Suggestion| !action.is_weakening_of(&best.relations, taxonomy);
            answer.suggestions.iter().take_while(is_other).count()
        };
        if answer.status == Status::Missing {
            let mut actions = answer.repairs.actions.clone();
            actions.sort_by_key(rank);
            choices.push(actions);
        }
    }
    analysis.results.joint.get_or_compute(analysis.scope == Scope::FirstLook, cancel, || {
        let choices: Vec<_> = choices.iter().map(Vec::as_slice).collect();
        let mut joint =
            logic.expert.joint(&choices, logic.options.most_actions(), &logic.budget(cancel));
        joint.actions.retain(|action| !action.relations.is_empty());
        joint.complete &= complete;
        joint.is_cut_short |= is_cut_short;
        joint
    })
}
