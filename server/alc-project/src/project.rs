//! The snapshot, and the way back from its axioms and entities to the files.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use alc_document::{Document, Printer};
use alc_logic::{
    Axiom, AxiomId, FileId, Glossary, Name, NameKind, Ontology, Origin, Symbol, Terms,
};
use alc_owl::{Error, Format, ImportsClosure, Loader, Options};
use alc_syntax::{Encoding, Sort, SourceFile, one_line};

use crate::ids::Ids;
use crate::{Config, File, Gap, Mark, Notation, Question};

/// Cheap to clone.
#[derive(Clone)]
pub struct Project {
    pub(crate) stated: Arc<Stated>,
    /// The stated one, and after its axioms the definitions of the questions' complex right sides.
    pub(crate) ontology: Arc<Ontology>,
    /// By [`FileId`]: the ontology's own, its imports, and the tables.
    pub(crate) files: Arc<[File]>,
    /// The file's own, and then one for each of the `questions`.
    pub(crate) marks: Arc<[Mark]>,
    pub(crate) questions: Arc<[(Question, Option<Origin>)]>,
    pub(crate) warnings: Arc<[Error]>,
    pub(crate) config: Arc<Config>,
    pub(crate) notation: Option<Notation>,
    /// The table that `config` names, once it is read.
    pub(crate) decisions: Option<FileId>,
}

/// What the ontology's files say, whatever is asked of them.
pub(crate) struct Stated {
    pub(crate) source: Source,
    pub(crate) gaps: OnceLock<Vec<Gap>>,
    /// Shared with the versions that have the same glossary.
    pub(crate) ids: Arc<Ids>,
}

pub(crate) enum Source {
    Alc(Document),
    Owl(Box<ImportsClosure>),
}

/// Whether a file is OWL or OBO. Content decides: the name only settles whose error a broken file gets.
pub fn is_owl(path: &Path, bytes: &[u8]) -> bool {
    let is_alc = || {
        alc_syntax::decode(bytes.to_vec()).is_ok_and(|(text, _)| {
            !text.trim().is_empty() && SourceFile::parse(&text).errors().next().is_none()
        })
    };
    match Format::detect(bytes) {
        Some(_) => path.extension().is_none_or(|extension| extension != "alc"),
        None => alc_owl::has_ontology_extension(path) && !is_alc(),
    }
}

impl Project {
    /// Of the file at `path`, whose content is `bytes`. An `.alc` file may have syntax errors.
    pub fn read(
        path: &Path,
        bytes: Vec<u8>,
        loader: &dyn Loader,
        options: &Options,
    ) -> Result<Self, Error> {
        if is_owl(path, &bytes) {
            let closure = ImportsClosure::read(path, bytes, loader, options)?;
            let files = closure.files.iter().cloned().map(File::from).collect();
            return Ok(Self::new(Source::Owl(Box::new(closure)), files, Arc::default()));
        }
        let unreadable = |error| Error::new(format!("cannot read {}: {error}", path.display()));
        let (text, encoding) = alc_syntax::decode(bytes).map_err(unreadable)?;
        let source = SourceFile::parse(&text);
        drop(text);
        Ok(Self::of_alc(path.into(), Document::new(source), encoding))
    }

    pub fn of_document(path: impl Into<PathBuf>, document: Document) -> Self {
        Self::of_alc(path.into(), document, Encoding::Utf8)
    }

    fn of_alc(path: PathBuf, document: Document, encoding: Encoding) -> Self {
        let file = File::alc(path, document.file().clone(), encoding);
        Self::new(Source::Alc(document), [file].into(), Arc::default())
    }

    pub(crate) fn new(source: Source, files: Arc<[File]>, ids: Arc<Ids>) -> Self {
        let (ontology, marks, warnings) = match &source {
            Source::Alc(document) => {
                (document.ontology(), document.marks().iter().map(Mark::from).collect(), &[][..])
            }
            Source::Owl(closure) => (closure.ontology(), Arc::default(), &closure.warnings[..]),
        };
        Self {
            ontology: Arc::clone(ontology),
            warnings: warnings.into(),
            questions: Arc::default(),
            config: Arc::default(),
            notation: None,
            decisions: None,
            stated: Arc::new(Stated { source, gaps: OnceLock::new(), ids }),
            files,
            marks,
        }
    }

    /// Of an `.alc` file, for what only that format has: records, and marks in its text.
    pub fn document(&self) -> Option<&Document> {
        if let Source::Alc(document) = &self.stated.source { Some(document) } else { None }
    }

    /// `None` for `.alc`.
    pub fn format(&self) -> Option<Format> {
        if let Source::Owl(closure) = &self.stated.source { Some(closure.format) } else { None }
    }

    /// The same allocation for as long as edits leave it alone.
    pub fn ontology(&self) -> &Arc<Ontology> {
        &self.ontology
    }

    pub fn terms(&self) -> &Terms {
        &self.ontology.terms
    }

