//! The one place that turns a FILE argument into `.alc` text.

mod encoding;
mod source;

use std::path::Path;

use anyhow::Context;

pub(crate) use encoding::Encoding;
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
            encoding::decode(bytes).with_context(|| format!("cannot read {name}"))?;
        Ok(Input { name, text, encoding })
    }
}

pub(crate) fn load(path: &Path, options: &Options) -> anyhow::Result<Input> {
    Input::new(Source::read(path)?, options)
}

/// The most bytes that a file may have, unpacked, judging by how it starts; and what to call that limit.
fn size_limit(_head: &[u8]) -> (u64, &'static str) {
    (256 << 20, "256 MiB for an .alc file")
}
