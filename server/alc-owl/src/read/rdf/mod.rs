//! Reads RDF/XML and Turtle into triples, each with its place, and those into axioms.
//!
//! Public files are seldom strict OWL 2: they leave properties undeclared, share blank nodes and
//! use the forms of OWL 1.

mod axioms;
mod expressions;
mod graph;
mod header;
mod layout;
mod parsed;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod turtle;
pub(crate) mod xml;

pub(super) use self::axioms::add_axioms;
pub(crate) use self::axioms::is_built_in_annotation;
pub(crate) use self::expressions::Expressions;
pub(crate) use self::graph::{Graph, Node, Triple};
pub(crate) use self::layout::{Block, Form, Layout, Place, Scope};
pub(crate) use self::parsed::Parsed;
use super::Document;
use crate::error::Result;
use crate::owl::Vocabulary;
use crate::spelling::owned;

pub(super) fn read_xml(
    text: &str,
    document: &mut Document,
    vocabulary: &mut Vocabulary,
) -> Result<()> {
    document.spelling.entities = owned(crate::xml::entities(text)?);
    take(xml::parse(text, &document.default_base(), vocabulary)?, document, vocabulary)
}

pub(super) fn read_turtle(
    text: &str,
    document: &mut Document,
    vocabulary: &mut Vocabulary,
) -> Result<()> {
    take(turtle::parse(text, &document.default_base(), vocabulary)?, document, vocabulary)
}

fn take(parsed: Parsed, document: &mut Document, vocabulary: &mut Vocabulary) -> Result<()> {
    header::read(&parsed, document, vocabulary)?;
    let scope = parsed.layout.blocks.last().map(|block| block.scope).unwrap_or_default();
    document.spelling.prefixes = owned(parsed.layout.prefixes(scope));
    document.spelling.base = parsed.layout.base(scope).to_owned();
    document.graph = Some((Graph::new(parsed.triples, parsed.literals), parsed.layout));
    Ok(())
}
