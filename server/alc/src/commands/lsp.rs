//! `alc lsp`: the language server.

use crate::exit::Exit;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Speak on standard input and output, as is always done
    #[arg(long)]
    stdio: bool,
}

pub(crate) fn run(Args { stdio: _ }: Args) -> anyhow::Result<Exit> {
    // The protocol asks for status 1 where the client leaves without `shutdown`.
    Ok(if alc_lsp::run()? { Exit::Clean } else { Exit::Findings })
}
