//! Adds, removes and replaces axioms in Turtle and RDF/XML.
//!
//! [`change`] turns axioms into triples to add and to remove, [`placement`] finds their places,
//! and only then does a [`Syntax`] spell them.

mod change;
mod flat;
mod placement;
mod removal;
mod source;
#[cfg(test)]
mod tests;
pub(crate) mod trees;
mod turtle;
mod xml;

use alc_syntax::TextEdit;

use self::change::TripleChange;
use self::placement::Revision;
use self::source::Source;
use self::trees::{Description, Value};
use super::layout::block_removal;
use super::{Plan, annotations};
use crate::error::{Error, Result};
use crate::owl::{Iri, Literal, Vocabulary};
use crate::read::{self, default_base};
use crate::{Format, ImportsClosure};

trait Syntax {
    /// Whether a clause can join the block, and leave it again without a trace.
    fn has_room(&self, block: u32) -> bool;
    fn revise(&self, block: u32, revision: &Revision) -> Result<Vec<TextEdit>>;
    fn replace(&self, triple: usize, predicate: Iri, object: &Value) -> Result<TextEdit>;
    fn describe(&self, after: u32, description: &Description) -> Result<TextEdit>;
}

pub(super) fn edits(
    closure: &ImportsClosure,
    text: &str,
    plan: &Plan<'_>,
    vocabulary: &mut Vocabulary,
) -> Result<Vec<TextEdit>> {
    let is_turtle = closure.format == Format::Turtle;
    let parse = if is_turtle { read::rdf::turtle::parse } else { read::rdf::xml::parse };
    let parsed = parse(text, &default_base(closure.files[0].path()), vocabulary)?;
    let source = &Source::new(text, &parsed);
    let last_scope = source.outermost().next_back().map(|block| source.block(block).scope);
    let scope = parsed.layout.envelope.or(last_scope).unwrap_or_default();
    let prefixes = parsed.layout.prefixes(scope);
    let mut annotations = Vec::new();
    for (name, value) in plan.annotations {
        let property = annotations::property(name, &prefixes, vocabulary)?;
        annotations.push((property, Value::Literal(Literal::new(value, "", None))));
    }
    let labels = &mut source.new_labels();
    let mut change = TripleChange::of(source, plan, &annotations, labels, vocabulary)?;
    if !is_turtle {
        return spell(source, &change, &xml::Xml::new(source, vocabulary)?);
    }
    if turtle::is_n_triples(source) {
        change.flatten(labels);
    }
    spell(source, &change, &turtle::Turtle::new(source, vocabulary))
}

/// The `descriptions` in the prefixes and layout of `sample`, as they would follow its last one.
pub(crate) fn spelled_like(
    format: Format,
    sample: &str,
    descriptions: &[Description],
    vocabulary: &mut Vocabulary,
) -> Result<String> {
    let is_turtle = format == Format::Turtle;
    let parse = if is_turtle { read::rdf::turtle::parse } else { read::rdf::xml::parse };
    let parsed = parse(sample, "urn:alc:export", vocabulary)?;
    let source = &Source::new(sample, &parsed);
    let syntax: &dyn Syntax = if is_turtle {
        &turtle::Turtle::new(source, vocabulary)
    } else {
        &xml::Xml::new(source, vocabulary)?
    };
    let last = source.outermost().next_back().unwrap_or_default();
    descriptions.iter().map(|it| Ok(syntax.describe(last, it)?.text)).collect()
}

fn spell(source: &Source<'_>, change: &TripleChange, syntax: &dyn Syntax) -> Result<Vec<TextEdit>> {
    let placement = placement::place(source, change, |block| syntax.has_room(block))?;
    let mut edits = Vec::new();
    for block in placement.removed {
        edits.push(block_removal(source.text, &source.block(block).span));
    }
    for (block, revision) in &placement.revised {
        edits.extend(syntax.revise(*block, revision)?);
    }
    for (triple, predicate, object) in &placement.replaced {
        edits.push(syntax.replace(*triple, *predicate, object)?);
    }
    for (block, description) in &placement.described {
        edits.push(syntax.describe(*block, description)?);
    }
    edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
    match edits.windows(2).find(|pair| pair[0].span.end > pair[1].span.start) {
        Some(pair) => {
            let cause = "two parts of the change meet here; make them one after the other";
            Err(Error::at(source.text, pair[1].span.start, cause))
        }
        None => Ok(edits),
    }
}
