//! What a start tag says in RDF's terms, with the liberties that older tools took.

use std::borrow::Cow;

use alc_syntax::Span;
use quick_xml::events::BytesStart;

use super::Parser;
use crate::error::{Result, excerpt};
use crate::owl::{Iri, Literal, iri};
use crate::read::rdf::graph::Node;
use crate::read::rdf::layout::Scope;

const XML: &str = "http://www.w3.org/XML/1998/namespace";

pub(super) enum Name {
    Envelope,
    Description,
    /// `rdf:li`.
    Member,
    Other(Iri),
}

pub(super) struct Tag {
    pub(super) name: Name,
    pub(super) span: Span,
    pub(super) scope: Scope,
    /// What `about`, `resource` or `nodeID` names, and where.
    pub(super) node: Option<(Node, Span)>,
    /// Likewise for `ID`.
    pub(super) id: Option<(Node, Span)>,
    pub(super) datatype: Option<Iri>,
    pub(super) parse_type: Option<String>,
    pub(super) properties: Vec<(Iri, Node, Span)>,
}

struct Attribute<'e> {
    key: &'e str,
    value: Cow<'e, str>,
    start: usize,
    value_span: Span,
}

impl Parser<'_> {
    /// `is_node` says whether a node element is due, or a property element.
    pub(super) fn tag(
        &mut self,
        element: &BytesStart<'_>,
        mut scope: Scope,
        is_node: bool,
    ) -> Result<Tag> {
        let attributes = self.attributes(element, &mut scope)?;
        let written = str::from_utf8(element.name().into_inner()).unwrap_or_default();
        self.expand_name(written, scope)?;
        let name = match self.buffer.strip_prefix(iri::RDF) {
            Some("RDF") if self.open.is_empty() => Name::Envelope,
            Some("Description") if is_node => Name::Description,
            Some("li") if !is_node => Name::Member,
            Some(
                "RDF" | "Description" | "li" | "about" | "ID" | "nodeID" | "resource" | "datatype"
                | "parseType",
            ) => {
                let what = if is_node { "a class" } else { "a property" };
                return Err(self.walker.error(format!("expected {what}, found `{written}`")));
            }
            _ => Name::Other(self.vocabulary.intern(&self.buffer)),
        };
        let mut tag = Tag {
            name,
            span: self.walker.offset..self.walker.end(),
            scope,
            node: None,
            id: None,
            datatype: None,
            parse_type: None,
            properties: Vec::new(),
        };
        for attribute in attributes {
            self.attribute(attribute, &mut tag, is_node)?;
        }
        Ok(tag)
    }

    /// Applies those that are XML's own to `scope`, and returns the others.
    fn attributes<'e>(
        &mut self,
        element: &'e BytesStart<'_>,
        scope: &mut Scope,
    ) -> Result<Vec<Attribute<'e>>> {
        let offset = |part: &[u8]| part.as_ptr().addr() - self.text.as_ptr().addr();
        let mut others = Vec::new();
        for attribute in element.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| self.walker.error(error))?;
            let key = str::from_utf8(attribute.key.into_inner()).unwrap_or_default();
            let value = attribute.unescape_value().map_err(|error| self.walker.error(error))?;
            match key.split_once(':').unwrap_or((key, "")) {
                ("xmlns", prefix) => self.parsed.layout.set_prefix(scope, prefix, &value),
                ("xml", "lang") => self.parsed.layout.set_language(scope, &value),
                ("xml", "base") => {
                    let base = self.parsed.resolve(*scope, &value);
                    self.parsed.layout.set_base(scope, &base);
                }
                _ if key.starts_with("xml") => {}
                _ => {
                    let at = offset(&attribute.value);
                    let value_span = at..at + attribute.value.len();
                    others.push(Attribute {
                        key,
                        value,
                        start: offset(key.as_bytes()),
                        value_span,
                    });
                }
            }
        }
        Ok(others)
    }

    fn attribute(&mut self, attribute: Attribute<'_>, tag: &mut Tag, is_node: bool) -> Result<()> {
        let Attribute { key, value, start, value_span } = attribute;
        if key.contains(':') {
            self.expand_name(key, tag.scope)?;
        } else if ["about", "ID", "nodeID", "resource", "parseType", "type", "datatype"]
            .contains(&key)
        {
            // The first RDF allowed these without a prefix.
            self.buffer = [iri::RDF, key].concat();
        } else if matches!(tag.name, Name::Envelope) {
            return Ok(());
        } else {
            let cause = format!("the attribute `{}` needs a prefix", excerpt(key, 40));
            return Err(self.walker.error(cause));
        }
        let mut named =
            |reference: &str| self.vocabulary.intern(&self.parsed.resolve(tag.scope, reference));
        let span = start..value_span.end + 1;
        match self.buffer.strip_prefix(iri::RDF) {
            Some("about" | "resource" | "nodeID") if tag.node.is_some() => {
                return Err(self.walker.error(format!("`{key}` names this node a second time")));
            }
            Some("about") if is_node => tag.node = Some((named(&value).into(), value_span)),
            Some("resource") if !is_node => tag.node = Some((named(&value).into(), value_span)),
            Some("nodeID") => tag.node = Some((self.parsed.labelled(&value), value_span)),
            // `rdf:ID="3D model"` is no XML name, but what it means is plain.
            Some("ID") => tag.id = Some((named(&format!("#{value}")).into(), value_span)),
            Some("datatype") => tag.datatype = Some(named(&value)),
            Some("parseType") => tag.parse_type = Some(value.into()),
            Some("type") => tag.properties.push((iri::TYPE, named(&value).into(), span)),
            Some("bagID" | "about" | "resource") => {}
            _ => {
                let literal = Literal::new(value, self.parsed.layout.language(tag.scope), None);
                let predicate = self.vocabulary.intern(&self.buffer);
                tag.properties.push((predicate, self.parsed.literal(literal), span));
            }
        }
        Ok(())
    }

    /// Leaves the IRI of a qualified name in the buffer.
    fn expand_name(&mut self, name: &str, scope: Scope) -> Result<()> {
        let (prefix, local) = name.split_once(':').unwrap_or(("", name));
        let space = self.parsed.layout.namespace(scope, prefix).filter(|space| !space.is_empty());
        let space = space.or((prefix == "xml").then_some(XML)).ok_or_else(|| {
            self.walker.error(match prefix {
                "" => format!("the element `{name}` needs a prefix"),
                _ => format!("the prefix `{prefix}:` is not declared"),
            })
        })?;
        self.buffer.clear();
        self.buffer.extend([space, local]);
        Ok(())
    }
}
