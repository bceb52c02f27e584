//! One step that repairs all missing relations, as a curator would who takes each first entry.

use alc_analysis::list::Entry;
use alc_analysis::{Analysis, joint};
use alc_logic::Relation;
use alc_reasoner::{Cancel, Exhausted};

use crate::data::{Intent, Outcome, Refusal};
use crate::list::entry_reports;
use crate::view::View;

/// How many missing relations `entry` repairs, the one that it is listed for among them.
pub(super) fn repaired_by(entry: Entry<'_>) -> usize {
    match entry {
        Entry::Suggestion(_, consequences) => consequences.also_repairs.len(),
        Entry::Fix(fix) => fix.consequences.also_repairs.len() + 1,
    }
}

/// A first entry that repairs all; else the first is-a entries together; else the first joint action.
pub(super) fn repair_all(
    view: &View,
    analysis: &Analysis,
    cancel: &Cancel,
) -> Result<Intent, Refusal> {
    let (open, budget) = (joint::open_relations(analysis, cancel)?, analysis.logic.budget(cancel));
    let (mut relations, mut is_whole) = (Vec::<Relation>::new(), !open.is_empty());
    for &missing in &open {
        let list = analysis.list(missing, cancel)?;
        if list.entries().next().is_some_and(|first| repaired_by(first) >= open.len())
            && let Some(first) = entry_reports(view, analysis, missing, &list).into_iter().next()
        {
            return Ok(Intent::Fix { id: first.id });
        }
        if !analysis.logic.entails(&relations, missing, &budget)? {
            let best = list.entries().find_map(|entry| match entry {
                Entry::Suggestion(suggestion, _) => Some(&suggestion.relations),
                Entry::Fix(_) => None,
            });
            is_whole &= best.is_some();
            relations.extend(best.into_iter().flatten());
        }
    }
    if !is_whole || analysis.logic.objection(&relations, &budget)?.is_some() {
        let joint = joint::actions(analysis, cancel)?;
        if joint.actions.is_empty() && joint.is_cut_short {
            return Err(Exhausted.into());
        }
        let none = "no action was found that repairs all missing relations at once";
        let first = joint.actions.first().ok_or_else(|| Refusal::new(Outcome::Findings, none))?;
        relations = first.relations.to_vec();
    }
    Ok(Intent::Repair { relations: view.names.all_named(&relations) })
}
