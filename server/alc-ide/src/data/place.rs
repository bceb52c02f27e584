//! Where something stands, as reports say it.

use std::fmt;

use alc_logic::{FileId, Origin};
use alc_project::Project;
use serde::Serialize;

use super::Span;

/// All is `None` for what stands in no file, such as a command-line argument.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Place {
    #[serde(skip)]
    pub origin: Option<Origin>,
    /// Counts from 1.
    pub line: Option<usize>,
    /// Left out for the `.alc` file that is being analysed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
}

impl Place {
    pub(crate) fn new(project: &Project, origin: Option<Origin>) -> Place {
        let Some(Origin { file: id, span }) = &origin else { return Place::default() };
        let file = project.file(*id);
        let is_named = *id != FileId::OWN || project.document().is_none();
        Place {
            line: Some(file.line_at(span.start).0 + 1),
            file: is_named.then(|| file.path().display().to_string()),
            origin,
        }
    }
}

/// `line 7` in an `.alc` file, and else `pato.obo:7`.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.file.as_ref().and_then(|file| file.rsplit(std::path::is_separator).next());
        match (name, self.line) {
            (Some(name), Some(line)) => write!(f, "{name}:{line}"),
            (None, Some(line)) => write!(f, "line {line}"),
            (_, None) => f.write_str("no line"),
        }
    }
}

/// The span, if it is in the file that is being edited.
pub fn own_span(origin: &Option<Origin>) -> Option<&Span> {
    origin.as_ref().filter(|origin| origin.file == FileId::OWN).map(|origin| &origin.span)
}

/// Whether two spans overlap or meet, as a cursor meets the word that it stands after.
pub(crate) fn touches(a: &Span, b: &Span) -> bool {
    a.start <= b.end && b.start <= a.end
}
