//! What goes into the crate and comes out of it.

mod action;
mod diagnostic;
mod hierarchy;
mod picture;
mod place;
mod relation;
mod report;
mod settings;
mod unwanted;

pub use action::*;
pub use diagnostic::*;
pub use hierarchy::*;
pub use picture::*;
pub use place::*;
pub use relation::*;
pub use report::*;
pub use settings::*;
pub use unwanted::*;

pub use alc_analysis::{Aim, Cancelled, Options, Progress, Status};
pub use alc_syntax::{Span, TextEdit};
