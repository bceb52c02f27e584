//! The one place that turns a FILE argument into `.alc` text.

mod source;

use std::path::Path;

use alc_syntax::{Encoding, MAX_FILE_BYTES};
use anyhow::Context;

pub(crate) use source::Source;

/// How to read a file. Every command that reads one flattens this into its arguments.
#[derive(Clone, Default, clap::Args)]
pub(crate) struct Options {}

/// An ontology as `.alc` text.
pub(crate) struct Input {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) encoding: Encoding,
}

impl Input {
    pub(crate) fn new(source: Source, _options: &Options) -> anyhow::Result<Input> {
        let Source { name, bytes, .. } = source;
        let (text, encoding) =
            alc_syntax::decode(bytes).with_context(|| format!("cannot read {name}"))?;
        Ok(Input { name, text, encoding })
    }

    /// Whether the text was made from OWL or OBO, so that its lines are not the file's.
    pub(crate) fn is_imported(&self) -> bool {
        false
    }

    /// The file that a line of the text comes from.
    pub(crate) fn source_file(&self, _line: usize) -> &str {
        &self.name
    }
}

pub(crate) fn load(path: &Path, options: &Options) -> anyhow::Result<Input> {
    Input::new(Source::read(path)?, options)
}

/// The most bytes that a file may have, unpacked, judging by how it starts; and what to call that limit.
fn size_limit(_head: &[u8]) -> (u64, &'static str) {
    (MAX_FILE_BYTES as u64, "256 MiB for an .alc file")
}
