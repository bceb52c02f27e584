//! Which single is-a relations `P ⊑ N` could make a goal follow.
//!
//! `P` must hold somewhere in the goal's counter-model, or that model survives. Where the model
//! is EL, `N` must also bring a literal of a *barrier* ([`barrier`]): a set of absent literals, the
//! goal among them, none of which can be derived without another. Most such relations work
//! *directly*, where `P` already holds; the others are [`indirect`]. Beyond EL a [`Screen`] does
//! that work.

mod barrier;
mod indirect;
mod subs;
mod suppliers;
#[cfg(test)]
mod tests;

use alc_logic::{Name, NameSet, Relation};
use alc_reasoner::models::{CounterModel, Lit};
use alc_reasoner::{Budget, Exhausted, Footprint, Screen, Session, Taxonomy};
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use self::barrier::{Barrier, Positions, Preference};
use self::indirect::Indirect;
use self::subs::Subs;
use crate::expert::Expert;

pub(crate) struct Candidates<'a> {
    goal: Relation,
    pub(crate) subs: Subs<'a>,
    /// The possible right sides, each after its superconcepts and near its siblings.
    pub(crate) sups: Vec<Name>,
    /// `None` beyond EL.
    filter: Option<Filter<'a>>,
    /// Where there are many right sides beyond EL.
    pub(crate) screen: Option<Screen<'a>>,
}

struct Filter<'a> {
    positions: Positions<'a>,
    barriers: Vec<Barrier>,
    /// By individual of the counter-model, the places in `subs` of the names that hold there.
    holding: Vec<Vec<usize>>,
    /// With the names that can bring a choice or a `∀` into a model, and so pass any barrier.
    indirect: Option<(Indirect, &'a NameSet)>,
}

impl<'a> Candidates<'a> {
    /// Those that may make `goal`, which must not follow yet, follow without emptying a concept.
    pub(crate) fn find(session: &mut Session<'a>, goal: Relation) -> Result<Self, Exhausted> {
        let (models, taxonomy) = (session.reasoner().models(), session.reasoner().taxonomy());
        let CounterModel { names, individuals } = session.counter_model(goal)?;
        session.footprint.read.extend(names.iter());
        let subs = Subs::new(models, &names);
        let Some(individuals) = individuals else {
            let mut all = Self { goal, subs, sups: Vec::new(), filter: None, screen: None };
            all.narrow(taxonomy.placed().clone(), session)?;
            return Ok(all);
        };
        let (mut positions, lit) =
            (Positions::new(models, individuals), models.rules.name(goal.sup));
        let mut around = |preference| Barrier::around(&mut positions, lit, preference, session);
        let mut barriers = vec![around(Preference::Restrictions)?];
        if barriers[0].had_a_choice {
            barriers.push(around(Preference::Names)?);
        }
        let places =
            |label: &FxHashSet<Lit>| label.iter().filter_map(|&it| subs.place_of(it)).collect();
        let holding = positions.labels.iter().map(places).collect();
        let sups = top_down(taxonomy, &barriers[0].suppliers.keys().copied().collect());
        let filter = Some(Filter { positions, barriers, holding, indirect: None });
        Ok(Self { goal, subs, sups, filter, screen: None })
    }

    /// Takes those of `sups` that the goal's screen lets through.
    fn narrow(&mut self, mut sups: NameSet, session: &mut Session<'a>) -> Result<(), Exhausted> {
        let reasoner = self.subs.models.reasoner;
        if sups.len() > reasoner.thresholds().unnarrowed_sups {
            self.screen = session.screen(self.goal)?;
        }
        if let Some(screen) = &self.screen {
            screen.narrow(&mut sups, session.budget())?;
        }
        self.sups = top_down(reasoner.taxonomy(), &sups);
        Ok(())
    }

    /// False beyond EL, where few of the candidates repair.
    pub(crate) fn is_narrowed(&self) -> bool {
        self.filter.is_some()
    }

