//! What goes into the crate and comes out of it.

mod action;
mod diagnostic;
mod picture;
mod report;
mod settings;

pub use action::*;
pub use diagnostic::*;
pub use picture::*;
pub use report::*;
pub use settings::*;

/// Byte offsets into a snapshot's text.
pub type Span = std::ops::Range<usize>;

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
}
