//! Class expressions and data ranges as concepts.

use alc_logic::{Bound, Concept, DataRange, Facet, Literal, NameKind, Role, Symbol, Terms};

use super::Lowering;
use crate::owl::Kind::*;
use crate::owl::{self, Term, iri};

impl Lowering<'_> {
    pub(super) fn set(&mut self, classes: &[Term]) -> Vec<Concept> {
        // A plain loop, since iterator adapters would multiply the stack of the deepest expression.
        let mut concepts = Vec::with_capacity(classes.len());
        for class in classes {
            concepts.push(self.concept(class));
        }
        concepts.sort_by(|&one, &other| self.order().concepts(one, other));
        concepts
    }

    pub(super) fn concept(&mut self, class: &Term) -> Concept {
        let concept = self.expression(class).unwrap_or_else(|| {
            self.is_approximate = true;
            let text = format!("[{}]", self.closure.show(class));
            let stand_in = self.terms.intern(NameKind::Remainder, &text);
            if self.iris.rank(Symbol::Name(stand_in)) == 0 {
                self.iris.record(Symbol::Name(stand_in), None);
            }
            self.terms.named(stand_in)
        });
        if let Some(spellings) = self.spellings.as_mut().filter(|_| class.iri().is_none()) {
            spellings.insert(concept, class.clone());
        }
        concept
    }

    fn expression(&mut self, class: &Term) -> Option<Concept> {
        let (kind, operands) = match *class {
            Term::Iri(iri::THING) => return Some(Concept::TOP),
            Term::Iri(iri::NOTHING) => return Some(Concept::BOTTOM),
            Term::Iri(iri) => {
                let name = self.class(iri);
                return Some(self.terms.named(name));
            }
            _ => class.parts()?,
        };
        Some(match (kind, operands) {
            (ObjectIntersectionOf | ObjectUnionOf, _) => {
                let parts = self.set(operands);
                if kind == ObjectUnionOf { self.terms.or(parts) } else { self.terms.and(parts) }
            }
            (ObjectComplementOf, [inner]) => !self.concept(inner),
            (ObjectOneOf, _) => {
                let nominals = self.nominals(operands)?;
                self.terms.or(nominals)
            }
            (ObjectHasSelf, [role]) => {
                let role = self.role(role)?;
                self.terms.has_self(role)
            }
            (Unreadable, _) => return None,
            (_, [Term::Number(count), rest @ ..]) => {
                let count = u32::try_from(*count).ok().filter(|&it| it <= Bound::LIMIT)?;
                let (role, filler) = self.restricted(kind, rest)?;
                match kind {
                    ObjectMinCardinality | DataMinCardinality => {
                        self.terms.cardinality(Bound::AtLeast(count), role, filler)
                    }
                    ObjectMaxCardinality | DataMaxCardinality => {
                        self.terms.cardinality(Bound::AtMost(count), role, filler)
                    }
                    _ => self.terms.exactly(count, role, filler),
                }
            }
            _ => {
                let (role, filler) = self.restricted(kind, operands)?;
                let is_universal = matches!(kind, ObjectAllValuesFrom | DataAllValuesFrom);
                if is_universal {
                    self.terms.all(role, filler)
                } else {
                    self.terms.some(role, filler)
                }
            }
        })
    }

    /// The role and the filler of a restriction.
    fn restricted(&mut self, kind: owl::Kind, operands: &[Term]) -> Option<(Role, Concept)> {
        let is_data = kind.keyword().starts_with("Data");
        let (role, filler) = operands.split_first()?;
        let role = if is_data { self.data_role(role) } else { self.role(role) }?;
        let filler = match (kind, filler) {
            (_, []) => Concept::TOP,
            (ObjectHasValue, [individual]) => self.nominal(individual)?,
            (DataHasValue, [literal]) => self.value(literal)?,
            (_, [range]) if is_data => self.data_range(range)?,
            (_, [class]) => self.concept(class),
            _ => return None,
        };
        Some((role, filler))
    }

    pub(super) fn data_range(&mut self, range: &Term) -> Option<Concept> {
        let (datatype, facets) = match range {
            Term::Iri(iri::LITERAL) => return Some(Concept::TOP),
            Term::Iri(datatype) => (*datatype, &[][..]),
            Term::Apply(DatatypeRestriction, operands) => (operands[0].iri()?, &operands[1..]),
            Term::Apply(DataComplementOf, inner) => return Some(!self.data_range(&inner[0])?),
            Term::Apply(kind @ (DataIntersectionOf | DataUnionOf | DataOneOf), parts) => {
                let read = if *kind == DataOneOf { Self::value } else { Self::data_range };
                let parts = parts.iter().map(|it| read(self, it)).collect::<Option<Vec<_>>>()?;
                let join = if *kind == DataIntersectionOf { Terms::and } else { Terms::or };
                return Some(join(&mut self.terms, parts));
            }
            _ => return None,
        };
        let text = |iri| Box::from(self.closure.vocabulary.text(iri));
        let facet = |pair: &[Term]| {
            Some(Facet { iri: text(pair[0].iri()?), value: self.literal(pair.get(1)?)? })
        };
        let mut facets: Box<[_]> = facets.chunks(2).map(facet).collect::<Option<_>>()?;
        facets.sort_unstable();
        Some(self.terms.data(DataRange::Datatype { iri: text(datatype), facets }))
    }

    pub(super) fn value(&mut self, literal: &Term) -> Option<Concept> {
        Some(self.terms.data(DataRange::Value(self.literal(literal)?)))
    }

    fn literal(&self, literal: &Term) -> Option<Literal> {
        let Term::Literal(literal) = literal else { return None };
        Some(Literal {
            text: literal.text.as_str().into(),
            datatype: self.closure.vocabulary.text(literal.datatype.unwrap_or(iri::STRING)).into(),
            language: literal.language.as_str().into(),
        })
    }
}
