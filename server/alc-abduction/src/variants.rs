//! The paper's Source and Target sets: what may stand in for either side of a relation.
//!
//! Any `s ⊑ t` from Source × Target repairs whatever the relation does, but need not be acceptable.

use alc_logic::{Name, NameSet, Relation};
use alc_reasoner::Reasoner;

/// `relation.sub`, and then by name its superconcepts that are not superconcepts of `relation.sup`.
pub fn source(reasoner: &Reasoner, Relation { sub, sup }: Relation) -> Vec<Name> {
    let taxonomy = reasoner.taxonomy();
    beside(reasoner, taxonomy.ancestors(sub), taxonomy.ancestors(sup))
}

/// `relation.sup`, and then by name its subconcepts that are not subconcepts of `relation.sub`.
pub fn target(reasoner: &Reasoner, Relation { sub, sup }: Relation) -> Vec<Name> {
    let taxonomy = reasoner.taxonomy();
    beside(reasoner, taxonomy.descendants(sup), taxonomy.descendants(sub))
}

fn beside(reasoner: &Reasoner, mut names: Vec<Name>, excluded: Vec<Name>) -> Vec<Name> {
    let (own, excluded) = (names[0], excluded.into_iter().collect::<NameSet>());
    names.retain(|&name| name == own || !excluded.contains(name));
    names[1..].sort_unstable_by_key(|&name| reasoner.ontology().terms.name(name));
    names
}
