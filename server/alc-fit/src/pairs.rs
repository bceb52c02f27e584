//! The tables that the two models of pairs are fitted on. A row is 32-bit floats: its group, whether
//! it is right, and its measures.

use std::io::Write;
use std::time::Duration;

use alc_abduction::Scope;
use alc_analysis::detection;
use alc_logic::{Relation, Symbol};
use alc_project::{Project, Question};
use alc_rank::{Audit, Candidate};
use alc_reasoner::{Budget, Cancel};
use alc_syntax::Tag;
use anyhow::{Context, Result};
use rustc_hash::FxHashMap;

use crate::job::{Asked, Effect, Job, analysed, options, project};

/// Only repairs of one relation are fitted on, and the search finds those first.
const TIME_FOR_SINGLES: Duration = Duration::from_millis(400);
const DETECTIONS: usize = 50;

/// The repairs that are weighed for each missing relation. Its group is `first` and its position.
pub(crate) fn repairs(job: &Job, first: usize, out: &mut impl Write) -> Result<()> {
    if job.cases.is_empty() {
        return Ok(());
    }
    let project = project(&job.text);
    let analysis = analysed(&project, None, &options())?;
    let (logic, mut terms) = (&analysis.logic, project.terms().clone());
    for (group, case) in (first..).zip(&job.cases).filter(|it| it.1.asked != Asked::Unwanted) {
        let asked = project.asking(&[Question::parse(Tag::Missing, &case.question)?])?;
        let Some(missing) = asked.marks().last().and_then(|it| it.relation) else { continue };
        let [added, removed] = case.fix.axioms(&project, &mut terms);
        let effect = Effect::new(&mut terms, &added, &removed);
        let found = logic.expert.repair(missing, Scope::FirstLook, &Budget::new(TIME_FOR_SINGLES));
        let singles = found.actions.iter().filter(|it| it.relations.len() == 1);
        let weakest: Vec<_> = singles.map(|it| it.relations[0]).collect();
        for it in logic.index().candidates(&logic.expert, missing, &weakest) {
            let is_right = effect.new.contains(&it.relation.axiom(&terms));
            write_row(
                out,
                group,
                is_right,
                it.features.values().into_iter().chain(it.fit.values()),
            )?;
        }
    }
    Ok(())
}

/// The parents that detection weighs for the own terms, and whether they follow later.
pub(crate) fn leads(job: &Job, group: usize, out: &mut impl Write) -> Result<()> {
    let Some(later) = &job.later else { return Ok(()) };
    let project = project(&job.text);
    let (analysis, follows) = (analysed(&project, None, &options())?, hindsight(&project, later)?);
    let index = analysis.logic.index();
    for name in analysis.logic.reasoner.taxonomy().placed().iter().filter(|&it| index.is_own(it)) {
        for (Candidate { relation, features, .. }, _) in index.leads(name) {
            write_row(out, group, follows(relation), features.values())?;
        }
    }
    Ok(())
}

/// How many of the first detections follow later.
pub(crate) fn confirmed(job: &Job) -> Result<usize> {
    let project = project(&job.text);
    let follows = hindsight(&project, job.later.as_ref().context("the job has no later version")?)?;
    let logic = &analysed(&project, None, &options())?.logic;
    let found = detection::likeliest(logic, Audit::of(DETECTIONS), &Cancel::default()).found;
    Ok(found.iter().filter(|it| follows(it.relation)).count())
}

/// Whether a relation of `old` follows in the `later` text.
fn hindsight<'a>(old: &'a Project, later: &str) -> Result<impl Fn(Relation) -> bool + use<'a>> {
    // Labels change, and so do the hosts in IRIs.
    let key = |project: &Project, name| {
        let iri = project.glossary().iri(Symbol::Name(name));
        iri.and_then(|it| it.rsplit('/').next()).unwrap_or(project.terms().name(name)).to_owned()
    };
    let later = project(later);
    let analysis = analysed(&later, None, &options())?;
    let placed = analysis.logic.reasoner.taxonomy().placed().iter();
    let names: FxHashMap<_, _> = placed.map(|name| (key(&later, name), name)).collect();
    Ok(move |Relation { sub, sup }| {
        let [sub, sup] = [sub, sup].map(|name| names.get(&key(old, name)));
        sub.zip(sup).is_some_and(|(&sub, &sup)| analysis.logic.reasoner.taxonomy().is_a(sub, sup))
    })
}

fn write_row(
    out: &mut impl Write,
    group: usize,
    is_right: bool,
    measures: impl IntoIterator<Item = f32>,
) -> Result<()> {
    let mut row = [group as f32, is_right.into()].into_iter().chain(measures);
    Ok(row.try_for_each(|value| out.write_all(&value.to_le_bytes()))?)
}
