//! A file that has been read as text.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use alc_syntax::Span;

use crate::encoding::{self, Storage};
use crate::error::{Error, Result};
use crate::lines;
use crate::read::recovery::{Flaw, Recovered};

#[derive(Debug)]
pub struct TextFile {
    path: PathBuf,
    text: String,
    storage: Storage,
    line_starts: OnceLock<Vec<usize>>,
    recovered: Option<Arc<Recovered>>,
}

impl TextFile {
    /// Also gives a warning where the encoding had to be guessed.
    pub fn decode(path: &Path, bytes: Vec<u8>) -> Result<(Self, Option<Error>)> {
        let decoded = encoding::decode(bytes).map_err(|error| error.in_file(path))?;
        let (text, storage) = (decoded.text.into_owned(), decoded.storage);
        let (line_starts, recovered) = Default::default();
        let file = Self { path: path.to_owned(), text, storage, line_starts, recovered };
        Ok((file, decoded.warning.map(|warning| warning.in_file(path))))
    }

    /// Of an editor's buffer.
    pub(crate) fn of_text(path: &Path, mut text: String) -> Self {
        let is_marked = text.starts_with('\u{feff}');
        if is_marked {
            text.remove(0);
        }
        let storage = Storage::utf8(is_marked);
        let (line_starts, recovered) = Default::default();
        Self { path: path.to_owned(), text, storage, line_starts, recovered }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// With the text that is read in its place.
    pub fn recovered(self, recovered: Option<Arc<Recovered>>) -> Self {
        Self { recovered, ..self }
    }

    /// This text as a later version of `earlier`, from which it differs only in the whole lines
    /// `old`. They are now read as `part`.
    pub(crate) fn after(mut self, earlier: &Self, old: &Span, part: Recovered) -> Self {
        if let Some(starts) = earlier.line_starts.get() {
            let before = &starts[..starts.partition_point(|&start| start <= old.start)];
            let behind = &starts[starts.partition_point(|&start| start <= old.end)..];
            let mut all = Vec::with_capacity(starts.len() + part.text.len() / 16);
            all.extend_from_slice(before);
            all.extend(line_starts(&part.text).skip(1).map(|start| old.start + start));
            all.extend(behind.iter().map(|start| start - old.len() + part.text.len()));
            self.line_starts = all.into();
        }
        let recovered = earlier.recovered.as_deref();
        self.recovered(Recovered::spliced(earlier.readable(), recovered, old, part).map(Arc::new))
    }

    /// The text without its broken statements, at the same offsets.
    pub fn readable(&self) -> &str {
        self.recovered.as_ref().map_or(&self.text, |recovered| &recovered.text)
    }

    pub fn flaws(&self) -> &[Flaw] {
        self.recovered.as_ref().map_or(&[], |recovered| &recovered.flaws)
    }

    /// Whether an edit of [`Self::readable`] at `span` would reach into a broken statement.
    pub(crate) fn is_broken_at(&self, span: &Span) -> bool {
        let mut omitted = self.recovered.iter().flat_map(|recovered| &recovered.omitted);
        omitted.any(|it| span.start < it.end && it.start < span.end)
    }

    /// `text` in this file's encoding. `stored` is the file as it is, unpacked: one that its own
    /// text would not give back is refused, since bytes outside the edit would change.
    pub fn encode(&self, text: &str, stored: &[u8]) -> Result<Vec<u8>> {
        let is_faithful = self.storage.encode(&self.text).as_deref() == Some(stored);
        self.storage.encode(text).filter(|_| is_faithful).ok_or_else(|| {
            Error::new("the edit cannot be written in this file's encoding; save the file as UTF-8")
        })
    }

    /// The line at `offset`, counted from 0, and its span without the line end.
    pub fn line_at(&self, offset: usize) -> (usize, Span) {
        let line = self.line_starts().partition_point(|&start| start <= offset) - 1;
        (line, self.line_span(line))
    }

    /// Of the line that is counted from 0, without its end.
    pub fn line_span(&self, line: usize) -> Span {
        let start = self.line_starts().get(line).copied().unwrap_or(self.text.len());
        start..lines::end(&self.text, start).0
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| line_starts(&self.text).collect())
    }
}

fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let after = |start: usize| Some(lines::end(text, start)).filter(|it| it.0 < it.1);
    std::iter::successors(Some(0), move |&start| after(start).map(|(_, next)| next))
}
