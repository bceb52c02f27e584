//! The reasoner.
