//! Small changes inside one statement.

use alc_logic::{Bound, Concept, Name, Role, Shape, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Alteration {
    Role {
        old: Role,
        new: Role,
    },
    /// The name is the filler, or one of its parts.
    Filler {
        old: Name,
        new: Name,
    },
    /// The filler gains the conjunct `∃role.filler`.
    Gain(Role, Concept),
    /// A name among the conjuncts of a definition, which stands in the place of the restriction.
    Genus {
        old: Name,
        new: Name,
    },
    /// `∃` counts as at least one. Both bounds of an exact number change.
    Number {
        old: u32,
        new: u32,
    },
    /// `∃` and `∀` trade places, and so do `≥` and `≤`.
    Quantifier,
}

/// Any restriction with a filler, taken apart.
#[derive(Clone, Copy)]
pub(super) struct Restriction {
    /// `None` for `∀`.
    pub(super) bound: Option<Bound>,
    pub(super) role: Role,
    pub(super) filler: Concept,
}

impl Restriction {
    pub(super) fn of(concept: Concept, terms: &Terms) -> Option<Self> {
        let (bound, role, filler) = match terms.shape(concept) {
            Shape::Some(role, filler) => (Some(Bound::AtLeast(1)), role, filler),
            Shape::All(role, filler) => (None, role, filler),
            Shape::Cardinality(bound, role, filler) => (Some(bound), role, filler),
            _ => return None,
        };
        Some(Self { bound, role, filler })
    }

    fn concept(self, terms: &mut Terms) -> Concept {
        match self.bound {
            Some(bound) => terms.cardinality(bound, self.role, self.filler),
            None => terms.all(self.role, self.filler),
        }
    }
}

impl Alteration {
    /// What `restriction` becomes.
    pub fn of(self, restriction: Concept, terms: &mut Terms) -> Concept {
        let Some(mut it) = Restriction::of(restriction, terms) else { return restriction };
        match self {
            Self::Role { new, .. } => it.role = new,
            Self::Filler { old, new } => {
                it.filler = substitute_part(it.filler, terms.named(old), terms.named(new), terms);
            }
            Self::Gain(role, further) => {
                let gained = terms.some(role, further);
                it.filler = terms.and([it.filler, gained]);
            }
            Self::Genus { .. } => {}
            Self::Number { new, .. } => {
                it.bound = it.bound.map(|bound| match bound {
                    Bound::AtLeast(_) => Bound::AtLeast(new),
                    Bound::AtMost(_) => Bound::AtMost(new),
                });
            }
            Self::Quantifier => {
                it.bound = match it.bound {
                    None => Some(Bound::AtLeast(1)),
                    Some(Bound::AtLeast(1)) => None,
                    Some(bound) => Some(opposite(bound)),
                };
            }
        }
        it.concept(terms)
    }

    /// What `body` becomes, in which `restriction` stands.
    pub(super) fn within(self, body: Concept, restriction: Concept, terms: &mut Terms) -> Concept {
        if let Self::Genus { old, new } = self {
            return substitute_part(body, terms.named(old), terms.named(new), terms);
        }
        // An exact number is two restrictions, which are written as one and change as one.
        let other_bound = Restriction::of(restriction, terms)
            .filter(|it| it.bound.is_some() && self != Self::Quantifier)
            .map(|it| Restriction { bound: it.bound.map(opposite), ..it }.concept(terms));
        [restriction].into_iter().chain(other_bound).fold(body, |body, old| {
            let new = self.of(old, terms);
            substitute(body, old, new, terms)
        })
    }
}

fn opposite(bound: Bound) -> Bound {
    match bound {
        Bound::AtLeast(count) => Bound::AtMost(count),
        Bound::AtMost(count) => Bound::AtLeast(count),
    }
}

/// Replaces `old` at any depth.
fn substitute(concept: Concept, old: Concept, new: Concept, terms: &mut Terms) -> Concept {
    rebuild(concept, terms, &mut |part, terms| match terms.shape(part) {
        _ if part == old => new,
        Shape::Some(role, filler) => {
            let filler = substitute(filler, old, new, terms);
            terms.some(role, filler)
        }
        Shape::All(role, filler) => {
            let filler = substitute(filler, old, new, terms);
            terms.all(role, filler)
        }
        Shape::Cardinality(bound, role, filler) => {
            let filler = substitute(filler, old, new, terms);
            terms.cardinality(bound, role, filler)
        }
        _ => part,
    })
}

/// Replaces `old` outside of restrictions.
fn substitute_part(concept: Concept, old: Concept, new: Concept, terms: &mut Terms) -> Concept {
    rebuild(concept, terms, &mut |part, _| if part == old { new } else { part })
}

/// Maps the operands under the outermost `⊓` and `⊔`.
fn rebuild(
    concept: Concept,
    terms: &mut Terms,
    map: &mut dyn FnMut(Concept, &mut Terms) -> Concept,
) -> Concept {
    let (parts, is_conjunction): (Vec<_>, _) = match terms.shape(concept) {
        Shape::And(parts) => (parts.collect(), true),
        Shape::Or(parts) => (parts.collect(), false),
        _ => return map(concept, terms),
    };
    let parts: Vec<_> = parts.into_iter().map(|part| rebuild(part, terms, map)).collect();
    if is_conjunction { terms.and(parts) } else { terms.or(parts) }
}
