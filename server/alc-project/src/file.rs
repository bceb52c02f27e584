//! The text of one file of a project, whatever its format.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use alc_owl::{Error, Flaw, TextFile};
use alc_syntax::{Encoding, Position, SourceFile, Span};

#[derive(Clone, Debug)]
pub struct File(Text);

#[derive(Clone, Debug)]
enum Text {
    Alc { path: PathBuf, source: SourceFile, encoding: Encoding },
    Other(Arc<TextFile>),
}

impl From<Arc<TextFile>> for File {
    fn from(file: Arc<TextFile>) -> Self {
        Self(Text::Other(file))
    }
}

impl File {
    pub(crate) fn alc(path: PathBuf, source: SourceFile, encoding: Encoding) -> Self {
        Self(Text::Alc { path, source, encoding })
    }

    pub fn path(&self) -> &Path {
        match &self.0 {
            Text::Alc { path, .. } => path,
            Text::Other(file) => file.path(),
        }
    }

    #[expect(clippy::len_without_is_empty, reason = "it is the offset of the end")]
    pub fn len(&self) -> usize {
        match &self.0 {
            Text::Alc { source, .. } => source.len(),
            Text::Other(file) => file.text().len(),
        }
    }

    pub fn text(&self) -> Cow<'_, str> {
        match &self.0 {
            Text::Alc { source, .. } => source.text().into(),
            Text::Other(file) => file.text().into(),
        }
    }

    /// Of a file that was read as it is typed.
    pub fn flaws(&self) -> &[Flaw] {
        if let Text::Other(file) = &self.0 { file.flaws() } else { &[] }
    }

    pub(crate) fn readable(&self) -> Option<&str> {
        if let Text::Other(file) = &self.0 { Some(file.readable()) } else { None }
    }

    /// Of the line that is counted from 0, unless the file is `.alc`.
    pub(crate) fn line_span(&self, line: usize) -> Option<Span> {
        if let Text::Other(file) = &self.0 { Some(file.line_span(line)) } else { None }
    }

    pub fn slice(&self, span: Span) -> Cow<'_, str> {
        match &self.0 {
            Text::Alc { source, .. } => source.slice(span),
            Text::Other(file) => {
                let text = file.text();
                text[text.floor_char_boundary(span.start)..text.floor_char_boundary(span.end)]
                    .into()
            }
        }
    }

    /// The line at `offset`, counted from 0, and its span without the line end.
    pub fn line_at(&self, offset: usize) -> (usize, Span) {
        match &self.0 {
            Text::Alc { source, .. } => source.line_at(offset),
            Text::Other(file) => file.line_at(offset),
        }
    }

    /// Both count from 0, the column in characters.
    pub fn position(&self, offset: usize) -> Position {
        let (line, span) = self.line_at(offset);
        Position { line, column: self.slice(span.start..offset.min(span.end)).chars().count() }
    }

    /// `text` in this file's encoding. `stored` is the file as it is, unpacked.
    pub fn encode(&self, text: &str, stored: &[u8]) -> Result<Vec<u8>, Error> {
        match &self.0 {
            Text::Alc { encoding, .. } => Ok(encoding.encode(text)),
            Text::Other(file) => file.encode(text, stored),
        }
    }
}
