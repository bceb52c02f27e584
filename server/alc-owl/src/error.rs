//! Why a file cannot be read, and where.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::lines;

/// A refusal, or a warning, with its place as far as that is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub file: Option<PathBuf>,
    /// Counts from 1.
    pub line: Option<u32>,
    /// Counts characters from 1.
    pub column: Option<u32>,
    pub cause: String,
    /// Where the statement starts that is broken, if that may be an earlier line.
    pub(crate) statement_line: Option<u32>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { file: None, line: None, column: None, cause: cause.into(), statement_line: None }
    }

    pub fn on_line(line: impl Into<Option<u32>>, cause: impl Into<String>) -> Self {
        Self { line: line.into(), ..Self::new(cause) }
    }

    pub fn at(text: &str, offset: usize, cause: impl Into<String>) -> Self {
        let offset = text.floor_char_boundary(offset);
        let column = text[lines::start(text, offset)..offset].chars().count() as u32 + 1;
        let line = lines::Counter::new(text).line_at(offset);
        Self { column: Some(column), ..Self::on_line(line, cause) }
    }

    /// Blames the statement that starts at `start`, unless one inside it is blamed already.
    pub(crate) fn in_statement(mut self, text: &str, start: usize) -> Self {
        self.statement_line.get_or_insert_with(|| lines::Counter::new(text).line_at(start));
        self
    }

    /// Names the file, unless one is named already.
    pub fn in_file(mut self, file: &Path) -> Self {
        self.file.get_or_insert_with(|| file.to_owned());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(f, "{}:{line}", file.display())?,
            (Some(file), None) => write!(f, "{}", file.display())?,
            (None, Some(line)) => write!(f, "line {line}")?,
            (None, None) => return f.write_str(&self.cause),
        }
        if let Some(column) = self.column {
            write!(f, ":{column}")?;
        }
        write!(f, ": {}", self.cause)
    }
}

impl std::error::Error for Error {}

/// Text from the file, short enough to quote in a message.
pub(crate) fn excerpt(text: &str, characters: usize) -> String {
    let mut rest = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut short: String = rest.by_ref().take(characters).collect();
    short.extend(rest.next().map(|_| '…'));
    short
}
