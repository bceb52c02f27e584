//! What concepts are called. None of it depends on axioms, so it is kept over most edits.

mod opposites;
mod register;
mod vocabulary;
mod words;

use std::sync::Arc;

use alc_logic::{Glossary, Ontology};

pub(crate) use opposites::{are_opposites, ends_alike, is_negation};
pub(crate) use register::Register;
pub(crate) use vocabulary::{Label, Vocabulary, Word};
pub use words::English;
pub(crate) use words::{Bag, ending_of, split, start_of};

/// Cheap to clone. The default is that of no ontology.
#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    pub(crate) vocabulary: Arc<Vocabulary>,
    pub(crate) register: Arc<Register>,
}

impl Lexicon {
    /// The lexicon of `ontology`, whose terms must extend those that this one was made for.
    /// Only new names are read, and `glossary` only if it is another allocation.
    pub fn updated(self, ontology: &Ontology, glossary: &Arc<Glossary>) -> Self {
        let Self { vocabulary, mut register } = self;
        if !Arc::ptr_eq(&register.glossary, glossary) {
            register = Arc::new(Register::new(ontology, glossary));
        }
        Self { vocabulary: vocabulary.extended(&ontology.terms), register }
    }
}
