//! Rule R3: the weakest repairs that consist of one relation.
//!
//! The reasoner narrows the pairs down. Right sides are then taken from general to specific and
//! left sides from specific to general, so a pair that is not yet covered and repairs is a weakest
//! one. All left sides are first tried at once, since most right sides help with none.

use std::rc::Rc;

use alc_logic::{Name, Relation};
use alc_reasoner::{Candidates, Exhausted, Session, Taxonomy};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::expert::Expert;

/// What the search has found so far. No relation here is a weakening of another.
#[derive(Debug, Default)]
pub(crate) struct Singles {
    /// They repair and are eligible, but may still do harm.
    pub(crate) repairs: Vec<Relation>,
    /// By right side, the left sides of those repairs.
    by_sup: FxHashMap<Name, Vec<Name>>,
}

impl Singles {
    pub(crate) fn search(
        &mut self,
        expert: &Expert,
        session: &mut Session<'_>,
        missing: Relation,
    ) -> Result<(), Exhausted> {
        let taxonomy = expert.reasoner().taxonomy();
        let mut candidates = session.candidates(missing)?;
        let mut settled_for = FxHashMap::<Name, Rc<FixedBitSet>>::default();
        let nothing = Rc::new(FixedBitSet::with_capacity(candidates.subs().len()));
        for (step, sup) in candidates.sups().to_vec().into_iter().enumerate() {
            if step.is_multiple_of(64) {
                session.budget().check()?;
            }
            let above = taxonomy.parents(sup).iter().copied().chain(taxonomy.equivalents(sup));
            let inherited = above.filter_map(|name| settled_for.get(&name).cloned());
            let mut settled = inherited.reduce(union).unwrap_or_else(|| Rc::clone(&nothing));
            let mut open = candidates.subs_for(sup);
            open.difference_with(&settled);
            if !open.is_clear() {
                drop_ineligible(expert, &candidates, missing, sup, &mut open);
            }
            if !open.is_clear() {
                candidates.drop_clashing(sup, &mut open);
            }
            let mut batches = vec![open.ones().collect::<Vec<_>>()];
            while let Some(mut batch) = batches.pop() {
                batch.retain(|&place| !settled[place]);
                let relations: Vec<_> = batch
                    .iter()
                    .map(|&place| Relation::new(candidates.subs()[place], sup))
                    .collect();
                if relations.is_empty() || !session.entails(&relations, missing)? {
                    continue;
                }
                let [relation] = relations[..] else {
                    let back = batch.split_off(batch.len() / 2);
                    batches.extend([back, batch]);
                    continue;
                };
                let stronger = taxonomy.ancestors(relation.sub).into_iter();
                Rc::make_mut(&mut settled)
                    .extend(stronger.filter_map(|name| candidates.place(name)));
                if session.is_satisfiable(&relations, missing.sub)? {
                    self.add(canonical(expert, relation, missing));
                }
            }
            settled_for.insert(sup, settled);
        }
        Ok(())
    }

    pub(crate) fn add(&mut self, relation: Relation) {
        self.repairs.push(relation);
        self.by_sup.entry(relation.sup).or_default().push(relation.sub);
    }

    /// Whether one of the repairs is a weakening of `relation`.
    pub(crate) fn cover(&self, taxonomy: &Taxonomy, relation: Relation) -> bool {
        let weaker_sups = taxonomy.ancestors(relation.sup);
        let mut subs = weaker_sups.iter().filter_map(|sup| self.by_sup.get(sup)).flatten();
        subs.any(|&sub| taxonomy.is_a(sub, relation.sub))
    }
}

/// Shares one of the sets where it can, as most concepts add nothing to their parent's.
fn union(mut one: Rc<FixedBitSet>, other: Rc<FixedBitSet>) -> Rc<FixedBitSet> {
    if !Rc::ptr_eq(&one, &other) && !other.is_subset(&one) {
        Rc::make_mut(&mut one).union_with(&other);
    }
    one
}

fn drop_ineligible(
    expert: &Expert,
    candidates: &Candidates<'_>,
    missing: Relation,
    sup: Name,
    open: &mut FixedBitSet,
) {
    let above = expert.reasoner().taxonomy().ancestors(sup).into_iter();
    let merging = above.filter(|&sub| !expert.is_asked_for(Relation { sub, sup }, Some(missing)));
    merging.filter_map(|sub| candidates.place(sub)).for_each(|place| open.remove(place));
    let keep = &expert.marks().keep;
    let kept: Vec<_> =
        open.ones().filter(|&place| keep.contains(candidates.subs()[place])).collect();
    kept.into_iter().for_each(|place| open.remove(place));
}

/// Of the relations between equivalent names, the one that the expert asked for, or else the one
/// with the names of the missing relation, or the first names.
pub(crate) fn canonical(expert: &Expert, relation: Relation, missing: Relation) -> Relation {
    let (taxonomy, terms) = (expert.reasoner().taxonomy(), &expert.reasoner().ontology().terms);
    let spellings = |name: Name| taxonomy.equivalents(name).chain([name]);
    let same = spellings(relation.sub)
        .flat_map(|sub| spellings(relation.sup).map(move |sup| Relation { sub, sup }));
    let preference = |&other: &Relation| {
        let shared = (other.sub != missing.sub, other.sup != missing.sup);
        (other != missing, !expert.correct().contains(&other), shared, other.spelled(terms))
    };
    same.filter(|&other| other == relation || expert.is_eligible(other, Some(missing)))
        .min_by_key(preference)
        .unwrap_or(relation)
}
