//! Pigeonholes among the individuals, which a search would take factorial time to refute.
//!
//! ```text
//! P ⊑ {a₁, …, aₙ}, and n + 1 individuals are P, of which no two can be the same  ⟹  no model
//! ```

use std::collections::hash_map::Entry;

use alc_logic::{Budget, Exhausted, Grouped};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::NodeId;
use crate::reasons::Reason;
use crate::rules::{Demand, Lit, Rules};
use crate::search::{Mark, Outcome, Search};

/// A search gets through fewer places quickly, and more would take too many comparisons.
const PLACES: std::ops::Range<usize> = 3..64;
/// How many individuals may turn out not to differ from those before them.
const MOST_MISSES: usize = 32;

/// By left side and number of places, whether there are too many.
#[derive(Default)]
pub(crate) struct Crowding(FxHashMap<(Lit, usize), bool>);

impl Crowding {
    /// True only if the individuals have no model with `assuming`. `search` is at `base`, the end of
    /// their model without it, whose `holders` these are. It is left there.
    pub(crate) fn refutes(
        &mut self,
        assuming: &[(Lit, Lit)],
        search: &mut Search,
        (base, holders): (&Mark, &Grouped<NodeId>),
        budget: &Budget,
    ) -> Result<bool, Exhausted> {
        for &(sub, sup) in
            assuming.iter().filter(|it| holders.get(it.0.index()).len() > PLACES.start)
        {
            let Some(places) = fewest_places(&search.rules, sup) else { continue };
            let is_crowded = match self.0.entry((sub, places)) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(unknown) => {
                    let members = surely_holding(search, sub, holders);
                    *unknown.insert(outnumber(&members, places, search, base, budget)?)
                }
            };
            if is_crowded {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The length of the shortest list of individuals that `lit` is told to be among.
fn fewest_places(rules: &Rules, lit: Lit) -> Option<usize> {
    let (mut todo, mut told) = (vec![lit], FxHashSet::default());
    while let Some(lit) = todo.pop() {
        if told.insert(lit) {
            todo.extend(rules.implies.get(lit.index()));
        }
    }
    let lists = told.into_iter().map(|lit| rules.disjuncts.get(lit.index()));
    let is_nominal = |&lit: &Lit| rules.demand(lit) == Demand::Nominal;
    let lists = lists.filter(|it| PLACES.contains(&it.len()) && it.iter().all(is_nominal));
    lists.map(<[_]>::len).min()
}

/// The nominals of those that hold `lit` without a choice.
fn surely_holding(search: &Search, lit: Lit, holders: &Grouped<NodeId>) -> Vec<Lit> {
    let nodes = holders.get(lit.index()).iter().map(|&node| &search.graph[node]);
    let is_own = |&(own, why): &(Lit, Reason)| {
        why == Reason::NONE && search.rules.demand(own) == Demand::Nominal
    };
    let sure = nodes.filter(|node| node.reason(lit) == Some(Reason::NONE));
    sure.filter_map(|node| Some(node.label.iter().find(is_own)?.0)).collect()
}

fn outnumber(
    members: &[Lit],
    places: usize,
    search: &mut Search,
    base: &Mark,
    budget: &Budget,
) -> Result<bool, Exhausted> {
    let mut differ = |pair: [Lit; 2]| {
        search.ask(&[], &pair, Some(&Grouped::default()));
        let outcome = search.run(base, None, budget);
        search.roll_back(base);
        outcome.map(|it| it == Outcome::NoModel)
    };
    let (mut apart, mut misses) = (Vec::new(), 0);
    for &next in members.iter().take_while(|_| members.len() > places) {
        let is_apart =
            apart.iter().try_fold(true, |all, &known| Ok(all && differ([known, next])?))?;
        misses += usize::from(!is_apart);
        // The first may be one of which too little is known to tell it from any.
        if is_apart || apart.len() == 1 {
            apart.retain(|_| is_apart);
            apart.push(next);
        }
        if apart.len() > places || misses > MOST_MISSES {
            break;
        }
    }
    Ok(apart.len() > places)
}
