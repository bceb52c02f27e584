//! Reads OWL/XML, whose elements are the constructors of the functional syntax.

use alc_syntax::Span;
use indexmap::IndexMap;
use quick_xml::events::BytesStart;
use rustc_hash::FxHashMap;

use super::Document;
use super::functional::Item;
use crate::error::{Error, Result};
use crate::owl::{FileId, Iri, Kind, Literal, NESTING_LIMIT, Term, Vocabulary, iri, too_deep};
use crate::spelling::owned;
use crate::xml::{self, Step, Walker};

pub(super) fn read(text: &str, document: &mut Document, vocabulary: &mut Vocabulary) -> Result<()> {
    let (base, file) = (document.default_base(), document.file);
    let outline = walk(text, base, file, vocabulary, |item, outline, vocabulary| {
        // An entity is declared where it is named.
        let named = match item.term.parts() {
            Some((Kind::Declaration, [Term::Apply(kind, name)])) => {
                name.first().and_then(|name| outline.mentions.get(&(*kind, name.iri()?)))
            }
            _ => None,
        };
        let taken = document.take(item.term, named.unwrap_or(&item.span).clone(), vocabulary);
        taken.map_err(|cause| Error::at(text, item.span.start, cause))
    })?;
    (document.iri, document.version) = (outline.iri, outline.version);
    document.spelling.prefixes = owned(outline.prefixes);
    document.spelling.entities = owned(xml::entities(text)?);
    document.spelling.base = outline.base;
    Ok(())
}

/// Where the parts of a file stand.
#[derive(Default)]
pub(crate) struct Outline {
    iri: Option<String>,
    version: Option<String>,
    base: String,
    /// Those that the file declares.
    pub(crate) prefixes: IndexMap<String, String, rustc_hash::FxBuildHasher>,
    pub(crate) items: Vec<Item>,
    /// The last element that names each entity.
    pub(crate) mentions: FxHashMap<(Kind, Iri), Span>,
    /// Where the root's end tag starts.
    pub(crate) end: usize,
}

impl Outline {
    /// Of the ontology's own file.
    pub(crate) fn read(text: &str, base: String, vocabulary: &mut Vocabulary) -> Result<Self> {
        walk(text, base, FileId::OWN, vocabulary, |item, outline, _| {
            outline.items.push(item);
            Ok(())
        })
    }
}

/// Hands each child of the root to `take`.
fn walk(
    text: &str,
    base: String,
    file: FileId,
    vocabulary: &mut Vocabulary,
    mut take: impl FnMut(Item, &mut Outline, &mut Vocabulary) -> Result<()>,
) -> Result<Outline> {
    let expanded = xml::expand(text)?;
    let walker = Walker::new(&expanded.text);
    let mut reader = Reader { walker, base, file, outline: Outline::default(), vocabulary };
    // The elements that are open below the root.
    let mut open: Vec<Element<'_>> = Vec::new();
    let (mut rooted, mut annotations) = (false, None::<Span>);
    while let Some(step) = reader.walker.step()? {
        match step {
            Step::Open(tag) if !rooted => {
                rooted = true;
                reader.ontology(&tag)?;
            }
            Step::Open(_) if open.len() > NESTING_LIMIT + 1 => {
                return Err(reader.walker.error(too_deep()));
            }
            Step::Open(tag) => {
                let offset = reader.walker.offset;
                open.push(Element { tag, offset, text: String::new(), operands: Vec::new() });
            }
            Step::Text(text) => {
                if let Some(element) = open.last_mut().filter(|element| element.holds_text()) {
                    element.text.push_str(&text);
                }
            }
            Step::Close => {
                let Some(element) = open.pop() else {
                    reader.outline.end = expanded.original(reader.walker.offset);
                    continue;
                };
                let span =
                    expanded.original(element.offset)..expanded.original(reader.walker.end());
                reader.walker.offset = element.offset;
                if open.len() == 1 && xml::name(&element.tag) == "Annotation" {
                    annotations.get_or_insert(span.clone()).end = span.end;
                }
                if let Some(parent) = open.last_mut() {
                    reader.close(element, &span, xml::name(&parent.tag), &mut parent.operands)?;
                    continue;
                }
                let mut terms = Vec::new();
                reader.close(element, &span, "", &mut terms)?;
                let annotations = annotations.take().unwrap_or_default();
                for term in terms {
                    let item = Item { term, span: span.clone(), annotations: annotations.clone() };
                    take(item, &mut reader.outline, reader.vocabulary)?;
                }
            }
        }
    }
    Ok(Outline { base: reader.base, ..reader.outline })
}

struct Element<'a> {
    tag: BytesStart<'a>,
    offset: usize,
    text: String,
    operands: Vec<Term>,
}

impl Element<'_> {
    fn holds_text(&self) -> bool {
        matches!(
            self.tag.local_name().as_ref(),
            b"Literal" | b"IRI" | b"AbbreviatedIRI" | b"Import"
        )
    }
}

struct Reader<'a, 'v> {
    walker: Walker<'a>,
    base: String,
    file: FileId,
    outline: Outline,
    vocabulary: &'v mut Vocabulary,
}

