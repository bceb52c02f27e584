//! Runs work off the protocol's thread, a bounded number of jobs at a time, and stops it when
//! nobody waits for it any more.

use std::sync::{Mutex, PoisonError};

use alc_ide::Cancel;
use rayon::{ThreadPool, ThreadPoolBuilder};
use tokio::sync::{Semaphore, SemaphorePermit};
use tower_lsp::jsonrpc::{Error, Result};

use crate::errors;

/// Enough to recurse over the deepest legal expression. Pages that are never touched cost nothing.
pub(crate) const STACK_SIZE: usize = 64 << 20;
const JOBS_IN_A_LANE: usize = 4;
const LANES: usize = 3;
/// The one more is for [`discard`].
pub(crate) const MOST_THREADS: usize = LANES * JOBS_IN_A_LANE + 1;

/// A job waits only for those in its own lane, first come, first served.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lane {
    /// Work that does no reasoning.
    Quick,
    /// Reasoning for a request, or about a document that the user has worked in.
    Foreground,
    /// Reasoning about a document that is merely open.
    Background,
}

/// The right to run one job.
pub(crate) struct Turn {
    lane: Lane,
    permit: SemaphorePermit<'static>,
}

impl Lane {
    /// Dropping the future leaves the queue.
    pub(crate) async fn turn(self) -> Turn {
        static FREE: [Semaphore; LANES] = [const { Semaphore::const_new(JOBS_IN_A_LANE) }; LANES];
        let permit = FREE[self as usize].acquire().await.expect("no lane is ever closed");
        Turn { lane: self, permit }
    }

    pub(crate) async fn run<T: Send + 'static>(
        self,
        job: impl FnOnce(&Cancel) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        self.turn().await.run(job).await
    }
}

impl Turn {
    /// Dropping the future cancels the job, and a panic in the job is its error.
    pub(crate) async fn run<T: Send + 'static>(
        self,
        job: impl FnOnce(&Cancel) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let guard = CancelOnDrop(Cancel::default());
        let cancel = guard.0.clone();
        let work = move || {
            // A cancelled job keeps its place until it has really stopped.
            let _permit = self.permit;
            match self.lane {
                _ if cancel.is_cancelled() => Err(Error::request_cancelled()),
                Lane::Quick => job(&cancel),
                Lane::Foreground | Lane::Background => on_own_threads(|| job(&cancel)),
            }
        };
        tokio::task::spawn_blocking(work).await.unwrap_or_else(|failure| {
            Err(match failure.try_into_panic() {
                Ok(panic) => errors::panicked(&*panic),
                Err(_runtime_ended) => Error::request_cancelled(),
            })
        })
    }
}

/// Rayon finishes one task before it starts the next, so in a shared pool a hard question would
/// hold up parsing and other documents. There are never more pools than turns.
fn on_own_threads<T: Send>(job: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    static IDLE: Mutex<Vec<ThreadPool>> = Mutex::new(Vec::new());
    let idle = || IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    let spare = idle().pop();
    let build = || ThreadPoolBuilder::new().stack_size(STACK_SIZE).build();
    let pool = spare.map_or_else(build, Ok).map_err(errors::refused)?;
    let result = pool.install(job);
    idle().push(pool);
    result
}

/// Freeing a large ontology takes longer than an edit may wait.
pub(crate) fn discard(value: impl Send + 'static) {
    if let Ok(runtime) = tokio::runtime::Handle::try_current() {
        runtime.spawn_blocking(move || drop(value));
    }
}

struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering};

    use futures::FutureExt;
    use tokio::sync::RwLock;

    use super::*;

    #[tokio::test]
    async fn cancelled_jobs_that_run_on_keep_later_ones_from_starting() {
        let (gate, stopped) = (Arc::new(RwLock::new(())), Arc::new(AtomicUsize::new(0)));
        let closed = gate.write().await;
        for _ in 0..JOBS_IN_A_LANE {
            let (gate, stopped) = (gate.clone(), stopped.clone());
            let (start, started) = tokio::sync::oneshot::channel();
            let job = Lane::Background.run(move |cancel| {
                _ = start.send(());
                drop(gate.blocking_read());
                stopped.fetch_add(cancel.is_cancelled().into(), Ordering::Relaxed);
                Ok(())
            });
            tokio::select! {
                _ = job => unreachable!("the gate is closed"),
                _ = started => {}
            }
        }
        assert!(Lane::Background.turn().now_or_never().is_none());
        assert_eq!(Lane::Foreground.run(|_| Ok(1)).await, Ok(1));
        drop(closed);
        let _all =
            futures::future::join_all([Lane::Background; JOBS_IN_A_LANE].map(Lane::turn)).await;
        assert_eq!(stopped.load(Ordering::Relaxed), JOBS_IN_A_LANE);
    }
}
