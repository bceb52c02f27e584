//! The completion graph, with a trail that takes it back to any earlier state.
//!
//! It is a forest: roots (individuals, and the element that a question is about) may be linked in any
//! way, and each has a tree of anonymous nodes below it, which may have edges to any root.

use std::ops::Index;

use alc_logic::Role;
use rustc_hash::FxHashMap;

use crate::label::{Label, Slot};
use crate::reasons::{Level, Reason};
use crate::rules::{Lit, Traits};

/// A parent comes before its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(crate) u32);

impl NodeId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Of two nodes that merge, the one with the lesser place stays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    /// With how many uses of the NN rule led to it.
    Root(u32),
    Child(NodeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Life {
    Live,
    Merged(NodeId, Reason),
    Pruned,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct State {
    pub(crate) place: Place,
    pub(crate) life: Life,
    /// How many alike children of its parent it stands for in the model. Every inference takes it
    /// for one of them.
    pub(crate) weight: u32,
    /// Up to where in the label the `≥` have been queued.
    pub(crate) expanded: u32,
}

/// Both ends have it, each with its own direction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) role: Role,
    pub(crate) to: NodeId,
    pub(crate) reason: Reason,
}

/// The `≥` that a node was made for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub(crate) parent: NodeId,
    pub(crate) lit: Lit,
    pub(crate) reason: Reason,
    pub(crate) level: Level,
}

/// Nodes that are pairwise different.
pub(crate) struct Group {
    pub(crate) members: Vec<NodeId>,
    pub(crate) origin: Option<Origin>,
}

pub(crate) struct Node {
    pub(crate) label: Label,
    /// With those to nodes that are gone.
    edges: Vec<Edge>,
    pub(crate) groups: Vec<(usize, Reason)>,
    pub(crate) state: State,
    /// Of the first node that a `≥` made, which could be any of its fillers.
    pub(crate) origin: Option<Origin>,
    pub(crate) is_data: bool,
    is_changed: bool,
}

impl Node {
    pub(crate) fn is_live(&self) -> bool {
        self.state.life == Life::Live
    }

    pub(crate) fn parent(&self) -> Option<NodeId> {
        if let Place::Child(parent) = self.state.place { Some(parent) } else { None }
    }

    pub(crate) fn is_root(&self) -> bool {
        self.parent().is_none()
    }

    #[inline]
    pub(crate) fn reason(&self, lit: Lit) -> Option<Reason> {
        self.label.reason(lit)
    }

    #[inline]
    pub(crate) fn has(&self, lit: Lit) -> bool {
        self.reason(lit).is_some()
    }

    /// With those to nodes that are gone.
    pub(crate) fn all_edges(&self) -> &[Edge] {
        &self.edges
    }
}

#[derive(Clone, Copy)]
enum Step {
    Node,
    Group,
    Lit(NodeId),
    Edge(NodeId),
    Member(NodeId),
    State(NodeId),
    Nominal(Lit),
}

#[derive(Default)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    pub(crate) groups: Vec<Group>,
    nominals: FxHashMap<Lit, NodeId>,
    trail: Vec<Step>,
    earlier_states: Vec<State>,
    /// The emptied labels and edge lists of nodes that have gone.
    spare: Vec<(Label, Vec<Edge>)>,
    /// For blocking. Some may be gone.
    changed: Vec<NodeId>,
}

impl Index<NodeId> for Graph {
    type Output = Node;

    #[inline]
    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }
}

