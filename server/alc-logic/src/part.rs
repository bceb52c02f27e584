//! The parts of a statement: the smallest things in it that can be wrong.
//!
//! ```text
//! A ⊑ C ⊓ D          A ⊑ C,  A ⊑ D
//! A ≐ C ⊓ D          A ⊑ C,  A ⊑ D,  C ⊓ D ⊑ A
//! disjoint A, B, C   its three pairs
//! r ⊑ C × D          its domain and its range
//! ```
//!
//! Any other axiom is its own only part. No part needs a concept that its axiom has not interned.

use rustc_hash::FxHashSet;

use crate::{Axiom, AxiomId, Concept, Name, Ontology, Relation, Terms};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    pub axiom: AxiomId,
    pub says: Axiom,
}

impl Part {
    /// The name on the left of an inclusion.
    pub fn subject(&self, terms: &Terms) -> Option<Name> {
        if let Axiom::SubClass(left, _) = self.says { terms.as_name(left) } else { None }
    }

    /// The relation that it states, if it is an inclusion between two names.
    pub fn link(&self, terms: &Terms) -> Option<Relation> {
        let Axiom::SubClass(left, right) = self.says else { return None };
        Some(Relation::new(terms.as_name(left)?, terms.as_name(right)?))
    }
}

impl Ontology {
    /// Each once. Of a disjointness, only the pairs of the members that `matter`.
    pub fn parts(&self, axiom: AxiomId, matters: impl Fn(Concept) -> bool) -> Vec<Part> {
        let terms = &self.terms;
        let inclusions = |sub, sup| terms.conjuncts(sup).map(move |it| Axiom::SubClass(sub, it));
        let mut said: Vec<_> = match *self.axiom(axiom) {
            Axiom::SubClass(sub, sup) => inclusions(sub, sup).collect(),
            Axiom::Equivalent(left, right) => {
                inclusions(left, right).chain(inclusions(right, left)).collect()
            }
            Axiom::Disjoint(ref members) => {
                let members: Vec<_> = members.iter().copied().filter(|&it| matters(it)).collect();
                let with_later = |(at, &one): (usize, &Concept)| {
                    members[at + 1..].iter().map(move |&other| Axiom::Disjoint([one, other].into()))
                };
                members.iter().enumerate().flat_map(with_later).collect()
            }
            Axiom::Signature { role, domain, range } => {
                let of_domain = |domain| Axiom::Signature { role, domain, range: Concept::TOP };
                let of_range = |range| Axiom::Signature { role, domain: Concept::TOP, range };
                let domains = terms.conjuncts(domain).map(of_domain);
                domains.chain(terms.conjuncts(range).map(of_range)).collect()
            }
            ref whole => vec![whole.clone()],
        };
        let mut seen = FxHashSet::default();
        said.retain(|it| seen.insert(it.clone()));
        said.into_iter().map(|says| Part { axiom, says }).collect()
    }
}
