//! The names that an individual can come to hold because its successors changed.
//!
//! `P ⊑ N` applies again wherever `P` is newly derived, so it can reach an individual that did not
//! hold `P` to begin with.

use fixedbitset::FixedBitSet;

use crate::graph::{NodeId, View};
use crate::reasoner::Reasoner;
use crate::rules::{Atom, Duties, Lit};

/// The label of `id` if its successors held everything.
pub(super) fn upper_label(reasoner: &Reasoner, id: NodeId) -> FixedBitSet {
    let (rules, view) = (&reasoner.rules, View::of(&reasoner.graph));
    let mut held = FixedBitSet::with_capacity(rules.atoms.lit_count());
    let mut trail: Vec<Lit> = view.entailed(id).collect();
    held.extend(trail.iter().map(|lit| lit.index()));
    let mut roles: Vec<_> = view.edges(id).map(|edge| edge.role).collect();
    let mut lifted_roles = FixedBitSet::with_capacity(reasoner.ontology().terms.role_count());
    let mut next = trail.len();
    loop {
        for role in roles.drain(..).flat_map(|role| rules.roles.superroles(role)) {
            if !lifted_roles.put(role.index()) {
                let lifted = reasoner.surroundings().lifted_over(role).iter();
                trail.extend(lifted.filter(|lit| !held.put(lit.index())));
            }
        }
        while let Some(&lit) = trail.get(next) {
            next += 1;
            trail.extend(rules.implies(lit).iter().filter(|lit| !held.put(lit.index())));
            if let Atom::Some(role, _) = rules.atoms.atom(lit)
                && rules.duties(lit).has(Duties::SUCCESSOR)
                && !lifted_roles.contains(role.index())
            {
                roles.push(*role);
            }
        }
        for place in 0..next {
            for &whole in rules.conjunctions(trail[place]) {
                let is_complete = rules.atoms.parts(whole).iter().all(|part| held[part.index()]);
                trail.extend((is_complete && !held.put(whole.index())).then_some(whole));
            }
        }
        if next == trail.len() && roles.is_empty() {
            return held;
        }
    }
}
