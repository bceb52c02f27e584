//! The axiom, or the annotation, that each triple of a graph states.

use alc_logic::Origin;

use super::expressions::{Expressions, Limited, constructs};
use super::graph::{Graph, Node, Triple};
use super::layout::Layout;
use crate::error::{Error, Result};
use crate::owl::{EntityKind, Iri, Kind, Term, Vocabulary, iri};
use crate::read::{Document, Stated};

/// The annotation properties of OWL and RDFS.
const ANNOTATIONS: [&str; 9] = [
    "label",
    "comment",
    "seeAlso",
    "isDefinedBy",
    "deprecated",
    "versionInfo",
    "priorVersion",
    "backwardCompatibleWith",
    "incompatibleWith",
];

pub(crate) fn is_built_in_annotation(property: &str) -> bool {
    iri::is_reserved(property) && ANNOTATIONS.contains(&iri::last_part(property))
}

pub(in crate::read) fn add_axioms(
    (graph, layout): &(Graph, Layout),
    text: &str,
    document: &mut Document,
    vocabulary: &mut Vocabulary,
) -> Result<()> {
    let file = document.file;
    let mut reader = Expressions::new(graph, vocabulary, file);
    for triple in &graph.triples {
        let place = &layout.places[triple.place as usize];
        // Without its subject's expression or members, the clause would say little.
        let span = match triple.subject {
            Node::Blank(_) => &layout.blocks[place.block as usize].span,
            _ => &place.span,
        };
        let axiom = reader.axiom(triple).map_err(|cause| Error::at(text, span.start, cause))?;
        let origin = Origin { file, span: span.clone() };
        document.axioms.extend(axiom.map(|term| Stated { term, origin }));
    }
    document.axioms.sort_by_key(|axiom| axiom.origin.key());
    Ok(())
}

/// A constructor and its operands; `None` where a list among them is broken.
type Spelled = (Kind, Option<Vec<Term>>);

