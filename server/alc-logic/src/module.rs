//! ⊥-locality modules: the axioms that can bear on what some concepts are subsumed by.
//!
//! An axiom is left out when it holds trivially once every symbol outside the module is read as
//! empty. The module then entails the same subsumers for its seeds as the whole ontology does.
//!
//! An individual is never empty, so a module with one of them has all of them. A module with none
//! is enough if the ontology is consistent: its model and one of the whole stand side by side. The
//! top role would join the two, so where it is used, every module has all individuals.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Axiom, AxiomId, Bound, Characteristic, Concept, Grouped, Ontology, Role, Shape, Symbol, Terms,
};

/// Finds the modules of one ontology in time that depends on the module, not the ontology.
#[derive(Debug)]
pub struct ModuleIndex {
    /// By symbol, the axioms that may stop being trivial when it joins a module. A definition watches
    /// only a filler, since thousands may share a genus, and its other symbols once that has come.
    watchers: Grouped<AxiomId>,
    in_every_module: Vec<AxiomId>,
    individuals: Vec<Symbol>,
    uses_top_role: bool,
}

impl ModuleIndex {
    pub fn new(ontology: &Ontology) -> Self {
        let terms = &ontology.terms;
        let nothing = Signature::new(terms);
        let (mut pairs, mut in_every_module) = (Vec::new(), Vec::new());
        for id in ontology.axiom_ids() {
            let mut watch = |symbol: Symbol| pairs.push((symbol.slot(), id));
            match ontology.axiom(id) {
                Axiom::Equivalent(left, right)
                    if let (Some(one), Some(other)) =
                        (needed(terms, *left), needed(terms, *right)) =>
                {
                    watch(one);
                    watch(other);
                }
                Axiom::SubClass(left, right) if !nothing.is_empty(!*right) => {
                    terms.for_each_symbol(*left, &mut watch);
                }
                Axiom::Signature { role, .. } => Symbol::of_role(*role).into_iter().for_each(watch),
                axiom => axiom.for_each_symbol(terms, &mut watch),
            }
            if !nothing.is_trivial(ontology.axiom(id)) {
                in_every_module.push(id);
            }
        }
        let watchers = Grouped::new(terms.slot_count(), pairs.iter().copied());
        let individuals = terms.names().filter(|&name| terms.is_individual(name));
        let individuals: Vec<_> = individuals.map(Symbol::Name).collect();
        let uses_top_role =
            !individuals.is_empty() && ontology.axioms.iter().any(|it| it.uses_top_role(terms));
        Self { watchers, in_every_module, individuals, uses_top_role }
    }

    /// As seeds, they give a module that is consistent only if the ontology is.
    pub fn individuals(&self) -> &[Symbol] {
        &self.individuals
    }

    /// The module for `seeds`, in the ontology's order.
    ///
    /// To reason with further axioms, put their symbols among the seeds.
    pub fn module(
        &self,
        ontology: &Ontology,
        seeds: impl IntoIterator<Item = Symbol>,
    ) -> Vec<AxiomId> {
        let mut signature = Signature::new(&ontology.terms);
        seeds.into_iter().for_each(|seed| signature.add(seed));
        let mut module = FxHashSet::default();
        let mut due = self.in_every_module.clone();
        let mut has_individuals = self.individuals.is_empty();
        let (mut met, mut awaiting) = (FxHashSet::default(), FxHashMap::<_, Vec<_>>::default());
        while !(due.is_empty() && signature.fresh.is_empty()) {
            let is_individual = |it: &Symbol| self.individuals.binary_search(it).is_ok();
            if !has_individuals && (self.uses_top_role || signature.fresh.iter().any(is_individual))
            {
                self.individuals.iter().for_each(|&individual| signature.add(individual));
                has_individuals = true;
            }
            for new in signature.fresh.drain(..) {
                due.extend(self.watchers.get(new.slot()));
                due.extend(awaiting.remove(&new).into_iter().flatten());
            }
            due.sort_unstable();
            due.dedup();
            for id in due.drain(..) {
                let axiom = ontology.axiom(id);
                // Further members of a disjointness may have come alive since it was added.
                let settled = module.contains(&id) && !matches!(axiom, Axiom::Disjoint(_));
                if settled {
                    continue;
                } else if !signature.is_trivial(axiom) {
                    module.insert(id);
                    signature.add_live_symbols(axiom);
                } else if matches!(axiom, Axiom::Equivalent(..)) && met.insert(id) {
                    axiom.for_each_symbol(&ontology.terms, &mut |symbol| {
                        if signature.lacks(symbol) {
                            awaiting.entry(symbol).or_default().push(id);
                        }
                    });
                }
            }
        }
        let mut module: Vec<_> = module.into_iter().collect();
        module.sort_unstable();
        module
    }
}

