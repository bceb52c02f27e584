//! Checks candidates so that a hard one costs none of those after it their turn.

use alc_abduction::{Expert, Judge};
use alc_logic::Relation;
use alc_reasoner::{Budget, Exhausted};
use rustc_hash::FxHashMap;

/// Of the time that is left, what one check may take in each round.
const SHARES: [f64; 2] = [0.05, 1.0];

/// Runs `round`, which asks for the verdicts of `check` and gets `None` for each that took too long.
/// If there was one, it runs again, with the verdicts so far and more time for the others.
/// Returns the last round's result, and whether that had all its verdicts.
pub(crate) fn in_rounds<Verdict: Copy, T>(
    expert: &Expert,
    budget: &Budget,
    check: impl Fn(&mut Judge<'_>, Relation) -> Result<Verdict, Exhausted>,
    round: impl Fn(&mut dyn FnMut(Relation) -> Option<Verdict>) -> T,
) -> (T, bool) {
    let (mut judge, mut known) = (expert.judge(budget), FxHashMap::default());
    let mut run = |share| {
        let mut complete = true;
        let result = round(&mut |relation| {
            if !known.contains_key(&relation) && budget.check().is_ok() {
                judge.set_budget(&budget.share(share));
                known.extend(check(&mut judge, relation).map(|verdict| (relation, verdict)));
            }
            complete &= known.contains_key(&relation);
            known.get(&relation).copied()
        });
        (result, complete)
    };
    let [hasty, patient] = SHARES;
    Some(run(hasty)).filter(|(_, complete)| *complete).unwrap_or_else(|| run(patient))
}
