//! The other fixes: each a change with its words and its id.

pub(crate) mod retractions;
#[cfg(test)]
mod tests;
mod wording;

use alc_abduction::fixes::Mend;
use alc_analysis::fixes;
use alc_analysis::fixes::{Fix, Shortlist};
use alc_analysis::unwanted::rebuttal;
use alc_logic::{Change, Terms};
use alc_reasoner::{Cancel, Exhausted};

use self::wording::{fix_reason, fix_title, warnings};
use crate::changes::{edited, effect_of, fix_id};
use crate::data::{Cancelled, CodeAction, FixReport, Intent, Outcome, Plan, Preview, Refusal};
use crate::list::{definitions, relations_in, stated};
use crate::preview::{preview, preview_of};
use crate::view::View;

/// A fix in words, and as a change.
struct Offer {
    report: FixReport,
    change: Change,
}

pub(crate) fn fix_reports(view: &View, shortlist: &Shortlist) -> Vec<FixReport> {
    offers(view, shortlist).0.into_iter().map(|offer| offer.report).collect()
}

/// `terms` is a clone of the ontology's, for the concepts that fixes build.
pub(crate) fn fix_report(view: &View, fix: &Fix, terms: &mut Terms) -> Option<FixReport> {
    offer_of(view, fix, terms).map(|offer| offer.report)
}

pub(crate) fn title_of(view: &View, fix: &Fix) -> String {
    let mut terms = view.project.terms().clone();
    let change = fix.mend.change(view.project.ontology(), &mut terms);
    fix_title(view, &fix.mend, &change, &terms)
}

pub(crate) fn fix_action(view: &View, fix: &Fix) -> Option<CodeAction> {
    let mut terms = view.project.terms().clone();
    let Offer { report, change } = offer_of(view, fix, &mut terms)?;
    let warnings = report.preview.iter().flat_map(|preview| warnings(view, preview));
    let title = warnings.fold(report.title, |title, warning| format!("{title} ({warning})"));
    let plan = || edited(&view.project, report.kind, &change, &terms, &[]);
    Some(CodeAction::quick_fix(
        title,
        effect_of(&view.project, Intent::Fix { id: report.id }, plan),
    ))
}

pub fn preview_fix(view: &View, id: &str, cancel: &Cancel) -> Result<Preview, Refusal> {
    if let Some(relations) = relations_in(id) {
        return preview(view, &relations, cancel);
    }
    Ok(offer(view, id, cancel)?.0.report.preview.unwrap_or_default())
}

pub(crate) fn plan_fix(
    view: &View,
    id: &str,
    annotations: &[(String, String)],
    cancel: &Cancel,
) -> Result<Plan, Refusal> {
    let (Offer { report, change, .. }, terms) = offer(view, id, cancel)?;
    let warnings = report.preview.iter().flat_map(|preview| warnings(view, preview));
    Ok(Plan {
        remarks: warnings.map(|warning| format!("this {warning}")).collect(),
        summary: format!("applied {id}: {}", report.title),
        ..edited(&view.project, report.kind, &change, &terms, annotations)?
    })
}

fn offer(view: &View, id: &str, cancel: &Cancel) -> Result<(Offer, Terms), Refusal> {
    let analysis = view.analysis()?;
    let asked: Vec<_> = view.missing_marks().filter_map(|mark| mark.relation).collect();
    // An id that an editor sends comes from fixes that have been found already.
    for shortlist in asked.iter().filter_map(|&missing| fixes::known(analysis, missing)) {
        let (offers, terms) = offers(view, &shortlist);
        if let Some(offer) = offers.into_iter().find(|offer| offer.report.id == id) {
            return Ok((offer, terms));
        }
    }
    let (mut terms, mut is_undecided) = (view.project.terms().clone(), false);
    for &missing in &asked {
        let has_the_id = |mend: &Mend| {
            id.starts_with(mend.kind()) && {
                let change = mend.change(view.project.ontology(), &mut terms);
                fix_id(&view.project, mend.kind(), &change, &terms).is_some_and(|own| own == id)
            }
        };
        let found =
            fixes::find(&analysis.logic, missing, has_the_id, &analysis.logic.budget(cancel));
        Cancelled::check(cancel)?;
        is_undecided |= found.is_err();
        if let Some(offer) = found.ok().flatten().and_then(|fix| offer_of(view, &fix, &mut terms)) {
            return Ok((offer, terms));
        }
    }
    // Those that take something away are found with the rest of their lists.
    let mut find_in = |fixes: &[Fix]| {
        let of_its_kind = fixes.iter().filter(|fix| id.starts_with(fix.mend.kind()));
        of_its_kind.filter_map(|fix| offer_of(view, fix, &mut terms)).find(|it| it.report.id == id)
    };
    let is_for_missing = id.starts_with("move-") || id.starts_with("reverse-");
    let every = crate::unwanted::every(analysis, &*analysis.findings_now(cancel)?);
    for unwanted in every.into_iter().filter(|_| !is_for_missing) {
        let found = rebuttal(analysis, unwanted, cancel)?;
        is_undecided |= found.is_cut_short;
        if let Some(offer) = find_in(&found.fixes) {
            return Ok((offer, terms));
        }
    }
    for &missing in &asked {
        let shortlist = fixes::shortlist(analysis, missing, cancel)?;
        is_undecided |= shortlist.is_cut_short;
        if let Some(offer) = find_in(&shortlist.fixes) {
            return Ok((offer, terms));
        }
    }
    if is_undecided {
        return Err(Exhausted.into());
    }
    let hint = if asked.is_empty() { "; say which relation is missing or wrong" } else { "" };
    let message = format!("no fix with the id {id} is on offer for this text{hint}");
    Err(Refusal::new(Outcome::BadInput, message))
}

/// With the terms of their changes.
fn offers(view: &View, shortlist: &Shortlist) -> (Vec<Offer>, Terms) {
    if shortlist.fixes.is_empty() {
        return Default::default();
    }
    let mut terms = view.project.terms().clone();
    (shortlist.fixes.iter().filter_map(|fix| offer_of(view, fix, &mut terms)).collect(), terms)
}

/// `terms` is a clone of the ontology's, for the concepts that fixes build.
fn offer_of(view: &View, fix: &Fix, terms: &mut Terms) -> Option<Offer> {
    let (ontology, mend) = (view.project.ontology(), &fix.mend);
    let (kind, change) = (mend.kind(), mend.change(ontology, terms));
    let printer = view.project.printer_for(terms).in_symbols();
    let report = FixReport {
        id: fix_id(&view.project, kind, &change, terms)?,
        kind,
        title: fix_title(view, mend, &change, terms),
        why: fix_reason(view, mend, &fix.evidence, fix.is_itself),
        add: change.add.iter().map(|axiom| printer.axiom(axiom)).collect(),
        remove: change.remove.iter().map(|&id| printer.axiom(ontology.axiom(id))).collect(),
        relations: Vec::new(),
        definitions: definitions(view, &stated(&change.add, terms)),
        preview: Some(preview_of(view, &fix.consequences)),
    };
    Some(Offer { report, change })
}
