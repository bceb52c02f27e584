//! The envelope of a concept: all that a search without a clash could derive, however it chose.
//!
//! ```text
//! (A ⊔ B)(x)                               ⟹  A(x), B(x)       unless x is told to be one of them
//! ≥n r.C(x)                                ⟹  r(x, y), C(y)    for the one y of that restriction
//! ≤n r.Q(x), r(x, y), ≥m s.C(x), s ⊑ r     ⟹  s(x, y), C(y)    if both fillers may be Q
//! ```
//! An individual is *wild*: it holds everything, since any node may send to it. So is the far end of
//! a loop that may be counted, and whatever a wild node may count.

use alc_logic::{Budget, Exhausted, NameSet, Role};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::sources::{Sources, alternatives};
use crate::rules::{Demand, Lit, Restriction, Rules};

/// A larger envelope is given up: it would rule out little.
const MOST_FACTS: u64 = 1 << 20;

pub(super) const ROOT: usize = 0;
const BEYOND_LOOPS: usize = 1;

#[derive(Default)]
pub(super) struct Position {
    label: IndexSet<Lit, FxBuildHasher>,
    /// What the label sends over each role.
    sent: Vec<(Role, Lit)>,
    /// Both ends have an edge, each with its own direction.
    pub(super) edges: Vec<(Role, usize)>,
    pub(super) is_wild: bool,
    /// What the first literal implies without a choice, once a disjunction has asked.
    told: FxHashSet<Lit>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    /// All of it, which is of no use once the root holds this.
    Short(Lit),
    /// Each other position is wild.
    Root,
}

pub(super) struct Envelope<'a> {
    extent: Extent,

    pub(super) rules: &'a Rules,
    pub(super) sources: &'a Sources,
    pub(super) positions: Vec<Position>,
    /// By `≥`, the position of its fillers.
    pub(super) fillers: FxHashMap<Lit, usize>,
    linked: FxHashSet<(usize, Role, usize)>,
    /// The `≤` that are held.
    bounds: Vec<(usize, Restriction)>,
    /// `⊥` stands for having turned wild.
    todo: Vec<(usize, Lit)>,
}

impl<'a> Envelope<'a> {
    /// `None` if it is too large, its root is wild, or it is not short of its goal.
    pub(super) fn new(
        rules: &'a Rules,
        sources: &'a Sources,
        subject: Lit,
        extent: Extent,
        budget: &Budget,
    ) -> Result<Option<Self>, Exhausted> {
        let (positions, fillers, linked, bounds, todo) = Default::default();
        let (mut this, mut steps) =
            (Self { extent, rules, sources, positions, fillers, linked, bounds, todo }, 0);
        this.add_position(subject);
        this.positions.push(Position { is_wild: true, ..Position::default() });
        let mut links = usize::MAX;
        while !this.todo.is_empty() || links != this.linked.len() {
            while let Some((at, lit)) = this.todo.pop() {
                budget.poll(&mut steps)?;
                let is_reached = at == ROOT && (lit == Lit::BOTTOM || extent == Extent::Short(lit));
                if steps > MOST_FACTS || is_reached {
                    return Ok(None);
                }
                this.propagate(at, lit);
            }
            links = this.linked.len();
            for (at, bound) in this.bounds.clone() {
                budget.poll(&mut steps)?;
                this.merge(at, bound);
            }
        }
        Ok(Some(this))
    }

    pub(super) fn holds(&self, at: usize, lit: Lit) -> bool {
        lit == Lit::TOP || self.positions[at].is_wild || self.positions[at].label.contains(&lit)
    }

    pub(super) fn root_names(&self) -> NameSet {
        self.positions[ROOT].label.iter().filter_map(|&lit| self.rules.name(lit)).collect()
    }

    /// Whether `bound` may count what is there.
    pub(super) fn qualifies(&self, at: usize, bound: Restriction) -> bool {
        self.rules.name(bound.filler).is_none() || self.holds(at, bound.filler)
    }

    fn add_position(&mut self, first: Lit) -> usize {
        let at = self.positions.len();
        self.positions.push(Position::default());
        self.positions[at].label.insert(first);

        self.todo.extend((first != Lit::BOTTOM && first != Lit::TOP).then_some((at, first)));
        self.rules.universal.iter().for_each(|&lit| self.add(at, lit));
        at
    }

    fn add(&mut self, at: usize, lit: Lit) {
        let position = &mut self.positions[at];
        if !position.is_wild && lit > Lit::BOTTOM && position.label.insert(lit) {
            self.todo.push((at, lit));
        }
    }

    fn turn_wild(&mut self, at: usize) {
        if !std::mem::replace(&mut self.positions[at].is_wild, true) {
            self.todo.push((at, Lit::BOTTOM));
        }
    }

