//! The warnings at which an ontology's build would stop, each with its quick fix.

use alc_analysis::Analysis;
use alc_analysis::gate::{Merged, Redundant};
use alc_logic::{Axiom, AxiomId, Change, Origin, Symbol, Terms};
use alc_project::{Gap, GapKind};

use crate::changes::edited;
use crate::data::{Code, CodeAction, Diagnostic, Effect, Span, TextEdit, own_span, touches};
use crate::view::View;
use crate::words::citing::statements;

/// The quick fix of each reads an OWL file back, and a selection may hold thousands.
const MOST_FIXED_AT_ONCE: usize = 3;

enum Warning<'a> {
    Merged(&'a Merged),
    Redundant(&'a Redundant),
    /// With the first axiom that uses it.
    Undeclared(Symbol, AxiomId),
    Unresolved(&'a Gap),
}

fn warnings(view: &View) -> impl Iterator<Item = Warning<'_>> {
    let findings = || view.analysis.iter().filter_map(Analysis::findings);
    let lost = Vec::from_iter(view.project.gaps().iter().filter(|gap| gap.kind == GapKind::Import));
    // An import that was not found may well declare them.
    let undeclared = if lost.is_empty() { view.project.undeclared() } else { Vec::new() };
    (lost.into_iter().map(Warning::Unresolved))
        .chain(undeclared.into_iter().map(|(symbol, axiom)| Warning::Undeclared(symbol, axiom)))
        .chain(findings().flat_map(|it| &it.merged).map(Warning::Merged))
        .chain(findings().flat_map(|it| &it.redundancies.found).map(Warning::Redundant))
}

pub(super) fn gate_diagnostics(view: &View) -> impl Iterator<Item = Diagnostic> {
    let findings = view.analysis.iter().filter_map(Analysis::findings);
    let cut_short = findings.filter(|it| it.redundancies.is_cut_short).map(|_| {
        let message = view.out_of_time("while looking for redundant is-a relations");
        Diagnostic::new(Code::Undecided, Some(Origin::default()), message)
    });
    warnings(view).map(|warning| warning.diagnostic(view)).chain(cut_short)
}

/// For the warnings on `lines` of the project's own file.
pub(crate) fn gate_actions(view: &View, lines: &Span) -> Vec<CodeAction> {
    let here = |warning: &Warning<'_>| {
        own_span(&warning.origin(view)).is_some_and(|it| touches(it, lines))
    };
    let action = |warning: Warning<'_>| {
        let ((title, edits), span) = (warning.fix(view)?, warning.origin(view)?.span);
        let is_safe = matches!(warning, Warning::Redundant(_));
        Some(CodeAction::quick_fix(title, Effect::Edit(edits)).answering(
            warning.code(),
            &span,
            is_safe,
        ))
    };
    warnings(view).filter(here).take(MOST_FIXED_AT_ONCE).filter_map(action).collect()
}

impl Warning<'_> {
    fn code(&self) -> Code {
        match self {
            Self::Merged(_) => Code::EquivalentConcepts,
            Self::Redundant(_) => Code::RedundantIsA,
            Self::Undeclared(..) => Code::UndeclaredTerm,
            Self::Unresolved(_) => Code::UnresolvedImport,
        }
    }

    fn origin(&self, view: &View) -> Option<Origin> {
        match *self {
            // A curator can act only on a term of their own file.
            Self::Merged(it) => [it.name, it.with]
                .into_iter()
                .filter_map(|it| view.home(it))
                .min_by_key(|it| it.file),
            Self::Redundant(&Redundant { axiom, .. }) | Self::Undeclared(_, axiom) => {
                view.project.origin(axiom)
            }
            Self::Unresolved(gap) => Some(gap.origin.clone()),
        }
    }

    fn diagnostic(&self, view: &View) -> Diagnostic {
        let names = &view.names;
        let message = match *self {
            Self::Merged(it) => format!(
                "{} and {} turn out to be the same concept, and no statement says so",
                names.spelled(it.with),
                names.spelled(it.name)
            ),
            Self::Redundant(&Redundant { relation, through, .. }) => {
                let how = match through {
                    Some((by, parent)) if parent == relation.sup => {
                        format!("{} says it too", view.place(view.project.origin(by)))
                    }
                    Some((_, parent)) => format!("it follows through {}", names.spelled(parent)),
                    None => "it follows from the other statements".to_owned(),
                };
                format!("{} need not be stated: {how}", names.shown(relation))
            }
            Self::Undeclared(symbol, _) => {
                let id = view.project.id(symbol).unwrap_or_default();
                format!("no file declares {id}: is the id mistyped, or an import lacking?")
            }
            Self::Unresolved(gap) => format!(
                "the import {} was not found, so all answers are for the files at hand; name its file in catalog-v001.xml",
                gap.text
            ),
        };
        let causes = if let Self::Merged(it) = self { &it.axioms[..] } else { &[] };
        Diagnostic::new(self.code(), self.origin(view), message).citing(statements(view, causes))
    }

    fn fix(&self, view: &View) -> Option<(String, Vec<TextEdit>)> {
        let (project, mut terms) = (&view.project, view.project.terms().clone());
        let shown = |terms: &Terms, axiom: &Axiom| project.printer_for(terms).axiom(axiom);
        let (title, change) = match *self {
            Self::Merged(it) => {
                let axiom = Axiom::Equivalent(terms.named(it.name), terms.named(it.with));
                (
                    format!("State that this is meant: {}", shown(&terms, &axiom)),
                    Change { add: vec![axiom], remove: Vec::new() },
                )
            }
            Self::Redundant(&Redundant { relation, axiom, .. }) => {
                let Axiom::SubClass(left, right) = *project.ontology().axiom(axiom) else {
                    return None;
                };
                let rest = Vec::from_iter(
                    terms.conjuncts(right).filter(|&it| it != terms.named(relation.sup)),
                );
                let add = Vec::from_iter(
                    (!rest.is_empty()).then(|| Axiom::SubClass(left, terms.and(rest))),
                );
                (
                    format!("Remove {}", view.names.shown(relation)),
                    Change { add, remove: vec![axiom] },
                )
            }
            Self::Undeclared(_, axiom) => (
                format!("Remove {}", project.statement(axiom)),
                Change { add: Vec::new(), remove: vec![axiom] },
            ),
            Self::Unresolved(gap) => return import_removal(view, gap),
        };
        let edits = edited(project, "edit", &change, &terms, &[]).ok()?.edits;
        (!edits.is_empty()).then_some((title, edits))
    }
}

/// Only of an import that has its line to itself.
fn import_removal(view: &View, gap: &Gap) -> Option<(String, Vec<TextEdit>)> {
    const FORMS: [[&str; 2]; 6] = [
        ["Import(<", ">)"],
        ["Import:<", ">"],
        ["import:", ""],
        ["<Import>", "</Import>"],
        ["<owl:importsrdf:resource=\"", "\"/>"],
        ["owl:imports<", ">;"],
    ];
    let file = view.project.file(gap.origin.file);
    let line = file.line_at(gap.origin.span.start).1;
    let packed = String::from_iter(file.slice(line.clone()).split_whitespace());
    FORMS.iter().find(|[before, after]| packed == [before, &*gap.text, after].concat())?;
    let before = file.slice(line.start.saturating_sub(2)..line.start);
    let start = line.start - alc_syntax::final_line_end(&before).len();
    Some((format!("Remove the import {}", gap.text), vec![TextEdit::delete(start..line.end)]))
}
