//! Domains and ranges. The domain of a role is the range of its inverse, and both reach an edge
//! from either end.
//!
//! ```text
//! x ─r→ y, and C is the range of r     ⟹  y: C, as part of its key
//! x ─r→ y, and C is the range of r⁻    ⟹  x: C, by an ∃-rule
//! ```

use alc_logic::{Chain, Grouped, Role, RoleBox};
use rustc_hash::FxHashSet;

use super::compile::Compiler;
use super::{Atom, Lit};
use crate::{Budget, Exhausted};

impl Compiler<'_> {
    /// All but the keys. A range that a chain can carry past that of its last link is no property
    /// of one edge, and becomes `∃r⁻.⊤ ⊑ C`.
    pub(super) fn compile_ends(
        &mut self,
        chains: &[Chain],
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        if self.ranges.is_empty() {
            return Ok(());
        }
        let (told, mut escaping) = (self.told_ranges(), FxHashSet::default());
        for chain in chains {
            budget.check()?;
            let last = chain.links[chain.links.len() - 1];
            let known: FxHashSet<_> = inherited(&self.roles, &told, last).map(|it| it.1).collect();
            let ranges = inherited(&self.roles, &told, chain.head);
            escaping.extend(ranges.filter(|(_, range)| !known.contains(range)));
        }
        for (role, range) in self.ranges.clone() {
            let condition = if self.traffic.has_loops(role) {
                Lit::TOP
            } else if escaping.contains(&(role, range)) {
                self.atoms.intern(Atom::Some(role.inverse(), Lit::TOP))
            } else if self.traffic.has_edges(role.inverse()) {
                self.atoms.intern(Atom::Edge(role.inverse()))
            } else {
                continue;
            };
            self.inclusion(condition, range);
        }
        Ok(())
    }

    /// By edge role, the ranges of its superroles.
    pub(super) fn ranges_by_edge(&self, budget: &Budget) -> Result<Grouped<Lit>, Exhausted> {
        let (told, mut pairs) = (self.told_ranges(), Vec::new());
        for &role in self.traffic.edge_roles.iter().filter(|_| !told.is_empty()) {
            budget.check()?;
            pairs.extend(inherited(&self.roles, &told, role).map(|it| (role.index(), it.1)));
        }
        Ok(Grouped::new(self.terms.role_count(), pairs.iter().copied()))
    }

    fn told_ranges(&self) -> Grouped<Lit> {
        let pairs = self.ranges.iter().map(|&(role, range)| (role.index(), range));
        Grouped::new(self.terms.role_count(), pairs)
    }
}

fn inherited(
    roles: &RoleBox,
    told: &Grouped<Lit>,
    role: Role,
) -> impl Iterator<Item = (Role, Lit)> {
    roles.superroles(role).flat_map(|sup| told.get(sup.index()).iter().map(move |&it| (sup, it)))
}
