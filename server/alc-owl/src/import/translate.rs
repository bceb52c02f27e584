//! From OWL's axioms to those that `.alc` can say. Whatever follows from these, followed before.

use alc_document::OPAQUE_IRI_PREFIX;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::owl::Kind::*;
use crate::owl::show::Printer;
use crate::owl::{Iri, Term, Vocabulary, iri};

pub(super) enum Outcome {
    Kept(Vec<Term>),
    /// With the first thing that our logic cannot say.
    Approximated(Vec<Term>, &'static str),
    Dropped(Option<&'static str>),
}

pub(super) struct Translator<'v> {
    vocabulary: &'v mut Vocabulary,
    /// The opaque concept of each expression.
    pub(super) opaque: IndexMap<Term, Iri, FxBuildHasher>,
    /// What the opaque concepts imply.
    pub(super) implied: Vec<Term>,
    /// By data property, the opaque concepts that give it a value.
    valued: FxHashMap<Term, Vec<Iri>>,
    obstacle: Option<&'static str>,
}

/// Whether the axiom can say something about opaque concepts, and so must wait for them.
pub(super) fn comes_last(axiom: &Term) -> bool {
    matches!(axiom.parts(), Some((ClassAssertion | DataPropertyDomain, _)))
}

fn is_plain(role: &Term) -> bool {
    role.iri().is_some_and(|role| !role.is_built_in())
}

fn role_obstacle(role: &Term) -> &'static str {
    if role.iri().is_some() { "the top or bottom property" } else { "an inverse" }
}

fn disjoint(parts: Vec<Term>) -> Option<Term> {
    parts.iter().any(|part| *part != parts[0]).then(|| DisjointClasses.of(parts))
}

impl<'v> Translator<'v> {
    pub(super) fn new(vocabulary: &'v mut Vocabulary) -> Self {
        Self {
            vocabulary,
            opaque: IndexMap::default(),
            implied: Vec::new(),
            valued: FxHashMap::default(),
            obstacle: None,
        }
    }

    pub(super) fn axiom(&mut self, axiom: &Term) -> Outcome {
        self.obstacle = None;
        match (self.statements(axiom), self.obstacle) {
            (None, obstacle) => Outcome::Dropped(obstacle),
            (Some(statements), None) => Outcome::Kept(statements),
            (Some(statements), Some(obstacle)) => Outcome::Approximated(statements, obstacle),
        }
    }

    fn statements(&mut self, axiom: &Term) -> Option<Vec<Term>> {
        let (kind, operands) = axiom.parts()?;
        Some(match (kind, operands) {
            (SubClassOf, _) => vec![SubClassOf.of(self.concepts(operands))],
            (EquivalentClasses, _) => {
                let classes = self.concepts(operands);
                self.star(&classes).map(|pair| EquivalentClasses.of(pair)).collect()
            }
            (DisjointClasses, _) => Vec::from_iter(disjoint(self.concepts(operands))),
            (DisjointUnion, [whole, parts @ ..]) => {
                let parts = self.concepts(parts);
                let union = ObjectUnionOf.of(parts.clone());
                let cover = (union != *whole).then(|| EquivalentClasses.of([whole.clone(), union]));
                cover.into_iter().chain(disjoint(parts)).collect()
            }
            (
                SubObjectPropertyOf,
                [_, Term::Iri(iri::TOP_ROLE)] | [Term::Iri(iri::BOTTOM_ROLE), _],
            ) => Vec::new(),
            (SubObjectPropertyOf, [path, sup]) => {
                let links = match path {
                    Term::Apply(ObjectPropertyChain, links) => links,
                    role => std::slice::from_ref(role),
                };
                self.plain(links.iter().chain([sup]))?;
                vec![match links {
                    [first, second] if first == sup && second == sup => {
                        TransitiveObjectProperty.of([sup.clone()])
                    }
                    [only] => SubObjectPropertyOf.of([only.clone(), sup.clone()]),
                    _ => axiom.clone(),
                }]
            }
            (EquivalentObjectProperties, _) => {
                self.plain(operands)?;
                let pairs = self.star(operands).flat_map(|[a, b]| [[a.clone(), b.clone()], [b, a]]);
                pairs.map(|pair| SubObjectPropertyOf.of(pair)).collect()
            }
            (TransitiveObjectProperty, _) => self.plain(operands).map(|()| vec![axiom.clone()])?,
            (ObjectPropertyDomain | ObjectPropertyRange, [role, class]) => {
                self.plain([role])?;
                vec![kind.of([role.clone(), self.concept(class)])]
            }
            (ClassAssertion, [class, individual]) if class.iri() != Some(iri::THING) => {
                let nominal = *self.opaque.get(&ObjectOneOf.of([individual.clone()]))?;
                self.obstacle = Some("a nominal");
                vec![SubClassOf.of([nominal.into(), self.concept(class)])]
            }
            (DataPropertyDomain, [property, class]) => {
                let valued = self.valued.get(property)?.clone();
                self.obstacle = Some("a data restriction");
                let class = self.concept(class);
                valued
                    .into_iter()
                    .map(|opaque| SubClassOf.of([opaque.into(), class.clone()]))
                    .collect()
            }
            _ => return None,
        })
    }

