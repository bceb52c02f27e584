//! The rules and stored models of a reasoner, for reading only.

mod backward;
mod upper_bound;

use alc_logic::{Grouped, Name, NameSet, Role};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

pub use self::backward::Backward;
use crate::graph::State;
pub use crate::graph::{Edge, Index, NodeId, View};
use crate::reasoner::Reasoner;
pub use crate::rules::{Across, Atoms, Lit, Rules};

#[derive(Clone, Copy)]
pub struct Models<'a> {
    pub reasoner: &'a Reasoner,
    pub rules: &'a Rules,
    pub nodes: View<'a>,
    pub index: &'a Index,
}

/// A model with something that is the left side of a relation and not its right side.
#[derive(Debug, Default)]
pub struct CounterModel {
    /// Those that hold somewhere in it.
    pub names: NameSet,
    /// If it is a stored EL model, its individuals, that one first.
    pub individuals: Option<Vec<NodeId>>,
}

#[derive(Debug)]
pub(crate) struct ByRole {
    /// Each edge, as its two ends.
    edges: Grouped<[NodeId; 2]>,
    /// The conclusions of the ∃-rules.
    conclusions: Grouped<Lit>,
}

impl Reasoner {
    pub fn models(&self) -> Models<'_> {
        let nodes = View::of(&self.graph);
        Models { reasoner: self, rules: &self.rules, nodes, index: self.index() }
    }

    /// Whether `id` is a stored node with an EL model: one with no choice, no `∀` and no caveat.
    pub(crate) fn is_el(&self, id: NodeId) -> bool {
        id.index() < self.graph.end() && !self.non_el().contains(id.index())
    }

    fn non_el(&self) -> &FixedBitSet {
        self.lazy.non_el.get_or_init(|| {
            let (Self { rules, graph, .. }, index) = (self, self.index());
            let universals = rules.atoms.lits().filter(|&lit| rules.is_beyond_el(lit));
            let holders = universals.flat_map(|lit| index.first_holders(lit)).copied();
            let searched = graph.ids().filter(|&id| graph.node(id).state == State::Searched);
            index.dependants(holders.chain(searched))
        })
    }
}

impl<'a> Models<'a> {
    pub fn node_count(&self) -> usize {
        self.reasoner.graph.end()
    }

    /// The node of a literal that is a name.
    pub fn named_node(&self, lit: Lit) -> Option<NodeId> {
        self.rules.atoms.as_name(lit).and_then(|_| self.reasoner.graph.find(&[lit]))
    }

    /// The name that the node is the model of.
    pub fn name_of(&self, id: NodeId) -> Option<Name> {
        self.rules.atoms.as_name(self.nodes.node(id).root)
    }

    /// The nodes that entail `lit` and whose bases do not.
    pub fn first_entailing(self, lit: Lit) -> impl Iterator<Item = NodeId> {
        let holders = self.index.first_holders(lit).iter().copied();
        holders.filter(move |&id| self.nodes.contents(id).facts.entailed().contains(&lit))
    }

    /// At least what the node entails and no parent of its name does.
    pub fn entailed_beyond_parents(self, id: NodeId) -> impl Iterator<Item = Lit> {
        let taxonomy = self.reasoner.taxonomy();
        let depth = move |id| self.name_of(id).map_or(0, |name| taxonomy.ancestor_count(name));
        let own = depth(id);
        let lower = self.nodes.lineage(id).take_while(move |&it| !(1..own).contains(&depth(it)));
        lower.flat_map(move |it| self.nodes.contents(it).facts.entailed()).copied()
    }

    /// The names and left sides whose consequences these nodes hold.
    pub fn roots(self, nodes: &FixedBitSet) -> impl Iterator<Item = Lit> {
        nodes.ones().filter_map(move |id| self.reasoner.stands_for(NodeId::from_index(id)))
    }

    /// Whether a name or a left side is unsatisfiable, so that no model shows what it would bring.
    pub fn has_empty_root(&self) -> bool {
        let is_empty = |&id: &NodeId| self.nodes.node(id).state == State::Unsatisfiable;
        self.reasoner.graph.ids().filter(is_empty).any(|id| self.reasoner.stands_for(id).is_some())
    }

    pub fn is_all_el(&self) -> bool {
        self.reasoner.non_el().is_clear() && self.non_el_roots().next().is_none()
    }

    /// The names, left sides and detected literals whose models are not known to be EL.
    pub fn non_el_roots(self) -> impl Iterator<Item = Lit> {
        let roots = self.roots(self.reasoner.non_el());
        roots.chain(self.reasoner.undecided.iter().copied()).chain(self.rules.detected_beyond_el())
    }

    /// Each edge over one of the `roles` or a subrole, as its two ends.
    pub fn edges_over(self, roles: FxHashSet<Role>) -> impl Iterator<Item = [NodeId; 2]> {
        let edges = move |role: Role| self.by_role().edges.get(role.index());
        let counts = move |&role: &Role| {
            !edges(role).is_empty()
                && self.rules.roles.superroles(role).any(|sup| roles.contains(&sup))
        };
        let all = (0..self.rules.roles.role_count()).map(Role::from_index);
        all.filter(counts).flat_map(edges).copied()
    }

    fn by_role(&self) -> &'a ByRole {
        let Reasoner { rules, graph, lazy, .. } = self.reasoner;
        lazy.by_role.get_or_init(|| {
            let edges = graph.ids().flat_map(|id| {
                graph.contents(id).edges.iter().map(move |it| (it.role.index(), [id, it.target]))
            });
            let lits = (0..rules.atoms.lit_count()).map(Lit::from_index);
            let exists = lits.flat_map(|lit| rules.exists_rules(lit));
            let roles = rules.roles.role_count();
            ByRole {
                edges: Grouped::new(roles, edges),
                conclusions: Grouped::new(roles, exists.map(|it| (it.role.index(), it.lit))),
            }
        })
    }
}
