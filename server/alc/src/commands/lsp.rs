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
    restart_with_tidy_heaps();
    // The protocol asks for status 1 where the client leaves without `shutdown`.
    Ok(if alc_lsp::run()? { Exit::Clean } else { Exit::Findings })
}

/// glibc makes up to eight heaps for each core, and each keeps what its threads have freed. It also
/// comes to put large tables there, which leave holes with each edit. In a long session that is
/// several times the ontology. Only the environment at the start can say otherwise without unsafe
/// code. If the restart fails, the server runs as it is.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn restart_with_tidy_heaps() {
    use std::os::unix::process::CommandExt;
    use std::{env, process::Command, thread};

    let heaps = thread::available_parallelism().map_or(1, |it| (it.get() / 2).clamp(1, 4));
    let mut unset = vec![
        ("MALLOC_ARENA_MAX", heaps),
        ("MALLOC_MMAP_THRESHOLD_", 1 << 20),
        // Fixing that threshold fixes this one too, so low that each edit would shrink the heap.
        ("MALLOC_TRIM_THRESHOLD_", 16 << 20),
    ];
    unset.retain(|(name, _)| env::var_os(name).is_none());
    if let (false, Ok(program)) = (unset.is_empty(), env::current_exe()) {
        let settings = unset.into_iter().map(|(name, value)| (name, value.to_string()));
        _ = Command::new(program).args(env::args_os().skip(1)).envs(settings).exec();
    }
}
