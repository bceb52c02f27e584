//! From OWL's syntax trees to interned axioms.

mod entities;
mod expressions;

use alc_logic::{Axiom, Characteristic, Concept, Role, Symbol, Terms, Unread};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::order::Order;
use super::{Iris, Punned};
use crate::ImportsClosure;
use crate::owl::Kind::*;
use crate::owl::{self, EntityKind, Iri, Term};

type Axioms = SmallVec<[Axiom; 1]>;

pub(crate) struct Lowering<'a> {
    closure: &'a ImportsClosure,
    pub(super) terms: Terms,
    pub(super) iris: Iris,
    /// Whether a name has stood in for a part of the present axiom.
    is_approximate: bool,
    /// Where it is asked for, how each concept was written.
    spellings: Option<FxHashMap<Concept, Term>>,
}

impl<'a> Lowering<'a> {
    pub(super) fn new(closure: &'a ImportsClosure, terms: Terms) -> Self {
        Self::resume(closure, terms, Iris::default())
    }

    pub(super) fn resume(closure: &'a ImportsClosure, terms: Terms, mut iris: Iris) -> Self {
        iris.symbols.resize(closure.vocabulary.len(), Punned::default());
        Self { closure, terms, iris, is_approximate: false, spellings: None }
    }

    pub(super) fn order(&self) -> Order<'_> {
        Order { terms: &self.terms, iris: &self.iris }
    }

    /// How the concepts in the `stated` axioms are written. `terms` are the closure's, or have grown
    /// from them.
    pub(crate) fn spellings<'t>(
        closure: &'a ImportsClosure,
        terms: &Terms,
        stated: impl Iterator<Item = &'t Term>,
    ) -> FxHashMap<Concept, Term> {
        let mut lowering = Self::resume(closure, terms.clone(), closure.lowered().iris.clone());
        lowering.spellings = Some(FxHashMap::default());
        stated.for_each(|axiom| _ = lowering.axioms(axiom));
        lowering.spellings.unwrap_or_default()
    }

    /// What cannot be read of the axiom is an [`Axiom::Unread`] among them.
    pub(super) fn axioms(&mut self, axiom: &Term) -> Axioms {
        self.is_approximate = false;
        match self.read(axiom) {
            Some(axioms) if !self.is_approximate => axioms,
            read => {
                let premises = self.premises(axiom);
                read.into_iter().flatten().chain([self.unread(axiom, premises)]).collect()
            }
        }
    }

    pub(super) fn unread(&mut self, axiom: &Term, premises: Option<Box<[Symbol]>>) -> Axiom {
        let mut mentions = Vec::new();
        axiom.mentions(&mut |iri, kind| mentions.push(self.symbol(iri, kind)));
        mentions.sort_unstable_by_key(|&it| (matches!(it, Symbol::Role(_)), self.iris.rank(it)));
        mentions.dedup();
        let text = self.closure.show(axiom).into();
        Axiom::Unread(Box::new(Unread { text, mentions: mentions.into(), premises }))
    }

    /// The classes and object properties of a rule's body.
    fn premises(&mut self, axiom: &Term) -> Option<Box<[Symbol]>> {
        let (DLSafeRule, [Term::Apply(Body, atoms), _]) = axiom.parts()? else { return None };
        let premise = |atom: &Term| match atom.parts()? {
            (_, [Term::Iri(iri), ..]) if iri.is_built_in() => None,
            (ClassAtom, &[Term::Iri(iri), _]) => Some(self.symbol(iri, EntityKind::Class)),
            (ObjectPropertyAtom, &[Term::Iri(iri), ..]) => Some(self.symbol(iri, EntityKind::Role)),
            _ => None,
        };
        Some(atoms.iter().filter_map(premise).collect())
    }

    fn symbol(&mut self, iri: Iri, kind: EntityKind) -> Symbol {
        match kind {
            EntityKind::Class => Symbol::Name(self.class(iri)),
            _ => Symbol::Role(self.named_role(iri)),
        }
    }

    fn read(&mut self, axiom: &Term) -> Option<Axioms> {
        let (kind, operands) = axiom.parts()?;
        if let (SubClassOf, [sub, sup]) = (kind, operands) {
            return Some(smallvec![Axiom::SubClass(self.concept(sub), self.concept(sup))]);
        }
        let is_data = kind.keyword().contains("Data");
        let role = if is_data { Self::data_role } else { Self::role };
        let roles =
            |this: &mut Self| operands.iter().map(|it| role(this, it)).collect::<Option<Vec<_>>>();
        let one = match (kind, operands) {
            (EquivalentClasses, _) => return Some(equivalent(&self.set(operands))),
            (DisjointClasses, _) => return Some(disjoint(self.set(operands))),
            (DisjointUnion, [whole, parts @ ..]) => {
                let (whole, parts) = (self.concept(whole), self.set(parts));
                let cover = Axiom::Equivalent(whole, self.terms.or(parts.iter().copied()));
                return Some([cover].into_iter().chain(disjoint(parts)).collect());
            }
            (SubDataPropertyOf, [_, sup]) if self.is_owl(sup, "topDataProperty") => {
                return Some(Axioms::new());
            }
            (SubObjectPropertyOf | SubDataPropertyOf, [path, sup]) => {
                let links = match path {
                    Term::Apply(ObjectPropertyChain, links) => links,
                    link => std::slice::from_ref(link),
                };
                let chain: Box<_> = links.iter().map(|it| role(self, it)).collect::<Option<_>>()?;
                let sup = role(self, sup)?;
                if sup == Role::TOP || chain.contains(&Role::BOTTOM) {
                    return Some(Axioms::new());
                }
                Axiom::SubRole { chain, sup }
            }
            (EquivalentObjectProperties | EquivalentDataProperties, _) => {
                let mut roles = roles(self)?;
                roles.sort_unstable_by_key(|&role| self.order().role(role));
                let pairs = roles[1..].iter().flat_map(|&it| [(roles[0], it), (it, roles[0])]);
                let include = |(sub, sup)| Axiom::SubRole { chain: [sub].into(), sup };
                return Some(pairs.map(include).collect());
            }
            (DisjointObjectProperties | DisjointDataProperties, _) => {
                let mut roles = roles(self)?;
                roles.sort_unstable_by_key(|&role| self.order().role(role));
                return Some(
                    (roles.len() > 1)
                        .then(|| Axiom::DisjointRoles(roles.into()))
                        .into_iter()
                        .collect(),
                );
            }
            (InverseObjectProperties, [_] | [_, _]) => {
                let mut roles = roles(self)?;
                roles.sort_unstable_by_key(|&role| self.order().role(role));
                Axiom::Inverse(*roles.first()?, *roles.last()?)
            }
            (ObjectPropertyDomain | DataPropertyDomain, [property, domain]) => Axiom::Signature {
                role: role(self, property)?,
                domain: self.concept(domain),
                range: Concept::TOP,
            },
            (ObjectPropertyRange | DataPropertyRange, [property, range]) => Axiom::Signature {
                role: role(self, property)?,
                domain: Concept::TOP,
                range: if is_data { self.data_range(range)? } else { self.concept(range) },
            },
            (TransitiveObjectProperty, _) => {
                let role = roles(self)?[0];
                Axiom::SubRole { chain: [role, role].into(), sup: role }
            }
            (InverseFunctionalObjectProperty, _) => {
                Axiom::Characteristic(Characteristic::Functional, roles(self)?[0].inverse())
            }
            (DatatypeDefinition, [name @ Term::Iri(_), range]) => {
                Axiom::Datatype { name: self.data_range(name)?, range: self.data_range(range)? }
            }
            (HasKey, [concept, keys @ ..]) => {
                let keys = keys.iter().map(|key| self.any_role(key));
                let mut keys: Box<[_]> = keys.collect::<Option<_>>()?;
                keys.sort_unstable_by_key(|&key| self.order().role(key));
                Axiom::Key(self.concept(concept), keys)
            }
            _ => match characteristic(kind) {
                Some(characteristic) => Axiom::Characteristic(characteristic, roles(self)?[0]),
                None => return self.assertion(kind, operands),
            },
        };
        Some(smallvec![one])
    }

    fn assertion(&mut self, kind: owl::Kind, operands: &[Term]) -> Option<Axioms> {
        let (subject, said) = match (kind, operands) {
            (SameIndividual, _) => return Some(equivalent(&self.nominals(operands)?)),
            (DifferentIndividuals, _) => return Some(disjoint(self.nominals(operands)?)),
            (ClassAssertion, [class, subject]) => (subject, self.concept(class)),
            (ObjectPropertyAssertion | NegativeObjectPropertyAssertion, [role, subject, value]) => {
                let (role, value) = (self.role(role)?, self.nominal(value)?);
                (subject, self.terms.some(role, value))
            }
            (DataPropertyAssertion | NegativeDataPropertyAssertion, [role, subject, value]) => {
                let (role, value) = (self.data_role(role)?, self.value(value)?);
                (subject, self.terms.some(role, value))
            }
            _ => return None,
        };
        let is_denied =
            matches!(kind, NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion);
        Some(smallvec![Axiom::SubClass(
            self.nominal(subject)?,
            if is_denied { !said } else { said }
        )])
    }
}

/// Pairs the first with each of the others.
fn equivalent(concepts: &[Concept]) -> Axioms {
    concepts[1..].iter().map(|&other| Axiom::Equivalent(concepts[0], other)).collect()
}

fn disjoint(concepts: Vec<Concept>) -> Axioms {
    (concepts.len() > 1).then(|| Axiom::Disjoint(concepts.into())).into_iter().collect()
}

fn characteristic(kind: owl::Kind) -> Option<Characteristic> {
    Some(match kind {
        FunctionalObjectProperty | FunctionalDataProperty => Characteristic::Functional,
        ReflexiveObjectProperty => Characteristic::Reflexive,
        IrreflexiveObjectProperty => Characteristic::Irreflexive,
        SymmetricObjectProperty => Characteristic::Symmetric,
        AsymmetricObjectProperty => Characteristic::Asymmetric,
        _ => return None,
    })
}
