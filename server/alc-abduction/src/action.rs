//! Sets of is-a relations, and when one makes another needless.

use alc_logic::{Relation, Terms};
use alc_reasoner::{Budget, Exhausted, Taxonomy};
use fixedbitset::FixedBitSet;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RepairingAction {
    /// In the order of their names.
    pub relations: Vec<Relation>,
}

impl RepairingAction {
    pub fn new(relations: impl IntoIterator<Item = Relation>, terms: &Terms) -> Self {
        let mut relations: Vec<_> = relations.into_iter().collect();
        relations.sort_unstable_by_key(|relation| relation.spelled(terms));
        relations.dedup();
        Self { relations }
    }

    pub fn is_weakening_of(&self, strong: &[Relation], taxonomy: &Taxonomy) -> bool {
        let follows = |&weak: &Relation| strong.iter().any(|&it| is_weakening(taxonomy, weak, it));
        self.relations.iter().all(follows)
    }
}

/// Smallest first; then the missing relation itself; then by name.
pub(crate) fn sort(actions: &mut Vec<RepairingAction>, missing: Relation, terms: &Terms) {
    actions.sort_by_cached_key(|RepairingAction { relations }| {
        let names: Vec<_> = relations.iter().map(|relation| relation.spelled(terms)).collect();
        (relations.len(), relations[..] != [missing], names)
    });
    actions.dedup();
}

/// Whether `weak` follows from `strong` by the hierarchy alone.
pub(crate) fn is_weakening(taxonomy: &Taxonomy, weak: Relation, strong: Relation) -> bool {
    taxonomy.is_a(weak.sub, strong.sub) && taxonomy.is_a(strong.sup, weak.sup)
}

/// Rule R4: drops each action that another covers. Of two that cover each other, the first stays.
pub(crate) fn drop_covered(
    actions: Vec<RepairingAction>,
    taxonomy: &Taxonomy,
    budget: &Budget,
) -> Result<Vec<RepairingAction>, Exhausted> {
    let mut relations: Vec<_> =
        actions.iter().flat_map(|action| action.relations.clone()).collect();
    relations.sort_unstable();
    relations.dedup();
    let mut weakenings = Vec::new();
    for &strong in &relations {
        budget.check()?;
        let weaker = (0..relations.len()).filter(|&n| is_weakening(taxonomy, relations[n], strong));
        weakenings.push(weaker.collect::<FixedBitSet>());
    }
    let place = |relation: &Relation| relations.partition_point(|other| other < relation);
    let places: Vec<Vec<_>> =
        actions.iter().map(|action| action.relations.iter().map(place).collect()).collect();
    let covers = |weak: &[usize], strong: &[usize]| {
        weak.len() <= strong.len()
            && weak.iter().all(|&w| strong.iter().any(|&s| weakenings[s].contains(w)))
    };
    let mut kept = Vec::new();
    for (position, (action, own)) in actions.into_iter().zip(&places).enumerate() {
        budget.check()?;
        let wins = |(n, other): (usize, &Vec<usize>)| {
            covers(other, own) && (n < position || !covers(own, other))
        };
        if !places.iter().enumerate().any(wins) {
            kept.push(action);
        }
    }
    Ok(kept)
}