impl Expressions<'_> {
    pub(crate) fn axiom(&mut self, triple: &Triple) -> Limited<Option<Term>> {
        let &Triple { subject, predicate, object, .. } = triple;
        let spelled = match predicate {
            iri::TYPE => self.typed(subject, object)?,
            iri::SUB_CLASS_OF
            | iri::EQUIVALENT_CLASS
            | iri::DISJOINT_WITH
            | iri::DISJOINT_UNION_OF
            | iri::HAS_KEY => Some(self.about_class(triple)?),
            // The way in which OWL 1 defines a named class.
            _ if constructs(predicate)
                && matches!(subject, Node::Iri(_))
                && !self.is_data(subject) =>
            {
                let definition = self.construct(triple, 1)?;
                Some((
                    Kind::EquivalentClasses,
                    definition.map(|class| vec![self.atom(subject), class]),
                ))
            }
            iri::INVERSE_OF if matches!(subject, Node::Blank(_)) => None,
            iri::SUB_PROPERTY_OF
            | iri::EQUIVALENT_PROPERTY
            | iri::PROPERTY_DISJOINT_WITH
            | iri::PROPERTY_CHAIN
            | iri::INVERSE_OF
            | iri::DOMAIN
            | iri::RANGE => self.about_property(triple)?,
            iri::SAME_AS => {
                Some((Kind::SameIndividual, Some(vec![self.atom(subject), self.atom(object)])))
            }
            iri::DIFFERENT_FROM => Some((
                Kind::DifferentIndividuals,
                Some(vec![self.atom(subject), self.atom(object)]),
            )),
            _ => self.assertion(triple),
        };
        let Some((kind, operands)) = spelled else { return Ok(None) };
        match operands.and_then(|operands| kind.checked(operands).ok()) {
            Some(axiom) => Ok(Some(axiom)),
            None => self
                .unreadable(Kind::MalformedAxiom, &[subject, Node::Iri(predicate), object])
                .map(Some),
        }
    }

    fn classes(&mut self, list: Node) -> Limited<Option<Vec<Term>>> {
        self.list(list, |this, node| this.class(node, 1))
    }

    fn roles(&mut self, list: Node) -> Limited<Option<Vec<Term>>> {
        self.list(list, |this, node| Ok(this.role(node)))
    }

    fn about_class(
        &mut self,
        &Triple { subject, predicate, object, .. }: &Triple,
    ) -> Limited<Spelled> {
        if predicate == iri::EQUIVALENT_CLASS && (self.is_data(subject) || self.is_data(object)) {
            return Ok((
                Kind::DatatypeDefinition,
                Some(vec![self.atom(subject), self.data_range(object, 1)?]),
            ));
        }
        let first = self.class(subject, 1)?;
        let (kind, rest) = match predicate {
            iri::DISJOINT_UNION_OF => (Kind::DisjointUnion, self.classes(object)?),
            iri::HAS_KEY => (Kind::HasKey, self.roles(object)?),
            iri::SUB_CLASS_OF => (Kind::SubClassOf, Some(vec![self.class(object, 1)?])),
            iri::EQUIVALENT_CLASS => (Kind::EquivalentClasses, Some(vec![self.class(object, 1)?])),
            _ => (Kind::DisjointClasses, Some(vec![self.class(object, 1)?])),
        };
        Ok((kind, rest.map(|rest| std::iter::once(first).chain(rest).collect())))
    }

    fn is_annotation_property(&self, node: Node) -> bool {
        let Node::Iri(property) = node else { return false };
        let built_in = is_built_in_annotation(self.vocabulary.text(property));
        let logical = self.is(node, EntityKind::Role) || self.is(node, EntityKind::DataProperty);
        built_in
            || !logical
                && (self.is(node, EntityKind::AnnotationProperty) || Vocabulary::keeps(property))
    }

    fn about_property(
        &mut self,
        &Triple { subject, predicate, object, .. }: &Triple,
    ) -> Limited<Option<Spelled>> {
        let either = |test: fn(&Self, Node) -> bool| {
            test(self, subject) || !self.is(subject, EntityKind::Role) && test(self, object)
        };
        if either(Self::is_annotation_property) {
            return Ok(None);
        }
        let data =
            either(Self::is_data_property) || predicate == iri::RANGE && self.is_data(object);
        let property = self.role(subject);
        let (kind, other) = match (predicate, data) {
            (iri::PROPERTY_CHAIN, _) => {
                let chain = self
                    .roles(object)?
                    .and_then(|roles| Kind::ObjectPropertyChain.checked(roles).ok());
                return Ok(Some((
                    Kind::SubObjectPropertyOf,
                    chain.map(|chain| vec![chain, property]),
                )));
            }
            (iri::DOMAIN, false) => (Kind::ObjectPropertyDomain, self.class(object, 1)?),
            (iri::DOMAIN, true) => (Kind::DataPropertyDomain, self.class(object, 1)?),
            (iri::RANGE, false) => (Kind::ObjectPropertyRange, self.class(object, 1)?),
            (iri::RANGE, true) => (Kind::DataPropertyRange, self.data_range(object, 1)?),
            (iri::SUB_PROPERTY_OF, false) => (Kind::SubObjectPropertyOf, self.role(object)),
            (iri::SUB_PROPERTY_OF, true) => (Kind::SubDataPropertyOf, self.role(object)),
            (iri::EQUIVALENT_PROPERTY, false) => {
                (Kind::EquivalentObjectProperties, self.role(object))
            }
            (iri::EQUIVALENT_PROPERTY, true) => (Kind::EquivalentDataProperties, self.role(object)),
            (iri::PROPERTY_DISJOINT_WITH, false) => {
                (Kind::DisjointObjectProperties, self.role(object))
            }
            (iri::PROPERTY_DISJOINT_WITH, true) => {
                (Kind::DisjointDataProperties, self.role(object))
            }
            _ => (Kind::InverseObjectProperties, self.role(object)),
        };
        Ok(Some((kind, Some(vec![property, other]))))
    }

    fn typed(&mut self, subject: Node, object: Node) -> Limited<Option<Spelled>> {
        let class = match object {
            Node::Iri(class)
                if !class.is_built_in() && iri::is_reserved(self.vocabulary.text(class)) =>
            {
                class
            }
            _ => {
                return Ok(Some((
                    Kind::ClassAssertion,
                    Some(vec![self.class(object, 1)?, self.atom(subject)]),
                )));
            }
        };
        let characteristic = match class {
            iri::FUNCTIONAL if self.is_data_property(subject) => Kind::FunctionalDataProperty,
            iri::FUNCTIONAL => Kind::FunctionalObjectProperty,
            iri::INVERSE_FUNCTIONAL => Kind::InverseFunctionalObjectProperty,
            iri::TRANSITIVE => Kind::TransitiveObjectProperty,
            iri::SYMMETRIC => Kind::SymmetricObjectProperty,
            iri::ASYMMETRIC => Kind::AsymmetricObjectProperty,
            iri::REFLEXIVE => Kind::ReflexiveObjectProperty,
            iri::IRREFLEXIVE => Kind::IrreflexiveObjectProperty,
            _ => return self.axiom_node(subject, class),
        };
        Ok(Some((characteristic, Some(vec![self.role(subject)]))))
    }

    /// The axioms that have a node of their own.
    fn axiom_node(&mut self, node: Node, class: Iri) -> Limited<Option<Spelled>> {
        let graph = self.graph;
        let value = |predicate| graph.value(node, predicate);
        // The node itself is no list, so lacking members make the axiom malformed.
        let members =
            || value(iri::MEMBERS).or_else(|| value(iri::DISTINCT_MEMBERS)).unwrap_or(node);
        Ok(Some(match (class, node) {
            (iri::DEPRECATED_CLASS | iri::DEPRECATED_PROPERTY, Node::Iri(retired)) => {
                self.vocabulary.retire(retired, self.file);
                return Ok(None);
            }
            (iri::ALL_DISJOINT_CLASSES, _) => (Kind::DisjointClasses, self.classes(members())?),
            (iri::ALL_DISJOINT_PROPERTIES, _) => {
                let data = graph
                    .value(members(), iri::FIRST)
                    .is_some_and(|first| self.is_data_property(first));
                (
                    if data {
                        Kind::DisjointDataProperties
                    } else {
                        Kind::DisjointObjectProperties
                    },
                    self.roles(members())?,
                )
            }
            (iri::ALL_DIFFERENT, _) => (
                Kind::DifferentIndividuals,
                self.list(members(), |this, node| Ok(this.atom(node)))?,
            ),
            (iri::NEGATIVE_ASSERTION, _) => {
                let (kind, target) = match value(iri::TARGET_VALUE) {
                    None => (Kind::NegativeObjectPropertyAssertion, value(iri::TARGET_INDIVIDUAL)),
                    target => (Kind::NegativeDataPropertyAssertion, target),
                };
                let parts =
                    value(iri::ASSERTION_PROPERTY).zip(value(iri::SOURCE_INDIVIDUAL)).zip(target);
                (
                    kind,
                    parts.map(|((role, source), target)| {
                        vec![self.role(role), self.atom(source), self.atom(target)]
                    }),
                )
            }
            (iri::RULE, _) => {
                let rule = self.unreadable(Kind::DLSafeRule, &[node])?;
                (Kind::DLSafeRule, rule.parts().map(|(_, operands)| operands.to_vec()))
            }
            _ => return Ok(None),
        }))
    }

    /// Any other predicate: a fact about individuals, an annotation, or a part of an expression.
    fn assertion(
        &mut self,
        &Triple { subject, predicate, object, .. }: &Triple,
    ) -> Option<Spelled> {
        let property = Node::Iri(predicate);
        if Vocabulary::keeps(predicate) {
            let (subject, value) = (self.atom(subject).iri()?, self.atom(object));
            self.vocabulary.annotate(subject, predicate, &value, self.file);
        }
        let kind = if self.is_annotation_property(property) {
            return None;
        } else if self.is_data_property(property) && matches!(object, Node::Literal(_)) {
            Kind::DataPropertyAssertion
        } else if self.is(property, EntityKind::Role) && !matches!(object, Node::Literal(_)) {
            Kind::ObjectPropertyAssertion
        } else {
            // Such as `owl:subClassOf` or `rdfs:subclassOf`: the author meant an axiom.
            let text = self.vocabulary.text(predicate);
            let invented = !predicate.is_well_known()
                && [iri::OWL, iri::RDFS].iter().any(|space| text.starts_with(space));
            return (invented && !matches!(object, Node::Literal(_)))
                .then_some((Kind::MalformedAxiom, None));
        };
        Some((kind, Some(vec![predicate.into(), self.atom(subject), self.atom(object)])))
    }
}
