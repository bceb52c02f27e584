//! The overview of a file's missing relations: what `alc repair` prints and a side view lists.

use alc_abduction::{Rejected, RepairingAction};
use alc_analysis::list::List;
use alc_analysis::{Analysis, joint, review};
use alc_document::{Record, Recorded};
use alc_logic::{Name, Origin, Relation};
use alc_project::Mark;
use alc_reasoner::{Budget, Cancel};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::changes::IS_A;
use crate::data::{
    ActionReport, Cancelled, Detail, IsA, MissingReport, Overview, RecordReport, RejectedReport,
    RelationReport, Status,
};
use crate::fixes::fix_reports;
use crate::list::{definitions, entry_reports, suggestion_preview};
use crate::names::MOST_GUESSES;
use crate::preview::action_preview;
use crate::prose::sentence;
use crate::view::View;
use crate::words::citing::{grounds, unread};
use crate::words::evidence::why_suggested;
use crate::words::reasons::{harm, joint_note, objection_word, record_title, summary};

pub fn overview(view: &View, detail: Detail, cancel: &Cancel) -> Result<Overview, Cancelled> {
    let missing = missing_overview(view, detail, cancel)?;
    Ok(Overview { unwanted: crate::unwanted::reports(view, detail.every_root, cancel)?, ..missing })
}

/// The first relation whose search goes on, with the best repairs that are confirmed by now.
pub fn first_look(view: &View) -> Option<(IsA, Vec<Vec<IsA>>)> {
    let analysis = view.analysis().ok()?;
    view.missing_marks().find_map(|mark| {
        let answer = analysis.known(mark.relation?).filter(|it| it.repairs.is_provisional)?;
        let best = answer.suggestions.iter().map(|it| view.names.all_named(&it.relations));
        Some((view.names.of_mark(mark), best.collect()))
    })
}

/// All but what is unwanted.
pub(crate) fn missing_overview(
    view: &View,
    detail: Detail,
    cancel: &Cancel,
) -> Result<Overview, Cancelled> {
    let marks: Vec<_> = view.missing_marks().enumerate().collect();
    let report = |&(index, mark): &(usize, &Mark)| {
        missing_report(view, mark, index < MOST_GUESSES, detail, cancel)
    };
    let missing: Result<_, _> = if marks.len() > 1 {
        marks.par_iter().map(report).collect()
    } else {
        marks.iter().map(report).collect()
    };
    let mut overview = Overview {
        missing: missing?,
        unwanted: Vec::new(),
        joint: None,
        joint_complete: None,
        joint_note: None,
        records: record_reports(view),
    };
    if let Some(analysis) = view.analysis().ok().filter(|_| detail.joint) {
        let joint = joint::actions(analysis, cancel)?;
        let report = |action: &RepairingAction| {
            action_report(view, analysis, &action.relations, Detail::default())
        };
        overview.joint = Some(joint.actions.iter().map(report).collect());
        overview.joint_complete = Some(joint.complete);
        overview.joint_note = joint_note(view, &joint);
    }
    Ok(overview)
}

fn missing_report(
    view: &View,
    mark: &Mark,
    guess: bool,
    detail: Detail,
    cancel: &Cancel,
) -> Result<MissingReport, Cancelled> {
    let unanswered = |status, summary: &str| MissingReport {
        relation: view.names.of_mark(mark),
        place: view.place(mark.origin.clone()),
        is_asked: mark.is_asked,
        status,
        summary: sentence(summary),
        repaired: false,
        complete: status != Status::Unknown,
        ranked: Vec::new(),
        actions: Vec::new(),
        suggestions: Vec::new(),
        fixes: Vec::new(),
        fixes_complete: status != Status::Unknown,
        review: Vec::new(),
        rejected: detail.rejected.then(Vec::new),
        because: Vec::new(),
        unread: Vec::new(),
    };
    let (analysis, missing) = match (view.analysis(), mark.relation) {
        (Ok(analysis), Some(missing)) => (analysis, missing),
        (Err(irregular), _) => return Ok(unanswered(Status::Unknown, &irregular.message)),
        (_, None) => {
            let lacking: Vec<_> = mark
                .unknown
                .iter()
                .map(|it| sentence(&view.names.lacks(it.sort, &it.name, guess)))
                .collect();
            return Ok(unanswered(Status::UnknownName, &lacking.join(" ")));
        }
    };
    let answer = analysis.answer(missing, cancel)?;
    let mut report = unanswered(answer.status, &summary(view, missing, &answer, &[]));
    report.complete = answer.repairs.complete
        && answer.repairs.actions.len() <= view.settings.options.most_actions()
        && answer.unread.is_empty();
    report.because = answer.cause.iter().flat_map(|cause| grounds(view, cause)).collect();
    if answer.status == Status::Entailed {
        let review = left_to_review(view, analysis, missing, cancel)?;
        report.repaired = review.is_some();
        report.review = review
            .iter()
            .flatten()
            .map(|action| action_report(view, analysis, action, detail))
            .collect();
        return Ok(report);
    }
    report.unread = unread(view, &answer.unread);
    let budget = answer.budget(&analysis.logic, cancel);
    let mut unfinished = Vec::new();
    let list = analysis.list(missing, cancel)?;
    if answer.is_open() {
        report.ranked = entry_reports(view, analysis, missing, &list);
        report.fixes = fix_reports(view, &list.shortlist);
        // Nearly every suggestion has a move beside it, which only the ranking can weed out.
        report.fixes.retain(|fix| fix.kind != "move" || answer.cause.is_some());
        report.fixes_complete &= !list.shortlist.is_cut_short;
        unfinished.extend(list.shortlist.is_cut_short.then_some("other fixes"));
    }
    if detail.rejected {
        let search = analysis.rejections(missing, &budget, cancel)?;
        unfinished.extend((!search.complete).then_some("rejected actions"));
        report.rejected = Some(
            search
                .rejected
                .iter()
                .take(view.settings.options.most_actions())
                .map(|it| rejected_report(view, analysis, it, &budget))
                .collect(),
        );
    }
    report.summary = summary(view, missing, &answer, &unfinished);
    add_repairs(view, &mut report, analysis, missing, &list, detail, &budget);
    Cancelled::check(cancel)?;
    Ok(report)
}

