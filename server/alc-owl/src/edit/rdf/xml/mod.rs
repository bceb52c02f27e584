//! Edits RDF/XML, element by element.

mod writer;

use alc_syntax::{Span, TextEdit};

use self::writer::Writer;
use super::Syntax;
use super::placement::Revision;
use super::source::Source;
use super::trees::{Description, Value};
use crate::edit::layout::{Layout, block_removal, indentation};
use crate::error::{Error, Result};
use crate::owl::{Iri, Vocabulary};
use crate::read::rdf::{Block, Form, Place};
use crate::{lines, xml};

pub(super) struct Xml<'a> {
    source: &'a Source<'a>,
    vocabulary: &'a Vocabulary,
    /// Names and values.
    entities: Vec<(&'a str, String)>,
    /// What a child is indented by.
    step: &'a str,
    quote: char,
    /// `/>`, with or without a space before it.
    empty_end: &'static str,
}

/// Where the name stands in the tag that starts at `offset`.
fn name_at(text: &str, offset: usize) -> Span {
    let rest = text[offset..].trim_start_matches(['<', '/']);
    let start = text.len() - rest.len();
    start..start + rest.find(|c: char| c.is_whitespace() || "/>".contains(c)).unwrap_or(0)
}

impl<'a> Xml<'a> {
    pub(super) fn new(source: &'a Source<'a>, vocabulary: &'a Vocabulary) -> Result<Self> {
        let text = source.text;
        let clauses = || source.layout.places.iter().filter(|place| place.form == Form::Clause);
        let step = clauses().find_map(|place| {
            let outer = indentation(text, source.block(place.block).span.start)?;
            indentation(text, place.span.start)?.strip_prefix(outer)
        });
        let mut ids =
            source.layout.blocks.iter().map(|block| text[..block.id.start].chars().next_back());
        let empty = clauses().find_map(|place| text[place.span.clone()].strip_suffix("/>"));
        Ok(Self {
            source,
            vocabulary,
            entities: xml::entities(text)?,
            step: step.unwrap_or("    "),
            quote: ids.find_map(|c| c.filter(|c| matches!(c, '"' | '\''))).unwrap_or('"'),
            empty_end: if empty.is_some_and(|tag| tag.ends_with(' ')) { " />" } else { "/>" },
        })
    }

    /// Refuses an element that is written as a reference to an entity.
    fn check(&self, span: &Span) -> Result<()> {
        let text = &self.source.text[span.clone()];
        if text.starts_with('<') && text.ends_with('>') {
            return Ok(());
        }
        let cause = "this statement stands inside an entity, which is never edited";
        Err(Error::at(self.source.text, span.start, cause))
    }

    /// Where a sibling of the element goes, and what precedes it there.
    fn after(&self, span: &Span) -> (usize, String) {
        Layout::xml(self.source.text).line_after(span).unwrap_or((span.end, String::new()))
    }

    /// The line end and indentation of an element that starts its line.
    fn gap(&self, span: &Span) -> String {
        let text = self.source.text;
        let indentation = indentation(text, span.start);
        indentation.map(|it| [lines::ending(text, span.start), it].concat()).unwrap_or_default()
    }

    /// Gives an empty-element tag its children.
    fn fill(&self, block: &Block, name: &str, revision: &Revision) -> Result<TextEdit> {
        let gap = self.gap(&block.span);
        let mut writer = Writer::new(self, block.scope, &gap);
        writer.text.push('>');
        for (_, predicate, object) in &revision.inserted {
            writer.line(1);
            writer.property(*predicate, object, 1)?;
        }
        writer.line(0);
        let end = block.span.end;
        Ok(TextEdit::replace(end - "/>".len()..end, format!("{}</{name}>", writer.text)))
    }
}

