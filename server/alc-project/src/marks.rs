//! What is said to be missing, correct or wrong: in the file, in a table, or as an argument.

use std::path::Path;
use std::sync::Arc;

use alc_logic::{FileId, Origin, Relation};
use alc_owl::table::Decision;
use alc_owl::{Error, Loader, TextFile};
use alc_syntax::{Sort, Tag, unquote};

use crate::config::{Config, read_if_there};
use crate::{Project, Question};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub tag: Tag,
    /// The annotation or the row; `None` for an argument.
    pub origin: Option<Origin>,
    /// Whether it is an argument, or in another table than the project's own.
    pub is_asked: bool,
    /// The plain name on the left.
    pub sub: String,
    /// The plain name on the right, or the complex concept there in symbols.
    pub sup: String,
    /// There unless a name is unknown. A complex right side is given by the name defined as it.
    pub relation: Option<Relation>,
    pub unknown: Vec<UnknownName>,
}

/// A name that the project lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    pub origin: Option<Origin>,
    pub sort: Sort,
    pub name: String,
}

impl From<&alc_document::Mark> for Mark {
    fn from(mark: &alc_document::Mark) -> Self {
        let unknown = mark.unknown.iter().cloned();
        Self {
            tag: mark.tag,
            origin: Some(Origin::own(mark.span.clone())),
            is_asked: false,
            sub: mark.sub.clone(),
            sup: mark.sup.clone(),
            relation: mark.relation,
            unknown: unknown
                .map(|(span, sort, name)| UnknownName {
                    origin: Some(Origin::own(span)),
                    sort,
                    name,
                })
                .collect(),
        }
    }
}

impl Project {
    /// The file's own in their order, and then those that were asked.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    /// The relations marked with `tag` whose names are known.
    pub fn marked(&self, tag: Tag) -> impl Iterator<Item = Relation> {
        self.marks.iter().filter(move |mark| mark.tag == tag).filter_map(|mark| mark.relation)
    }

    /// Empty unless the project was [`Self::configured`].
    pub fn config(&self) -> &Config {
        &self.config
    }

    /// With `config`, and the marks of its table of decisions. One that does not exist yet has none.
    pub fn configured(&self, config: Config, loader: &dyn Loader) -> Result<Self, Error> {
        let mut project = Self { config: Arc::new(config), ..self.clone() };
        let Some(path) = project.config.decisions.clone() else { return Ok(project) };
        let Some(bytes) = read_if_there(&path, loader)? else { return Ok(project) };
        project.decisions = Some(FileId(self.files.len() as u32));
        project.with_table(&path, &bytes)
    }

    pub(crate) fn name_in_cell(&self, cell: &str) -> Option<String> {
        let name = unquote(cell.trim_matches(['<', '>']));
        let symbol = self.find(self.sort_of_subject(&name), &name).pop()?;
        Some(self.terms().symbol(symbol).to_owned())
    }

    /// With a mark for each row of the table of decisions at `path`, whose content is `bytes`.
    pub fn with_table(&self, path: &Path, bytes: &[u8]) -> Result<Self, Error> {
        let resolve = |cell: &str| self.name_in_cell(cell);
        let table = alc_owl::table::read(bytes, &resolve).map_err(|error| error.in_file(path))?;
        let (text, _) = TextFile::decode(path, bytes.to_vec())?;
        let file = FileId(self.files.len() as u32);
        let row = |Decision { tag, sub, sup, line }| {
            let span = text.line_span(line as usize - 1);
            (Question { tag, sub, sup }, Some(Origin { file, span }))
        };
        let questions = Vec::from_iter(table.decisions.into_iter().map(row));
        let warnings = table.warnings.into_iter().map(|warning| warning.in_file(path));
        let project = Self {
            files: self.files.iter().cloned().chain([Arc::new(text).into()]).collect(),
            warnings: self.warnings.iter().cloned().chain(warnings).collect(),
            ..self.clone()
        };
        project.with_questions(&questions)
    }
}
