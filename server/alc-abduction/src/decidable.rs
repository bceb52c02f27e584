//! The restrictions that OWL 2 DL puts on roles, so that reasoning stays decidable.

use alc_logic::{Axiom, Change, Characteristic, Concept, Ontology, Role, RoleBox, Shape, Terms};
use rustc_hash::FxHashSet;

/// Whether the chains stay regular, and the roles that are counted stay simple. This looks at all
/// axioms, since a module may lack those that a new one conflicts with. The concepts of
/// the change are in `grown`.
pub(super) fn keeps_roles_decidable(ontology: &Ontology, change: &Change, grown: &Terms) -> bool {
    let terms = &ontology.terms;
    let needs_simple = |axiom: &Axiom, is_such: &dyn Fn(Role) -> bool| match axiom {
        Axiom::Characteristic(Characteristic::Reflexive | Characteristic::Symmetric, _) => false,
        Axiom::Characteristic(..) | Axiom::DisjointRoles(_) => axiom.roles().any(is_such),
        _ => axiom.concepts().any(|concept| counts(grown, concept, &is_such)),
    };
    let matters = |it: &Axiom| matches!(it, Axiom::SubRole { .. }) || needs_simple(it, &|_| true);
    if !change.add.iter().any(matters) {
        return true;
    }
    let roles = RoleBox::new(terms.role_count(), ontology.axioms_after(change));
    let after = composite(terms, ontology.axioms_after(change));
    let new = &after - &composite(terms, ontology.axioms.iter());
    let counts_new = |axiom| needs_simple(axiom, &|role| new.contains(&role.named()));
    roles.irregular_chains().next().is_none()
        && !change.add.iter().any(|it| needs_simple(it, &|role| after.contains(&role.named())))
        && (new.is_empty() || !ontology.axioms.iter().any(counts_new))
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
