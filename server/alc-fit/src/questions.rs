//! From fixes to the questions that would have led to them.

use std::time::Duration;

use alc_logic::{Axiom, Change, Relation};
use alc_reasoner::Budget;
use anyhow::Result;
use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::job::{Asked, Case, Effect, Job, analysed, options, project};

/// A fix whose consequences take longer is a reorganisation.
const TIME_FOR_EACH: Duration = Duration::from_secs(2);

/// For each fix, one question of each kind that it answers, until `most` fixes have some.
pub(crate) fn draw(mut job: Job, most: usize) -> Result<Job> {
    let fixes = std::mem::take(&mut job.fixes);
    if fixes.is_empty() {
        return Ok(job);
    }
    let project = project(&job.text);
    let analysis = analysed(&project, None, &options())?;
    let (reasoner, ontology) = (&analysis.logic.reasoner, project.ontology());
    let ids: FxHashMap<_, _> = ontology.axiom_ids().map(|id| (ontology.axiom(id), id)).collect();
    let (mut terms, mut rng, mut served) = (ontology.terms.clone(), Rng::with_seed(0), 0);
    for fix in fixes {
        let [add, removed] = fix.axioms(&project, &mut terms);
        let effect = Effect::new(&mut terms, &add, &removed);
        let remove = removed.iter().filter_map(|it| ids.get(it).copied()).collect();
        let difference =
            reasoner.difference(&terms, &Change { add, remove }, &Budget::new(TIME_FOR_EACH));
        let Some(difference) = difference.ok().filter(|it| it.emptied.is_empty()) else { continue };
        let taxonomy = reasoner.taxonomy();
        let is_placed =
            |it: &Relation| [it.sub, it.sup].iter().all(|&it| taxonomy.placed().contains(it));
        let (direct, downstream): (Vec<_>, Vec<_>) =
            difference.gained.iter().partition(|it| effect.new.contains(&it.axiom(&terms)));
        let unwanted = difference.lost.iter().filter(|it| !effect.gone.contains(&it.axiom(&terms)));
        // These are few beside those that follow by transitivity, and need other skills.
        let is_path = |it: &Relation| {
            let holds = |link: &Relation| {
                taxonomy.is_a(it.sub, link.sub) && taxonomy.is_a(link.sup, it.sup)
            };
            direct.iter().any(holds)
        };
        let (paths, others): (Vec<_>, Vec<_>) = downstream.into_iter().partition(is_path);
        let is_parent =
            |it: &Axiom| matches!(*it, Axiom::SubClass(_, sup) if terms.as_name(sup).is_some());
        let is_move = !direct.is_empty() && effect.gone.iter().any(is_parent);
        let before = job.cases.len();
        for (asked, mut relations) in [
            (Asked::Direct, direct),
            (Asked::Downstream, paths),
            (Asked::Downstream, others),
            (Asked::Unwanted, unwanted.copied().collect()),
        ] {
            relations.retain(is_placed);
            relations.sort_unstable_by_key(|it| it.spelled(&terms));
            job.cases.extend(rng.choice(relations).map(|relation| Case {
                question: project.printer().relation(relation),
                asked,
                kind: if is_move { "moved is_a" } else { "other" }.into(),
                fix: fix.clone(),
            }));
        }
        served += usize::from(job.cases.len() > before);
        if served == most {
            break;
        }
    }
    Ok(job)
}
