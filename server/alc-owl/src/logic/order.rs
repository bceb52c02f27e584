//! An order of concepts and axioms in which a file's own order does not show.
//!
//! It compares ids, since classes and object properties are interned in the order of their names.

use std::cmp::Ordering;

use alc_logic::{Axiom, Concept, Shape, Terms};

/// Names first, and restrictions by role and then by filler.
pub(super) fn concepts(terms: &Terms, one: Concept, other: Concept) -> Ordering {
    if one == other {
        return Ordering::Equal;
    }
    match (terms.shape(one), terms.shape(other)) {
        (Shape::And(these), Shape::And(those)) | (Shape::Or(these), Shape::Or(those)) => {
            lists(terms, these, those)
        }
        (Shape::Some(r, c), Shape::Some(s, d)) | (Shape::All(r, c), Shape::All(s, d)) => {
            r.cmp(&s).then_with(|| concepts(terms, c, d))
        }
        (this, that) => (rank(&this), one).cmp(&(rank(&that), other)),
    }
}

fn rank(shape: &Shape<'_>) -> u8 {
    match shape {
        Shape::Top | Shape::Bottom | Shape::Name(_) => 0,
        Shape::And(_) => 1,
        Shape::Or(_) => 2,
        Shape::NotName(_) => 3,
        Shape::All(..) => 4,
        Shape::Some(..) => 5,
        _ => 6,
    }
}

fn lists(
    terms: &Terms,
    mut these: impl Iterator<Item = Concept>,
    mut those: impl Iterator<Item = Concept>,
) -> Ordering {
    loop {
        match (these.next(), those.next()) {
            (Some(one), Some(other)) if one == other => {}
            (Some(one), Some(other)) => return concepts(terms, one, other),
            (one, other) => return one.is_some().cmp(&other.is_some()),
        }
    }
}

/// Those about roles first; then by subject, with a concept's definitions before its parents.
pub(super) fn axioms(terms: &Terms, one: &Axiom, other: &Axiom) -> Ordering {
    let place = |axiom: &Axiom| match *axiom {
        Axiom::Equivalent(subject, _) => (1, subject, 0),
        Axiom::SubClass(subject, _) => (1, subject, 1),
        Axiom::Disjoint(ref members) => (1, members[0], 2),
        Axiom::Unread(_) => (2, Concept::TOP, 0),
        _ => (0, Concept::TOP, 0),
    };
    let ((group, subject, part), (other_group, other_subject, other_part)) =
        (place(one), place(other));
    (group.cmp(&other_group))
        .then_with(|| concepts(terms, subject, other_subject))
        .then(part.cmp(&other_part))
        .then_with(|| one.roles().cmp(other.roles()))
        .then_with(|| lists(terms, one.concepts(), other.concepts()))
}
