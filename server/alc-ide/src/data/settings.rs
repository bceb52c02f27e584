//! What a user can tune, and how long work reports on itself.

use std::time::Duration;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    /// The time for classifying and then answering one annotation.
    pub timeout: Duration,
    /// What the user calls `timeout`, for the messages that ask for more.
    pub timeout_name: &'static str,
    /// Names and IRI prefixes of concepts that no repair may change.
    pub keep: Vec<String>,
    /// Whether the definition that the best action changes gets a `repair-site` hint.
    pub repair_site_hints: bool,
    /// Whether likely missing relations that nobody has reported get a hint.
    pub detection_hints: bool,
    /// The most actions to list for one missing relation; `None` for all.
    pub limit: Option<usize>,
    /// The most suggestions for one missing relation.
    pub suggestions: usize,
    /// Whether missing relations that are asked from outside the file take the place of its own.
    pub only_asked: bool,
    /// Whether classifying may take all of the time, since no annotation will be answered.
    pub hierarchy_only: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            timeout: Duration::from_secs(10),
            timeout_name: "alc.timeout",
            keep: Vec::new(),
            repair_site_hints: true,
            detection_hints: false,
            limit: Some(50),
            suggestions: 5,
            only_asked: true,
            hierarchy_only: false,
        }
    }
}

/// How many of the file's missing relations have their answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
}

/// The work was cancelled, and what it had found so far must not be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cancelled")]
pub struct Cancelled;

impl Cancelled {
    pub(crate) fn check(cancel: &alc_reasoner::Cancel) -> Result<(), Cancelled> {
        if cancel.is_cancelled() { Err(Cancelled) } else { Ok(()) }
    }
}
