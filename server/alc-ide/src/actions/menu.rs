//! The paper's dialogue as a series of menus: a missing relation, an action, a relation, a variant.

use alc_analysis::list::Entry;
use alc_analysis::{Analysis, joint};
use alc_logic::Relation;
use alc_reasoner::Cancel;
use alc_syntax::Tag;

use super::lenses::{counts, mark_state};
use super::placement::additions;
use super::quick_fixes::markings;
use crate::data::{
    Choices, CodeAction, Effect, Intent, IsA, Menu, Outcome, Records, Refusal, Status,
};
use crate::fixes::fix_action;
use crate::list::definitions;
use crate::preview::checked_preview;
use crate::prose::{count, sentence, status_word};
use crate::report::left_to_review;
use crate::unwanted::actions as unwanted;
use crate::view::View;
use crate::words::evidence::why_suggested;
use crate::words::reasons::{consequences, joint_note, record_title, summary, validated};

/// How many variants are checked for one menu.
const PAGE: usize = 30;

pub fn menu(view: &View, menu: &Menu, cancel: &Cancel) -> Result<Choices, Refusal> {
    let analysis = view.analysis()?;
    let choices = match menu {
        Menu::Start => start(&view.answered(None, cancel, &|_| ())?, cancel)?,
        Menu::Actions { missing } => all_actions(view, analysis, missing, cancel)?,
        Menu::Action { missing, relations } => {
            one_action(view, analysis, missing, relations, cancel)?
        }
        Menu::Variants { relation } => variants(view, analysis, relation, cancel)?,
        Menu::Targets { relation, source, skip } => {
            targets(view, analysis, relation, source, *skip, cancel)?
        }
        Menu::Unwanted { relation } => unwanted::menu(view, analysis, relation, cancel)?,
        Menu::Joint => joint_actions(view, analysis, cancel)?,
    };
    if choices.choices.is_empty() && *menu != Menu::Start {
        let why: String = choices.details.iter().map(|detail| format!(" ({detail})")).collect();
        let message = format!("{}: nothing to choose from{why}", choices.prompt);
        return Err(Refusal::new(Outcome::Findings, message));
    }
    Ok(choices)
}

/// Whether a step is still worth going back to, after an edit.
pub fn is_open(view: &View, menu: &Menu, cancel: &Cancel) -> bool {
    let Ok(analysis) = view.analysis() else { return false };
    let budget = analysis.logic.budget(cancel);
    let lacks = |relation: &IsA| {
        view.names
            .question(relation)
            .is_ok_and(|relation| analysis.logic.entails(&[], relation, &budget) == Ok(false))
    };
    let is_acceptable = |relations: &[IsA]| {
        view.names
            .relations(relations)
            .is_ok_and(|all| analysis.logic.objection(&all, &budget) == Ok(None))
    };
    match menu {
        Menu::Start => true,
        Menu::Actions { missing } => lacks(missing),
        Menu::Action { missing, relations } => lacks(missing) && is_acceptable(relations),
        Menu::Unwanted { relation } => unwanted::is_open(view, analysis, relation, cancel),
        Menu::Variants { .. } | Menu::Targets { .. } | Menu::Joint => false,
    }
}

fn start(view: &View, cancel: &Cancel) -> Result<Choices, Refusal> {
    let (analysis, records) = (view.analysis()?, view.records());
    let (mut details, mut choices) = (Vec::new(), Vec::new());
    for mark in view.marks().filter(|mark| mark.tag != Tag::Added) {
        let Some((state, effect)) = mark_state(view, analysis, mark, !records.is_empty()) else {
            continue;
        };
        let title = format!(
            "{} {}: {state}",
            mark.tag.spelling(),
            view.names.show(&view.names.of_mark(mark))
        );
        match effect {
            Some(effect) => choices.push(CodeAction::quick_fix(title, effect)),
            None => details.push(title),
        }
    }
    choices.extend(unwanted::root_steps(view, &*analysis.findings_now(cancel)?));
    if joint::open_relations(analysis, cancel)?.len() > 1 {
        choices.push(step("Repair all at once…".to_owned(), Menu::Joint));
    }

    for record in &records {
        let which = Records { records: vec![record.id.clone()], relations: Vec::new() };
        choices.push(CodeAction::refactor(
            format!("Revoke {}", record_title(record)),
            Effect::Intent(Intent::Revoke { which }),
        ));
    }
    if !records.is_empty() {
        let accept = Effect::Intent(Intent::Accept { which: Records::default() });
        choices.push(CodeAction::refactor(
            format!("Accept {}", count(records.len(), "repair")),
            accept,
        ));
    }
    let counts = counts(view);
    Ok(Choices {
        prompt: format!("Missing relations: {} open, {} repaired", counts.open, counts.repaired),
        details,
        choices,
    })
}