    /// Whether [`Self::turn_to_indirect`] can have more to offer.
    pub(crate) fn has_indirect(&self) -> bool {
        self.filter.as_ref().is_some_and(|Filter { barriers, holding, .. }| {
            let has_edges = holding.len() > 1 || barriers.iter().any(|it| !it.deep.is_empty());
            has_edges || !self.subs.models.is_all_el()
        })
    }

    /// From now on, offers the remaining candidates instead of the direct ones. Few of them repair,
    /// and ruling them out is most of the work.
    pub(crate) fn turn_to_indirect(
        &mut self,
        expert: &'a Expert,
        session: &mut Session<'a>,
    ) -> Result<(), Exhausted> {
        let (models, Some(filter)) = (self.subs.models, &mut self.filter) else { return Ok(()) };
        let indirect = Indirect::find(&self.subs, &filter.positions, &filter.barriers, session)?;
        let non_el = match expert.non_el_names.get() {
            Some(known) => known,
            None => {
                let (roots, unused) = (models.non_el_roots(), &mut Footprint::default());
                let names = suppliers::suppliers(models, roots, unused, session.budget())?;
                expert.non_el_names.get_or_init(|| names)
            }
        };
        let sups = self.sups.iter().copied().chain(indirect.deep[0].1.iter()).chain(non_el.iter());
        let sups = sups.collect();
        filter.indirect = Some((indirect, non_el));
        if non_el.len() > models.reasoner.thresholds().unnarrowed_sups {
            return self.narrow(sups, session);
        }
        self.sups = top_down(models.reasoner.taxonomy(), &sups);
        Ok(())
    }

    /// Drops the `places` that the screen rules out with `sup`.
    pub(crate) fn drop_screened(
        &self,
        sup: Name,
        places: &mut FixedBitSet,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        if let Some(screen) = self.screen.as_ref().filter(|_| places.count_ones(..) > 1) {
            let relations =
                Vec::from_iter(places.ones().map(|it| Relation::new(self.subs.names[it], sup)));
            places.clear();
            places.extend(
                screen.passing(&relations, budget)?.iter().filter_map(|it| self.subs.place(it.sub)),
            );
        }
        Ok(())
    }

    /// The places in `subs` that are worth trying with `sup`.
    pub(crate) fn subs_for(&self, sup: Name) -> FixedBitSet {
        let mut direct = self.subs.none();
        direct.insert_range(..);

        let Some(Filter { barriers, holding, indirect, .. }) = &self.filter else { return direct };
        let mut further = direct.clone();
        for (number, barrier) in barriers.iter().enumerate() {
            let mut passing = self.subs.none();
            let supplied = barrier.suppliers.get(&sup).map_or(&[][..], |at| at);
            passing.extend(supplied.iter().flat_map(|&at| &holding[at as usize]).copied());
            direct.intersect_with(&passing);
            if let Some((indirect, _)) = indirect.as_ref().filter(|it| !it.1.contains(sup)) {
                indirect.add_subs(number, sup, supplied, &mut passing);
                further.intersect_with(&passing);
            }
        }
        further.difference_with(&direct);
        if indirect.is_some() { further } else { direct }
    }
}

/// The placed ones among `names`, depth first, but each after all its parents that are among them.
fn top_down(taxonomy: &Taxonomy, names: &NameSet) -> Vec<Name> {
    let parents_among =
        |name| taxonomy.parents(name).iter().filter(|&&parent| names.contains(parent)).count();
    let mut todo: Vec<_> = names
        .iter()
        .filter(|&name| taxonomy.placed().contains(name) && parents_among(name) == 0)
        .collect();
    let (mut ordered, mut awaited) = (Vec::new(), FxHashMap::default());
    while let Some(name) = todo.pop() {
        ordered.push(name);
        for &child in taxonomy.children(name).iter().filter(|&&child| names.contains(child)) {
            let is_last_parent = taxonomy.parents(child).len() == 1 || {
                let count = awaited.entry(child).or_insert_with(|| parents_among(child));
                *count -= 1;
                *count == 0
            };
            todo.extend(is_last_parent.then_some(child));
        }
    }
    ordered
}
