//! One module for each subcommand: its arguments, and a `run` that gives its exit status.

pub(crate) mod completions;
