//! A project in OWL or OBO as an editor has it: half typed, and with ids to find and to write.

use std::path::Path;
use std::sync::Arc;

use alc_logic::{FileId, Origin, Symbol};
use alc_owl::{Error, Flaw, Format, ImportsClosure, Loader, Options, Recovered, TextFile};
use alc_syntax::{Sort, Span, unquote};

use crate::config::read_if_there;
use crate::project::Source;
use crate::{Config, File, Project};

const SEPARATORS: [char; 4] = ['\t', ',', ';', '|'];

impl Project {
    /// As [`Self::configured`], but a broken row costs only itself.
    pub fn configured_as_typed(&self, config: Config, loader: &dyn Loader) -> Result<Self, Error> {
        let Some(path) = config.decisions.clone() else { return self.configured(config, loader) };
        let Some(bytes) = read_if_there(&path, loader)? else {
            return self.configured(config, loader);
        };
        let (table, _) = TextFile::decode(&path, bytes)?;
        let mut recovered = Recovered::new(table.text());
        let mut project = loop {
            let read = self.configured(config.clone(), &vec![(&path, &recovered.text)]);
            match read {
                Ok(project) => break project,
                Err(error) if error.line.is_some() && recovered.omit_row(&error) => {}
                Err(error) => return Err(error),
            }
        };
        let table = File::from(Arc::new(table.recovered(Some(Arc::new(recovered)))));
        project.files = self.files.iter().cloned().chain([table]).collect();
        Ok(project)
    }

    /// The syntax errors that reading has got past.
    pub fn flaws(&self) -> impl Iterator<Item = (Origin, &str)> {
        (0..).map(FileId).zip(self.files.iter()).flat_map(|(file, text)| {
            let placed = move |it: &Flaw| Origin { file, span: it.span.clone() };
            text.flaws().iter().map(move |flaw| (placed(flaw), &*flaw.cause))
        })
    }

    /// The line that a warning is about, or else the start of its file.
    pub fn place_of(&self, warning: &Error) -> Option<Origin> {
        let file = self.file_at(warning.file.as_deref()?)?;
        let line = warning.line.and_then(|line| self.file(file).line_span(line as usize - 1));
        Some(Origin { file, span: line.unwrap_or_default() })
    }

    pub fn file_at(&self, path: &Path) -> Option<FileId> {
        self.files.iter().position(|file| file.path() == path).map(|index| FileId(index as u32))
    }

    /// `None` for `.alc`, and for a table.
    pub fn format_of(&self, file: FileId) -> Option<Format> {
        self.closure()?.format_of(file)
    }

    /// The entities that `line` names, if it is written as `file` is.
    pub fn mentions(&self, file: FileId, line: &str) -> Vec<(Span, Symbol)> {
        if let Some(closure) = self.closure().filter(|it| it.format_of(file).is_some()) {
            return closure.mentions(file, line);
        }
        let cell = |cell: &str| {
            let cell = cell.trim_matches([' ', '"']);
            let start = cell.as_ptr().addr() - line.as_ptr().addr();
            let [symbol] = self.find(Sort::Concept, &unquote(cell.trim_matches(['<', '>'])))[..]
            else {
                return None;
            };
            Some((start..start + cell.len(), symbol))
        };
        let separators = if line.contains('\t') { &SEPARATORS[..1] } else { &SEPARATORS };
        line.split(separators).filter(|cell| !cell.trim().is_empty()).filter_map(cell).collect()
    }

    /// Where the words start that may be an id in the making, on a line of `file` that starts
    /// with `before`.
    pub fn id_stretch(&self, file: FileId, before: &str) -> Option<usize> {
        match self.closure().filter(|it| it.format_of(file).is_some()) {
            Some(closure) => closure.id_stretch(file, before),
            None => Some(before.rfind(SEPARATORS).map_or(0, |separator| separator + 1)),
        }
    }

    /// The entity as `file` would write it, on a line that starts with `before`.
    pub fn written(&self, file: FileId, symbol: Symbol, before: &str) -> Option<String> {
        match self.closure().filter(|it| it.format_of(file).is_some()) {
            Some(closure) => closure.written(file, symbol, before),
            None => self.cell(symbol),
        }
    }

    /// What a table calls a concept: its id, which outlasts a label, or else its IRI.
    pub(crate) fn cell(&self, symbol: Symbol) -> Option<String> {
        let iri = self.glossary().iri(symbol).map(String::from);
        // A spreadsheet would take some other first signs for a formula.
        let is_clear = |id: &String| {
            id.starts_with(char::is_alphanumeric) && self.find(Sort::Concept, id) == [symbol]
        };
        [self.id(symbol), iri].into_iter().flatten().find(is_clear)
    }

    pub(crate) fn closure(&self) -> Option<&ImportsClosure> {
        if let Source::Owl(closure) = &self.stated.source { Some(closure) } else { None }
    }
}

/// The files of a project, read but not yet interned: their syntax errors need not wait for that.
pub struct Reading(ImportsClosure);

impl Reading {
    /// Of an OWL or OBO file, without its broken statements.
    pub fn as_typed(path: &Path, loader: &dyn Loader) -> Result<Self, Error> {
        ImportsClosure::read_as_typed(path, loader, &Options::default()).map(Self)
    }

    /// Of `earlier` now that its file at `path` holds `text`. Only the statements around the edit
    /// are read. `None` where those cannot tell.
    pub fn after_edit(earlier: &Project, path: &Path, text: String) -> Option<Self> {
        earlier.closure()?.edited(earlier.file_at(path)?, text).map(Self)
    }

    pub fn files(&self) -> Vec<File> {
        self.0.files.iter().cloned().map(File::from).collect()
    }

    /// What `earlier` has under the same name keeps its id.
    pub fn intern(mut self, earlier: Option<&Project>) -> Project {
        let mut ids = Arc::default();
        if let Some((earlier, closure)) = earlier.and_then(|it| Some((it, it.closure()?))) {
            self.0.keep_ids(closure);
            if self.0.shares_glossary(closure) {
                ids = Arc::clone(&earlier.stated.ids);
            }
        }
        let files = self.files().into();
        Project::new(Source::Owl(Box::new(self.0)), files, ids)
    }
}
