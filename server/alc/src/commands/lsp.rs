//! `alc lsp`: the language server.

use crate::exit::Exit;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Speak on standard input and output, as is always done
    #[arg(long)]
    stdio: bool,
}

pub(crate) fn run(Args { stdio: _ }: Args) -> anyhow::Result<Exit> {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    restart_with_few_heaps();
    // The protocol asks for status 1 where the client leaves without `shutdown`.
    Ok(if alc_lsp::run()? { Exit::Clean } else { Exit::Findings })
}

/// glibc makes up to eight heaps for each core, and each keeps what its threads have freed. In a
/// long session that is several times the ontology. Only the environment at the start can say
/// otherwise without unsafe code. If the restart fails, the server runs as it is.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn restart_with_few_heaps() {
    use std::os::unix::process::CommandExt;
    use std::{env, process::Command, thread};

    const SETTING: &str = "MALLOC_ARENA_MAX";
    if let (None, Ok(program)) = (env::var_os(SETTING), env::current_exe()) {
        let heaps = thread::available_parallelism().map_or(1, |it| (it.get() / 2).clamp(1, 4));
        _ = Command::new(program)
            .args(env::args_os().skip(1))
            .env(SETTING, heaps.to_string())
            .exec();
    }
}
