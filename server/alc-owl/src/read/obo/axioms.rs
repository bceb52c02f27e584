//! The axioms that the clauses of an OBO stanza state.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Ids;
use super::stanza::{Clause, Stanza, pairs};
use crate::error::Result;
use crate::owl::{Iri, Kind, Term, Vocabulary};

/// An axiom, and the clauses that state it together.
pub(crate) type Sourced<'a> = (Term, Vec<Clause<'a>>);

pub(crate) struct Translator<'t, 'a> {
    ids: &'t Ids,
    pub(crate) vocabulary: &'t mut Vocabulary,
    /// The parts of each definition, by subject, kind of stanza and tag. Stanzas with one id
    /// count as one, so a definition is whole only at the end of the file.
    parts: IndexMap<(Iri, &'a str, &'a str), Vec<Clause<'a>>, FxBuildHasher>,
}

impl<'t, 'a> Translator<'t, 'a> {
    pub(crate) fn new(ids: &'t Ids, vocabulary: &'t mut Vocabulary) -> Self {
        Self { ids, vocabulary, parts: IndexMap::default() }
    }

    /// The axioms that one clause states alone. The others wait for [`Self::definitions`].
    pub(crate) fn axioms(&mut self, stanza: &Stanza<'a>, subject: Iri) -> Result<Vec<Sourced<'a>>> {
        let translate = match stanza.kind {
            "Term" => Self::about_term,
            "Typedef" if !self.ids.is_metadata(stanza.id()?) => Self::about_relation,
            "Instance" => Self::about_instance,
            _ => return Ok(Vec::new()),
        };
        let mut axioms = Vec::new();
        for clause in &stanza.clauses {
            if matches!(clause.tag, "intersection_of" | "union_of") {
                let key = (subject, stanza.kind, clause.tag);
                self.parts.entry(key).or_default().push(clause.clone());
            } else if let Some(axiom) = translate(self, subject.into(), clause)? {
                axioms.push((axiom, vec![clause.clone()]));
            }
        }
        Ok(axioms)
    }

    /// What the `intersection_of` and `union_of` clauses of all stanzas state.
    pub(crate) fn definitions(mut self) -> Result<Vec<Sourced<'a>>> {
        let mut axioms = Vec::new();
        for ((subject, stanza, tag), clauses) in std::mem::take(&mut self.parts) {
            let parts =
                clauses.iter().map(|clause| self.operand(clause)).collect::<Result<Vec<_>>>()?;
            let define = |kind: Kind| Kind::EquivalentClasses.of([subject.into(), kind.of(parts)]);
            let axiom = match (stanza, tag) {
                ("Term", "union_of") => define(Kind::ObjectUnionOf),
                ("Term", _) => define(Kind::ObjectIntersectionOf),
                _ => Kind::MalformedAxiom
                    .of([Term::text(tag), Kind::ObjectProperty.of([subject.into()])]),
            };
            axioms.push((axiom, clauses));
        }
        Ok(axioms)
    }

    fn named(&mut self, id: &str) -> Term {
        self.ids.iri(id, self.vocabulary).into()
    }

    /// The class that one `intersection_of` or `union_of` clause gives.
    fn operand(&mut self, clause: &Clause<'_>) -> Result<Term> {
        match clause.words().nth(1) {
            Some(_) => self.restriction(clause),
            None => Ok(self.named(clause.id()?)),
        }
    }

    fn about_term(&mut self, subject: Term, clause: &Clause<'_>) -> Result<Option<Term>> {
        let (kind, other) = match clause.tag {
            "is_a" => (Kind::SubClassOf, self.named(clause.id()?)),
            "relationship" if self.ids.is_metadata(clause.id()?) => return Ok(None),
            "relationship" => (Kind::SubClassOf, self.restriction(clause)?),
            "equivalent_to" => (Kind::EquivalentClasses, self.named(clause.id()?)),
            "disjoint_from" => (Kind::DisjointClasses, self.named(clause.id()?)),
            _ => return Ok(None),
        };
        // With these two qualifiers the clause holds only of some of the term's instances.
        let qualifiers = clause.qualifiers()?;
        let value =
            |wanted| pairs(qualifiers).find(|(name, _)| *name == wanted).map(|(_, value)| value);
        let subject = match (value("gci_relation"), value("gci_filler")) {
            (None, None) => subject,
            (Some(role), Some(filler)) => {
                let condition =
                    Kind::ObjectSomeValuesFrom.of([self.named(role), self.named(filler)]);
                Kind::ObjectIntersectionOf.of([subject, condition])
            }
            _ => return Err(clause.lacks("both `gci_relation` and `gci_filler`, or neither")),
        };
        Ok(Some(kind.of([subject, other])))
    }

