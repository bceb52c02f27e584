//! One file's triples, sorted for look-up, and the declarations among them.

use oxrdf::{BlankNode, NamedOrBlankNode};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::{Error, Result};
use crate::owl::{EntityKind, Iri, Literal, Vocabulary, iri};
use crate::read::Document;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Node {
    Iri(Iri),
    /// Numbered in the order of the file.
    Blank(u32),
    Literal(u32),
}

#[derive(Clone, Copy)]
pub(super) struct Triple {
    pub(super) subject: Node,
    pub(super) predicate: Iri,
    pub(super) object: Node,
    pub(super) place: Option<(u32, usize)>,
}

#[derive(Default)]
pub(in crate::read) struct Graph {
    pub(super) triples: Vec<Triple>,
    pub(super) literals: Vec<Literal>,
}

impl Graph {
    pub(super) fn about(&self, subject: Node) -> &[Triple] {
        let rest = &self.triples[self.triples.partition_point(|triple| triple.subject < subject)..];
        &rest[..rest.iter().take_while(|triple| triple.subject == subject).count()]
    }

    pub(super) fn value(&self, subject: Node, predicate: Iri) -> Option<Node> {
        let key = |triple: &Triple| (triple.subject, triple.predicate);
        let found = self
            .triples
            .get(self.triples.partition_point(|triple| key(triple) < (subject, predicate)))?;
        (key(found) == (subject, predicate)).then_some(found.object)
    }
}

#[derive(Default)]
pub(super) struct Builder {
    graph: Graph,
    blanks: FxHashMap<BlankNode, u32>,
}

impl Builder {
    pub(super) fn add(
        &mut self,
        triple: oxrdf::Triple,
        place: Option<(u32, usize)>,
        vocabulary: &mut Vocabulary,
    ) {
        let predicate = vocabulary.intern(triple.predicate.as_str());
        // These repeat an axiom in order to annotate it.
        if matches!(
            predicate,
            iri::ANNOTATED_SOURCE | iri::ANNOTATED_PROPERTY | iri::ANNOTATED_TARGET
        ) {
            return;
        }
        let subject = match triple.subject {
            NamedOrBlankNode::NamedNode(node) => Node::Iri(vocabulary.intern(node.as_str())),
            NamedOrBlankNode::BlankNode(node) => self.blank(node),
        };
        let object = match triple.object {
            oxrdf::Term::NamedNode(node) => Node::Iri(vocabulary.intern(node.as_str())),
            oxrdf::Term::BlankNode(node) => self.blank(node),
            oxrdf::Term::Literal(value) => {
                let datatype = Some(vocabulary.intern(value.datatype().as_str()));
                let language = value.language().unwrap_or_default();
                self.graph.literals.push(Literal::new(value.value(), language, datatype));
                Node::Literal(self.graph.literals.len() as u32 - 1)
            }
        };
        self.graph.triples.push(Triple { subject, predicate, object, place });
    }

    fn blank(&mut self, node: BlankNode) -> Node {
        let next = self.blanks.len() as u32;
        Node::Blank(*self.blanks.entry(node).or_insert(next))
    }

    /// Reads the header and the declarations, and leaves the graph with the document.
    pub(super) fn finish(self, document: &mut Document, vocabulary: &mut Vocabulary) -> Result<()> {
        let mut graph = self.graph;
        let mut ontologies = Vec::new();
        let mut cited = FxHashSet::default();
        let mut is_ontology = false;
        for &Triple { subject, predicate, object, place } in &graph.triples {
            let text = match object {
                Node::Iri(iri) => vocabulary.text(iri),
                Node::Literal(index) => graph.literals[index as usize].text.trim(),
                Node::Blank(_) => "",
            };
            is_ontology |=
                [vocabulary.text(predicate), text].iter().any(|iri| iri.starts_with(iri::OWL))
                    || predicate == iri::SUB_CLASS_OF
                    || object == Node::Iri(iri::RDFS_CLASS);
            match (subject, predicate, object) {
                (_, iri::IMPORTS, Node::Iri(_) | Node::Literal(_)) => {
                    document.imports.push(iri::escaped(text).into())
                }
                (_, iri::VERSION_IRI, _) => document.version = Some(text.into()),
                (Node::Iri(iri), iri::TYPE, Node::Iri(iri::ONTOLOGY)) => ontologies.push(iri),
                (Node::Iri(iri), iri::TYPE, Node::Iri(class)) => {
                    if let Some(kind) = declared_kind(class) {
                        let span = place.map(|(_, at)| at..at).unwrap_or_default();
                        vocabulary.declare(
                            iri,
                            kind,
                            alc_logic::Origin { file: document.file, span },
                        );
                    }
                }
                _ => {}
            }
            if subject != object && vocabulary.text(predicate).starts_with(iri::OWL) {
                cited.insert(object);
            }
        }
        if !is_ontology {
            let cause = "this RDF holds no ontology: no `owl:Ontology`, class or property";
            let error = Error::on_line(1, cause);
            if !document.is_import() {
                return Err(error);
            }
            // An import may only annotate the terms of other files.
            if !graph.triples.iter().any(|triple| matches!(triple.subject, Node::Iri(_))) {
                document.warnings.push(error);
            }
        }
        // An earlier version or an import may be typed as an ontology too.
        let own = ontologies.into_iter().min_by_key(|&iri| cited.contains(&Node::Iri(iri)));
        document.iri = own.map(|iri| vocabulary.text(iri).to_owned());
        let key = |triple: &Triple| (triple.subject, triple.predicate, triple.object);
        graph.triples.sort_by_key(key);
        graph.triples.dedup_by_key(|triple| key(triple));
        document.graph = Some(graph);
        Ok(())
    }
}

fn declared_kind(class: Iri) -> Option<EntityKind> {
    Some(match class {
        iri::CLASS | iri::RDFS_CLASS | iri::DEPRECATED_CLASS => EntityKind::Class,
        iri::OBJECT_PROPERTY => EntityKind::Role,
        iri::DATA_PROPERTY => EntityKind::DataProperty,
        iri::ANNOTATION_PROPERTY => EntityKind::AnnotationProperty,
        iri::DATATYPE => EntityKind::Datatype,
        _ => return None,
    })
}
