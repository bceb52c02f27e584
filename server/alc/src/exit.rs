//! The exit statuses, and how an error ends the process.

use std::process::ExitCode;

use alc_ide::{Outcome, Refusal};

use crate::output;

pub(crate) const HELP: &str = "\
Exit status:
  0  nothing to report
  1  findings: a missing relation, a conflict, an unknown name, an unsatisfiable concept,
     a denied warning
  2  bad usage, or input that cannot be read or has syntax errors
  3  no findings, but something is undecided or an import is not found";

/// In the order in which one outweighs another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Exit {
    Clean,
    Undecided,
    Findings,
    BadInput,
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> ExitCode {
        ExitCode::from(match exit {
            Exit::Clean => 0,
            Exit::Findings => 1,
            Exit::BadInput => 2,
            Exit::Undecided => 3,
        })
    }
}

impl From<Outcome> for Exit {
    fn from(outcome: Outcome) -> Exit {
        match outcome {
            Outcome::Clean => Exit::Clean,
            Outcome::Undecided => Exit::Undecided,
            Outcome::Findings => Exit::Findings,
            Outcome::BadInput => Exit::BadInput,
        }
    }
}

/// An error that has been shown already, with its excerpts.
#[derive(Debug)]
pub(crate) struct Shown;

impl std::fmt::Display for Shown {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("the input has errors")
    }
}

impl std::error::Error for Shown {}

pub(crate) fn report(error: &anyhow::Error) -> Exit {
    if !error.is::<Shown>() {
        output::error(advised(error));
    }
    status(error)
}

/// The error with its causes, and what to do where the time ran out.
pub(crate) fn advised(error: &anyhow::Error) -> String {
    let advice = if status(error) == Exit::Undecided { "; raise --timeout" } else { "" };
    format!("{error:#}{advice}")
}

fn status(error: &anyhow::Error) -> Exit {
    error.downcast_ref::<Refusal>().map_or(Exit::BadInput, |refusal| refusal.cause.into())
}