    fn restriction(&mut self, clause: &Clause<'_>) -> Result<Term> {
        let (relation, filler) = clause.pair()?;
        let (role, filler) = (self.named(relation), self.named(filler));
        let on = |kind: Kind, filler: &Term| kind.of([role.clone(), filler.clone()]);
        let (mut parts, mut some, mut only) = (Vec::new(), false, false);
        for (name, value) in pairs(clause.qualifiers()?) {
            some |= name == "all_some" && value == "true";
            only |= name == "all_only" && value == "true";
            let kind = match name {
                "cardinality" => Kind::ObjectExactCardinality,
                "minCardinality" => Kind::ObjectMinCardinality,
                "maxCardinality" => Kind::ObjectMaxCardinality,
                _ => continue,
            };
            let number = value.parse().map_err(|_| clause.lacks("a number as its cardinality"))?;
            parts.push(kind.of([Term::Number(number), role.clone(), filler.clone()]));
        }
        if parts.is_empty() {
            parts.extend(only.then(|| on(Kind::ObjectAllValuesFrom, &filler)));
            if self.ids.class_level.contains(relation) && !only {
                parts.push(on(Kind::ObjectHasValue, &filler));
            } else if some || !only {
                parts.push(on(Kind::ObjectSomeValuesFrom, &filler));
            }
        }
        Ok(Kind::ObjectIntersectionOf.of(parts))
    }

    fn about_relation(&mut self, role: Term, clause: &Clause<'_>) -> Result<Option<Term>> {
        let characteristic = |kind: Kind| Ok(clause.is_true().then(|| kind.of([role.clone()])));
        let kind = match clause.tag {
            "is_a" => Kind::SubObjectPropertyOf,
            "domain" => Kind::ObjectPropertyDomain,
            "range" => Kind::ObjectPropertyRange,
            "inverse_of" => Kind::InverseObjectProperties,
            "equivalent_to" => Kind::EquivalentObjectProperties,
            "disjoint_from" => Kind::DisjointObjectProperties,
            "is_transitive" => return characteristic(Kind::TransitiveObjectProperty),
            "is_symmetric" => return characteristic(Kind::SymmetricObjectProperty),
            "is_asymmetric" => return characteristic(Kind::AsymmetricObjectProperty),
            "is_reflexive" => return characteristic(Kind::ReflexiveObjectProperty),
            "is_functional" => return characteristic(Kind::FunctionalObjectProperty),
            "is_inverse_functional" => {
                return characteristic(Kind::InverseFunctionalObjectProperty);
            }
            // OWL can say only one direction of `equivalent_to_chain`.
            "transitive_over" | "holds_over_chain" | "equivalent_to_chain" => {
                let mut chain =
                    Vec::from_iter((clause.tag == "transitive_over").then(|| role.clone()));
                chain.extend(clause.words().map(|id| self.named(id)));
                if chain.len() < 2 {
                    return Err(clause.lacks("another relation"));
                }
                return Ok(Some(
                    Kind::SubObjectPropertyOf.of([Kind::ObjectPropertyChain.of(chain), role]),
                ));
            }
            _ => return Ok(None),
        };
        Ok(Some(kind.of([role, self.named(clause.id()?)])))
    }

    fn about_instance(&mut self, individual: Term, clause: &Clause<'_>) -> Result<Option<Term>> {
        Ok(match clause.tag {
            "instance_of" => Some(Kind::ClassAssertion.of([self.named(clause.id()?), individual])),
            "relationship" if !self.ids.is_metadata(clause.id()?) => {
                let (role, other) = clause.pair()?;
                Some(Kind::ObjectPropertyAssertion.of([
                    self.named(role),
                    individual,
                    self.named(other),
                ]))
            }
            _ => None,
        })
    }
}
