//! The role hierarchy and role chains.

use alc_logic::{Axiom, AxiomId, Grouped, Role};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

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

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Chain {
    pub(super) links: Box<[Role]>,
    pub(super) head: Role,
}

#[derive(Debug, Default)]
pub(crate) struct Roles {
    count: usize,
    told: Vec<(Role, Role)>,
    parents: Grouped<Role>,
    /// By role, its superroles. Filled for the roles that edges and chains use.
    above: Vec<FixedBitSet>,
    pub(super) chains: Vec<Chain>,
}

impl Roles {
    pub(super) fn new<'a>(
        count: usize,
        axioms: impl Iterator<Item = &'a Axiom>,
    ) -> Result<Self, IrregularChain> {
        let mut roles = Self { count, above: vec![FixedBitSet::new(); count], ..Self::default() };
        let mut ids = Vec::new();
        for (position, axiom) in axioms.enumerate() {
            let Axiom::SubRole { chain, sup } = axiom else { continue };
            if let [sub] = chain[..] {
                roles.told.push((sub, *sup));
            } else {
                roles.chains.push(Chain { links: chain.clone(), head: *sup });
                ids.push(AxiomId::from_index(position));
            }
        }
        roles.parents =
            Grouped::new(count, roles.told.iter().map(|&(sub, sup)| (sub.index(), sup)));
        for chain in roles.chains.clone() {
            chain.links.iter().chain([&chain.head]).for_each(|&role| roles.close(role));
        }
        roles.check_regularity(&ids)?;
        Ok(roles)
    }

    /// Whether `sub ⊑ sup`, for a `sub` that labels an edge or is part of a chain.
    #[inline]
    pub(crate) fn includes(&self, sub: Role, sup: Role) -> bool {
        sub == sup || self.above[sub.index()].contains(sup.index())
    }

    pub(super) fn same_hierarchy(&self, other: &Self) -> bool {
        self.told == other.told
    }

    /// Makes [`Self::includes`] available for `role`.
    pub(super) fn close(&mut self, role: Role) {
        if self.above[role.index()].is_empty() && !self.parents.get(role.index()).is_empty() {
            self.above[role.index()] = reachable(role, &self.parents, self.count);
        }
    }

    /// The superroles of a closed role, itself included.
    pub(crate) fn superroles(&self, role: Role) -> impl Iterator<Item = Role> + '_ {
        let others = self.above[role.index()].ones().map(Role::from_index);
        others.filter(move |&other| other != role).chain([role])
    }

    pub(super) fn equivalent(&self, one: Role, other: Role) -> bool {
        self.includes(one, other) && self.includes(other, one)
    }

    /// Forgets the chains that no path over `edge_roles` can match. Large role ontologies are
    /// mostly unused, and each chain costs literals for each filler.
    pub(super) fn keep_usable_chains(&mut self, edge_roles: impl Iterator<Item = Role>) {
        let mut inhabited = FixedBitSet::with_capacity(self.count);
        edge_roles.for_each(|role| inhabited.extend(self.superroles(role).map(Role::index)));
        let mut waiting = std::mem::take(&mut self.chains);
        loop {
            let usable = |chain: &mut Chain| chain.links.iter().all(|link| inhabited[link.index()]);
            let found: Vec<_> = waiting.extract_if(.., usable).collect();
            if found.is_empty() {
                break;
            }
            inhabited.extend(found.iter().flat_map(|c| self.superroles(c.head)).map(Role::index));
            self.chains.extend(found);
        }
    }

    /// The links that must come before the chain's head in a regular order of roles.
    fn strict_links<'a>(&self, chain: &'a Chain) -> &'a [Role] {
        let recursive = |link: &Role| self.equivalent(*link, chain.head);
        match &chain.links[..] {
            [first, last] if recursive(first) && recursive(last) => &[],
            [first, rest @ ..] if recursive(first) => rest,
            [rest @ .., last] if recursive(last) => rest,
            links => links,
        }
    }

    fn check_regularity(&self, ids: &[AxiomId]) -> Result<(), IrregularChain> {
        let mut pairs = self.told.clone();
        for chain in &self.chains {
            pairs.extend(self.strict_links(chain).iter().map(|&link| (link, chain.head)));
        }
        let users = Grouped::new(self.count, pairs.iter().map(|&(used, by)| (used.index(), by)));
        let mut dependants = FxHashMap::default();
        for (chain, &axiom) in self.chains.iter().zip(ids) {
            for &link in self.strict_links(chain) {
                let role = chain.head;
                let later =
                    dependants.entry(role).or_insert_with(|| reachable(role, &users, self.count));
                if later.contains(link.index()) {
                    return Err(IrregularChain { axiom, role, link });
                }
            }
        }
        Ok(())
    }
}

fn reachable(start: Role, next: &Grouped<Role>, count: usize) -> FixedBitSet {
    let mut seen = FixedBitSet::with_capacity(count);
    let mut todo = vec![start];
    while let Some(role) = todo.pop() {
        if !seen.put(role.index()) {
            todo.extend(next.get(role.index()));
        }
    }
    seen
}
