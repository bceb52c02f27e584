//! The one place that turns a FILE argument into `.alc` text.

pub(crate) mod foreign;
mod source;
pub(crate) mod table;

use std::path::Path;

use alc_owl::{Format, Import};
use alc_syntax::{Encoding, MAX_FILE_BYTES};
use anyhow::Context;

pub(crate) use foreign::Options;
pub(crate) use source::Source;

/// An ontology as `.alc` text.
pub(crate) struct Input {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) encoding: Encoding,
    /// Where the text was made from OWL or OBO. Never freed: the process is about to end.
    pub(crate) import: Option<&'static Import>,
}

impl Input {
    pub(crate) fn new(source: Source, options: &Options) -> anyhow::Result<Input> {
        if foreign::is_foreign(&source) {
            let (text, import) = foreign::import(&source, options)?;
            foreign::note_gaps(&source.name, import);
            return Ok(Input {
                name: source.name,
                text,
                encoding: Encoding::Utf8,
                import: Some(import),
            });
        }
        let Source { name, bytes, .. } = source;
        let (text, encoding) =
            alc_syntax::decode(bytes).with_context(|| format!("cannot read {name}"))?;
        Ok(Input { name, text, encoding, import: None })
    }

    /// Whether the text was made from OWL or OBO, so that its lines are not the file's.
    pub(crate) fn is_imported(&self) -> bool {
        self.import.is_some()
    }

    /// The file that a line of the text comes from, and the line there if that is known.
    pub(crate) fn origin(&self, line: usize) -> (&str, Option<usize>) {
        let Some((file, line)) = self.import.map(|import| import.source(line)) else {
            return (&self.name, Some(line));
        };
        (file.to_str().unwrap_or(&self.name), line.map(|line| line as usize))
    }
}

pub(crate) fn load(path: &Path, options: &Options) -> anyhow::Result<Input> {
    Input::new(Source::read(path)?, options)
}

/// The most bytes that a file may have, unpacked, judging by how it starts; and what to call that
/// limit.
fn size_limit(head: &[u8]) -> (u64, &'static str) {
    match Format::detect(head) {
        Some(_) => (alc_owl::SIZE_LIMIT, "2 GiB for OWL or OBO"),
        None => (MAX_FILE_BYTES as u64, "256 MiB for an .alc file"),
    }
}