fn all_actions(
    view: &View,
    analysis: &Analysis,
    asked: &IsA,
    cancel: &Cancel,
) -> Result<Choices, Refusal> {
    let missing = view.names.question(asked)?;
    let answer = analysis.answer(missing, cancel)?;
    let (mut actions, state): (Vec<_>, _) = match answer.status {
        _ if answer.is_open() => (
            answer.ranked().take(view.settings.options.most_actions()).map(<[_]>::to_vec).collect(),
            status_word(answer.status).to_owned(),
        ),
        Status::Entailed => (
            left_to_review(view, analysis, missing, cancel)?.unwrap_or_default(),
            "repaired; left to review".to_owned(),
        ),
        _ => {
            return Err(Refusal::new(
                Outcome::Findings,
                format!("{}: {}", view.names.show(asked), summary(view, missing, &answer, &[])),
            ));
        }
    };
    let entry = |action: &Vec<Relation>| {
        let validated = validated(view, analysis, action)
            .map_or(String::new(), |remark| format!(" ({remark})"));
        let relations = view.names.all_named(action);
        step(
            format!("{}{validated}…", view.names.action_title(action)),
            Menu::Action { missing: asked.clone(), relations },
        )
    };
    let (mut choices, mut details) = (Vec::new(), Vec::new());
    if answer.is_open() {
        let list = analysis.list(missing, cancel)?;
        for listed in list.entries() {
            match listed {
                Entry::Fix(fix) => choices.extend(fix_action(view, fix)),
                Entry::Suggestion(suggestion, _) => {
                    choices.push(entry(&suggestion.relations));
                    actions.retain(|action| *action != suggestion.relations);
                }
            }
        }
        if answer.status != Status::Missing {
            details.push(summary(view, missing, &answer, &[]));
        }
        if answer.is_cut_short || list.shortlist.is_cut_short {
            details.push(view.out_of_time("before all actions and other fixes were found"));
        }
    }
    choices.extend(actions.iter().map(entry));
    Ok(Choices { prompt: format!("{}: {state}", view.names.show(asked)), details, choices })
}

fn one_action(
    view: &View,
    analysis: &Analysis,
    asked: &IsA,
    action: &[IsA],
    cancel: &Cancel,
) -> Result<Choices, Refusal> {
    let (missing, budget) = (view.names.question(asked)?, analysis.logic.budget(cancel));
    let mut open = Vec::new();
    for relation in view.names.relations(action)? {
        open.extend((!analysis.logic.entails(&[], relation, &budget)?).then_some(relation));
    }
    let preview = checked_preview(view, analysis, &open, Some(missing), cancel)?;
    if let Some(objection) = preview.objection {
        return Err(Refusal::new(Outcome::Findings, sentence(&objection)));
    }
    let mut choices = if open.is_empty() { Vec::new() } else { additions(view, &open, 2, cancel)? };
    for &relation in &open {
        if open.len() > 1 {
            choices.push(adding(
                view,
                format!("Add only {}", view.names.shown(relation)),
                &[relation],
            ));
        }
        if analysis.logic.source(relation).len() * analysis.logic.target(relation).len() > 1 {
            let variants = Menu::Variants { relation: view.names.named(relation) };
            choices.push(step(
                format!("Choose a variant of {}…", view.names.shown(relation)),
                variants,
            ));
        }
        choices.extend(markings(view, relation, None));
    }
    let answer = analysis.answer(missing, cancel)?;
    let why = answer
        .offers()
        .filter(|suggestion| suggestion.relations == open)
        .map(|suggestion| why_suggested(view, analysis, suggestion, missing));
    let prose = definitions(view, &open).into_iter();
    let prose = prose.map(|it| format!("{}: {}", view.names.spell(&it.concept), it.text));
    Ok(Choices {
        prompt: view.names.action_title(&open),
        details: why.chain(consequences(view, &preview)).chain(prose).collect(),
        choices,
    })
}

