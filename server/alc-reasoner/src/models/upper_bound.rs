//! What a node could come to hold, whatever its successors turned into.

use std::convert::Infallible;

use alc_logic::Role;
use fixedbitset::FixedBitSet;

use super::Models;
use crate::graph::NodeId;
use crate::rules::{Atom, Duties, Lit, Saturation};

impl Models<'_> {
    /// By literal, the label of `id` if its successors held everything.
    pub fn upper_bound(self, id: NodeId) -> FixedBitSet {
        let facts: Vec<_> = self.nodes.entailed(id).collect();
        let mut held = FixedBitSet::with_capacity(self.rules.atoms.lit_count());
        held.extend(facts.iter().map(|lit| lit.index()));
        let roles = FixedBitSet::with_capacity(self.rules.roles.role_count());
        let mut bound = UpperBound { models: self, next: facts.len(), facts, held, roles };
        self.nodes.edges(id).for_each(|edge| bound.add_edge(edge.role));
        let Ok(()) = self.rules.saturate(&mut bound);
        bound.held
    }
}

struct UpperBound<'a> {
    models: Models<'a>,
    facts: Vec<Lit>,
    next: usize,
    held: FixedBitSet,
    roles: FixedBitSet,
}

impl UpperBound<'_> {
    fn add_edge(&mut self, role: Role) {
        let Models { rules, .. } = self.models;
        if !self.roles[role.index()] {
            for role in rules.roles.superroles(role) {
                if !self.roles.put(role.index()) {
                    let Ok(()) =
                        self.derive(self.models.by_role().conclusions.get(role.index()), &[]);
                }
            }
        }
    }
}

impl Saturation for UpperBound<'_> {
    type Stop = Infallible;

    fn facts(&self) -> &[Lit] {
        &self.facts
    }

    fn contains(&self, lit: Lit) -> bool {
        self.held[lit.index()]
    }

    fn next_fact(&mut self) -> Result<Option<Lit>, Infallible> {
        let Some(&lit) = self.facts.get(self.next) else { return Ok(None) };
        self.next += 1;
        if self.models.rules.duties(lit).has(Duties::SUCCESSOR)
            && let Atom::Some(role, _) = *self.models.rules.atoms.atom(lit)
        {
            self.add_edge(role);
        }
        Ok(Some(lit))
    }

    fn derive(&mut self, conclusions: &[Lit], _: &[Lit]) -> Result<(), Infallible> {
        self.facts.extend(conclusions.iter().filter(|lit| !self.held.put(lit.index())));
        Ok(())
    }
}
