//! Imports an OWL or OBO file, with its imports from the disk.

use std::path::Path;

use alc_ide::count;
use alc_owl::{Fate, Import, Report};
pub(crate) use alc_project::Disk;

use super::Source;
use crate::output;

/// How to read a file. Every command that reads one flattens this into its arguments.
#[derive(Clone, Default, clap::Args)]
pub(crate) struct Options {
    /// What to call the concepts and roles of an OWL or OBO file
    #[arg(long, value_enum, default_value_t)]
    names: Names,
    /// The language of the labels to use [default: en]
    #[arg(long, alias = "lang", value_name = "TAG")]
    language: Option<String>,
}

impl Options {
    /// Those that differ from the default, by flag and value. They decide what a name means.
    pub(crate) fn given(&self) -> Vec<(&'static str, &str)> {
        let names = matches!(self.names, Names::Id).then_some(("names", "id"));
        names.into_iter().chain(self.language.as_deref().map(|tag| ("language", tag))).collect()
    }

    pub(super) fn for_reading(&self) -> alc_owl::Options {
        let names = match self.names {
            Names::Label => alc_owl::Names::Label,
            Names::Id => alc_owl::Names::Id,
        };
        let language = self.language.clone().unwrap_or(alc_owl::Options::default().language);
        alc_owl::Options { names, language }
    }

    /// Takes back one of what [`Self::given`] gave.
    pub(crate) fn set(&mut self, flag: &str, value: &str) -> anyhow::Result<()> {
        match (flag, value) {
            ("names", "id") => self.names = Names::Id,
            ("language", tag) => self.language = Some(tag.to_owned()),
            _ => anyhow::bail!("there is no option {flag}={value}"),
        }
        Ok(())
    }
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Names {
    #[default]
    Label,
    Id,
}

/// The `.alc` text, and what else is known of the file. Warns of what was guessed or not found.
pub(crate) fn import(
    source: &Source,
    options: &Options,
) -> anyhow::Result<(String, &'static Import)> {
    let (text, import) =
        alc_owl::import(Path::new(&source.name), &source.bytes, &Disk, &options.for_reading())?;
    import.report.warnings.iter().for_each(output::warning);
    warn_of_lost_imports(&import.report.unread_imports);
    Ok((text, Box::leak(Box::new(import))))
}

pub(super) fn warn_of_lost_imports(unread: &[String]) {
    if !unread.is_empty() {
        output::warning(format_args!(
            "{} not found, through catalog-v001.xml or beside the file:\n  {}",
            count(unread.len(), "import"),
            unread.join("\n  ")
        ));
    }
}

/// `712 logical axioms: 686 kept, 9 approximated, 17 dropped`
pub(crate) fn tally(report: &Report) -> String {
    let fates = [Fate::Kept, Fate::Approximated, Fate::Dropped];
    let fates = fates.map(|fate| format!("{} {}", report.count(fate), fate.word()));
    format!("{}: {}", count(report.total(), "logical axiom"), fates.join(", "))
}

pub(super) fn note_gaps(name: &str, Import { report, .. }: &Import) {
    if !report.unread.is_empty() {
        output::note(format_args!(
            "{name} has {}; `alc import --report` lists them",
            tally(report)
        ));
    }
}
