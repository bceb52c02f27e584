//! Literals that positions of an envelope lack, the goal among them, none derivable without another.
//!
//! A relation can also add successors that the envelope lacks. All those over one role are one *fresh*
//! position, of which nothing is known. A `≥` whose filler is needed there is needed at its parents.

use alc_logic::{Budget, Exhausted, NameSet, Role};
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::forward::{Envelope, ROOT};
use super::position::Kin;
use super::sources::Sources;
use crate::rules::{Demand, Lit};

/// Each gives a barrier, and a relation has to pass them all.
#[derive(Clone, Copy)]
pub(super) struct Tactic {
    /// Which part of a conjunction to follow.
    prefers_names: bool,
    /// If not, each `≥` that could add a successor that matters is needed.
    enters_fresh: bool,
}

impl Tactic {
    pub(super) const ALL: [Self; 3] = [
        Self { prefers_names: true, enters_fresh: true },
        Self { prefers_names: false, enters_fresh: true },
        Self { prefers_names: true, enters_fresh: false },
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum At {
    Known(usize),
    Fresh(Role),
}

/// What a fresh position asks of each of its parents.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Ask {
    /// Not to gain this `≥`.
    Spare(Lit),
    /// Not to hold this, which it would send.
    Lack(Lit),
    /// To have no such successor at all.
    Close,
}

#[derive(Default)]
struct Fresh {
    parents: Vec<At>,
    asks: Vec<Ask>,
}

pub(super) struct Barrier<'a> {
    pub(super) envelope: &'a Envelope<'a>,
    pub(super) sources: &'a Sources,
    tactic: Tactic,
    /// Whether another tactic could give another barrier.
    pub(super) had_a_choice: bool,
    /// By [`Self::slot`], and then by literal.
    needed: Vec<FixedBitSet>,
    pub(super) steps: usize,
    todo: Vec<(At, Lit)>,
    /// They wait until nothing else is due, since a part is mostly needed by then.
    conjunctions: Vec<(At, [Lit; 2])>,
    guarded: FxHashSet<At>,
    unguarded: Vec<At>,
    fresh: FxHashMap<Role, Fresh>,
    asked: FxHashSet<(Role, Ask)>,
    entered: FxHashSet<(At, Role)>,
    closed: FxHashSet<(At, Role)>,
    /// The roles over which each position has been kept from gaining an edge by a merge.
    shielded: FxHashSet<(At, Role)>,
}

impl<'a> Barrier<'a> {
    /// The goal is needed at the root. `None` if that takes more than `most_steps`, or nodes of the
    /// envelope may already be one.
    pub(super) fn around(
        envelope: &'a Envelope<'a>,
        tactic: Tactic,
        most_steps: usize,
        budget: &Budget,
    ) -> Result<Option<Self>, Exhausted> {
        let sources = envelope.sources();
        let mut edges = envelope.positions.iter().flat_map(|it| it.edges());
        if envelope.positions.iter().any(|it| it.wild != 0)
            || edges.any(|(role, end, _)| end.kin == Kin::Other && !sources.is_plain_loop(role))
        {
            return Ok(None);
        }
        let slots = envelope.positions.len() + envelope.rules.roles.role_count();
        let (todo, conjunctions, guarded, unguarded, fresh, asked, entered, closed, shielded) =
            Default::default();
        let mut this = Self {
            envelope,
            sources,
            tactic,
            needed: vec![FixedBitSet::new(); slots],
            steps: 0,
            todo,
            conjunctions,
            guarded,
            unguarded,
            fresh,
            asked,
            entered,
            closed,
            shielded,
            had_a_choice: false,
        };
        this.need(At::Known(ROOT), envelope.goal);
        let mut rounds = 0;
        while this.steps < most_steps {
            budget.poll(&mut rounds)?;
            if let Some((at, lit)) = this.todo.pop() {
                this.regress(at, lit);
            } else if let Some(at) = this.unguarded.pop() {
                this.keep_tame(at);
            } else if let Some((at, halves)) = this.conjunctions.pop() {
                this.need_part(at, halves);
            } else {
                return Ok(Some(this));
            }
        }
        Ok(None)
    }

    pub(super) fn holds(&self, at: At, lit: Lit) -> bool {
        match at {
            At::Known(at) => self.envelope.worlds(at, lit) != 0,
            At::Fresh(_) => lit == Lit::TOP,
        }
    }

    pub(super) fn suppliers(&self) -> NameSet {
        let mut all = FixedBitSet::new();
        self.needed.iter().for_each(|it| all.union_with(it));
        let lits = self.envelope.rules.lits().filter(|lit| all.contains(lit.index()));
        lits.filter_map(|lit| self.envelope.rules.name(lit)).collect()
    }

    fn slot(&self, at: At) -> usize {
        match at {
            At::Known(at) => at,
            At::Fresh(role) => self.envelope.positions.len() + role.index(),
        }
    }

    fn is_needed(&self, at: At, lit: Lit) -> bool {
        self.needed[self.slot(at)].contains(lit.index())
    }

    pub(super) fn need(&mut self, at: At, lit: Lit) {
        self.steps += 1;
        if !self.is_needed(at, lit) && !self.holds(at, lit) {
            let slot = self.slot(at);
            self.needed[slot].grow(self.envelope.rules.lit_count());
            self.needed[slot].insert(lit.index());
            self.todo.push((at, lit));
        }
    }

