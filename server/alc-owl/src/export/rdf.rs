//! Writes RDF/XML and Turtle, with the writers that edit them.

use std::fmt::Write;

use indexmap::IndexMap;
use quick_xml::escape::escape;
use rustc_hash::FxBuildHasher;

use super::Iris;
use super::functional::prefixes;
use super::model::Model;
use crate::Format;
use crate::edit::rdf::trees::{Description, Properties, Said, Value, said, typed, value};
use crate::error::Result;
use crate::owl::{EntityKind, Iri, Kind, Term, Vocabulary, iri};

pub(super) fn write(
    format: Format,
    model: &Model,
    vocabulary: &mut Vocabulary,
    iris: &Iris,
) -> Result<String> {
    // How the header ends in the export, and in a sample that shows the layout to follow.
    let (header, [ending, sample], footer) = match format {
        Format::Turtle => (turtle_header(iris), [" .", " ;\n    rdfs:label \"\" ."], "\n"),
        _ => (xml_header(iris), ["/>"; 2], "\n</rdf:RDF>\n"),
    };
    let (sample, descriptions) =
        ([&header, sample, footer].concat(), descriptions(model, vocabulary)?);
    let body = crate::edit::rdf::spelled_like(format, &sample, &descriptions, vocabulary)?;
    Ok([&header, ending, &body, footer].concat())
}

fn turtle_header(iris: &Iris) -> String {
    let mut text = String::new();
    for (name, space) in prefixes(iris) {
        _ = writeln!(text, "@prefix {name}: <{space}> .");
    }
    format!("{text}\n<{}> a owl:Ontology", iris.ontology)
}

fn xml_header(iris: &Iris) -> String {
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF");
    for (name, space) in prefixes(iris).iter().filter(|(name, _)| !name.is_empty()) {
        _ = write!(text, "\n    xmlns:{name}=\"{space}\"");
    }
    format!("{text}>\n\n    <owl:Ontology rdf:about=\"{}\"", escape(&iris.ontology))
}

fn descriptions(model: &Model, vocabulary: &Vocabulary) -> Result<Vec<Description>> {
    let mut named = IndexMap::<Iri, Properties, FxBuildHasher>::default();
    named.extend(model.annotation_properties().map(|it| (it, typed(iri::ANNOTATION_PROPERTY, []))));
    for (&(iri, kind), entry) in &model.entries {
        let class = match kind {
            EntityKind::Role => iri::OBJECT_PROPERTY,
            EntityKind::Class => iri::CLASS,
            EntityKind::DataProperty => iri::DATA_PROPERTY,
            EntityKind::AnnotationProperty => iri::ANNOTATION_PROPERTY,
            EntityKind::Datatype => iri::DATATYPE,
            EntityKind::Individual => iri::NAMED_INDIVIDUAL,
        };
        let properties = named.entry(iri).or_default();
        properties.push((iri::TYPE, Value::Iri(class)));
        for (property, term) in entry.annotations(vocabulary.text(iri)) {
            properties.push((property, value(&term)?));
        }
    }
    let mut anonymous = Vec::new();
    for axiom in &model.axioms {
        match said(as_membership(axiom, vocabulary).as_ref().unwrap_or(axiom))? {
            Said::Triple(Value::Iri(subject), predicate, object) => {
                named.entry(subject).or_default().push((predicate, object));
            }
            Said::Triple(Value::Blank(mut properties), predicate, object) => {
                properties.push((predicate, object));
                anonymous.push(properties);
            }
            Said::Node(properties) => anonymous.push(properties),
            Said::Triple(..) => unreachable!("a subject is an entity or an expression"),
        }
    }
    let named = named.into_iter().map(|(iri, properties)| (Some(Value::Iri(iri)), properties));
    let all = named.chain(anonymous.into_iter().map(|properties| (None, properties)));
    Ok(all.map(|(subject, properties)| Description { subject, properties }).collect())
}

/// A fact whose property can be no predicate: an inverse, a built-in one, or one whose IRI does not
/// end in a name of XML.
fn as_membership(axiom: &Term, vocabulary: &Vocabulary) -> Option<Term> {
    let (kind, [role, subject, object]) = axiom.parts()? else { return None };
    let restriction = match kind {
        Kind::ObjectPropertyAssertion => Kind::ObjectHasValue,
        Kind::DataPropertyAssertion => Kind::DataHasValue,
        _ => return None,
    };
    let is_predicate = role.iri().filter(|role| !role.is_built_in()).is_some_and(|role| {
        let stem =
            vocabulary.text(role).trim_end_matches(|c: char| c.is_numeric() || "-.".contains(c));
        stem.ends_with(|c: char| c.is_alphabetic() || c == '_')
    });
    let class = restriction.of([role.clone(), object.clone()]);
    (!is_predicate).then(|| Kind::ClassAssertion.of([class, subject.clone()]))
}
