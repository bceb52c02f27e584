//! The parts of earlier models that can stand anywhere: those that lead to no individual.

use alc_logic::Role;
use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::NodeId;
use crate::rules::{Lit, Rules};
use crate::search::{Mark, Search, Status};

/// No more is kept once the labels are this long in all.
const MOST_LITS: usize = 16_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct KnownId(u32);

/// A node whose demands are all met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Witness {
    Node(NodeId),
    Known(KnownId),
}

/// Where some edges of a witness lead, but for those to its parent and to values.
#[derive(Clone, Debug)]
pub(crate) enum Target {
    Itself,
    Root(NodeId),
    /// So many copies of a witness.
    Children(Witness, u32),
}

#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) roles: Vec<Role>,
    pub(crate) target: Target,
}

pub(crate) struct KnownNode {
    pub(crate) label: Box<[Lit]>,
    pub(crate) links: Vec<Link>,
}

/// What was learnt under the same assumptions.
#[derive(Default)]
struct Layer {
    by_signature: FxHashMap<u128, KnownId>,
    /// By the fingerprint of a label, what became of a node that had it.
    outcomes: FxHashMap<u128, KnownId>,
    size: usize,
}

/// Of the first nodes, which ones a further rule can spoil.
#[derive(Default)]
struct Exposure {
    /// By node, those that have it as a child.
    users: Vec<Vec<KnownId>>,
    /// By name, the nodes that have it, and those from which such a node can be reached.
    holders: FxHashMap<Lit, Vec<KnownId>>,
    reaching: FxHashMap<Lit, FixedBitSet>,
}

#[derive(Default)]
pub(crate) struct Known {
    /// The first were learnt without assumptions, and last.
    nodes: Vec<KnownNode>,
    lasting: usize,
    plain: Layer,
    assuming: Vec<(Lit, Lit)>,
    assumed: Layer,
    exposure: Exposure,
    /// The lasting nodes that may not obey the assumptions.
    spoilt: FixedBitSet,
}

impl Exposure {
    fn extend(&mut self, nodes: &[KnownNode], rules: &Rules) {
        let first = self.users.len();
        if first < nodes.len() {
            self.users.resize(nodes.len(), Vec::new());
            self.reaching.clear();
        }
        for (id, node) in (first as u32..).map(KnownId).zip(&nodes[first..]) {
            node.children().for_each(|child| self.users[child.0 as usize].push(id));
            for &lit in node.label.iter().filter(|&&lit| rules.name(lit).is_some()) {
                self.holders.entry(lit).or_default().push(id);
            }
        }
    }

    fn reaching(&mut self, name: Lit) -> &FixedBitSet {
        self.reaching.entry(name).or_insert_with(|| {
            let mut found = FixedBitSet::with_capacity(self.users.len());
            let mut todo = self.holders.get(&name).cloned().unwrap_or_default();
            while let Some(KnownId(id)) = todo.pop() {
                if !found.put(id as usize) {
                    todo.extend(&self.users[id as usize]);
                }
            }
            found
        })
    }
}

impl KnownNode {
    pub(crate) fn children(&self) -> impl Iterator<Item = KnownId> {
        self.links.iter().filter_map(|link| match link.target {
            Target::Children(Witness::Known(child), _) => Some(child),
            _ => None,
        })
    }
}

impl Known {
    /// From now on, finds only what obeys these further rules. Returns whether they are the last ones again.
    pub(crate) fn assume(&mut self, assuming: &[(Lit, Lit)], rules: &Rules) -> bool {
        if assuming == self.assuming {
            return true;
        }
        assuming.clone_into(&mut self.assuming);
        self.nodes.truncate(self.lasting);
        self.assumed = Layer::default();
        self.spoilt.clear();
        for &(sub, _) in assuming {
            self.exposure.extend(&self.nodes, rules);
            self.spoilt.union_with(self.exposure.reaching(sub));
        }
        false
    }

    pub(crate) fn find(&self, signature: u128) -> Option<KnownId> {
        let plain = self.plain.by_signature.get(&signature).filter(|id| self.obeys(**id));
        plain.or_else(|| self.assumed.by_signature.get(&signature)).copied()
    }

    fn obeys(&self, id: KnownId) -> bool {
        !self.spoilt.contains(id.0 as usize)
    }

