//! The paper's algorithms to the letter: build the whole completion graph of `A ⊓ ¬B`, then choose
//! one relation that closes each open leaf.
//!
//! Both steps are exponential, so this serves `alc trace` and the tests, within [`Limits`]. Leaving
//! out incoherent actions, the algorithms' last step, takes a reasoner and is the caller's.

mod abox;
mod actions;
mod graph;
#[cfg(test)]
mod tests;
mod unfolding;

pub use abox::{Individual, Statement};
pub use actions::{Action, Algorithm, Sets};
pub use graph::{CompletionGraph, Node, State};
pub use unfolding::Primitives;

#[derive(Clone, Copy)]
pub struct Limits<'a> {
    pub nodes: usize,
    /// In one ABox.
    pub statements: usize,
    pub actions: usize,
    pub out_of_time: &'a dyn Fn() -> bool,
}

impl Default for Limits<'_> {
    fn default() -> Self {
        Self { nodes: 2000, statements: 5000, actions: 1000, out_of_time: &|| false }
    }
}
