//! An ontology in any format, with its imports and its marks, as one immutable snapshot. Internal to
//! `alc`.
//!
//! Above this crate no format shows: axioms have an [`Origin`], and a `Change` becomes text edits.
//! It does no reasoning, and reaches files only through a [`Loader`].

mod config;
mod edits;
mod file;
mod gaps;
mod ids;
mod loaders;
mod marking;
mod marks;
mod project;
mod question;
mod statements;
#[cfg(test)]
mod tests;
mod typed;

pub use alc_logic::{FileId, Origin};
pub use alc_owl::{
    Edit, Error, Flaw, Format, Loader, Names, Options, Request, TextFile, flaws_near,
    has_ontology_extension, is_ontology, normalised,
};
pub use config::{Config, Notation};
pub use edits::Recording;
pub use file::File;
pub use gaps::{Gap, GapKind};
pub use loaders::{Disk, Revision};
pub use marks::{Mark, UnknownName};
pub use project::{Project, is_owl};
pub use question::Question;
pub use statements::Statements;
pub use typed::Reading;
