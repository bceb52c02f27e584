//! Why a relation follows, or why not.

mod counterexample;

mod matching;

use alc_abduction::Rejected;
use alc_analysis::review::untold;
use alc_analysis::{Analysis, Answer, proof};
use alc_logic::{AxiomId, Relation};
use alc_reasoner::{Budget, Cancel};

use self::counterexample::counterexample;
use self::matching::match_section;
use crate::data::{Cancelled, Explanation, IsA, Outcome, Refusal, Section, Status, Step};
use crate::prose::{listed, sentence};
use crate::report::rejected_report;
use crate::view::View;
use crate::words::citing::{cite, grounds, unread};
use crate::words::reasons::summary;

/// How many rejected actions an explanation goes into.
const MOST_REJECTED: usize = 3;

pub fn explain(view: &View, asked: &IsA, cancel: &Cancel) -> Result<Explanation, Refusal> {
    let analysis = view.analysis()?;
    let explanation = |status, summary, sections| Explanation {
        relation: asked.clone(),
        status,
        summary,
        sections,
    };
    let relation = match view.names.question(asked) {
        Err(unknown) if unknown.cause == Outcome::Findings => {
            return Ok(explanation(Status::UnknownName, sentence(&unknown.message), Vec::new()));
        }
        relation => relation?,
    };
    let answer = analysis.answer(relation, cancel)?;
    let budget = answer.budget(&analysis.logic, cancel);
    let mut is_whole = true;
    let mut sections = match answer.status {
        Status::Entailed => why(view, analysis, relation, &budget, cancel),
        Status::Unsatisfiable => why_objected(
            view,
            &answer,
            &format!("Why {} is unsatisfiable", view.names.spelled(relation.sub)),
        ),
        Status::Conflict => why_objected(
            view,
            &answer,
            "What stands in the way (one of these may be the real mistake)",
        ),
        Status::Missing => {
            let why_not = why_not(view, analysis, relation, &budget);
            let search = analysis.rejections(relation, &budget, cancel)?;
            is_whole = search.complete;
            [why_not, why_rejected(view, analysis, &search.rejected, &budget)].concat()
        }
        Status::Unknown | Status::UnknownName => Vec::new(),
    };
    if answer.status != Status::Entailed {
        sections
            .push(Section::citing("Not read, and may bear on this", unread(view, &answer.unread)));
    }
    sections.retain(|section| !section.steps.is_empty());
    Cancelled::check(cancel)?;
    let unfinished = Vec::from_iter((!is_whole || budget.check().is_err()).then_some("reasons"));
    Ok(explanation(answer.status, summary(view, relation, &answer, &unfinished), sections))
}

fn why(
    view: &View,
    analysis: &Analysis,
    relation: Relation,
    budget: &Budget,
    cancel: &Cancel,
) -> Vec<Section> {
    let Some(axioms) = analysis.logic.justify(relation, budget) else {
        let cut = Step::new(0, view.out_of_time("before the reasons were found"));
        return vec![Section::new("Why", vec![cut])];
    };
    let mut sections =
        vec![Section::new("Why", proof_steps(view, analysis, relation, &axioms, budget))];
    let &[axiom] = &axioms[..] else { return sections };
    let Some(rest) = &untold(analysis, relation, axiom, cancel) else { return sections };
    match rest.logic.entails(&[], relation, budget) {
        Ok(true) => sections.extend(rest.logic.justify(relation, budget).map(|axioms| {
            let steps = proof_steps(view, rest, relation, &axioms, budget);
            Section::new("It also follows without being told there", steps)
        })),
        Ok(false) => {
            sections[0].title = "It rests on its own line alone".to_owned();
            let retitled = |it: Section| Section { title: it.title + ", without that line", ..it };
            sections.extend(why_not(view, rest, relation, budget).into_iter().map(retitled));
        }
        Err(_) => {}
    }
    sections
}

/// A conclusion follows from the statements above it.
fn proof_steps(
    view: &View,
    analysis: &Analysis,
    relation: Relation,
    axioms: &[AxiomId],
    budget: &Budget,
) -> Vec<Step> {
    let so = |relation| Step::new(1, format!("so {}", view.names.shown(relation)));
    let (mut steps, mut last) = (Vec::new(), None);
    for step in proof::steps(&analysis.logic, axioms, budget) {
        match step {
            proof::Step::Told(axiom) => {
                steps.extend(cite(view, axiom).map(|it| Step::citing(0, it)))
            }
            proof::Step::Concluded(concluded) => steps.push(so(*last.insert(concluded))),
        }
    }
    match steps.len() {
        0 => steps.push(Step::new(0, "it holds by logic alone")),
        1 => {}
        _ if last == Some(relation) => {}
        _ => steps.push(so(relation)),
    }
    steps
}

/// For a relation that does not follow.
fn why_not(view: &View, analysis: &Analysis, relation: Relation, budget: &Budget) -> Vec<Section> {
    let counterexample =
        Section::new("A counterexample", counterexample(view, analysis, relation, budget));
    vec![match_section(view, analysis, relation, budget), counterexample]
}

fn why_objected(view: &View, answer: &Answer, title: &str) -> Vec<Section> {
    answer.cause.iter().map(|cause| Section::citing(title, grounds(view, cause))).collect()
}

fn why_rejected(
    view: &View,
    analysis: &Analysis,
    all: &[Rejected],
    budget: &Budget,
) -> Vec<Section> {
    let mut steps = Vec::new();
    for rejected in
        all.iter().take(MOST_REJECTED).map(|it| rejected_report(view, analysis, it, budget))
    {
        let relations = listed(rejected.relations.iter().map(|relation| view.names.show(relation)));
        steps.push(Step::new(0, format!("{relations}: {}", rejected.why)));
        steps.extend(rejected.because.into_iter().map(|cited| Step::citing(1, cited)));
    }
    let left_out = all.len().saturating_sub(MOST_REJECTED);
    steps.extend((left_out > 0).then(|| Step::new(0, format!("and {left_out} more"))));
    vec![Section::new("Rejected actions", steps)]
}
