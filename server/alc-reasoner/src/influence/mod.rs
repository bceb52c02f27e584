//! Which single is-a relations `P ⊑ N` could make a goal follow.
//!
//! `P` must hold somewhere in the goal's counter-model, or that model survives. Where the model
//! came from saturation alone, `N` must also bring a literal of a *barrier* ([`barrier`]): a set of
//! absent literals, the goal among them, none of which can be derived without another. Beyond Horn
//! there is no such test, and every `N` is a candidate.

mod barrier;
mod regain;
mod surroundings;

use alc_logic::{Name, NameSet, Relation};
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use self::barrier::{Barrier, Positions, Preference};
pub(crate) use self::surroundings::Surroundings;
use crate::budget::Exhausted;
use crate::graph::{NodeId, View};
use crate::reasoner::Reasoner;
use crate::rules::Lit;
use crate::session::Session;

pub struct Candidates<'a> {
    reasoner: &'a Reasoner,
    subs: Vec<Name>,
    places: FxHashMap<Name, usize>,
    sups: Vec<Name>,
    /// Empty if every pair is a candidate.
    barriers: Vec<Passage>,
    /// By individual of the counter-model, the places in `subs` of the names that hold there.
    holding: Vec<Vec<u32>>,
    /// Likewise for the names that it can come to hold, if `N` is one of `regaining_sups`.
    regaining: Vec<Vec<u32>>,
    regaining_sups: NameSet,
    /// By literal, the `subs` that it would empty or that have a subconcept that it would empty.
    clashing: FxHashMap<Lit, Option<FixedBitSet>>,
}

/// The ways past one barrier.
struct Passage {
    /// By `N`, the individuals at which it brings a literal of the barrier.
    direct: FxHashMap<Name, Vec<u32>>,
    /// An `N` may also add a successor in whose model `P` holds again, and supply something there.
    deep_sups: NameSet,
    deep_subs: FixedBitSet,
}

impl<'a> Candidates<'a> {
    /// The possible left sides, the most specific first.
    pub fn subs(&self) -> &[Name] {
        &self.subs
    }

    /// The position of `name` in [`Self::subs`].
    pub fn place(&self, name: Name) -> Option<usize> {
        self.places.get(&name).copied()
    }

    /// The possible right sides, each after its superconcepts.
    pub fn sups(&self) -> &[Name] {
        &self.sups
    }

    /// The positions in [`Self::subs`] that are worth trying with `sup`.
    pub fn subs_for(&self, sup: Name) -> FixedBitSet {
        let mut allowed = FixedBitSet::with_capacity(self.subs.len());
        allowed.insert_range(..);
        if self.barriers.is_empty() || self.reasoner.surroundings().beyond_horn.contains(sup) {
            return allowed;
        }
        for passage in &self.barriers {
            let mut passing = match passage.deep_sups.contains(sup) {
                true => passage.deep_subs.clone(),
                false => FixedBitSet::with_capacity(self.subs.len()),
            };
            for &at in passage.direct.get(&sup).into_iter().flatten() {
                let regaining = if self.regaining_sups.contains(sup) {
                    &self.regaining[at as usize][..]
                } else {
                    &[]
                };
                passing.extend(
                    self.holding[at as usize].iter().chain(regaining).map(|&place| place as usize),
                );
            }
            allowed.intersect_with(&passing);
        }
        allowed
    }

    /// Drops the positions of names that `sup` would plainly empty, or empty a subconcept of.
    pub fn drop_clashing(&mut self, sup: Name, subs: &mut FixedBitSet) {
        let Reasoner { rules, graph, .. } = self.reasoner;
        let Some(node) = graph.find(&[rules.name(sup)]).filter(|_| rules.can_clash) else { return };
        for lit in View::of(graph).entailed(node) {
            if !self.reasoner.index().first_holders(!lit).is_empty() {
                let known =
                    self.clashing.remove(&lit).unwrap_or_else(|| self.subs_above_or_below(!lit));
                known.iter().for_each(|clashing| subs.difference_with(clashing));
                self.clashing.insert(lit, known);
            }
        }
    }

    /// The `subs` that entail `lit`, and those above a concept that is the first to entail it.
    fn subs_above_or_below(&self, lit: Lit) -> Option<FixedBitSet> {
        let Reasoner { rules, graph, .. } = self.reasoner;
        let (index, view) = (self.reasoner.index(), View::of(graph));
        let place = |lit: Lit| self.place(rules.atoms.as_name(lit)?);
        let is_concept = |id: NodeId| {
            let name = rules.atoms.as_name(graph.node(id).root);
            name.is_some_and(|name| self.reasoner.taxonomy().placed().contains(name))
        };
        let mut todo = index.first_holders(lit).to_vec();
        todo.retain(|&id| graph.contents(id).facts.entailed().contains(&lit));
        let mut found = FixedBitSet::with_capacity(self.subs.len());
        found.extend(
            todo.iter()
                .filter(|&&id| is_concept(id))
                .flat_map(|&id| view.entailed(id))
                .filter_map(place),
        );
        while let Some(id) = todo.pop() {
            found.extend(place(graph.node(id).root));
            todo.extend(index.heirs(id));
        }
        Some(found).filter(|found| !found.is_clear())
    }

