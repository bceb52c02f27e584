//! What follows and must not, in words: `@wrong` relations, empty concepts and inconsistency.

pub(crate) mod actions;
pub(crate) mod faults;

use std::time::Instant;

use alc_abduction::unwanted::Unwanted;
use alc_analysis::unwanted::{self, Rebuttal, in_the_way_of, rebuttal};
use alc_analysis::{Analysis, Findings, MarkState};
use alc_logic::{Origin, Part};
use alc_project::Mark;
use alc_reasoner::{Cancel, Reasons};
use alc_syntax::Tag;

use crate::data::{Cancelled, Cited, FixReport, IsA, Refusal, Source, Status, UnwantedReport};
use crate::fixes::fix_report;
use crate::fixes::retractions::part_text;
use crate::prose::{count, sentence, shortened};
use crate::view::View;

const TOP: &str = "⊤";
const BOTTOM: &str = "⊥";

/// Each `@wrong` that follows or may, and then each root. Only where `is_exhaustive` are the roots
/// that share a fault with an earlier one searched too.
pub(crate) fn reports(
    view: &View,
    is_exhaustive: bool,
    cancel: &Cancel,
) -> Result<Vec<UnwantedReport>, Cancelled> {
    let Ok(analysis) = view.analysis() else { return Ok(Vec::new()) };
    let findings = analysis.findings_now(cancel)?;
    let mut reports = Vec::new();
    for mark in view.marks().filter(|mark| mark.tag == Tag::Wrong) {
        reports.extend(of_mark(view, analysis, &findings, mark, cancel)?);
    }
    if findings.is_inconsistent() {
        let mut report = unsearched(view, Unwanted::Inconsistent, None, Source::Inconsistency);
        fill(view, analysis, &findings, Unwanted::Inconsistent, &mut report, cancel)?;
        let first = report.justifications.iter().flatten().next();
        report.place = first.map(|cited| cited.place.clone()).unwrap_or_default();
        reports.push(report);
    }
    // There may be thousands of roots, so they share the time of one question.
    let start = Instant::now();
    let firsts = findings.faults.iter().map(|fault| (&fault.roots[0], Source::Root));
    let others = findings.faults.iter().flat_map(|fault| &fault.roots[1..]);
    for (root, source) in firsts.chain(others.map(|root| (root, Source::FurtherRoot))) {
        let empty = Unwanted::Empty(root.name);
        let mut report = unsearched(view, empty, view.home(root.name), source);
        report.derived = Some(root.derived.len());
        if (source == Source::Root || is_exhaustive)
            && start.elapsed() <= view.settings.options.timeout
        {
            fill(view, analysis, &findings, empty, &mut report, cancel)?;
        }
        reports.push(report);
    }
    Ok(reports)
}

fn of_mark(
    view: &View,
    analysis: &Analysis,
    findings: &Findings,
    mark: &Mark,
    cancel: &Cancel,
) -> Result<Option<UnwantedReport>, Cancelled> {
    let Some(relation) = mark.relation else { return Ok(None) };
    let source = if mark.is_asked { Source::Asked } else { Source::Marked };
    let mut report = unsearched(view, Unwanted::Wrong(relation), mark.origin.clone(), source);
    match findings.state(Tag::Wrong, relation) {
        Some(MarkState::Follows(_)) => {
            fill(view, analysis, findings, Unwanted::Wrong(relation), &mut report, cancel)?;
        }
        None | Some(MarkState::DoesNotFollow) => return Ok(None),
        Some(_) => {
            report.status = Status::Unknown;
            report.summary = "It is undecided whether it follows.".to_owned();
        }
    }
    Ok(Some(report))
}

fn unsearched(
    view: &View,
    unwanted: Unwanted,
    origin: Option<Origin>,
    source: Source,
) -> UnwantedReport {
    UnwantedReport {
        relation: named(view, unwanted),
        place: view.place(origin),
        source,
        status: Status::Entailed,
        summary: "It follows. Its justifications and fixes were not sought.".to_owned(),
        complete: false,
        ranked: Vec::new(),
        justifications: Vec::new(),
        removals: Vec::new(),
        question: None,
        derived: None,
    }
}

