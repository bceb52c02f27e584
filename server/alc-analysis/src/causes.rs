//! The statements in which two versions differ, and which of them cause a change in the hierarchy.

use std::hash::BuildHasher;

use alc_logic::{Axiom, AxiomId, Concept, Name, NameKind, Role, Shape, Symbol};
use alc_reasoner::{Budget, Exhausted};
use rustc_hash::FxHashSet;

use crate::logic::Logic;

/// What one version states and the other does not.
pub struct Asserted<'a> {
    logic: &'a Logic,
    /// Each with the axiom that holds it. An inclusion counts conjunct by conjunct.
    pub parts: Vec<(AxiomId, Axiom)>,
    axioms: FxHashSet<AxiomId>,
}

impl<'a> Asserted<'a> {
    /// What `new` adds, and what it removes of `old`.
    pub fn between(old: &'a Logic, new: &'a Logic) -> [Self; 2] {
        let are_published =
            [old, new].iter().all(|it| it.problem.glossary().iter().any(|it| it.1.iri.is_some()));
        let [before, after] =
            [old, new].map(|logic| Fingerprints { logic, by_iri: are_published }.of_parts());
        [Self::beyond(new, &after, &before), Self::beyond(old, &before, &after)]
    }

    fn beyond(logic: &'a Logic, own: &[Part], other: &[Part]) -> Self {
        let known: FxHashSet<_> = other.iter().map(|part| part.0).collect();
        let parts = Vec::from_iter(
            own.iter().filter(|it| !known.contains(&it.0)).map(|it| (it.1, it.2.clone())),
        );
        Self { logic, axioms: parts.iter().map(|part| part.0).collect(), parts }
    }

    /// Whether `sub ⊑ sup` is one of the parts.
    pub fn states(&self, sub: Name, sup: Name) -> bool {
        let terms = &self.logic.problem.ontology.terms;
        let told = self.logic.reasoner.told().necessary(sub).iter();
        told.filter(|it| !it.is_equivalence && self.axioms.contains(&it.axiom))
            .any(|it| terms.conjuncts(it.body).any(|part| part == terms.named(sup)))
    }

    /// The changed statements in a proof of `sub ⊑ sup`, or that `sub` is empty.
    pub fn causing(
        &self,
        sub: Name,
        sup: Option<Name>,
        budget: &Budget,
    ) -> Result<Vec<AxiomId>, Exhausted> {
        budget.check()?;
        let terms = &self.logic.problem.ontology.terms;
        let sup = sup.map_or(Concept::BOTTOM, |name| terms.named(name));
        let proof = self.logic.reasoner.justify(&[], terms.named(sub), sup, budget)?;
        Ok(proof.into_iter().flatten().filter(|axiom| self.axioms.contains(axiom)).collect())
    }
}

type Part = (u64, AxiomId, Axiom);

/// Hashes that are the same in two versions, whatever the labels and the order of conjuncts.
struct Fingerprints<'a> {
    logic: &'a Logic,
    by_iri: bool,
}

impl Fingerprints<'_> {
    fn of_parts(&self) -> Vec<Part> {
        let ontology = &self.logic.problem.ontology;
        let (terms, mut parts) = (&ontology.terms, Vec::new());
        let is_goal = |it| terms.as_name(it).is_some_and(|name| terms.kind(name) == NameKind::Goal);
        for id in ontology.axiom_ids() {
            let own = match *ontology.axiom(id) {
                Axiom::SubClass(sub, sup) => {
                    terms.conjuncts(sup).map(|it| Axiom::SubClass(sub, it)).collect()
                }
                Axiom::Equivalent(name, _) if is_goal(name) => Vec::new(),
                ref whole => vec![whole.clone()],
            };
            parts.extend(own.into_iter().map(|part| (self.axiom(&part), id, part)));
        }
        parts
    }

    fn axiom(&self, axiom: &Axiom) -> u64 {
        let mut operands = Vec::from_iter(axiom.roles().map(|role| self.role(role)));
        operands.extend(axiom.concepts().map(|concept| self.concept(concept)));
        match axiom {
            Axiom::Equivalent(..)
            | Axiom::Disjoint(_)
            | Axiom::Inverse(..)
            | Axiom::DisjointRoles(_) => {
                operands.sort_unstable();
            }
            Axiom::Characteristic(characteristic, _) => operands.push(*characteristic as u64),
            Axiom::Unread(unread) => operands.push(hash(&unread.text)),
            _ => {}
        }
        hash((std::mem::discriminant(axiom), operands))
    }

    fn concept(&self, concept: Concept) -> u64 {
        let shape = self.logic.problem.ontology.terms.shape(concept);
        let kind = std::mem::discriminant(&shape);
        let content = match shape {
            Shape::Top | Shape::Bottom => 0,
            Shape::Name(name) | Shape::NotName(name) => self.symbol(Symbol::Name(name)),
            Shape::And(parts) | Shape::Or(parts) => {
                let mut parts = Vec::from_iter(parts.map(|part| self.concept(part)));
                parts.sort_unstable();
                hash(parts)
            }
            Shape::Some(role, filler) | Shape::All(role, filler) => {
                hash((self.role(role), self.concept(filler)))
            }
            Shape::Cardinality(bound, role, filler) => {
                hash((bound, self.role(role), self.concept(filler)))
            }
            Shape::HasSelf(role) | Shape::NoSelf(role) => self.role(role),
            Shape::Data(range) | Shape::NotData(range) => hash(range),
        };
        hash((kind, content))
    }

    fn role(&self, role: Role) -> u64 {
        hash((
            role.is_inverse(),
            Symbol::of_role(role).map_or(role.index() as u64, |it| self.symbol(it)),
        ))
    }

    fn symbol(&self, symbol: Symbol) -> u64 {
        let problem = &self.logic.problem;
        let iri = problem.glossary().iri(symbol).filter(|_| self.by_iri);
        hash(iri.unwrap_or(problem.ontology.terms.symbol(symbol)))
    }
}

/// Equal hashes stand for equal statements here, so this one must mix well.
fn hash(value: impl std::hash::Hash) -> u64 {
    std::hash::BuildHasherDefault::<std::hash::DefaultHasher>::default().hash_one(value)
}
