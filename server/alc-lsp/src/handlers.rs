//! The answers to requests.

pub(crate) mod actions;
pub(crate) mod execute;
pub(crate) mod names;
pub(crate) mod outline;
pub(crate) mod views;
