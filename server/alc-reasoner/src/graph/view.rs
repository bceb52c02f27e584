//! Reads whole nodes, bases included, from a graph and a layer on it.

use std::cmp::Reverse;
use std::iter::successors;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Contents, Edge, Edges, Graph, Node, NodeId};
use crate::rules::{Across, Atom, Lit, Rules};

/// An edge is compared with this many others at most, so that a node with many stays linear.
const MOST_COMPARED: usize = 16;

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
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

    pub(crate) fn entailed(self, id: NodeId) -> impl Iterator<Item = Lit> + 'a {
        self.lineage(id).flat_map(move |id| self.contents(id).facts.entailed()).copied()
    }

    /// All that holds in the node's model.
    pub(crate) fn label(self, id: NodeId) -> impl Iterator<Item = Lit> + 'a {
        self.entailed(id).chain(self.contents(id).facts.chosen().iter().copied())
    }

    pub(crate) fn entails(self, id: NodeId, lit: Lit) -> bool {
        self.lineage(id).any(|id| self.contents(id).facts.entailed().contains(&lit))
    }

    #[inline]
    pub(crate) fn entailed_exports(self, id: NodeId) -> impl Iterator<Item = &'a [Across]> + 'a {
        successors(Some(id), move |&id| self.node(id).exporting_base.unpack())
            .map(move |id| self.contents(id).exports.entailed())
    }

    pub(crate) fn edges(self, id: NodeId) -> impl Iterator<Item = Edge> + 'a {
        let heirs = successors(Some(id), move |&id| {
            let node = self.node(id);
            node.base().filter(|_| node.inherits_edges)
        });
        heirs.flat_map(move |id| self.contents(id).edges).copied()
    }

    /// The edges of a saturated node, less those whose restriction another edge makes true. It
    /// stays true under any further axioms, so they can be left out of the model.
    pub(crate) fn essential_edges(self, id: NodeId, rules: &Rules) -> Edges {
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
            if !kept.iter().take(MOST_COMPARED).any(serves) {
                kept.push(edge);
            }
        }
        kept
    }

    /// The individuals of a node's model: itself first, and then all that edges lead to.
    pub(crate) fn individuals(self, root: NodeId) -> Vec<NodeId> {
        Self::reached(root, |id| self.edges(id))
    }

    pub(crate) fn reached<E: IntoIterator<Item = Edge>>(
        root: NodeId,
        mut edges: impl FnMut(NodeId) -> E,
    ) -> Vec<NodeId> {
        let mut seen = FxHashSet::from_iter([root]);
        let mut found = vec![root];
        let mut next = 0;
        while let Some(&id) = found.get(next) {
            found.extend(
                edges(id).into_iter().map(|edge| edge.target).filter(|&id| seen.insert(id)),
            );
            next += 1;
        }
        found
    }
}