    pub(crate) fn node(&self, id: KnownId) -> &KnownNode {
        &self.nodes[id.0 as usize]
    }

    pub(crate) fn outcome_of(&self, label: u128) -> Option<&KnownNode> {
        let plain = || self.plain.outcomes.get(&label).filter(|id| self.obeys(**id));
        self.assumed.outcomes.get(&label).or_else(plain).map(|&id| self.node(id))
    }

    /// Keeps what it can of what a finished search has added since `start`.
    pub(crate) fn learn(&mut self, search: &Search, start: &Mark) {
        if self.plain.size + self.assumed.size > MOST_LITS {
            return;
        }
        let blockers = search.blocking.blockers(start.nodes);
        let mut new: Vec<_> = blockers
            .filter(|(_, signature)| self.find(*signature).is_none())
            .map(|(node, signature)| (node, signature, links(search, node)))
            .collect();
        let bound = bound_to_roots(&new);
        new.retain(|(node, ..)| !bound.contains(node));
        let ids = (self.nodes.len() as u32..).map(KnownId);
        let ids: FxHashMap<_, _> = new.iter().map(|it| it.0).zip(ids).collect();
        let layer = if self.assuming.is_empty() { &mut self.plain } else { &mut self.assumed };
        layer.size += 4 * (search.precedents.all.len() - start.precedents);
        for (node, signature, mut links) in new {
            for link in &mut links {
                if let Target::Children(witness, _) = &mut link.target
                    && let Witness::Node(child) = *witness
                {
                    *witness = Witness::Known(ids[&child]);
                }
            }
            let label: Box<[Lit]> = search.graph[node].label.lits().into();
            layer.size += label.len() + 16 * (1 + links.len());
            layer.by_signature.insert(signature, ids[&node]);
            self.nodes.push(KnownNode { label, links });
        }
        for &(label, node) in &search.precedents.all[start.precedents..] {
            let outcome = match search.blocking.status(node) {
                Status::Known(id) => Some(id),
                Status::BlockedBy(blocker) => ids.get(&blocker).copied(),
                Status::Expanded | Status::Exempt => ids.get(&node).copied(),
            };
            layer.outcomes.extend(outcome.map(|id| (label, id)));
        }
        if self.assuming.is_empty() {
            self.lasting = self.nodes.len();
        }
    }
}

/// Those of `nodes` that lead to a root, or to a node that is not among them.
fn bound_to_roots(nodes: &[(NodeId, u128, Vec<Link>)]) -> FxHashSet<NodeId> {
    let mut users: FxHashMap<_, _> = nodes.iter().map(|it| (it.0, Vec::new())).collect();
    let mut todo = Vec::new();
    for (node, _, links) in nodes {
        for link in links {
            match link.target {
                Target::Root(_) => todo.push(*node),
                Target::Children(Witness::Node(child), _) => {
                    users.get_mut(&child).unwrap_or(&mut todo).push(*node);
                }
                _ => {}
            }
        }
    }
    let mut bound = FxHashSet::default();
    while let Some(node) = todo.pop() {
        if bound.insert(node) {
            todo.extend(&users[&node]);
        }
    }
    bound
}

/// Of a root or an expanded node of a finished search.
pub(crate) fn links(search: &Search, node: NodeId) -> Vec<Link> {
    let graph = &search.graph;
    let is_kept = |to: NodeId| !graph[to].is_data && graph[node].parent() != Some(to);
    let mut edges: Vec<_> = graph.edges(node).filter(|edge| is_kept(edge.to)).collect();
    edges.sort_by_key(|edge| edge.to);
    let target = |to: NodeId| {
        let witness = match search.blocking.status(to) {
            _ if to == node => return Some(Target::Itself),
            _ if graph[to].is_root() => return Some(Target::Root(to)),
            _ if graph[to].parent() != Some(node) => return None,
            Status::BlockedBy(blocker) => Witness::Node(blocker),
            Status::Known(known) => Witness::Known(known),
            Status::Expanded | Status::Exempt => Witness::Node(to),
        };
        Some(Target::Children(witness, graph[to].state.weight))
    };
    let bundles = edges.chunk_by(|one, other| one.to == other.to).filter_map(|edges| {
        Some(Link { target: target(edges[0].to)?, roles: edges.iter().map(|it| it.role).collect() })
    });
    bundles.collect()
}
