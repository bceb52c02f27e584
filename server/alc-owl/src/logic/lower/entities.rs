//! Gives each IRI its id, under a name that no other entity of its kind has.

use alc_document::{OPAQUE_IRI_PREFIX, written_kind};
use alc_logic::{Concept, Name, NameKind, NameSet, Role, Symbol, Terms};

use super::Lowering;
use crate::ImportsClosure;
use crate::owl::Kind::ObjectInverseOf;
use crate::owl::{EntityKind, Iri, Term, iri};

impl Lowering<'_> {
    /// Interns the classes and object properties by name, and gives the classes that are not hidden.
    pub(in crate::logic) fn intern_signature(&mut self) -> NameSet {
        let ImportsClosure { namer, signature, vocabulary, .. } = self.closure;
        let mut concepts = NameSet::default();
        for &iri in &namer.order {
            if signature.get(iri).role {
                self.named_role(iri);
            }
            if signature.get(iri).class {
                let name = self.class(iri);
                let is_opaque = vocabulary.text(iri).starts_with(OPAQUE_IRI_PREFIX);
                if self.terms.kind(name) == NameKind::Class && !is_opaque {
                    concepts.insert(name);
                }
            }
        }
        self.intern_declared();
        concepts
    }

    /// A question or a change may name a data property or an individual that no axiom uses yet.
    fn intern_declared(&mut self) {
        let vocabulary = &self.closure.vocabulary;
        let is_wanted = |&iri: &Iri| {
            let entity = vocabulary.entity(iri);
            (entity.is(EntityKind::DataProperty) || entity.is(EntityKind::Individual))
                && !entity.obsolete
                && !iri::is_reserved(vocabulary.text(iri))
        };
        let mut iris = Vec::from_iter(vocabulary.entities().map(|(iri, _)| iri).filter(is_wanted));
        iris.sort_unstable_by_key(|&iri| vocabulary.text(iri));
        for iri in iris {
            if vocabulary.entity(iri).is(EntityKind::DataProperty) {
                self.data_role(&iri.into());
            }
            if vocabulary.entity(iri).is(EntityKind::Individual) {
                self.individual(&iri.into());
            }
        }
    }

    pub(super) fn nominals(&mut self, individuals: &[Term]) -> Option<Vec<Concept>> {
        let mut names =
            individuals.iter().map(|it| self.individual(it)).collect::<Option<Vec<_>>>()?;
        names.sort_by_key(|&name| self.terms.name(name));
        Some(names.into_iter().map(|name| self.terms.named(name)).collect())
    }

    pub(super) fn nominal(&mut self, individual: &Term) -> Option<Concept> {
        self.individual(individual).map(|name| self.terms.named(name))
    }

    fn individual(&mut self, individual: &Term) -> Option<Name> {
        let iri = individual.iri()?;
        Some(self.iris.symbols[iri.index()].individual.unwrap_or_else(|| {
            let name =
                self.enter(iri, Symbol::Name, |it, text| it.intern(NameKind::Individual, text));
            *self.iris.symbols[iri.index()].individual.insert(name)
        }))
    }

    pub(super) fn class(&mut self, iri: Iri) -> Name {
        self.iris.symbols[iri.index()].class.unwrap_or_else(|| {
            let name =
                self.enter(iri, Symbol::Name, |it, text| it.intern(written_kind(text), text));
            *self.iris.symbols[iri.index()].class.insert(name)
        })
    }

    pub(super) fn named_role(&mut self, iri: Iri) -> Role {
        self.iris.symbols[iri.index()].role.unwrap_or_else(|| {
            let role = self.enter(iri, Symbol::Role, Terms::intern_role);
            self.terms.set_data(role, false);
            *self.iris.symbols[iri.index()].role.insert(role)
        })
    }

    pub(super) fn role(&mut self, role: &Term) -> Option<Role> {
        match role {
            Term::Iri(iri::TOP_ROLE) => Some(Role::TOP),
            Term::Iri(iri::BOTTOM_ROLE) => Some(Role::BOTTOM),
            Term::Iri(iri) => Some(self.named_role(*iri)),
            Term::Apply(ObjectInverseOf, inner) => self.role(&inner[0]).map(Role::inverse),
            _ => None,
        }
    }

    /// `None` also for the top data property.
    pub(super) fn data_role(&mut self, property: &Term) -> Option<Role> {
        if self.is_owl(property, "bottomDataProperty") {
            return Some(Role::BOTTOM);
        }
        let iri = property.iri().filter(|_| !self.is_owl(property, "topDataProperty"))?;
        let role = match self.iris.symbols[iri.index()].data_twin {
            _ if !self.closure.signature.get(iri).role => self.named_role(iri),
            Some(twin) => twin,
            None => {
                let twin = self.enter(iri, Symbol::Role, Terms::intern_role);
                *self.iris.symbols[iri.index()].data_twin.insert(twin)
            }
        };
        self.terms.set_data(role, true);
        Some(role)
    }

    pub(super) fn any_role(&mut self, property: &Term) -> Option<Role> {
        let is_data = |iri| self.closure.vocabulary.entity(iri).is(EntityKind::DataProperty);
        if property.iri().is_some_and(is_data) {
            self.data_role(property)
        } else {
            self.role(property)
        }
    }

    pub(super) fn is_owl(&self, term: &Term, local: &str) -> bool {
        let text = term.iri().map(|iri| self.closure.vocabulary.text(iri));
        text.and_then(|text| text.strip_prefix(iri::OWL)) == Some(local)
    }

    /// Interns the entity's name, with its id or else its IRI added if another of its kind has that.
    fn enter<T: Copy>(
        &mut self,
        iri: Iri,
        symbol: impl Fn(T) -> Symbol,
        intern: impl Fn(&mut Terms, &str) -> T,
    ) -> T {
        let ImportsClosure { namer, vocabulary, .. } = self.closure;
        let name = namer.plain(iri, vocabulary);
        let mut entity = intern(&mut self.terms, &name);
        if self.iris.of(symbol(entity)).is_some() {
            entity = intern(&mut self.terms, &format!("{name} ({})", vocabulary.id(iri)));
        }
        if self.iris.of(symbol(entity)).is_some() {
            entity = intern(&mut self.terms, &format!("{name} ({})", vocabulary.text(iri)));
        }
        self.iris.record(symbol(entity), Some(iri));
        entity
    }
}
