//! The role hierarchy and the role chains.
//!
//! Building it takes linear time. The superroles of a role are worked out when first asked for.

use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxBuildHasher;

use crate::{Axiom, AxiomId, Grouped, Role};

/// A role chain that makes a role depend on itself in a way that OWL forbids, since it makes
/// reasoning undecidable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the role chains are not regular")]
pub struct IrregularChain {
    /// The chain's position among the axioms that were given.
    pub axiom: AxiomId,
    /// The role that it defines.
    pub role: Role,
    /// The link of the chain that in turn depends on that role.
    pub link: Role,
}

/// `links₁ ∘ … ∘ linksₙ ⊑ head`, with two links or more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    pub links: Box<[Role]>,
    pub head: Role,
    /// Its position among the axioms that were given.
    pub axiom: AxiomId,
}

/// Where a chain has its own head `t` among its links.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recursion {
    None,
    /// `t ∘ w ⊑ t`
    Left,
    /// `w ∘ t ⊑ t`
    Right,
    /// `t ∘ t ⊑ t`
    Both,
}

#[derive(Debug, Default)]
pub struct RoleBox {
    told: Vec<(Role, Role)>,
    chains: Vec<Chain>,
    /// By role, the first of those that are equivalent to it. The rest is by these, but for `kin`.
    representatives: Vec<Role>,
    parents: Grouped<Role>,
    children: Grouped<Role>,
    above: Vec<OnceLock<FixedBitSet>>,
    kin: Vec<OnceLock<Box<Kin>>>,
    /// In the order of the axioms.
    members: Grouped<Role>,
}

/// What is related to one role: nearest first, and then in the order of the axioms.
#[derive(Clone, Debug)]
struct Kin {
    above: Vec<Role>,
    below: Vec<Role>,
    chains: Vec<Chain>,
}

