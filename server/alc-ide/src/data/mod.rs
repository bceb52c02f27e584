//! What goes into the crate and comes out of it.

mod action;
mod diagnostic;
mod hierarchy;
mod picture;
mod report;
mod settings;

pub use action::*;
pub use diagnostic::*;
pub use hierarchy::*;
pub use picture::*;
pub use report::*;
pub use settings::*;

pub use alc_syntax::{Span, TextEdit};

/// An is-a relation by the plain names of its concepts, which stay valid when the text changes.
///
/// Where a `@missing` has a complex concept on its right, `sup` is that concept's text.
#[derive(
    Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
pub struct IsA {
    pub sub: String,
    pub sup: String,
}

impl IsA {
    pub fn new(sub: impl Into<String>, sup: impl Into<String>) -> IsA {
        IsA { sub: sub.into(), sup: sup.into() }
    }

    pub(crate) fn of(mark: &alc_document::Mark) -> IsA {
        IsA::new(&mark.sub, &mark.sup)
    }
}
