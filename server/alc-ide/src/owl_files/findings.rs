//! The diagnostics of all files of a project.

use alc_logic::{FileId, Relation};
use alc_project::Question;
use alc_syntax::{Tag, quote};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::data::{Code, Diagnostic, IsA, Refusal, Related};
use crate::diagnostics::{all_diagnostics, capped};
use crate::view::View;

/// What is found on a row of the table stands at its subject too. Syntax errors are the files' own.
pub fn diagnostics(view: &View) -> Vec<Diagnostic> {
    let view = &view.seen_from(FileId::OWN);
    let mut all = all_diagnostics(view);
    let rows: FxHashMap<_, _> = view.marks().map(|mark| (&mark.origin, mark)).collect();
    let mut at_subjects = Vec::new();
    for found in &all {
        let Some((mark, row)) = rows.get(&found.origin).zip(found.origin.clone()) else { continue };
        for site in view.subject_sites(mark) {
            let row = Related { origin: row.clone(), message: "reported here".into() };
            let related = found.related.iter().cloned().chain([row]).collect();
            at_subjects.push(Diagnostic { origin: Some(site.clone()), related, ..found.clone() });
        }
    }
    let taken: FxHashSet<_> = at_subjects.iter().map(|it| it.origin.clone()).collect();
    all.retain(|found| found.code != Code::RepairSite || !taken.contains(&found.origin));
    all.extend(at_subjects);
    all.extend(view.project.warnings().iter().map(|warning| {
        Diagnostic::new(Code::Guess, view.project.place_of(warning), warning.cause.clone())
    }));
    capped(view, all)
}

/// The relation between two concepts, each given by its name or its id.
pub fn relation(view: &View, IsA { sub, sup, .. }: &IsA) -> Result<Relation, Refusal> {
    let question = Question { tag: Tag::Wrong, sub: quote(sub), sup: quote(sup) };
    view.names.relation(&view.names.resolve(&question)?)
}
