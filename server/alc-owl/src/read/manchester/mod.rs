//! Reads the Manchester syntax: the W3C's grammar, and what the OWL API adds to it.
//!
//! `p some X` does not show whether `p` is an object or a data property, and an import may hold
//! the declaration. So everything is parsed as if about objects, and [`finish`] corrects that.

mod expressions;
mod frames;
pub(crate) mod keywords;
mod rules;
#[cfg(test)]
mod tests;
mod tokens;
mod typing;

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use self::keywords::Heading;
pub(crate) use self::tokens::is_plain_name;
pub(crate) use self::typing::typed;
use super::Document;
use super::functional::Item;
use super::scanner::Scanner;
use crate::error::{Error, Result};
use crate::owl::{FileId, Iri, Kind, Term, Vocabulary};

pub(super) fn read(text: &str, document: &mut Document, vocabulary: &mut Vocabulary) -> Result<()> {
    let file = File::parse(text, document.file, vocabulary)?;
    (document.iri, document.version) = (file.iri, file.version);
    document.imports = file.imports;
    document.spelling.prefixes = crate::spelling::owned(file.prefixes);
    let mut take = |term, span: Range<usize>| {
        let taken = document.take(term, span.clone(), vocabulary);
        taken.map_err(|cause| Error::at(text, span.start, cause))
    };
    for frame in file.frames {
        if let Some((Heading::Entity(kind), Term::Iri(entity))) = frame.subject() {
            take(Kind::Declaration.of([kind.of([(*entity).into()])]), frame.subject_span)?;
        }
        for entry in frame.sections.into_iter().flat_map(|section| section.entries) {
            entry.term.map_or(Ok(()), |term| take(term, entry.body))?;
        }
    }
    file.appendix.into_iter().try_for_each(|item| take(item.term, item.span))
}

/// To be called when all files have declared their entities.
pub(super) fn finish(document: &mut Document, vocabulary: &Vocabulary) {
    for axiom in &mut document.axioms {
        axiom.term = typed(&axiom.term, vocabulary);
    }
}

#[derive(Default)]
pub(crate) struct File<'a> {
    iri: Option<String>,
    version: Option<String>,
    imports: Vec<String>,
    pub(crate) prefixes: Vec<(&'a str, &'a str)>,
    /// The shortest of the ways in which the file writes each IRI.
    pub(crate) spellings: FxHashMap<Iri, &'a str>,
    pub(crate) frames: Vec<Frame>,
    /// Where the last frame ends, or else the header.
    pub(crate) end: usize,
    /// The axioms in functional syntax that some writers put after `# General axioms`.
    pub(crate) appendix: Vec<Item>,
}

/// `Class: A …`, or an axiom that stands alone, such as `DisjointClasses: …`. The latter has no
/// subject, and is its own only section.
pub(crate) struct Frame {
    pub(crate) heading: Heading,
    pub(crate) subject: Option<Term>,
    pub(crate) subject_span: Range<usize>,
    pub(crate) span: Range<usize>,
    pub(crate) sections: Vec<Section>,
}

/// `SubClassOf: B, C`. It has at least one entry.
pub(crate) struct Section {
    pub(crate) keyword: &'static str,
    pub(crate) keyword_span: Range<usize>,
    pub(crate) entries: Vec<Entry>,
}

/// What states one axiom.
pub(crate) struct Entry {
    /// Still to be [`typed`]. `None` for what says nothing that we keep.
    pub(crate) term: Option<Term>,
    /// From `Annotations:` on; if there are none, empty and at the start of the body.
    pub(crate) annotations: Range<usize>,
    pub(crate) body: Range<usize>,
    /// Where the comma stands that follows it.
    pub(crate) comma: Option<usize>,
}

impl<'a> File<'a> {
    pub(crate) fn parse(text: &'a str, file: FileId, vocabulary: &mut Vocabulary) -> Result<Self> {
        let scanner = Scanner::new(text, file, vocabulary);
        Parser { scanner, file: File::default(), depth: 0 }.file()
    }
}

impl Frame {
    pub(crate) fn entries(&self) -> impl Iterator<Item = (&Section, &Entry)> {
        self.sections.iter().flat_map(|section| section.entries.iter().map(move |it| (section, it)))
    }

    pub(crate) fn subject(&self) -> Option<(Heading, &Term)> {
        Some((self.heading, self.subject.as_ref()?))
    }
}

impl Section {
    pub(crate) fn span(&self) -> Range<usize> {
        let end = self.entries.last().map_or(self.keyword_span.end, |last| last.body.end);
        self.keyword_span.start..end
    }
}

impl Entry {
    pub(crate) fn span(&self) -> Range<usize> {
        self.annotations.start..self.body.end
    }
}

/// After each rule of the grammar it stands right behind the last token that the rule took.
struct Parser<'a, 'v> {
    scanner: Scanner<'a, 'v>,
    file: File<'a>,
    depth: usize,
}

/// Without the simplifications of [`Kind::of`], which would lose what tells data from objects.
fn untyped(kind: Kind, operands: impl Into<Arc<[Term]>>) -> Term {
    Term::Apply(kind, operands.into())
}