    pub(crate) fn find(session: &mut Session<'a>, goal: Relation) -> Result<Self, Exhausted> {
        let (reasoner, budget) = (session.reasoner, session.budget.clone());
        let (rules, taxonomy) = (&reasoner.rules, reasoner.taxonomy());
        let mut solver = session.solver(&[])?;
        let root = solver.refute(rules.name(goal.sub), rules.name(goal.sup))?;
        let view = solver.view();
        let individuals = root.map(|root| view.individuals(root)).unwrap_or_default();
        let mut seen = FxHashSet::default();
        let parts = individuals.iter().flat_map(|&id| {
            let bases: Vec<_> =
                view.lineage(id).skip(1).take_while(|&base| seen.insert(base)).collect();
            let inherited = bases.into_iter().flat_map(|base| view.contents(base).facts.entailed());
            inherited.chain(view.contents(id).facts.all)
        });
        let names: NameSet = parts.filter_map(|&lit| rules.atoms.as_name(lit)).collect();
        let specificity = |name: Name| (taxonomy.ancestor_count(name), name);
        let mut subs: Vec<_> =
            names.iter().filter(|&name| taxonomy.placed().contains(name)).collect();
        subs.sort_unstable_by_key(|&name| std::cmp::Reverse(specificity(name)));
        let mut candidates = Self {
            reasoner,
            places: subs.iter().copied().zip(0..).collect(),
            subs,
            sups: Vec::new(),
            barriers: Vec::new(),
            holding: Vec::new(),
            regaining: Vec::new(),
            regaining_sups: NameSet::default(),
            clashing: FxHashMap::default(),
        };
        session.footprint.read.extend(names.iter());

        let surroundings = reasoner.surroundings();
        if root.is_some_and(|root| surroundings.is_horn(root)) {
            let mut positions = Positions::new(reasoner, individuals);
            for preference in [Preference::Restrictions, Preference::Names] {
                let barrier =
                    Barrier::around(&mut positions, rules.name(goal.sup), preference, &budget)?;
                let passage = candidates.passage(barrier, session)?;
                candidates.barriers.push(passage);
            }
            candidates.locate_subs(&positions, session)?;
            let passes = |passage: &Passage, sup| {
                passage.direct.contains_key(&sup) || passage.deep_sups.contains(sup)
            };
            let first = &candidates.barriers[0];
            let mut sups: NameSet =
                first.direct.keys().copied().chain(first.deep_sups.iter()).collect();
            sups = sups.iter().filter(|&sup| passes(&candidates.barriers[1], sup)).collect();
            sups.extend(surroundings.beyond_horn.iter());
            candidates.sups = sups.iter().filter(|&sup| taxonomy.placed().contains(sup)).collect();
        } else {
            session.footprint.is_unbounded = true;
            candidates.sups = taxonomy.placed().iter().collect();
        }
        candidates.sups.sort_unstable_by_key(|&name| specificity(name));
        Ok(candidates)
    }

    fn locate_subs(
        &mut self,
        positions: &Positions<'_>,
        session: &mut Session<'_>,
    ) -> Result<(), Exhausted> {
        let (reasoner, footprint) = (self.reasoner, &mut session.footprint);
        let rules = &reasoner.rules;
        let mut regained = Vec::new();
        for (id, label) in positions.labels() {
            session.budget.check()?;
            let place = |&lit: &Lit| Some(self.place(rules.atoms.as_name(lit)?)? as u32);
            let holding: Vec<_> = label.iter().filter_map(place).collect();
            let mut absent = Vec::new();
            if !label.is_empty() && View::of(&reasoner.graph).edges(id).next().is_some() {
                absent.extend(
                    self.subs.iter().map(|&sub| rules.name(sub)).filter(|lit| !label.contains(lit)),
                );
                footprint.watched.extend(absent.iter().filter_map(|&lit| rules.atoms.as_name(lit)));
            }
            if !absent.is_empty() {
                let upper = regain::upper_label(reasoner, id);
                absent.retain(|lit| upper[lit.index()]);
            }
            let regaining = absent.iter().filter_map(place).collect();
            self.holding.push(holding);
            self.regaining.push(regaining);
            regained.extend(absent);
        }
        self.regaining_sups = reasoner.surroundings().suppliers(
            reasoner,
            regained.into_iter(),
            footprint,
            &session.budget,
        )?;
        Ok(())
    }

    fn passage(&self, barrier: Barrier, session: &mut Session<'_>) -> Result<Passage, Exhausted> {
        let (reasoner, footprint) = (self.reasoner, &mut session.footprint);
        let surroundings = reasoner.surroundings();
        let mut deep_subs = FixedBitSet::with_capacity(self.subs.len());
        let mut deep_sups = NameSet::default();
        if !barrier.deep.is_empty() {
            let successors =
                surroundings.successors(reasoner, barrier.deep.iter().map(|need| need.role));
            for (place, &sub) in self.subs.iter().enumerate() {
                session.budget.check()?;
                let recurs =
                    !reasoner.index().reaching(reasoner.rules.name(sub)).is_disjoint(&successors);
                deep_subs.set(place, recurs);
                footprint.watched.extend((!recurs).then_some(sub));
            }
            let needs = barrier.deep.iter().map(|need| need.lit);
            deep_sups = surroundings.suppliers(reasoner, needs, footprint, &session.budget)?;
        }
        footprint.watched.extend(barrier.needed_names.iter());
        footprint.is_unbounded |= barrier.needs_any_successor;
        footprint.read.extend(barrier.suppliers.keys().copied().chain(deep_sups.iter()));
        Ok(Passage { direct: barrier.suppliers, deep_sups, deep_subs })
    }
}
