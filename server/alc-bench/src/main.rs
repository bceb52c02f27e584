//! The benchmark: runs the built `alc` as its users do, and prints Markdown tables.
#![expect(clippy::print_stdout, clippy::print_stderr, reason = "printing is this program's job")]

mod bench;
mod cases;
mod corpus;
mod generate;
mod process;
mod sections;
mod table;

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum};

use crate::bench::Bench;

/// Measures alc's time and memory, beside Konclude's where it is installed.
#[derive(Parser)]
struct Options {
    /// A folder of .alc and .alc.gz files
    folder: PathBuf,
    /// A folder of knockout sets (NAME.json); without one, cases are made from the seed
    #[arg(long, value_name = "FOLDER")]
    knockout: Option<PathBuf>,
    /// A folder of OWL and OBO files, gzipped or not, for the import and project sections
    #[arg(long, value_name = "FOLDER")]
    originals: Option<PathBuf>,
    /// The sections to run [default: all]
    #[arg(long, value_delimiter = ',')]
    only: Vec<Section>,
    /// The ontology that the server works on [default: the largest]
    #[arg(long, value_name = "NAME")]
    server_on: Option<String>,
    /// Runs of each whole process, of which the median counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..))]
    runs: u8,
    #[arg(long, default_value_t = 10_000)]
    soak_edits: usize,
    /// In the server section, make the edits for every n-th annotation only
    #[arg(long, default_value = "1", value_name = "N")]
    edit_every: std::num::NonZeroUsize,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The binary to measure [default: built with `cargo build --release`]
    #[arg(long)]
    alc: Option<PathBuf>,
    /// Keep the generated inputs in this folder, for profiling
    #[arg(long, value_name = "FOLDER")]
    keep: Option<PathBuf>,
    /// Only load the file given in place of the folder: the process that "load" measures
    #[arg(long, hide = true)]
    load: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Section {
    /// Load and classify each file
    Classify,
    /// Repair knockout cases, and files with their own annotations, from cold
    Repair,
    /// Damage statements, and look for the fix that undoes it
    Fixes,
    /// Give a concept a wrong parent that empties many, and read the report
    Unwanted,
    /// Edits and requests through the language server
    Server,
    /// Typing in large OBO and functional-syntax files, through the language server
    Project,
    /// Generated ontologies of 40,000 and 400,000 concepts
    Scale,
    /// Pigeonhole input against the deadline
    Deadline,
    /// OWL and OBO input
    Import,
    /// A long random session with the language server
    Soak,
}

fn main() -> Result<()> {
    let options = Options::parse();
    if options.load {
        return load(&options.folder);
    }
    let bench = Bench::new(options)?;
    let only = &bench.options.only;
    let mut failed = Vec::new();
    for section in
        Section::value_variants().iter().filter(|it| only.is_empty() || only.contains(it))
    {
        let start = Instant::now();
        let outcome = match section {
            Section::Classify => sections::classify::run(&bench),
            Section::Repair => sections::repair::run(&bench),
            Section::Fixes => sections::fixes::run(&bench),
            Section::Unwanted => sections::unwanted::run(&bench),
            Section::Server => sections::server::run(&bench),
            Section::Project => sections::project::run(&bench),
            Section::Scale => sections::scale::run(&bench),
            Section::Deadline => sections::deadline::run(&bench),
            Section::Import => sections::import::run(&bench),
            Section::Soak => sections::soak::run(&bench),
        };
        match outcome {
            Ok(()) => eprintln!("{section:?} took {:.0?}", start.elapsed()),
            Err(error) => {
                eprintln!("{section:?} failed: {error:#}");
                failed.push(section);
            }
        }
    }
    ensure!(failed.is_empty(), "these sections failed: {failed:?}");
    Ok(())
}

fn load(path: &Path) -> Result<()> {
    let file = alc_syntax::SourceFile::parse(&std::fs::read_to_string(path)?);
    // As in `alc`, the end of the process frees it.
    std::mem::forget(std::hint::black_box(alc_document::Document::new(file)));
    Ok(())
}
