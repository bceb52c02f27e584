//! From interned axioms to OWL's syntax trees, in the forms that people write: `value`, `exactly`,
//! and assertions about individuals.

use alc_logic::{Axiom, Bound, Characteristic, Concept, DataRange, Role, Shape, Symbol, Terms};
use rustc_hash::FxHashMap;

use crate::owl::Kind::{self, *};
use crate::owl::{Iri, Literal, Term, Vocabulary, iri};

/// Its methods give `None` where an entity has no IRI, or an axiom is unread.
pub(crate) struct Raising<'a> {
    pub(crate) terms: &'a Terms,
    pub(crate) iri: &'a dyn Fn(Symbol) -> Option<Iri>,
    pub(crate) vocabulary: &'a mut Vocabulary,
    /// Concepts that keep the way in which a file wrote them.
    pub(crate) spellings: FxHashMap<Concept, Term>,
}

impl Raising<'_> {
    pub(crate) fn axioms(&mut self, axiom: &Axiom) -> Option<Vec<Term>> {
        let is_data = axiom.roles().any(|role| self.terms.is_data(role));
        let either = |object: Kind, data: Kind| if is_data { data } else { object };
        let mut roles = axiom.roles().map(|role| self.role(role)).collect::<Option<Vec<_>>>()?;
        Some(vec![match *axiom {
            Axiom::SubClass(sub, sup) => match self.individual(sub) {
                Some(subject) => self.assertion(subject, sup)?,
                None => SubClassOf.of([self.class(sub)?, self.class(sup)?]),
            },
            Axiom::Equivalent(left, right) if left == right => return Some(Vec::new()),
            Axiom::Equivalent(left, right) => {
                self.list([SameIndividual, EquivalentClasses], &[left, right])?
            }
            Axiom::Disjoint(ref members) => return self.disjoint(members),
            Axiom::Signature { domain, range, .. } => {
                let mut axioms = Vec::new();
                if domain != Concept::TOP {
                    let operands = [roles[0].clone(), self.class(domain)?];
                    axioms.push(either(ObjectPropertyDomain, DataPropertyDomain).of(operands));
                }
                if range != Concept::TOP {
                    let operands = [roles[0].clone(), self.filler(is_data, range)?];
                    axioms.push(either(ObjectPropertyRange, DataPropertyRange).of(operands));
                }
                return Some(axioms);
            }
            Axiom::SubRole { ref chain, sup } if **chain == [sup, sup] => {
                TransitiveObjectProperty.of([roles.pop()?])
            }
            Axiom::SubRole { ref chain, .. } if chain.len() > 1 => {
                let sup = roles.pop()?;
                SubObjectPropertyOf.of([ObjectPropertyChain.of(roles), sup])
            }
            Axiom::SubRole { .. } => either(SubObjectPropertyOf, SubDataPropertyOf).of(roles),
            Axiom::Inverse(one, other) => {
                let named = [self.role(one.named())?, self.role(other.named())?];
                match one.is_inverse() == other.is_inverse() && !is_data {
                    true => InverseObjectProperties.of(named),
                    false if named[0] == named[1] => return Some(Vec::new()),
                    false => either(EquivalentObjectProperties, EquivalentDataProperties).of(named),
                }
            }
            Axiom::DisjointRoles(_) => {
                let bottom = if is_data { "bottomDataProperty" } else { "bottomObjectProperty" };
                let bottom = Term::Iri(self.vocabulary.intern(&[iri::OWL, bottom].concat()));
                let sub_role = either(SubObjectPropertyOf, SubDataPropertyOf);
                roles.sort_unstable();
                let repeated = roles.chunk_by(Term::eq).filter(|same| same.len() > 1);
                let mut axioms =
                    Vec::from_iter(repeated.map(|it| sub_role.of([it[0].clone(), bottom.clone()])));
                let kind = either(DisjointObjectProperties, DisjointDataProperties);
                axioms.extend((roles.first() != roles.last()).then(|| kind.of(roles)));
                return Some(axioms);
            }
            Axiom::Characteristic(Characteristic::Functional, role) if role.is_inverse() => {
                InverseFunctionalObjectProperty.of([self.role(role.named())?])
            }
            Axiom::Characteristic(characteristic, _) => match characteristic {
                Characteristic::Functional => {
                    either(FunctionalObjectProperty, FunctionalDataProperty)
                }
                Characteristic::Reflexive => ReflexiveObjectProperty,
                Characteristic::Irreflexive => IrreflexiveObjectProperty,
                Characteristic::Symmetric => SymmetricObjectProperty,
                Characteristic::Asymmetric => AsymmetricObjectProperty,
            }
            .of(roles),
            Axiom::Key(concept, _) => HasKey.of([vec![self.class(concept)?], roles].concat()),
            Axiom::Datatype { name, range } => {
                DatatypeDefinition.of([self.data_range(name)?, self.data_range(range)?])
            }
            Axiom::Unread(_) => return None,
        }])
    }

    /// OWL lists a set, so a concept that is disjoint with itself must be called empty.
    fn disjoint(&mut self, members: &[Concept]) -> Option<Vec<Term>> {
        let (mut members, mut axioms) = (members.to_vec(), Vec::new());
        members.sort_unstable();
        for same in members.chunk_by(Concept::eq).filter(|same| same.len() > 1) {
            axioms.push(SubClassOf.of([self.class(same[0])?, iri::NOTHING.into()]));
        }
        members.dedup();
        if members.len() > 1 {
            axioms.push(self.list([DifferentIndividuals, DisjointClasses], &members)?);
        }
        Some(axioms)
    }

    fn list(
        &mut self,
        [of_individuals, of_classes]: [Kind; 2],
        members: &[Concept],
    ) -> Option<Term> {
        match members.iter().map(|&it| self.individual(it)).collect::<Option<Vec<_>>>() {
            Some(individuals) => Some(of_individuals.of(individuals)),
            None => Some(of_classes.of(self.classes(members)?)),
        }
    }

    fn assertion(&mut self, subject: Term, said: Concept) -> Option<Term> {
        let (fact, kinds) = match self.terms.shape(said) {
            Shape::All(..) => {
                (!said, [NegativeObjectPropertyAssertion, NegativeDataPropertyAssertion])
            }
            _ => (said, [ObjectPropertyAssertion, DataPropertyAssertion]),
        };
        if let Shape::Some(role, filler) = self.terms.shape(fact)
            && let Some(value) = self.individual(filler).or_else(|| self.value(filler))
        {
            return Some(kinds[usize::from(self.terms.is_data(role))].of([
                self.role(role)?,
                subject,
                value,
            ]));
        }
        Some(ClassAssertion.of([self.class(said)?, subject]))
    }

    fn role(&self, role: Role) -> Option<Term> {
        Some(match role {
            Role::TOP => iri::TOP_ROLE.into(),
            Role::BOTTOM => iri::BOTTOM_ROLE.into(),
            _ if role.is_inverse() => ObjectInverseOf.of([self.role(role.named())?]),
            _ => (self.iri)(Symbol::Role(role))?.into(),
        })
    }

    fn individual(&self, concept: Concept) -> Option<Term> {
        let name = self.terms.as_name(concept).filter(|&name| self.terms.is_individual(name))?;
        (self.iri)(Symbol::Name(name)).map(Term::Iri)
    }

    /// A plain loop, since iterator adapters would multiply the stack of the deepest expression.
    fn classes(&mut self, concepts: &[Concept]) -> Option<Vec<Term>> {
        let mut classes = Vec::new();
        for &concept in concepts {
            classes.push(self.class(concept)?);
        }
        Some(classes)
    }

    fn class(&mut self, concept: Concept) -> Option<Term> {
        if let Some(written) = self.spellings.get(&concept) {
            return Some(written.clone());
        }
        Some(match self.terms.shape(concept) {
            Shape::Top => iri::THING.into(),
            Shape::Bottom => iri::NOTHING.into(),
            Shape::Name(name) => match self.individual(concept) {
                Some(individual) => ObjectOneOf.of([individual]),
                None => (self.iri)(Symbol::Name(name))?.into(),
            },
            Shape::And(parts) => self.intersection(&Vec::from_iter(parts))?,
            Shape::Or(parts) => self.list([ObjectOneOf, ObjectUnionOf], &Vec::from_iter(parts))?,
            Shape::Some(role, filler) => {
                match self.individual(filler).or_else(|| self.value(filler)) {
                    Some(value) => {
                        let kind =
                            if self.terms.is_data(role) { DataHasValue } else { ObjectHasValue };
                        kind.of([self.role(role)?, value])
                    }
                    None => self.restriction(
                        [ObjectSomeValuesFrom, DataSomeValuesFrom],
                        None,
                        role,
                        filler,
                    )?,
                }
            }
            Shape::All(role, filler) => {
                self.restriction([ObjectAllValuesFrom, DataAllValuesFrom], None, role, filler)?
            }
            Shape::Cardinality(bound, role, filler) => {
                let (kinds, count) = match bound {
                    Bound::AtLeast(count) => ([ObjectMinCardinality, DataMinCardinality], count),
                    Bound::AtMost(count) => ([ObjectMaxCardinality, DataMaxCardinality], count),
                };
                self.restriction(kinds, Some(count), role, filler)?
            }
            Shape::HasSelf(role) => ObjectHasSelf.of([self.role(role)?]),
            Shape::NotName(_) | Shape::NoSelf(_) => ObjectComplementOf.of([self.class(!concept)?]),
            Shape::Data(_) | Shape::NotData(_) => return None,
        })
    }

    fn intersection(&mut self, mut parts: &[Concept]) -> Option<Term> {
        let mut classes = Vec::new();
        while let [first, rest @ ..] = parts {
            parts = rest;
            classes.push(
                match rest.first().and_then(|&next| self.terms.as_exactly(*first, next)) {
                    Some((count, role, filler)) => {
                        parts = &rest[1..];
                        let kinds = [ObjectExactCardinality, DataExactCardinality];
                        self.restriction(kinds, Some(count), role, filler)?
                    }
                    None => self.class(*first)?,
                },
            );
        }
        Some(ObjectIntersectionOf.of(classes))
    }

    fn restriction(
        &mut self,
        kinds: [Kind; 2],
        count: Option<u32>,
        role: Role,
        filler: Concept,
    ) -> Option<Term> {
        let is_data = self.terms.is_data(role);
        let count = count.map(|count| Term::Number(count.into()));
        let operands = count.into_iter().chain([self.role(role)?, self.filler(is_data, filler)?]);
        Some(kinds[usize::from(is_data)].of(Vec::from_iter(operands)))
    }

    fn filler(&mut self, is_data: bool, filler: Concept) -> Option<Term> {
        if is_data { self.data_range(filler) } else { self.class(filler) }
    }

    fn data_range(&mut self, range: Concept) -> Option<Term> {
        let each = |this: &mut Self, parts: alc_logic::Parts, raise: fn(&mut Self, _) -> _| {
            parts.map(|part| raise(this, part)).collect::<Option<Vec<Term>>>()
        };
        Some(match self.terms.shape(range) {
            Shape::Top => iri::LITERAL.into(),
            Shape::Bottom | Shape::NotData(_) => DataComplementOf.of([self.data_range(!range)?]),
            Shape::And(parts) => DataIntersectionOf.of(each(self, parts, Self::data_range)?),
            Shape::Or(parts) => match each(self, parts.clone(), Self::value) {
                Some(values) => DataOneOf.of(values),
                None => DataUnionOf.of(each(self, parts, Self::data_range)?),
            },
            Shape::Data(DataRange::Value(value)) => DataOneOf.of([self.literal(value)]),
            Shape::Data(DataRange::Datatype { iri, facets }) => {
                let mut operands = vec![Term::Iri(self.vocabulary.intern(iri))];
                for facet in facets {
                    operands.extend([
                        self.vocabulary.intern(&facet.iri).into(),
                        self.literal(&facet.value),
                    ]);
                }
                if facets.is_empty() { operands.pop()? } else { DatatypeRestriction.of(operands) }
            }
            _ => return None,
        })
    }

    fn value(&mut self, range: Concept) -> Option<Term> {
        let Shape::Data(DataRange::Value(value)) = self.terms.shape(range) else { return None };
        Some(self.literal(value))
    }

    fn literal(&mut self, literal: &alc_logic::Literal) -> Term {
        let datatype = self.vocabulary.intern(&literal.datatype);
        Literal::new(&*literal.text, &literal.language, Some(datatype)).into()
    }
}
