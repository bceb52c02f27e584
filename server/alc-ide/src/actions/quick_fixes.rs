//! The short menu on an annotation. All that it has no room for is behind its last entry.

use alc_analysis::list::{Entry, List};
use alc_analysis::{Analysis, Answer, joint};
use alc_logic::Relation;
use alc_project::Mark;
use alc_reasoner::Cancel;
use alc_syntax::Tag;
use rayon::prelude::*;

use super::placement::additions;
use super::repair_all::repaired_by;
use crate::data::{Cancelled, Code, CodeAction, Effect, Intent, Menu, Span, Status, Verdict};
use crate::fixes::fix_action;
use crate::view::View;

/// With the one that leads to the rest.
const MOST_QUICK_FIXES: usize = 8;
/// Marks fill the menu up to this, but there is always room for those of one relation.
const MOST_ENTRIES: usize = 10;
/// With more open relations, a title cannot spell out their joint action, and finding it takes long.
const MOST_JOINED_AT_ONCE: usize = 4;
const REPAIRS_ALL: &str = " (repairs all missing relations)";

/// `span` is that of `mark`. The menu may rest on the suggestions from before the last edit.
pub(super) fn actions_of(
    view: &View,
    mark: &Mark,
    span: &Span,
    cancel: &Cancel,
) -> Result<Vec<CodeAction>, Cancelled> {
    if let (Ok(analysis), Some(wrong), Tag::Wrong) = (view.analysis(), mark.relation, mark.tag) {
        return crate::unwanted::actions::of_mark(view, analysis, wrong, span, cancel);
    }
    let (Ok(analysis), Some(relation), Tag::Missing | Tag::Correct) =
        (view.analysis(), mark.relation, mark.tag)
    else {
        return Ok(Vec::new());
    };
    let answer = analysis.glance(relation, cancel)?;
    Ok(match answer.status {
        Status::Missing => short_menu(view, analysis, (mark, span), relation, &answer, cancel)?,
        Status::Conflict | Status::Unknown if mark.tag == Tag::Missing && answer.is_open() => {
            let code =
                if answer.status == Status::Conflict { Code::Conflict } else { Code::Undecided };
            let list = analysis.list(relation, cancel)?;
            let open = open_count(view, analysis, cancel);
            let menu = listed(view, &list, MOST_QUICK_FIXES, open, cancel)?.into_iter();
            menu.map(|entry| entry.answering(code, span, false)).collect()
        }
        Status::Entailed if mark.tag == Tag::Missing && !view.records().is_empty() => {
            let review = Effect::Menu(Menu::Actions { missing: view.names.of_mark(mark) });
            vec![CodeAction::refactor("Review the other actions…".to_owned(), review)]
        }
        _ => Vec::new(),
    })
}

fn short_menu(
    view: &View,
    analysis: &Analysis,
    (mark, span): (&Mark, &Span),
    missing: Relation,
    answer: &Answer,
    cancel: &Cancel,
) -> Result<Vec<CodeAction>, Cancelled> {
    let itself = [missing];
    let itself = Some(&itself[..]).filter(|_| analysis.logic.may_add(missing));
    let mut best: Vec<&[Relation]> =
        answer.ranked().take(view.settings.options.suggestions.max(1)).collect();
    if mark.tag == Tag::Correct {
        best.splice(0..0, itself);
    }
    let open = open_count(view, analysis, cancel);
    let joint =
        if mark.tag == Tag::Missing { joint_entry(view, analysis, open, cancel)? } else { None };

    let room = MOST_QUICK_FIXES - 1 - joint.iter().len();
    // Confirming other fixes takes too long for a stand-in. They are under "More…" meanwhile.
    let is_unranked = answer.suggestions.is_empty() && answer.actions().next().is_some();
    let mut menu = if mark.tag == Tag::Missing && !is_unranked {
        listed(view, &*analysis.list(missing, cancel)?, room, open, cancel)?
    } else {
        repairs_for(view, &best, itself, room, cancel)?
    };
    match joint
        .as_ref()
        .and_then(|joint| menu.iter_mut().find(|entry| entry.effect == joint.effect))
    {
        Some(same) if same.title.ends_with(REPAIRS_ALL) => {}
        Some(same) => same.title += REPAIRS_ALL,
        None => menu.extend(joint),
    }
    menu.push(CodeAction::quick_fix(
        "More…".to_owned(),
        Effect::Menu(Menu::Actions { missing: view.names.of_mark(mark) }),
    ));
    let code = if mark.tag == Tag::Correct { Code::CorrectIsA } else { Code::MissingIsA };
    let preferred =
        |rank, entry: &CodeAction| rank == 0 && !matches!(entry.effect, Effect::Menu(_));
    let mut menu: Vec<_> = (menu.into_iter().enumerate())
        .map(|(rank, entry)| (preferred(rank, &entry), entry))
        .map(|(preferred, entry)| entry.answering(code, span, preferred))
        .collect();

    let mut seen = vec![missing];
    for &relation in best.into_iter().flatten() {
        if !seen.contains(&relation) && (seen.len() == 1 || menu.len() + 2 <= MOST_ENTRIES) {
            menu.extend(markings(view, relation, Some(span.start)));
            seen.push(relation);
        }
    }
    Ok(menu)
}

