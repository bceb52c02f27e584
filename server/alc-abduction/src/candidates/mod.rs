//! Which single is-a relations `P ⊑ N` could make a goal follow.
//!
//! `P` must hold somewhere in the goal's counter-model, or that model survives. Where the model
//! is EL, `N` must also bring a literal of a *barrier* ([`barrier`]): a set of absent literals, the
//! goal among them, none of which can be derived without another. Most such relations work
//! *directly*, where `P` already holds; the others are [`indirect`]. Beyond EL a [`Screen`] does
//! that work, and after an edit what an earlier search has [`Cleared`].

mod barrier;
mod cleared;
mod downward;
mod indirect;
mod narrowed;
mod subs;
mod suppliers;
#[cfg(test)]
mod tests;

use alc_logic::{Name, NameSet, Relation};
use alc_reasoner::models::CounterModel;
use alc_reasoner::{Budget, Exhausted, Screen, Session, Taxonomy};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

pub use self::cleared::Cleared;
use self::cleared::{Exceptions, Remembered};
pub(crate) use self::downward::Downward;
use self::narrowed::Narrowed;
use self::subs::Subs;
pub(crate) use self::suppliers::suppliers;
use crate::expert::Expert;

pub(crate) struct Candidates<'a> {
    expert: &'a Expert,
    goal: Relation,
    pub(crate) subs: Subs<'a>,
    /// The possible right sides, each after its superconcepts and near its siblings.
    pub(crate) sups: Vec<Name>,
    filter: Filter<'a>,
    /// How many right sides an earlier search had to look at.
    earlier_breadth: Option<usize>,
    /// Where there are many right sides beyond EL.
    pub(crate) screen: Option<Screen<'a>>,
}

enum Filter<'a> {
    BeyondEl,
    Barriers(Box<Narrowed<'a>>),
    Earlier(Remembered),
}

impl<'a> Candidates<'a> {
    /// Those that may make `goal`, which must not follow yet, follow without emptying a concept.
    pub(crate) fn find(
        expert: &'a Expert,
        session: &mut Session<'a>,
        goal: Relation,
        earlier: Option<&Cleared>,
    ) -> Result<Self, Exhausted> {
        let (models, taxonomy) = (expert.reasoner().models(), expert.reasoner().taxonomy());
        let CounterModel { names, individuals } = session.counter_model(goal)?;
        session.footprint.read.union_with(&names);
        let subs = Subs::new(models, &names);
        let (sups, filter, screen) = (Vec::new(), Filter::BeyondEl, None);
        let earlier_breadth = earlier.map(Cleared::breadth);
        let mut found = Self { expert, goal, subs, sups, filter, earlier_breadth, screen };
        let Some(individuals) = individuals else {
            found.narrow(taxonomy.placed().clone(), session)?;
            return Ok(found);
        };
        let recall = |it: &Cleared| {
            it.recall(&mut found.subs, (goal, individuals[0]), expert, session.budget())
        };
        if let Some(known) = earlier.map(recall).transpose()?.flatten() {
            // What the earlier search has read is not known.
            session.footprint.is_unbounded = true;
            found.sups = top_down(taxonomy, &with_ancestors(taxonomy, known.likely_sups()));
            found.filter = Filter::Earlier(known);
        } else {
            let narrowed = Narrowed::new(&found.subs, individuals, goal.sup, session)?;
            found.sups = top_down(taxonomy, &narrowed.direct_sups());
            found.filter = Filter::Barriers(Box::new(narrowed));
        }
        Ok(found)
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
        !matches!(self.filter, Filter::BeyondEl)
    }

    /// Whether an earlier search shows that this one will be short.
    pub(crate) fn is_short(&self) -> bool {
        let few = self.expert.reasoner().thresholds().unhurried_sups;
        match self.filter {
            Filter::BeyondEl => false,
            Filter::Barriers(_) => self.earlier_breadth.is_some_and(|it| it <= few),
            Filter::Earlier(_) => true,
        }
    }

    /// Whether [`Self::turn_to_unlikely`] can have more to offer.
    pub(crate) fn has_unlikely(&self) -> bool {
        match &self.filter {
            Filter::BeyondEl => false,
            Filter::Barriers(narrowed) => narrowed.has_edges() || !self.subs.models.is_all_el(),
            Filter::Earlier(_) => true,
        }
    }

    /// From now on, offers the remaining candidates: the indirect ones, or those that an edit has
    /// reopened. Few of them repair, and ruling them out is most of the work.
    pub(crate) fn turn_to_unlikely(
        &mut self,
        settled: &Downward,
        session: &mut Session<'a>,
    ) -> Result<(), Exhausted> {
        let reasoner = self.expert.reasoner();
        match &mut self.filter {
            Filter::BeyondEl => {}
            Filter::Barriers(narrowed) => {
                let non_el = self.expert.non_el_names(session.budget())?;
                let sups = narrowed.turn_to_indirect(&self.subs, non_el, session)?;
                if non_el.len() > reasoner.thresholds().unnarrowed_sups {
                    return self.narrow(sups, session);
                }
                self.sups = top_down(reasoner.taxonomy(), &sups);
            }
            Filter::Earlier(known) => {
                let (taxonomy, sups) =
                    (reasoner.taxonomy(), known.turn_to_reopened(&mut self.subs, settled));
                self.sups = top_down(taxonomy, &with_ancestors(taxonomy, sups));
            }
        }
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
            *places =
                self.subs.places_of(screen.passing(&relations, budget)?.iter().map(|it| it.sub));
        }
        Ok(())
    }

    /// Keeps the `places` in `subs` that are worth trying with `sup`.
    pub(crate) fn keep_promising(&mut self, sup: Name, places: &mut FixedBitSet) {
        match &mut self.filter {
            Filter::BeyondEl => {}
            Filter::Barriers(narrowed) => narrowed.keep_passing(sup, places),
            Filter::Earlier(known) => known.keep_due(sup, places),
        }
    }

    /// What a later search can go by, once all candidates are settled. `repairing` are the right sides
    /// that have repaired.
    pub(crate) fn cleared(&self, repairing: &NameSet, settled: &Downward) -> Option<Cleared> {
        let breadth = match &self.filter {
            Filter::BeyondEl => return None,
            Filter::Barriers(_) => self.sups.len(),
            Filter::Earlier(known) => self.earlier_breadth.filter(|_| known.has_additions)?,
        };
        let Self { expert, subs, .. } = self;
        // A screen, and the model of what is empty, pass over what may repair once a clash is gone.
        (self.screen.is_none() && !subs.models.has_empty_root()).then(|| {
            Cleared::new(Exceptions {
                repairing: repairing
                    .iter()
                    .map(|it| (it, subs.names_at(settled.get(it))))
                    .collect(),
                clashing: subs.clashing.iter().map(|(&lit, it)| (lit, subs.names_at(it))).collect(),
                kept: subs
                    .names
                    .iter()
                    .copied()
                    .filter(|&it| expert.marks().keep.contains(it))
                    .collect(),
                breadth,
            })
        })
    }
}

/// What is settled is handed down from parent to child, so none may be left out.
fn with_ancestors(taxonomy: &Taxonomy, mut names: NameSet) -> NameSet {
    let mut todo = Vec::from_iter(names.iter());
    while let Some(name) = todo.pop() {
        todo.extend(taxonomy.parents(name).iter().filter(|&&parent| names.insert(parent)));
    }
    names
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
