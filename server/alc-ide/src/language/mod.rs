//! What an editor knows of any language: completion, hover, navigation, rename, symbols, colours
//! and folding. None of it waits for reasoning.

mod completion;
mod cursor;
mod folding;
mod hover;
mod inferred;
mod matching;
mod navigation;
mod start_missing;
mod symbols;
#[cfg(test)]
mod tests;
mod tokens;
mod typos;

pub use completion::{COMPLETION_TRIGGERS, Completion, CompletionKind, Completions, completions};
pub use folding::{Fold, folds};
pub use hover::{Hover, hover};
pub use inferred::{subtypes, supertypes};
pub(crate) use matching::{best_texts, holds_phrase, phrase_starts};
pub use navigation::{Reference, RenameError, definition, prepare_rename, references, rename};
pub use start_missing::start_missing;
pub use symbols::{
    SymbolInfo, SymbolKind, concept_at, document_symbols, search_symbols, subject_at,
};
pub use tokens::{SemanticKind, SemanticToken, semantic_tokens};
pub use typos::{Typo, did_you_mean, likely_typos};
