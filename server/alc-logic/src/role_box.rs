//! The role hierarchy and the role chains, with their mirror images: `r ⊑ s` gives `r⁻ ⊑ s⁻`, and
//! `r ∘ s ⊑ t` gives `s⁻ ∘ r⁻ ⊑ t⁻`. Inverses and symmetry are part of the hierarchy.
//!
//! Building it takes linear time. The superroles of a role are worked out when first asked for.

use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxBuildHasher;

use crate::{Axiom, AxiomId, Characteristic, Grouped, Role};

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

impl Chain {
    fn mirrored(&self) -> Self {
        let links = self.links.iter().rev().map(|link| link.inverse()).collect();
        Self { links, head: self.head.inverse(), axiom: self.axiom }
    }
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
    /// The stated ones, and then their mirror images. So too the chains.
    told: Vec<(Role, Role)>,
    chains: Vec<Chain>,
    composite: OnceLock<FixedBitSet>,
    /// By role, the first of those that are equivalent to it. The rest is by these, but for `kin`.
    representatives: Vec<Role>,
    parents: Grouped<Role>,
    children: Grouped<Role>,
    above: Vec<OnceLock<FixedBitSet>>,
    kin: Vec<OnceLock<Box<Kin>>>,
    /// In the order of the axioms.
    members: Grouped<Role>,
}

/// A role and all that include it.
#[derive(Clone, Copy, Debug)]
pub struct Superroles<'a> {
    role: Role,
    others: &'a FixedBitSet,
}

impl Superroles<'_> {
    #[inline]
    pub fn contains(self, role: Role) -> bool {
        role == self.role || self.others.contains(role.index())
    }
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
            match *axiom {
                Axiom::SubRole { sup: Role::TOP, .. } => {}
                Axiom::SubRole { ref chain, sup } if chain.len() == 1 => told.push((chain[0], sup)),
                Axiom::SubRole { ref chain, sup } => {
                    let axiom = AxiomId::from_index(position);
                    chains.push(Chain { links: chain.clone(), head: sup, axiom });
                }
                Axiom::Inverse(one, other) => {
                    told.extend([(one, other.inverse()), (other, one.inverse())]);
                }
                Axiom::Characteristic(Characteristic::Symmetric, role) => {
                    told.push((role, role.inverse()));
                }
                _ => {}
            }
        }
        told.extend(told.clone().into_iter().map(|(sub, sup)| (sub.inverse(), sup.inverse())));
        chains.extend(chains.iter().map(Chain::mirrored).collect::<Vec<_>>());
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
            composite: OnceLock::new(),
            told,
            chains,
            representatives,
        }
    }

    pub fn role_count(&self) -> usize {
        self.representatives.len()
    }

    /// The stated chains, and then the mirror image of each.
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
        self.above(sub).contains(sup)
    }

    /// Whether `role` relates everything to everything, as the top role and those above it do.
    pub fn is_universal(&self, role: Role) -> bool {
        self.includes(Role::TOP, role)
    }

    /// Whether `role` lies below the bottom role.
    pub fn is_empty(&self, role: Role) -> bool {
        self.includes(role, Role::BOTTOM)
    }

    /// Whether only single edges spell `role`, so that OWL 2 DL lets it be counted.
    #[inline]
    pub fn is_simple(&self, role: Role) -> bool {
        let heads = self.chains.iter().map(|chain| chain.head).chain([Role::TOP]);
        !self.composite.get_or_init(|| self.above_any(heads)).contains(role.index())
    }

    /// The superroles of `role`, itself last.
    pub fn superroles(&self, role: Role) -> impl Iterator<Item = Role> + '_ {
        let others = self.above(role).others.ones().map(Role::from_index);
        others.filter(move |&other| other != role).chain([role])
    }

    /// For asking many times what includes one role.
    #[inline]
    pub fn above(&self, role: Role) -> Superroles<'_> {
        let shared = self.representative(role);
        Superroles {
            role,
            others: self.above[shared.index()].get_or_init(|| self.others_above(shared)),
        }
    }

    #[cold]
    fn others_above(&self, role: Role) -> FixedBitSet {
        let is_alone = self.parents(role).is_empty() && self.members.get(role.index()).len() == 1;
        if is_alone { FixedBitSet::new() } else { self.above_any([role]) }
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
        self.chains_into(role)
            .iter()
            .any(|it| self.equivalent(it.head, role) && self.recursion(it).0 == Recursion::Both)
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
        (self.told.len() + self.chains.len()) / 2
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

    /// In the order of the axioms. Without them the rest is regular, and with any one of them it is
    /// not. Of chains that are irregular only together, the first goes.
    pub fn irregular_chains(&self) -> impl Iterator<Item = IrregularChain> + '_ {
        let stated = &self.chains[..self.chains.len() / 2];
        let mut before = self.told.clone();
        before.extend(stated.iter().flat_map(|chain| self.precedences(chain)));
        let cycles =
            (before.len() > self.told.len()).then(|| components(self.role_count(), &before));
        let suspects = stated.iter().filter(|chain| {
            cycles.as_ref().is_some_and(|cycles| self.link_on_cycle(chain, cycles).is_some())
        });
        before.truncate(self.told.len());
        let mut irregular = Vec::new();
        for chain in suspects.rev() {
            let known = before.len();
            before.extend(self.precedences(chain));
            let cycles = components(self.role_count(), &before);
            if let Some(link) = self.link_on_cycle(chain, &cycles) {
                irregular.push(IrregularChain { axiom: chain.axiom, role: chain.head, link });
                before.truncate(known);
            }
        }
        irregular.into_iter().rev()
    }

    /// The pairs that `chain` and its mirror image put in order.
    fn precedences<'a>(&self, chain: &'a Chain) -> impl Iterator<Item = (Role, Role)> + use<'a> {
        let both = |&link: &Role| [(link, chain.head), (link.inverse(), chain.head.inverse())];
        self.recursion(chain).1.iter().flat_map(both)
    }

    fn link_on_cycle(&self, chain: &Chain, cycles: &[Role]) -> Option<Role> {
        let is_on_cycle = |link: &Role| cycles[link.index()] == cycles[chain.head.index()];
        self.recursion(chain).1.iter().copied().find(is_on_cycle)
    }
}

