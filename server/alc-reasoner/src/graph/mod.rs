//! Finished nodes: each is a model of its key, or the proof that there is none.
//!
//! A node never changes once it is here, and depends only on the nodes that it points to. It
//! stores just the facts that its *base* (the node of a told parent) lacks, so a chain of n is-a
//! relations costs O(n), not O(n²).

mod index;
mod view;

use alc_logic::Role;
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub use index::Index;
pub use view::View;

use crate::rules::{Across, Lit, Lits};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    const NONE: Self = Self(u32::MAX);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    fn pack(id: Option<Self>) -> Self {
        id.unwrap_or(Self::NONE)
    }

    fn unpack(self) -> Option<Self> {
        (self != Self::NONE).then_some(self)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The restriction that it was made for.
    pub(crate) existential: Lit,
    pub role: Role,
    pub target: NodeId,
}

/// What an answer about a node rests on, though its model does not show it: a name in a failed
/// choice, a successor that was dropped, or the test of a subsumer by cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Detour {
    Name(Lit),
    Node(NodeId),
}

pub(crate) type Edges = SmallVec<[Edge; 3]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    /// The solver is at work on it, or gave it up.
    Open,
    Unsatisfiable,
    /// Saturation alone built it and all that it reaches: its facts are exactly what is entailed.
    Saturated,
    /// It took a choice or a `∀`: a model, in which only the first facts are entailed.
    Searched,
}

/// How far a node's model is known to satisfy what the rules leave out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Trust {
    Sufficient,
    /// Sufficient by itself, but a predecessor may be one neighbour too many.
    Counted,
    /// What it entails is entailed, but what it lacks may be too.
    Doubtful,
}

/// A run of items in an arena, of which the first are entailed and the rest rest on a choice.
#[derive(Clone, Copy, Debug, Default)]
struct Run {
    start: u32,
    entailed: u32,
    len: u32,
}

impl Run {
    fn append<T: Copy>(arena: &mut Vec<T>, items: Split<'_, T>) -> Self {
        let start = arena.len() as u32;
        arena.extend_from_slice(items.all);
        Self { start, entailed: items.entailed as u32, len: items.all.len() as u32 }
    }

    #[inline]
    fn of<T>(self, arena: &[T]) -> Split<'_, T> {
        let all = &arena[self.start as usize..][..self.len as usize];
        Split { all, entailed: self.entailed as usize }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Split<'a, T> {
    pub(crate) all: &'a [T],
    pub(crate) entailed: usize,
}

impl<'a, T> Split<'a, T> {
    #[inline]
    pub(crate) fn entailed(&self) -> &'a [T] {
        &self.all[..self.entailed]
    }

    pub(crate) fn chosen(&self) -> &'a [T] {
        &self.all[self.entailed..]
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) state: State,
    pub(crate) trust: Trust,
    /// Whether the base's edges are this node's too.
    pub(crate) inherits_edges: bool,
    /// Whether it was finished before all its successors were, so that one may lead back to it.
    pub(crate) may_be_cyclic: bool,
    /// The key, if it is one literal; else `⊥`.
    pub(crate) root: Lit,
    /// The number of bases above it.
    pub(crate) depth: u32,
    /// The number of entailed facts, the bases' included.
    pub(crate) size: u32,
    base: NodeId,
    /// The nearest base that has exports.
    exporting_base: NodeId,
    facts: Run,
    exports: Run,
    edges: Run,
}

impl Node {
    const OPEN: Self = Self {
        state: State::Open,
        trust: Trust::Sufficient,
        inherits_edges: false,
        may_be_cyclic: false,
        root: Lit::BOTTOM,
        depth: 0,
        size: 0,
        base: NodeId::NONE,
        exporting_base: NodeId::NONE,
        facts: Run { start: 0, entailed: 0, len: 0 },
        exports: Run { start: 0, entailed: 0, len: 0 },
        edges: Run { start: 0, entailed: 0, len: 0 },
    };

    pub(crate) fn is_doubtful(&self) -> bool {
        self.trust == Trust::Doubtful
    }

