//! A whole ontology, and changes to one.

use crate::{Axiom, AxiomId, NameSet, Terms};

/// What an edit does to the axioms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Change {
    pub add: Vec<Axiom>,
    pub remove: Vec<AxiomId>,
}

#[derive(Clone, Debug, Default)]
pub struct Ontology {
    pub terms: Terms,
    pub axioms: Vec<Axiom>,
    /// The names that hierarchies and repairs may mention: those of the kind
    /// [`Class`](crate::NameKind::Class) that this version has, but for opaque ones.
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