impl Reader<'_, '_> {
    fn ontology(&mut self, tag: &BytesStart<'_>) -> Result<()> {
        let get = |name| Ok::<_, Error>(self.walker.attribute(tag, name)?.map(String::from));
        (self.outline.iri, self.outline.version) = (get("ontologyIRI")?, get("versionIRI")?);
        if let Some(base) = get("base")?.or_else(|| self.outline.iri.clone()) {
            self.base = base;
        }
        Ok(())
    }

    /// Adds what an element stands for to the operands of its parent.
    fn close(
        &mut self,
        element: Element<'_>,
        span: &Span,
        parent: &str,
        into: &mut Vec<Term>,
    ) -> Result<()> {
        let Element { tag, text, mut operands, .. } = element;
        let required = |name| {
            let lacking = || self.walker.error(format!("`{}` lacks `{name}`", xml::name(&tag)));
            self.walker.attribute(&tag, name)?.ok_or_else(lacking)
        };
        let term = match xml::name(&tag) {
            "Prefix" => {
                let (name, iri) = (required("name")?, required("IRI")?);
                self.outline.prefixes.insert(name.trim_end_matches(':').into(), iri.into());
                return Ok(());
            }
            "Annotation" => return Ok(()),
            "Import" => Kind::Import.of([self.resolve(&text).into()]),
            "IRI" => self.resolve(&text).into(),
            "AbbreviatedIRI" => self.expand(&text)?.into(),
            "AnonymousIndividual" => {
                self.vocabulary.anonymous(self.file, required("nodeID")?).into()
            }
            "Literal" => {
                let language = self.walker.attribute(&tag, "lang")?.unwrap_or_default();
                let datatype = self.walker.attribute(&tag, "datatypeIRI")?;
                // Unlike in the functional syntax, the text of a plain literal has no `@` part.
                let datatype =
                    datatype.map(|iri| self.resolve(&iri)).filter(|&iri| iri != iri::PLAIN_LITERAL);
                Literal::new(text, &language, datatype).into()
            }
            "FacetRestriction" => {
                let facet = required("facet")?;
                into.push(self.resolve(&facet).into());
                into.append(&mut operands);
                return Ok(());
            }
            name => {
                let unknown = || self.walker.error(format!("OWL has no element `{name}`"));
                let kind = Kind::named(name).ok_or_else(unknown)?;
                if name.ends_with("Cardinality") {
                    let number = required("cardinality")?.trim().parse();
                    let number =
                        number.map_err(|_| self.walker.error("`cardinality` is no number"))?;
                    operands.insert(0, Term::Number(number));
                }
                if is_entity(kind) {
                    let iri = self.entity(&tag)?;
                    self.outline.mentions.insert((kind, iri), span.clone());
                    let is_wrapped = parent == "Declaration" || kind == Kind::Variable;
                    if is_wrapped { kind.of([iri.into()]) } else { iri.into() }
                } else {
                    if kind == Kind::BuiltInAtom {
                        operands.insert(0, self.entity(&tag)?.into());
                    }
                    kind.checked(operands).map_err(|cause| self.walker.error(cause))?
                }
            }
        };
        into.push(term);
        Ok(())
    }

    fn entity(&mut self, tag: &BytesStart<'_>) -> Result<Iri> {
        if let Some(iri) = self.walker.attribute(tag, "IRI")? {
            return Ok(self.resolve(&iri));
        }
        let lacking = || self.walker.error(format!("`{}` lacks `IRI`", xml::name(tag)));
        self.expand(&self.walker.attribute(tag, "abbreviatedIRI")?.ok_or_else(lacking)?)
    }

    /// The OWL API, which wrote nearly all such files, puts the base before a relative IRI as it
    /// is.
    fn resolve(&mut self, iri: &str) -> Iri {
        let iri = iri.trim();
        if iri.split(['/', '#']).next().is_some_and(|scheme| scheme.contains(':')) {
            return self.vocabulary.intern(iri);
        }
        let base = if iri.starts_with('#') { self.base.trim_end_matches('#') } else { &self.base };
        self.vocabulary.intern(&[base, iri].concat())
    }

    fn expand(&mut self, abbreviated: &str) -> Result<Iri> {
        let (prefix, local) =
            abbreviated.trim().split_once(':').unwrap_or(("", abbreviated.trim()));
        let unknown = || self.walker.error(format!("the prefix `{prefix}:` is not declared"));
        let standard = iri::STANDARD_PREFIXES.iter().find(|(name, _)| *name == prefix);
        let declared = self.outline.prefixes.get(prefix).map(String::as_str);
        let space = declared.or(standard.map(|(_, space)| *space)).ok_or_else(unknown)?;
        Ok(self.vocabulary.intern(&[space, local].concat()))
    }
}

fn is_entity(kind: Kind) -> bool {
    use Kind::{
        AnnotationProperty, Class, DataProperty, Datatype, NamedIndividual, ObjectProperty,
        Variable,
    };
    matches!(
        kind,
        Class
            | ObjectProperty
            | DataProperty
            | AnnotationProperty
            | NamedIndividual
            | Datatype
            | Variable
    )
}
