//! One module for each subcommand: its arguments, and a `run` that gives its exit status.

pub(crate) mod apply;
pub(crate) mod check;
pub(crate) mod classify;
pub(crate) mod completions;
pub(crate) mod detect;
pub(crate) mod diff;
pub(crate) mod explain;
pub(crate) mod export;
pub(crate) mod fmt;
pub(crate) mod import;
pub(crate) mod init;
mod interactive;
pub(crate) mod lsp;
pub(crate) mod repair;
pub(crate) mod trace;
