//! A suggestion that is a part of the best repair of another open relation leads: one edit serves both.

use std::sync::Arc;

use alc_logic::{NameSet, Relation};
use rustc_hash::FxHashMap;

use crate::answer::{Answer, Suggestion};
use crate::logic::Logic;

/// Each costs a search.
const MOST_NEIGHBOURS: usize = 3;

/// The marks that were not asked, but whose subjects are built from a concept that a suggestion changes.
pub(crate) fn neighbours(
    logic: &Logic,
    answers: &FxHashMap<Relation, Arc<Answer>>,
) -> Vec<Relation> {
    let suggestions = answers.values().flat_map(|answer| &answer.suggestions);
    let changed: NameSet = suggestions.flat_map(|it| &it.relations).map(|it| it.sub).collect();
    let is_near = |it: &Relation| {
        let mut uses = logic.reasoner.told().uses_in(it.sub).iter();
        !answers.contains_key(it) && uses.any(|it| changed.contains(it.filler))
    };
    logic.problem.missing.iter().copied().filter(is_near).take(MOST_NEIGHBOURS).collect()
}

pub(crate) fn promote(
    answers: &mut FxHashMap<Relation, Arc<Answer>>,
    logic: &Logic,
    neighbours: &[(Relation, Arc<Answer>)],
) {
    // By each relation of a best repair that mends others, its question and the whole of it.
    let mut parts = FxHashMap::<Relation, (Relation, Vec<Relation>)>::default();
    for &missing in &logic.problem.missing {
        let neighbour = || neighbours.iter().find(|it| it.0 == missing).map(|it| &it.1);
        let best = answers.get(&missing).or_else(neighbour).and_then(|it| it.suggestions.first());
        let Some(best) = best.filter(|it| it.grounds.effects.also_repairs > 0) else { continue };
        for &relation in &best.relations {
            parts.entry(relation).or_insert_with(|| (missing, best.relations.clone()));
        }
    }
    for (&missing, answer) in answers {
        let sharer = |it: &Suggestion| {
            let (other, whole) = parts.get(it.relations.first()?)?;
            let is_part = it.relations.iter().all(|it| whole.contains(it));
            (*other != missing && is_part && it.relations.len() < whole.len()).then_some(*other)
        };
        let mut suggestions = answer.suggestions.iter().enumerate();
        let Some((at, other)) = suggestions.find_map(|(at, it)| Some((at, sharer(it)?))) else {
            continue;
        };
        let suggestions = &mut Arc::make_mut(answer).suggestions;
        suggestions[at].shared_with = Some(other);
        if suggestions[at].grounds.effects.merges.is_none() {
            let leading = suggestions[..at].iter().take_while(|it| it.grounds.is_vouched()).count();
            suggestions[leading..=at].rotate_right(1);
        }
    }
}
