//! Writes RDF/XML and Turtle, with each expression nested where it is used.

use std::fmt::Write;

use quick_xml::escape::escape;

use super::Iris;
use super::functional::{prefixes, spelled};
use super::model::Model;
use super::triples::{Node, Value, nodes};
use crate::edit::rdf::quoted;
use crate::error::{Error, Result, excerpt};
use crate::owl::{Iri, Literal, Vocabulary};
use crate::xml::is_forbidden;

/// Past this depth, lines are indented no further.
const INDENTS: usize = 16;

struct Writer<'a> {
    vocabulary: &'a Vocabulary,
    prefixes: Vec<(&'a str, &'a str)>,
    text: String,
}

pub(super) fn write_turtle(model: &Model, vocabulary: &Vocabulary, iris: &Iris) -> String {
    let mut writer = Writer { vocabulary, prefixes: prefixes(iris), text: String::new() };
    for (name, space) in &writer.prefixes {
        _ = writeln!(writer.text, "@prefix {name}: <{space}> .");
    }
    _ = writeln!(writer.text, "\n<{}> a owl:Ontology .", iris.ontology);
    for node in nodes(model, vocabulary) {
        let subject = node.iri.map_or("[]".into(), |iri| writer.short(iri));
        _ = write!(writer.text, "\n{subject} ");
        writer.turtle_properties(&node, 1);
        writer.text.push_str(" .\n");
    }
    writer.text
}

pub(super) fn write_xml(model: &Model, vocabulary: &Vocabulary, iris: &Iris) -> Result<String> {
    let text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF".into();
    let mut writer = Writer { vocabulary, prefixes: prefixes(iris), text };
    writer.prefixes.retain(|(name, _)| !name.is_empty());
    for (name, space) in &writer.prefixes {
        _ = write!(writer.text, "\n    xmlns:{name}=\"{space}\"");
    }
    _ = write!(writer.text, ">\n  <owl:Ontology rdf:about=\"{}\"/>", escape(&iris.ontology));
    for node in nodes(model, vocabulary) {
        writer.text.push('\n');
        writer.xml_node(&node, 1);
    }
    match writer.text.lines().find(|line| line.contains(is_forbidden)) {
        Some(line) => Err(Error::new(format!(
            "XML cannot hold the control character in `{}`",
            excerpt(line.trim(), 80)
        ))),
        None => Ok(writer.text + "\n</rdf:RDF>\n"),
    }
}

impl Writer<'_> {
    /// The classes and predicates that we write all have a prefix, so this serves for tags too.
    fn short(&self, iri: Iri) -> String {
        spelled(self.vocabulary.text(iri), &self.prefixes)
    }

    fn line(&mut self, depth: usize, text: &str) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n("  ", depth.min(INDENTS)).chain([text]));
    }

    fn turtle_properties(&mut self, node: &Node, depth: usize) {
        self.text += &format!("a {}", self.short(node.class));
        for (predicate, value) in &node.properties {
            self.text.push_str(" ;");
            self.line(depth, &(self.short(*predicate) + " "));
            self.turtle_value(value, depth);
        }
    }

    fn turtle_value(&mut self, value: &Value, depth: usize) {
        match value {
            Value::Iri(iri) => self.text += &self.short(*iri),
            Value::Literal(Literal { text, datatype, .. }) => {
                let datatype =
                    datatype.map(|iri| format!("^^{}", self.short(iri))).unwrap_or_default();
                _ = write!(self.text, "{}{datatype}", quoted(text));
            }
            Value::Node(node) => {
                self.text.push_str("[ ");
                self.turtle_properties(node, depth + 1);
                self.text.push_str(" ]");
            }
            Value::List(items) => {
                self.text.push('(');
                for item in items {
                    self.line(depth + 1, "");
                    self.turtle_value(item, depth + 1);
                }
                self.text.push_str(" )");
            }
        }
    }

    fn attribute(&self, name: &str, iri: Option<Iri>) -> String {
        iri.map(|iri| format!(" rdf:{name}=\"{}\"", escape(self.vocabulary.text(iri))))
            .unwrap_or_default()
    }

    fn xml_node(&mut self, node: &Node, depth: usize) {
        let (tag, about) = (self.short(node.class), self.attribute("about", node.iri));
        if node.properties.is_empty() {
            return self.line(depth, &format!("<{tag}{about}/>"));
        }
        self.line(depth, &format!("<{tag}{about}>"));
        for (predicate, value) in &node.properties {
            self.xml_property(&self.short(*predicate), value, depth + 1);
        }
        self.line(depth, &format!("</{tag}>"));
    }

    fn xml_property(&mut self, tag: &str, value: &Value, depth: usize) {
        let (attribute, items) = match value {
            Value::Iri(iri) => {
                return self
                    .line(depth, &format!("<{tag}{}/>", self.attribute("resource", Some(*iri))));
            }
            Value::Literal(Literal { text, datatype, .. }) => {
                let datatype = self.attribute("datatype", *datatype);
                return self.line(depth, &format!("<{tag}{datatype}>{}</{tag}>", escape(text)));
            }
            Value::Node(_) => ("", std::slice::from_ref(value)),
            Value::List(items) => (" rdf:parseType=\"Collection\"", items.as_slice()),
        };
        self.line(depth, &format!("<{tag}{attribute}>"));
        for item in items {
            match item {
                Value::Node(node) => self.xml_node(node, depth + 1),
                Value::Iri(iri) => self.line(
                    depth + 1,
                    &format!("<rdf:Description{}/>", self.attribute("about", Some(*iri))),
                ),
                Value::Literal(_) | Value::List(_) => unreachable!("lists hold classes and roles"),
            }
        }
        self.line(depth, &format!("</{tag}>"));
    }
}
