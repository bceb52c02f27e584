//! Why a relation follows, or why not.

mod counterexample;
mod hover;
mod steps;

use alc_abduction::Rejected;
use alc_logic::{AxiomId, Relation};
use alc_reasoner::{Budget, Cancel};
use alc_syntax::{ExprKind, Statement};

use crate::analysis::{Answer, Logic};
use crate::words::sentence;
use crate::{
    Analysis, Cancelled, Cited, Explanation, IsA, Outcome, Refusal, Section, Status, Step, TextEdit,
};

/// How many rejected actions an explanation goes into.
const MOST_REJECTED: usize = 3;

impl Analysis {
    pub fn explain(&self, asked: &IsA, cancel: &Cancel) -> Result<Explanation, Refusal> {
        let logic = self.logic()?;
        let explanation = |status, summary, sections| Explanation {
            relation: asked.clone(),
            status,
            summary,
            sections,
        };
        let relation = match self.question(asked) {
            Err(unknown) if unknown.cause == Outcome::Findings => {
                return Ok(explanation(
                    Status::UnknownName,
                    sentence(&unknown.message),
                    Vec::new(),
                ));
            }
            relation => relation?,
        };
        let answer = self.answer(logic, relation, cancel)?;
        let budget = self.budget_after(logic, &answer, cancel);
        let mut is_whole = true;
        let mut sections = match answer.status {
            Status::Entailed => self.why(logic, relation, &budget, cancel)?,
            Status::Unsatisfiable => self.why_objected(
                &answer,
                &format!("Why {} is unsatisfiable", self.spelled(relation.sub)),
            ),
            Status::Conflict => self.why_objected(
                &answer,
                "What stands in the way (one of these may be the real mistake)",
            ),
            Status::Missing => {
                let why_not = self.why_not(logic, relation, &budget);
                let (rejected, complete) = self.rejected(logic, relation, &budget, cancel)?;
                is_whole = complete;
                [why_not, self.why_rejected(logic, &rejected, &budget)].concat()
            }
            Status::Unknown | Status::UnknownName => Vec::new(),
        };
        if answer.status != Status::Entailed {
            sections.push(Section::citing(
                "Not read, and may bear on this",
                self.unread(logic, relation),
            ));
        }
        sections.retain(|section| !section.steps.is_empty());
        Cancelled::check(cancel)?;
        let unfinished =
            Vec::from_iter((!is_whole || budget.check().is_err()).then_some("reasons"));
        Ok(explanation(answer.status, self.summary(relation, &answer, &unfinished), sections))
    }

    fn why(
        &self,
        logic: &Logic,
        relation: Relation,
        budget: &Budget,
        cancel: &Cancel,
    ) -> Result<Vec<Section>, Cancelled> {
        let Some(axioms) = logic.justify(relation, budget) else {
            return Ok(vec![Section::new(
                "Why",
                vec![Step::new(0, self.out_of_time("before the reasons were found"))],
            )]);
        };
        let mut sections = vec![Section::new("Why", self.steps(logic, relation, &axioms, budget))];
        let Some(untold) = self.untelling(relation, &axioms) else { return Ok(sections) };
        let without = self.after(&[untold], cancel)?;
        let Ok(rest) = without.logic() else { return Ok(sections) };
        let is_named = |name| without.document().ontology().concepts.contains(name);
        let follows =
            if is_named(relation.sup) { rest.entails(&[], relation, budget) } else { Ok(false) };
        match follows {
            Ok(true) => {
                let steps = rest
                    .justify(relation, budget)
                    .map(|axioms| without.steps(rest, relation, &axioms, budget));
                sections.extend(
                    steps.map(|steps| {
                        Section::new("It also follows without being told there", steps)
                    }),
                );
            }
            Ok(false) => {
                sections[0].title = "It rests on its own line alone".to_owned();
                let lacking = if is_named(relation.sup) {
                    without.why_not(rest, relation, budget)
                } else {
                    Vec::new()
                };
                let retitled = |section: Section| Section {
                    title: format!("{}, without that line", section.title),
                    ..section
                };
                sections.extend(lacking.into_iter().map(retitled));
            }
            Err(_) => {}
        }
        Ok(sections)
    }

    /// Where one statement `A ⊑ … ⊓ B ⊓ …` is the whole reason, the edit that puts `⊤` in B's place.
    fn untelling(&self, relation: Relation, axioms: &[AxiomId]) -> Option<TextEdit> {
        let &[axiom] = axioms else { return None };
        let Statement::Inclusion { sub, sup } = self.document().axiom_item(axiom).statement()?
        else {
            return None;
        };
        let is = |expr: alc_syntax::Expr, name| {
            expr.unparenthesized()
                .as_name()
                .is_some_and(|it| it.text() == self.document().name(name))
        };
        let parts = match sup.unparenthesized().kind() {
            ExprKind::And(parts) => parts.collect(),
            _ => vec![sup],
        };
        let told = parts
            .into_iter()
            .find(|&part| is(part, relation.sup))
            .filter(|_| is(sub, relation.sub))?;
        Some(TextEdit::replace(told.unparenthesized().span(), "⊤"))
    }

    /// For a relation that does not follow.
    fn why_not(&self, logic: &Logic, relation: Relation, budget: &Budget) -> Vec<Section> {
        let counterexample =
            Section::new("A counterexample", self.counterexample(logic, relation, budget));
        vec![self.match_section(logic, relation, budget), counterexample]
    }

    fn why_objected(&self, answer: &Answer, title: &str) -> Vec<Section> {
        answer
            .cause
            .iter()
            .map(|cause| Section::citing(title, self.cited(self.grounds(cause))))
            .collect()
    }

    fn why_rejected(&self, logic: &Logic, all: &[Rejected], budget: &Budget) -> Vec<Section> {
        let mut steps = Vec::new();
        for rejected in
            all.iter().take(MOST_REJECTED).map(|it| self.rejected_report(logic, it, budget))
        {
            let relations =
                crate::words::listed(rejected.relations.iter().map(|relation| self.show(relation)));
            steps.push(Step::new(0, format!("{relations}: {}", rejected.why)));
            steps.extend(rejected.because.into_iter().map(|cited| Step::citing(1, cited)));
        }
        let left_out = all.len().saturating_sub(MOST_REJECTED);
        steps.extend((left_out > 0).then(|| Step::new(0, format!("and {left_out} more"))));
        vec![Section::new("Rejected actions", steps)]
    }
}

impl Section {
    /// More steps than this are a count.
    const MOST_STEPS: usize = 200;

    pub(crate) fn new(title: &str, mut steps: Vec<Step>) -> Section {
        if steps.len() > Section::MOST_STEPS {
            let middle = Section::MOST_STEPS / 2..steps.len() - Section::MOST_STEPS / 2;
            steps
                .splice(middle.clone(), [Step::new(0, format!("… {} more steps …", middle.len()))]);
        }
        Section { title: title.to_owned(), steps }
    }

    fn citing(title: &str, statements: Vec<Cited>) -> Section {
        Section::new(title, statements.into_iter().map(|cited| Step::citing(0, cited)).collect())
    }
}

impl Step {
    pub(crate) fn new(depth: usize, text: impl Into<String>) -> Step {
        Step { depth, text: text.into(), line: None }
    }

    fn citing(depth: usize, cited: Cited) -> Step {
        Step { depth, text: cited.text, line: Some(cited.line) }
    }
}
