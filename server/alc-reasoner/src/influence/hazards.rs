//! The few concepts that further is-a relations could empty, so that the rest need no check.
//!
//! For each literal that has its complement somewhere, a [`Reach`] holds the nodes that have it, or
//! could come to have it whatever their successors turned into. A node can only be the first to
//! clash if it is in the reach of both, or in that of something beyond saturation.

use std::borrow::Cow;

use alc_logic::{NameSet, Relation};
use fixedbitset::FixedBitSet;

use crate::graph::{NodeId, State};
use crate::reasoner::Reasoner;
use crate::rules::{Atom, Lit};

/// With so many disjoint concepts that their reaches take more, all concepts are checked.
const MOST_BITS: usize = 64 << 20;

#[derive(Debug)]
pub(crate) struct Hazards {
    /// Of a literal and of its complement.
    contested: Vec<[Reach; 2]>,
    /// Of `⊥`, and of all that is unsatisfiable, undecided or not Horn.
    trouble: Reach,
}

#[derive(Clone, Debug)]
struct Reach {
    nodes: FixedBitSet,
    /// No node comes into reach without one of these.
    needed: FixedBitSet,
}

impl Hazards {
    pub(super) fn new(reasoner: &Reasoner) -> Option<Self> {
        let Reasoner { rules, graph, .. } = reasoner;
        let can_hold = |lit: Lit| {
            !reasoner.index().first_holders(lit).is_empty()
                || !reasoner.surroundings().sources(lit).is_empty()
        };
        let complements = (1..rules.atoms.lit_count()).step_by(2).map(Lit::from_index);
        let is_atomic =
            |lit| matches!(rules.atoms.atom(lit), Atom::Name(_) | Atom::Opaque(_) | Atom::Bit(..));
        let contested: Vec<_> = complements.filter(|&it| can_hold(it) && is_atomic(it)).collect();
        if 2 * contested.len() * (graph.end() + rules.atoms.lit_count()) > MOST_BITS {
            return None;
        }
        let is_trouble =
            |&id: &NodeId| !reasoner.is_el(id) || graph.node(id).state == State::Unsatisfiable;
        let troubled: Vec<_> = graph.ids().filter(is_trouble).collect();
        let mut trouble = Reach::new(reasoner);
        let roots = troubled.iter().filter_map(|&id| reasoner.stands_for(id));
        let seeds = roots.chain(reasoner.undecided.iter().copied()).chain([Lit::BOTTOM]);
        trouble.widen(reasoner, seeds.collect(), troubled);
        let reach = |lit: Lit| {
            let mut reach = Reach::new(reasoner);
            reach.widen(reasoner, vec![lit], Vec::new());
            reach
        };
        Some(Self {
            contested: contested.into_iter().map(|it| [it, !it].map(reach)).collect(),
            trouble,
        })
    }

    /// The nodes that can be the first to clash under the relations.
    fn suspects(&self, reasoner: &Reasoner, assuming: &[Relation]) -> Option<FixedBitSet> {
        let node = |name| reasoner.graph.find(&[reasoner.rules.name(name)]);
        let links = assuming.iter().map(|it| Some([node(it.sub)?, node(it.sup)?]));
        let links: Vec<_> = links.collect::<Option<_>>()?;
        let mut suspects = self.trouble.given(reasoner, &links).nodes.clone();
        for reaches in &self.contested {
            let [one, other] = reaches.each_ref().map(|reach| reach.given(reasoner, &links));
            suspects.extend(one.nodes.intersection(&other.nodes));
        }
        Some(suspects)
    }
}

impl Reach {
    fn new(Reasoner { rules, graph, .. }: &Reasoner) -> Self {
        Self {
            nodes: FixedBitSet::with_capacity(graph.end()),
            needed: FixedBitSet::with_capacity(rules.atoms.lit_count()),
        }
    }

