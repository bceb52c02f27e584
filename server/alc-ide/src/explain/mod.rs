//! Why a relation follows, or why not.

mod counterexample;

mod matching;
mod others;

use alc_abduction::Rejected;
use alc_abduction::unwanted::Unwanted;
use alc_analysis::review::untold;
use alc_analysis::{Analysis, Answer, proof};
use alc_logic::{AxiomId, Name, Relation};
use alc_reasoner::{Budget, Cancel, Extent};

use self::counterexample::counterexample;
use self::matching::match_section;
pub use self::others::Ways;
use crate::data::{Cancelled, Explanation, IsA, Outcome, Refusal, Section, Status, Step};
use crate::prose::{listed, sentence};
use crate::report::rejected_report;
use crate::view::View;
use crate::words::citing::{cite, grounds, statements, unread};
use crate::words::reasons::summary;

/// How many rejected actions an explanation goes into.
const MOST_REJECTED: usize = 3;

pub fn explain(view: &View, asked: &IsA, cancel: &Cancel) -> Result<Explanation, Refusal> {
    explain_ways(view, asked, Ways::Shortest, cancel)
}

pub fn explain_ways(
    view: &View,
    asked: &IsA,
    ways: Ways,
    cancel: &Cancel,
) -> Result<Explanation, Refusal> {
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
        Status::Entailed => why(view, analysis, relation, ways, &budget, cancel),
        Status::Unsatisfiable => why_empty(view, analysis, &answer, relation.sub, ways, &budget),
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
    ways: Ways,
    budget: &Budget,
    cancel: &Cancel,
) -> Vec<Section> {
    let reasons = Unwanted::Wrong(relation).reasons(
        &analysis.logic.reasoner,
        Extent::All,
        &ways.share(budget),
    );
    let shortest = others::shortest(&reasons).or_else(|| analysis.logic.justify(relation, budget));
    let Some(axioms) = shortest else {
        let cut = Step::new(0, view.out_of_time("before the reasons were found"));
        return vec![Section::new("Why", vec![cut])];
    };
    let mut sections = by_statements(view, analysis, relation, &axioms, budget, cancel);
    // Of a told relation, they have the other way too.
    if ways == Ways::All || sections.len() == 1 || reasons.justifications.len() > 2 {
        sections.extend(others::sections(view, &reasons, ways));
    }
    sections
}

fn why_empty(
    view: &View,
    analysis: &Analysis,
    answer: &Answer,
    name: Name,
    ways: Ways,
    budget: &Budget,
) -> Vec<Section> {
    let title = &format!("Why {} is unsatisfiable", view.names.spelled(name));
    let reasons =
        Unwanted::Empty(name).reasons(&analysis.logic.reasoner, Extent::All, &ways.share(budget));
    let Some(axioms) = others::shortest(&reasons) else { return why_objected(view, answer, title) };
    let shortest = Section::citing(title, statements(view, &axioms));
    [vec![shortest], others::sections(view, &reasons, ways)].concat()
}

/// One justification as steps; and where it is a single statement, what holds without it.
fn by_statements(
    view: &View,
    analysis: &Analysis,
    relation: Relation,
    axioms: &[AxiomId],
    budget: &Budget,
    cancel: &Cancel,
) -> Vec<Section> {
    let mut sections =
        vec![Section::new("Why", proof_steps(view, analysis, relation, axioms, budget))];
    let &[axiom] = axioms else { return sections };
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
