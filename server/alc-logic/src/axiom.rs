//! The axioms of OWL 2.
//!
//! Facts about individuals are axioms about their nominals, so whatever explains, adds or removes an
//! inclusion serves them too:
//!
//! ```text
//! a : C         {a} ⊑ C          a = b    {a} ≐ {b}
//! r(a, b)       {a} ⊑ ∃r.{b}     a ≠ b    disjoint {a}, {b}
//! not r(a, b)   {a} ⊑ ∀r.¬{b}
//! ```

use crate::{Concept, Name, Role, Shape, Symbol, Terms};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Axiom {
    SubClass(Concept, Concept),
    Equivalent(Concept, Concept),
    Disjoint(Box<[Concept]>),
    Signature {
        role: Role,
        domain: Concept,
        range: Concept,
    },
    /// `r₁ ∘ … ∘ rₙ ⊑ sup`. Transitivity is `r ∘ r ⊑ r`.
    SubRole {
        chain: Box<[Role]>,
        sup: Role,
    },
    /// Each is the inverse of the other.
    Inverse(Role, Role),
    DisjointRoles(Box<[Role]>),
    Characteristic(Characteristic, Role),
    /// Named instances of the concept that share a named filler for each of the roles are the same.
    Key(Concept, Box<[Role]>),
    /// Defines the datatype `name`, a [`Shape::Data`](crate::Shape::Data) without facets.
    Datatype {
        name: Concept,
        range: Concept,
    },
    Unread(Box<Unread>),
}

/// An inverse-functional role is one whose inverse is functional.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Characteristic {
    Functional,
    Reflexive,
    Irreflexive,
    Symmetric,
    Asymmetric,
}

/// An axiom outside OWL 2 DL, such as a rule. It proves nothing here, but may overturn a "no".
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unread {
    /// How to show it.
    pub text: Box<str>,
    pub mentions: Box<[Symbol]>,
    /// It says nothing while one of these is empty, as a rule does with a class of its body. `None`
    /// where that is not known, and any of the `mentions` may set it off.
    pub premises: Option<Box<[Symbol]>>,
}

impl Axiom {
    /// Visits each occurrence of a name or role.
    pub fn for_each_symbol(&self, terms: &Terms, visit: &mut impl FnMut(Symbol)) {
        if let Self::Unread(unread) = self {
            return unread.mentions.iter().copied().for_each(visit);
        }
        self.roles().filter_map(Symbol::of_role).for_each(&mut *visit);
        self.concepts().for_each(|concept| terms.for_each_symbol(concept, visit));
    }

    pub fn is_unread(&self) -> bool {
        matches!(self, Self::Unread(_))
    }

    /// Whether it is about individuals alone, and so says nothing where none of them is.
    pub fn is_fact(&self, terms: &Terms) -> bool {
        let is_nominal = |concept| terms.as_name(concept).is_some_and(|it| terms.is_individual(it));
        match *self {
            Self::SubClass(sub, _) => is_nominal(sub),
            Self::Equivalent(..) | Self::Disjoint(_) => self.concepts().all(is_nominal),
            _ => false,
        }
    }

    pub fn mentions_individual(&self, terms: &Terms) -> bool {
        let mut found = false;
        self.for_each_symbol(terms, &mut |symbol| {
            found |= matches!(symbol, Symbol::Name(name) if terms.is_individual(name));
        });
        found
    }

    /// Whether it may say something by the top role, which reaches things that no edge leads to.
    pub fn uses_top_role(&self, terms: &Terms) -> bool {
        fn occurs_in(terms: &Terms, concept: Concept) -> bool {
            match terms.shape(concept) {
                Shape::And(mut parts) | Shape::Or(mut parts) => {
                    parts.any(|it| occurs_in(terms, it))
                }
                Shape::Some(role, filler)
                | Shape::All(role, filler)
                | Shape::Cardinality(_, role, filler) => {
                    role == Role::TOP || occurs_in(terms, filler)
                }
                Shape::HasSelf(role) | Shape::NoSelf(role) => role == Role::TOP,
                _ => false,
            }
        }
        self.constrains_top_role() || self.concepts().any(|concept| occurs_in(terms, concept))
    }

