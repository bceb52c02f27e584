//! The envelope of a concept: all that a search without a clash could derive, however it chose.
//!
//! ```text
//! (A ⊔ B)(x)     ⟹  A(x), B(x)       unless x is told to be one of them
//! ≥n r.C(x)      ⟹  r(x, y), C(y)    for the one position y of that restriction
//! ```
//! An individual is *wild*: it may hold anything, since any node may send to it. So is a node that may
//! be one with it.
//!
//! Each fact has the set of *worlds* in which it holds, one for each hypothesis. Related hypotheses
//! derive much the same, so following 64 costs about as much as following a few.

use std::collections::VecDeque;
use std::sync::Arc;

use alc_logic::{Budget, Exhausted, Role};
use rustc_hash::{FxHashMap, FxHashSet};

use super::position::{Bundle, EVERY_WORLD, End, Facts, Kin, Limit, Position, Worlds};
use super::sources::{Sources, alternatives};
use crate::rules::{Demand, Lit, Restriction, Rules, Traits};

/// A world that has taken more steps is given up, since a search would be quicker. Worlds that take a
/// step together share it.
const MOST_STEPS: u32 = 1 << 16;
const STEPS_BETWEEN_CHARGES: u32 = 1 << 12;

pub(super) const ROOT: usize = 0;

/// Any of the `subs` gives `sup`.
pub(super) struct Hypothesis {
    pub(super) subs: Vec<Lit>,
    pub(super) sup: Lit,
}

#[derive(Clone, Copy)]
enum Due {
    Lit { at: usize, place: usize },
    Edge { at: usize, bundle: usize, place: usize },
    Wild { at: usize, worlds: Worlds },
}

#[derive(Clone)]
pub(super) struct Envelope<'a> {
    pub(super) rules: &'a Rules,
    pub(super) goal: Lit,
    pub(super) positions: Vec<Position>,
    /// By `≥`, the position of its fillers; and by nominal, that of its individual.
    pub(super) fillers: FxHashMap<Lit, usize>,
    /// The worlds in which the root lacks the goal.
    pub(super) open: Worlds,
    /// The left sides of the hypotheses, and all that their right sides imply.
    subs: Facts<Lit>,
    brought: Facts<Lit>,
    todo: VecDeque<Due>,
    /// The steps that have not been charged yet, and the worlds that took them.
    steps: u32,
    busy: Worlds,
}

impl<'a> Envelope<'a> {
    pub(super) fn new(
        rules: &'a Rules,
        subject: Lit,
        goal: Lit,
        budget: &Budget,
    ) -> Result<Self, Exhausted> {
        let (positions, fillers, subs, brought, todo) = Default::default();
        let mut this = Self {
            rules,
            goal,
            positions,
            fillers,
            open: EVERY_WORLD,
            subs,
            brought,
            todo,
            steps: 0,
            busy: 0,
        };
        this.positions.push(Position { first: subject, ..Position::default() });
        this.enter(ROOT, EVERY_WORLD);
        this.saturate(budget)?;
        Ok(this)
    }

