//! The restrictions that come and go with a concept's superconcepts.

use alc_logic::{Axiom, Change, Concept, Name, Relation, Terms};
use alc_reasoner::{Budget, Exhausted, Reasoner};

/// How many restrictions are put to the reasoner, the nearest first.
const MOST_TRIED: usize = 24;

/// Each is about a concept whose statements change, and is told of one of its superconcepts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Inherited {
    pub gained: Vec<(Name, Concept)>,
    pub lost: Vec<(Name, Concept)>,
}

impl Inherited {
    /// `gained` and `lost` are the principal is-a relations that `change` brings and takes away.
    pub fn new(
        reasoner: &Reasoner,
        (change, terms): (&Change, &Terms),
        [gained, lost]: [&[Relation]; 2],
        budget: &Budget,
    ) -> Result<Self, Exhausted> {
        let nothing = &Change::default();
        let holding = |change, all: Vec<(Name, Concept)>, is_wanted: bool| {
            if all.is_empty() {
                return Ok(all);
            }
            let about: Vec<_> = all.iter().flat_map(|&(sub, it)| [terms.named(sub), it]).collect();
            let mut prover = reasoner
                .prover_if_consistent(terms, change, &about, budget)
                .map_err(|_| Exhausted)?;
            let mut kept = Vec::new();
            for (sub, it) in all {
                let holds = prover.entails(terms.named(sub), it, budget)?;
                kept.extend((holds == is_wanted).then_some((sub, it)));
            }
            Ok(kept)
        };
        let mut gained = holding(nothing, told_above(reasoner, change, gained), false)?;
        if !change.remove.is_empty() {
            gained = holding(change, gained, true)?;
        }
        Ok(Self { gained, lost: holding(change, told_above(reasoner, change, lost), false)? })
    }
}

fn told_above(reasoner: &Reasoner, change: &Change, links: &[Relation]) -> Vec<(Name, Concept)> {
    let (ontology, taxonomy, told) = (reasoner.ontology(), reasoner.taxonomy(), reasoner.told());
    let terms = &ontology.terms;
    let is_changed = |name| {
        let mut axioms = change.remove.iter().map(|&id| ontology.axiom(id)).chain(&change.add);
        axioms.any(|axiom| matches!(*axiom, Axiom::SubClass(left, _) | Axiom::Equivalent(left, _) if left == terms.named(name)))
    };
    let mut found = Vec::new();
    for &Relation { sub, sup } in links.iter().filter(|link| is_changed(link.sub)) {
        // What a gained relation leads to is old if the concept was under it before.
        let is_gain = !taxonomy.is_a(sub, sup);
        let mut above = taxonomy.ancestors(sup);
        above.retain(|&it| !(is_gain && taxonomy.is_a(sub, it)));
        above.sort_by_key(|&it| (std::cmp::Reverse(taxonomy.ancestor_count(it)), terms.name(it)));
        for &it in above.into_iter().flat_map(|name| told.conditions(name)) {
            let is_new = terms.as_name(it).is_none()
                && !told.conditions(sub).contains(&it)
                && !found.contains(&(sub, it))
                && reasoner.can_ask_about(terms, it);
            found.extend((is_new && found.len() < MOST_TRIED).then_some((sub, it)));
        }
    }
    found
}
