//! Runs work off the protocol's thread, and stops it when nobody waits for it any more.

use std::sync::{Mutex, PoisonError};

use alc_ide::Cancel;
use rayon::{ThreadPool, ThreadPoolBuilder};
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

/// Like [`run`], on threads that no other job uses meanwhile. Rayon finishes one task before it
/// starts the next, so in a shared pool a hard question would hold up parsing and other documents.
pub(crate) async fn reason<T: Send + 'static>(
    job: impl FnOnce(&Cancel) -> Result<T> + Send + 'static,
) -> Result<T> {
    const MOST_IDLE: usize = 4;
    static IDLE: Mutex<Vec<ThreadPool>> = Mutex::new(Vec::new());
    let idle = || IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    run(move |cancel| {
        let spare = idle().pop();
        let build = || ThreadPoolBuilder::new().stack_size(STACK_SIZE).build();
        let pool = spare.map_or_else(build, Ok).map_err(errors::refused)?;
        let result = pool.install(|| job(cancel));
        let mut idle = idle();
        idle.push(pool);
        idle.truncate(MOST_IDLE);
        result
    })
    .await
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