/// All of Source × Target where that fits a page, and else Source.
fn variants(
    view: &View,
    analysis: &Analysis,
    asked: &IsA,
    cancel: &Cancel,
) -> Result<Choices, Refusal> {
    let relation = view.names.relation(asked)?;
    let (source, target) = (analysis.logic.source(relation), analysis.logic.target(relation));
    let choices = if source.len() * target.len() <= PAGE {
        let pairs =
            source.iter().flat_map(|&sub| target.iter().map(move |&sup| Relation { sub, sup }));
        acceptable(view, analysis, pairs, cancel)?
    } else if let [_] = source[..] {
        return targets(view, analysis, asked, &asked.sub, 0, cancel);
    } else {
        let page = |sub| Menu::Targets {
            relation: asked.clone(),
            source: view.names.plain(sub).to_owned(),
            skip: 0,
        };
        source
            .iter()
            .map(|&sub| {
                step(
                    format!(
                        "{} {} …",
                        view.names.spelled(sub),
                        view.names.is_a(view.names.plain(sub))
                    ),
                    page(sub),
                )
            })
            .collect()
    };
    Ok(Choices { prompt: format!("Variants of {asked}"), details: Vec::new(), choices })
}

fn targets(
    view: &View,
    analysis: &Analysis,
    asked: &IsA,
    source: &str,
    skip: usize,
    cancel: &Cancel,
) -> Result<Choices, Refusal> {
    let sub = view.names.relation(&IsA::new(source, &asked.sup))?.sub;
    let target = analysis.logic.target(view.names.relation(asked)?);
    let mut choices = acceptable(
        view,
        analysis,
        target.iter().skip(skip).take(PAGE).map(|&sup| Relation { sub, sup }),
        cancel,
    )?;
    if let Some(left) = target.len().checked_sub(skip.saturating_add(PAGE)).filter(|&left| left > 0)
    {
        let next =
            Menu::Targets { relation: asked.clone(), source: source.to_owned(), skip: skip + PAGE };
        choices.push(step(format!("{left} more…"), next));
    }
    Ok(Choices {
        prompt: format!("Variants of {asked} for {}", view.names.spell(source)),
        details: Vec::new(),
        choices,
    })
}

fn acceptable(
    view: &View,
    analysis: &Analysis,
    variants: impl Iterator<Item = Relation>,
    cancel: &Cancel,
) -> Result<Vec<CodeAction>, Refusal> {
    let (budget, mut choices) = (analysis.logic.budget(cancel), Vec::new());
    for variant in variants {
        if analysis.logic.objection(&[variant], &budget)?.is_none() {
            choices.push(adding(view, format!("Add {}", view.names.shown(variant)), &[variant]));
        }
    }
    Ok(choices)
}

fn joint_actions(view: &View, analysis: &Analysis, cancel: &Cancel) -> Result<Choices, Refusal> {
    let joint = joint::actions(analysis, cancel)?;
    let choices = joint
        .actions
        .iter()
        .map(|action| &action.relations)
        .map(|action| adding(view, format!("Add {}", view.names.action_title(action)), action))
        .collect();
    Ok(Choices {
        prompt: "Repair all missing relations at once".to_owned(),
        details: Vec::from_iter(joint_note(view, &joint)),
        choices,
    })
}

fn adding(view: &View, title: String, relations: &[Relation]) -> CodeAction {
    let relations = view.names.all_named(relations);
    CodeAction::quick_fix(title, Effect::Intent(Intent::Repair { relations }))
}

fn step(title: String, menu: Menu) -> CodeAction {
    CodeAction::quick_fix(title, Effect::Menu(menu))
}
