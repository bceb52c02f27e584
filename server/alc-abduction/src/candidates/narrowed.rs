//! The candidates that pass the barriers around a goal in its EL counter-model.

use alc_logic::{Name, NameSet};
use alc_reasoner::models::{Lit, NodeId};
use alc_reasoner::{Exhausted, Session};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::barrier::{Barrier, Positions, Preference};
use super::indirect::Indirect;
use super::subs::Subs;

pub(super) struct Narrowed<'a> {
    positions: Positions<'a>,
    barriers: Vec<Barrier>,
    /// By individual of the counter-model, the places of the names that hold there.
    holding: Vec<FixedBitSet>,
    /// With the names that can bring a choice or a `∀` into a model, and so pass any barrier.
    indirect: Option<(Indirect, &'a NameSet)>,
    /// Spares an allocation for each right side.
    scratch: [FixedBitSet; 2],
}

impl<'a> Narrowed<'a> {
    pub(super) fn new(
        subs: &Subs<'a>,
        individuals: Vec<NodeId>,
        goal: Name,
        session: &mut Session<'_>,
    ) -> Result<Self, Exhausted> {
        let (mut positions, lit) =
            (Positions::new(subs.models, individuals), subs.models.rules.name(goal));
        let mut around = |preference| Barrier::around(&mut positions, lit, preference, session);
        let mut barriers = vec![around(Preference::Restrictions)?];
        if barriers[0].had_a_choice {
            barriers.push(around(Preference::Names)?);
        }
        let places =
            |label: &FxHashSet<Lit>| label.iter().filter_map(|&it| subs.place_of(it)).collect();
        let holding = positions.labels.iter().map(places).collect();
        let scratch = [subs.none(), subs.none()];
        Ok(Self { positions, barriers, holding, indirect: None, scratch })
    }

    pub(super) fn direct_sups(&self) -> NameSet {
        self.barriers[0].suppliers.keys().copied().collect()
    }

    pub(super) fn has_edges(&self) -> bool {
        self.holding.len() > 1 || self.barriers.iter().any(|it| !it.deep.is_empty())
    }

    /// Gives the right sides from now on.
    pub(super) fn turn_to_indirect(
        &mut self,
        subs: &Subs<'_>,
        non_el: &'a NameSet,
        session: &mut Session<'_>,
    ) -> Result<NameSet, Exhausted> {
        let indirect = Indirect::find(subs, &self.positions, &self.barriers, session)?;
        let mut sups = self.direct_sups();
        sups.union_with(&indirect.deep[0].1);
        sups.union_with(non_el);
        self.indirect = Some((indirect, non_el));
        Ok(sups)
    }

    /// Keeps those of the `places` that pass with `sup`.
    pub(super) fn keep_passing(&mut self, sup: Name, places: &mut FixedBitSet) {
        let Self { barriers, holding, indirect, scratch: [direct, passing], .. } = self;
        direct.insert_range(..);
        for (number, barrier) in barriers.iter().enumerate() {
            passing.clear();
            let supplied = barrier.suppliers.get(&sup).map_or(&[][..], |at| at);
            supplied.iter().for_each(|&at| passing.union_with(&holding[at as usize]));
            direct.intersect_with(passing);
            if let Some((indirect, _)) = indirect.as_ref().filter(|it| !it.1.contains(sup)) {
                indirect.add_subs(number, sup, supplied, passing);
                places.intersect_with(passing);
            }
        }
        match indirect {
            Some(_) => places.difference_with(direct),
            None => places.intersect_with(direct),
        }
    }
}
