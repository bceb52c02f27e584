//! The class expressions, properties and data ranges that nodes of a graph stand for.

use rustc_hash::FxHashSet;

use super::graph::{Graph, Node, Triple};
use crate::owl::{EntityKind, FileId, Iri, Kind, NESTING_LIMIT, Term, Vocabulary, iri, too_deep};

/// Why the whole file is refused. Triples that merely spell nothing give `Ok(None)`.
pub(crate) type Limited<T> = Result<T, String>;

/// Shared blank nodes are copied at each use, up to this many nodes for each triple of the file.
const COPIES: usize = 50;

const BOOLEANS: [Iri; 4] = [iri::INTERSECTION_OF, iri::UNION_OF, iri::COMPLEMENT_OF, iri::ONE_OF];

/// Each predicate of a restriction, with its constructors for object and for data properties.
const RESTRICTIONS: [(Iri, Kind, Kind); 10] = [
    (iri::SOME, Kind::ObjectSomeValuesFrom, Kind::DataSomeValuesFrom),
    (iri::ONLY, Kind::ObjectAllValuesFrom, Kind::DataAllValuesFrom),
    (iri::HAS_VALUE, Kind::ObjectHasValue, Kind::DataHasValue),
    (iri::HAS_SELF, Kind::ObjectHasSelf, Kind::ObjectHasSelf),
    (iri::MIN, Kind::ObjectMinCardinality, Kind::DataMinCardinality),
    (iri::MAX, Kind::ObjectMaxCardinality, Kind::DataMaxCardinality),
    (iri::EXACTLY, Kind::ObjectExactCardinality, Kind::DataExactCardinality),
    (iri::QUALIFIED_MIN, Kind::ObjectMinCardinality, Kind::DataMinCardinality),
    (iri::QUALIFIED_MAX, Kind::ObjectMaxCardinality, Kind::DataMaxCardinality),
    (iri::QUALIFIED_EXACTLY, Kind::ObjectExactCardinality, Kind::DataExactCardinality),
];

pub(crate) struct Expressions<'a> {
    pub(super) graph: &'a Graph,
    pub(super) vocabulary: &'a mut Vocabulary,
    pub(super) file: FileId,
    budget: usize,
}

/// Whether the predicate makes its subject a class expression.
pub(super) fn constructs(predicate: Iri) -> bool {
    BOOLEANS.contains(&predicate) || predicate == iri::ON_PROPERTY
}

impl Triple {
    /// Whether it is a part of a restriction, besides the property.
    pub(crate) fn restricts(&self) -> bool {
        RESTRICTIONS.iter().any(|(predicate, ..)| *predicate == self.predicate)
            || matches!(self.predicate, iri::ON_CLASS | iri::ON_DATA_RANGE)
            || (self.predicate, self.object) == (iri::TYPE, iri::RESTRICTION.into())
    }
}

impl<'a> Expressions<'a> {
    pub(crate) fn new(graph: &'a Graph, vocabulary: &'a mut Vocabulary, file: FileId) -> Self {
        Self { graph, vocabulary, file, budget: (graph.triples.len() + 10_000) * COPIES }
    }

    fn spend(&mut self, nodes: usize, depth: usize) -> Limited<()> {
        if depth > NESTING_LIMIT {
            return Err(too_deep() + ", or holds itself");
        }
        let spent = || {
            format!(
                "a list has no end, or shared blank nodes unfold past the limit of \
                 {COPIES} nodes for each triple"
            )
        };
        self.budget = self.budget.checked_sub(nodes).ok_or_else(spent)?;
        Ok(())
    }

    /// An individual, a value, or anything else that has no parts.
    pub(super) fn atom(&mut self, node: Node) -> Term {
        match node {
            Node::Iri(iri) => iri.into(),
            Node::Blank(number) => {
                self.vocabulary.anonymous(self.file, format_args!("node{number}")).into()
            }
            Node::Literal(index) => self.graph.literals[index as usize].clone().into(),
        }
    }

