//! The told role hierarchy, and the chains of two links.

use std::sync::OnceLock;

use alc_logic::{Axiom, AxiomId, Grouped, Ontology, Role};
use rustc_hash::FxHashSet;

/// `first ∘ second ⊑ sup`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Chain {
    pub(crate) first: Role,
    pub(crate) second: Role,
    pub(crate) sup: Role,
}

/// No list here depends on ids: all follow the order of the file.
#[derive(Debug)]
pub(crate) struct RoleBox {
    pub(crate) axioms: Vec<AxiomId>,
    /// Whether some chain is more than transitivity.
    pub(crate) has_chains: bool,
    parents: Grouped<Role>,
    children: Grouped<Role>,
    chains: Grouped<Chain>,
    above: Vec<OnceLock<Vec<Role>>>,
    below: Vec<OnceLock<Vec<Role>>>,
}

impl RoleBox {
    pub(super) fn new(ontology: &Ontology) -> Self {
        let (mut axioms, mut links, mut chains) = (Vec::new(), Vec::new(), Vec::new());
        for id in ontology.axiom_ids() {
            let &Axiom::SubRole { ref chain, sup } = ontology.axiom(id) else { continue };
            axioms.push(id);
            match **chain {
                [sub] => links.push((sub, sup)),
                [first, second] => chains.push(Chain { first, second, sup }),
                _ => {}
            }
        }
        let count = ontology.terms.role_count();
        Self {
            axioms,
            has_chains: chains.iter().any(|it| it.first != it.second),
            parents: Grouped::new(count, links.iter().map(|&(sub, sup)| (sub.index(), sup))),
            children: Grouped::new(count, links.iter().map(|&(sub, sup)| (sup.index(), sub))),
            chains: Grouped::new(count, chains.iter().map(|&chain| (chain.sup.index(), chain))),
            above: vec![OnceLock::new(); count],
            below: vec![OnceLock::new(); count],
        }
    }

    pub(crate) fn parents(&self, role: Role) -> &[Role] {
        self.parents.get(role.index())
    }

    /// `role` and its superroles, nearest first.
    pub(crate) fn above(&self, role: Role) -> &[Role] {
        self.above[role.index()].get_or_init(|| closure(role, &self.parents))
    }

    /// `role` and its subroles, nearest first.
    pub(crate) fn below(&self, role: Role) -> &[Role] {
        self.below[role.index()].get_or_init(|| closure(role, &self.children))
    }

    pub(crate) fn includes(&self, sub: Role, sup: Role) -> bool {
        sub == sup || self.above(sub).contains(&sup)
    }

    /// The chains that spell `role`.
    pub(crate) fn chains(&self, role: Role) -> impl Iterator<Item = Chain> + '_ {
        self.below(role).iter().flat_map(|sub| self.chains.get(sub.index())).copied()
    }

    pub(crate) fn is_transitive(&self, role: Role) -> bool {
        self.chains.get(role.index()).contains(&Chain { first: role, second: role, sup: role })
    }
}

fn closure(start: Role, step: &Grouped<Role>) -> Vec<Role> {
    let (mut found, mut seen) = (vec![start], FxHashSet::from_iter([start]));
    let mut next = 0;
    while let Some(role) = found.get(next) {
        found.extend(step.get(role.index()).iter().filter(|&&other| seen.insert(other)));
        next += 1;
    }
    found
}
