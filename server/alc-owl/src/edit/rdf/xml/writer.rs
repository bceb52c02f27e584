//! Spells trees in RDF/XML, with the prefixes, entities and layout of a file.

use std::fmt::Write;

use quick_xml::escape::{escape, partial_escape};

use super::Xml;
use crate::edit::rdf::trees::Value;
use crate::error::{Error, Result, excerpt};
use crate::owl::{Iri, Literal, iri};
use crate::read::rdf::Scope;

pub(super) struct Writer<'a> {
    xml: &'a Xml<'a>,
    scope: Scope,
    prefixes: Vec<(&'a str, &'a str)>,
    /// The line end and indentation before the outermost element; empty to write on one line.
    gap: &'a str,
    pub(super) text: String,
}

/// A start tag that is being written.
pub(super) struct Tag {
    pub(super) name: String,
    pub(super) attributes: String,
}

/// Where the longest ending starts that is a name in XML.
fn local_start(iri: &str) -> Option<usize> {
    let rest = iri.trim_end_matches(|c: char| c.is_alphanumeric() || "_-.".contains(c)).len();
    Some(rest + iri[rest..].find(|c: char| c.is_alphabetic() || c == '_')?)
}

impl<'a> Writer<'a> {
    pub(super) fn new(xml: &'a Xml<'a>, scope: Scope, gap: &'a str) -> Self {
        Self { xml, scope, prefixes: xml.source.layout.prefixes(scope), gap, text: String::new() }
    }

    pub(super) fn line(&mut self, depth: usize) {
        if !self.gap.is_empty() {
            self.text
                .extend([self.gap].into_iter().chain(std::iter::repeat_n(self.xml.step, depth)));
        }
    }

    /// The qualified name, whose prefix is declared among `attributes` if the file has none.
    fn name(&self, iri: &str, attributes: &mut String, is_element: bool) -> Option<String> {
        let start = local_start(iri)?;
        let fitting = self.prefixes.iter().filter_map(|&(prefix, space)| {
            let local = iri.strip_prefix(space).filter(|local| local_start(local) == Some(0))?;
            (!space.is_empty() && (is_element || !prefix.is_empty())).then_some((prefix, local))
        });
        let names = Vec::from_iter(fitting.map(|(prefix, local)| match prefix {
            "" => local.to_owned(),
            _ => format!("{prefix}:{local}"),
        }));
        let is_used = |name: &&String| self.xml.source.text.contains(&format!("<{name}"));
        if let Some(name) = names.iter().find(|it| names.len() == 1 || is_used(it)).or(names.last())
        {
            return Some(name.clone());
        }
        let (space, local) = iri.split_at(start);
        let known = iri::STANDARD_PREFIXES.iter().chain(&[("oboInOwl", iri::OBO_IN_OWL)]);
        let mut prefix = known.clone().find(|it| it.1 == space).map_or("ns", |it| it.0).to_owned();
        while self.prefixes.iter().any(|(taken, _)| *taken == prefix) {
            prefix.push('_');
        }
        let declaration = format!(" xmlns:{prefix}={0}{1}{0}", self.xml.quote, escape(space));
        if !attributes.contains(&declaration) {
            attributes.push_str(&declaration);
        }
        Some(format!("{prefix}:{local}"))
    }

    pub(super) fn tag(&self, iri: &str) -> Result<Tag> {
        let mut attributes = String::new();
        let name = self.name(iri, &mut attributes, true).ok_or_else(|| {
            Error::new(format!("RDF/XML has no name for <{iri}>, whose end is no name in XML"))
        })?;
        Ok(Tag { name, attributes })
    }

    pub(super) fn description_tag(&self) -> Result<Tag> {
        self.tag(&[iri::RDF, "Description"].concat())
    }

    /// `value` is escaped already.
    fn attribute(&self, tag: &mut Tag, local: &str, value: &str) {
        let name = self.name(&[iri::RDF, local].concat(), &mut tag.attributes, false);
        _ = write!(tag.attributes, " {}={1}{value}{1}", name.unwrap_or_default(), self.xml.quote);
    }

    /// The IRI as the file writes it, or else as it writes others of its namespace.
    fn reference(&self, iri: Iri) -> String {
        let (xml, iri) = (self.xml, self.xml.vocabulary.text(iri));
        let document = xml.source.layout.base(self.scope).split('#').next().unwrap_or_default();
        let entities = xml.entities.iter().filter_map(|(name, value)| {
            Some((format!("&{name};"), escape(iri.strip_prefix(value.as_str())?)))
        });
        let fragment = iri.strip_prefix(document).and_then(|rest| rest.strip_prefix('#'));
        let mut forms = Vec::from_iter(entities.chain(fragment.map(|it| ("#".into(), escape(it)))));
        forms.sort_by_key(|(_, local)| local.len());
        let (quote, file, full) = (xml.quote, xml.source.text, escape(iri));
        let whole = forms.iter().map(|(start, local)| format!("{start}{local}"));
        let has_id = fragment.is_some_and(|id| file.contains(&format!("ID={quote}{id}{quote}")));
        (whole.clone().chain([full.to_string()]))
            .find(|form| file.contains(&format!("{quote}{form}{quote}")))
            .or_else(|| {
                let is_used = |start: &str| {
                    has_id && start == "#" || file.contains(&format!("{quote}{start}"))
                };
                forms.iter().zip(whole).find(|((start, _), _)| is_used(start)).map(|(_, form)| form)
            })
            .unwrap_or(full.into())
    }

