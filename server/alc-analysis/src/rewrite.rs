//! Whether rewriting definitions does as well as adding is-a relations beside them.
//!
//! The paper's rewrite of `P ≐ C` to `P ≐ N ⊓ C` says less than the separate `P ⊑ N` does. So it is
//! acceptable wherever that is, but it may fail to repair, and may lose what followed before.

use alc_abduction::Preview;
use alc_logic::{Change, Name, Relation, Terms};
use alc_reasoner::{Budget, Cancel, Exhausted};

use crate::analysis::Analysis;
use crate::logic::Logic;
use crate::memo::Cancelled;
pub use crate::results::Losses;

/// What is lost by the `change` that puts `relations` into the definitions of `rewritten`. `None`
/// where it repairs less than the relations do, or that could not be decided.
pub fn losses(
    analysis: &Analysis,
    relations: &[Relation],
    rewritten: &[Name],
    change: impl FnOnce() -> Option<(Change, Terms)>,
    cancel: &Cancel,
) -> Result<Option<Losses>, Cancelled> {
    let (logic, key) = (&analysis.logic, (relations.to_vec(), rewritten.to_vec()));
    let checked = analysis.results.rewrites.get_or_compute(key, cancel, || {
        let (budget, (change, terms)) = (logic.budget(cancel), change()?);
        check(logic, relations, &change, &terms, &budget).ok()?
    });
    Ok(Option::clone(&*checked?))
}

fn check(
    logic: &Logic,
    relations: &[Relation],
    change: &Change,
    terms: &Terms,
    budget: &Budget,
) -> Result<Option<Losses>, Exhausted> {
    let mut wanted = Vec::new();
    for &goal in logic.problem.missing.iter().chain(&logic.problem.marks.correct) {
        let follows = logic.entails(relations, goal, budget)?;
        wanted.extend(follows.then(|| [terms.named(goal.sub), terms.named(goal.sup)]));
    }
    let Ok(mut prover) = logic.reasoner.prover(terms, change, wanted.as_flattened(), budget) else {
        return Ok(None);
    };
    for [sub, sup] in wanted {
        if !prover.entails(sub, sup, budget)? {
            return Ok(None);
        }
    }
    let preview = Preview::new(&logic.reasoner, logic.reasoner.difference(terms, change, budget)?);
    Ok(Some(Losses { principal: preview.principal_losses, count: preview.difference.lost.len() }))
}
