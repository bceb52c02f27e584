//! Entities, concepts and axioms as dense ids.

use std::ops::Not;

macro_rules! dense_id {
    ($(#[$doc:meta])* $id:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(u32);

        impl $id {
            pub fn index(self) -> usize {
                self.0 as usize
            }

            pub fn from_index(index: usize) -> Self {
                Self(index as u32)
            }
        }
    };
}

dense_id!(
    /// A class or an individual: see [`NameKind`].
    Name
);
dense_id!(
    /// An object or data property, or the inverse of an object property.
    Role
);
dense_id!(
    /// Any class expression or data range. `!concept` is its complement.
    Concept
);
dense_id!(
    /// A position in [`Ontology::axioms`](crate::Ontology::axioms).
    AxiomId
);

/// Names of different kinds are different names, also where they are spelled alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NameKind {
    Class,
    /// Its concept is the nominal `{a}`, so `a : C` is `{a} ⊑ C` and can be asked like any is-a.
    Individual,
    /// The paper's Ā: whatever else it takes to be an A.
    Remainder,
    /// Defined as the complex right side of a question, and spelled like that.
    Goal,
}

impl Role {
    /// Relates everything to everything.
    pub const TOP: Self = Self(0);
    /// Relates nothing.
    pub const BOTTOM: Self = Self(2);

    pub fn is_built_in(self) -> bool {
        self <= Self::BOTTOM
    }

    pub fn inverse(self) -> Self {
        if self.is_built_in() { self } else { Self(self.0 ^ 1) }
    }

    pub fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    /// `r`, of both `r` and `r⁻`.
    pub fn named(self) -> Self {
        Self(self.0 & !1)
    }
}

impl Concept {
    /// Also `rdfs:Literal`, as the filler of a data property.
    pub const TOP: Self = Self(0);
    pub const BOTTOM: Self = Self(1);

    pub(crate) fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Not for Concept {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// An entity that axioms mention. A role here is never an inverse, and never built in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Name(Name),
    Role(Role),
}

impl Symbol {
    pub fn of_role(role: Role) -> Option<Self> {
        (!role.is_built_in()).then(|| Self::Role(role.named()))
    }

    /// A dense id over names and roles, below [`Terms::slot_count`](crate::Terms::slot_count).
    pub fn slot(self) -> usize {
        match self {
            Self::Name(name) => 2 * name.index(),
            Self::Role(role) => role.index() + 1,
        }
    }
}
