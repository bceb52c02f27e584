//! A project and its questions → answers as data. Internal to `alc`: no stable interface.
//!
//! [`Analysis::new`] classifies, and [`Analysis::refined`] gives a better analysis until there is
//! none. The modules answer what is only asked now and then. Nothing here is worded or has a place
//! in a text.

mod analysis;
mod answer;
pub mod causes;
pub mod counterexample;
pub mod detection;
pub mod difference;
mod findings;
pub mod fixes;
pub mod gate;
pub mod joint;
pub mod list;
mod logic;
mod memo;
mod options;
pub mod patterns;
mod preview;
mod problem;
pub mod proof;

mod results;
mod reuse;
pub mod review;
pub mod rewrite;
mod shared;
pub mod statements;
mod unread;
pub mod unwanted;

pub use analysis::{Analysis, Failure, Progress};
pub use answer::{Answer, Status, Suggestion};
pub use findings::{Consistency, Findings, MarkState};
pub use logic::{Cause, Logic};
pub use memo::Cancelled;
pub use options::{Aim, Options};
pub use preview::Consequences;
pub use problem::judged_marks;
pub use unread::Unread;
