//! The diagnostics on annotations, and the hints at the definitions that would repair them.

use alc_analysis::{Analysis, Answer, MarkState};
use alc_logic::{Origin, Relation};
use alc_project::Mark;
use alc_syntax::Tag;
use rustc_hash::FxHashSet;

use super::advice::Advice;
use crate::data::{Code, Diagnostic, Status};
use crate::view::View;
use crate::words::citing::{grounds, statements, unread};
use crate::words::reasons::{doubt, hanging_on, harm, lacking_parents, lacking_reasons};

pub(super) fn mark_diagnostic(view: &View, analysis: &Analysis, mark: &Mark) -> Option<Diagnostic> {
    let relation = mark.relation?;
    let known = match mark.tag {
        Tag::Missing => {
            analysis.known(relation).map(|it| of_missing(view, analysis, mark, relation, it))
        }
        Tag::Correct | Tag::Wrong => analysis
            .findings()
            .map(|it| of_verdict(view, mark, relation, it.state(mark.tag, relation)?)),
        _ => return None,
    };
    known.unwrap_or_else(|| {
        let message =
            format!("{} is undecided: reasoning was cancelled", view.names.shown(relation));
        view.has_given_up.then(|| Diagnostic::new(Code::Undecided, mark.origin.clone(), message))
    })
}

fn of_missing(
    view: &View,
    analysis: &Analysis,
    mark: &Mark,
    missing: Relation,
    answer: &Answer,
) -> Option<Diagnostic> {
    let shown = view.names.shown(missing);
    let cut = match answer.status {
        Status::Missing if answer.is_cut_short => {
            format!(" ({})", view.out_of_time("before all actions were found"))
        }
        _ => lacking_reasons(view, answer.cause.as_ref().is_some_and(|it| it.is_cut_short)),
    };
    let at = |code, message: String| Diagnostic::new(code, mark.origin.clone(), message + &cut);
    let grounds = answer.cause.iter().flat_map(|cause| grounds(view, cause));
    Some(match (answer.status, &answer.cause) {
        (Status::Entailed, _) => return None,
        (Status::Missing, _) => {
            let advice = Advice::new(view, answer, analysis.known_list(missing));
            let message =
                format!("{shown} does not follow{}{}", lacking_parents(answer), advice.sentence);
            at(Code::MissingIsA, message).citing(advice.sites)
        }
        (Status::Conflict, Some(cause)) => at(
            Code::Conflict,
            format!("{shown} cannot be repaired: it would {}", harm(view, cause.objection)),
        )
        .citing(grounds),
        (Status::Unsatisfiable, _) => {
            let message = format!(
                "{shown} follows only because {} is unsatisfiable",
                view.names.spelled(missing.sub)
            );
            at(Code::Unsatisfiable, message).citing(grounds)
        }
        _ => at(Code::Undecided, format!("{shown} is undecided: {}", doubt(view, answer)))
            .citing(unread(view, &answer.unread)),
    })
}

fn of_verdict(
    view: &View,
    mark: &Mark,
    relation: Relation,
    state: &MarkState,
) -> Option<Diagnostic> {
    let at = |code, said: &str| {
        Diagnostic::new(code, mark.origin.clone(), format!("{} {said}", view.names.shown(relation)))
    };
    Some(match (mark.tag, state) {
        (_, MarkState::Undecided) => {
            at(Code::Undecided, &format!("is undecided: {}", view.out_of_time("on it")))
        }
        (_, MarkState::Unread(axioms)) => {
            at(Code::Undecided, &format!("is undecided: {}", hanging_on(axioms)))
                .citing(unread(view, axioms))
        }
        (_, MarkState::Conflict(cause)) => {
            let said = format!(
                "cannot be correct, and is ignored: it would {}{}",
                harm(view, cause.objection),
                lacking_reasons(view, cause.is_cut_short)
            );
            at(Code::Conflict, &said).citing(grounds(view, cause))
        }
        (Tag::Wrong, MarkState::Follows(axioms)) => {
            let said =
                format!("is marked wrong, but follows{}", lacking_reasons(view, axioms.is_none()));
            at(Code::WrongIsA, &said)
                .citing(statements(view, axioms.as_deref().unwrap_or_default()))
        }
        (Tag::Correct, MarkState::DoesNotFollow) => {
            at(Code::CorrectIsA, "is marked correct, but does not follow yet")
        }
        _ => return None,
    })
}

/// For each missing relation that has its answer, the definitions that its best action changes.
pub(crate) fn repair_sites(view: &View) -> Vec<(Origin, Relation, Vec<Relation>)> {
    let Some(analysis) = view.analysis().ok().filter(|_| view.settings.repair_site_hints) else {
        return Vec::new();
    };
    let mut sites = Vec::new();
    let mut seen = FxHashSet::default();
    for missing in view.missing_marks().filter_map(|mark| mark.relation) {
        let answer = analysis.known(missing).filter(|answer| answer.status == Status::Missing);
        let Some(best) = answer.and_then(|answer| answer.ranked().next()) else {
            continue;
        };
        let origins = best.iter().filter_map(|relation| view.repair_site(relation.sub));
        sites.extend(
            origins
                .filter(|it| seen.insert((it.key(), missing)))
                .map(|it| (it, missing, best.to_vec())),
        );
    }
    sites
}

pub(super) fn repair_site_hints(view: &View) -> impl Iterator<Item = Diagnostic> {
    repair_sites(view).into_iter().map(|(origin, missing, best)| {
        let message = format!(
            "adding {} would repair {}",
            view.names.action_title(&best),
            view.names.shown(missing)
        );
        let message = if best == [missing] {
            format!("{} is missing", view.names.shown(missing))
        } else {
            message
        };
        Diagnostic::new(Code::RepairSite, Some(origin), message)
    })
}