    /// Made on first use. The same allocation for as long as edits leave it alone.
    pub fn glossary(&self) -> &Arc<Glossary> {
        match &self.stated.source {
            Source::Alc(document) => document.glossary(),
            Source::Owl(closure) => closure.glossary(),
        }
    }

    /// Guesses that reading had to make.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    pub fn file(&self, id: FileId) -> &File {
        &self.files[id.index()]
    }

    pub fn files(&self) -> &[File] {
        &self.files
    }

    pub fn printer(&self) -> Printer<'_> {
        self.printer_for(self.terms())
    }

    /// For concepts that are interned in terms that have grown from the project's.
    pub fn printer_for<'a>(&'a self, terms: &'a Terms) -> Printer<'a> {
        let own = self.document().map_or(Printer::plain(terms), |it| it.printer_for(terms));
        match self.notation() {
            Some(Notation::Manchester) => own.in_manchester(),
            Some(Notation::Symbols) => own.in_symbols(),
            None => own,
        }
    }

    /// How answers are worded for people. Without one they follow an `.alc` file's own spelling.
    pub fn notation(&self) -> Option<Notation> {
        self.notation.or(self.config.notation)
    }

    /// A `notation` that is given overrides that of the settings.
    pub fn with_notation(self, notation: Option<Notation>) -> Self {
        Self { notation, ..self }
    }

    /// The class with this plain name, unless the project lacks it or it is hidden.
    pub fn concept(&self, name: &str) -> Option<Name> {
        self.terms().find_name(name).filter(|&name| self.ontology.concepts.contains(name))
    }

    /// The concept, even a hidden one, or the role or individual with this plain name.
    pub fn symbol(&self, sort: Sort, name: &str) -> Option<Symbol> {
        match &self.stated.source {
            Source::Alc(document) => document.symbol(sort, name),
            Source::Owl(closure) => {
                alc_document::find(self.terms(), sort, name).filter(|&it| closure.has(it))
            }
        }
    }

    pub fn individual(&self, name: &str) -> Option<Name> {
        self.symbol(Sort::Individual, name).and(self.terms().find(NameKind::Individual, name))
    }

    /// What a question can be about: the class with this plain name, or else the individual.
    pub fn subject(&self, name: &str) -> Option<Name> {
        self.concept(name).or_else(|| self.individual(name))
    }

    /// Whether the axiom defines the name of a question's complex right side. No statement says it.
    pub fn defines_goal(&self, axiom: AxiomId) -> bool {
        self.goal_of(axiom).is_some()
    }

    fn goal_of(&self, axiom: AxiomId) -> Option<Name> {
        let Axiom::Equivalent(name, _) = *self.ontology.axiom(axiom) else { return None };
        self.terms().as_name(name).filter(|&name| self.terms().kind(name) == NameKind::Goal)
    }

    /// The statement of an axiom, or the mark whose right side it defines. `None` for an argument.
    pub fn origin(&self, axiom: AxiomId) -> Option<Origin> {
        if let Some(goal) = self.goal_of(axiom) {
            let asks = |mark: &&Mark| mark.relation.is_some_and(|relation| relation.sup == goal);
            return self.marks.iter().find(asks)?.origin.clone();
        }
        Some(match &self.stated.source {
            Source::Alc(document) => Origin::own(document.axiom_span(axiom)),
            Source::Owl(closure) => closure.origin(axiom),
        })
    }

    /// Whether the project's own file states the axiom, and no import.
    pub fn is_own(&self, axiom: AxiomId) -> bool {
        self.closure().is_none_or(|closure| closure.is_own(axiom))
    }

    /// An axiom on one line: in the [`Self::notation`], or as an `.alc` file writes it, or in symbols.
    pub fn statement(&self, axiom: AxiomId) -> String {
        match self.document().filter(|_| !self.defines_goal(axiom) && self.notation().is_none()) {
            Some(document) => one_line(&document.file().slice(document.axiom_span(axiom)), None),
            None => self.printer().axiom(self.ontology.axiom(axiom)),
        }
    }

    /// Where an entity is defined or declared, or else first named.
    pub fn home(&self, symbol: Symbol) -> Option<Origin> {
        match &self.stated.source {
            Source::Alc(document) => document.home(symbol).map(Origin::own),
            Source::Owl(closure) => closure.home(symbol),
        }
    }

    /// The entities that no file declares, each with the first axiom that uses it. `.alc` needs no
    /// declarations.
    pub fn undeclared(&self) -> Vec<(Symbol, AxiomId)> {
        if let Source::Owl(closure) = &self.stated.source {
            closure.undeclared()
        } else {
            Vec::new()
        }
    }

    /// The place that adding a parent to `name` changes, or next to which it puts a statement.
    pub fn repair_site(&self, name: Name) -> Option<Origin> {
        match self.document() {
            Some(document) => document.repair_site(name).map(Origin::own),
            None => self.home(Symbol::Name(name)),
        }
    }
}