/// A name without which `concept` is empty: a filler, where it has one.
fn needed(terms: &Terms, concept: Concept) -> Option<Symbol> {
    match terms.shape(concept) {
        Shape::Name(name) => Some(Symbol::Name(name)),
        Shape::Some(_, filler) => needed(terms, filler),
        Shape::And(parts) => {
            let mut restrictions = parts.filter(|&part| terms.as_name(part).is_none());
            restrictions.find_map(|part| needed(terms, part))
        }
        _ => None,
    }
}

struct Signature<'a> {
    terms: &'a Terms,
    symbols: FxHashSet<Symbol>,
    fresh: Vec<Symbol>,
}

impl<'a> Signature<'a> {
    fn new(terms: &'a Terms) -> Self {
        Self { terms, symbols: FxHashSet::default(), fresh: Vec::new() }
    }

    fn add(&mut self, symbol: Symbol) {
        if self.symbols.insert(symbol) {
            self.fresh.push(symbol);
        }
    }

    fn add_live_symbols(&mut self, axiom: &Axiom) {
        let terms = self.terms;
        let Axiom::Disjoint(members) = axiom else {
            return axiom.for_each_symbol(terms, &mut |symbol| self.add(symbol));
        };
        for &member in members {
            if !self.is_empty(member) {
                terms.for_each_symbol(member, &mut |symbol| self.add(symbol));
            }
        }
    }

    fn lacks(&self, symbol: Symbol) -> bool {
        !self.symbols.contains(&symbol)
    }

    fn is_empty_role(&self, role: Role) -> bool {
        Symbol::of_role(role).map_or(role == Role::BOTTOM, |symbol| self.lacks(symbol))
    }

    fn is_empty(&self, concept: Concept) -> bool {
        match self.terms.shape(concept) {
            Shape::Bottom => true,
            Shape::Name(name) => self.lacks(Symbol::Name(name)),
            Shape::And(mut parts) => parts.any(|part| self.is_empty(part)),
            Shape::Or(mut parts) => parts.all(|part| self.is_empty(part)),
            Shape::Some(role, filler) | Shape::Cardinality(Bound::AtLeast(_), role, filler) => {
                self.is_empty_role(role) || self.is_empty(filler)
            }
            Shape::HasSelf(role) => self.is_empty_role(role),
            Shape::Top
            | Shape::NotName(_)
            | Shape::All(..)
            | Shape::Cardinality(Bound::AtMost(_), ..)
            | Shape::NoSelf(_)
            | Shape::Data(_)
            | Shape::NotData(_) => false,
        }
    }

    fn is_trivial(&self, axiom: &Axiom) -> bool {
        let included = |sub: Concept, sup: Concept| self.is_empty(sub) || self.is_empty(!sup);
        let any_empty = |roles: &[Role]| roles.iter().any(|&role| self.is_empty_role(role));
        let live_roles = || axiom.roles().filter(|&role| !self.is_empty_role(role));
        match axiom {
            Axiom::SubClass(sub, sup) => included(*sub, *sup),
            Axiom::Equivalent(left, right) => included(*left, *right) && included(*right, *left),
            Axiom::Disjoint(members) => {
                members.iter().filter(|&&member| !self.is_empty(member)).nth(1).is_none()
            }
            Axiom::Characteristic(Characteristic::Reflexive, _) | Axiom::Datatype { .. } => false,
            Axiom::Signature { .. } | Axiom::Characteristic(..) | Axiom::Inverse(..) => {
                live_roles().next().is_none()
            }
            Axiom::SubRole { chain, sup } => *sup == Role::TOP || any_empty(chain),
            Axiom::DisjointRoles(_) => live_roles().nth(1).is_none(),
            Axiom::Key(concept, roles) => self.is_empty(*concept) || any_empty(roles),
            Axiom::Unread(unread) => match &unread.premises {
                Some(premises) => premises.iter().any(|&premise| self.lacks(premise)),
                // One that is not known to be about anything may be about all.
                None if unread.mentions.is_empty() => false,
                None => unread.mentions.iter().all(|&mention| self.lacks(mention)),
            },
        }
    }
}
