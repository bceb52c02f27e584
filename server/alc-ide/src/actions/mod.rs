//! What can be done at a place in the text: repairs, marks, revoking and accepting.

pub(crate) mod intent;
pub(crate) mod lenses;
pub(crate) mod menu;
mod placement;
pub(crate) mod quick_fixes;
mod repair_all;
pub(crate) mod statements;

use alc_analysis::Analysis;
use alc_document::{Document, Record};
use alc_logic::{FileId, Origin};
use alc_project::Mark;
use alc_reasoner::Cancel;
use alc_syntax::Tag;
use rayon::prelude::*;

use self::placement::additions;
use self::quick_fixes::actions_of;
use crate::data::{Cancelled, Code, CodeAction, Effect, Intent, Span, touches};
use crate::diagnostics::gate::gate_actions;
use crate::diagnostics::marks::repair_sites;
use crate::diagnostics::names::name_actions;
use crate::snapshot::syntax_actions;
use crate::view::View;
use crate::words::reasons::record_title;

/// A selection over a whole file must not bring up the menus of hundreds of annotations.
const MOST_MARKS_AT_ONCE: usize = 3;

/// `span` is in the project's own file.
pub fn code_actions(
    view: &View,
    span: Span,
    cancel: &Cancel,
) -> Result<Vec<CodeAction>, Cancelled> {
    let (file, document) = (view.project.file(view.file()), view.project.document());
    let lines = file.line_at(span.start).1.start..file.line_at(span.end).1.end;
    let mut actions = Vec::new();
    if let Some(document) = document {
        actions.extend(syntax_actions(document.file(), &span));
        actions.extend(name_actions(view, document, &lines));
    }
    for (mark, span) in view.marks_at(&lines).take(MOST_MARKS_AT_ONCE) {
        actions.extend(actions_of(view, mark, span, cancel)?);
        actions.extend(unmarking(view, mark));
    }
    actions.extend(crate::unwanted::actions::on_statements(view, &lines, cancel)?);
    let is_here = |site: &Origin| site.file == view.file() && touches(&site.span, &lines);
    let sites = repair_sites(view).into_iter().filter(|(site, ..)| is_here(site));
    for (site, _, best) in sites.take(MOST_MARKS_AT_ONCE) {
        let fix = additions(view, &best, 1, cancel)?.into_iter().next();
        let is_new = |fix: &CodeAction| actions.iter().all(|other| other.effect != fix.effect);
        actions.extend(
            fix.filter(is_new).map(|fix| fix.answering(Code::RepairSite, &site.span, true)),
        );
    }
    if view.file() == FileId::OWN {
        actions.extend(gate_actions(view, &lines));
    }
    if let Some(document) = document {
        actions.extend(hint_actions(view, document, &lines));
        actions.extend(record_actions(document, &lines));
    }
    Ok(actions)
}

/// Does the reasoning for the quick fixes ahead of time, those nearest to `focus` first.
pub fn prepare_actions(
    view: &View,
    focus: Option<usize>,
    cancel: &Cancel,
) -> Result<(), Cancelled> {
    const MOST_PREPARED: usize = 8;
    let is_searched = |mark: &&Mark| {
        let answer = view.analysis.as_ref().ok().and_then(|it| it.known(mark.relation?));
        answer.is_some_and(|answer| !answer.is_standing)
    };
    let marks = view.nearest_first(focus).into_iter().filter(is_searched).take(MOST_PREPARED);
    let placed = marks.filter_map(|mark| Some((mark, view.span_of(mark)?)));
    placed.par_bridge().try_for_each(|(mark, span)| actions_of(view, mark, span, cancel).map(drop))
}

fn hint_actions(view: &View, document: &Document, lines: &Span) -> Vec<CodeAction> {
    let findings = view.analysis.iter().filter_map(Analysis::findings);
    let hints = findings.flat_map(|it| &it.likely).map(|hint| hint.relation);
    let placed = hints.filter_map(|relation| Some((relation, view.home(relation.sub)?.span)));
    let mut actions = Vec::new();
    for (relation, span) in placed.filter(|(_, span)| touches(span, lines)).take(MOST_MARKS_AT_ONCE)
    {
        for (tag, word) in [(Tag::Missing, "missing"), (Tag::Wrong, "wrong")] {
            let title = format!("Mark {} as {word}", view.names.shown(relation));
            let edit = Effect::Edit(document.mark(tag, &[relation], Some(span.start)));
            actions.push(CodeAction::quick_fix(title, edit).answering(
                Code::LikelyIsA,
                &span,
                false,
            ));
        }
    }
    actions
}

fn unmarking(view: &View, mark: &Mark) -> Option<CodeAction> {
    let relation = mark.relation.filter(|_| matches!(mark.tag, Tag::Correct | Tag::Wrong))?;
    let effect = match view.project.document() {
        Some(document) => Effect::Edit(document.unmark(&[mark.tag], &[relation])),
        None => {
            Effect::Intent(Intent::Mark { relation: view.names.named(relation), verdict: None })
        }
    };
    Some(CodeAction::refactor(format!("Remove the mark on {}", view.names.shown(relation)), effect))
}

/// On a record, and on the statement that it stands under.
fn record_actions(document: &Document, lines: &Span) -> Vec<CodeAction> {
    let (records, mut actions) = (document.records(), Vec::new());
    let is_here = |span: &Span| {
        let mut above = document.file().items_back_from(span.start);
        touches(span, lines)
            || above.find_map(|item| item.code_span()).is_some_and(|code| touches(&code, lines))
    };
    let mut offer = |what: String, records: &[Record]| {
        actions.push(CodeAction::refactor(
            format!("Revoke {what}"),
            Effect::Edit(document.revoke(records)),
        ));
        actions.push(CodeAction::refactor(
            format!("Accept {what}"),
            Effect::Edit(document.accept(records)),
        ));
    };
    let here: Vec<_> = records
        .iter()
        .filter(|record| record.spans.iter().any(is_here))
        .take(MOST_MARKS_AT_ONCE)
        .collect();
    here.iter().for_each(|&record| offer(record_title(record), std::slice::from_ref(record)));
    if !here.is_empty() && records.len() > 1 {
        offer(format!("all {} repairs", records.len()), &records);
    }
    actions
}