    #[inline]
    pub(crate) fn base(&self) -> Option<NodeId> {
        self.base.unpack()
    }
}

/// What a node holds beyond its base.
pub(crate) struct Contents<'a> {
    pub(crate) facts: Split<'a, Lit>,
    /// What its facts give a predecessor, by role.
    pub(crate) exports: Split<'a, Across>,
    pub(crate) edges: &'a [Edge],
}

/// Nodes with consecutive ids. A graph that is a layer on another starts where that one ends.
#[derive(Debug, Default)]
pub(crate) struct Graph {
    first: usize,
    nodes: Vec<Node>,
    facts: Vec<Lit>,
    exports: Vec<Across>,
    edges: Vec<Edge>,
    by_literal: FxHashMap<Lit, NodeId>,
    by_literals: FxHashMap<Lits, NodeId>,
    pub(crate) detours: Vec<(NodeId, Detour)>,
}

impl Graph {
    pub(crate) fn layer_on(lower: &Self) -> Self {
        Self { first: lower.end(), ..Self::default() }
    }

    /// For an empty layer.
    pub(crate) fn move_onto(&mut self, lower: &Self) {
        self.first = lower.end();
    }

    pub(crate) fn first(&self) -> usize {
        self.first
    }

    pub(crate) fn end(&self) -> usize {
        self.first + self.nodes.len()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = NodeId> + Clone + use<> {
        (self.first..self.end()).map(NodeId::from_index)
    }

    pub(crate) fn bytes(&self) -> usize {
        let keys = self.by_literals.capacity() * size_of::<(Lits, NodeId)>();
        keys + size_of_val(&self.nodes[..])
            + size_of_val(&self.facts[..])
            + size_of_val(&self.exports[..])
            + size_of_val(&self.edges[..])
    }

    pub(crate) fn clear(&mut self) {
        self.nodes.clear();
        self.facts.clear();
        self.exports.clear();
        self.edges.clear();
        self.detours.clear();
        // Clearing costs the capacity, and one large question must not tax all later ones.
        self.by_literal.shrink_to(64);
        self.by_literals.shrink_to(64);
        self.by_literal.clear();
        self.by_literals.clear();
    }

    #[inline]
    pub(crate) fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index() - self.first]
    }

    #[inline]
    pub(crate) fn contents(&self, id: NodeId) -> Contents<'_> {
        let node = self.node(id);
        Contents {
            facts: node.facts.of(&self.facts),
            exports: node.exports.of(&self.exports),
            edges: node.edges.of(&self.edges).all,
        }
    }

    /// Whether no node here needed more than saturation, or failed.
    pub(crate) fn is_saturated(&self) -> bool {
        self.nodes.iter().all(|node| node.state == State::Saturated && !node.is_doubtful())
    }

    /// Every fact that some node here has beyond its base.
    pub(crate) fn all_facts(&self) -> &[Lit] {
        &self.facts
    }

    #[inline]
    pub(crate) fn find(&self, key: &[Lit]) -> Option<NodeId> {
        match key {
            [only] => self.by_literal.get(only).copied(),
            _ => self.by_literals.get(key).copied(),
        }
    }

    pub(crate) fn open(&mut self, key: &[Lit]) -> NodeId {
        let id = NodeId::from_index(self.end());
        let root = if let [only] = *key {
            self.by_literal.insert(only, id);
            only
        } else {
            self.by_literals.insert(key.into(), id);
            Lit::BOTTOM
        };
        self.nodes.push(Node { root, ..Node::OPEN });
        id
    }

    /// Lets the key of a node that was given up be tried again.
    pub(crate) fn abandon(&mut self, key: &[Lit]) {
        match key {
            [only] => self.by_literal.remove(only),
            _ => self.by_literals.remove(key),
        };
    }

    pub(crate) fn mark_cyclic(&mut self, id: NodeId) {
        self.nodes[id.index() - self.first].may_be_cyclic = true;
    }

    pub(crate) fn set_trust(&mut self, id: NodeId, trust: Trust) {
        self.nodes[id.index() - self.first].trust = trust;
    }

    pub(crate) fn refute(&mut self, id: NodeId) {
        self.nodes[id.index() - self.first].state = State::Unsatisfiable;
    }

    pub(crate) fn finish(
        &mut self,
        id: NodeId,
        state: State,
        base: Option<(NodeId, Node)>,
        inherits_edges: bool,
        contents: &Contents<'_>,
    ) {
        let exporting = |(id, node): (NodeId, Node)| {
            if node.exports.entailed > 0 { id } else { node.exporting_base }
        };
        let node = Node {
            state,
            inherits_edges,
            depth: base.map_or(0, |(_, node)| node.depth + 1),
            size: base.map_or(0, |(_, node)| node.size) + contents.facts.entailed as u32,
            base: NodeId::pack(base.map(|(id, _)| id)),
            exporting_base: base.map_or(NodeId::NONE, exporting),
            ..*self.node(id)
        };
        self.nodes[id.index() - self.first] = self.store(node, contents, |id| id);
    }

    /// Appends a layer that was built on an earlier state of this graph. Where both have a key,
    /// the layer's node stays for those that point to it, and is found only if it is one of the
    /// `roots`: their subsumers by cases complete that very node.
    pub(crate) fn absorb(&mut self, layer: &Self, roots: &[Lit]) {
        let shift = self.end() - layer.first;
        let moved = |id: NodeId| match id.index() < layer.first {
            true => id,
            false => NodeId::from_index(id.index() + shift),
        };
        self.copy(layer, layer.ids(), |id| Some(moved(id)));
        let own = roots.iter().filter_map(|&root| Some((root, layer.find(&[root])?)));
        let searched = own.filter(|&(_, id)| layer.node(id).state != State::Saturated);
        searched.for_each(|(root, id)| _ = self.by_literal.insert(root, moved(id)));
    }

    /// A copy without the `dropped` nodes, to which no other node may point.
    pub(crate) fn without(&self, dropped: &FixedBitSet) -> Self {
        let kept = self.ids().filter(|id| !dropped.contains(id.index()));
        let mut moved = vec![NodeId::NONE; self.end()];
        for (position, id) in kept.clone().enumerate() {
            moved[id.index()] = NodeId::from_index(position);
        }
        let mut graph = Self::default();
        graph.copy(self, kept, |id| moved[id.index()].unpack());
        graph
    }

    fn copy(
        &mut self,
        from: &Self,
        ids: impl Iterator<Item = NodeId>,
        moved: impl Fn(NodeId) -> Option<NodeId>,
    ) {
        self.nodes.reserve(from.nodes.len());
        self.facts.reserve(from.facts.len());
        for id in ids {
            let relink = |id: NodeId| NodeId::pack(id.unpack().and_then(&moved));
            let node = self.store(*from.node(id), &from.contents(id), relink);
            self.nodes.push(node);
        }
        self.detours.extend(from.detours.iter().filter_map(|&(id, detour)| match detour {
            Detour::Name(_) => Some((moved(id)?, detour)),
            Detour::Node(other) => Some((moved(id)?, Detour::Node(moved(other)?))),
        }));
        self.by_literal.reserve(from.by_literal.len());
        for (&lit, id) in from.by_literal.iter().filter_map(|(k, &id)| Some((k, moved(id)?))) {
            self.by_literal.entry(lit).or_insert(id);
        }
        for (key, id) in from.by_literals.iter().filter_map(|(k, &id)| Some((k, moved(id)?))) {
            self.by_literals.entry(key.clone()).or_insert(id);
        }
    }

    fn store(
        &mut self,
        node: Node,
        contents: &Contents<'_>,
        relink: impl Fn(NodeId) -> NodeId,
    ) -> Node {
        let edges =
            Run { start: self.edges.len() as u32, entailed: 0, len: contents.edges.len() as u32 };
        self.edges.extend(
            contents.edges.iter().map(|&edge| Edge { target: relink(edge.target), ..edge }),
        );
        Node {
            base: relink(node.base),
            exporting_base: relink(node.exporting_base),
            facts: Run::append(&mut self.facts, contents.facts),
            exports: Run::append(&mut self.exports, contents.exports),
            edges,
            ..node
        }
    }
}
