//! Everything that alc says about a text, as plain data. The command line and the language server are two thin
//! faces of this crate, so they cannot disagree.
//!
//! It knows neither LSP nor files. Positions are byte offsets into the text, and lines count from 1.

mod data;
pub mod language;
mod snapshot;

pub use data::*;
pub use snapshot::Snapshot;
