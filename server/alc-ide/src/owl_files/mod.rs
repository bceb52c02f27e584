//! What an editor shows in the files of an OWL or OBO project, in one way for all their formats.
//!
//! What is asked at a cursor takes the line as it is now, and so need not wait for an analysis.

mod findings;
mod hover;
mod labels;
mod navigation;
mod sites;

pub use findings::{diagnostics, relation};
pub use hover::hover;
pub use labels::{completions, labels};
pub use navigation::{Entry, entry, neighbours, occurrences, outline, search, subject, symbol_at};
pub(crate) use sites::{site, subject_sites};
