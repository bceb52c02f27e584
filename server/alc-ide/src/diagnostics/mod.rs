//! The diagnostics of an analysis, and what they come to.

mod advice;
mod consistency;
pub(crate) mod gate;
pub(crate) mod marks;
pub(crate) mod names;
pub(crate) mod policy;

use alc_analysis::Analysis;
use alc_logic::{FileId, Origin};
use alc_project::Mark;
use alc_syntax::Tag;
use rustc_hash::FxHashMap;

use self::consistency::consistency;
use self::gate::gate_diagnostics;
use self::marks::{mark_diagnostic, repair_site_hints};
use self::names::{name_warnings, unknown_names};
use crate::data::{Code, Diagnostic, MOST_DIAGNOSTICS, Outcome};
use crate::detection::MOST_FACTS;
use crate::prose::count;
use crate::snapshot::syntax_errors;
use crate::unwanted::faults;
use crate::view::View;
use crate::words::evidence::facts;

/// Does no reasoning: an annotation that has no answer yet is left out.
pub fn diagnostics(view: &View) -> Vec<Diagnostic> {
    capped(view, all_diagnostics(view))
}

pub(crate) fn all_diagnostics(view: &View) -> Vec<Diagnostic> {
    let mut all: Vec<_> = syntax(view).collect();
    all.extend(verdicts(view, &view.marks().collect::<Vec<_>>()));
    all.extend(name_warnings(view));
    all.extend(repair_site_hints(view));
    all.extend(detection_hints(view));
    all.extend(roots(view));
    all.extend(gate_diagnostics(view));
    all
}

/// What `alc repair` should mention beside its answers.
pub fn other_findings(view: &View) -> Vec<Diagnostic> {
    let others: Vec<_> = view.marks().filter(|mark| mark.tag != Tag::Missing).collect();
    let mut found = verdicts(view, &others);
    // The answers have the wrong relations and the roots.
    found.retain(|found| weight(found.code) != Outcome::Clean && found.code != Code::WrongIsA);
    capped(view, found)
}

pub fn outcome(view: &View) -> Outcome {
    let found = syntax(view).take(1).chain(verdicts(view, &view.marks().collect::<Vec<_>>()));
    let found = found.chain(roots(view).take(1));
    let unseen = view.project.lost_imports().next().map(|_| Outcome::Undecided);
    found.map(|found| weight(found.code)).chain(unseen).max().unwrap_or(Outcome::Clean)
}

fn syntax(view: &View) -> impl Iterator<Item = Diagnostic> {
    view.project.document().into_iter().flat_map(|document| syntax_errors(document.file()))
}

fn roots(view: &View) -> impl Iterator<Item = Diagnostic> {
    let findings = view.analysis.iter().filter_map(Analysis::findings);
    findings.flat_map(|it| &it.faults).map(|fault| faults::diagnostic(view, fault))
}

/// The diagnostics that reasoning and these marks give.
fn verdicts(view: &View, marks: &[&Mark]) -> Vec<Diagnostic> {
    let mut found = unknown_names(view, marks);
    match view.analysis() {
        Ok(analysis) => {
            found.extend(marks.iter().filter_map(|mark| mark_diagnostic(view, analysis, mark)));
            found.extend(undecided_concepts(view, analysis));
            found.extend(consistency(view, analysis));
        }
        Err(irregular) => {
            let origin = view.analysis.as_ref().err().and_then(|it| view.project.origin(it.axiom));
            found.push(Diagnostic::new(Code::IrregularChain, origin, irregular.message));
        }
    }
    found
}

fn detection_hints(view: &View) -> impl Iterator<Item = Diagnostic> {
    let findings = view.analysis.iter().filter_map(Analysis::findings);
    findings.flat_map(|it| &it.likely).map(|hint| {
        let why = facts(view, hint.relation, &hint.evidence, MOST_FACTS).join("; ");
        let message = format!("{} may be missing: {why}", view.names.shown(hint.relation));
        Diagnostic::new(Code::LikelyIsA, view.home(hint.relation.sub), message)
    })
}

/// One for all: where there is one such concept, there are often thousands.
fn undecided_concepts(view: &View, analysis: &Analysis) -> Option<Diagnostic> {
    let undecided: Vec<_> = analysis.logic.undecided().collect();
    let first = *undecided.iter().min_by_key(|&&name| view.home(name).map(|it| it.key()))?;
    let others = if undecided.len() > 1 {
        format!(" and {}", count(undecided.len() - 1, "other concept"))
    } else {
        String::new()
    };
    let message =
        view.out_of_time(&format!("while classifying {}{others}", view.names.spelled(first)));
    Some(Diagnostic::new(Code::Undecided, view.home(first), message))
}

fn weight(code: Code) -> Outcome {
    match code {
        Code::Syntax | Code::IrregularChain => Outcome::BadInput,
        Code::Inconsistent
        | Code::Conflict
        | Code::Unsatisfiable
        | Code::WrongIsA
        | Code::MissingIsA
        | Code::UnknownName => Outcome::Findings,
        Code::Undecided => Outcome::Undecided,
        Code::Obsolete
        | Code::UnresolvedImport
        | Code::EquivalentConcepts
        | Code::UndeclaredTerm
        | Code::Guess
        | Code::RedundantIsA
        | Code::TooMany
        | Code::RepairSite
        | Code::CorrectIsA
        | Code::LikelyIsA => Outcome::Clean,
    }
}

/// Keeps the gravest of each file, and puts them after the roots in the order of the text.
pub(crate) fn capped(view: &View, all: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let ranks: FxHashMap<_, usize> = roots(view).map(|root| root.message).zip(0..).collect();
    let ranked = |it: Diagnostic| (ranks.get(&it.message).copied().unwrap_or(usize::MAX), it);
    let mut all: Vec<_> = all.into_iter().map(ranked).collect();
    let key = |found: &Diagnostic| found.origin.as_ref().map(Origin::key);
    all.sort_by_key(|(rank, found)| (found.code, *rank, key(found)));
    let file = |found: &Diagnostic| found.origin.as_ref().map_or(FileId::OWN, |it| it.file);
    let mut counts = vec![0; view.project.files().len()];
    let is_too_many = |(_, found): &mut (usize, Diagnostic)| {
        counts[file(found).index()] += 1;
        counts[file(found).index()] > MOST_DIAGNOSTICS
    };
    let mut rest = Vec::from_iter(all.extract_if(.., is_too_many).map(|(_, found)| found));
    rest.sort_by_key(file);
    all.sort_by_key(|(rank, found)| (*rank, key(found), found.code));
    let rest = rest.chunk_by(|one, other| file(one) == file(other));
    let rest = rest.map(|it| Diagnostic::too_many(it[0].origin.clone(), it.len()));
    all.into_iter().map(|(_, found)| found).chain(rest).collect()
}
