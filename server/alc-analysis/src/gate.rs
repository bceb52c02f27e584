//! What an ontology's build would stop at, though it is no contradiction: concepts that turn out to
//! be one, and told parents that need no telling.

use alc_logic::{
    Axiom, AxiomId, Concept, ModuleIndex, Name, NameSet, Ontology, Relation, Symbol, Terms,
};
use alc_reasoner::{Budget, Exhausted, Prover};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::logic::Logic;

/// One cycle can merge half an ontology. Past this many, only `alc explain` says why.
const MOST_EXPLAINED: usize = 20;
/// So many neighbours in a file share much of their modules.
const TRIALS_AT_ONCE: usize = 32;

/// Two concepts that follow to be equivalent, and that no definitions state to be.
pub struct Merged {
    pub name: Name,
    /// The first by name of all that are equivalent to it.
    pub with: Name,
    /// Why each is the other; empty where that was not sought, not found in time, or would
    /// repeat why a concept is unsatisfiable.
    pub axioms: Vec<AxiomId>,
}

/// A told parent that follows without its statement.
pub struct Redundant {
    pub relation: Relation,
    pub axiom: AxiomId,
    /// Another told parent that lies below it or is the same, with its statement, if that is the reason.
    pub through: Option<(AxiomId, Name)>,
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
    // An import's lines are not the curator's to tidy.
    for axiom in ontology.axiom_ids().filter(|&it| logic.problem.is_own(it)) {
        let Axiom::SubClass(left, right) = *ontology.axiom(axiom) else { continue };
        let Some(sub) = terms.as_name(left).filter(|&it| placed.contains(it)) else { continue };
        let sups = terms.conjuncts(right).filter_map(|part| terms.as_name(part));
        told.extend(
            sups.filter(|&it| placed.contains(it)).map(|sup| (Relation { sub, sup }, axiom)),
        );
    }
    let (mut found, mut trials) = (Vec::new(), Vec::new());
    let mut is_cut_short = false;
    for (relation, axiom) in told {
        if budget.check().is_err() {
            is_cut_short = true;
            break;
        }
        let line = Redundant { relation, axiom, through: told_detour(logic, relation, axiom) };
        if line.through.is_some() {
            found.push(line);
        } else if may_be_inferred(logic, relation) {
            trials.push(line);
        }
    }
    let empty = || Ontology { terms: terms.clone(), ..Ontology::default() };
    let outcomes: Vec<_> = (trials.par_chunks(TRIALS_AT_ONCE))
        .map_init(empty, |shared, trials| follow_without(logic, trials, shared, budget))
        .flatten_iter()
        .collect();
    is_cut_short |= outcomes.iter().any(Result::is_err);
    found.extend(trials.into_iter().zip(outcomes).filter(|it| it.1 == Ok(true)).map(|it| it.0));
    found.sort_by_key(|it| it.axiom);
    Redundancies { found, is_cut_short }
}

/// The first step of another way up from `sub` to `sup` over told parents.
fn told_detour(
    logic: &Logic,
    Relation { sub, sup }: Relation,
    axiom: AxiomId,
) -> Option<(AxiomId, Name)> {
    let (reasoner, terms) = (&logic.reasoner, &logic.problem.ontology.terms);
    let parents = |name| {
        let statements = reasoner.told().necessary(name).iter();
        let parts = statements.flat_map(|it| terms.conjuncts(it.body).map(|part| (it.axiom, part)));
        let names = parts.filter_map(|(by, part)| Some((by, terms.as_name(part)?)));
        names.filter(|&step| step != (axiom, sup) && reasoner.taxonomy().is_a(step.1, sup))
    };
    let mut seen = FxHashSet::from_iter([sub]);
    parents(sub).find(|&(_, first)| {
        let mut due = vec![first];
        while let Some(name) = due.pop().filter(|&name| name != sup || !seen.insert(sup)) {
            if seen.insert(name) {
                due.extend(parents(name).map(|it| it.1));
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

/// Whether each follows without its own line. Finding a module costs more than reasoning in it, so
/// each is sought within one that they share.
fn follow_without(
    logic: &Logic,
    lines: &[Redundant],
    shared: &mut Ontology,
    budget: &Budget,
) -> Vec<Result<bool, Exhausted>> {
    if budget.check().is_err() {
        return vec![Err(Exhausted); lines.len()];
    }
    let (whole, seed) = (&logic.problem.ontology, |it: &Redundant| Symbol::Name(it.relation.sub));
    let ids = logic.reasoner.module(lines.iter().map(seed));
    shared.axioms = ids.iter().map(|&id| whole.axiom(id).clone()).collect();
    let (modules, terms) = (ModuleIndex::new(shared), &whole.terms);
    let follows = |line: &Redundant| {
        budget.check()?;
        let [sub, sup] = [line.relation.sub, line.relation.sup].map(|name| terms.named(name));
        let rest = without_parent(terms, whole.axiom(line.axiom), sup);
        let module = modules.module(shared, [seed(line)]).into_iter().map(|id| ids[id.index()]);
        let axioms = Vec::from_iter(
            module.filter(|&id| id != line.axiom).map(|id| whole.axiom(id)).chain(&rest),
        );
        let mut prover = Prover::new(terms, axioms.iter().copied(), &[sub, sup], budget)
            .map_err(|_| Exhausted)?;
        prover.entails(sub, sup, budget)
    };
    lines.iter().map(follows).collect()
}

/// What an inclusion says besides the conjunct `parent`.
fn without_parent(terms: &Terms, inclusion: &Axiom, parent: Concept) -> Vec<Axiom> {
    let Axiom::SubClass(left, right) = *inclusion else { return Vec::new() };
    let rest = terms.conjuncts(right).filter(|&part| part != parent);
    rest.map(|part| Axiom::SubClass(left, part)).collect()
}
