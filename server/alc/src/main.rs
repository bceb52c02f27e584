//! The `alc` binary: arguments, files and terminal output. What it says comes from `alc-ide`.

mod commands;
mod exit;
mod fix_id;
mod input;
mod output;
mod session;
mod write;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Finds and repairs missing is-a relations in ontologies.
#[derive(Parser)]
#[command(version, after_help = exit::HELP, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Report syntax errors, missing relations and other findings
    Check(commands::check::Args),
    /// List the repairs for each missing relation
    Repair(commands::repair::Args),
    /// Add or remove statements, apply a fix, or revoke repairs
    Apply(commands::apply::Args),
    /// Say why a relation follows, or why not
    Explain(commands::explain::Args),
    /// Print the inferred hierarchy
    Classify(commands::classify::Args),
    /// Print the paper's completion graph for a relation
    Trace(commands::trace::Args),
    /// List the inferences that are gained and lost between two versions
    Diff(commands::diff::Args),
    /// List is-a relations that are likely missing
    Detect(commands::detect::Args),
    /// Convert OWL or OBO to .alc
    Import(commands::import::Args),
    /// Write an ontology as OWL or OBO, or its changes as a patch, a ROBOT template or KGCL
    Export(commands::export::Args),
    /// Make this repository a project: write alc.toml, a table of decisions and a CI job
    Init(commands::init::Args),
    /// Format .alc files
    Fmt(commands::fmt::Args),
    /// Run the language server on standard input and output
    Lsp(commands::lsp::Args),
    /// Print a completion script for a shell
    Completions(commands::completions::Args),
}

/// What Linux and macOS give the main thread. The deepest legal expression needs more than Windows does.
const STACK_SIZE: usize = 8 << 20;

fn main() -> ExitCode {
    if !cfg!(windows) {
        return run();
    }
    match std::thread::Builder::new().stack_size(STACK_SIZE).spawn(run) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => exit::report(&error.into()).into(),
    }
}

fn run() -> ExitCode {
    let command = Cli::parse().command;
    if !matches!(command, Command::Lsp(_)) {
        keep_freed_memory();
    }
    let outcome = match command {
        Command::Check(args) => commands::check::run(args),
        Command::Repair(args) => commands::repair::run(args),
        Command::Apply(args) => commands::apply::run(args),
        Command::Explain(args) => commands::explain::run(args),
        Command::Classify(args) => commands::classify::run(args),
        Command::Trace(args) => commands::trace::run(args),
        Command::Diff(args) => commands::diff::run(args),
        Command::Detect(args) => commands::detect::run(args),
        Command::Import(args) => commands::import::run(args),
        Command::Export(args) => commands::export::run(args),
        Command::Init(args) => commands::init::run(args),
        Command::Fmt(args) => commands::fmt::run(args),
        Command::Lsp(args) => commands::lsp::run(args),
        Command::Completions(args) => commands::completions::run(args),
    };
    outcome.unwrap_or_else(|error| exit::report(&error)).into()
}

/// glibc gives each large block back to the system at once, and the next must be paged in anew. It
/// stops that for blocks up to the size of one that it has seen freed.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(30 << 20)));
}