    /// Pairs the operands with one of them, the same in whatever order a file lists them.
    fn star<'t>(&self, operands: &'t [Term]) -> impl Iterator<Item = [Term; 2]> + use<'t> {
        let key = |term: &&Term| {
            let named = term
                .iri()
                .is_some_and(|iri| !self.vocabulary.text(iri).starts_with(OPAQUE_IRI_PREFIX));
            (operands.len() > 2).then(|| (!named, self.canonical(term)))
        };
        let centre = operands.iter().min_by_key(key);
        operands.iter().filter_map(move |other| {
            Some([centre.filter(|&centre| centre != other)?.clone(), other.clone()])
        })
    }

    fn canonical(&self, term: &Term) -> String {
        Printer(&|iri| format!("<{}>", self.vocabulary.text(iri)).into()).functional(term)
    }

    fn plain<'t>(&mut self, roles: impl IntoIterator<Item = &'t Term>) -> Option<()> {
        self.obstacle = roles.into_iter().find(|role| !is_plain(role)).map(role_obstacle);
        self.obstacle.is_none().then_some(())
    }

    fn concepts(&mut self, classes: &[Term]) -> Vec<Term> {
        classes.iter().map(|class| self.concept(class)).collect()
    }

    fn concept(&mut self, class: &Term) -> Term {
        let Term::Apply(kind, operands) = class else { return class.clone() };
        let obstacle = match (kind, &**operands) {
            (ObjectIntersectionOf | ObjectUnionOf | ObjectComplementOf, _) => {
                return kind.of(self.concepts(operands));
            }
            (ObjectMinCardinality | DataMinCardinality, [Term::Number(0), ..]) => {
                return iri::THING.into();
            }
            (ObjectSomeValuesFrom | ObjectAllValuesFrom | ObjectHasValue, [role, _])
                if !is_plain(role) =>
            {
                role_obstacle(role)
            }
            (ObjectSomeValuesFrom | ObjectAllValuesFrom, [role, filler]) => {
                return kind.of([role.clone(), self.concept(filler)]);
            }
            (ObjectHasValue, [role, individual]) => {
                return self.some(role, &[ObjectOneOf.of([individual.clone()])]);
            }
            (ObjectMinCardinality, [Term::Number(1), role, filler @ ..]) if is_plain(role) => {
                return self.some(role, filler);
            }
            (
                ObjectMaxCardinality | ObjectExactCardinality,
                [Term::Number(0), role, filler @ ..],
            ) if is_plain(role) => {
                let outside = filler.first().map_or(iri::NOTHING.into(), |filler| {
                    ObjectComplementOf.of([self.concept(filler)])
                });
                return ObjectAllValuesFrom.of([role.clone(), outside]);
            }
            (ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality, _) => {
                "a cardinality"
            }
            (ObjectOneOf, _) => "a nominal",
            (ObjectHasSelf, _) => "a self restriction",
            (Unreadable, _) => "a malformed expression",
            _ => "a data restriction",
        };
        self.obstacle.get_or_insert(obstacle);
        self.opaque.get(class).copied().unwrap_or_else(|| self.new_opaque(class)).into()
    }

    fn some(&mut self, role: &Term, filler: &[Term]) -> Term {
        let filler = filler.first().map_or(iri::THING.into(), |filler| self.concept(filler));
        ObjectSomeValuesFrom.of([role.clone(), filler])
    }

    fn new_opaque(&mut self, class: &Term) -> Iri {
        let digest = fnv(&self.canonical(class));
        let opaque = self.vocabulary.intern(&format!("{OPAQUE_IRI_PREFIX}{digest:032x}"));
        self.opaque.insert(class.clone(), opaque);
        let implied = match class.parts() {
            Some((
                ObjectMinCardinality | ObjectExactCardinality,
                [Term::Number(1..), role, filler @ ..],
            )) if is_plain(role) => self.some(role, filler),
            Some((ObjectHasSelf, [role])) if is_plain(role) => self.some(role, &[]),
            Some(
                (DataSomeValuesFrom | DataHasValue, [property, _])
                | (DataMinCardinality | DataExactCardinality, [Term::Number(1..), property, ..]),
            ) => {
                self.valued.entry(property.clone()).or_default().push(opaque);
                return opaque;
            }
            _ => return opaque,
        };
        self.implied.push(SubClassOf.of([opaque.into(), implied]));
        opaque
    }
}

/// FNV-1a, which is the same on every machine and in every version.
fn fnv(text: &str) -> u128 {
    text.bytes().fold(0x6c62272e07bb014262b821756295c58d, |hash, byte| {
        (hash ^ u128::from(byte)).wrapping_mul(0x1000000000000000000013b)
    })
}