fn add_repairs(
    view: &View,
    report: &mut MissingReport,
    analysis: &Analysis,
    missing: Relation,
    list: &List,
    detail: Detail,
    budget: &Budget,
) {
    let (answer, mut known) = (&list.answer, FxHashMap::default());
    for (suggestion, found) in list.offers().filter(|_| detail.previews > 0) {
        known.insert(&suggestion.relations[..], suggestion_preview(view, found, missing));
    }
    let suggested = answer.suggestions.iter().map(|it| &it.relations[..]);
    let listed = answer.actions().take(view.settings.options.most_actions());
    let first = suggested.take(detail.previews).chain(listed.take(detail.previews));
    let mut due: Vec<_> = first.filter(|it| !known.contains_key(it)).collect();
    let mut seen = FxHashSet::default();
    due.retain(|&it| seen.insert(it));
    let preview = |action| (action, action_preview(view, analysis, action, Some(missing), budget));
    known.extend(due.into_par_iter().map(preview).collect::<Vec<_>>());
    let previewed = |rank, action: &[Relation]| {
        let preview = known.get(action).filter(|_| rank < detail.previews).cloned();
        ActionReport { preview, ..action_report(view, analysis, action, detail) }
    };
    for (rank, suggestion) in answer.suggestions.iter().enumerate() {
        report.suggestions.push(ActionReport {
            why: Some(why_suggested(view, analysis, suggestion, missing)),
            definitions: definitions(view, &suggestion.relations),
            ..previewed(rank, &suggestion.relations)
        });
    }
    for (rank, action) in answer.actions().take(view.settings.options.most_actions()).enumerate() {
        report.actions.push(previewed(rank, action));
    }
}

fn action_report(
    view: &View,
    analysis: &Analysis,
    action: &[Relation],
    detail: Detail,
) -> ActionReport {
    let names = |names: Vec<Name>| {
        names.into_iter().map(|name| view.names.plain(name).to_owned()).collect()
    };
    let report = |&relation: &Relation| RelationReport {
        relation: view.names.named(relation),
        correct: analysis.logic.is_correct(relation),
        entailed: analysis.logic.reasoner.taxonomy().is_a(relation.sub, relation.sup),
        source: detail.variants.then(|| names(analysis.logic.source(relation))),
        target: detail.variants.then(|| names(analysis.logic.target(relation))),
    };
    let relations = action.iter().map(report).collect();
    ActionReport { relations, why: None, definitions: Vec::new(), preview: None }
}

pub(crate) fn rejected_report(
    view: &View,
    analysis: &Analysis,
    rejected: &Rejected,
    budget: &Budget,
) -> RejectedReport {
    let (relations, objection) = (&rejected.action.relations, rejected.objection);
    RejectedReport {
        relations: relations.iter().map(|&relation| view.names.named(relation)).collect(),
        reason: objection_word(objection),
        why: format!("it would {}", harm(view, objection)),
        because: grounds(view, &analysis.logic.cause(objection, relations, budget)),
    }
}

fn record_reports(view: &View) -> Vec<RecordReport> {
    let report = |record: Record| {
        let (kind, relation) = match &record.what {
            Recorded::Added { sub, sup } => (IS_A.to_owned(), Some(IsA::new(sub, sup))),
            Recorded::Fixed { kind, .. } => (kind.clone(), None),
        };
        RecordReport {
            title: record_title(&record),
            kind,
            relation,
            place: view.place(Some(Origin::own(record.spans[0].clone()))),
            id: record.id,
        }
    };
    view.records().into_iter().map(report).collect()
}

/// Of a relation that follows only by the recorded repairs, the other actions that it had.
pub(crate) fn left_to_review(
    view: &View,
    analysis: &Analysis,
    missing: Relation,
    cancel: &Cancel,
) -> Result<Option<Vec<Vec<Relation>>>, Cancelled> {
    let records = view.records();
    if records.is_empty() {
        return Ok(None);
    }
    let ids = records.iter().map(|record| record.id.clone()).collect();
    let revoked = || view.project.edited(&view.project.document()?.revoke(&records));
    review::other_actions(analysis, missing, ids, revoked, cancel)
}
