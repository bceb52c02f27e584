//! A small model in which something is an A and no B.

use alc_logic::{Change, Name, NameSet, Relation, Terms};
use alc_reasoner::{Budget, Model};

use crate::logic::Logic;

const MOST_RETRIES: usize = 3;

/// The reasoner decides open cases as it likes, and may invent individuals for them. So the other
/// case is tried for a few of the names that the first individual need not have.
pub fn small_model(logic: &Logic, relation: Relation, budget: &Budget) -> Option<Model> {
    let mut terms = logic.problem.ontology.terms.clone();
    let find = |terms: &Terms, sub| {
        let sup = terms.named(relation.sup);
        logic
            .reasoner
            .prover(terms, &Change::default(), &[sub, sup], budget)
            .ok()?
            .counterexample(sub, sup, budget)
            .ok()?
    };
    let mut sub = terms.named(relation.sub);
    let mut model = find(&terms, sub)?;
    let mut chosen = specific_names(logic, &model, 0);
    chosen.retain(|&name| !logic.reasoner.taxonomy().is_a(relation.sub, name));
    for name in chosen.into_iter().take(MOST_RETRIES) {
        let narrower = terms.and([sub, !terms.named(name)]);
        if let Some(smaller) =
            find(&terms, narrower).filter(|other| other.individuals.len() < model.individuals.len())
        {
            (sub, model) = (narrower, smaller);
        }
    }
    Some(model)
}

/// The most specific visible names of an individual, in order.
pub fn specific_names(logic: &Logic, model: &Model, individual: usize) -> Vec<Name> {
    let (taxonomy, visible) = (logic.reasoner.taxonomy(), &logic.problem.ontology.concepts);
    let names = || {
        model.individuals[individual].names.iter().copied().filter(|&name| visible.contains(name))
    };
    let implied: NameSet = names().flat_map(|name| taxonomy.parents(name)).copied().collect();
    let mut specific: Vec<Name> = names().filter(|&name| !implied.contains(name)).collect();
    specific.sort_by_key(|&name| logic.problem.ontology.terms.name(name));
    specific
}
