//! The one place that reads a FILE argument.

pub(crate) mod config;
pub(crate) mod foreign;
pub(crate) mod revision;
mod source;

use std::path::Path;

use alc_ide::count;
use alc_owl::{Format, Import};
use alc_project::Project;
use alc_syntax::MAX_FILE_BYTES;
use anyhow::Context;

use crate::output;
pub(crate) use foreign::Options;
pub(crate) use source::Source;

/// Warns of what was guessed, not found or not understood.
pub(crate) fn project(
    Source { name, bytes, .. }: Source,
    options: &Options,
) -> anyhow::Result<Project> {
    let project = Project::read(Path::new(&name), bytes, &foreign::Disk, &options.for_reading())?;
    if project.document().is_some() {
        return Ok(project);
    }
    project.warnings().iter().for_each(output::warning);
    foreign::warn_of_lost_imports(&Vec::from_iter(
        project.lost_imports().map(|it| it.text.clone()),
    ));
    let unread = project.ontology().axioms.iter().filter(|axiom| axiom.is_unread()).count();
    if unread > 0 {
        output::note(format_args!(
            "{name} has {} outside OWL 2 DL, which reasoning does not read; `alc import --report` lists them",
            count(unread, "axiom")
        ));
    }
    Ok(project)
}

/// An ontology as `.alc` text.
pub(crate) struct Input {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) text: String,

    /// Where the text was made from OWL or OBO. Never freed: the process is about to end.
    pub(crate) import: Option<&'static Import>,
}

impl Input {
    pub(crate) fn new(source: Source, options: &Options) -> anyhow::Result<Input> {
        if alc_project::is_owl(Path::new(&source.name), &source.bytes) {
            let (text, import) = foreign::import(&source, options)?;
            foreign::note_gaps(&source.name, import);
            return Ok(Input { name: source.name, text, import: Some(import) });
        }
        let Source { name, bytes, .. } = source;
        let (text, _) = alc_syntax::decode(bytes).with_context(|| format!("cannot read {name}"))?;
        Ok(Input { name, text, import: None })
    }

    /// Whether the text was made from OWL or OBO, so that its lines are not the file's.
    pub(crate) fn is_imported(&self) -> bool {
        self.import.is_some()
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
