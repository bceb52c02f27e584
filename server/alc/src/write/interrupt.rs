//! Puts off Ctrl-C and `kill` until there is no unfinished copy to leave behind.

use std::sync::Once;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use anyhow::ensure;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

static ENDS_AT_ONCE: AtomicBool = AtomicBool::new(true);
/// The signal that came, or 0.
static PENDING: AtomicUsize = AtomicUsize::new(0);

/// A signal that comes while this lives ends the process when it is dropped.
pub(super) struct Deferred(());

impl Deferred {
    pub(super) fn begin() -> Deferred {
        static HANDLERS: Once = Once::new();
        HANDLERS.call_once(|| {
            // Not SIGHUP: a handler would undo `nohup`.
            for signal in [SIGINT, SIGTERM] {
                // Without handlers the file is just as safe.
                let _ = flag::register_conditional_default(signal, &ENDS_AT_ONCE)
                    .and_then(|_| flag::register_usize(signal, &PENDING, signal as usize));
            }
        });
        ENDS_AT_ONCE.store(false, SeqCst);
        Deferred(())
    }

    pub(super) fn check(&self) -> anyhow::Result<()> {
        ensure!(PENDING.load(SeqCst) == 0, "interrupted");
        Ok(())
    }
}

impl Drop for Deferred {
    fn drop(&mut self) {
        ENDS_AT_ONCE.store(true, SeqCst);
        let signal = PENDING.load(SeqCst);
        if signal != 0 {
            let _ = low_level::emulate_default_handler(signal as _);
        }
    }
}
