//! The answers about what follows and must not.

use serde::Serialize;

use super::{Cited, FixReport, IsA, Place, Status};

/// A `@wrong` relation that follows or may, `A ⊑ ⊥` for a root, or `⊤ ⊑ ⊥`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct UnwantedReport {
    #[serde(flatten)]
    pub relation: IsA,
    #[serde(flatten)]
    pub place: Place,
    #[serde(skip)]
    pub source: Source,
    /// `entailed`, or `unknown`.
    pub status: Status,
    /// The status in one sentence.
    pub summary: String,
    /// Whether `justifications` and `removals` are whole.
    pub complete: bool,
    pub ranked: Vec<FixReport>,
    /// The shortest first.
    pub justifications: Vec<Vec<Cited>>,
    pub removals: Vec<Vec<Cited>>,
    /// The link on which the expert's verdict best halves the fixes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub question: Option<IsA>,
    /// Of a root, how many concepts are empty only through it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub derived: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A `@wrong` of the file.
    Marked,
    /// An argument, or a row of a table.
    Asked,
    Root,
    /// One of many roots that the first suspect of an earlier one is in the way of too.
    FurtherRoot,
    Inconsistency,
}
