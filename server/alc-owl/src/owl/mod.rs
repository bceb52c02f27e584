//! OWL 2 as one kind of tree, in the shape of the functional syntax. All six formats meet here.

mod entities;
pub(crate) mod iri;
mod kind;
mod notes;
pub(crate) mod show;
mod term;
mod vocabulary;

pub(crate) use alc_logic::FileId;

pub(crate) use self::iri::Iri;
pub(crate) use self::kind::{Kind, Sort};
pub(crate) use self::notes::{Note, Wording};
pub(crate) use self::term::{Literal, NESTING_LIMIT, Term, too_deep};
pub(crate) use self::vocabulary::{EntityKind, Vocabulary};
