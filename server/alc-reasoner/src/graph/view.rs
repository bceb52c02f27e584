//! Reads whole nodes, bases included, from a graph and a layer on it.

use std::iter::successors;

use rustc_hash::FxHashSet;

use super::{Contents, Edge, Graph, Node, NodeId};
use crate::rules::{Across, Lit};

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

    /// The individuals of a node's model: itself first, and then all that edges lead to.
    pub(crate) fn individuals(self, root: NodeId) -> Vec<NodeId> {
        let mut seen = FxHashSet::from_iter([root]);
        let mut found = vec![root];
        let mut next = 0;
        while let Some(&id) = found.get(next) {
            found.extend(self.edges(id).map(|edge| edge.target).filter(|&id| seen.insert(id)));
            next += 1;
        }
        found
    }
}
