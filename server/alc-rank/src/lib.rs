//! Ranks repairs, and detects is-a relations that are likely missing, from names, IRIs and
//! structure. Internal to `alc`: no stable interface.
//!
//! An [`Index`] says which concepts resemble which. For a concept that may lack a parent, its peers
//! nominate some; each pair is measured, and a small fitted model weighs the measures. Only what
//! will be shown is checked by the reasoner, and gets its [`Evidence`].
//!
//! [`Index::rank`] puts changes of any kind in one order, by a second model whose measures include
//! the verdict on each pair.
//!
//! No score, order or cut depends on ids: lists are cut after sorting by text or not at all, and
//! fractions are summed in the order of the text.

mod candidates;
mod change;
mod detect;
mod effects;
mod evidence;
mod features;
mod fit;
mod index;
mod lexicon;
mod mapped;
mod measures;
mod model;
mod order;
mod pair;
mod parts;
mod peers;
mod profile;
mod prose;
mod question;
mod rounds;
mod sense;
mod suggest;
#[cfg(test)]
mod tests;

pub use candidates::Candidate;
pub use change::Bearing;
pub use detect::{Audit, Detection, Detections};
pub use effects::Effects;
pub use evidence::Evidence;
pub use features::Features;
pub use fit::Fit;
pub use index::Index;
pub use lexicon::{English, Lexicon};
pub use mapped::{Borrowed, Link};
pub use model::Models;
pub use order::{Ranking, Standing, Tier};
pub use peers::Likeness;
pub use question::{Complaint, IS_A, Odds, Proposal, Question};
pub use sense::Opposition;
pub use suggest::{Suggestion, Suggestions};
