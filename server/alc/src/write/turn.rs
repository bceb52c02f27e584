//! Writers take turns, so that none replaces a file between another's last check and its rename.
//!
//! The lock is on the folder, since the file may not exist yet and each rename makes it another.
//! The system lets go of it when the process ends, however it ends.

use std::fs::File;
use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::ensure;

use super::interrupt::Deferred;

const PATIENCE: Duration = Duration::from_secs(30);
const PAUSE: Duration = Duration::from_millis(5);

/// Lasts until it is dropped.
pub(super) struct Turn {
    /// `None` where the folder cannot be locked at all, which is no reason never to write there.
    _lock: Option<File>,
}

impl Turn {
    pub(super) fn wait(folder: &Path, interrupts: &Deferred) -> anyhow::Result<Turn> {
        let start = Instant::now();
        loop {
            if let Some(turn) = Turn::take(folder) {
                return Ok(turn);
            }
            interrupts.check()?;
            ensure!(start.elapsed() < PATIENCE, "another program keeps its folder locked");
            thread::sleep(PAUSE);
        }
    }

    /// `None` while it is another's.
    #[cfg(not(windows))]
    fn take(folder: &Path) -> Option<Turn> {
        let lock = File::open(folder).ok();
        let is_taken = matches!(
            lock.as_ref().map(File::try_lock),
            Some(Err(std::fs::TryLockError::WouldBlock))
        );
        (!is_taken).then_some(Turn { _lock: lock })
    }

    /// Windows locks no folders. In its stead stands a file that is not shared, and that vanishes
    /// when it is closed.
    #[cfg(windows)]
    fn take(folder: &Path) -> Option<Turn> {
        use std::os::windows::fs::OpenOptionsExt;
        const FILE_FLAG_DELETE_ON_CLOSE: u32 = 0x0400_0000;
        let lock = File::options()
            .write(true)
            .create(true)
            .truncate(false)
            .share_mode(0)
            .custom_flags(FILE_FLAG_DELETE_ON_CLOSE)
            .open(folder.join(".alc-lock"));
        (!lock.as_ref().is_err_and(super::is_held_open)).then(|| Turn { _lock: lock.ok() })
    }
}
