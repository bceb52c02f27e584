//! Runs the ranking as `alc` does, with any weights.

use std::time::Instant;

use alc_abduction::Scope;
use alc_rank::{Model, Question};
use alc_reasoner::Budget;
use anyhow::{Result, anyhow};
use fastrand::Rng;
use serde_json::json;

use crate::cases::{Set, time_for_one};
use crate::damage::Original;

const SUGGESTIONS: usize = 5;
const DETECTIONS: usize = 50;
/// For detection this many relations are removed, or a tenth of all if that is fewer.
const REMOVED: usize = 200;

pub(crate) fn ranks(original: &Original, set: &Set, model: &Model) -> Result<()> {
    let start = original.without(&original.reasoner, &original.relations(&set.derived)?);
    for round in set.rounds.iter().filter(|round| !round.cases.is_empty()) {
        let damaged = original.damaged(&start, &original.relations(&round.removed)?);
        let open =
            original.relations(round.cases.iter().map(|it| &it.missing))?.into_iter().collect();
        for case in &round.cases {
            let (missing, cause) =
                (original.relation(&case.missing)?, original.relation(&case.cause)?);
            let actions = damaged.expert.repair(missing, Scope::Actions, &time_for_one()).actions;
            let (question, clock) =
                (Question { missing, actions: &actions, marked: &open }, Instant::now());
            let suggestions = damaged.index.suggest(
                model,
                &damaged.expert,
                &question,
                SUGGESTIONS,
                &time_for_one(),
            );
            let suggestions = suggestions.best;
            let seconds = clock.elapsed().as_secs_f64();
            let named = |it: &alc_rank::Suggestion| {
                it.relations.iter().map(|it| original.named(it.0)).collect()
            };
            let suggested: Vec<Vec<_>> = suggestions.iter().map(named).collect();
            let rank =
                suggested.iter().position(|it| it[..] == [case.cause.clone()]).map(|at| at + 1);
            let has_parent = !damaged.expert.reasoner().taxonomy().parents(cause.sub).is_empty();
            println!(
                "{}",
                json!({"case": case, "rank": rank, "has_parent": has_parent, "suggested": suggested, "seconds": seconds})
            );
        }
    }
    Ok(())
}

pub(crate) fn precision(original: &Original, model: &Model, seed: u64) -> Result<()> {
    let (told, derived) = original.told();
    let removed =
        Rng::with_seed(seed).choose_multiple(told.iter().copied(), REMOVED.min(told.len() / 10));
    let damaged = original.damaged(&original.reasoner, &[&derived[..], &removed].concat());
    let found = damaged.index.detect(
        model,
        &damaged.expert,
        &Default::default(),
        alc_rank::Audit::of(DETECTIONS),
        &Budget::unlimited(),
    );
    let found = found.complete.then_some(found.found);
    let found = found.ok_or_else(|| anyhow!("detection did not finish"))?;
    let is_true = |it: &&alc_rank::Detection| {
        original.reasoner.taxonomy().is_a(it.relation.sub, it.relation.sup)
    };
    let exact = found.iter().filter(|it| removed.contains(&it.relation)).count();
    println!(
        "{}",
        json!({"removed": removed.len(), "shown": found.len(), "exact": exact, "true": found.iter().filter(is_true).count()})
    );
    Ok(())
}
