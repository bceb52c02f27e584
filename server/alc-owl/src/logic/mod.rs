//! Between OWL's syntax trees and the interned model of `alc-logic`, in both directions.

mod lower;
mod order;
mod raise;

use std::sync::Arc;

use alc_logic::{Axiom, Name, NameSet, Ontology, RoleBox, Symbol, Terms};

pub(crate) use self::lower::Lowering;
pub(crate) use self::raise::Raising;
use crate::ImportsClosure;
use crate::owl::Iri;

/// An imports closure as one ontology.
pub(crate) struct Lowered {
    pub(crate) ontology: Arc<Ontology>,
    /// For each axiom, the stated one that it comes from. One may give several, which are adjacent
    /// only by chance.
    pub(crate) sources: Vec<u32>,
    pub(crate) iris: Iris,
}

/// The IRI of each name and role, both ways.
#[derive(Clone, Default)]
pub(crate) struct Iris {
    by_slot: Vec<Option<Iri>>,
    symbols: Vec<Punned>,
}

/// One IRI may name a class, an individual and a property.
#[derive(Clone, Copy, Default)]
struct Punned {
    class: Option<Name>,
    individual: Option<Name>,
    role: Option<alc_logic::Role>,
}

impl Iris {
    /// `None` for a name that stands in for an unreadable expression or a question's right side.
    pub(crate) fn of(&self, symbol: Symbol) -> Option<Iri> {
        self.by_slot.get(symbol.slot()).copied().flatten()
    }

    /// The class of that IRI, or else its property or individual.
    pub(crate) fn symbol(&self, iri: Iri) -> Option<Symbol> {
        let Punned { class, individual, role } = *self.symbols.get(iri.index())?;
        class.map(Symbol::Name).or(role.map(Symbol::Role)).or(individual.map(Symbol::Name))
    }

    fn record(&mut self, symbol: Symbol, iri: Iri) {
        self.by_slot.resize(self.by_slot.len().max(symbol.slot() + 1), None);
        self.by_slot[symbol.slot()] = Some(iri);
    }
}

impl Lowered {
    /// Names get their ids, and axioms their places, in an order that is the same for every format.
    /// Those that `terms` have already keep their ids.
    pub(crate) fn new(closure: &ImportsClosure, terms: Terms) -> Self {
        let mut lowering = Lowering::new(closure, terms);
        let concepts: NameSet = lowering.intern_signature();
        let mut axioms = Vec::with_capacity(closure.axioms.len());
        for (source, stated) in (0..).zip(&closure.axioms) {
            if !closure.signature.leaves_out(&stated.term, &closure.vocabulary) {
                axioms.extend(lowering.axioms(&stated.term).into_iter().map(|it| (it, source)));
            }
        }
        // Which of two irregular chains goes depends on their order.
        axioms.sort_by(|(one, _), (other, _)| order::axioms(&lowering.terms, one, other));
        let roles = RoleBox::new(lowering.terms.role_count(), axioms.iter().map(|it| &it.0));
        let irregular_chains: Vec<_> = roles.irregular_chains().collect();
        for irregular in &irregular_chains {
            let (axiom, source) = &mut axioms[irregular.axiom.index()];
            let Axiom::SubRole { chain, .. } = axiom else { continue };
            let premises = chain.iter().copied().filter_map(Symbol::of_role).collect();
            *axiom = lowering.unread(&closure.axioms[*source as usize].term, Some(premises));
        }
        let Lowering { terms, iris, .. } = lowering;
        if !irregular_chains.is_empty() {
            axioms.sort_by(|(one, _), (other, _)| order::axioms(&terms, one, other));
        }
        let (axioms, sources) = axioms.into_iter().unzip();
        Self { ontology: Arc::new(Ontology { terms, axioms, concepts }), sources, iris }
    }
}
