//! The state of each annotation in a few words.

use alc_analysis::{Analysis, MarkState};
use alc_project::Mark;
use alc_syntax::Tag;

use crate::data::{Counts, Effect, Intent, Lens, Menu, Records, Status};
use crate::prose::status_word;
use crate::view::View;

/// Does no reasoning: an annotation that has no answer yet is left out.
pub fn lenses(view: &View) -> Vec<Lens> {
    let Ok(analysis) = view.analysis() else { return Vec::new() };
    let records = view.records();
    let lens = |mark: &Mark| {
        let (title, effect) = mark_state(view, analysis, mark, !records.is_empty())?;
        Some(Lens { span: view.span_of(mark)?.clone(), title, effect })
    };
    let mut lenses: Vec<_> = view.marks().filter_map(lens).collect();
    for record in records {
        let revoke =
            Intent::Revoke { which: Records { records: vec![record.id], relations: Vec::new() } };
        let span = record.spans[0].clone();
        lenses.push(Lens {
            span,
            title: "revoke".to_owned(),
            effect: Some(Effect::Intent(revoke)),
        });
    }
    lenses.sort_by_key(|lens| lens.span.start);
    lenses
}

/// With what a click on it does.
pub(super) fn mark_state(
    view: &View,
    analysis: &Analysis,
    mark: &Mark,
    can_review: bool,
) -> Option<(String, Option<Effect>)> {
    let menu = || Effect::Menu(Menu::Actions { missing: view.names.of_mark(mark) });
    let lens = |title: &str, has_menu: bool| (title.to_owned(), has_menu.then(menu));
    let Some(relation) = mark.relation else { return Some(lens("unknown name", false)) };
    if mark.tag == Tag::Missing {
        let answer = analysis.known(relation)?;
        return Some(match answer.status {
            Status::Entailed => lens("repaired", can_review),
            Status::Conflict => lens("conflict", true),
            Status::Unknown => lens("undecided", answer.is_open()),
            Status::Missing => lens("missing: show repairs", true),
            other => lens(status_word(other), false),
        });
    }
    Some(match analysis.findings()?.state(mark.tag, relation)? {
        MarkState::Follows(_) if mark.tag == Tag::Wrong => {
            let menu = Menu::Unwanted { relation: view.names.of_mark(mark) };
            ("follows".to_owned(), Some(Effect::Menu(menu)))
        }
        MarkState::Follows(_) => lens("follows", false),
        MarkState::DoesNotFollow if mark.tag == Tag::Correct => lens("does not follow yet", true),
        MarkState::DoesNotFollow => lens("does not follow", false),
        MarkState::Conflict(_) => lens("conflict", false),
        MarkState::Undecided | MarkState::Unread(_) => lens("undecided", false),
    })
}

pub fn counts(view: &View) -> Counts {
    let answer = |mark: &Mark| view.analysis().ok()?.known(mark.relation?);
    let repaired = view
        .missing_marks()
        .filter_map(answer)
        .filter(|answer| answer.status == Status::Entailed)
        .count();
    Counts { open: view.missing_marks().count() - repaired, repaired, unwanted: unwanted(view) }
}

fn unwanted(view: &View) -> usize {
    let Some(findings) = view.analysis().ok().and_then(|it| it.findings()) else { return 0 };
    let follows =
        |relation: &_| matches!(findings.state(Tag::Wrong, *relation), Some(MarkState::Follows(_)));
    let wrong = view.marks().filter(|mark| mark.tag == Tag::Wrong).filter_map(|it| it.relation);
    let roots: usize = findings.faults.iter().map(|fault| fault.roots.len()).sum();
    wrong.filter(follows).count() + roots + usize::from(findings.is_inconsistent())
}