    /// The edges that the envelope has there.
    pub(super) fn edges(&self, at: At) -> impl Iterator<Item = (Role, usize)> + use<'a> {
        let position =
            if let At::Known(at) = at { Some(&self.envelope.positions[at]) } else { None };
        position.into_iter().flat_map(|it| it.edges()).map(|(role, end, _)| (role, end.to))
    }

    fn regress(&mut self, at: At, lit: Lit) {
        let (rules, sources) = (self.envelope.rules, self.sources);
        let travels =
            sources.travels(lit) || matches!(rules.demand(lit), Demand::Nominal | Demand::Loop(_));
        if travels && sources.may_be_anywhere(rules, lit) {
            self.guard(at);
        }
        sources.single.get(lit.index()).iter().for_each(|&source| self.need(at, source));
        self.conjunctions.extend(sources.pairs.get(lit.index()).iter().map(|&it| (at, it)));
        for &(role, premise) in sources.across.get(lit.index()) {
            if premise != Lit::TOP {
                self.need_across(at, role, premise);
            }
        }
        for &role in sources.ranges.get(lit.index()) {
            self.need_across(at, role, Lit::TOP);
        }
        for &seed in sources.with_filler.get(lit.index()) {
            self.spare_from(at, seed);
        }
        if let At::Fresh(own) = at
            && rules.universal.contains(&lit)
        {
            self.ask(own, Ask::Close);
        }
    }

    fn need_part(&mut self, at: At, halves: [Lit; 2]) {
        let (rules, sources) = (self.envelope.rules, self.sources);
        let (mut todo, mut lacking) = (halves.to_vec(), Vec::new());
        while let Some(part) = todo.pop() {
            match sources.halves(rules, part) {
                _ if self.is_needed(at, part) => return,
                _ if self.holds(at, part) => {}
                Some(halves) => todo.extend(halves),
                None => lacking.push(part),
            }
        }
        self.had_a_choice |= lacking.len() > 1;
        let cost = |&part: &Lit| {
            let is_preferred = rules.name(part).is_some() == self.tactic.prefers_names;
            (!is_preferred, sources.single.get(part.index()).len())
        };
        if let Some(part) = lacking.into_iter().min_by_key(cost) {
            self.need(at, part);
        }
    }

    /// No neighbour may come to hold `premise` from which `role` leads here.
    fn need_across(&mut self, at: At, role: Role, premise: Lit) {
        let (rules, sources) = (self.envelope.rules, self.sources);
        let leads_back = |edge: Role| rules.roles.includes(edge.inverse(), role);
        for (_, to) in self.edges(at).filter(|it| leads_back(it.0)) {
            self.need(At::Known(to), premise);
        }
        self.steps += self.edges(at).count() / 4;
        for &edge in sources.leading_back.get(role.index()) {
            if premise == Lit::TOP {
                self.close(at, edge);
            } else if self.enter(at, edge) {
                self.need(At::Fresh(edge), premise);
            }
        }
        if let At::Fresh(own) = at
            && rules.roles.includes(own, role)
        {
            self.ask(own, Ask::Lack(premise));
        }
        if let At::Fresh(own) = at
            && sources.reflexive.iter().any(|&it| rules.roles.includes(it, role))
        {
            if premise == Lit::TOP { self.ask(own, Ask::Close) } else { self.need(at, premise) }
        }
        if self.shielded.insert((at, role)) {
            self.keep_from_gaining(at, role);
        }
    }

    /// Returns whether the fresh successors over `role` are to be looked into.
    pub(super) fn enter(&mut self, parent: At, role: Role) -> bool {
        self.steps += 2;
        self.had_a_choice = true;
        if !self.tactic.enters_fresh {
            self.close(parent, role);
        } else if self.entered.insert((parent, role)) {
            let fresh = self.fresh.entry(role).or_default();
            fresh.parents.push(parent);
            fresh.asks.clone().into_iter().for_each(|ask| self.grant(parent, role, ask));
        }
        !self.closed.contains(&(parent, role))
    }

    pub(super) fn close(&mut self, at: At, role: Role) {
        self.steps += 1;
        if self.closed.insert((at, role)) {
            let existentials = self.sources.with_role.get(role.index());
            existentials.iter().for_each(|&lit| self.need(at, lit));
        }
    }

    pub(super) fn ask(&mut self, role: Role, ask: Ask) {
        if self.asked.insert((role, ask)) {
            let fresh = self.fresh.entry(role).or_default();
            fresh.asks.push(ask);
            fresh.parents.clone().into_iter().for_each(|parent| self.grant(parent, role, ask));
        }
    }

    fn grant(&mut self, parent: At, role: Role, ask: Ask) {
        match ask {
            Ask::Spare(lit) => self.need(parent, lit),
            Ask::Lack(lit) if !self.holds(parent, lit) => self.need(parent, lit),
            _ => self.close(parent, role),
        }
    }

    pub(super) fn guard(&mut self, at: At) {
        if self.guarded.insert(at) {
            self.unguarded.push(at);
        }
    }
}