fn fill(
    view: &View,
    analysis: &Analysis,
    findings: &Findings,
    unwanted: Unwanted,
    report: &mut UnwantedReport,
    cancel: &Cancel,
) -> Result<(), Cancelled> {
    let found = rebuttal(analysis, unwanted, cancel)?;
    let cited = |sets: &[Vec<Part>]| sets.iter().map(|set| cite_parts(view, set)).collect();
    report.summary = summary(view, findings, unwanted, &found);
    report.complete = found.reasons.complete && !found.hangs_on_unread;
    report.justifications = cited(&found.reasons.justifications);
    report.removals = cited(&found.reasons.removals);
    report.question = found.question.map(|link| view.names.named(link));
    let (mut terms, fault) = (view.project.terms().clone(), findings.fault_of(unwanted));
    for fix in &found.fixes {
        let Some(entry) = fix_report(view, fix, &mut terms) else { continue };
        let why = match fault.and_then(|it| in_the_way_of(it, &fix.mend)).filter(|&count| count > 1)
        {
            Some(concepts) => format!("it is in the way of {concepts} concepts; {}", entry.why),
            None => entry.why.clone(),
        };
        report.ranked.push(FixReport { why, ..entry });
    }
    Ok(())
}

fn summary(view: &View, findings: &Findings, unwanted: Unwanted, found: &Rebuttal) -> String {
    let ways = ways(&found.reasons);
    let state = match (unwanted, findings.fault_of(unwanted)) {
        (Unwanted::Empty(name), Some(fault)) if fault.roots[0].name == name => {
            format!("{}. It has {ways}.", faults::headline(view, fault))
        }
        (Unwanted::Empty(_), _) => format!("It is unsatisfiable, and has {ways}."),
        (Unwanted::Wrong(_), _) => format!("It follows, and has {ways}."),
        (Unwanted::Inconsistent, _) => format!("The ontology has no model, which has {ways}."),
    };
    let remark = match (found.is_cut_short, found.fixes.is_empty()) {
        (true, _) => view.out_of_time("before all fixes were checked"),
        (false, true) if found.reasons.complete => {
            "no fix keeps all that is marked or kept".to_owned()
        }
        (false, true) => view.out_of_time("before a fix was found"),
        (false, false) if found.hangs_on_unread => {
            "it may also follow by an axiom that alc cannot read".to_owned()
        }
        (false, false) => return state,
    };
    format!("{state} {}", sentence(&remark))
}

/// `2 justifications`.
pub(crate) fn ways(reasons: &Reasons) -> String {
    let counted = count(reasons.justifications.len().max(1), "justification");
    if reasons.complete { counted } else { format!("at least {counted}") }
}

pub(crate) fn cite_parts(view: &View, parts: &[Part]) -> Vec<Cited> {
    let cite = |part: &Part| Cited {
        place: view.place(view.project.origin(part.axiom)),
        text: shortened(part_text(view.project.printer(), part)),
    };
    parts.iter().map(cite).collect()
}

pub(crate) fn named(view: &View, unwanted: Unwanted) -> IsA {
    match unwanted {
        Unwanted::Wrong(relation) => view.names.named(relation),
        Unwanted::Empty(name) => {
            let name = view.names.plain(name);
            IsA { sub_id: view.names.id(name), ..IsA::new(name, BOTTOM) }
        }
        Unwanted::Inconsistent => IsA::new(TOP, BOTTOM),
    }
}

/// The converse of [`named`].
pub(crate) fn resolved(view: &View, asked: &IsA) -> Result<Unwanted, Refusal> {
    let is_sign = |name: &str, sign| name == sign && view.project.concept(name).is_none();
    Ok(match (is_sign(&asked.sub, TOP), is_sign(&asked.sup, BOTTOM)) {
        (true, true) => Unwanted::Inconsistent,
        (false, true) => {
            Unwanted::Empty(view.names.relation(&IsA::new(&asked.sub, &asked.sub))?.sub)
        }
        _ => Unwanted::Wrong(view.names.relation(asked)?),
    })
}

/// All that has fixes: first what [`unwanted::all`] gives, and then the further roots.
pub(crate) fn every(analysis: &Analysis, findings: &Findings) -> Vec<Unwanted> {
    let further = findings.faults.iter().flat_map(|fault| &fault.roots[1..]);
    let further = further.map(|root| Unwanted::Empty(root.name));
    unwanted::all(analysis, findings).into_iter().chain(further).collect()
}
