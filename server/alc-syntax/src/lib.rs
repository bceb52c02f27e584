//! The `.alc` language: text to statements with spans, and back. Internal to `alc`.
//!
//! A [`SourceFile`] is an immutable snapshot that is cheap to clone. Its [`Item`]s tile the text,
//! so nothing is lost. Parsing never fails: what is broken becomes a [`SyntaxError`], and the rest
//! is still read. This crate knows nothing of what statements mean.

mod annotation;
mod ast;
mod context;
mod edit;
mod encoding;
mod error;
mod file;
mod flaw;
mod format;
mod incremental;
mod item;
mod keyword;
mod lexer;
mod lines;
mod literal;
mod name;
mod parser;
mod respell;
#[cfg(test)]
mod tests;
mod token;
mod tree;

pub use annotation::{Annotation, Tag};
pub use ast::{Expr, ExprKind, Exprs, Faceted, NameRef, RoleKind, RoleRef, Roles, Sort, Statement};
pub use context::is_contextual;
pub use edit::{TextEdit, apply_edits, final_line_end};
pub use encoding::{DecodeError, Encoding, decode};
pub use error::{Fix, SyntaxError};
pub use file::{Position, Section, SectionId, SourceFile};
pub use format::{format, one_line};
pub use item::Item;
pub use keyword::{Keyword, Verb};
pub use lexer::{continues_name, is_space, tokens};
pub use literal::{Literal, datatype_iri, spell_datatype, spell_facet, spell_individual};
pub use name::{REMAINDER, quote, quote_with, spell, spell_with, unquote};
pub use token::{Notation, Quantity, Token, TokenKind};

/// A range of bytes, counted from the start of the file.
pub type Span = std::ops::Range<usize>;

/// The size of the largest `.alc` file that is read.
pub const MAX_FILE_BYTES: usize = 256 << 20;

/// The highest count of a number restriction.
pub const MAX_COUNT: u32 = u32::MAX - 1;

/// How deeply one expression may nest.
pub const MAX_NESTING: usize = 500;
