//! Second looks at a relation that follows: without the repairs, or without the statement that tells it.

use std::sync::Arc;

use alc_abduction::Status;
use alc_logic::{Axiom, AxiomId, Ontology, Relation};
use alc_project::Project;
use alc_reasoner::Cancel;

use crate::analysis::Analysis;
use crate::memo::Cancelled;
use crate::problem::Problem;

/// Of a relation that follows only by the repairs with these `records`, the actions that it had
/// before them and that would still add something acceptable.
pub fn other_actions(
    analysis: &Analysis,
    missing: Relation,
    records: Vec<String>,
    revoked: impl FnOnce() -> Option<Project>,
    cancel: &Cancel,
) -> Result<Option<Vec<Vec<Relation>>>, Cancelled> {
    let logic = &analysis.logic;
    let analyse = || analysis.varied(Problem::new(&revoked()?, &logic.options), cancel);
    let before = analysis.unrepaired.get_or_compute(records, cancel, analyse)?;
    // The statements that the records stand for may be all that is left of a concept.
    let has_both = |before: &&Analysis| {
        let concepts = &before.logic.problem.ontology.concepts;
        [missing.sub, missing.sup].into_iter().all(|it| concepts.contains(it) || logic.is_goal(it))
    };
    let Some(before) = Option::as_ref(&before).filter(has_both) else { return Ok(None) };
    let (answer, budget) = (before.answer(missing, cancel)?, logic.budget(cancel));
    // An other fix may have replaced the only mention of a concept, which has no id here then.
    let is_here = |name| logic.problem.ontology.concepts.contains(name);
    let is_left = |action: &&[Relation]| {
        if !action.iter().all(|relation| is_here(relation.sub) && is_here(relation.sup)) {
            return false;
        }
        let adds = |it: &Relation| !logic.reasoner.taxonomy().is_a(it.sub, it.sup);
        let open: Vec<_> = action.iter().copied().filter(adds).collect();
        !open.is_empty() && logic.objection(&open, &budget) == Ok(None)
    };
    let was_open = !matches!(answer.repairs.status, Status::Entailed | Status::Unknown);
    let actions = answer.ranked().take(logic.options.most_actions());
    Ok(was_open.then(|| actions.filter(is_left).map(<[_]>::to_vec).collect()))
}

/// Where `axiom` is `A ⊑ … ⊓ B ⊓ …`, the analysis without that B. Each axiom keeps its id.
pub fn untold(
    analysis: &Analysis,
    relation: Relation,
    axiom: AxiomId,
    cancel: &Cancel,
) -> Option<Analysis> {
    let problem = &analysis.logic.problem;
    let terms = &problem.ontology.terms;
    let &Axiom::SubClass(left, right) = problem.ontology.axiom(axiom) else { return None };
    let (told, rest): (Vec<_>, Vec<_>) =
        terms.conjuncts(right).partition(|&part| part == terms.named(relation.sup));
    if left != terms.named(relation.sub) || told.is_empty() {
        return None;
    }
    let mut ontology = Ontology::clone(&problem.ontology);
    ontology.axioms[axiom.index()] = Axiom::SubClass(left, ontology.terms.and(rest));
    let mut problem = problem.clone();
    problem.ontology = Arc::new(ontology);
    analysis.varied(problem, cancel)
}
