//! OWL and OBO to `.alc` text and back, and the tables that go with them. Internal to `alc`.
//!
//! Each of the six formats is read into one tree, `owl::Term`, from which [`import`] prints
//! `.alc` text. What that language cannot say stays in the text as notes, so that no axiom
//! vanishes. Exports and edits go from `.alc` text to the same tree. Other files are reached only
//! through a [`Loader`].

mod edit;
mod encoding;
mod error;
pub mod export;
mod format;
mod import;
mod lines;
pub mod mappings;
mod owl;
mod read;
mod rows;
pub mod table;
mod xml;

pub use edit::{Request, Rewritten};
pub use encoding::SIZE_LIMIT;
pub use error::Error;
pub use format::Format;
pub use import::{Fate, Import, Names, Options, Report, Unread, import};
pub use read::closure::{Loader, has_ontology_extension};
