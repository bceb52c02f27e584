//! The answers to requests.

pub(crate) mod actions;
pub(crate) mod execute;
mod ids;
pub(crate) mod names;
pub(crate) mod outline;
pub(crate) mod project;
mod table;
pub(crate) mod views;