    pub(super) fn sources(&self) -> &'a Sources {
        self.rules.sources.get_or_init(|| Sources::new(self.rules))
    }

    /// The envelope in which each world has one of the `hypotheses`, in order.
    pub(super) fn assuming(
        &self,
        hypotheses: &[Hypothesis],
        budget: &Budget,
    ) -> Result<Self, Exhausted> {
        let mut this = Self { open: 0, steps: 0, busy: 0, ..self.clone() };
        for (bit, Hypothesis { subs, sup }) in hypotheses.iter().enumerate() {
            let world = 1 << bit;
            this.open |= world;
            subs.iter().for_each(|&sub| _ = this.subs.insert(sub, world));
            let mut todo = vec![*sup];
            while let Some(lit) = todo.pop() {
                if !self.rules.traits(lit).has(Traits::INERT)
                    && this.brought.insert(lit, world) != 0
                {
                    todo.extend(self.rules.implies.get(lit.index()));
                }
            }
        }
        for Position { label, assumed_of, .. } in &mut this.positions {
            let (few, many) = if label.len() < this.subs.len() {
                (&*label, &this.subs)
            } else {
                (&this.subs, &*label)
            };
            *assumed_of = few.iter().fold(0, |all, (lit, worlds)| all | worlds & many.worlds(lit));
        }
        this.saturate(budget)?;
        Ok(this)
    }

    /// The worlds in which `lit` holds there.
    pub(super) fn worlds(&self, at: usize, lit: Lit) -> Worlds {
        let Position { label, wild, .. } = &self.positions[at];
        if lit == Lit::TOP { EVERY_WORLD } else { wild | label.worlds(lit) }
    }

    fn saturate(&mut self, budget: &Budget) -> Result<(), Exhausted> {
        let mut spent = [0; Worlds::BITS as usize];
        loop {
            while let Some(due) = self.todo.pop_front() {
                if self.steps > STEPS_BETWEEN_CHARGES {
                    budget.check()?;
                    self.charge(&mut spent);
                }
                if self.open == 0 {
                    return Ok(());
                }
                match due {
                    Due::Lit { at, place } => self.propagate(at, place),
                    Due::Edge { at, bundle, place } => self.look_across(at, bundle, place),
                    Due::Wild { at, worlds } => (0..self.positions[at].bundles.len())
                        .for_each(|it| self.send_anything(at, it, worlds)),
                }
            }
            // These wait, so that they are applied to as many worlds at once as may be.
            (0..self.positions.len()).for_each(|at| self.assume(at));
            if self.todo.is_empty() {
                budget.check()?;
                (0..self.positions.len()).for_each(|at| self.count(at));
            }
            if self.todo.is_empty() {
                return Ok(());
            }
        }
    }

    fn charge(&mut self, spent: &mut [u32]) {
        let busy = std::mem::take(&mut self.busy) & self.open;
        let share = std::mem::take(&mut self.steps) / busy.count_ones().max(1);
        for (bit, spent) in spent.iter_mut().enumerate().filter(|(bit, _)| busy >> bit & 1 == 1) {
            *spent += share;
            self.open &= !(Worlds::from(*spent > MOST_STEPS) << bit);
        }
    }

    fn assume(&mut self, at: usize) {
        let Position { assumed_of, assumed, .. } = &mut self.positions[at];
        let new = *assumed_of & !std::mem::replace(assumed, *assumed_of) & self.open;
        for place in (0..self.brought.len()).take_while(|_| new != 0) {
            let (lit, worlds) = self.brought.at(place);
            self.add(at, lit, worlds & new);
        }
    }

    /// The one position for `lit`.
    fn position_for(&mut self, lit: Lit, new: impl FnOnce() -> Position) -> usize {
        *self.fillers.entry(lit).or_insert_with(|| {
            self.positions.push(new());
            self.positions.len() - 1
        })
    }

    /// In these worlds it has nodes.
    fn enter(&mut self, at: usize, worlds: Worlds) {
        let (rules, first) = (self.rules, self.positions[at].first);
        rules.universal.iter().chain([&first]).for_each(|&lit| self.add(at, lit, worlds));
    }

    pub(super) fn turn_wild(&mut self, at: usize, worlds: Worlds) {
        let worlds = worlds & self.open & !self.positions[at].wild;
        self.positions[at].wild |= worlds;
        self.todo.extend((worlds != 0).then_some(Due::Wild { at, worlds }));
        if at == ROOT {
            self.open &= !worlds;
        }
    }

    #[inline]
    pub(super) fn add(&mut self, at: usize, lit: Lit, worlds: Worlds) {
        self.steps += 1;
        if worlds & self.open & !self.positions[at].wild != 0
            && !self.rules.traits(lit).has(Traits::INERT)
            && let Some(place) = self.positions[at].label.add(lit, worlds)
        {
            self.todo.push_back(Due::Lit { at, place });
        }
    }

    fn propagate(&mut self, at: usize, place: usize) {
        let (rules, position) = (self.rules, &mut self.positions[at]);
        let (lit, worlds, is_first) = position.label.take_due(place);
        self.busy |= worlds;
        let (traits, demand) = (rules.traits(lit), rules.demand(lit));
        if is_first {
            position.senders.extend(traits.has(Traits::SENDS).then_some(place));
            position.watchers.extend(traits.has(Traits::WATCHES).then_some(place));
            if let Demand::AtMost(bound) = demand {
                position.bounds.extend((!rules.is_data(bound.role)).then_some(Limit {
                    bound,
                    place,
                    counted: 0,
                }));
            }
        }
        if rules.name(lit).is_some() {
            position.assumed_of |= worlds & self.subs.worlds(lit);
        }
        if (at, lit) == (ROOT, self.goal) {
            self.open &= !worlds;
        }
        let worlds = worlds & self.open;
        if worlds == 0 {
            return;
        }
        rules.implies.get(lit.index()).iter().for_each(|&implied| self.add(at, implied, worlds));
        self.apply_pairs(at, lit, worlds);
        if traits.has(Traits::SENDS) {
            (0..self.positions[at].bundles.len())
                .for_each(|bundle| self.send(at, bundle, lit, worlds));
        }

        match demand {
            Demand::Nominal => self.turn_wild(at, worlds),
            Demand::Or => self.choose_all(at, rules.disjuncts.get(lit.index()), worlds),
            Demand::AtLeast(restriction) => self.add_filler(at, lit, restriction, worlds),
            Demand::Loop(role) => self.link(at, role, End { to: at, kin: Kin::Other }, worlds),
            Demand::AtMost(_) | Demand::Nothing | Demand::Value(_) => {}
        }
    }

    fn apply_pairs(&mut self, at: usize, lit: Lit, worlds: Worlds) {
        let rules = self.rules;
        // The loss of a disjunct is no matter where all are taken.
        let concludes =
            |&&(other, conclusion): &&(Lit, Lit)| conclusion != other && conclusion != lit;
        for &(other, conclusion) in rules.watches(lit).iter().filter(concludes) {
            self.add(at, conclusion, worlds & self.worlds(at, other));
        }
        let is_popular = rules.traits(lit).has(Traits::POPULAR);
        for watcher in (0..self.positions[at].watchers.len()).take_while(|_| is_popular) {
            let Position { label, watchers, .. } = &self.positions[at];
            let (watcher, held) = label.at(watchers[watcher]);
            for &(_, conclusion) in rules.watches(watcher).iter().filter(|it| it.0 == lit) {
                self.add(at, conclusion, worlds & held);
            }
        }
    }

    fn choose_all(&mut self, at: usize, disjuncts: &[Lit], worlds: Worlds) {
        let (rules, Position { first, seed, told, .. }) = (self.rules, &mut self.positions[at]);
        let told = Arc::clone(told.get_or_insert_with(|| {
            let ranges = seed.iter().flat_map(|it| rules.all_ranges(it.role));
            let mut todo = Vec::from_iter(ranges.chain(&rules.universal).chain([&*first]));
            let mut told = FxHashSet::default();
            while let Some(&lit) = todo.pop() {
                if lit != Lit::TOP && told.insert(lit) {
                    todo.extend(rules.implies.get(lit.index()));
                }
            }
            Arc::new(told)
        }));
        if !disjuncts.iter().any(|it| told.contains(it)) {
            let possible = disjuncts.iter().filter(|&&it| !told.contains(&!it));
            possible.for_each(|&lit| self.add(at, lit, worlds));
        }
    }

    fn add_filler(&mut self, at: usize, lit: Lit, seed: Restriction, worlds: Worlds) {
        let (rules, Restriction { role, filler, .. }) = (self.rules, seed);
        if rules.is_data(role) {
            // A value sends nothing back but that it is there.
            return rules
                .all_ranges(role.inverse())
                .iter()
                .for_each(|&it| self.add(at, it, worlds));
        }
        let start = Position { first: filler, ..Position::default() };
        if rules.demand(filler) == Demand::Nominal {
            let to = self.position_for(filler, || Position { wild: EVERY_WORLD, ..start });
            return self.link(at, role, End { to, kin: Kin::Other }, worlds);
        }
        let to = self.position_for(lit, || Position { seed: Some(seed), ..start });
        self.enter(to, worlds);
        self.link(at, role, End { to, kin: Kin::Child }, worlds);
    }

    pub(super) fn link(&mut self, from: usize, role: Role, end: End, worlds: Worlds) {
        let back = End { to: from, kin: end.kin.turned() };
        for (at, role, end) in [(from, role, end), (end.to, role.inverse(), back)] {
            if worlds & self.open != 0 {
                self.steps += 2;
                self.busy |= worlds;
                let bundle = self.bundle(at, role);
                let place = self.positions[at].bundles[bundle].ends.add(end, worlds);
                self.todo.extend(place.map(|place| Due::Edge { at, bundle, place }));
            }
        }
    }

    fn bundle(&mut self, at: usize, role: Role) -> usize {
        let bundles = &mut self.positions[at].bundles;
        if let Some(known) = bundles.iter().position(|it| it.role == role) {
            return known;
        }
        let (bundle, mut sent) = (bundles.len(), Facts::default());
        self.rules.all_ranges(role).iter().for_each(|&range| _ = sent.insert(range, EVERY_WORLD));
        bundles.push(Bundle { role, ends: Facts::default(), sent });
        for sender in 0..self.positions[at].senders.len() {
            let Position { label, senders, .. } = &self.positions[at];
            let (lit, worlds) = label.at(senders[sender]);
            self.send(at, bundle, lit, worlds);
        }
        self.send_anything(at, bundle, self.positions[at].wild);
        bundle
    }

    /// What a wild position gives the ends of a bundle.
    fn send_anything(&mut self, at: usize, bundle: usize, worlds: Worlds) {
        if worlds == 0 {
            return;
        }
        let (rules, sources, position) = (self.rules, self.sources(), &self.positions[at]);
        let (first, above) =
            (position.first, rules.roles.superroles(position.bundles[bundle].role));
        for &[premise, sent] in above.flat_map(|role| sources.over.get(role.index())) {
            if premise == first || sources.may_be_anywhere(rules, premise) {
                self.give(at, bundle, sent, worlds);
            }
        }
    }

    /// What `lit` gives the ends of a bundle.
    fn send(&mut self, at: usize, bundle: usize, lit: Lit, worlds: Worlds) {
        let rules = self.rules;
        let above = rules.roles.above(self.positions[at].bundles[bundle].role);
        let mut give = |role, sent| {
            if above.contains(role) {
                self.give(at, bundle, sent, worlds);
            }
        };
        rules.across.get(lit.index()).iter().for_each(|&(role, sent)| give(role, sent));
        if let Demand::AtMost(bound) = rules.demand(lit) {
            alternatives(rules, bound).for_each(|sent| give(bound.role, sent));
        }
    }

    fn give(&mut self, at: usize, bundle: usize, lit: Lit, worlds: Worlds) {
        let Bundle { ends, sent, .. } = &mut self.positions[at].bundles[bundle];
        let new = sent.insert(lit, worlds);
        for place in (0..ends.len()).take_while(|_| new != 0) {
            let (end, linked) = self.positions[at].bundles[bundle].ends.at(place);
            self.add(end.to, lit, new & linked);
        }
    }

    fn look_across(&mut self, at: usize, bundle: usize, place: usize) {
        let (rules, Bundle { role, ends, sent }) =
            (self.rules, &mut self.positions[at].bundles[bundle]);
        let (role, (end, worlds, _)) = (*role, ends.take_due(place));
        for place in 0..sent.len() {
            let (lit, held) = self.positions[at].bundles[bundle].sent.at(place);
            self.add(end.to, lit, worlds & held);
        }
        if end == (End { to: at, kin: Kin::Other }) {
            let loops = rules.loops.iter().filter(|it| rules.roles.includes(role, it.0));
            loops.for_each(|&(_, lit)| self.add(at, lit, worlds));
        }
    }
}