    pub(super) fn list(
        &mut self,
        mut node: Node,
        mut item: impl FnMut(&mut Self, Node) -> Limited<Term>,
    ) -> Limited<Option<Vec<Term>>> {
        let mut items = Vec::new();
        while node != Node::Iri(iri::NIL) {
            self.spend(1, 0)?;
            let next = self.graph.value(node, iri::FIRST).zip(self.graph.value(node, iri::REST));
            let Some((first, rest)) = next else { return Ok(None) };
            items.push(item(self, first)?);
            node = rest;
        }
        Ok(Some(items))
    }

    pub(super) fn role(&mut self, node: Node) -> Term {
        match (node, self.graph.value(node, iri::INVERSE_OF)) {
            (Node::Blank(_), Some(Node::Iri(role))) => Kind::ObjectInverseOf.of([role.into()]),
            (Node::Iri(role), _) => role.into(),
            // No signature takes this, so what holds it is reported as malformed.
            _ => Term::text("no property"),
        }
    }

    pub(super) fn is(&self, node: Node, kind: EntityKind) -> bool {
        matches!(node, Node::Iri(iri) if self.vocabulary.entity(iri).is(kind))
    }

    pub(super) fn is_data_property(&self, node: Node) -> bool {
        let Node::Iri(iri) = node else { return false };
        let name = self.vocabulary.text(iri).strip_prefix(iri::OWL);
        let is_top = matches!(name, Some("topDataProperty" | "bottomDataProperty"));
        is_top || self.is(node, EntityKind::DataProperty) && !self.is(node, EntityKind::Role)
    }

    pub(super) fn is_data(&self, node: Node) -> bool {
        match node {
            Node::Literal(_) => true,
            Node::Iri(iri) => {
                let text = self.vocabulary.text(iri);
                let built_in = iri == iri::LITERAL
                    || text.starts_with(iri::XSD)
                    || text.starts_with(iri::RDF)
                        && (text.ends_with("Literal") || iri == iri::LANG_STRING)
                    || matches!(text.strip_prefix(iri::OWL), Some("real" | "rational"));
                built_in || self.is(node, EntityKind::Datatype) && !self.is(node, EntityKind::Class)
            }
            Node::Blank(_) => {
                matches!(
                    self.graph.value(node, iri::TYPE),
                    Some(Node::Iri(iri::DATATYPE | iri::DATA_RANGE))
                ) || self.graph.value(node, iri::ON_DATATYPE).is_some()
            }
        }
    }

    pub(super) fn class(&mut self, node: Node, depth: usize) -> Limited<Term> {
        if let Node::Iri(iri) = node {
            return Ok(iri.into());
        }
        let triples = self.graph.about(node);
        self.spend(triples.len(), depth)?;
        let mut constructors = triples.iter().filter(|triple| constructs(triple.predicate));
        let built = match (constructors.next(), constructors.next()) {
            (Some(triple), None) => self.construct(triple, depth)?,
            _ => None,
        };
        built.map_or_else(|| self.unreadable(Kind::Unreadable, &[node]), Ok)
    }

    /// The class expression that a triple which [`constructs`] one spells.
    pub(super) fn construct(&mut self, triple: &Triple, depth: usize) -> Limited<Option<Term>> {
        let class = |this: &mut Self, node| this.class(node, depth + 1);
        let (kind, operands) = match triple.predicate {
            iri::INTERSECTION_OF => (Kind::ObjectIntersectionOf, self.list(triple.object, class)?),
            iri::UNION_OF => (Kind::ObjectUnionOf, self.list(triple.object, class)?),
            iri::COMPLEMENT_OF => {
                (Kind::ObjectComplementOf, Some(vec![class(self, triple.object)?]))
            }
            iri::ONE_OF => {
                (Kind::ObjectOneOf, self.list(triple.object, |this, node| Ok(this.atom(node)))?)
            }
            _ => return self.restriction(triple.subject, triple.object, depth),
        };
        Ok(operands.and_then(|operands| match operands.is_empty() {
            true => Some(kind.of([])),
            false => kind.checked(operands).ok(),
        }))
    }

