//! Which single is-a relations `P ⊑ N` could make a goal follow.
//!
//! `P` must hold somewhere in the goal's counter-model, or that model survives. Where the model
//! came from saturation alone, `N` must also bring a literal of a *barrier* ([`barrier`]): a set of
//! absent literals, the goal among them, none of which can be derived without another. Most such
//! relations work *directly*, where `P` already holds; the others are [`indirect`]. Beyond Horn
//! there is no such test, and every `N` is a candidate.

mod barrier;
mod clashes;
mod hazards;
mod indirect;
mod surroundings;

use alc_logic::{Name, NameSet, Relation};
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use self::barrier::{Barrier, Positions, Preference};
use self::indirect::Indirect;
pub(crate) use self::surroundings::Surroundings;
use crate::budget::Exhausted;
use crate::graph::{NodeId, View};
use crate::reasoner::Reasoner;
use crate::rules::Lit;
use crate::session::Session;
use crate::taxonomy::Taxonomy;

pub struct Candidates<'a> {
    subs: Subs<'a>,
    sups: Vec<Name>,
    /// `None` if every pair is a candidate.
    filter: Option<Filter<'a>>,
    /// By literal, the `subs` that it would empty or that have a subconcept that it would empty.
    clashing: FxHashMap<Lit, FixedBitSet>,
}

struct Filter<'a> {
    positions: Positions<'a>,
    barriers: Vec<Barrier>,
    /// By individual of the counter-model, the places in `subs` of the names that hold there.
    holding: Vec<Vec<u32>>,
    indirect: Option<Indirect>,
}

/// The visible names that hold somewhere in the counter-model, the most specific first.
struct Subs<'a> {
    reasoner: &'a Reasoner,
    names: Vec<Name>,
    places: FxHashMap<Name, usize>,
}

impl<'a> Subs<'a> {
    fn new(reasoner: &'a Reasoner, held: &NameSet) -> Self {
        let taxonomy = reasoner.taxonomy();
        let mut names: Vec<_> =
            held.iter().filter(|&name| taxonomy.placed().contains(name)).collect();
        names.sort_by_key(|&name| std::cmp::Reverse(taxonomy.ancestor_count(name)));
        Self { reasoner, places: names.iter().copied().zip(0..).collect(), names }
    }

    fn place(&self, lit: Lit) -> Option<usize> {
        self.places.get(&self.reasoner.rules.atoms.as_name(lit)?).copied()
    }

    fn none(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.names.len())
    }
}

impl<'a> Candidates<'a> {
    /// The possible left sides, the most specific first.
    pub fn subs(&self) -> &[Name] {
        &self.subs.names
    }

    /// The position of `name` in [`Self::subs`].
    pub fn place(&self, name: Name) -> Option<usize> {
        self.subs.places.get(&name).copied()
    }

    /// The possible right sides, each after its superconcepts and near its siblings.
    pub fn sups(&self) -> &[Name] {
        &self.sups
    }

    /// False beyond Horn, where every pair is a candidate.
    pub fn is_narrowed(&self) -> bool {
        self.filter.is_some()
    }

    /// Whether [`Self::turn_to_indirect`] can have more to offer.
    pub fn has_indirect(&self) -> bool {
        self.filter.as_ref().is_some_and(|Filter { barriers, holding, indirect, .. }| {
            let has_edges =
                holding.len() > 1 || barriers.iter().any(|barrier| !barrier.deep.is_empty());
            indirect.is_none() && (has_edges || !self.subs.reasoner.surroundings().is_all_horn())
        })
    }

    /// From now on, offers the remaining candidates instead of the direct ones. Few of them repair,
    /// and ruling them out is most of the work.
    pub fn turn_to_indirect(&mut self, session: &mut Session<'_>) -> Result<(), Exhausted> {
        let reasoner = self.subs.reasoner;
        let mut sups = NameSet::default();
        if let Some(filter) = &mut self.filter {
            let indirect =
                Indirect::find(&self.subs, &filter.positions, &filter.barriers, session)?;
            sups.extend(
                self.sups
                    .iter()
                    .copied()
                    .chain(indirect.sups())
                    .chain(reasoner.beyond_horn().iter()),
            );
            filter.indirect = Some(indirect);
        }
        self.sups = top_down(reasoner.taxonomy(), &sups);
        Ok(())
    }

