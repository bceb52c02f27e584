//! Runs work off the protocol's thread, and stops it when nobody waits for it any more.

use alc_ide::Cancel;
use tower_lsp::jsonrpc::{Error, Result};

use crate::errors;

/// Enough to recurse over the deepest legal expression. Pages that are never touched cost nothing.
pub(crate) const STACK_SIZE: usize = 64 << 20;

/// Dropping the future cancels the job, and a panic in the job is its error.
pub(crate) async fn run<T: Send + 'static>(
    job: impl FnOnce(&Cancel) -> Result<T> + Send + 'static,
) -> Result<T> {
    let guard = CancelOnDrop(Cancel::default());
    let cancel = guard.0.clone();
    match tokio::task::spawn_blocking(move || job(&cancel)).await {
        Ok(result) => result,
        Err(failure) => Err(match failure.try_into_panic() {
            Ok(panic) => errors::panicked(&*panic),
            Err(_runtime_ended) => Error::request_cancelled(),
        }),
    }
}

/// Freeing a large ontology takes longer than an edit may wait.
pub(crate) fn discard(value: impl Send + 'static) {
    tokio::task::spawn_blocking(move || drop(value));
}

struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}
