//! The coherence filter: the few concepts that further is-a relations could empty.
//!
//! For each literal that has its complement somewhere, a [`Reach`] holds the nodes that have it, or
//! could come to have it whatever their successors turned into. A node can only be the first to
//! clash if it is in the reach of both, or in that of `⊥` or of something beyond EL.

use std::sync::{Arc, Mutex, PoisonError};

use alc_logic::{Name, NameSet, Relation};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::graph::{NodeId, State};
use crate::models::{Backward, Models};
use crate::reasoner::Reasoner;
use crate::rules::{Across, Lit};
use crate::{Budget, Exhausted};

const MOST_WIDENED: usize = 64;

#[derive(Debug)]
pub(crate) struct CoherenceFilter {
    /// Of a literal and of its complement.
    complementary: Vec<[Arc<Reach>; 2]>,
    /// Of `⊥`, and of all that is unsatisfiable, undecided or not EL.
    bottom: Arc<Reach>,
    /// The batches of one search share these.
    widened: Mutex<FxHashMap<WaysIn, Arc<Reach>>>,
}

/// The literal of a reach, and the left sides that have led into it.
type WaysIn = (Lit, Vec<NodeId>);

#[derive(Clone, Debug)]
struct Reach {
    of: Lit,
    nodes: FixedBitSet,
    /// No node comes into reach without one of these.
    needed: FixedBitSet,
}

impl CoherenceFilter {
    fn new(models: Models<'_>, budget: &Budget) -> Result<Option<Self>, Exhausted> {
        let Models { reasoner, rules, index, nodes } = models;
        let can_hold = |lit| !index.first_holders(lit).is_empty() || !rules.sources(lit).is_empty();
        let complements = rules.atoms.complements().filter(|&lit| lit != Lit::BOTTOM);
        let held: Vec<_> =
            complements.filter(|&lit| can_hold(lit) && rules.atoms.is_atomic(lit)).collect();
        let bits = 2 * held.len() * (models.node_count() + rules.atoms.lit_count());
        if bits > rules.thresholds.filter_bits {
            return Ok(None);
        }
        let may_clash =
            |&id: &NodeId| !reasoner.is_el(id) || nodes.node(id).state == State::Unsatisfiable;
        let seeds: Vec<_> = reasoner.graph.ids().filter(may_clash).collect();
        let roots = seeds.iter().filter_map(|&id| reasoner.stands_for(id));
        let roots = roots
            .chain(reasoner.undecided.iter().copied())
            .chain([Lit::BOTTOM])
            .chain(rules.detected_beyond_el());
        let bottom = Reach::of(Lit::BOTTOM).widened(models, roots.collect(), &seeds, budget)?;
        let reach = |lit| Reach::of(lit).widened(models, vec![lit], &[], budget);
        let complementary = held.into_iter().map(|lit| Ok([reach(lit)?, reach(!lit)?]));
        let complementary = complementary.collect::<Result<_, _>>()?;
        Ok(Some(Self { complementary, bottom, widened: Mutex::default() }))
    }

    /// The `reach` where the first node of each link is assumed to be a kind of the second.
    fn given(
        &self,
        reach: &Arc<Reach>,
        models: Models<'_>,
        links: &[[NodeId; 2]],
        budget: &Budget,
    ) -> Result<Arc<Reach>, Exhausted> {
        let known = || self.widened.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut key, mut reach) = ((reach.of, Vec::new()), Arc::clone(reach));
        loop {
            budget.check()?;
            let leads_in =
                |[sub, sup]: &&[NodeId; 2]| reach.nodes[sup.index()] && !reach.nodes[sub.index()];
            let mut subs: Vec<_> = links.iter().filter(leads_in).map(|&[sub, _]| sub).collect();
            if subs.is_empty() {
                return Ok(reach);
            }
            subs.sort_unstable();
            subs.dedup();
            key.1.extend(&subs);
            if let Some(wider) = known().get(&key) {
                reach = Arc::clone(wider);
                continue;
            }
            let roots = subs.iter().map(|&sub| models.nodes.node(sub).root).collect();
            reach = Arc::unwrap_or_clone(reach).widened(models, roots, &subs, budget)?;
            let mut known = known();
            if known.len() == MOST_WIDENED {
                known.clear();
            }
            known.insert(key.clone(), Arc::clone(&reach));
        }
    }
}

impl Reach {
    fn of(lit: Lit) -> Self {
        Self { of: lit, nodes: FixedBitSet::new(), needed: FixedBitSet::new() }
    }

    /// With the `holders`, and all that can come to hold one of the literals `todo`.
    fn widened(
        mut self,
        models: Models<'_>,
        todo: Vec<Lit>,
        holders: &[NodeId],
        budget: &Budget,
    ) -> Result<Arc<Self>, Exhausted> {
        self.nodes.grow(models.node_count());
        self.needed.grow(models.rules.atoms.lit_count());
        let roles = FixedBitSet::with_capacity(models.rules.roles.role_count());
        let (mut walk, mut steps) = (Widening { models, reach: self, todo, roles }, 0);
        models.regress_from_holders(holders.iter().copied(), &mut walk);
        while let Some(lit) = walk.todo.pop() {
            if !walk.reach.needed.put(lit.index()) {
                budget.poll(&mut steps)?;
                models.regress(lit, &mut walk);
            }
        }
        Ok(Arc::new(walk.reach))
    }
}

