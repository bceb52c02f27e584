//! What a change brings and takes away, cut down to what a person can read.

use alc_logic::{Name, Relation};
use alc_reasoner::{Difference, Reasoner};
use rustc_hash::FxHashSet;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Preview {
    pub difference: Difference,
    /// The gained relations from which the others follow by the old hierarchy, most general first.
    pub principal_gains: Vec<Relation>,
    /// Likewise for the lost ones.
    pub principal_losses: Vec<Relation>,
    /// The pairs of concepts that become equivalent, by name.
    pub merged: Vec<(Name, Name)>,
}

impl Preview {
    /// `reasoner` is the one from before the change.
    pub fn new(reasoner: &Reasoner, difference: Difference) -> Self {
        let (taxonomy, terms) = (reasoner.taxonomy(), &reasoner.ontology().terms);
        let [gained, lost] = [&difference.gained, &difference.lost]
            .map(|all| all.iter().copied().collect::<FxHashSet<_>>());
        let holds = |relation: Relation| {
            gained.contains(&relation)
                || !taxonomy.is_unsatisfiable(relation.sub)
                    && taxonomy.is_a(relation.sub, relation.sup)
                    && !lost.contains(&relation)
        };
        let merging =
            difference.gained.iter().filter(|gain| holds(Relation::new(gain.sup, gain.sub)));
        let by_name = |&Relation { sub, sup }: &Relation| {
            if terms.name(sub) < terms.name(sup) { (sub, sup) } else { (sup, sub) }
        };
        let mut merged: Vec<_> = merging.map(by_name).collect();
        merged.sort_unstable_by_key(|&(one, other)| (terms.name(one), terms.name(other)));
        merged.dedup();
        Self {
            principal_gains: principal(reasoner, &gained),
            principal_losses: principal(reasoner, &lost),
            merged,
            difference,
        }
    }
}

fn principal(reasoner: &Reasoner, all: &FxHashSet<Relation>) -> Vec<Relation> {
    let (taxonomy, terms) = (reasoner.taxonomy(), &reasoner.ontology().terms);
    let is_inherited = |&Relation { sub, sup }: &Relation| {
        taxonomy.parents(sub).iter().any(|&parent| all.contains(&Relation::new(parent, sup)))
    };
    let mut kept: Vec<_> = all.iter().copied().filter(|relation| !is_inherited(relation)).collect();
    // What lies below the right side of one that is not inherited is not inherited either.
    let weaker = |&Relation { sub, sup }: &Relation| {
        taxonomy.parents(sup).iter().map(move |&parent| Relation::new(sub, parent))
    };
    let weakenings: FxHashSet<_> = kept.iter().flat_map(weaker).collect();
    kept.retain(|relation| !weakenings.contains(relation));
    kept.sort_unstable_by_key(|relation| {
        (taxonomy.ancestor_count(relation.sub), relation.spelled(terms))
    });
    kept
}
