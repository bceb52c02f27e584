//! Concepts as users name them from outside the file: by label, CURIE or IRI.

mod ids;
mod question;
mod resolver;

pub(crate) use ids::{kept_concepts, probably_meant};
pub use question::Question;
