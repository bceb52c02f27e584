//! Axioms, and a whole terminology of them.

use fixedbitset::FixedBitSet;

use crate::terms::{Concept, Name, Role, Symbol, Terms, dense_id};

dense_id!(
    /// A position in [`Ontology::axioms`].
    AxiomId
);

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
}

impl Axiom {
    /// Visits each occurrence of a name or role.
    pub fn for_each_symbol(&self, terms: &Terms, visit: &mut impl FnMut(Symbol)) {
        match self {
            Self::SubClass(left, right) | Self::Equivalent(left, right) => {
                terms.for_each_symbol(*left, visit);
                terms.for_each_symbol(*right, visit);
            }
            Self::Disjoint(members) => {
                members.iter().for_each(|&member| terms.for_each_symbol(member, visit));
            }
            Self::Signature { role, domain, range } => {
                visit(Symbol::Role(*role));
                terms.for_each_symbol(*domain, visit);
                terms.for_each_symbol(*range, visit);
            }
            Self::SubRole { chain, sup } => {
                chain.iter().chain([sup]).for_each(|&role| visit(Symbol::Role(role)));
            }
        }
    }
}

/// An is-a relation between two named concepts.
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

/// What an edit does to the axioms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Change {
    pub add: Vec<Axiom>,
    pub remove: Vec<AxiomId>,
}

/// A set of names that grows as needed.
#[derive(Clone, Debug, Default)]
pub struct NameSet(FixedBitSet);

impl NameSet {
    /// Returns whether `name` is new.
    pub fn insert(&mut self, name: Name) -> bool {
        if name.index() >= self.0.len() {
            self.0.grow((name.index() + 1).next_power_of_two());
        }
        !self.0.put(name.index())
    }

    pub fn remove(&mut self, name: Name) {
        if self.contains(name) {
            self.0.remove(name.index());
        }
    }

    pub fn contains(&self, name: Name) -> bool {
        self.0.contains(name.index())
    }

    pub fn iter(&self) -> impl Iterator<Item = Name> + '_ {
        self.0.ones().map(Name::from_index)
    }

    pub fn len(&self) -> usize {
        self.0.count_ones(..)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.0.is_disjoint(&other.0)
    }
}

impl PartialEq for NameSet {
    fn eq(&self, other: &Self) -> bool {
        self.0.symmetric_difference_count(&other.0) == 0
    }
}

impl Eq for NameSet {}

impl Extend<Name> for NameSet {
    fn extend<I: IntoIterator<Item = Name>>(&mut self, names: I) {
        for name in names {
            self.insert(name);
        }
    }
}

impl FromIterator<Name> for NameSet {
    fn from_iter<I: IntoIterator<Item = Name>>(names: I) -> Self {
        let mut set = Self::default();
        set.extend(names);
        set
    }
}

#[derive(Clone, Debug, Default)]
pub struct Ontology {
    pub terms: Terms,
    pub axioms: Vec<Axiom>,
    /// The names that hierarchies and repairs may mention: not remainders, opaque concepts,
    /// the fresh names of complex goals, or names that only an earlier version had.
    pub concepts: NameSet,
}

impl Ontology {
    pub fn axiom(&self, id: AxiomId) -> &Axiom {
        &self.axioms[id.index()]
    }

    pub fn axiom_ids(&self) -> impl Iterator<Item = AxiomId> + use<> {
        (0..self.axioms.len()).map(AxiomId::from_index)
    }

    /// The axioms after `change`: those that stay, in order, and then the new ones.
    pub fn axioms_after<'a>(&'a self, change: &'a Change) -> impl Iterator<Item = &'a Axiom> {
        let kept = self.axiom_ids().filter(|id| !change.remove.contains(id));
        kept.map(|id| self.axiom(id)).chain(&change.add)
    }

    /// A copy after `change`, whose concepts must be interned in these terms.
    pub fn changed(&self, change: &Change) -> Self {
        let axioms = self.axioms_after(change).cloned().collect();
        Self { terms: self.terms.clone(), axioms, concepts: self.concepts.clone() }
    }
}
