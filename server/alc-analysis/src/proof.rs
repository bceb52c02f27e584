//! A justification as steps: first what is told of the left side, then each definition that
//! recognises something, with what it concludes.

use alc_logic::{Axiom, AxiomId, Name, NameSet, Relation, Symbol};
use alc_reasoner::{Budget, Prover};

use crate::logic::Logic;

/// Looking for conclusions asks about each pair of a definition and a name.
const MOST_AXIOMS_WITH_CONCLUSIONS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Told(AxiomId),
    /// It follows from the axioms before it.
    Concluded(Relation),
}

/// `axioms` are in reading order.
pub fn steps(logic: &Logic, axioms: &[AxiomId], budget: &Budget) -> Vec<Step> {
    let (mut told, mut recognising) = (Vec::new(), Vec::new());
    for &axiom in axioms {
        let members = if axioms.len() <= MOST_AXIOMS_WITH_CONCLUSIONS {
            recognised(logic, axiom, axioms, budget)
        } else {
            Vec::new()
        };
        if members.is_empty() { told.push(axiom) } else { recognising.push((axiom, members)) }
    }
    let mut steps: Vec<_> = told.iter().copied().map(Step::Told).collect();
    while !recognising.is_empty() {
        let follows = |(axiom, members): &(AxiomId, Vec<Relation>)| {
            following(logic, &[&told[..], &[*axiom]].concat(), members.clone(), budget)
        };
        let next = recognising.iter().map(follows).enumerate().find(|(_, it)| !it.is_empty());
        let (index, conclusions) = next.unwrap_or_default();
        let (axiom, _) = recognising.remove(index);
        told.push(axiom);
        steps.push(Step::Told(axiom));
        steps.extend(conclusions.into_iter().map(Step::Concluded));
    }
    steps
}

/// For a definition of N, each `M ⊑ N` that follows from `axioms` only by way of it, with the widest such M.
fn recognised(
    logic: &Logic,
    definition: AxiomId,
    axioms: &[AxiomId],
    budget: &Budget,
) -> Vec<Relation> {
    let ontology = &logic.problem.ontology;
    let defined = match *ontology.axiom(definition) {
        Axiom::Equivalent(left, _) => ontology.terms.as_name(left),
        Axiom::SubClass(left, right) => {
            ontology.terms.as_name(right).filter(|_| ontology.terms.as_name(left).is_none())
        }
        _ => None,
    };
    let Some(sup) = defined else { return Vec::new() };
    let mut names = NameSet::default();
    for &axiom in axioms {
        ontology.axiom(axiom).for_each_symbol(&ontology.terms, &mut |symbol| {
            if let Symbol::Name(name) = symbol {
                names.insert(name);
            }
        });
    }
    let taxonomy = logic.reasoner.taxonomy();
    let may_be_below = |&name: &Name| {
        name != sup
            && ontology.concepts.contains(name)
            && (logic.is_goal(sup) || taxonomy.is_a(name, sup))
    };
    let members = following(
        logic,
        axioms,
        names.iter().filter(may_be_below).map(|sub| Relation { sub, sup }).collect(),
        budget,
    );
    let others: Vec<_> = axioms.iter().copied().filter(|&axiom| axiom != definition).collect();
    let anyway = following(logic, &others, members.clone(), budget);
    let is_widest = |it: &&Relation| {
        !members
            .iter()
            .any(|wider| taxonomy.is_a(it.sub, wider.sub) && !taxonomy.is_a(wider.sub, it.sub))
    };
    let mut widest: Vec<_> =
        members.iter().filter(|it| !anyway.contains(it)).filter(is_widest).copied().collect();
    widest.sort_by_key(|relation| relation.spelled(&ontology.terms));
    widest
}

/// Those of `relations` that are found to follow from `axioms` alone.
fn following(
    logic: &Logic,
    axioms: &[AxiomId],
    mut relations: Vec<Relation>,
    budget: &Budget,
) -> Vec<Relation> {
    let ontology = &logic.problem.ontology;
    let named = |name| ontology.terms.named(name);
    let about: Vec<_> =
        relations.iter().flat_map(|relation| [named(relation.sub), named(relation.sup)]).collect();
    let Ok(mut prover) = Prover::new(
        &ontology.terms,
        axioms.iter().map(|&axiom| ontology.axiom(axiom)),
        &about,
        budget,
    ) else {
        return Vec::new();
    };
    relations.retain(|relation| {
        prover.entails(named(relation.sub), named(relation.sup), budget) == Ok(true)
    });
    relations
}
