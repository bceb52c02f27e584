//! The restrictions that OWL 2 DL puts on roles, so that reasoning stays decidable.

use alc_logic::{Axiom, Change, Characteristic, Concept, Ontology, Role, RoleBox, Shape, Terms};
use rustc_hash::FxHashSet;

/// Whether the chains stay regular, and the roles that are counted stay simple. This looks at all
/// axioms, since a module may lack those that a new one conflicts with.
pub(super) fn keeps_roles_decidable(ontology: &Ontology, change: &Change) -> bool {
    if !change.add.iter().any(|axiom| matches!(axiom, Axiom::SubRole { .. })) {
        return true;
    }
    let terms = &ontology.terms;
    let roles = RoleBox::new(terms.role_count(), ontology.axioms_after(change));
    let before = composite(terms, ontology.axioms.iter());
    let new = &composite(terms, ontology.axioms_after(change)) - &before;
    let is_new = |role: Role| new.contains(&role.named());
    let needs_simple = |axiom: &Axiom| match axiom {
        Axiom::Characteristic(Characteristic::Reflexive | Characteristic::Symmetric, _) => false,
        Axiom::Characteristic(..) | Axiom::DisjointRoles(_) => axiom.roles().any(is_new),
        _ => axiom.concepts().any(|concept| counts(terms, concept, &is_new)),
    };
    roles.irregular_chains().next().is_none()
        && (new.is_empty() || !ontology.axioms.iter().any(needs_simple))
}

/// The named roles that a chain spells, in either direction.
fn composite<'a>(terms: &Terms, axioms: impl Iterator<Item = &'a Axiom>) -> FxHashSet<Role> {
    let (mut heads, mut undirected) = (Vec::new(), Vec::new());
    let link =
        |sub: Role, sup: Role| Axiom::SubRole { chain: [sub.named()].into(), sup: sup.named() };
    for axiom in axioms {
        match *axiom {
            Axiom::SubRole { ref chain, sup } if chain.len() > 1 => heads.push(sup.named()),
            Axiom::SubRole { ref chain, sup } => undirected.push(link(chain[0], sup)),
            Axiom::Inverse(one, other) => undirected.extend([link(one, other), link(other, one)]),
            _ => {}
        }
    }
    let roles = RoleBox::new(terms.role_count(), undirected.iter());
    roles.above_any(heads).ones().map(Role::from_index).collect()
}

/// Whether a number restriction or a self restriction in `concept` is on such a role.
fn counts(terms: &Terms, concept: Concept, is_such: &impl Fn(Role) -> bool) -> bool {
    match terms.shape(concept) {
        Shape::And(mut parts) | Shape::Or(mut parts) => parts.any(|it| counts(terms, it, is_such)),
        Shape::Some(_, filler) | Shape::All(_, filler) => counts(terms, filler, is_such),
        Shape::Cardinality(_, role, filler) => is_such(role) || counts(terms, filler, is_such),
        Shape::HasSelf(role) | Shape::NoSelf(role) => is_such(role),
        _ => false,
    }
}
