//! Everything that alc says about a text, as plain data. The command line and the language server are two thin
//! faces of this crate, so they cannot disagree.
//!
//! It knows neither LSP nor files. Positions are byte offsets into the text, and lines count from 1.

mod actions;
mod analysis;
mod data;
mod diagnostics;
mod difference;
mod explain;
mod fixes;
mod hierarchy;
pub mod language;
mod names;
mod panels;
mod preview;
mod ranking;
mod report;
mod snapshot;
#[cfg(test)]
mod tests;
mod trace;
mod words;

pub use alc_abduction::paper::Algorithm;
pub use alc_reasoner::Cancel;
pub use analysis::Analysis;
pub use data::*;
pub use difference::{Difference, Surplus};
pub use names::Question;
pub use ranking::{Counterpart, Likely, Mapping};
pub use snapshot::Snapshot;
pub use trace::TraceOptions;
pub use words::{count, markdown_text};
