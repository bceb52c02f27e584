//! A decision procedure for all of OWL 2 DL. Internal to `alc`: no stable interface.
//!
//! [`Rules`] are the compiled axioms. A [`Tableau`] searches for a [`Model`] of them.

mod colouring;
mod crowding;
mod data;
mod dl;
mod envelope;
mod graph;
mod known;
mod label;
mod model;
mod reasons;
mod rules;
mod search;
mod tableau;
#[cfg(test)]
mod tests;

pub use data::{Value, ValueSet};
pub use dl::{Datatypes, beyond_dl};
pub use envelope::Screen;
pub use model::{Element, Model};
pub use rules::Rules;
pub use tableau::Tableau;
