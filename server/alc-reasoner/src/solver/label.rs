//! The label of the node under work, as a stack with constant-time membership.
//!
//! The facts of its bases lie at the bottom and stay loaded, so moving on to a related node
//! costs only the difference.

use crate::graph::{NodeId, View};
use crate::rules::{Duties, Lit, Rules};

#[derive(Debug, Default)]
pub(super) struct Label {
    /// By literal: one more than its place on the trail, or 0.
    places: Vec<u32>,
    pub(super) trail: Vec<Lit>,
    /// The places of the literals with each duty, in order.
    pub(super) existentials: Vec<u32>,
    pub(super) universals: Vec<u32>,
    pub(super) disjunctions: Vec<u32>,
    /// The loaded bases, outermost first, each with the trail's length after it.
    bases: Vec<(NodeId, usize)>,
    to_load: Vec<NodeId>,
}

impl Label {
    pub(super) fn new(rules: &Rules) -> Self {
        Self { places: vec![0; rules.atoms.lit_count()], ..Self::default() }
    }

    #[inline]
    pub(super) fn place(&self, lit: Lit) -> Option<usize> {
        (self.places[lit.index()] as usize).checked_sub(1)
    }

    #[inline]
    pub(super) fn contains(&self, lit: Lit) -> bool {
        self.places[lit.index()] != 0
    }

    #[inline]
    pub(super) fn push(&mut self, lit: Lit, rules: &Rules) {
        let place = self.trail.len() as u32;
        self.trail.push(lit);
        self.places[lit.index()] = place + 1;
        let duties = rules.duties(lit);
        if duties.has(Duties::SUCCESSOR) {
            self.existentials.push(place);
        }
        if duties.has(Duties::FORALL) {
            self.universals.push(place);
        }
        if duties.has(Duties::CHOICE) {
            self.disjunctions.push(place);
        }
    }

    pub(super) fn truncate(&mut self, len: usize) {
        for lit in self.trail.drain(len..) {
            self.places[lit.index()] = 0;
        }
        for places in [&mut self.existentials, &mut self.universals, &mut self.disjunctions] {
            while places.pop_if(|place| *place as usize >= len).is_some() {}
        }
    }

    /// Changes places with `parked` if that is far nearer to `base`. Down a long chain, each visit
    /// to a successor elsewhere would otherwise cost the whole chain.
    pub(super) fn take_nearer(
        &mut self,
        parked: &mut Self,
        base: Option<NodeId>,
        view: View<'_>,
        cheap: usize,
    ) {
        let size = base.map_or(0, |base| view.node(base).size as usize);
        if self.trail.len() + size <= cheap {
            return;
        }
        let lineage = base.into_iter().flat_map(|base| view.lineage(base));
        let mut shared = lineage.map(|id| [&*self, &*parked].map(|it| it.loaded_up_to(id, view)));
        let [own, other] = shared.find(|it| *it != [None; 2]).unwrap_or_default();
        let cost = |label: &Self, kept: Option<_>| label.trail.len() + size - 2 * kept.unwrap_or(0);
        if cost(parked, other) + cheap < cost(self, own) {
            parked.places.resize(self.places.len(), 0);
            std::mem::swap(self, parked);
        }
    }

    /// The trail's length after the facts of `id`, if it is a loaded base.
    fn loaded_up_to(&self, id: NodeId, view: View<'_>) -> Option<usize> {
        let &(loaded, len) = self.bases.get(view.node(id).depth as usize)?;
        (loaded == id).then_some(len)
    }

    /// Leaves exactly the entailed facts of `base`.
    pub(super) fn load(&mut self, base: Option<NodeId>, view: View<'_>, rules: &Rules) {
        let mut shared = 0;
        for id in base.into_iter().flat_map(|base| view.lineage(base)) {
            if self.loaded_up_to(id, view).is_some() {
                shared = view.node(id).depth as usize + 1;
                break;
            }
            self.to_load.push(id);
        }
        self.bases.truncate(shared);
        self.truncate(self.bases.last().map_or(0, |&(_, len)| len));
        while let Some(id) = self.to_load.pop() {
            view.contents(id).facts.entailed().iter().for_each(|&lit| self.push(lit, rules));
            self.bases.push((id, self.trail.len()));
        }
    }

    /// Forgets the bases with ids from `first` on, which are about to mean other nodes.
    pub(super) fn forget_bases(&mut self, first: usize) {
        self.bases.truncate(self.bases.partition_point(|(id, _)| id.index() < first));
    }
}
