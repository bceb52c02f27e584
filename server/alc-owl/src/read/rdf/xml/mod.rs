//! Parses RDF/XML, in which node elements and property elements take turns.

mod tags;

use alc_syntax::Span;
use quick_xml::events::BytesStart;

use self::tags::{Name, Tag};
use super::graph::Node;
use super::layout::{Form, Scope};
use super::parsed::Parsed;
use crate::error::{Error, Result, excerpt};
use crate::owl::{Iri, Literal, Vocabulary, iri};
use crate::xml::{self, Step, Walker};

pub(crate) fn parse(text: &str, base: &str, vocabulary: &mut Vocabulary) -> Result<Parsed> {
    if xml::root(text).is_some_and(|(name, _)| name.eq_ignore_ascii_case("html")) {
        return Err(Error::on_line(1, "this is a web page, not an ontology"));
    }
    let expanded = xml::expand(text)?;
    let mut parser = Parser {
        text: &expanded.text,
        walker: Walker::new(&expanded.text),
        vocabulary,
        parsed: Parsed::default(),
        open: Vec::new(),
        buffer: String::new(),
    };
    let mut outermost = Scope::default();
    parser.parsed.layout.set_base(&mut outermost, base);
    while let Some(step) = parser.walker.step()? {
        match step {
            Step::Open(element) => parser.start(&element, outermost)?,
            Step::Text(text) => parser.characters(&text)?,
            Step::Close => parser.end(),
        }
    }
    let mut parsed = parser.parsed;
    parsed.layout.shift(|offset| expanded.original(offset));
    Ok(parsed)
}

/// An element whose end tag is yet to come.
struct Open {
    scope: Scope,
    content: Content,
    /// If it is a property element: its triple, and the `rdf:ID` that names that.
    property: Option<(usize, Option<Node>)>,
}

enum Content {
    Descriptions,
    Properties {
        block: u32,
        members: u32,
    },
    /// Text, unless a node element comes.
    Value {
        text: String,
        datatype: Option<Iri>,
    },
    Collection {
        last_cell: Option<Node>,
    },
    /// `rdf:parseType="Literal"`.
    Markup {
        start: usize,
        depth: usize,
    },
    /// The object is known.
    Nothing,
}

struct Parser<'a> {
    text: &'a str,
    walker: Walker<'a>,
    vocabulary: &'a mut Vocabulary,
    parsed: Parsed,
    open: Vec<Open>,
    buffer: String,
}