struct Widening<'a> {
    models: Models<'a>,
    reach: Reach,
    todo: Vec<Lit>,
    roles: FixedBitSet,
}

impl Backward for Widening<'_> {
    fn need(&mut self, lit: Lit) {
        self.todo.push(lit);
    }

    /// Any one will do, so the most specific; and none if one is in reach.
    fn need_part(&mut self, whole: Lit) {
        let Self { models, reach, .. } = self;
        let parts = models.rules.atoms.parts(whole).iter().map(|&it| (it, models.named_node(it)));
        let is_in_reach = |(part, node): (Lit, Option<NodeId>)| {
            reach.needed[part.index()] || node.is_some_and(|id| reach.nodes[id.index()])
        };
        if !parts.clone().any(is_in_reach) {
            let scarcest = parts.max_by_key(|(_, node)| node.map(|id| models.nodes.node(id).size));
            self.todo.extend(scarcest.map(|(part, _)| part));
        }
    }

    fn need_successor(&mut self, Across { role, .. }: Across) {
        if !self.roles.put(role.index()) {
            let (models, roles) = (self.models, [role].into_iter().collect());
            models.regress_from_holders(models.edges_over(roles).map(|[from, _]| from), self);
        }
    }

    fn enter(&mut self, id: NodeId, _: Option<Name>) -> bool {
        !self.reach.nodes.put(id.index())
    }
}

impl Reasoner {
    /// `None` if it would be too large.
    pub(crate) fn coherence_filter(
        &self,
        budget: &Budget,
    ) -> Result<Option<&CoherenceFilter>, Exhausted> {
        if self.lazy.coherence_filter.get().is_none() {
            _ = self.lazy.coherence_filter.set(CoherenceFilter::new(self.models(), budget)?);
        }
        Ok(self.lazy.coherence_filter.get().and_then(Option::as_ref))
    }

    /// Placed concepts such that, if the relations empty any concept, they empty one of these.
    /// `None` if that cannot be told cheaply.
    pub(crate) fn coherence_checks(
        &self,
        assuming: &[Relation],
        budget: &Budget,
    ) -> Result<Option<NameSet>, Exhausted> {
        let (models, filter) = (self.models(), self.coherence_filter(budget)?);
        let node = |name| self.graph.find(&[self.rules.name(name)]);
        let links = assuming.iter().map(|it| Some([node(it.sub)?, node(it.sup)?]));
        let Some((filter, links)) = filter.zip(links.collect::<Option<Vec<_>>>()) else {
            return Ok(None);
        };
        let mut clashing = filter.given(&filter.bottom, models, &links, budget)?.nodes.clone();
        for reaches in &filter.complementary {
            let [one, other] =
                reaches.each_ref().map(|it| filter.given(it, models, &links, budget));
            clashing.extend(one?.nodes.intersection(&other?.nodes));
        }
        if !clashing.is_clear() {
            clashing.intersect_with(&self.nodes_affected(assuming, budget)?);
        }
        let is_placed = |&name: &_| self.taxonomy().placed().contains(name);
        let is_concept = |&id: &NodeId| models.name_of(id).is_some_and(|it| is_placed(&it));
        // Any other node matters only to the concepts that depend on it.
        // Where edges are read backwards, a concept that stays satisfiable can empty its users.
        let is_alone = |id: &NodeId| is_concept(id) && self.rules.is_one_way();
        let others = clashing.ones().map(NodeId::from_index).filter(|id| !is_alone(id));
        clashing.union_with(&models.index.dependants(others));
        Ok(Some(self.names_of(clashing.ones()).filter(is_placed).collect()))
    }

    /// The nodes in whose model a left side of the relations holds somewhere.
    pub(crate) fn nodes_affected(
        &self,
        assuming: &[Relation],
        budget: &Budget,
    ) -> Result<FixedBitSet, Exhausted> {
        let (index, subs) = (self.index(), NameSet::from_iter(assuming.iter().map(|it| it.sub)));
        let mut lits = subs.iter().map(|sub| self.rules.name(sub));
        if subs.len() > self.rules.thresholds.separate_subs {
            return Ok(index.dependants(lits.flat_map(|lit| index.first_holders(lit)).copied()));
        }
        lits.try_fold(FixedBitSet::with_capacity(self.graph.end()), |mut all, lit| {
            all.union_with(&index.reaching(lit));
            budget.check().map(|()| all)
        })
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::time::Duration;

    use alc_logic::fixtures::{ontology, relation};

    use super::*;

    #[test]
    fn a_relation_within_one_of_two_disjoint_branches_needs_no_check() {
        let text = "disjoint Act, Part\nP ⊑ Act\nN ⊑ Act\nX ⊑ Part ⊓ ∃r.P\nD ≐ Part ⊓ ∃r.N";
        let reasoner = Reasoner::new(Arc::new(ontology(text)), &Budget::unlimited()).unwrap();
        let checks = |text, time| {
            let assumed = [relation(reasoner.ontology(), text)];
            let checks = reasoner.coherence_checks(&assumed, &Budget::new(time));
            checks.map(|names| names.unwrap().is_empty())
        };
        assert_eq!(checks("P ⊑ N", Duration::ZERO), Err(Exhausted));
        assert_eq!(checks("P ⊑ N", Duration::MAX), Ok(true));
        assert_eq!(checks("P ⊑ X", Duration::MAX), Ok(false));
    }
}