/// By role, the first of its strongly connected component.
fn components(role_count: usize, edges: &[(Role, Role)]) -> Vec<Role> {
    let mut firsts: Vec<_> = (0..role_count).map(Role::from_index).collect();
    // A justification asks about thousands of small sets of axioms, each with few of the roles.
    let mut roles = IndexSet::<Role, FxBuildHasher>::default();
    let mut node = |role| roles.insert_full(role).0 as u32;
    let graph = DiGraph::<(), ()>::from_edges(edges.iter().map(|it| (node(it.0), node(it.1))));
    for component in kosaraju_scc(&graph) {
        let members = component.iter().map(|node| roles[node.index()].index());
        let first = Role::from_index(members.clone().min().unwrap_or_default());
        members.for_each(|member| firsts[member] = first);
    }
    firsts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Terms;

    fn roles<const N: usize>(names: [&str; N]) -> (usize, [Role; N]) {
        let mut terms = Terms::default();
        let roles = names.map(|name| terms.intern_role(name));
        (terms.role_count(), roles)
    }

    fn below(chain: &[Role], sup: Role) -> Axiom {
        Axiom::SubRole { chain: chain.into(), sup }
    }

    #[test]
    fn what_holds_of_a_role_is_mirrored_onto_its_inverse() {
        let (count, [part, whole, near, any]) = roles(["part", "whole", "near", "any"]);
        let axioms = [
            Axiom::Inverse(part, whole),
            below(&[part, part], part),
            below(&[part], near),
            Axiom::Characteristic(Characteristic::Symmetric, near),
            below(&[Role::TOP], any),
        ];
        let roles = RoleBox::new(count, axioms.iter());
        assert!(roles.includes(whole, near) && !roles.includes(whole, part));
        assert!(!roles.is_simple(whole) && !roles.is_simple(any));
        assert!(roles.is_universal(any.inverse()) && !roles.is_universal(near));
    }

    #[test]
    fn only_as_many_chains_are_irregular_as_must_be() {
        let (count, [r, s, t]) = roles(["r", "s", "t"]);
        let irregular = |axioms: &[Axiom]| -> Vec<_> {
            RoleBox::new(count, axioms.iter())
                .irregular_chains()
                .map(|it| it.axiom.index())
                .collect()
        };
        assert_eq!(irregular(&[below(&[r, t], s), below(&[s, t], r)]), [0]);
        assert_eq!(irregular(&[below(&[r, t], r), below(&[s.inverse(), t], s)]), [1]);
    }
}
