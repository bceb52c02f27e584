//! One module for each part of the report.

pub(crate) mod classify;
pub(crate) mod deadline;
pub(crate) mod fixes;
pub(crate) mod import;
pub(crate) mod project;
pub(crate) mod repair;
pub(crate) mod scale;
pub(crate) mod server;
pub(crate) mod soak;
pub(crate) mod unwanted;