    /// The positions in [`Self::subs`] that are worth trying with `sup`.
    pub fn subs_for(&self, sup: Name) -> FixedBitSet {
        let mut direct = self.subs.none();
        direct.insert_range(..);
        let Some(Filter { barriers, holding, indirect, .. }) = &self.filter else { return direct };
        let mut further = direct.clone();
        for (number, barrier) in barriers.iter().enumerate() {
            let mut passing = self.subs.none();
            let supplied = barrier.suppliers.get(&sup).map_or(&[][..], |at| at);
            passing.extend(
                supplied.iter().flat_map(|&at| &holding[at as usize]).map(|&place| place as usize),
            );
            direct.intersect_with(&passing);
            if let Some(indirect) =
                indirect.as_ref().filter(|_| !self.subs.reasoner.beyond_horn().contains(sup))
            {
                indirect.add_subs(number, sup, supplied, &mut passing);
                further.intersect_with(&passing);
            }
        }
        further.difference_with(&direct);
        if indirect.is_some() { further } else { direct }
    }

    /// Drops the positions of names that `sup` would plainly empty, or empty a subconcept of.
    pub fn drop_clashing(&mut self, sup: Name, subs: &mut FixedBitSet) {
        for lit in clashes::contested(self.subs.reasoner, sup) {
            subs.difference_with(
                self.clashing.entry(lit).or_insert_with(|| clashes::subs_beside(&self.subs, !lit)),
            );
        }
    }

    pub(crate) fn find(session: &mut Session<'a>, goal: Relation) -> Result<Self, Exhausted> {
        let reasoner = session.reasoner;
        let (rules, taxonomy) = (&reasoner.rules, reasoner.taxonomy());
        let mut solver = session.solver(&[])?;
        let root = solver.refute(rules.name(goal.sub), rules.name(goal.sup))?;
        let (view, is_el) = (solver.view(), root.is_some_and(|root| reasoner.is_el(root)));
        let individuals = match root {
            Some(root) if is_el => View::reached(root, |id| view.essential_edges(id, rules)),
            Some(root) => view.individuals(root),
            None => Vec::new(),
        };
        let held = names_at(reasoner, view, &individuals);
        session.footprint.read.extend(held.iter());
        let (subs, clashing) = (Subs::new(reasoner, &held), FxHashMap::default());
        if !is_el {
            session.footprint.is_unbounded = true;
            return Ok(Self {
                subs,
                sups: top_down(taxonomy, taxonomy.placed()),
                filter: None,
                clashing,
            });
        }
        let filter = Filter::new(
            &subs,
            session,
            Positions::new(reasoner, individuals),
            rules.name(goal.sup),
        )?;
        let sups = top_down(taxonomy, &filter.barriers[0].suppliers.keys().copied().collect());
        Ok(Self { subs, sups, filter: Some(filter), clashing })
    }
}

impl<'a> Filter<'a> {
    fn new(
        subs: &Subs<'_>,
        session: &mut Session<'_>,
        mut positions: Positions<'a>,
        goal: Lit,
    ) -> Result<Self, Exhausted> {
        let mut barriers: Vec<Barrier> = Vec::new();
        for preference in [Preference::Restrictions, Preference::Names] {
            if barriers.last().is_none_or(|first| first.had_a_choice) {
                let barrier = Barrier::around(&mut positions, goal, preference, &session.budget)?;
                session.footprint.watched.extend(barrier.needed_names.iter());
                session.footprint.read.extend(barrier.suppliers.keys().copied());
                session.footprint.is_unbounded |=
                    barrier.deep.iter().any(|need| need.lit == Lit::TOP);
                barriers.push(barrier);
            }
        }
        let places = |label: &FxHashSet<Lit>| {
            label.iter().filter_map(|&lit| Some(subs.place(lit)? as u32)).collect()
        };
        let holding = positions.labels().map(|(_, label)| places(label)).collect();
        Ok(Self { positions, barriers, holding, indirect: None })
    }
}

fn names_at(reasoner: &Reasoner, view: View<'_>, individuals: &[NodeId]) -> NameSet {
    let (mut names, mut seen) = (NameSet::default(), FxHashSet::default());
    for &id in individuals {
        let bases = view.lineage(id).skip(1).take_while(|&base| seen.insert(base));
        let facts = bases
            .flat_map(|base| view.contents(base).facts.entailed())
            .chain(view.contents(id).facts.all);
        names.extend(facts.filter_map(|&lit| reasoner.rules.atoms.as_name(lit)));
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
