//! `alc completions`: a script that completes commands and options in a shell.

use clap::CommandFactory;

use crate::exit::Exit;
use crate::{Cli, output};

#[derive(clap::Args)]
pub(crate) struct Args {
    shell: clap_complete::Shell,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    // The generator panics where it cannot write, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "alc", &mut script);
    output::bytes(&script)?;
    Ok(Exit::Clean)
}
