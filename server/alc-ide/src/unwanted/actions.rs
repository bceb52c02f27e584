//! The dialogue about what must not follow: quick fixes, and the menu with all of them.

use alc_abduction::fixes::Mend;
use alc_abduction::unwanted::Unwanted;
use alc_analysis::unwanted::{self, rebuttal};
use alc_analysis::{Analysis, Findings, MarkState};
use alc_logic::{AxiomId, Origin, Relation, Symbol};
use alc_reasoner::Cancel;
use alc_syntax::Tag;

use super::{cite_parts, every, faults, named, resolved, summary};
use crate::actions::quick_fixes::markings;
use crate::data::{
    Cancelled, Choices, Code, CodeAction, Effect, IsA, Menu, Outcome, Refusal, Span, touches,
};
use crate::fixes::fix_action;
use crate::view::View;

/// Beside the two verdicts on the next question, and the entry that leads to the rest.
const MOST_QUICK_FIXES: usize = 6;
/// For how many unwanted relations a statement is asked whether it is responsible.
const MOST_TRACED: usize = 10;

/// On the `@wrong` mark at `span`.
pub(crate) fn of_mark(
    view: &View,
    analysis: &Analysis,
    wrong: Relation,
    span: &Span,
    cancel: &Cancel,
) -> Result<Vec<CodeAction>, Cancelled> {
    if !matches!(
        analysis.findings_now(cancel)?.state(Tag::Wrong, wrong),
        Some(MarkState::Follows(_))
    ) {
        return Ok(Vec::new());
    }
    short_menu(view, analysis, Unwanted::Wrong(wrong), (Code::WrongIsA, span), cancel)
}

fn short_menu(
    view: &View,
    analysis: &Analysis,
    unwanted: Unwanted,
    (code, span): (Code, &Span),
    cancel: &Cancel,
) -> Result<Vec<CodeAction>, Cancelled> {
    let found = rebuttal(analysis, unwanted, cancel)?;
    let fixes = found.fixes.iter().filter_map(|fix| fix_action(view, fix)).take(MOST_QUICK_FIXES);
    let mut menu: Vec<_> =
        (0..).zip(fixes).map(|(rank, it)| it.answering(code, span, rank == 0)).collect();
    let near = (code == Code::WrongIsA).then_some(span.start);
    let verdicts = found.question.into_iter().flat_map(|link| markings(view, link, near));
    let more =
        (found.fixes.len() > MOST_QUICK_FIXES).then(|| step(view, "More…".to_owned(), unwanted));
    let further = verdicts.map(|it| CodeAction::quick_fix(it.title, it.effect)).chain(more);
    menu.extend(further.map(|it| it.answering(code, span, false)));
    Ok(menu)
}

