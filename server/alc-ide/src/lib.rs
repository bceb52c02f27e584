//! Everything that alc says about a project, as plain data. The command line and the language server are two thin
//! faces of this crate, so they cannot disagree.
//!
//! It knows neither LSP nor files. A [`View`] holds a project and its analysis, and each function here words one kind
//! of answer about it. Spans are in bytes, and lines count from 1.

mod actions;
mod changes;
mod data;
mod detection;
mod diagnostics;
mod explain;
mod fixes;
mod hierarchy;
mod hover;
mod inferences;
pub mod language;
mod list;
mod mapped;
mod names;
pub mod owl_files;
mod panels;
mod preview;
mod prose;
mod report;
pub mod review;
mod snapshot;
mod terms;
#[cfg(test)]
mod tests;
mod trace;
mod unwanted;
mod view;
mod words;

pub use actions::intent::plan;
pub use actions::lenses::{counts, lenses};
pub use actions::menu::{is_open, menu};
pub use actions::statements::plan_statements;
pub use actions::{code_actions, prepare_actions};
pub use alc_abduction::paper::Algorithm;
pub use alc_analysis::difference::{Difference, Surplus};
pub use alc_logic::{FileId, Origin};
pub use alc_rank::Audit;
pub use alc_reasoner::Cancel;
pub use data::*;
pub use detection::{Likely, LikelyDefinition, detect, detect_definitions};
pub use diagnostics::policy::Policy;
pub use diagnostics::{diagnostics, other_findings, outcome};
pub use explain::{Ways, explain, explain_ways};
pub use fixes::preview_fix;
pub use hierarchy::hierarchy;
pub use hover::annotation_hover;
pub use inferences::{Inferences, Listed, inferences};
pub use mapped::{Counterpart, Mapping, detect_against};
pub use names::Names;
pub use panels::source_target;
pub use preview::preview;
pub use prose::{count, status_word};
pub use report::{first_look, overview};
pub use snapshot::{Snapshot, syntax_actions, syntax_diagnostics};
pub use terms::{Ancestor, Term, search_terms, term};
pub use trace::{TraceOptions, trace};
pub use view::View;
pub use words::reasons::consequences;