    /// The reach where the first node of each link is assumed to be a kind of the second.
    fn given(&self, reasoner: &Reasoner, links: &[[NodeId; 2]]) -> Cow<'_, Self> {
        let mut reach = Cow::Borrowed(self);
        loop {
            let leads_in =
                |[sub, sup]: &&[NodeId; 2]| reach.nodes[sup.index()] && !reach.nodes[sub.index()];
            let subs = links.iter().filter(leads_in).map(|[sub, _]| reasoner.graph.node(*sub).root);
            let subs: Vec<_> = subs.collect();
            let nodes = links.iter().filter(leads_in).map(|[sub, _]| *sub).collect();
            if subs.is_empty() {
                return reach;
            }
            reach.to_mut().widen(reasoner, subs, nodes);
        }
    }

    /// Takes in `holders`, and all that can come to hold one of `needs`.
    fn widen(&mut self, reasoner: &Reasoner, mut needs: Vec<Lit>, mut holders: Vec<NodeId>) {
        let (rules, index, surroundings) =
            (&reasoner.rules, reasoner.index(), reasoner.surroundings());
        let mut roles = FixedBitSet::with_capacity(reasoner.ontology().terms.role_count());
        loop {
            // Holders first, so that most definitions are found to need nothing new.
            while let Some(id) = holders.pop() {
                if !self.nodes.put(id.index()) {
                    holders.extend(index.heirs(id));
                    match reasoner.stands_for(id) {
                        Some(root) if rules.is_trigger(root) => needs.push(root),
                        Some(name) => needs.extend(surroundings.sources(name)),
                        None => {}
                    }
                }
            }
            let Some(lit) = needs.pop() else { return };
            if self.needed.put(lit.index()) {
                continue;
            }
            holders.extend(index.first_holders(lit));
            needs.extend(surroundings.sources(lit));
            if rules.is_composed(lit) {
                needs.extend(self.scarcest_part(reasoner, lit));
            }
            for lift in rules.exists_premises(lit).filter(|lift| !roles.put(lift.role.index())) {
                holders.extend(reasoner.predecessors_over(lift.role));
            }
        }
    }

    /// A conjunction needs each of its parts, so any one will do, and none if one is in reach.
    fn scarcest_part(&self, reasoner: &Reasoner, whole: Lit) -> Option<Lit> {
        let Reasoner { rules, graph, .. } = reasoner;
        let node = |part| rules.atoms.as_name(part).and_then(|_| graph.find(&[part]));
        let parts = rules.atoms.parts(whole).iter().map(|&part| (part, node(part)));
        let is_in_reach = |(part, node): (Lit, Option<NodeId>)| {
            self.needed[part.index()] || node.is_some_and(|id| self.nodes[id.index()])
        };
        let scarcest = parts.clone().max_by_key(|(_, node)| node.map(|id| graph.node(id).size));
        scarcest.map(|(part, _)| part).filter(|_| !parts.clone().any(is_in_reach))
    }
}

impl Reasoner {
    /// Placed concepts such that, if the relations empty any concept, they empty one of these.
    /// `None` if that cannot be told cheaply.
    pub(crate) fn endangered(&self, assuming: &[Relation]) -> Option<NameSet> {
        let mut suspects = self.hazards()?.suspects(self, assuming)?;
        if !suspects.is_clear() {
            let subs: NameSet = assuming.iter().map(|relation| relation.sub).collect();
            let mut affected = FixedBitSet::with_capacity(self.graph.end());
            subs.iter()
                .for_each(|sub| affected.union_with(&self.index().reaching(self.rules.name(sub))));
            suspects.intersect_with(&affected);
        }
        let is_placed = |&name: &_| self.taxonomy().placed().contains(name);
        let is_concept = |id: usize| self.names_of([id].into_iter()).any(|it| is_placed(&it));
        // Any other node matters only to the concepts that depend on it.
        let others = suspects.ones().filter(|&id| !is_concept(id)).map(NodeId::from_index);
        suspects.union_with(&self.index().dependants(others));
        Some(self.names_of(suspects.ones()).filter(is_placed).collect())
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use alc_logic::fixtures::{self, Flavour};
    use fastrand::Rng;

    use super::*;
    use crate::Budget;

    fn classified(ontology: alc_logic::Ontology) -> Reasoner {
        Reasoner::new(Arc::new(ontology), &Budget::unlimited()).unwrap()
    }

    #[test]
    fn relations_that_empty_a_concept_empty_an_endangered_one() {
        let seeds = std::env::var("ALC_TEST_SEEDS").map_or(600, |count| count.parse().unwrap());
        for seed in 0..seeds {
            let rng = &mut Rng::with_seed(seed);
            let flavour = [Flavour::Horn, Flavour::Horn, Flavour::General][seed as usize % 3];
            let reasoner = classified(fixtures::random(rng, flavour));
            let names: Vec<_> = reasoner.taxonomy().placed().iter().collect();
            let mut session = reasoner.session(&Budget::unlimited());
            for size in [1, 1, 1, 2, 2, 3].into_iter().filter(|_| !names.is_empty()) {
                let mut any = || names[rng.usize(..names.len())];
                let assumed: Vec<_> = (0..size).map(|_| Relation::new(any(), any())).collect();
                let mut is_empty = |name| !session.is_satisfiable(&assumed, name).unwrap();
                assert_eq!(
                    reasoner.endangered(&assumed).unwrap().iter().any(&mut is_empty),
                    names.iter().copied().any(is_empty),
                    "seed {seed}, {assumed:?}:\n{}",
                    fixtures::show(reasoner.ontology())
                );
            }
        }
    }

    #[test]
    fn a_relation_within_one_of_two_disjoint_branches_endangers_nothing() {
        let reasoner = classified(fixtures::ontology(
            "disjoint Process, Part\nP ⊑ Process\nN ⊑ Process\nX ⊑ Part ⊓ ∃r.P\nD ≐ Part ⊓ ∃r.N",
        ));
        let endangered =
            |text| reasoner.endangered(&[fixtures::relation(reasoner.ontology(), text)]);
        assert!(endangered("P ⊑ N").unwrap().is_empty());
        assert!(!endangered("P ⊑ X").unwrap().is_empty());
    }
}