    fn restriction(&mut self, node: Node, property: Node, depth: usize) -> Limited<Option<Term>> {
        let graph = self.graph;
        self.spend(graph.about(node).len(), depth)?;
        let mut found = graph.about(node).iter().filter_map(|triple| {
            let kinds =
                RESTRICTIONS.iter().find(|(predicate, ..)| *predicate == triple.predicate)?;
            Some((*kinds, triple.object))
        });
        let (Some(((predicate, object_kind, data_kind), value)), None) =
            (found.next(), found.next())
        else {
            return Ok(None);
        };
        let mut operands = Vec::new();
        let filler = match predicate {
            iri::SOME | iri::ONLY | iri::HAS_VALUE => Some(value),
            iri::HAS_SELF => match self.atom(value) {
                Term::Literal(flag) if matches!(flag.text.trim(), "true" | "1") => None,
                _ => return Ok(None),
            },
            _ => {
                let Term::Literal(number) = self.atom(value) else { return Ok(None) };
                let Ok(number) = number.text.trim().parse() else { return Ok(None) };
                operands.push(Term::Number(number));
                graph.value(node, iri::ON_CLASS).or_else(|| graph.value(node, iri::ON_DATA_RANGE))
            }
        };
        let is_data =
            self.is_data_property(property) || filler.is_some_and(|filler| self.is_data(filler));
        operands.push(self.role(property));
        if let Some(filler) = filler {
            operands.push(match predicate {
                iri::HAS_VALUE => self.atom(filler),
                _ if is_data => self.data_range(filler, depth + 1)?,
                _ => self.class(filler, depth + 1)?,
            });
        }
        Ok(if is_data { data_kind } else { object_kind }.checked(operands).ok())
    }

    pub(super) fn data_range(&mut self, node: Node, depth: usize) -> Limited<Term> {
        if !matches!(node, Node::Blank(_)) {
            return Ok(self.atom(node));
        }
        let graph = self.graph;
        self.spend(graph.about(node).len(), depth)?;
        let range = |this: &mut Self, node| this.data_range(node, depth + 1);
        for &Triple { predicate, object, .. } in graph.about(node) {
            let (kind, operands) = match predicate {
                iri::INTERSECTION_OF => (Kind::DataIntersectionOf, self.list(object, range)?),
                iri::UNION_OF => (Kind::DataUnionOf, self.list(object, range)?),
                iri::ONE_OF => (Kind::DataOneOf, self.list(object, range)?),
                iri::DATATYPE_COMPLEMENT_OF => {
                    (Kind::DataComplementOf, Some(vec![range(self, object)?]))
                }
                iri::ON_DATATYPE => (Kind::DatatypeRestriction, self.facets(node, object)?),
                _ => continue,
            };
            if let Some(term) = operands.and_then(|operands| kind.checked(operands).ok()) {
                return Ok(term);
            }
        }
        self.unreadable(Kind::Unreadable, &[node])
    }

    fn facets(&mut self, node: Node, datatype: Node) -> Limited<Option<Vec<Term>>> {
        let graph = self.graph;
        let Some(list) = graph.value(node, iri::WITH_RESTRICTIONS) else { return Ok(None) };
        let mut operands = vec![self.atom(datatype)];
        let read = self.list(list, |this, facet| {
            this.spend(graph.about(facet).len(), 0)?;
            for triple in graph.about(facet) {
                operands.extend([triple.predicate.into(), this.atom(triple.object)]);
            }
            Ok(Term::Number(0))
        })?;
        Ok(read.map(|_| operands))
    }

    /// A term that stands for these nodes alone, with the classes and roles that they lead to.
    pub(super) fn unreadable(&mut self, kind: Kind, nodes: &[Node]) -> Limited<Term> {
        let mut operands = Vec::new();
        let mut seen: FxHashSet<Node> = nodes.iter().copied().collect();
        let mut reached = nodes.to_vec();
        for index in 0.. {
            let Some(&node) = reached.get(index) else { break };
            if self.is(node, EntityKind::Class) {
                operands.push(Kind::Class.of([self.atom(node)]));
            } else if self.is(node, EntityKind::Role) {
                operands.push(Kind::ObjectProperty.of([self.atom(node)]));
            } else if index < nodes.len() {
                operands.push(self.atom(node));
            }
            if matches!(node, Node::Blank(_)) || kind == Kind::DLSafeRule && index == 0 {
                let triples = self.graph.about(node);
                self.spend(triples.len(), 0)?;
                reached.extend(
                    triples.iter().map(|triple| triple.object).filter(|&next| seen.insert(next)),
                );
            }
        }
        Ok(kind.of(operands))
    }
}
