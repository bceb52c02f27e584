//! Statements to axioms with a source map, and changes to text edits. Internal to `alc`.
//!
//! A [`Document`] is an immutable snapshot that is cheap to clone. It does no reasoning: whether
//! an edit is a good one is for the caller to check.

mod annotations;
mod data_roles;
mod document;
mod edits;
mod glossary;
mod lazy;
mod lower;
mod parallel;
mod phrase;
mod print;
mod source_map;
mod style;

pub use annotations::{Mark, Note};
pub use document::{Document, Effect};
pub use edits::{Placement, Record, Recorded, fix_key};
pub use lazy::LazyDocument;
pub use lower::{OPAQUE_IRI_PREFIX, Usage, find, sort_of, written_kind};
pub use phrase::Phrase;
pub use print::Printer;
pub use source_map::Mention;
