//! Statuses, objections and consequences in plain words.

use alc_abduction::{Joint, Objection};
use alc_analysis::{Analysis, Answer, Unread};
use alc_document::{Record, Recorded};
use alc_logic::Relation;

use crate::data::{IsA, Preview, Status};
use crate::prose::{count, listed, sentence, some_of};
use crate::view::View;

/// How many relations a sentence spells out.
const FEW: usize = 3;

/// Completes "It would …".
pub(crate) fn harm(view: &View, objection: Objection) -> String {
    match objection {
        Objection::Incoherent(name) => format!("make {} unsatisfiable", view.names.spelled(name)),
        Objection::Wrong(relation) => {
            format!("bring {}, which is marked @wrong", view.names.shown(relation))
        }
        Objection::Equivalence(Relation { sub, sup }) => {
            format!(
                "make {} equivalent to its subconcept {}",
                view.names.spelled(sub),
                view.names.spelled(sup)
            )
        }
        Objection::Kept(relation) => {
            format!("change {}, which is to be kept", view.names.spelled(relation.sub))
        }
    }
}

/// The end of a message that would cite statements.
pub(crate) fn lacking_reasons(view: &View, is_cut_short: bool) -> String {
    let remark = || format!(" ({})", view.out_of_time("before the reasons were found"));
    is_cut_short.then(remark).unwrap_or_default()
}

/// The status, and what the time did not suffice for: of the answer, and the `unfinished` lists.
pub(crate) fn summary(
    view: &View,
    missing: Relation,
    answer: &Answer,
    unfinished: &[&str],
) -> String {
    let own = [
        (answer.repairs.status == alc_abduction::Status::Missing && answer.is_cut_short)
            .then_some("actions"),
        answer.cause.as_ref().filter(|cause| cause.is_cut_short).map(|_| "reasons"),
    ];
    let mut lists: Vec<_> = own.into_iter().flatten().chain(unfinished.iter().copied()).collect();
    lists.dedup();
    let mut status = status_sentence(view, missing, answer);
    if view.project.lost_imports().next().is_some() {
        status.insert_str(0, "An import was not found, so this is for the files at hand. ");
    }
    if lists.is_empty() || answer.status == Status::Unknown && answer.unread.is_empty() {
        return status;
    }
    let cut = view.out_of_time(&format!("before all {} were found", listed(lists)));
    format!("{status} {}", sentence(&cut))
}

/// Its subject is the relation.
fn status_sentence(view: &View, missing: Relation, answer: &Answer) -> String {
    match (answer.status, &answer.cause) {
        (Status::Entailed, _) => "It follows.".to_owned(),
        (Status::Unsatisfiable, _) => {
            format!("It follows only because {} is unsatisfiable.", view.names.spelled(missing.sub))
        }
        (Status::Conflict, Some(cause)) => {
            format!(
                "It does not follow, and no repair is acceptable: each would {}.",
                harm(view, cause.objection)
            )
        }
        (Status::Missing, _) => {
            format!("It does not follow{}.", lacking_parents(answer))
        }
        _ if answer.ranked().next().is_some() => {
            format!(
                "{} The repairs are for the case that it is missing.",
                sentence(&doubt(view, answer))
            )
        }
        _ => sentence(&doubt(view, answer)),
    }
}

/// Why the status is `unknown`.
pub(crate) fn doubt(view: &View, answer: &Answer) -> String {
    if !answer.unread.is_empty() {
        return hanging_on(&answer.unread);
    }
    view.out_of_time(&format!("({} s)", view.settings.options.timeout.as_secs_f64()))
}

pub(crate) fn hanging_on(unread: &Unread) -> String {
    if unread.notes.is_empty() {
        return format!("it hangs on {} that alc cannot read", count(unread.axioms.len(), "axiom"));
    }
    format!(
        "it hangs on {} that the import left out; importing again would read all that is OWL 2 DL",
        count(unread.notes.len() + unread.axioms.len(), "axiom")
    )
}

/// A preview as a few short phrases.
pub fn consequences(view: &View, preview: &Preview) -> Vec<String> {
    let few = |relations: &[IsA], total| {
        some_of(relations.iter().take(FEW).map(|relation| view.names.show(relation)), total)
    };
    let further = preview.gained_count - preview.expected;
    let inherits = |verb: &str, all: &[String]| {
        (!all.is_empty()).then(|| format!("{verb} {}", some_of(all.iter().take(FEW), all.len())))
    };
    let phrases = [
        preview.objection.clone(),
        merging(view, preview),
        (preview.lost_count > 0)
            .then(|| format!("loses {}", few(&preview.lost, preview.lost_count))),
        (!preview.also_repairs.is_empty()).then(|| {
            format!("also repairs {}", few(&preview.also_repairs, preview.also_repairs.len()))
        }),
        (further > 0)
            .then(|| format!("also brings {}", few(&preview.gained[preview.expected..], further))),
        inherits("brings by inheritance", &preview.gained_restrictions),
        inherits("loses the inherited", &preview.lost_restrictions),
        (!preview.complete).then(|| view.out_of_time("before its consequences were found")),
    ];
    phrases.into_iter().flatten().collect()
}

pub(crate) fn merging(view: &View, preview: &Preview) -> Option<String> {
    let merged = preview
        .equivalent
        .iter()
        .take(FEW)
        .map(|(a, b)| format!("{} equivalent to {}", view.names.spell(a), view.names.spell(b)));
    (!preview.equivalent.is_empty())
        .then(|| format!("makes {}", some_of(merged, preview.equivalent.len())))
}

/// Completes "It does not follow". It counts nothing, since the list of repairs is made later.
pub(crate) fn lacking_parents(answer: &Answer) -> &'static str {
    match (answer.repairs.actions.is_empty(), answer.repairs.complete) {
        (false, _) => "",
        (true, true) => ", and a new parent alone does not repair it",
        (true, false) => ", and no new parent that repairs it was found in time",
    }
}

/// Says which of `relations` the expert has marked correct.
pub(crate) fn validated(
    view: &View,
    analysis: &Analysis,
    relations: &[Relation],
) -> Option<String> {
    let correct: Vec<_> =
        relations.iter().copied().filter(|&it| analysis.logic.is_correct(it)).collect();
    match correct.len() {
        0 => None,
        all if all == relations.len() => Some("marked correct".to_owned()),
        _ => Some(format!("{} marked correct", view.names.action_title(&correct))),
    }
}

pub(crate) fn joint_note(view: &View, joint: &Joint) -> Option<String> {
    joint.is_cut_short.then(|| view.out_of_time("before all joint actions were found"))
}

pub(crate) fn record_title(record: &Record) -> String {
    match &record.what {
        Recorded::Added { .. } => record.id.clone(),
        Recorded::Fixed { kind, added, removed } => {
            format!("the {kind} fix {}", listed(if added.is_empty() { removed } else { added }))
        }
    }
}

/// The word for an objection in JSON.
pub(crate) fn objection_word(objection: Objection) -> &'static str {
    match objection {
        Objection::Incoherent(_) => "incoherent",
        Objection::Wrong(_) => "wrong",
        Objection::Equivalence(_) => "equivalence",
        Objection::Kept(_) => "kept",
    }
}
