//! Stored nodes, each read once into a flat list to which assumptions can add.

use std::ops::{Index, IndexMut};

use alc_logic::{NameSet, Role};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::NeedsSolver;
use crate::graph::{Edges, NodeId, State, View};
use crate::reasoner::Reasoner;
use crate::rules::Lit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Place(u32);

#[derive(Default)]
pub(crate) struct Individual {
    pub(crate) facts: Vec<Lit>,
    /// How many of the facts hold without assumptions.
    pub(super) stored: usize,
    pub(super) edges: Edges,
    pub(super) is_unsatisfiable: bool,
    /// How many of the facts its predecessors have seen.
    pub(super) exported: usize,
    pub(super) arrivals: Vec<Lit>,
    pub(super) predecessors: SmallVec<[(Role, Place); 2]>,
    pub(super) is_demanded: bool,
    pub(super) is_due: bool,
    pub(super) is_started: bool,
    pub(super) is_empty: bool,
}

impl Individual {
    /// The facts that hold only under the assumptions.
    pub(crate) fn added(&self) -> &[Lit] {
        &self.facts[self.stored..]
    }

    pub(super) fn roll_back(&mut self) {
        self.facts.truncate(self.stored);
        self.arrivals.clear();
        self.predecessors.clear();
        (self.exported, self.is_empty) = (self.stored, self.is_unsatisfiable);
        (self.is_demanded, self.is_due, self.is_started) = (false, false, false);
    }
}

#[derive(Default)]
pub(super) struct Individuals {
    loaded: Vec<Individual>,
    places: FxHashMap<NodeId, Place>,
    fact_count: usize,
    /// Of all that were ever loaded.
    pub(super) names: NameSet,
}

impl Individuals {
    pub(super) fn load(&mut self, reasoner: &Reasoner, node: NodeId) -> Result<Place, NeedsSolver> {
        if let Some(&place) = self.places.get(&node) {
            return Ok(place);
        }
        let (rules, view) = (&reasoner.rules, View::of(&reasoner.graph));
        let state = view.node(node).state;
        if state == State::Open
            || !reasoner.is_el(node)
            || self.fact_count > rules.thresholds.extension_facts
        {
            return Err(NeedsSolver);
        }
        let mut facts = Vec::with_capacity(view.node(node).size as usize);
        view.lineage(node).for_each(|id| facts.extend_from_slice(view.contents(id).facts.all));
        let root = view.node(node).root;
        self.names.extend(facts.iter().chain([&root]).filter_map(|&lit| rules.atoms.as_name(lit)));
        self.fact_count += facts.len() + size_of::<Individual>() / size_of::<Lit>();
        let mut individual = Individual {
            stored: facts.len(),
            facts,
            edges: view.essential_edges(node, rules),
            is_unsatisfiable: state == State::Unsatisfiable,
            ..Individual::default()
        };
        individual.roll_back();
        let place = Place(self.loaded.len() as u32);
        self.loaded.push(individual);
        self.places.insert(node, place);
        Ok(place)
    }

    /// Only between assumptions, since it changes what each [`Place`] means.
    pub(super) fn shed_above(&mut self, facts: usize) {
        if self.fact_count > facts {
            *self = Self { names: std::mem::take(&mut self.names), ..Self::default() };
        }
    }

    pub(super) fn pair(&mut self, one: Place, other: Place) -> [&mut Individual; 2] {
        let places = [one, other].map(|place| place.0 as usize);
        self.loaded.get_disjoint_mut(places).expect("no individual lacks its own root")
    }
}

impl Index<Place> for Individuals {
    type Output = Individual;

    #[inline]
    fn index(&self, place: Place) -> &Individual {
        &self.loaded[place.0 as usize]
    }
}

impl IndexMut<Place> for Individuals {
    #[inline]
    fn index_mut(&mut self, place: Place) -> &mut Individual {
        &mut self.loaded[place.0 as usize]
    }
}
