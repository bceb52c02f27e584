//! Satisfiability, subsumption, the hierarchy, justifications and counterexamples, for OWL 2 DL.
//! Internal to `alc`: no stable interface.
//!
//! - A [`Reasoner`] is a classified ontology: immutable, shared between threads, cheap to revise.
//! - A [`Session`] asks it what would follow from further is-a relations.
//! - A [`Prover`] answers single questions about any few axioms, such as a changed module.
//! - [`models`] shows its rules and models to the search for repairs.
//!
//! Running out of [`Budget`] is `Err(Exhausted)`, never a "no".

mod changed;
mod classify;
mod coherence;
mod difference;
mod extension;
mod fallback;
mod footprint;
mod graph;
mod justify;
pub mod models;
mod prover;
mod reasoner;
mod rules;
mod session;
mod settle;
mod solver;
mod taxonomy;
mod thresholds;
mod unread;

pub use alc_logic::{Budget, Cancel, Exhausted, IrregularChain};
pub use alc_tableau::Screen;
pub use difference::Difference;
pub use footprint::Footprint;
pub use justify::{Extent, Reasons};
pub use prover::{Individual, Model, Prover};
pub use reasoner::Reasoner;
pub use session::Session;
pub use taxonomy::Taxonomy;
pub use thresholds::Thresholds;
