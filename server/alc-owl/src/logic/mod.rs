//! Between OWL's syntax trees and the interned model of `alc-logic`, in both directions.

mod lower;
mod order;
mod patch;
mod raise;

use std::sync::Arc;

use alc_logic::{Axiom, FileId, Name, NameSet, Ontology, RoleBox, Symbol, Terms};

pub(crate) use self::lower::Lowering;
pub(crate) use self::raise::Raising;
use crate::ImportsClosure;
use crate::owl::Iri;

/// An imports closure as one ontology.
#[derive(Clone)]
pub(crate) struct Lowered {
    pub(crate) ontology: Arc<Ontology>,
    /// For each axiom, the stated one that it comes from. One may give several, which are adjacent
    /// only by chance.
    pub(crate) sources: Vec<u32>,
    /// How many of the stated ones are the first file's.
    pub(crate) own_sources: u32,
    pub(crate) iris: Iris,
}

/// The IRI of each name and role, both ways.
#[derive(Clone, Default)]
pub(crate) struct Iris {
    by_slot: Vec<Slot>,
    symbols: Vec<Punned>,
    recorded: u32,
    /// The last rank that was given before any axiom was read.
    declared: u32,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    iri: Option<Iri>,
    rank: u32,
}

/// One IRI may name a class, an individual and a property.
#[derive(Clone, Copy, Default)]
struct Punned {
    class: Option<Name>,
    individual: Option<Name>,
    role: Option<alc_logic::Role>,
    /// Of a property that is used with individuals and with values. OWL 2 DL forbids that, and the
    /// OWL API reads it as two properties.
    data_twin: Option<alc_logic::Role>,
}

impl Iris {
    /// `None` for a name that stands in for an unreadable expression or a question's right side.
    pub(crate) fn of(&self, symbol: Symbol) -> Option<Iri> {
        self.by_slot.get(symbol.slot())?.iri
    }

    /// Counts from 1 in the order of interning, which is by name for classes and object properties.
    /// It is 0 for what only an earlier version had.
    fn rank(&self, symbol: Symbol) -> u32 {
        self.by_slot.get(symbol.slot()).map_or(0, |slot| slot.rank)
    }

    /// Whether each entity has the same id in both.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.by_slot.iter().map(|it| it.iri).eq(other.by_slot.iter().map(|it| it.iri))
    }

    /// The class of that IRI, or else its property or individual.
    pub(crate) fn symbol(&self, iri: Iri) -> Option<Symbol> {
        let Punned { class, individual, role, .. } = *self.symbols.get(iri.index())?;
        class.map(Symbol::Name).or(role.map(Symbol::Role)).or(individual.map(Symbol::Name))
    }

    fn record(&mut self, symbol: Symbol, iri: Option<Iri>) {
        self.by_slot.resize(self.by_slot.len().max(symbol.slot() + 1), Slot::default());
        self.recorded += 1;
        self.by_slot[symbol.slot()] = Slot { iri, rank: self.recorded };
    }
}

impl Lowered {
    /// Names get their ids, and axioms their places, in an order that is the same for every format.
    /// Those that `terms` have already keep their ids.
    pub(crate) fn new(closure: &ImportsClosure, terms: Terms) -> Self {
        let mut lowering = Lowering::new(closure, terms);
        let concepts: NameSet = lowering.intern_signature();
        lowering.iris.declared = lowering.iris.recorded;
        let mut axioms = Vec::with_capacity(closure.axioms.len());
        for (source, stated) in (0..).zip(&closure.axioms) {
            if !closure.signature.leaves_out(&stated.term, &closure.vocabulary) {
                lowering.axioms(&stated.term).into_iter().for_each(|it| axioms.push((it, source)));
            }
        }
        // Which of two irregular chains goes depends on their order.
        lowering.order().sort(&mut axioms);
        let roles = RoleBox::new(lowering.terms.role_count(), axioms.iter().map(|it| &it.0));
        let irregular_chains: Vec<_> = roles.irregular_chains().collect();
        for irregular in &irregular_chains {
            let (axiom, source) = &mut axioms[irregular.axiom.index()];
            let Axiom::SubRole { chain, .. } = axiom else { continue };
            let premises = chain.iter().copied().filter_map(Symbol::of_role).collect();
            *axiom = lowering.unread(&closure.axioms[*source as usize].term, Some(premises));
        }
        if !irregular_chains.is_empty() {
            lowering.order().sort(&mut axioms);
        }
        let Lowering { terms, iris, .. } = lowering;
        let (axioms, sources) = axioms.into_iter().unzip();
        Self::of(closure, Ontology { terms, axioms, concepts }, sources, iris)
    }

    fn of(closure: &ImportsClosure, ontology: Ontology, sources: Vec<u32>, iris: Iris) -> Self {
        let own_sources = closure.axioms.partition_point(|it| it.origin.file == FileId::OWN) as u32;
        Self { ontology: Arc::new(ontology), sources, own_sources, iris }
    }

    /// With the ontology of `earlier` if it is the same, so that no reasoning is done again.
    pub(crate) fn sharing(mut self, earlier: &Self) -> Self {
        let (new, old) = (&self.ontology, &earlier.ontology);
        if !Arc::ptr_eq(new, old)
            && (&new.concepts, &new.axioms) == (&old.concepts, &old.axioms)
            && old.terms.extends(&new.terms)
        {
            self.ontology = Arc::clone(old);
        }
        self
    }
}
