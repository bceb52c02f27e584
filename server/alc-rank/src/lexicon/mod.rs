//! What concepts are called. None of it depends on axioms, so it is kept over most edits.

mod glossary;
mod vocabulary;
mod words;

pub use glossary::Glossary;
pub use vocabulary::Vocabulary;
pub(crate) use vocabulary::{Label, Word};
pub(crate) use words::{Bag, ending_of, split, stem_of};
