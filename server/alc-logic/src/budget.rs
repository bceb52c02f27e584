//! How long a question may take. Every loop of the engine polls a [`Budget`].

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// The question is undecided: time or memory ran out, or it was cancelled. Never a "no".
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the reasoning budget ran out")]
pub struct Exhausted;

/// A switch that stops every budget that holds a clone of it.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

#[derive(Clone, Debug)]
pub struct Budget {
    deadline: Option<Instant>,
    cancel: Cancel,
}

impl Budget {
    /// A budget that ends `time` from now.
    pub fn new(time: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(time), cancel: Cancel::default() }
    }

    pub fn unlimited() -> Self {
        Self::new(Duration::MAX)
    }

    pub fn with_cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// A budget that ends after `share` of the time that is left.
    pub fn share(&self, share: f64) -> Self {
        let now = Instant::now();
        let shorten = |end: Instant| now + end.saturating_duration_since(now).mul_f64(share);
        Self { deadline: self.deadline.map(shorten), cancel: self.cancel.clone() }
    }

    /// A budget that ends `time` from now, unless this one ends sooner.
    pub fn at_most(&self, time: Duration) -> Self {
        let deadline = self.deadline.into_iter().chain(Self::new(time).deadline).min();
        Self { deadline, cancel: self.cancel.clone() }
    }

    /// `None` without a deadline.
    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    pub fn check(&self) -> Result<(), Exhausted> {
        let late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if late || self.is_cancelled() { Err(Exhausted) } else { Ok(()) }
    }

    /// Counts a step of a tight loop, and checks at the first and then now and again.
    #[inline]
    pub fn poll(&self, steps: &mut u64) -> Result<(), Exhausted> {
        *steps += 1;
        if *steps % 64 == 1 { self.check() } else { Ok(()) }
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancel.is_cancelled()
    }
}
