//! Matches a concept against a definition, part by part, as a curator would read the two.
//!
//! The match follows told statements and the classified hierarchy. Its "yes" is sound; its "no"
//! is a guess, so whatever is shown to a person is first put to the reasoner.

mod account;
mod facts;
mod finding;
mod matcher;
mod open_world;
mod scene;

pub use account::account;
pub use facts::Conjunct;
pub(crate) use facts::Edge;
pub use finding::{Finding, Line};
pub(crate) use matcher::Matcher;
pub use scene::Need;
pub(crate) use scene::Scene;