impl Syntax for Xml<'_> {
    fn has_room(&self, block: u32) -> bool {
        let Block { span, body, .. } = self.source.block(block);
        let mut places = self.source.spelled_by(block).iter().map(|&it| self.source.place(it));
        // An element that loses its last child becomes an empty-element tag.
        let is_reversible =
            |body: &Span| body.start == span.end || places.any(|place| place.form == Form::Clause);
        body.as_ref().is_some_and(is_reversible) && self.check(span).is_ok()
    }

    fn revise(&self, block: u32, revision: &Revision) -> Result<Vec<TextEdit>> {
        let (text, block) = (self.source.text, self.source.block(block));
        self.check(&block.span)?;
        let body = block.body.clone().unwrap_or(block.span.end..block.span.end);
        let items = Vec::from_iter(
            revision.items.iter().map(|it| (self.source.place(it.triple), it.is_cut)),
        );
        let children = || items.iter().filter(|(place, _)| place.form == Form::Clause);
        let is_emptied = revision.inserted.is_empty()
            && children().next().is_some()
            && children().all(|&(_, is_cut)| is_cut)
            && !text[body.clone()].contains("<!--");
        let (mut edits, mut name) = (Vec::new(), text[name_at(text, block.span.start)].to_owned());
        for (Place { span, form, .. }, _) in items.iter().filter(|&&(_, is_cut)| is_cut) {
            match form {
                Form::Tag => {
                    let tag = Writer::new(self, block.scope, "").description_tag()?;
                    name = tag.name;
                    edits.push(TextEdit::replace(
                        name_at(text, span.start),
                        name.clone() + &tag.attributes,
                    ));
                    if !is_emptied && body.end < block.span.end {
                        edits.push(TextEdit::replace(name_at(text, body.end), &name));
                    }
                }
                Form::Attribute => edits.push(block_removal(text, span)),
                _ => {
                    self.check(span)?;
                    edits.extend((!is_emptied).then(|| block_removal(text, span)));
                }
            }
        }
        if is_emptied {
            edits.push(TextEdit::replace(body.start - 1..block.span.end, "/>"));
        }
        let Some((first, _)) = children().next() else {
            edits.extend(
                (!revision.inserted.is_empty())
                    .then(|| self.fill(block, &name, revision))
                    .transpose()?,
            );
            return Ok(edits);
        };
        for (after, predicate, object) in &revision.inserted {
            let (offset, gap) = match items[*after].0 {
                place if place.form == Form::Clause => self.after(&place.span),
                // Only the start tag precedes it.
                _ => match (self.gap(&first.span), Layout::xml(text).line_end(body.start)) {
                    (gap, Some(end)) if !gap.is_empty() => (end, gap),
                    _ => (body.start, String::new()),
                },
            };
            let mut writer = Writer::new(self, block.scope, &gap);
            writer.line(0);
            writer.property(*predicate, object, 0)?;
            edits.push(TextEdit::insert(offset, writer.text));
        }
        Ok(edits)
    }

    fn replace(&self, triple: usize, predicate: Iri, object: &Value) -> Result<TextEdit> {
        let place = self.source.place(triple);
        self.check(&place.span)?;
        let gap = self.gap(&place.span);
        let mut writer = Writer::new(self, self.source.block(place.block).scope, &gap);
        writer.property(predicate, object, 0)?;
        Ok(TextEdit::replace(place.span.clone(), writer.text))
    }

    fn describe(&self, after: u32, description: &Description) -> Result<TextEdit> {
        let scope = self.source.layout.envelope.ok_or_else(|| {
            Error::new("the file has no `rdf:RDF` element, so it can hold no second description")
        })?;
        let span = &self.source.block(after).span;
        let (offset, gap) = self.after(span);
        let mut writer = Writer::new(self, scope, &gap);
        if !gap.is_empty() {
            writer.text = Layout::xml(self.source.text).empty_lines(span) + &gap;
        }
        writer.node(description.subject.as_ref(), &description.properties, 0)?;
        Ok(TextEdit::insert(offset, writer.text))
    }
}
