//! `alc fmt`: the formatter.

use std::path::{Path, PathBuf};

use alc_project::FileId;
use alc_syntax::Notation;
use anyhow::Context;

use crate::exit::{self, Exit};
use crate::input::{self, Source};
use crate::session;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// .alc files, or - to read standard input and write standard output
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print what would change, and exit with 1 if anything would
    #[arg(long)]
    check: bool,
    /// Write operators as symbols: ⊑, ⊓, ∃
    #[arg(long)]
    symbols: bool,
    /// Write operators in ASCII
    #[arg(long, conflicts_with = "symbols")]
    ascii: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let exits = args
        .files
        .iter()
        .map(|file| format(file, &args).unwrap_or_else(|error| exit::report(&error)));
    Ok(exits.max().unwrap_or(Exit::Clean))
}

fn format(file: &Path, args: &Args) -> anyhow::Result<Exit> {
    let source = Source::read(file)?;
    let project = input::project(source.clone(), &input::Options::default())?;
    let document = project
        .document()
        .with_context(|| format!("cannot format {}: it is not an .alc file", source.name))?;
    session::refuse_syntax_errors(&project)?;
    let old = document.file().text();
    let notation =
        args.symbols.then_some(Notation::Symbols).or(args.ascii.then_some(Notation::Ascii));
    let new = alc_syntax::apply_edits(&old, &alc_syntax::format(document.file(), notation));
    let bytes = project.file(FileId::OWN).encode(&new, &source.bytes)?;
    if args.check {
        source.print_diff(&old, &new, &bytes)?;
        return Ok(if new == old { Exit::Clean } else { Exit::Findings });
    }
    if new != old || source.path.is_none() {
        source.replace(&bytes)?;
    }
    Ok(Exit::Clean)
}
