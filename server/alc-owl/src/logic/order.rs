//! An order of concepts and axioms in which neither a file's own order nor its edits show.

use std::cmp::Ordering;

use alc_logic::{Axiom, Bound, Concept, Role, Shape, Symbol, Terms};

use super::Iris;

/// Compares entities by their [ranks](Iris::rank), since ids are kept from earlier versions.
#[derive(Clone, Copy)]
pub(super) struct Order<'a> {
    pub(super) terms: &'a Terms,
    pub(super) iris: &'a Iris,
}

impl Order<'_> {
    /// The built-in ones first, and each before its inverse.
    pub(super) fn role(self, role: Role) -> u32 {
        let index = role.index() as u32;
        Symbol::of_role(role).map_or(index, |it| 2 * (self.iris.rank(it) + 1) + index % 2)
    }

    /// Names first, and restrictions by role and then by filler.
    pub(super) fn concepts(self, one: Concept, other: Concept) -> Ordering {
        if one == other {
            return Ordering::Equal;
        }
        let (this, that) = (self.terms.shape(one), self.terms.shape(other));
        self.key(&this).cmp(&self.key(&that)).then_with(|| match (this, that) {
            (Shape::And(these), Shape::And(those)) | (Shape::Or(these), Shape::Or(those)) => {
                self.lists(these, those)
            }
            (Shape::Some(_, c), Shape::Some(_, d)) | (Shape::All(_, c), Shape::All(_, d)) => {
                self.concepts(c, d)
            }
            (Shape::Cardinality(m, _, c), Shape::Cardinality(n, _, d)) => {
                let key = |bound| match bound {
                    Bound::AtLeast(count) => (false, count),
                    Bound::AtMost(count) => (true, count),
                };
                self.concepts(c, d).then(key(m).cmp(&key(n)))
            }
            (Shape::Data(c), Shape::Data(d)) | (Shape::NotData(c), Shape::NotData(d)) => c.cmp(d),
            _ => one.cmp(&other),
        })
    }

    /// All that orders a concept but for its parts.
    fn key(self, shape: &Shape<'_>) -> (u8, u32) {
        match *shape {
            Shape::Top | Shape::Bottom => (0, 0),
            Shape::Name(name) => (0, self.iris.rank(Symbol::Name(name))),
            Shape::And(_) => (1, 0),
            Shape::Or(_) => (2, 0),
            Shape::NotName(name) => (3, self.iris.rank(Symbol::Name(name))),
            Shape::All(role, _) => (4, self.role(role)),
            Shape::Some(role, _) => (5, self.role(role)),
            Shape::Cardinality(_, role, _) => (6, self.role(role)),
            Shape::HasSelf(role) => (7, self.role(role)),
            Shape::NoSelf(role) => (8, self.role(role)),
            Shape::Data(_) => (9, 0),
            Shape::NotData(_) => (10, 0),
        }
    }

    fn lists(
        self,
        mut these: impl Iterator<Item = Concept>,
        mut those: impl Iterator<Item = Concept>,
    ) -> Ordering {
        loop {
            match (these.next(), those.next()) {
                (Some(one), Some(other)) if one == other => {}
                (Some(one), Some(other)) => return self.concepts(one, other),
                (one, other) => return one.is_some().cmp(&other.is_some()),
            }
        }
    }

    /// Those about roles first; then by subject, with a concept's definitions before its parents.
    pub(super) fn sort<T>(self, axioms: &mut [(Axiom, T)]) {
        let key = |axiom: &Axiom| {
            let (group, subject, _) = place(axiom);
            let (shape, rank) = self.key(&self.terms.shape(subject));
            u64::from(group) << 40 | u64::from(shape) << 32 | u64::from(rank)
        };
        axioms.sort_by_cached_key(|(axiom, _)| key(axiom));
        for alike in axioms.chunk_by_mut(|(one, _), (other, _)| key(one) == key(other)) {
            alike.sort_by(|(one, _), (other, _)| self.axioms(one, other));
        }
    }

    pub(super) fn axioms(self, one: &Axiom, other: &Axiom) -> Ordering {
        if let (&Axiom::SubClass(a, c), &Axiom::SubClass(b, d)) = (one, other) {
            return self.concepts(a, b).then_with(|| self.concepts(c, d));
        }
        let ((group, subject, part), (other_group, other_subject, other_part)) =
            (place(one), place(other));
        let role = |role| self.role(role);
        (group.cmp(&other_group))
            .then_with(|| self.concepts(subject, other_subject))
            .then(part.cmp(&other_part))
            .then_with(|| one.roles().map(role).cmp(other.roles().map(role)))
            .then_with(|| self.lists(one.concepts(), other.concepts()))
    }
}

/// Its group, its subject, and its place among the axioms about that.
fn place(axiom: &Axiom) -> (u8, Concept, u8) {
    match *axiom {
        Axiom::Equivalent(subject, _) => (1, subject, 0),
        Axiom::SubClass(subject, _) => (1, subject, 1),
        Axiom::Disjoint(ref members) => (1, members[0], 2),
        Axiom::Unread(_) => (2, Concept::TOP, 0),
        _ => (0, Concept::TOP, 0),
    }
}
