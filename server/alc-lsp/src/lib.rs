//! The language server: a thin face of `alc-ide` that knows the protocol and decides what runs when.
//!
//! One thread reads the messages in order and makes every change to a document. A request is
//! answered for the [`documents::Version`]s that were current when it arrived, and does all real
//! work on a worker, so that thread is always free for the next edit.

mod abilities;
mod commands;
mod config;
mod documents;
mod errors;
mod from_proto;
mod handlers;
mod offer;
mod parent;
mod progress;
mod projects;
mod reasoning;
mod server;
mod session;
mod sync;
mod to_proto;
mod transport;
mod uris;
mod workers;

use std::{io, thread};

use tokio::sync::watch;
use tokio::task::LocalSet;

/// Serves on standard input and output until the client leaves. Tells whether it asked for
/// `shutdown` first.
pub fn run() -> io::Result<bool> {
    let runtime = tokio::runtime::Builder::new_multi_thread()
        .worker_threads(2)
        .max_blocking_threads(workers::MOST_THREADS)
        .enable_time()
        .thread_name("alc-worker")
        .thread_stack_size(workers::STACK_SIZE)
        .build()?;
    let serve = move || {
        let (tell_parent, mut parent) = watch::channel(None);
        let service = |outbox| server::service(outbox, tell_parent);
        let client_died = async {
            _ = parent.changed().await;
            let process_id = *parent.borrow();
            parent::died(process_id).await;
        };
        let serving = transport::serve(io::stdin(), io::stdout(), service, client_died);
        let shut_down = LocalSet::new().block_on(&runtime, serving);
        // Workers may be deep in reasoning, and nobody wants their answers any more.
        runtime.shutdown_background();
        shut_down
    };
    let thread = thread::Builder::new().name("alc-lsp".into()).stack_size(workers::STACK_SIZE);
    Ok(thread.spawn(serve)?.join().unwrap_or(false))
}
