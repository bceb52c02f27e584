//! The two ways in which `P ⊑ N` can pass a barrier although `N` brings nothing needed to an
//! individual that holds `P`. Both rest on the relation applying a second time.
//!
//! - *Deep*: `N` adds a successor in whose model `P` holds, and supplies something there.
//! - *Regained*: `N` changes a successor so that its predecessor comes to hold `P`.

use alc_logic::{Name, NameSet};
use alc_reasoner::models::Models;
use alc_reasoner::{Exhausted, Session};
use fixedbitset::FixedBitSet;

use super::barrier::{Barrier, Positions};
use super::subs::Subs;
use super::suppliers::suppliers;

pub(super) struct Indirect {
    /// For each barrier, the left sides and the right sides that may work deep.
    pub(super) deep: Vec<(FixedBitSet, NameSet)>,
    /// By individual, the places of the names that it can come to hold through `regaining_sups`.
    regaining: Vec<Vec<usize>>,
    regaining_sups: NameSet,
}

impl Indirect {
    pub(super) fn find(
        subs: &Subs<'_>,
        positions: &Positions<'_>,
        barriers: &[Barrier],
        session: &mut Session<'_>,
    ) -> Result<Self, Exhausted> {
        let deep = barriers.iter().map(|barrier| deep_pairs(subs, barrier, session));
        let deep = deep.collect::<Result<_, _>>()?;
        let (models, budget) = (subs.models, session.budget().clone());
        let lit = |place: usize| models.rules.name(subs.names[place]);
        let mut regaining = Vec::new();
        for (&id, label) in positions.nodes.iter().zip(&positions.labels) {
            budget.check()?;
            let mut absent = Vec::new();
            if !label.is_empty() && models.nodes.edges(id).next().is_some() {
                absent.extend((0..subs.names.len()).filter(|&it| !label.contains(&lit(it))));
                session.footprint.watched.extend(absent.iter().map(|&place| subs.names[place]));
            }
            if !absent.is_empty() {
                let bound = models.upper_bound(id);
                absent.retain(|&place| bound[lit(place).index()]);
            }
            regaining.push(absent);
        }
        let regained = regaining.iter().flatten().map(|&place| lit(place));
        let regaining_sups = suppliers(models, regained, &mut session.footprint, &budget)?;
        Ok(Self { deep, regaining, regaining_sups })
    }

    /// `supplied` are the individuals to which `sup` would bring part of that barrier.
    pub(super) fn add_subs(
        &self,
        barrier: usize,
        sup: Name,
        supplied: &[u32],
        to: &mut FixedBitSet,
    ) {
        let (subs, sups) = &self.deep[barrier];
        if sups.contains(sup) {
            to.union_with(subs);
        }
        if self.regaining_sups.contains(sup) {
            to.extend(supplied.iter().flat_map(|&at| &self.regaining[at as usize]).copied());
        }
    }
}

fn deep_pairs(
    subs: &Subs<'_>,
    Barrier { deep, .. }: &Barrier,
    session: &mut Session<'_>,
) -> Result<(FixedBitSet, NameSet), Exhausted> {
    let (models @ Models { rules, index, .. }, budget) = (subs.models, session.budget().clone());
    let (mut recurring, footprint) = (subs.none(), &mut session.footprint);
    if deep.is_empty() {
        return Ok((recurring, NameSet::default()));
    }
    let edges = models.edges_over(deep.iter().map(|need| need.role).collect());
    let successors = edges.map(|[_, target]| target.index()).collect();
    for (place, &sub) in subs.names.iter().enumerate() {
        budget.check()?;
        let recurs = !index.reaching(rules.name(sub)).is_disjoint(&successors);
        recurring.set(place, recurs);
        footprint.watched.extend((!recurs).then_some(sub));
    }
    let sups = suppliers(models, deep.iter().map(|need| need.lit), footprint, &budget)?;
    footprint.read.extend(sups.iter());
    Ok((recurring, sups))
}
