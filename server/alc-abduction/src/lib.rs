//! Repairing actions, variants, other fixes and previews. Internal to `alc`: no stable interface.
//!
//! Whatever a search proposes, the reasoner confirms before it is returned, and every list is in
//! an order that depends on names, never on ids.

mod action;
mod candidates;
mod changes;
mod confirm;
mod decidable;
mod expert;
pub mod fixes;
mod inherited;
mod joint;
mod judge;
mod leaves;
pub mod matching;
mod objection;
pub mod paper;
mod patience;
mod preview;
mod repair;
mod sieve;
mod singles;
mod unfoldings;
pub mod unwanted;
mod variants;

pub use action::RepairingAction;
pub use candidates::Cleared;
pub use changes::ChangeJudge;
pub use expert::{Expert, Marks};
pub use inherited::Inherited;
pub use joint::Joint;
pub use judge::{Judge, Rejected};
pub use objection::Objection;
pub use preview::Preview;
pub use repair::{Repairs, Scope, Status};
pub use variants::{source, target};
