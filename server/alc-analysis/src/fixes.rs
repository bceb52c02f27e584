//! The other fixes: found when first asked for, and never on the way to a diagnostic.

use std::sync::Arc;

use alc_abduction::fixes::{self as found, Fixes, Mend};
use alc_logic::Relation;
use alc_reasoner::{Budget, Cancel, Exhausted};

use crate::analysis::Analysis;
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
        let Fixes { found, complete } = logic.expert.fixes(missing, &logic.hints(), &budget);
        let fixes = found.into_iter().flat_map(|fix| previewed(logic, missing, fix));
        Shortlist { fixes: fixes.collect(), is_cut_short: !complete }
    })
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
    fix.map(|fix| previewed(logic, missing, fix)).transpose()
}

fn previewed(logic: &Logic, missing: Relation, fix: found::Fix) -> Result<Fix, Exhausted> {
    let found::Fix { mend, evidence, promise, also_repairs, preview } = fix;
    let repairs = |other| Ok(also_repairs.contains(&other));
    let consequences =
        Consequences::of_difference(logic, preview.difference, &[], Some(missing), repairs)?;
    let is_itself = logic.expert.stating(missing).as_ref() == Some(&mend);
    Ok(Fix { mend, evidence, promise, consequences, is_itself })
}
