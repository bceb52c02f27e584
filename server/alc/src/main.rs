//! The `alc` binary: arguments, files and terminal output. What it says comes from `alc-ide`.

mod commands;
mod exit;
mod input;
mod output;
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
enum Command {
    /// Print a completion script for a shell
    Completions(commands::completions::Args),
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Completions(args) => commands::completions::run(args),
    };
    outcome.unwrap_or_else(|error| exit::report(&error)).into()
}
