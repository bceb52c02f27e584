//! Results that are computed once and shared between threads.

use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use alc_reasoner::Cancel;
use rustc_hash::FxHashMap;

/// The work was cancelled, and what it had found so far must not be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cancelled")]
pub struct Cancelled;

impl Cancelled {
    pub fn check(cancel: &Cancel) -> Result<(), Cancelled> {
        if cancel.is_cancelled() { Err(Cancelled) } else { Ok(()) }
    }
}

/// No thread waits for another's computation: it may be cancelled, or be waiting for this thread.
pub(crate) struct Memo<K, V>(Mutex<FxHashMap<K, Arc<V>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(Mutex::default())
    }
}

impl<K: Hash + Eq, V> Memo<K, V> {
    pub(crate) fn get(&self, key: &K) -> Option<Arc<V>> {
        self.lock().get(key).cloned()
    }

    /// What a cancelled computation gives is thrown away: it says "undecided" for no good reason.
    pub(crate) fn get_or_compute(
        &self,
        key: K,
        cancel: &Cancel,
        compute: impl FnOnce() -> V,
    ) -> Result<Arc<V>, Cancelled> {
        if let Some(known) = self.get(&key) {
            return Ok(known);
        }
        Cancelled::check(cancel)?;
        let value = compute();
        Cancelled::check(cancel)?;
        Ok(Arc::clone(self.lock().entry(key).or_insert(Arc::new(value))))
    }

    fn lock(&self) -> MutexGuard<'_, FxHashMap<K, Arc<V>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