/// On the diagnostic of a root, all of its quick fixes. On another responsible statement, the fixes
/// that change it and the verdicts on its links.
pub(crate) fn on_statements(
    view: &View,
    lines: &Span,
    cancel: &Cancel,
) -> Result<Vec<CodeAction>, Cancelled> {
    let Ok(analysis) = view.analysis() else { return Ok(Vec::new()) };
    let Some(findings) = analysis.findings() else { return Ok(Vec::new()) };
    let here = |origin: &Option<Origin>| {
        let own = origin.clone().filter(|it| it.file == view.file());
        own.map(|it| it.span).filter(|it| touches(it, lines))
    };
    let is_here = |axiom: AxiomId| here(&view.project.origin(axiom)).is_some();
    let mut actions = Vec::new();
    let placed =
        findings.faults.iter().filter_map(|it| Some((it, here(&faults::origin(view, it))?)));
    for (fault, span) in placed.take(MOST_TRACED) {
        let empty = Unwanted::Empty(fault.roots[0].name);
        actions.extend(short_menu(view, analysis, empty, (Code::Unsatisfiable, &span), cancel)?);
    }
    for unwanted in unwanted::all(analysis, findings).into_iter().take(MOST_TRACED) {
        let terms = view.project.terms();
        let seeds = unwanted.sides(terms).into_iter().filter_map(|it| terms.as_name(it));
        let module = || analysis.logic.reasoner.module(seeds.map(Symbol::Name));
        if unwanted != Unwanted::Inconsistent && !module().into_iter().any(is_here) {
            continue;
        }
        let found = rebuttal(analysis, unwanted, cancel)?;
        let changes_it = |mend: &Mend| matches!(mend, Mend::Retract(it) if it.retractions.iter().any(|it| is_here(it.part.axiom)));
        let fixes = found.fixes.iter().filter(|fix| changes_it(&fix.mend)).take(MOST_QUICK_FIXES);
        actions.extend(fixes.filter_map(|fix| fix_action(view, fix)));
        let mut links: Vec<_> = (found.reasons.justifications.iter().flatten())
            .filter_map(|part| Some((part.axiom, part.link(terms)?)))
            .collect();
        links.sort_unstable();
        links.dedup();
        let links = links.into_iter().filter(|&(axiom, _)| is_here(axiom));
        actions
            .extend(links.take(MOST_QUICK_FIXES).flat_map(|(_, link)| markings(view, link, None)));
    }
    let mut titles = rustc_hash::FxHashSet::default();
    actions.retain(|action| titles.insert(action.title.clone()));
    Ok(actions)
}

/// For the first menu: the inconsistency, or the roots.
pub(crate) fn root_steps(view: &View, findings: &Findings) -> Vec<CodeAction> {
    let inconsistent = findings
        .is_inconsistent()
        .then(|| step(view, "The ontology has no model".to_owned(), Unwanted::Inconsistent));
    let root =
        |fault| step(view, faults::headline(view, fault), Unwanted::Empty(fault.roots[0].name));
    inconsistent.into_iter().chain(findings.faults.iter().map(root)).collect()
}

fn step(view: &View, title: String, unwanted: Unwanted) -> CodeAction {
    CodeAction::quick_fix(title, Effect::Menu(Menu::Unwanted { relation: named(view, unwanted) }))
}

pub(crate) fn is_open(view: &View, analysis: &Analysis, asked: &IsA, cancel: &Cancel) -> bool {
    let (Ok(unwanted), Ok(findings)) = (resolved(view, asked), analysis.findings_now(cancel))
    else {
        return false;
    };
    every(analysis, &findings).contains(&unwanted)
}

/// The verdicts on the next question, and then all fixes.
pub(crate) fn menu(
    view: &View,
    analysis: &Analysis,
    asked: &IsA,
    cancel: &Cancel,
) -> Result<Choices, Refusal> {
    let (unwanted, findings) = (resolved(view, asked)?, analysis.findings_now(cancel)?);
    let shown = match unwanted {
        Unwanted::Wrong(relation) => view.names.shown(relation),
        Unwanted::Empty(name) => view.names.emptiness(Some(view.names.plain(name))),
        Unwanted::Inconsistent => view.names.emptiness(None),
    };
    if !every(analysis, &findings).contains(&unwanted) {
        let message = format!("{shown} is neither a wrong relation that follows nor a root");
        return Err(Refusal::new(Outcome::Findings, message));
    }
    let found = rebuttal(analysis, unwanted, cancel)?;
    let shortest = found.reasons.justifications.first().map(|parts| cite_parts(view, parts));
    let mut details = vec![summary(view, &findings, unwanted, &found)];
    details.extend(shortest.into_iter().flatten().map(|it| format!("{} ({})", it.text, it.place)));
    details.extend(found.question.map(|link| format!("Is {} true?", view.names.shown(link))));
    let verdicts = found.question.into_iter().flat_map(|link| markings(view, link, None));
    let fixes = found.fixes.iter().filter_map(|fix| fix_action(view, fix));
    Ok(Choices {
        prompt: format!("{shown} must not follow"),
        details,
        choices: verdicts.chain(fixes).collect(),
    })
}
