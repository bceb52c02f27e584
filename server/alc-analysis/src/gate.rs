//! What an ontology's build would stop at, though it is no contradiction: concepts that turn out to
//! be one, and told parents that need no telling.

use alc_logic::{Axiom, AxiomId, Change, Concept, Name, NameSet, Relation, Terms};
use alc_reasoner::{Budget, Exhausted};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::logic::Logic;

/// One cycle can merge half an ontology. Past this many, only `alc explain` says why.
const MOST_EXPLAINED: usize = 20;

/// Two concepts that follow to be equivalent, and that no definitions state to be.
pub struct Merged {
    pub name: Name,
    /// The first by name of all that are equivalent to it.
    pub with: Name,
    /// Why each is the other; empty where that was not sought or not found in time.
    pub axioms: Vec<AxiomId>,
}

/// A told parent that follows without its statement.
pub struct Redundant {
    pub relation: Relation,
    pub axiom: AxiomId,
    /// Another told parent that lies below it, if that is the reason.
    pub through: Option<Name>,
}

#[derive(Default)]
pub struct Redundancies {
    pub found: Vec<Redundant>,
    pub is_cut_short: bool,
}

pub(crate) fn merged(logic: &Logic, budget: &Budget) -> Vec<Merged> {
    let (taxonomy, terms) = (logic.reasoner.taxonomy(), &logic.problem.ontology.terms);
    let (mut seen, mut merged) = (NameSet::default(), Vec::new());
    let mut names: Vec<_> = taxonomy
        .placed()
        .iter()
        .filter(|&name| taxonomy.equivalents(name).next().is_some())
        .collect();
    names.sort_by_key(|&name| terms.name(name));
    let mut firsts = rustc_hash::FxHashMap::default();
    for name in names {
        if !seen.insert(name) {
            continue;
        }
        let mut due = vec![name];
        while let Some(next) = due.pop() {
            let definitions =
                logic.reasoner.told().necessary(next).iter().filter(|it| it.is_equivalence);
            due.extend(
                definitions.filter_map(|it| terms.as_name(it.body)).filter(|&it| seen.insert(it)),
            );
        }
        let with = *firsts.entry(taxonomy.representative(name)).or_insert(name);
        merged.extend((with != name).then(|| Merged { name, with, axioms: Vec::new() }));
    }
    for Merged { name, with, axioms } in merged.iter_mut().take(MOST_EXPLAINED) {
        let ways = [Relation::new(*name, *with), Relation::new(*with, *name)];
        axioms.extend(ways.into_iter().filter_map(|it| logic.justify(it, budget)).flatten());
        axioms.sort_unstable();
        axioms.dedup();
    }
    merged
}

pub(crate) fn redundancies(logic: &Logic, budget: &Budget) -> Redundancies {
    let ontology = &logic.problem.ontology;
    let (terms, placed) = (&ontology.terms, logic.reasoner.taxonomy().placed());
    let mut told = Vec::new();
    for axiom in ontology.axiom_ids() {
        let Axiom::SubClass(left, right) = *ontology.axiom(axiom) else { continue };
        let Some(sub) = terms.as_name(left).filter(|&it| placed.contains(it)) else { continue };
        let sups = terms.conjuncts(right).filter_map(|part| terms.as_name(part));
        told.extend(
            sups.filter(|&it| placed.contains(it)).map(|sup| (Relation { sub, sup }, axiom)),
        );
    }
    let judge = |&(relation, axiom): &(Relation, AxiomId)| {
        budget.check()?;
        let through = told_detour(logic, relation, axiom);
        let follows = through.is_some()
            || may_be_inferred(logic, relation) && follows_without(logic, relation, axiom, budget)?;
        Ok(follows.then_some(Redundant { relation, axiom, through }))
    };
    let outcomes: Vec<Result<_, Exhausted>> = told.par_iter().map(judge).collect();
    let is_cut_short = outcomes.iter().any(Result::is_err);
    Redundancies { found: outcomes.into_iter().flatten().flatten().collect(), is_cut_short }
}

/// The first step of another way up from `sub` to `sup` over told parents.
fn told_detour(logic: &Logic, Relation { sub, sup }: Relation, axiom: AxiomId) -> Option<Name> {
    let (reasoner, terms) = (&logic.reasoner, &logic.problem.ontology.terms);
    let parents = |name| {
        let statements = reasoner.told().necessary(name).iter();
        let parts = statements.flat_map(|it| terms.conjuncts(it.body).map(|part| (it.axiom, part)));
        let names = parts.filter_map(|(by, part)| Some((by, terms.as_name(part)?)));
        names
            .filter(|&step| step != (axiom, sup) && reasoner.taxonomy().is_a(step.1, sup))
            .map(|it| it.1)
    };
    let mut seen = FxHashSet::from_iter([sub]);
    parents(sub).find(|&first| {
        let mut due = vec![first];
        while let Some(name) = due.pop().filter(|&name| name != sup || !seen.insert(sup)) {
            if seen.insert(name) {
                due.extend(parents(name));
            }
        }
        seen.contains(&sup)
    })
}

/// Most parents are direct and primitive, and need no trial.
fn may_be_inferred(logic: &Logic, Relation { sub, sup }: Relation) -> bool {
    let told = logic.reasoner.told();
    !logic.reasoner.taxonomy().parents(sub).contains(&sup)
        || !told.sufficient(sup).is_empty()
        || !told.roles_with_domain(sup).is_empty()
}

fn follows_without(
    logic: &Logic,
    relation: Relation,
    axiom: AxiomId,
    budget: &Budget,
) -> Result<bool, Exhausted> {
    let terms = &logic.problem.ontology.terms;
    let [sub, sup] = [relation.sub, relation.sup].map(|name| terms.named(name));
    let change = untelling(terms, logic.problem.ontology.axiom(axiom), axiom, sup);
    let mut prover =
        logic.reasoner.prover(terms, &change, &[sub, sup], budget).map_err(|_| Exhausted)?;
    prover.entails(sub, sup, budget)
}

/// Takes the conjunct `parent` out of an inclusion.
fn untelling(terms: &Terms, inclusion: &Axiom, id: AxiomId, parent: Concept) -> Change {
    let Axiom::SubClass(left, right) = *inclusion else { return Change::default() };
    let rest = terms.conjuncts(right).filter(|&part| part != parent);
    Change { add: rest.map(|part| Axiom::SubClass(left, part)).collect(), remove: vec![id] }
}
