//! Relations that are likely missing, though no mark speaks of them.

use alc_abduction::Objection;
use alc_logic::Relation;
use alc_rank::{Audit, Borrowed, Detections, Link};
use alc_reasoner::Cancel;
use rustc_hash::FxHashSet;

use crate::logic::Logic;

/// By names and near-miss definitions, best first.
pub fn likeliest(logic: &Logic, audit: Audit, cancel: &Cancel) -> Detections {
    logic.index().detect(&logic.expert, &marked(logic), audit, &logic.budget(cancel))
}

/// What `other` has between linked concepts, and `logic` lacks.
pub fn borrowed(
    logic: &Logic,
    other: &Logic,
    links: &[Link],
    cancel: &Cancel,
) -> Detections<Borrowed> {
    let (budget, marked) = (logic.budget(cancel), marked(logic));
    let mut borrowed =
        logic.index().borrow(&logic.expert, other.reasoner.taxonomy(), links, &budget);
    borrowed.found.retain(|it| {
        !marked.contains(&it.detection.relation)
            && !matches!(it.objection, Some(Objection::Kept(_)))
    });
    borrowed
}

fn marked(logic: &Logic) -> FxHashSet<Relation> {
    let marks = &logic.problem.marks;
    logic.missing.iter().chain(&marks.correct).chain(&marks.wrong).copied().collect()
}
