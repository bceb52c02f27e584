//! The other fixes: found when a list is first asked for.

use std::sync::Arc;

use alc_abduction::Status;
use alc_abduction::fixes::{self as found, Fixes, Mend};
use alc_logic::Relation;
use alc_reasoner::{Budget, Cancel, Exhausted};

use crate::analysis::Analysis;
use crate::answer::Answer;
use crate::logic::Logic;
use crate::memo::Cancelled;
use crate::preview::Consequences;
pub use crate::results::{Fix, Shortlist};

pub fn shortlist(
    analysis: &Analysis,
    missing: Relation,
    cancel: &Cancel,
) -> Result<Arc<Shortlist>, Cancelled> {
    let (logic, answer) = (&analysis.logic, analysis.answer(missing, cancel)?);
    if !answer.is_open() {
        return Ok(Arc::default());
    }
    analysis.results.fixes.get_or_compute(missing, cancel, || {
        // A search for actions that used up its time must not leave none for the fixes.
        let time = (answer.time_left / 2).max(logic.options.timeout / 25);
        let budget = Budget::new(time).with_cancel(cancel.clone());
        let others = || logic.expert.fixes(missing, &logic.hints(), &budget.share(0.9));
        let (others, moves) =
            rayon::join(others, || moves(logic, missing, &answer, &budget.share(0.9)));
        let found = others.found.into_iter().chain(moves.found);
        let fixes = found.flat_map(|fix| previewed(logic, Some(missing), fix, &budget));
        Shortlist { fixes: fixes.collect(), is_cut_short: !(others.complete && moves.complete) }
    })
}

/// The fixes that give up a told relation.
fn moves(logic: &Logic, missing: Relation, answer: &Answer, budget: &Budget) -> Fixes {
    if let Status::Conflict(objection) = answer.repairs.status {
        return logic.expert.ways_out(missing, objection, &logic.hints(), budget);
    }
    let single = |relations: &[Relation]| <[_; 1]>::try_from(relations).ok();
    let mut repairs: Vec<_> =
        answer.offers().filter_map(|it| single(&it.relations)).flatten().collect();
    // Each move repeats an entry, so only the likeliest repair has one, and the missing relation.
    let best = repairs.first().copied();
    repairs.retain(|&it| Some(it) == best || it == missing);
    logic.expert.moves(missing, &repairs, &logic.hints(), budget)
}

/// The shortlist, if it has been made already.
pub fn known(analysis: &Analysis, missing: Relation) -> Option<Arc<Shortlist>> {
    analysis.results.fixes.get(&missing)
}

/// Looks past the shortlist, which depends on the options and the marks.
pub fn find(
    logic: &Logic,
    missing: Relation,
    is_wanted: impl FnMut(&Mend) -> bool,
    budget: &Budget,
) -> Result<Option<Fix>, Exhausted> {
    if logic.entails(&[], missing, budget)? {
        return Ok(None);
    }
    let fix = logic.expert.fix_where(missing, &logic.hints(), budget, is_wanted)?;
    fix.map(|fix| previewed(logic, Some(missing), fix, budget)).transpose()
}

pub(crate) fn previewed(
    logic: &Logic,
    missing: Option<Relation>,
    fix: found::Fix,
    budget: &Budget,
) -> Result<Fix, Exhausted> {
    let found::Fix { mend, evidence, promise, also_repairs, preview } = fix;
    let repairs = |other| Ok(also_repairs.contains(&other));
    let consequences =
        Consequences::of_difference(logic, preview.difference, &[], missing, repairs)?;
    let mut terms = logic.problem.ontology.terms.clone();
    let change = mend.change(&logic.problem.ontology, &mut terms);
    let consequences = consequences.inheriting(logic, &change, &terms, budget);
    let is_itself = missing.and_then(|it| logic.expert.stating(it)).as_ref() == Some(&mend);
    Ok(Fix { mend, evidence, promise, consequences, is_itself })
}
