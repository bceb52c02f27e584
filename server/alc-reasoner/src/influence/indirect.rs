//! The two ways in which `P ⊑ N` can pass a barrier although `N` brings nothing needed to an
//! individual that holds `P`. Both rest on the relation applying a second time.
//!
//! - *Deep*: `N` adds a successor in whose model `P` holds, and supplies something there.
//! - *Regained*: `N` changes a successor so that its predecessor comes to hold `P`.

use alc_logic::{Name, NameSet};
use fixedbitset::FixedBitSet;

use super::Subs;
use super::barrier::{Barrier, Positions};
use crate::budget::Exhausted;
use crate::graph::{NodeId, View};
use crate::reasoner::Reasoner;
use crate::rules::{Atom, Duties, Lit, Watch};
use crate::session::Session;

pub(super) struct Indirect {
    /// For each barrier, the left sides and the right sides that may work deep.
    deep: Vec<(FixedBitSet, NameSet)>,
    /// By individual, the places of the names that it can come to hold through `regaining_sups`.
    regaining: Vec<Vec<u32>>,
    regaining_sups: NameSet,
}

impl Indirect {
    pub(super) fn find(
        subs: &Subs<'_>,
        positions: &Positions<'_>,
        barriers: &[Barrier],
        session: &mut Session<'_>,
    ) -> Result<Self, Exhausted> {
        let deep = barriers
            .iter()
            .map(|barrier| deep_pairs(subs, barrier, session))
            .collect::<Result<_, _>>()?;
        let (reasoner, footprint) = (subs.reasoner, &mut session.footprint);
        let rules = &reasoner.rules;
        let (mut regaining, mut regained) = (Vec::new(), Vec::new());
        for (id, label) in positions.labels() {
            session.budget.check()?;
            let mut absent = Vec::new();
            if !label.is_empty() && View::of(&reasoner.graph).edges(id).next().is_some() {
                absent.extend(
                    subs.names
                        .iter()
                        .map(|&sub| rules.name(sub))
                        .filter(|lit| !label.contains(lit)),
                );
                footprint.watched.extend(absent.iter().filter_map(|&lit| rules.atoms.as_name(lit)));
            }
            if !absent.is_empty() {
                let upper = upper_label(reasoner, id);
                absent.retain(|lit| upper[lit.index()]);
            }
            regaining
                .push(absent.iter().filter_map(|&lit| Some(subs.place(lit)? as u32)).collect());
            regained.extend(absent);
        }
        let regaining_sups =
            reasoner.suppliers(regained.into_iter(), footprint, &session.budget)?;
        Ok(Self { deep, regaining, regaining_sups })
    }

    /// The right sides that may pass the first barrier without supplying any of it.
    pub(super) fn sups(&self) -> impl Iterator<Item = Name> {
        self.deep.iter().take(1).flat_map(|(_, sups)| sups.iter())
    }

    /// `supplied` are the individuals to which `sup` would bring part of that barrier.
    pub(super) fn add_subs(
        &self,
        barrier: usize,
        sup: Name,
        supplied: &[u32],
        passing: &mut FixedBitSet,
    ) {
        let (subs, sups) = &self.deep[barrier];
        if sups.contains(sup) {
            passing.union_with(subs);
        }
        if self.regaining_sups.contains(sup) {
            passing.extend(
                supplied
                    .iter()
                    .flat_map(|&at| &self.regaining[at as usize])
                    .map(|&place| place as usize),
            );
        }
    }
}

fn deep_pairs(
    subs: &Subs<'_>,
    barrier: &Barrier,
    session: &mut Session<'_>,
) -> Result<(FixedBitSet, NameSet), Exhausted> {
    let (reasoner, footprint) = (subs.reasoner, &mut session.footprint);
    let mut recurring = subs.none();
    if barrier.deep.is_empty() {
        return Ok((recurring, NameSet::default()));
    }
    let successors = reasoner.successors(barrier.deep.iter().map(|need| need.role));
    for (place, &sub) in subs.names.iter().enumerate() {
        session.budget.check()?;
        let recurs = !reasoner.index().reaching(reasoner.rules.name(sub)).is_disjoint(&successors);
        recurring.set(place, recurs);
        footprint.watched.extend((!recurs).then_some(sub));
    }
    let sups =
        reasoner.suppliers(barrier.deep.iter().map(|need| need.lit), footprint, &session.budget)?;
    footprint.read.extend(sups.iter());
    Ok((recurring, sups))
}

/// The label of `id` if its successors held everything.
fn upper_label(reasoner: &Reasoner, id: NodeId) -> FixedBitSet {
    let (rules, view) = (&reasoner.rules, View::of(&reasoner.graph));
    let mut held = FixedBitSet::with_capacity(rules.atoms.lit_count());
    let mut trail: Vec<Lit> = view.entailed(id).collect();
    held.extend(trail.iter().map(|lit| lit.index()));
    let mut roles: Vec<_> = view.edges(id).map(|edge| edge.role).collect();
    let mut lifted_roles = FixedBitSet::with_capacity(reasoner.ontology().terms.role_count());
    let mut next = trail.len();
    loop {
        for role in roles.drain(..).flat_map(|role| rules.roles.superroles(role)) {
            if !lifted_roles.put(role.index()) {
                let lifted = reasoner.exists_conclusions(role).iter();
                trail.extend(lifted.filter(|lit| !held.put(lit.index())));
            }
        }
        while let Some(&lit) = trail.get(next) {
            next += 1;
            trail.extend(rules.implies(lit).iter().filter(|lit| !held.put(lit.index())));
            if let Atom::Some(role, _) = rules.atoms.atom(lit)
                && rules.duties(lit).has(Duties::SUCCESSOR)
                && !lifted_roles.contains(role.index())
            {
                roles.push(*role);
            }
        }
        for place in 0..next {
            for &Watch { whole, other } in rules.conjunctions(trail[place]) {
                let is_complete = held[other.index()]
                    && rules.atoms.parts(whole).iter().all(|part| held[part.index()]);
                trail.extend((is_complete && !held.put(whole.index())).then_some(whole));
            }
        }
        if next == trail.len() && roles.is_empty() {
            return held;
        }
    }
}