impl RoleBox {
    pub fn new<'a>(role_count: usize, axioms: impl Iterator<Item = &'a Axiom>) -> Self {
        let (mut told, mut chains) = (Vec::new(), Vec::new());
        for (position, axiom) in axioms.enumerate() {
            let Axiom::SubRole { chain, sup } = axiom else { continue };
            if let [sub] = chain[..] {
                told.push((sub, *sup));
            } else {
                let axiom = AxiomId::from_index(position);
                chains.push(Chain { links: chain.clone(), head: *sup, axiom });
            }
        }
        let representatives = components(role_count, &told);
        let edges = told.iter().map(|&(sub, sup)| [sub, sup].map(|it| representatives[it.index()]));
        let edges = edges.filter(|[sub, sup]| sub != sup);
        let mut seen = FixedBitSet::with_capacity(role_count);
        let roles = told.iter().map(|&(sub, _)| sub).chain((0..role_count).map(Role::from_index));
        let roles: Vec<_> = roles.filter(|role| !seen.put(role.index())).collect();
        Self {
            parents: Grouped::new(role_count, edges.clone().map(|[sub, sup]| (sub.index(), sup))),
            children: Grouped::new(role_count, edges.map(|[sub, sup]| (sup.index(), sub))),
            members: Grouped::new(
                role_count,
                roles.iter().map(|&role| (representatives[role.index()].index(), role)),
            ),
            above: vec![OnceLock::new(); role_count],
            kin: vec![OnceLock::new(); role_count],
            told,
            chains,
            representatives,
        }
    }

    pub fn role_count(&self) -> usize {
        self.representatives.len()
    }

    pub fn chains(&self) -> &[Chain] {
        &self.chains
    }

    /// One role that stands for all that are equivalent to `role`.
    #[inline]
    pub fn representative(&self, role: Role) -> Role {
        self.representatives[role.index()]
    }

    pub fn equivalent(&self, one: Role, other: Role) -> bool {
        self.representative(one) == self.representative(other)
    }

    /// The representatives of the told strict superroles of `role` and its equivalents.
    pub fn parents(&self, role: Role) -> &[Role] {
        self.parents.get(self.representative(role).index())
    }

    /// The representatives of the told strict subroles of `role` and its equivalents.
    pub fn children(&self, role: Role) -> &[Role] {
        self.children.get(self.representative(role).index())
    }

    /// Whether `sub ⊑ sup`.
    #[inline]
    pub fn includes(&self, sub: Role, sup: Role) -> bool {
        sub == sup || self.above(sub).contains(sup.index())
    }

    /// The superroles of `role`, itself last.
    pub fn superroles(&self, role: Role) -> impl Iterator<Item = Role> + '_ {
        let others = self.above(role).ones().map(Role::from_index);
        others.filter(move |&other| other != role).chain([role])
    }

    #[inline]
    fn above(&self, role: Role) -> &FixedBitSet {
        let role = self.representative(role);
        let is_alone =
            || self.parents(role).is_empty() && self.members.get(role.index()).len() == 1;
        let find = || if is_alone() { FixedBitSet::new() } else { self.above_any([role]) };
        self.above[role.index()].get_or_init(find)
    }

    /// By index, the `roles` and all their superroles.
    pub fn above_any(&self, roles: impl IntoIterator<Item = Role>) -> FixedBitSet {
        let mut found = FixedBitSet::with_capacity(self.role_count());
        let mut todo: Vec<_> = roles.into_iter().map(|role| self.representative(role)).collect();
        while let Some(role) = todo.pop() {
            if !found.contains(role.index()) {
                found.extend(self.members.get(role.index()).iter().map(|member| member.index()));
                todo.extend(self.parents(role));
            }
        }
        found
    }

    /// `role` and its superroles, nearest first, in an order that does not depend on ids.
    pub fn upward(&self, role: Role) -> &[Role] {
        &self.kin(role).above
    }

    /// `role` and its subroles, in that order too.
    pub fn downward(&self, role: Role) -> &[Role] {
        &self.kin(role).below
    }

    /// The chains that spell `role`, by its own axioms or by those of a subrole.
    pub fn chains_into(&self, role: Role) -> &[Chain] {
        &self.kin(role).chains
    }

    pub fn is_transitive(&self, role: Role) -> bool {
        self.chains_into(role).iter().any(|it| it.head == role && *it.links == [role, role])
    }

    fn kin(&self, role: Role) -> &Kin {
        self.kin[role.index()].get_or_init(|| {
            let [above, below] = [&self.parents, &self.children].map(|step| self.walk(role, step));
            let spelling = self.chains.iter().filter(|it| self.includes(it.head, role));
            let mut chains: Vec<_> = spelling.cloned().collect();
            chains.sort_by_cached_key(|it| below.iter().position(|&sub| sub == it.head));
            Box::new(Kin { above, below, chains })
        })
    }

    fn walk(&self, start: Role, step: &Grouped<Role>) -> Vec<Role> {
        let (mut found, mut next) = (IndexSet::<Role, FxBuildHasher>::from_iter([start]), 0);
        while let Some(&role) = found.get_index(next) {
            let group = self.representative(role);
            let groups = [group].into_iter().chain(step.get(group.index()).iter().copied());
            found.extend(groups.flat_map(|it| self.members.get(it.index())));
            next += 1;
        }
        found.into_iter().collect()
    }

    /// How many axioms it was made of.
    pub fn axiom_count(&self) -> usize {
        self.told.len() + self.chains.len()
    }

    pub fn same_hierarchy(&self, other: &Self) -> bool {
        self.told == other.told
    }

    /// Also returns the other links, which must come before the head in a regular order of roles.
    pub fn recursion<'a>(&self, chain: &'a Chain) -> (Recursion, &'a [Role]) {
        let is_head = |link: &Role| self.equivalent(*link, chain.head);
        match &chain.links[..] {
            [first, last] if is_head(first) && is_head(last) => (Recursion::Both, &[]),
            [first, rest @ ..] if is_head(first) => (Recursion::Left, rest),
            [rest @ .., last] if is_head(last) => (Recursion::Right, rest),
            links => (Recursion::None, links),
        }
    }

    /// In the order of the axioms. Without them, the rest is regular.
    pub fn irregular_chains(&self) -> impl Iterator<Item = IrregularChain> + '_ {
        let mut before = self.told.clone();
        for chain in &self.chains {
            before.extend(self.recursion(chain).1.iter().map(|&link| (link, chain.head)));
        }
        let is_ordered = before.len() == self.told.len();
        let cycles = if is_ordered { Vec::new() } else { components(self.role_count(), &before) };
        self.chains.iter().filter_map(move |chain| {
            let is_on_cycle = |link: &&Role| cycles[link.index()] == cycles[chain.head.index()];
            let link = *self.recursion(chain).1.iter().find(is_on_cycle)?;
            Some(IrregularChain { axiom: chain.axiom, role: chain.head, link })
        })
    }
}

/// By role, the first of its strongly connected component.
fn components(role_count: usize, edges: &[(Role, Role)]) -> Vec<Role> {
    let mut firsts: Vec<_> = (0..role_count).map(Role::from_index).collect();
    let edges = edges.iter().map(|(from, to)| (from.index() as u32, to.index() as u32));
    for component in kosaraju_scc(&DiGraph::<(), ()>::from_edges(edges)) {
        let first = component.iter().map(|node| node.index()).min().unwrap_or_default();
        component.iter().for_each(|node| firsts[node.index()] = Role::from_index(first));
    }
    firsts
}
