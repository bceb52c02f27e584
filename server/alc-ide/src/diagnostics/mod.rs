//! The diagnostics of an analysis, and what they come to.

mod marks;
mod names;

pub(crate) use names::MOST_GUESSES;

use alc_logic::Axiom;

use crate::analysis::{Empty, Logic};
use crate::words::count;
use crate::{Analysis, Code, Diagnostic, MOST_DIAGNOSTICS, Outcome, Related};

/// More related places than this help nobody.
const MOST_RELATED: usize = 20;

impl Analysis {
    /// Does no reasoning: an annotation that has no answer yet is left out.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut all: Vec<_> = self.snapshot().syntax_errors().collect();
        all.extend(self.verdicts());
        all.extend(self.name_warnings());
        all.extend(self.repair_site_hints());
        all.extend(self.detection_hints());
        capped(all)
    }

    /// What `alc repair` should mention beside its answers.
    pub fn other_findings(&self) -> Vec<Diagnostic> {
        let mut missing: Vec<_> = self.missing_marks().map(|mark| mark.span.clone()).collect();
        missing.sort_by_key(|span| span.start);
        let is_answered = |at: usize| {
            missing
                .get(missing.partition_point(|span| span.end < at))
                .is_some_and(|span| span.start <= at)
        };
        let mut verdicts = self.verdicts();
        verdicts.retain(|found| {
            outcome(found.code) != Outcome::Clean && !is_answered(found.span.start)
        });
        capped(verdicts)
    }

    pub fn outcome(&self) -> Outcome {
        if self.snapshot().syntax_errors().next().is_some() {
            return Outcome::BadInput;
        }
        self.verdicts().iter().map(|found| outcome(found.code)).max().unwrap_or(Outcome::Clean)
    }

    /// The diagnostics that reasoning and the marks give.
    fn verdicts(&self) -> Vec<Diagnostic> {
        let mut found = self.unknown_names();
        if let Some(irregular) = self.irregular_chain() {
            let span = self.document().axiom_span(irregular.axiom);
            found.push(Diagnostic::new(Code::IrregularChain, span, self.irregularity(irregular)));
        }
        if let Ok(logic) = self.logic() {
            found.extend(self.mark_diagnostics(logic));
            let findings = logic.findings.get(&());
            let empty = findings.iter().flat_map(|findings| &findings.unsatisfiable);
            found.extend(empty.map(|empty| self.unsatisfiable_concept(logic, empty)));
            found.extend(self.undecided_concepts(logic));
        }
        found
    }

    fn unsatisfiable_concept(&self, logic: &Logic, empty: &Empty) -> Diagnostic {
        let (ontology, name) = (self.document().ontology(), empty.name);
        let reasons = empty.axioms.as_ref().and_then(|axioms| axioms.as_deref().ok());
        let axioms = reasons.unwrap_or_default();
        let subjects = axioms.iter().filter_map(|&axiom| match *ontology.axiom(axiom) {
            Axiom::SubClass(left, _) | Axiom::Equivalent(left, _) => ontology.terms.as_name(left),
            _ => None,
        });
        let others = subjects
            .filter(|&other| other != name && logic.reasoner.taxonomy().is_unsatisfiable(other));
        let through = others.min_by_key(|&other| self.document().name(other));
        // Without its reasons, a concept is not known to be a root.
        let how = match (through.or(empty.inherited_from), reasons) {
            (Some(other), _) => format!(", by way of the unsatisfiable {}", self.spelled(other)),
            (None, Some(_)) => ": nothing can be one".to_owned(),
            (None, None) => ", perhaps by way of another such concept".to_owned(),
        };
        let cut = self.lacking_reasons(matches!(empty.axioms, Some(Err(_))));
        let message = format!("{} is unsatisfiable{how}{cut}", self.spelled(name));
        Diagnostic::new(Code::Unsatisfiable, self.home(name), message)
            .citing(self.statements(axioms))
    }

    /// One for all: where there is one such concept, there are often thousands.
    fn undecided_concepts(&self, logic: &Logic) -> Option<Diagnostic> {
        let undecided: Vec<_> =
            logic.reasoner.taxonomy().undecided().iter().filter(|_| !self.is_narrowed()).collect();
        let first = *undecided.iter().min_by_key(|&&name| self.home(name).start)?;
        let others = if undecided.len() > 1 {
            format!(" and {}", count(undecided.len() - 1, "other concept"))
        } else {
            String::new()
        };
        let message =
            self.out_of_time(&format!("while classifying {}{others}", self.spelled(first)));
        Some(Diagnostic::new(Code::Undecided, self.home(first), message))
    }
}

impl Diagnostic {
    fn citing(self, places: impl IntoIterator<Item = Related>) -> Diagnostic {
        Diagnostic { related: places.into_iter().take(MOST_RELATED).collect(), ..self }
    }
}

fn outcome(code: Code) -> Outcome {
    match code {
        Code::Syntax | Code::IrregularChain => Outcome::BadInput,
        Code::Conflict
        | Code::Unsatisfiable
        | Code::WrongIsA
        | Code::MissingIsA
        | Code::UnknownName => Outcome::Findings,
        Code::Undecided => Outcome::Undecided,
        Code::Obsolete | Code::TooMany | Code::RepairSite | Code::CorrectIsA | Code::LikelyIsA => {
            Outcome::Clean
        }
    }
}

/// Keeps the gravest, and puts them in the order of the text.
fn capped(mut all: Vec<Diagnostic>) -> Vec<Diagnostic> {
    all.sort_by_key(|found| (found.code, found.span.start));
    let rest = all.split_off(all.len().min(MOST_DIAGNOSTICS));
    all.sort_by_key(|found| (found.span.start, found.code));
    all.extend(rest.first().map(|first| Diagnostic::too_many(first.span.clone(), rest.len())));
    all
}