    fn propagate(&mut self, at: usize, lit: Lit) {
        let rules = self.rules;
        if lit == Lit::BOTTOM {
            let edges = self.positions[at].edges.clone();
            return edges.into_iter().for_each(|(role, to)| self.look_across(at, role, to));
        }
        rules.implies.get(lit.index()).iter().for_each(|&implied| self.add(at, implied));
        self.apply_pairs(at, lit);
        rules.across.get(lit.index()).iter().for_each(|&(role, sent)| self.send(at, role, sent));
        match rules.demand(lit) {
            Demand::Nominal => self.turn_wild(at),
            _ if self.positions[at].is_wild => {}
            Demand::Or => self.choose_all(at, rules.disjuncts.get(lit.index())),
            Demand::AtLeast(Restriction { role, filler, .. }) => {
                let known = self.fillers.get(&lit).copied();
                let to = known.unwrap_or_else(|| self.add_position(filler));
                self.fillers.insert(lit, to);
                if self.extent == Extent::Root {
                    self.turn_wild(to);
                }
                self.link(at, role, to);
            }
            Demand::AtMost(bound) => {
                alternatives(rules, bound).for_each(|sent| self.send(at, bound.role, sent));
                self.bounds.push((at, bound));
            }
            Demand::Loop(role) => {
                let to = if self.sources.is_plain_loop(role) { at } else { BEYOND_LOOPS };
                [role, role.inverse()].into_iter().for_each(|it| self.link(at, it, to));
                let above = |(other, _): &&(Role, Lit)| {
                    [role, role.inverse()].iter().any(|&it| rules.roles.includes(it, *other))
                };
                rules.loops.iter().filter(above).for_each(|&(_, lit)| self.add(at, lit));
            }
            Demand::Nothing | Demand::Value(_) => {}
        }
    }

    fn apply_pairs(&mut self, at: usize, lit: Lit) {
        let (pairs, label) = (self.rules.pairs.get(lit.index()), &self.positions[at].label);
        let with = |&partner: &Lit| {
            let first = pairs.partition_point(|&(other, _)| other < partner);
            pairs[first..].iter().take_while(move |(other, _)| *other == partner)
        };
        let due: Vec<_> = match pairs.len() <= 4 * label.len() {
            true => pairs.iter().filter(|(other, _)| label.contains(other)).collect(),
            false => label.iter().flat_map(with).collect(),
        };
        due.into_iter().for_each(|&(_, conclusion)| self.add(at, conclusion));
    }

    fn choose_all(&mut self, at: usize, disjuncts: &[Lit]) {
        let Position { label, told, .. } = &mut self.positions[at];
        let mut todo = Vec::from_iter(label.first().copied().filter(|_| told.is_empty()));
        while let Some(lit) = todo.pop() {
            if told.insert(lit) && lit != Lit::TOP {
                todo.extend(self.rules.implies.get(lit.index()));
            }
        }
        if !disjuncts.iter().any(|it| told.contains(it)) {
            disjuncts.iter().for_each(|&lit| self.add(at, lit));
        }
    }

    fn send(&mut self, at: usize, role: Role, lit: Lit) {
        self.positions[at].sent.push((role, lit));
        for place in 0..self.positions[at].edges.len() {
            let (over, to) = self.positions[at].edges[place];
            if self.rules.roles.includes(over, role) {
                self.add(to, lit);
            }
        }
    }

    fn link(&mut self, from: usize, role: Role, to: usize) {
        for (from, role, to) in [(from, role, to), (to, role.inverse(), from)] {
            if self.linked.insert((from, role, to)) {
                self.positions[from].edges.push((role, to));
                self.look_across(from, role, to);
            }
        }
    }

    fn look_across(&mut self, from: usize, role: Role, to: usize) {
        let Self { rules, sources, .. } = *self;
        let (is_wild, above) = (self.positions[from].is_wild, rules.roles.above(role));
        if is_wild && sources.may_be_counted(role) {
            self.turn_wild(to);
        }
        rules.all_ranges(role).iter().for_each(|&range| self.add(to, range));
        for role in rules.roles.superroles(role).take_while(|_| is_wild) {
            for &[premise, sent] in sources.over.get(role.index()) {
                if sources.may_be_anywhere(rules, premise) {
                    self.add(to, sent);
                }
            }
        }
        for place in 0..self.positions[from].sent.len() {
            let (over, lit) = self.positions[from].sent[place];
            if above.contains(over) {
                self.add(to, lit);
            }
        }
    }

    fn merge(&mut self, at: usize, bound: Restriction) {
        let counts =
            |role, to| self.rules.roles.includes(role, bound.role) && self.qualifies(to, bound);
        let Position { label, edges, .. } = &self.positions[at];
        let neighbours: Vec<_> =
            edges.iter().filter(|it| counts(it.0, it.1)).map(|it| it.1).collect();
        let seed = |lit: &Lit| match self.rules.demand(*lit) {
            Demand::AtLeast(it) if counts(it.role, *self.fillers.get(lit)?) => Some(it),
            _ => None,
        };
        let seeds: Vec<_> =
            label.iter().take_while(|_| neighbours.len() > 1).filter_map(seed).collect();
        for Restriction { role, filler, .. } in seeds {
            for &to in &neighbours {
                self.add(to, filler);
                self.link(at, role, to);
            }
        }
    }
}