/// The first entries of the list, and while there is room, the second edit of each suggestion.
fn listed(
    view: &View,
    list: &List,
    room: usize,
    open: usize,
    cancel: &Cancel,
) -> Result<Vec<CodeAction>, Cancelled> {
    let entries: Vec<_> = list.entries().take(room).collect();
    let spare = room - entries.len();
    let ways = |entry| {
        let mut ways = match entry {
            Entry::Suggestion(it, _) => additions(view, &it.relations, 1 + spare.min(1), cancel)?,
            Entry::Fix(fix) => Vec::from_iter(fix_action(view, fix)),
        };
        if open > 1 && repaired_by(entry) >= open {
            ways.iter_mut().for_each(|way| way.title += REPAIRS_ALL);
        }
        Ok::<_, Cancelled>(ways)
    };
    Ok(fitted(entries.into_par_iter().map(ways).collect::<Result<_, _>>()?, spare))
}

/// The first of each of the `entries`, and `spare` of their seconds.
fn fitted(mut entries: Vec<Vec<CodeAction>>, mut spare: usize) -> Vec<CodeAction> {
    for ways in &mut entries {
        ways.truncate(1 + spare.min(1));
        spare -= ways.len().saturating_sub(1);
    }
    entries.concat()
}

/// The first-choice edit of each action, and while there is room, its second.
fn repairs_for(
    view: &View,
    best: &[&[Relation]],
    itself: Option<&[Relation]>,
    room: usize,
    cancel: &Cancel,
) -> Result<Vec<CodeAction>, Cancelled> {
    let mut actions = Vec::new();
    for &action in best.iter().chain(&itself) {
        let owed = itself.is_some_and(|itself| itself != action && !actions.contains(&itself));
        if !actions.contains(&action) && actions.len() + usize::from(owed) < room {
            actions.push(action);
        }
    }
    let spare = room - actions.len();
    let ways = |action| additions(view, action, 1 + spare.min(1), cancel);
    Ok(fitted(actions.into_par_iter().map(ways).collect::<Result<_, _>>()?, spare))
}

fn open_count(view: &View, analysis: &Analysis, cancel: &Cancel) -> usize {
    let budget = analysis.logic.budget(cancel);
    let marked = view.missing_marks().filter_map(|mark| mark.relation);
    marked.filter(|&missing| analysis.logic.entails(&[], missing, &budget) == Ok(false)).count()
}

fn joint_entry(
    view: &View,
    analysis: &Analysis,
    open: usize,
    cancel: &Cancel,
) -> Result<Option<CodeAction>, Cancelled> {
    if open < 2 {
        return Ok(None);
    }
    if open > MOST_JOINED_AT_ONCE {
        let title = format!("Repair all {open} missing relations at once…");
        return Ok(Some(CodeAction::quick_fix(title, Effect::Menu(Menu::Joint))));
    }
    let joint = joint::actions(analysis, cancel)?;
    let repairs_all = joint::open_relations(analysis, cancel)?.len() == open;
    let Some(best) = joint.actions.first().filter(|_| repairs_all) else { return Ok(None) };
    let entry = additions(view, &best.relations, 1, cancel)?.into_iter().next();
    Ok(entry.map(|entry| CodeAction { title: entry.title + REPAIRS_ALL, ..entry }))
}

/// The verdicts that `relation` does not have yet. Their marks go below the annotation at `near`.
pub(crate) fn markings(view: &View, relation: Relation, near: Option<usize>) -> Vec<CodeAction> {
    let is_new = |it: &Verdict| view.project.marked(it.tag()).all(|marked| marked != relation);
    let marking = |verdict: Verdict| {
        let effect = match view.project.document() {
            Some(document) => Effect::Edit(document.mark(verdict.tag(), &[relation], near)),
            None => {
                let relation = view.edited.map(|_| view.names.named(relation))?;
                Effect::Intent(Intent::Mark { relation, verdict: Some(verdict) })
            }
        };
        let (shown, word) = (view.names.shown(relation), &verdict.tag().spelling()[1..]);
        Some(CodeAction::refactor(format!("Mark {shown} as {word}"), effect))
    };
    [Verdict::Correct, Verdict::Wrong].into_iter().filter(is_new).filter_map(marking).collect()
}
