//! For questions whose fix is known: the measures of all that `alc` weighs for the one list.

use std::io::BufRead;
use std::time::Duration;

use alc_abduction::unwanted::Unwanted;
use alc_analysis::list::List;
use alc_analysis::{Aim, Analysis, Options, unwanted};
use alc_document::Document;
use alc_logic::{Axiom, Concept, Terms};
use alc_project::{Project, Question};
use alc_rank::{Odds, Proposal, Standing};
use alc_reasoner::Cancel;
use alc_syntax::Tag;
use anyhow::{Context, Result, anyhow};
use rustc_hash::FxHashSet;
use serde::Deserialize;
use serde_json::{Value, json};

/// More than are shown, so that other weights can choose other ones.
const SUGGESTIONS: usize = 12;

/// One version of an ontology.
#[derive(Deserialize)]
struct Job {
    text: String,
    cases: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    question: String,
    asked: String,
    /// The statements that the fix added and removed.
    added: Vec<String>,
    removed: Vec<String>,
    /// Only handed on.
    #[serde(flatten)]
    rest: Value,
}

/// Reads a job from each line of standard input, and prints a line for each of its cases.
pub(crate) fn print(timeout: Duration) -> Result<()> {
    let options =
        Options { aim: Aim::EarlyAnswers, timeout, suggestions: SUGGESTIONS, ..Options::default() };
    for line in std::io::stdin().lock().lines() {
        let Job { text, cases } = serde_json::from_str(&line?).context("a line is no job")?;
        let (project, mut earlier) = (Project::of_document("-", Document::parse(&text)), None);
        for case in cases {
            let tag = if case.asked == "unwanted" { Tag::Wrong } else { Tag::Missing };
            let project = project.asking(&[Question::parse(tag, &case.question)?])?;
            let analysis = Analysis::new(&project, earlier.as_ref(), &options, &Cancel::default());
            let analysis = earlier.insert(analysis.map_err(|it| anyhow!("cannot reason: {it:?}"))?);
            let entries = entries(&project, analysis, &case)?;
            let Case { question, asked, rest, .. } = case;
            println!(
                "{}",
                json!({"question": question, "asked": asked, "case": rest, "entries": entries})
            );
        }
    }
    Ok(())
}

fn entries(project: &Project, analysis: &Analysis, case: &Case) -> Result<Vec<Value>> {
    let (logic, cancel) = (&*analysis.logic, Cancel::default());
    let Some(relation) = project.marks().last().and_then(|mark| mark.relation) else {
        return Ok(Vec::new());
    };
    if case.asked == "unwanted" {
        let unwanted = Unwanted::Wrong(relation);
        let (proposals, terms) = &unwanted::rebuttal(analysis, unwanted, &cancel)?.proposals;
        let complaint = unwanted::complaint(unwanted);
        let standings = logic.standings(complaint, &Odds::default(), terms, proposals);
        return Ok(judged(project, case, (proposals, standings, terms)));
    }
    Ok(judged(project, case, List::new(analysis, relation, &cancel)?.weighed(logic)))
}

/// A change is right if the fix did all that it does. Against an unwanted relation, only what it
/// takes away counts.
fn judged(
    project: &Project,
    case: &Case,
    (proposals, standings, terms): (&[Proposal], Vec<Standing>, &Terms),
) -> Vec<Value> {
    let mut terms = terms.clone();
    let [added, removed] = [&case.added, &case.removed].map(|statements| -> Vec<_> {
        let read = |text: &String| project.read_statement(text, &mut terms).ok()?.ok();
        statements.iter().filter_map(read).collect()
    });
    let (true_new, true_gone) = effect(&terms, &added, &removed);
    let printer = project.printer_for(&terms);
    let entry = |(proposal, standing): (&Proposal, Standing)| {
        let Proposal { kind, change, has_grounds, .. } = proposal;
        let removed: Vec<_> =
            change.remove.iter().map(|&id| project.ontology().axiom(id).clone()).collect();
        let (new, gone) = effect(&terms, &change.add, &removed);
        let is_right = gone.is_subset(&true_gone)
            && if case.asked == "unwanted" {
                !gone.is_empty()
            } else {
                !new.is_empty() && new.is_subset(&true_new)
            };
        json!({
            "kind": kind,
            "adds": Vec::from_iter(change.add.iter().map(|axiom| printer.axiom(axiom))),
            "is_right": is_right,
            "takes_away": !gone.is_empty(),
            "is_itself": standing.is_itself,
            "has_grounds": has_grounds,
            "tier": standing.tier as u8,
            "bonus": standing.bonus,
            "measures": standing.measures,
        })
    };
    proposals.iter().zip(standings).map(entry).collect()
}

/// The parts that are newly said, and those that no longer are.
fn effect(
    terms: &Terms,
    added: &[Axiom],
    removed: &[Axiom],
) -> (FxHashSet<Axiom>, FxHashSet<Axiom>) {
    let inclusions = |sub, sup| {
        let parts = terms.conjuncts(sup).filter(|&it| it != Concept::TOP);
        parts.map(move |it| Axiom::SubClass(sub, it))
    };
    let parts = |axiom: &Axiom| match *axiom {
        Axiom::SubClass(sub, sup) => inclusions(sub, sup).collect(),
        Axiom::Equivalent(one, other) => {
            inclusions(one, other).chain(inclusions(other, one)).collect()
        }
        Axiom::Disjoint(ref members) => {
            let pairs = members.iter().flat_map(|&one| members.iter().map(move |&it| [one, it]));
            pairs.filter(|it| it[0] != it[1]).map(|it| Axiom::Disjoint(it.into())).collect()
        }
        ref whole => vec![whole.clone()],
    };
    let [after, before]: [FxHashSet<_>; 2] =
        [added, removed].map(|axioms| axioms.iter().flat_map(parts).collect());
    (&after - &before, &before - &after)
}
