//! Text edits that change as little as they can, keep all comments, and can be taken back.
//!
//! All spans of one list of edits refer to the document that made it.

mod add;
mod draft;
mod fix;
mod marks;
mod records;
mod rename;
mod reshape;
mod revoke;

pub use add::Placement;
pub use records::{Record, Recorded, fix_key};
