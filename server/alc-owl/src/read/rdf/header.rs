//! What a file's triples say of the ontology itself, and the entities that they declare.

use alc_logic::Origin;
use rustc_hash::FxHashSet;

use super::graph::{Node, Triple};
use super::parsed::Parsed;
use crate::error::{Error, Result};
use crate::owl::{EntityKind, Iri, Vocabulary, iri};
use crate::read::Document;

pub(super) fn read(
    parsed: &Parsed,
    document: &mut Document,
    vocabulary: &mut Vocabulary,
) -> Result<()> {
    let mut ontologies = Vec::new();
    let mut cited = FxHashSet::default();
    let mut is_ontology = false;
    for &Triple { subject, predicate, object, place } in &parsed.triples {
        // These repeat an axiom in order to annotate it.
        if matches!(
            predicate,
            iri::ANNOTATED_SOURCE | iri::ANNOTATED_PROPERTY | iri::ANNOTATED_TARGET
        ) {
            continue;
        }
        let text = match object {
            Node::Iri(iri) => vocabulary.text(iri),
            Node::Literal(index) => parsed.literals[index as usize].text.trim(),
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
                    let block = parsed.layout.places[place as usize].block;
                    let span = parsed.layout.blocks[block as usize].id.clone();
                    vocabulary.declare(iri, kind, Origin { file: document.file, span });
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
        if !parsed.triples.iter().any(|triple| matches!(triple.subject, Node::Iri(_))) {
            document.warnings.push(error);
        }
    }
    // An earlier version or an import may be typed as an ontology too.
    let own = ontologies.into_iter().min_by_key(|&iri| cited.contains(&Node::Iri(iri)));
    document.iri = own.map(|iri| vocabulary.text(iri).to_owned());
    Ok(())
}

fn declared_kind(class: Iri) -> Option<EntityKind> {
    Some(match class {
        iri::CLASS | iri::RDFS_CLASS | iri::DEPRECATED_CLASS => EntityKind::Class,
        iri::OBJECT_PROPERTY => EntityKind::Role,
        iri::DATA_PROPERTY => EntityKind::DataProperty,
        iri::ANNOTATION_PROPERTY => EntityKind::AnnotationProperty,
        iri::NAMED_INDIVIDUAL => EntityKind::Individual,
        iri::DATATYPE => EntityKind::Datatype,
        _ => return None,
    })
}
