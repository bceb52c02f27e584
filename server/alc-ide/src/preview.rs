//! What a change would bring, by name.

use alc_analysis::{Analysis, Consequences};
use alc_logic::{Axiom, Relation};
use alc_reasoner::{Budget, Cancel};

use crate::data::{Cancelled, IsA, Preview, Refusal};
use crate::prose::shortened;
use crate::view::View;
use crate::words::reasons::harm;

pub fn preview(view: &View, relations: &[IsA], cancel: &Cancel) -> Result<Preview, Refusal> {
    checked_preview(view, view.analysis()?, &view.names.relations(relations)?, None, cancel)
}

pub(crate) fn checked_preview(
    view: &View,
    analysis: &Analysis,
    relations: &[Relation],
    missing: Option<Relation>,
    cancel: &Cancel,
) -> Result<Preview, Refusal> {
    let budget = analysis.logic.budget(cancel);
    let preview = match analysis.logic.objection(relations, &budget)? {
        Some(objection) => Preview {
            objection: Some(format!("it would {}", harm(view, objection))),
            complete: true,
            ..Preview::default()
        },
        None => action_preview(view, analysis, relations, missing, &budget),
    };
    Cancelled::check(cancel)?;
    Ok(preview)
}

/// For an acceptable action. `missing` is the relation that it is known to repair.
pub(crate) fn action_preview(
    view: &View,
    analysis: &Analysis,
    action: &[Relation],
    missing: Option<Relation>,
    budget: &Budget,
) -> Preview {
    preview_of(view, &Consequences::of_action(&analysis.logic, action, missing, None, budget))
}

pub(crate) fn preview_of(view: &View, found: &Consequences) -> Preview {
    let names = &view.names;
    let pair = |&(one, other)| (names.plain(one).to_owned(), names.plain(other).to_owned());
    let statement = |&(sub, restriction): &_| {
        let axiom = Axiom::SubClass(view.project.terms().named(sub), restriction);
        shortened(view.project.printer().axiom(&axiom))
    };
    Preview {
        objection: None,
        gained_count: found.gained_count,
        gained: names.all_named(&found.gained),
        expected: found.expected,
        lost_count: found.lost_count,
        lost: names.all_named(&found.lost),
        gained_restrictions: found.inherited.gained.iter().map(statement).collect(),
        lost_restrictions: found.inherited.lost.iter().map(statement).collect(),
        equivalent: found.equivalent.iter().map(pair).collect(),
        also_repairs: names.all_named(&found.also_repairs),
        complete: found.complete,
    }
}
