//! Notices the death of the client, whose end of our input another process may hold open.

/// Resolves when the process has ended. One that we cannot see from the start, as from inside a
/// container, is not watched.
#[cfg(unix)]
pub(crate) async fn died(process_id: Option<u32>) {
    use rustix::io::Errno;
    use rustix::process::{Pid, test_kill_process};

    let alive = |pid| test_kill_process(pid) != Err(Errno::SRCH);
    let pid = process_id.and_then(|id| Pid::from_raw(id.try_into().ok()?));
    let Some(pid) = pid.filter(|&pid| alive(pid)) else { return std::future::pending().await };
    while alive(pid) {
        tokio::time::sleep(std::time::Duration::from_secs(1)).await;
    }
}

/// Elsewhere the end of the input is the only sign.
#[cfg(not(unix))]
pub(crate) async fn died(_process_id: Option<u32>) {
    std::future::pending().await
}
