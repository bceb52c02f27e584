//! A suggestion that is a part of the best repair of another open relation leads: one edit serves both.

use std::sync::Arc;

use alc_logic::Relation;
use rustc_hash::FxHashMap;

use crate::answer::{Answer, Suggestion};

/// `order` has the relations of `answers`, as the text does.
pub(crate) fn promote(answers: &mut FxHashMap<Relation, Arc<Answer>>, order: &[Relation]) {
    // By each relation of a best repair that mends others, its question and the whole of it.
    let mut parts = FxHashMap::<Relation, (Relation, Vec<Relation>)>::default();
    for &missing in order {
        let best = answers.get(&missing).and_then(|answer| answer.suggestions.first());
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
