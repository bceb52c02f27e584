//! Reads whole nodes, bases included, from a graph and a layer on it.

use std::cmp::Reverse;
use std::iter::successors;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Contents, Edge, Edges, Graph, Node, NodeId};
use crate::rules::{Across, Atom, Lit, Rules};
use crate::{Budget, Exhausted};

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub(crate) lower: &'a Graph,
    pub(crate) layer: &'a Graph,
}

impl<'a> View<'a> {
    pub(crate) fn of(graph: &'a Graph) -> Self {
        Self { lower: graph, layer: graph }
    }

    #[inline]
    fn home(self, id: NodeId) -> &'a Graph {
        if id.index() < self.layer.first { self.lower } else { self.layer }
    }

    #[inline]
    pub(crate) fn node(self, id: NodeId) -> &'a Node {
        self.home(id).node(id)
    }

    #[inline]
    pub(crate) fn contents(self, id: NodeId) -> Contents<'a> {
        self.home(id).contents(id)
    }

    /// The node and then its bases, nearest first.
    pub(crate) fn lineage(self, id: NodeId) -> impl Iterator<Item = NodeId> + 'a {
        successors(Some(id), move |&id| self.node(id).base())
    }

    pub fn entailed(self, id: NodeId) -> impl Iterator<Item = Lit> + 'a {
        self.lineage(id).flat_map(move |id| self.contents(id).facts.entailed()).copied()
    }

    pub fn entails(self, id: NodeId, lit: Lit) -> bool {
        self.lineage(id).any(|id| self.contents(id).facts.entailed().contains(&lit))
    }

    /// With what it holds by choice.
    pub(crate) fn label(self, id: NodeId) -> impl Iterator<Item = Lit> + 'a {
        self.entailed(id).chain(self.contents(id).facts.chosen().iter().copied())
    }

    /// Whether `lit` is in the node's label, if only by choice.
    pub(crate) fn holds(self, id: NodeId, lit: Lit) -> bool {
        self.entails(id, lit) || self.contents(id).facts.chosen().contains(&lit)
    }

    #[inline]
    pub(crate) fn entailed_exports(self, id: NodeId) -> impl Iterator<Item = &'a [Across]> + 'a {
        successors(Some(id), move |&id| self.node(id).exporting_base.unpack())
            .map(move |id| self.contents(id).exports.entailed())
    }

    pub fn edges(self, id: NodeId) -> impl Iterator<Item = Edge> + 'a {
        let heirs = successors(Some(id), move |&id| {
            let node = self.node(id);
            node.base().filter(|_| node.inherits_edges)
        });
        heirs.flat_map(move |id| self.contents(id).edges).copied()
    }

    /// The edges of a saturated node, less those whose restriction another edge makes true. It
    /// stays true under any further axioms, so they can be left out of the model.
    pub fn essential_edges(self, id: NodeId, rules: &Rules) -> Edges {
        // On a cycle, a role chain may make a restriction true only by way of its own edge.
        if self.node(id).may_be_cyclic {
            return self.edges(id).collect();
        }
        let mut edges: SmallVec<[Edge; 32]> = self.edges(id).collect();
        edges.sort_by_key(|edge| Reverse(self.node(edge.target).size));
        let mut kept = Edges::new();
        for edge in edges {
            let Atom::Some(_, filler) = *rules.atoms.atom(edge.existential) else { continue };
            let serves = |other: &Edge| {
                rules.roles.includes(other.role, edge.role) && self.entails(other.target, filler)
            };
            if !kept.iter().take(rules.thresholds.compared_edges).any(serves) {
                kept.push(edge);
            }
        }
        kept
    }

    /// The individuals of a node's model: itself first, and then all that edges lead to.
    pub(crate) fn individuals<E: IntoIterator<Item = Edge>>(
        root: NodeId,
        budget: &Budget,
        mut edges: impl FnMut(NodeId) -> E,
    ) -> Result<Vec<NodeId>, Exhausted> {
        let (mut seen, mut found, mut next) = (FxHashSet::from_iter([root]), vec![root], 0);
        while let Some(&id) = found.get(next as usize) {
            budget.poll(&mut next)?;
            let targets = edges(id).into_iter().map(|edge| edge.target);
            found.extend(targets.filter(|&id| seen.insert(id)));
        }
        Ok(found)
    }

    /// All that holds at one of the `individuals`, reading each base once.
    pub(crate) fn labels(self, individuals: &[NodeId]) -> impl Iterator<Item = Lit> {
        let mut seen = FxHashSet::default();
        let unseen = move |&id: &NodeId| -> Vec<_> {
            self.lineage(id).take_while(|&base| seen.insert(base)).collect()
        };
        let entailed =
            individuals.iter().flat_map(unseen).map(move |id| self.contents(id).facts.entailed());
        let chosen = individuals.iter().map(move |&id| self.contents(id).facts.chosen());
        entailed.chain(chosen).flatten().copied()
    }
}
