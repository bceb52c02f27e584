//! The text of an open file that is not `.alc`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use alc_ide::Span;
use alc_project::{Config, Format, has_ontology_extension, is_ontology, normalised};
use lsp_types::Url;
use ropey::Rope;

use crate::uris;

/// Enough of a file to tell what it is, and to hold its prefixes.
const HEAD: usize = 64 << 10;
/// Files with these extensions are ontologies even while they do not look it.
const OWL_EXTENSIONS: [&str; 5] = ["owl", "ofn", "obo", "omn", "owx"];

pub(crate) type Buffers = BTreeMap<PathBuf, Buffer>;

/// Cheap to clone.
#[derive(Clone)]
pub(crate) struct Buffer {
    pub(crate) uri: Url,
    pub(crate) number: i32,
    pub(crate) rope: Rope,
    /// Names this text. A version's number does not: it may come again.
    pub(crate) serial: u64,
    pub(super) is_ontology: bool,
    /// The ontology of its project.
    pub(crate) root: Option<PathBuf>,
}

impl Buffer {
    pub(super) fn new(path: &Path, uri: Url, number: i32, text: &str) -> Buffer {
        let mut buffer =
            Buffer { uri, number, rope: text.into(), serial: 0, is_ontology: false, root: None };
        buffer.finish_edits(path, number);
        buffer
    }

    /// Gives the lines that were touched, before and after.
    pub(super) fn edit(
        &mut self,
        span: &Span,
        text: &str,
    ) -> (RangeInclusive<u32>, RangeInclusive<u32>) {
        let lines =
            |rope: &Rope, end| rope.byte_to_line(span.start) as u32..=rope.byte_to_line(end) as u32;
        let (old, start) = (lines(&self.rope, span.end), self.rope.byte_to_char(span.start));
        self.rope.remove(start..self.rope.byte_to_char(span.end));
        self.rope.insert(start, text);
        (old, lines(&self.rope, span.start + text.len()))
    }

    pub(super) fn finish_edits(&mut self, path: &Path, number: i32) {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        (self.number, self.serial) = (number, SERIAL.fetch_add(1, Ordering::Relaxed));
        self.is_ontology = has_extension(path, &OWL_EXTENSIONS)
            || has_ontology_extension(path) && is_ontology(&self.head());
    }

    pub(super) fn head(&self) -> String {
        self.excerpt(0..HEAD).1
    }

    /// As much of `span` as there is, cut at characters, and where that starts.
    pub(super) fn excerpt(&self, span: Span) -> (usize, String) {
        let char = |byte: usize| self.rope.byte_to_char(byte.min(self.rope.len_bytes()));
        (
            self.rope.char_to_byte(char(span.start)),
            self.rope.slice(char(span.start)..char(span.end)).into(),
        )
    }
}

pub(crate) fn path_of(uri: &Url) -> Option<PathBuf> {
    let uri = Url::parse(&uris::original(uri)).ok().filter(|uri| uri.scheme() == "file")?;
    Some(normalised(&uri.to_file_path().ok()?))
}

/// As the client has it, if it has the file open.
pub(super) fn uri_of(buffers: &Buffers, path: &Path) -> Url {
    let plain =
        || Url::from_file_path(path).or_else(|()| Url::parse("file:///")).expect("a constant");
    buffers.get(path).map_or_else(plain, |buffer| buffer.uri.clone())
}

/// The path of a document that is not to be read as `.alc`.
pub(crate) fn project_file(uri: &Url, language: &str, text: &str) -> Option<PathBuf> {
    let is_owl = || language != "alc" || Format::detect(text.as_bytes()).is_some();
    path_of(uri).filter(|path| {
        is_config(path)
            || has_extension(path, &["tsv", "csv"])
            || has_ontology_extension(path) && is_owl()
    })
}

pub(super) fn is_config(path: &Path) -> bool {
    path.ends_with(Config::FILE_NAME)
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|own| extensions.iter().any(|it| own.eq_ignore_ascii_case(it)))
}
