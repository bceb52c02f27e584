//! Terms that lack the definition which their relatives have, or depart from it.

use std::cmp::Reverse;

use alc_abduction::fixes::{Pattern, Patterns};
use alc_logic::Name;
use alc_rank::{Audit, Detections};
use alc_reasoner::{Budget, Cancel, Exhausted};

use crate::logic::Logic;

/// One relative may be an accident.
const FEWEST_FOLLOWERS: usize = 2;
/// Of the time. The rest is for checking what was found.
const SEARCH_SHARE: f64 = 0.5;

/// Those whose names point at the filler, the best supported first. No definition empties a
/// concept, makes two equivalent, brings a `@wrong` relation or loses a marked one.
pub fn unfollowed(logic: &Logic, audit: Audit, cancel: &Cancel) -> Detections<Pattern> {
    let (budget, hints, reasoner) = (logic.budget(cancel), logic.hints(), &*logic.reasoner);
    let is_audited = |&name: &Name| {
        !logic.expert.marks().keep.contains(name)
            && (audit.with_imported || logic.index().is_own(name))
    };
    let (search, mut patterns) = (budget.share(SEARCH_SHARE), Patterns::new(reasoner, &hints));
    let names = reasoner.taxonomy().placed().iter().filter(is_audited);
    let best = names.take_while(|_| search.check().is_ok()).filter_map(|name| {
        let best = patterns.of(name).into_iter().next()?;
        (best.is_named && best.followers.len() >= FEWEST_FOLLOWERS).then_some(best)
    });
    let mut proposed: Vec<_> = best.collect();
    let (mut found, mut complete) = (Vec::new(), search.check().is_ok());
    proposed
        .sort_by_key(|it| (Reverse(it.followers.len()), reasoner.ontology().terms.name(it.owner)));
    for pattern in proposed {
        if found.len() == audit.count {
            break;
        }
        match is_harmless(logic, &pattern, &budget) {
            Ok(is_harmless) => found.extend(is_harmless.then_some(pattern)),
            Err(Exhausted) => complete = false,
        }
    }
    Detections { found, complete }
}

fn is_harmless(logic: &Logic, pattern: &Pattern, budget: &Budget) -> Result<bool, Exhausted> {
    budget.check()?;
    let (reasoner, marks) = (&*logic.reasoner, logic.expert.marks());
    let mut terms = reasoner.ontology().terms.clone();
    let change = pattern.mend.change(reasoner.ontology(), &mut terms);
    let preview =
        alc_abduction::Preview::new(reasoner, reasoner.difference(&terms, &change, budget)?);
    let difference = &preview.difference;
    Ok(difference.emptied.is_empty()
        && preview.merged.is_empty()
        && !difference.gained.iter().any(|it| marks.wrong.contains(it))
        && !difference
            .lost
            .iter()
            .any(|it| marks.correct.contains(it) || logic.missing.contains(it)))
}