    /// Adds the attribute that names a node, under `local` if the name is an IRI.
    fn identify(&self, tag: &mut Tag, local: &str, node: &Value) {
        match node {
            Value::Iri(iri) => self.attribute(tag, local, &self.reference(*iri)),
            Value::Label(label) => self.attribute(tag, "nodeID", &escape(label)),
            _ => {}
        }
    }

    fn element<T>(
        &mut self,
        Tag { name, attributes }: Tag,
        children: &[T],
        depth: usize,
        child: impl Fn(&mut Self, &T) -> Result<()>,
    ) -> Result<()> {
        if children.is_empty() {
            _ = write!(self.text, "<{name}{attributes}{}", self.xml.empty_end);
            return Ok(());
        }
        _ = write!(self.text, "<{name}{attributes}>");
        for item in children {
            self.line(depth + 1);
            child(self, item)?;
        }
        self.line(depth);
        _ = write!(self.text, "</{name}>");
        Ok(())
    }

    pub(super) fn node(
        &mut self,
        subject: Option<&Value>,
        properties: &[(Iri, Value)],
        depth: usize,
    ) -> Result<()> {
        // Only a class of OWL's own names the element, so removing a fact never renames one.
        let (mut tag, properties) = match properties {
            [(iri::TYPE, Value::Iri(class)), rest @ ..]
                if class.is_well_known() && !class.is_built_in() =>
            {
                (self.tag(self.xml.vocabulary.text(*class))?, rest)
            }
            _ => (self.description_tag()?, properties),
        };
        subject.inspect(|subject| self.identify(&mut tag, "about", subject));
        self.element(tag, properties, depth, |this, (p, o)| this.property(*p, o, depth + 1))
    }

    fn item(&mut self, value: &Value, depth: usize) -> Result<()> {
        match value {
            Value::Blank(properties) => self.node(None, properties, depth),
            Value::List(items) => self.cells(items, depth),
            name => self.node(Some(name), &[], depth),
        }
    }

    /// A list cell by cell, as a collection cannot hold literals.
    fn cells(&mut self, items: &[Value], depth: usize) -> Result<()> {
        let [first, rest @ ..] = items else { return self.item(&Value::Iri(iri::NIL), depth) };
        let rest = if rest.is_empty() { Value::Iri(iri::NIL) } else { Value::List(rest.into()) };
        self.node(None, &[(iri::FIRST, first.clone()), (iri::REST, rest)], depth)
    }

    pub(super) fn property(&mut self, predicate: Iri, object: &Value, depth: usize) -> Result<()> {
        let mut tag = self.tag(self.xml.vocabulary.text(predicate))?;
        let children = match object {
            Value::Literal(literal) => return self.literal(tag, literal),
            Value::Iri(_) | Value::Label(_) => {
                self.identify(&mut tag, "resource", object);
                &[]
            }
            Value::List(items) if !items.iter().any(|it| matches!(it, Value::Literal(_))) => {
                self.attribute(&mut tag, "parseType", "Collection");
                items.as_slice()
            }
            Value::Blank(_) | Value::List(_) => std::slice::from_ref(object),
        };
        self.element(tag, children, depth, |this, child| this.item(child, depth + 1))
    }

    fn literal(
        &mut self,
        mut tag: Tag,
        Literal { text, language, datatype }: &Literal,
    ) -> Result<()> {
        if text.contains(crate::xml::is_forbidden) {
            let text = excerpt(text, 80);
            return Err(Error::new(format!("XML cannot hold the control character in `{text}`")));
        }
        if let Some(datatype) = datatype {
            self.attribute(&mut tag, "datatype", &self.reference(*datatype));
        } else if !language.eq_ignore_ascii_case(self.xml.source.layout.language(self.scope)) {
            _ = write!(tag.attributes, " xml:lang={0}{1}{0}", self.xml.quote, escape(language));
        }
        let text = partial_escape(text).replace('\r', "&#13;").replace('\n', "&#10;");
        _ = write!(self.text, "<{0}{1}>{text}</{0}>", tag.name, tag.attributes);
        Ok(())
    }
}