    /// Whether the top role is an operand, in an axiom that does not hold of it anyway.
    pub fn constrains_top_role(&self) -> bool {
        match self {
            Self::SubRole { sup: Role::TOP, .. }
            | Self::Signature { domain: Concept::TOP, range: Concept::TOP, .. }
            | Self::Characteristic(Characteristic::Reflexive | Characteristic::Symmetric, _) => {
                false
            }
            _ => self.roles().any(|role| role == Role::TOP),
        }
    }

    /// The concepts that are its operands.
    pub fn concepts(&self) -> impl Iterator<Item = Concept> + '_ {
        let (pair, list) = match *self {
            Self::SubClass(one, other)
            | Self::Equivalent(one, other)
            | Self::Signature { domain: one, range: other, .. }
            | Self::Datatype { name: one, range: other } => (Some([one, other]), &[][..]),
            Self::Disjoint(ref members) => (None, &members[..]),
            Self::Key(ref concept, _) => (None, std::slice::from_ref(concept)),
            _ => (None, &[][..]),
        };
        pair.into_iter().flatten().chain(list.iter().copied())
    }

    /// The roles that are its operands.
    pub fn roles(&self) -> impl Iterator<Item = Role> + '_ {
        let (list, last) = match self {
            Self::Signature { role, .. } | Self::Characteristic(_, role) => (&[][..], Some(role)),
            Self::SubRole { chain, sup } => (&chain[..], Some(sup)),
            Self::Inverse(one, other) => (std::slice::from_ref(one), Some(other)),
            Self::DisjointRoles(roles) | Self::Key(_, roles) => (&roles[..], None),
            _ => (&[][..], None),
        };
        list.iter().chain(last).copied()
    }

    /// Replaces its operands, as when it moves to other [`Terms`].
    pub fn translate(&mut self, to: &mut impl Translation) {
        match self {
            Self::SubClass(one, other)
            | Self::Equivalent(one, other)
            | Self::Datatype { name: one, range: other } => {
                [*one, *other] = [*one, *other].map(|it| to.concept(it));
            }
            Self::Disjoint(members) => members.iter_mut().for_each(|it| *it = to.concept(*it)),
            Self::Signature { role, domain, range } => {
                (*role, *domain, *range) =
                    (to.role(*role), to.concept(*domain), to.concept(*range));
            }
            Self::SubRole { chain, sup } => {
                chain.iter_mut().chain([sup]).for_each(|it| *it = to.role(*it));
            }
            Self::Inverse(one, other) => [*one, *other] = [*one, *other].map(|it| to.role(it)),
            Self::DisjointRoles(roles) => roles.iter_mut().for_each(|it| *it = to.role(*it)),
            Self::Characteristic(_, role) => *role = to.role(*role),
            Self::Key(concept, roles) => {
                *concept = to.concept(*concept);
                roles.iter_mut().for_each(|it| *it = to.role(*it));
            }
            Self::Unread(unread) => {
                let premises = unread.premises.iter_mut().flatten();
                unread.mentions.iter_mut().chain(premises).for_each(|it| *it = to.symbol(*it));
            }
        }
    }
}

/// What the ids of one [`Terms`] become in another.
pub trait Translation {
    fn name(&mut self, name: Name) -> Name;
    fn role(&mut self, role: Role) -> Role;
    fn concept(&mut self, concept: Concept) -> Concept;

    fn symbol(&mut self, symbol: Symbol) -> Symbol {
        match symbol {
            Symbol::Name(name) => Symbol::Name(self.name(name)),
            Symbol::Role(role) => Symbol::Role(self.role(role)),
        }
    }
}

/// An is-a relation between two names. With an individual on the left, it is a membership.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Relation {
    pub sub: Name,
    pub sup: Name,
}

impl Relation {
    pub fn new(sub: Name, sup: Name) -> Self {
        Self { sub, sup }
    }

    pub fn axiom(self, terms: &Terms) -> Axiom {
        Axiom::SubClass(terms.named(self.sub), terms.named(self.sup))
    }

    /// The key that orders relations independently of ids.
    pub fn spelled(self, terms: &Terms) -> (&str, &str) {
        (terms.name(self.sub), terms.name(self.sup))
    }
}
