//! Prints axioms in OWL/XML, with a file's own tags, names and indentation.

use alc_syntax::Span;
use rustc_hash::FxHashMap;

use crate::edit::layout::Layout;
use crate::edit::statements::{node_id, written_operands};
use crate::error::{Error, Result};
use crate::export::functional::abbreviated;
use crate::owl::Kind::{self, *};
use crate::owl::{Iri, Literal, Term, Vocabulary, show};
use crate::read::owl_xml::Outline;
use crate::xml;

/// What precedes an element's end tag, and what each level adds. Both are empty on one line.
#[derive(Clone, Default)]
pub(super) struct Spacing {
    gap: String,
    step: String,
}

impl Spacing {
    /// That of the element at `span`.
    pub(super) fn of(layout: Layout<'_>, span: &Span) -> Self {
        let child = layout.text[span.clone()].match_indices('<').nth(1);
        match child.map(|(at, _)| span.start + at).filter(|&at| layout.starts_line(at)) {
            None => Self::default(),
            Some(child) => {
                let (gap, inner) = (layout.gap(span.start), layout.gap(child));
                let width = |gap: &str| gap.trim_start_matches(['\r', '\n']).len();
                let step = width(&inner).saturating_sub(width(&gap));
                Self { gap, step: inner[inner.len() - step..].into() }
            }
        }
    }

    fn deeper(&self) -> Self {
        Self { gap: [&*self.gap, &self.step].concat(), step: self.step.clone() }
    }
}

pub(super) struct Printer<'a> {
    /// The last element that names each entity.
    mentions: FxHashMap<(Kind, Iri), &'a str>,
    /// Empty if the file abbreviates nothing.
    prefixes: &'a [(&'a str, &'a str)],
    /// What the name of each element starts with, such as `owl:`.
    namespace: &'a str,
    vocabulary: &'a Vocabulary,
}

impl<'a> Printer<'a> {
    pub(super) fn new(
        text: &'a str,
        outline: &Outline,
        prefixes: &'a [(&'a str, &'a str)],
        vocabulary: &'a Vocabulary,
    ) -> Self {
        let mentions = outline.mentions.iter().map(|(entity, span)| (*entity, &text[span.clone()]));
        let is_plain = |element: &str| element.starts_with('<') && !element.contains(['\n', '\r']);
        let end_tag = text[outline.end..].strip_prefix("</").unwrap_or_default();
        Self {
            mentions: mentions.filter(|(_, element)| is_plain(element)).collect(),
            prefixes: if text.contains("abbreviatedIRI") { prefixes } else { &[] },
            namespace: end_tag.split_once("Ontology").map_or("", |(namespace, _)| namespace),
            vocabulary,
        }
    }

    /// With the annotations that it `inherits`, as the file has them, and then the new ones.
    pub(super) fn axiom(
        &self,
        axiom: &Term,
        inherits: &str,
        annotations: &[Term],
        spacing: &Spacing,
    ) -> Result<String> {
        let mut first = Vec::from_iter((!inherits.is_empty()).then(|| inherits.to_owned()));
        first.extend(annotations.iter().map(|it| self.term(it, Annotation, &spacing.deeper())));
        let text = match axiom.parts() {
            Some((kind, operands)) => self.application(kind, operands, first, spacing),
            None => String::new(),
        };
        match text.chars().find(|&c| xml::is_forbidden(c)) {
            Some(c) => Err(Error::new(format!("XML cannot hold the character U+{:04X}", c as u32))),
            None => Ok(text),
        }
    }

    /// `entity` is what it names if it is an IRI.
    fn term(&self, term: &Term, entity: Kind, spacing: &Spacing) -> String {
        match term {
            Term::Iri(iri) => self.entity(entity, *iri),
            Term::Number(_) => String::new(),
            Term::Literal(literal) => self.literal(literal),
            Term::Apply(kind @ (Variable | AnnotationProperty), name) if name.len() == 1 => {
                self.term(&name[0], *kind, spacing)
            }
            Term::Apply(kind, operands) => self.application(*kind, operands, Vec::new(), spacing),
        }
    }

