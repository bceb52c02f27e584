//! Reads RDF/XML and Turtle into triples, with Oxigraph's parsers.
//!
//! The mapping from triples to axioms is ours, since public files are seldom strict OWL 2: they
//! leave properties undeclared, share blank nodes and use the forms of OWL 1.

mod axioms;
mod expressions;
mod graph;
mod mend;

use oxrdfxml::RdfXmlParser;
use oxttl::TurtleParser;

pub(super) use self::axioms::add_axioms;
use self::graph::Builder;
pub(super) use self::graph::Graph;
use super::Document;
use crate::error::{Error, Result, excerpt};
use crate::owl::{Vocabulary, iri};
use crate::{lines, xml};

pub(super) fn read_xml(
    text: &str,
    document: &mut Document,
    vocabulary: &mut Vocabulary,
) -> Result<()> {
    if xml::root(text).is_some_and(|(name, _)| name.eq_ignore_ascii_case("html")) {
        return Err(Error::on_line(1, "this is a web page, not an ontology"));
    }
    let text = mend::mended(text)?;
    let parser = RdfXmlParser::new().lenient();
    let parser = parser.clone().with_base_iri(document.default_base()).unwrap_or(parser);
    let mut triples = parser.for_slice(&text);
    let mut counter = lines::Counter::new(&text);
    let mut builder = Builder::default();
    while let Some(triple) = triples.next() {
        let offset = (triples.buffer_position() as usize).saturating_sub(1);
        let triple =
            triple.map_err(|error| Error::at(&text, offset, excerpt(&error.to_string(), 200)))?;
        builder.add(triple, Some((counter.line_at(offset), offset)), vocabulary);
    }
    builder.finish(document, vocabulary)
}

pub(super) fn read_turtle(
    text: &str,
    document: &mut Document,
    vocabulary: &mut Vocabulary,
) -> Result<()> {
    let parser = TurtleParser::new().lenient();
    let parser = parser.clone().with_base_iri(document.default_base()).unwrap_or(parser);
    let parser = iri::STANDARD_PREFIXES.iter().fold(parser, |parser, (name, space)| {
        parser.clone().with_prefix(*name, *space).unwrap_or(parser)
    });
    let mut builder = Builder::default();
    for triple in parser.for_slice(text) {
        let triple = triple.map_err(|error| {
            Error::at(text, error.location().start.offset as usize, excerpt(error.message(), 200))
        })?;
        builder.add(triple, None, vocabulary);
    }
    builder.finish(document, vocabulary)
}
