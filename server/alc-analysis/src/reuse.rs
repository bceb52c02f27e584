//! What an analysis takes over from the searches before an edit.

use std::sync::Arc;

use alc_abduction::{Cleared, RepairingAction, Repairs, Scope};
use alc_logic::Relation;
use alc_reasoner::Budget;
use rustc_hash::FxHashMap;

use crate::logic::Logic;
use crate::results::Results;

#[derive(Default)]
pub(crate) struct Heritage {
    /// Those whose footprints no edit since has touched.
    searches: FxHashMap<Relation, Arc<Repairs>>,
    cleared: FxHashMap<Relation, Cleared>,
    /// The last suggestions, best first. They stand in for a search once they are confirmed. A
    /// relation keeps them while it is repaired, for the case that this is undone.
    pub(crate) suggestions: FxHashMap<Relation, Vec<RepairingAction>>,
}

impl Heritage {
    /// What passes to `new` from `old`, which had this heritage and came to `results`.
    pub(crate) fn passed_on(&self, old: &Logic, results: &Results, new: &Logic) -> Heritage {
        let mut heritage = Heritage::default();
        let is_unchanged = Arc::ptr_eq(&old.reasoner, &new.reasoner);
        let has_same_marks = old.problem.marks == new.problem.marks;
        // A `@correct` mark is there to change the order.
        let has_same_order = old.options == new.options
            && new.problem.ontology.terms.extends(&old.problem.ontology.terms)
            && old.problem.marks.correct == new.problem.marks.correct;
        for &relation in old.missing.iter().chain(old.expert.correct()) {
            let answer = results.searched(relation);
            let search = answer.as_ref().map(|it| &it.repairs).or(self.searches.get(&relation));
            if let Some(search) = search.filter(|_| has_same_marks)
                && (is_unchanged || search.footprint.survives(&new.reasoner))
            {
                heritage.searches.insert(relation, Arc::clone(search));
            }
            let is_new = |it: &&Arc<Repairs>| {
                self.searches.get(&relation).is_none_or(|known| !Arc::ptr_eq(known, it))
            };
            let cleared = search
                .filter(is_new)
                .and_then(|it| it.cleared.as_ref())
                .or(self.cleared.get(&relation));
            let cleared = cleared.and_then(|it| {
                if is_unchanged { Some(it.clone()) } else { it.after(&new.reasoner) }
            });
            heritage.cleared.extend(cleared.map(|it| (relation, it)));
            let suggested = answer.iter().flat_map(|it| &it.suggestions);
            let own: Vec<_> =
                suggested.map(|it| RepairingAction { relations: it.relations.clone() }).collect();
            let last =
                if own.is_empty() { self.suggestions.get(&relation).cloned() } else { Some(own) };
            heritage.suggestions.extend(last.filter(|_| has_same_order).map(|it| (relation, it)));
        }
        heritage
    }

    /// An earlier search that a new one would only repeat, or else a new one.
    pub(crate) fn search(
        &self,
        logic: &Logic,
        missing: Relation,
        scope: Scope,
        budget: &Budget,
    ) -> Arc<Repairs> {
        let suffices = |it: &&Arc<Repairs>| {
            (scope == Scope::FirstLook || !it.is_provisional)
                && it.footprint.has_checked_enough(&logic.reasoner, budget)
        };
        let anew = || {
            Arc::new(logic.expert.repair_knowing(
                self.cleared.get(&missing),
                missing,
                scope,
                budget,
            ))
        };
        self.searches.get(&missing).filter(suffices).cloned().unwrap_or_else(anew)
    }
}