    fn application(
        &self,
        kind: Kind,
        operands: &[Term],
        mut children: Vec<String>,
        spacing: &Spacing,
    ) -> String {
        let inner = spacing.deeper();
        let child = |index, operand: &Term| {
            let entity = kind.entity_at(index, operands.len());
            self.term(operand, entity, &inner)
        };
        let mut attribute = String::new();
        let each_from = |skip| operands.iter().enumerate().skip(skip).map(|(at, it)| child(at, it));
        match (kind, operands) {
            (_, [Term::Number(number), ..]) => {
                attribute = format!(" cardinality=\"{number}\"");
                children.extend(each_from(1));
            }
            (BuiltInAtom, [Term::Iri(name), ..]) => {
                attribute = self.attribute("IRI", *name);
                children.extend(each_from(1));
            }
            (DatatypeRestriction, [datatype, facets @ ..]) => {
                children.push(child(0, datatype));
                children.extend(facets.chunks_exact(2).map(|pair| {
                    let facet = pair[0].iri().map(|facet| self.attribute("facet", facet));
                    let value = [child(1, &pair[1])];
                    self.element("FacetRestriction", &facet.unwrap_or_default(), &value, &inner)
                }));
            }
            (HasKey, [class, keys @ ..]) => {
                let is_data =
                    |key: &&Term| key.iri().is_some_and(|it| self.vocabulary.is_data_property(it));
                children.push(child(0, class));
                children.extend(keys.iter().filter(|key| !is_data(key)).map(|key| child(1, key)));
                children.extend(
                    keys.iter().filter(is_data).map(|it| self.term(it, DataProperty, &inner)),
                );
            }
            _ if kind.set_start().is_some() => {
                children
                    .extend(show::each(kind, written_operands(kind, operands), |it| child(0, it)));
            }
            _ => children.extend(each_from(0)),
        }
        self.element(kind.keyword(), &attribute, &children, spacing)
    }

    fn element(
        &self,
        name: &str,
        attribute: &str,
        children: &[String],
        spacing: &Spacing,
    ) -> String {
        let (namespace, Spacing { gap, step }) = (self.namespace, spacing);
        let children: String = children.iter().flat_map(|child| [&**gap, step, child]).collect();
        format!("<{namespace}{name}{attribute}>{children}{gap}</{namespace}{name}>")
    }

    fn entity(&self, kind: Kind, iri: Iri) -> String {
        let (namespace, name) = (self.namespace, kind.keyword());
        if let Some(element) = self.mentions.get(&(kind, iri)) {
            (*element).into()
        } else if let Some(id) = node_id(iri, self.vocabulary) {
            format!("<{namespace}AnonymousIndividual nodeID=\"{}\"/>", escaped(id))
        } else if let Some(short) = abbreviated(self.vocabulary.text(iri), self.prefixes) {
            format!("<{namespace}{name} abbreviatedIRI=\"{}\"/>", escaped(&short))
        } else {
            format!("<{namespace}{name}{}/>", self.attribute("IRI", iri))
        }
    }

    fn literal(&self, Literal { text, language, datatype }: &Literal) -> String {
        let attribute = match datatype {
            Some(datatype) => self.attribute("datatypeIRI", *datatype),
            None if language.is_empty() => String::new(),
            None => format!(" xml:lang=\"{}\"", escaped(language)),
        };
        format!("<{0}Literal{attribute}>{1}</{0}Literal>", self.namespace, escaped(text))
    }

    fn attribute(&self, name: &str, iri: Iri) -> String {
        format!(" {name}=\"{}\"", escaped(self.vocabulary.text(iri)))
    }
}

/// A parser would change a line end that stood there as it is.
fn escaped(text: &str) -> String {
    quick_xml::escape::escape(text).replace('\r', "&#13;").replace('\n', "&#10;")
}
