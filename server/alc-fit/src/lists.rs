//! For questions whose fix is known: all that `alc` weighs for the one list, measured and judged.

use alc_abduction::unwanted::Unwanted;
use alc_analysis::list::Ranked;
use alc_analysis::{Analysis, Options, unwanted};
use alc_project::{Project, Question};
use alc_reasoner::Cancel;
use alc_syntax::Tag;
use anyhow::Result;
use serde_json::{Value, json};

use crate::job::{Asked, Case, Effect, Job, analysed, options, project};

/// A line for each case.
pub(crate) fn print(job: &Job, suggestions: usize) -> Result<()> {
    if job.cases.is_empty() {
        return Ok(());
    }
    let options = Options { suggestions, ..options() };
    let (project, mut earlier) = (project(&job.text), None);
    for case in &job.cases {
        let tag = if case.asked == Asked::Unwanted { Tag::Wrong } else { Tag::Missing };
        let project = project.asking(&[Question::parse(tag, &case.question)?])?;
        let analysis = analysed(&project, earlier.as_ref(), &options)?;
        println!("{}", json!({"case": case, "entries": entries(&project, &analysis, case)?}));
        earlier = Some(analysis);
    }
    Ok(())
}

fn entries(project: &Project, analysis: &Analysis, case: &Case) -> Result<Vec<Value>> {
    let cancel = Cancel::default();
    let Some(relation) = project.marks().last().and_then(|mark| mark.relation) else {
        return Ok(Vec::new());
    };
    Ok(if case.asked == Asked::Unwanted {
        let found = unwanted::rebuttal(analysis, Unwanted::Wrong(relation), &cancel)?;
        judged(project, case, &found.ranked)
    } else {
        judged(project, case, &analysis.list(relation, &cancel)?.ranked)
    })
}

fn judged(project: &Project, case: &Case, ranked: &Ranked) -> Vec<Value> {
    let mut terms = ranked.terms.as_ref().unwrap_or(project.terms()).clone();
    let [added, removed] = case.fix.axioms(project, &mut terms);
    let fix = Effect::new(&mut terms, &added, &removed);
    let entry = |at: usize| {
        let (proposal, standing) = (&ranked.proposals[at], &ranked.ranking.standings[at]);
        let removed = proposal.change.remove.iter().map(|&id| project.ontology().axiom(id).clone());
        let removed: Vec<_> = removed.collect();
        let effect = Effect::new(&mut terms, &proposal.change.add, &removed);
        let printer = project.printer_for(&terms);
        json!({
            "place": ranked.ranking.order.iter().position(|&it| it == at),
            "kind": proposal.kind,
            "adds": Vec::from_iter(proposal.change.add.iter().map(|it| printer.axiom(it))),
            "removes": Vec::from_iter(removed.iter().map(|it| printer.axiom(it))),
            "is_right": effect.is_part_of(&fix, case.asked),
            "takes_away": !effect.gone.is_empty(),
            "tier": standing.tier as u8,
            "measures": standing.measures.values()[..],
        })
    };
    (0..ranked.proposals.len()).map(entry).collect()
}
