//! OWL and OBO: text to entities and axioms with their places, and a change back to text edits; also
//! the tables that go with them. Internal to `alc`.
//!
//! Each of the six formats is read into one kind of syntax tree, `owl::Term`, which `logic` lowers to
//! the interned model and raises from it. No axiom vanishes: one that the model cannot hold is an
//! unread axiom of it. Other files are reached only through a [`Loader`].

mod clauses;
mod closure;
mod edit;
mod encoding;
mod error;
pub mod export;
mod format;
mod import;
mod lines;
mod logic;
pub mod mappings;
mod names;
mod owl;
mod read;
mod rows;
mod signature;
mod spelling;
pub mod table;
mod text_file;
mod typed;
mod xml;

pub use closure::ImportsClosure;
pub use edit::{Edit, Request};
pub use encoding::SIZE_LIMIT;
pub use error::Error;
pub use format::{Format, is_ontology};
pub use import::{Fate, Import, Report, Unread, import};
pub use names::{Names, Options};
pub use read::closure::{Loader, has_ontology_extension, normalised};
pub use read::nearby::flaws_near;
pub use read::recovery::{Flaw, Recovered};
pub use text_file::TextFile;