impl Parser<'_> {
    fn start(&mut self, element: &BytesStart<'_>, outermost: Scope) -> Result<()> {
        let scope = self.open.last().map_or(outermost, |open| open.scope);
        let open = match self.open.last_mut().map(|open| &mut open.content) {
            Some(Content::Markup { depth, .. }) => {
                *depth += 1;
                return Ok(());
            }
            Some(&mut Content::Properties { block, .. }) => {
                let tag = self.tag(element, scope, false)?;
                self.property(tag, block)
            }
            _ => {
                let tag = self.tag(element, scope, true)?;
                self.node(tag)?
            }
        };
        self.open.push(open);
        Ok(())
    }

    fn node(&mut self, tag: Tag) -> Result<Open> {
        let Tag { name, span, scope, node, id, properties, .. } = tag;
        if matches!(name, Name::Envelope) {
            self.parsed.layout.envelope = Some(scope);
            return Ok(Open { scope, content: Content::Descriptions, property: None });
        }
        if node.is_some() && id.is_some() {
            return Err(self.walker.error("`ID` names this node a second time"));
        }
        let (subject, id) = node.or(id).unwrap_or_else(|| (self.parsed.blank(), span.clone()));
        let is_nested = self.attach(subject, &span)?;
        let block = self.parsed.open(subject, span.clone(), scope, is_nested);
        self.parsed.block(block).id = id;
        if let Name::Other(class) = name {
            self.parsed.say(block, (iri::TYPE, class.into()), span, Form::Tag);
        }
        self.say_attributes(block, properties);
        Ok(Open { scope, content: Content::Properties { block, members: 0 }, property: None })
    }

    fn say_attributes(&mut self, block: u32, properties: Vec<(Iri, Node, Span)>) {
        for (predicate, object, span) in properties {
            self.parsed.say(block, (predicate, object), span, Form::Attribute);
        }
    }

    /// Makes the node the object or the next item of the property around it, if there is one.
    fn attach(&mut self, node: Node, span: &Span) -> Result<bool> {
        let Some(Open { content, property: Some((triple, _)), .. }) = self.open.last_mut() else {
            return Ok(false);
        };
        let block = self.parsed.layout.places[*triple].block;
        match content {
            Content::Collection { last_cell } => {
                let cell = self.parsed.blank();
                match last_cell.replace(cell) {
                    Some(last) => {
                        _ = self.parsed.imply(block, (last, iri::REST, cell), span.clone())
                    }
                    None => self.parsed.triples[*triple].object = cell,
                }
                self.parsed.imply(block, (cell, iri::FIRST, node), span.clone());
            }
            Content::Value { text, .. } if text.trim().is_empty() => {
                self.parsed.triples[*triple].object = node;
                *content = Content::Nothing;
            }
            _ => {
                let cause = "the property has a value already; is an `rdf:parseType` lacking?";
                return Err(self.walker.error(cause));
            }
        }
        Ok(true)
    }

    fn property(&mut self, tag: Tag, block: u32) -> Open {
        let Tag { name, span, scope, node, id, datatype, parse_type, properties } = tag;
        let predicate = match (name, self.open.last_mut().map(|open| &mut open.content)) {
            (Name::Other(predicate), _) => predicate,
            (_, Some(Content::Properties { members, .. })) => {
                *members += 1;
                self.vocabulary.intern(&format!("{}_{members}", iri::RDF))
            }
            _ => unreachable!("a property element stands among properties"),
        };
        let triple =
            self.parsed.say(block, (predicate, iri::NIL.into()), span.clone(), Form::Clause);
        let content = match parse_type.as_deref() {
            Some("Collection") => Content::Collection { last_cell: None },
            Some("Resource") => {
                let object = self.parsed.blank();
                self.parsed.triples[triple].object = object;
                let block = self.parsed.open(object, span, scope, true);
                Content::Properties { block, members: 0 }
            }
            Some(_) => Content::Markup { start: span.end, depth: 0 },
            None if node.is_none() && properties.is_empty() => {
                Content::Value { text: String::new(), datatype }
            }
            None => {
                let object = node.map_or_else(|| self.parsed.blank(), |(node, _)| node);
                self.parsed.triples[triple].object = object;
                if !properties.is_empty() {
                    let block = self.parsed.open(object, span, scope, true);
                    self.say_attributes(block, properties);
                }
                Content::Nothing
            }
        };
        Open { scope, content, property: Some((triple, id.map(|(id, _)| id))) }
    }

    fn characters(&mut self, characters: &str) -> Result<()> {
        match self.open.last_mut().map(|open| &mut open.content) {
            Some(Content::Value { text, .. }) => text.push_str(characters),
            Some(Content::Markup { .. }) => {}
            _ if characters.trim_ascii().is_empty() => {}
            _ => {
                let rest = self.text[self.walker.offset..].trim_ascii_start();
                let found = excerpt(characters.trim_ascii(), 40);
                let cause = format!("expected an element, found the text `{found}`");
                return Err(Error::at(self.text, self.text.len() - rest.len(), cause));
            }
        }
        Ok(())
    }

    fn end(&mut self) {
        if let Some(Open { content: Content::Markup { depth: depth @ 1.., .. }, .. }) =
            self.open.last_mut()
        {
            *depth -= 1;
            return;
        }
        let Some(Open { scope, content, property }) = self.open.pop() else { return };
        let end_tag = self.walker.offset..self.walker.end();
        if let Content::Properties { block, .. } = content {
            let block = self.parsed.block(block);
            block.body = Some(block.span.end..end_tag.start);
            block.span.end = end_tag.end;
        }
        let Some((triple, id)) = property else { return };
        let place = &mut self.parsed.layout.places[triple];
        place.span.end = end_tag.end;
        let (block, span) = (place.block, place.span.clone());
        let literal = match content {
            Content::Value { text, datatype: None } => {
                Some(Literal::new(text, self.parsed.layout.language(scope), None))
            }
            Content::Value { text, datatype } => Some(Literal::new(text, "", datatype)),
            Content::Markup { start, .. } => {
                Some(Literal::new(&self.text[start..end_tag.start], "", Some(iri::XML_LITERAL)))
            }
            Content::Collection { last_cell: Some(cell) } => {
                self.parsed.imply(block, (cell, iri::REST, iri::NIL.into()), end_tag);
                None
            }
            _ => None,
        };
        if let Some(literal) = literal {
            self.parsed.triples[triple].object = self.parsed.literal(literal);
        }
        if let Some(id) = id {
            self.reify(id, triple, block, &span);
        }
    }

    fn reify(&mut self, id: Node, triple: usize, block: u32, span: &Span) {
        let triple = self.parsed.triples[triple];
        let mut rdf = |name| self.vocabulary.intern(&[iri::RDF, name].concat());
        for (predicate, object) in [
            (iri::TYPE, rdf("Statement").into()),
            (rdf("subject"), triple.subject),
            (rdf("predicate"), triple.predicate.into()),
            (rdf("object"), triple.object),
        ] {
            self.parsed.imply(block, (id, predicate, object), span.clone());
        }
    }
}