impl Graph {
    pub(crate) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The live nodes, from the `first` on.
    pub(crate) fn live(&self, first: usize) -> impl Iterator<Item = NodeId> + '_ {
        (first as u32..self.nodes.len() as u32).map(NodeId).filter(|&node| self[node].is_live())
    }

    /// Those to live nodes.
    pub(crate) fn edges(&self, node: NodeId) -> impl Iterator<Item = Edge> + '_ {
        self[node].edges.iter().copied().filter(|edge| self[edge.to].is_live())
    }

    /// Those from `from` to `to`, looked up at the end that has fewer.
    pub(crate) fn between(&self, from: NodeId, to: NodeId) -> impl Iterator<Item = Edge> + '_ {
        let is_turned = self[to].edges.len() < self[from].edges.len();
        let (near, far) = if is_turned { (to, from) } else { (from, to) };
        let turn = move |edge: &Edge| Edge { role: edge.role.inverse(), to, ..*edge };
        let edges = self[near].edges.iter().filter(move |edge| edge.to == far);
        edges.map(move |edge| if is_turned { turn(edge) } else { *edge })
    }

    /// `node`, and each that it has been merged into since, with the reason for that step.
    pub(crate) fn merges(&self, node: NodeId) -> impl Iterator<Item = (NodeId, Reason)> + '_ {
        std::iter::successors(Some((node, Reason::NONE)), |&(node, _)| {
            if let Life::Merged(into, why) = self[node].state.life {
                Some((into, why))
            } else {
                None
            }
        })
    }

    pub(crate) fn survivor(&self, node: NodeId) -> NodeId {
        self.merges(node).last().map_or(node, |(node, _)| node)
    }

    pub(crate) fn nominal(&self, lit: Lit) -> Option<NodeId> {
        self.nominals.get(&lit).map(|&node| self.survivor(node))
    }

    pub(crate) fn add_node(
        &mut self,
        place: Place,
        weight: u32,
        origin: Option<Origin>,
        is_data: bool,
    ) -> NodeId {
        let node = NodeId(self.nodes.len() as u32);
        let (label, edges) = self.spare.pop().unwrap_or_default();
        self.nodes.push(Node {
            label,
            edges,
            groups: Vec::new(),
            state: State { place, life: Life::Live, weight, expanded: 0 },
            origin,
            is_data,
            is_changed: false,
        });
        self.change(node, Step::Node);
        node
    }

    pub(crate) fn set_nominal(&mut self, lit: Lit, node: NodeId) {
        self.nominals.insert(lit, node);
        self.trail.push(Step::Nominal(lit));
    }

    pub(crate) fn make_room(&mut self, node: NodeId, lits: usize) {
        self.nodes[node.index()].label.make_room(lits);
    }

    #[inline]
    pub(crate) fn add_lit(
        &mut self,
        node: NodeId,
        slot: Slot,
        lit: Lit,
        reason: Reason,
        traits: Traits,
    ) {
        self.change(node, Step::Lit(node)).label.push(slot, lit, reason, traits);
    }

    pub(crate) fn add_edge(&mut self, from: NodeId, edge: Edge) {
        self.change(from, Step::Edge(from)).edges.push(edge);
        let back = Edge { role: edge.role.inverse(), to: from, ..edge };
        self.change(edge.to, Step::Edge(edge.to)).edges.push(back);
    }

    pub(crate) fn add_group(&mut self, origin: Option<Origin>) -> usize {
        self.groups.push(Group { members: Vec::new(), origin });
        self.trail.push(Step::Group);
        self.groups.len() - 1
    }

    pub(crate) fn add_member(&mut self, group: usize, node: NodeId, reason: Reason) {
        self.groups[group].members.push(node);
        self.nodes[node.index()].groups.push((group, reason));
        self.trail.push(Step::Member(node));
    }

    pub(crate) fn state_mut(&mut self, node: NodeId) -> &mut State {
        self.earlier_states.push(self[node].state);
        &mut self.change(node, Step::State(node)).state
    }

    /// Is no change for blocking, though taking it back is.
    pub(crate) fn set_expanded(&mut self, node: NodeId, expanded: u32) {
        self.earlier_states.push(self[node].state);
        self.trail.push(Step::State(node));
        self.nodes[node.index()].state.expanded = expanded;
    }

    /// Grows with each change.
    pub(crate) fn age(&self) -> usize {
        self.trail.len()
    }

    /// To `age`, when there were so many `nodes`.
    pub(crate) fn roll_back(&mut self, age: usize, nodes: usize) {
        while self.trail.len() > age
            && let Some(step) = self.trail.pop()
        {
            match step {
                Step::Node => {
                    self.touch(NodeId(self.nodes.len() as u32 - 1));
                    if let Some(Node { mut label, mut edges, .. }) = self.nodes.pop() {
                        label.clear();
                        edges.clear();
                        self.spare.push((label, edges));
                    }
                }
                Step::Lit(node) | Step::Edge(node) if node.index() >= nodes => {}
                Step::Group => _ = self.groups.pop(),
                Step::Lit(node) => self.touch(node).label.pop(),
                Step::Edge(node) => _ = self.touch(node).edges.pop(),
                Step::Member(node) => {
                    if let Some((group, _)) = self.nodes[node.index()].groups.pop() {
                        self.groups[group].members.pop();
                    }
                }
                Step::State(node) => {
                    if let Some(state) = self.earlier_states.pop() {
                        self.touch(node).state = state;
                    }
                }
                Step::Nominal(lit) => _ = self.nominals.remove(&lit),
            }
        }
        if self.changed.len() > 4 * self.nodes.len() + 1024 {
            self.changed.sort_unstable();
            self.changed.dedup();
        }
    }

    /// The nodes that have changed, come or gone since the last call.
    pub(crate) fn take_changed(&mut self) -> Vec<NodeId> {
        for node in &self.changed {
            if let Some(node) = self.nodes.get_mut(node.index()) {
                node.is_changed = false;
            }
        }
        std::mem::take(&mut self.changed)
    }

    #[inline]
    fn change(&mut self, node: NodeId, step: Step) -> &mut Node {
        self.trail.push(step);
        self.touch(node)
    }

    #[inline]
    fn touch(&mut self, id: NodeId) -> &mut Node {
        let node = &mut self.nodes[id.index()];
        if !std::mem::replace(&mut node.is_changed, true) {
            self.changed.push(id);
        }
        node
    }
}
