//! Reads one file, in any of the six formats, into axioms and a shared vocabulary.

mod catalog;
pub(crate) mod closure;
pub(crate) mod functional;
mod headers;
pub(crate) mod manchester;
pub(crate) mod nearby;
pub(crate) mod obo;
pub(crate) mod owl_xml;
pub(crate) mod rdf;
pub(crate) mod recovery;
pub(crate) mod scanner;

use std::path::{Path, PathBuf};

use alc_logic::Origin;
use alc_syntax::Span;

use crate::Format;
use crate::error::{Error, Result, excerpt};
use crate::owl::{EntityKind, FileId, Kind, Sort, Term, Vocabulary, iri};
use crate::spelling::Spelling;

/// A logical axiom, where a file states it.
#[derive(Clone, Debug)]
pub(crate) struct Stated {
    pub(crate) term: Term,
    pub(crate) origin: Origin,
}

/// What one file holds, apart from what went into the vocabulary.
pub(crate) struct Document {
    pub(crate) file: FileId,
    pub(crate) path: PathBuf,
    pub(crate) format: Format,
    pub(crate) iri: Option<String>,
    pub(crate) version: Option<String>,
    pub(crate) imports: Vec<String>,
    pub(crate) axioms: Vec<Stated>,
    pub(crate) warnings: Vec<Error>,
    pub(crate) spelling: Spelling,
    /// Triples become axioms only once the imports have declared their properties.
    graph: Option<(rdf::Graph, rdf::Layout)>,
}

impl Document {
    fn new(path: &Path, file: FileId, format: Format) -> Self {
        Self {
            file,
            path: path.to_owned(),
            format,
            iri: None,
            version: None,
            imports: Vec::new(),
            axioms: Vec::new(),
            warnings: Vec::new(),
            spelling: Spelling::new(format),
            graph: None,
        }
    }

    /// Reads whole statements from the middle of a file in OBO or the functional syntax.
    pub(crate) fn read_part(
        text: &str,
        file: FileId,
        spelling: &Spelling,
        vocabulary: &mut Vocabulary,
    ) -> Result<Self> {
        let mut part = Self::new(Path::new(""), file, spelling.format);
        match spelling.format {
            Format::Obo => obo::read_stanzas(text, &spelling.obo, &mut part, vocabulary)?,
            _ => functional::read_part(text, &spelling.prefixes, &mut part, vocabulary)?,
        }
        Ok(part)
    }

    pub(crate) fn read(
        path: &Path,
        text: &str,
        file: FileId,
        vocabulary: &mut Vocabulary,
    ) -> Result<Self> {
        let is_comment = |line: &str| line.trim_start().chars().next().is_none_or(|c| c == '#');
        let format = match Format::detect(text.as_bytes()) {
            Some(format) => format,
            // Turtle without a triple, of which its reader will warn.
            None if file != FileId::OWN && text.split(['\n', '\r']).all(is_comment) => {
                Format::Turtle
            }
            None => return Err(unrecognised(text)),
        };
        let mut document = Self::new(path, file, format);
        let read = match format {
            Format::RdfXml => rdf::read_xml,
            Format::Turtle => rdf::read_turtle,
            Format::OwlXml => owl_xml::read,
            Format::Functional => functional::read,
            Format::Manchester => manchester::read,
            Format::Obo => obo::read,
        };
        read(text, &mut document, vocabulary)?;
        Ok(document)
    }

    /// To be called when all files have been read.
    pub(crate) fn finish(&mut self, text: &str, vocabulary: &mut Vocabulary) -> Result<()> {
        if self.format == Format::Manchester {
            manchester::finish(self, vocabulary);
        }
        self.graph.take().map_or(Ok(()), |graph| rdf::add_axioms(&graph, text, self, vocabulary))
    }

    fn is_import(&self) -> bool {
        self.file != FileId::OWN
    }

    /// The IRIs by which it can be imported, each [`bare`].
    fn names(&self) -> impl Iterator<Item = &str> {
        [&self.iri, &self.version].into_iter().flatten().map(|iri| bare(iri))
    }

    fn default_base(&self) -> String {
        default_base(&self.path)
    }

    /// Takes one of the things that an ontology lists, or says why it is none.
    fn take(
        &mut self,
        term: Term,
        span: Span,
        vocabulary: &mut Vocabulary,
    ) -> std::result::Result<(), String> {
        let origin = Origin { file: self.file, span };
        match term.parts() {
            Some((kind, _)) if kind.sort() == Sort::Axiom => {
                self.axioms.push(Stated { term, origin });
            }
            Some((Kind::Declaration, [Term::Apply(kind, entity)])) => {
                let kind = match kind {
                    Kind::Class => EntityKind::Class,
                    Kind::ObjectProperty => EntityKind::Role,
                    Kind::DataProperty => EntityKind::DataProperty,
                    Kind::AnnotationProperty => EntityKind::AnnotationProperty,
                    Kind::NamedIndividual => EntityKind::Individual,
                    Kind::Datatype => EntityKind::Datatype,
                    _ => return Ok(()),
                };
                if let [Term::Iri(iri)] = **entity {
                    vocabulary.declare(iri, kind, origin);
                }
            }
            Some((Kind::AnnotationAssertion, [Term::Iri(property), Term::Iri(subject), value])) => {
                vocabulary.annotate(*subject, *property, value, self.file);
            }
            Some((Kind::Import, [Term::Iri(iri)])) => {
                self.imports.push(vocabulary.text(*iri).into())
            }
            Some((
                Kind::Annotation
                | Kind::AnnotationAssertion
                | Kind::SubAnnotationPropertyOf
                | Kind::AnnotationPropertyDomain
                | Kind::AnnotationPropertyRange,
                _,
            )) => {}
            Some((kind, _)) => {
                return Err(format!("expected an axiom, found `{}`", kind.keyword()));
            }
            None => return Err("expected an axiom, such as `SubClassOf`".into()),
        }
        Ok(())
    }
}

/// What relative IRIs are relative to, if the file does not say: the same on every machine.
pub(crate) fn default_base(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    format!("file:///{}", iri::escaped(name.trim_end_matches(".gz")))
}

/// An ontology's IRI is written with and without a closing `#` or `/`.
fn bare(iri: &str) -> &str {
    iri.trim_end_matches(['#', '/'])
}

fn unrecognised(text: &str) -> Error {
    let rest = text.trim_start();
    let hint = match rest {
        "" => return Error::on_line(1, "the file is empty"),
        _ if rest.starts_with("version https://git-lfs") => "is a Git LFS pointer".into(),
        _ if rest.starts_with(['{', '[']) && rest.contains('"') => "looks like JSON".into(),
        _ => format!("starts with `{}`", excerpt(rest, 30)),
    };
    let formats = "RDF/XML, Turtle, OWL/XML, functional syntax, Manchester syntax or OBO";
    Error::at(text, text.len() - rest.len(), format!("expected {formats}, but the file {hint}"))
}
