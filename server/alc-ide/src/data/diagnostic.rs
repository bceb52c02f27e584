//! Findings that stand at a place in the text.

use alc_logic::Origin;
use serde::Serialize;

use super::Cited;

/// Past this many in one file, one more diagnostic counts the rest.
pub const MOST_DIAGNOSTICS: usize = 1000;

/// More related places than this help nobody.
const MOST_RELATED: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    /// `None` for what stands in no file, such as a command-line argument.
    pub origin: Option<Origin>,
    /// Plain text on one line.
    pub message: String,
    pub related: Vec<Related>,
}

/// What a file or a request comes to, in the order in which one outweighs another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Clean,
    Undecided,
    Findings,
    BadInput,
}

/// Another place that bears on a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub origin: Origin,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    Information,
    Hint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Code {
    Syntax,
    /// Role chains with which no reasoner can work.
    IrregularChain,
    /// An ontology without a model.
    Inconsistent,
    Conflict,
    Unsatisfiable,
    WrongIsA,
    MissingIsA,
    UnknownName,
    /// A statement uses a retired term.
    Obsolete,
    UnresolvedImport,
    /// Two concepts that follow to be one, without being stated so.
    EquivalentConcepts,
    UndeclaredTerm,
    /// A guess that reading a file had to make. The command line prints these as it reads.
    Guess,
    Undecided,
    /// Counts the diagnostics that were left out.
    TooMany,
    RepairSite,
    /// A `@correct` relation that does not follow yet.
    CorrectIsA,
    /// A relation that is likely missing, though nobody has reported it.
    LikelyIsA,
    /// A told parent that follows without its statement.
    RedundantIsA,
}

impl Code {
    pub fn as_str(self) -> &'static str {
        match self {
            Code::Syntax => "syntax",
            Code::IrregularChain => "irregular-chain",
            Code::Inconsistent => "inconsistent",
            Code::Conflict => "conflict",
            Code::Unsatisfiable => "unsatisfiable",
            Code::WrongIsA => "wrong-is-a",
            Code::MissingIsA => "missing-is-a",
            Code::UnknownName => "unknown-name",
            Code::Obsolete => "obsolete",
            Code::UnresolvedImport => "unresolved-import",
            Code::EquivalentConcepts => "equivalent-concepts",
            Code::UndeclaredTerm => "undeclared-term",
            Code::Guess => "guess",
            Code::RedundantIsA => "redundant-is-a",
            Code::Undecided => "undecided",
            Code::TooMany => "too-many",
            Code::RepairSite => "repair-site",
            Code::CorrectIsA => "correct-is-a",
            Code::LikelyIsA => "likely-is-a",
        }
    }

    pub fn severity(self) -> Severity {
        match self {
            Code::Syntax
            | Code::IrregularChain
            | Code::Inconsistent
            | Code::Conflict
            | Code::Unsatisfiable
            | Code::WrongIsA => Severity::Error,
            Code::MissingIsA
            | Code::UnknownName
            | Code::Obsolete
            | Code::UnresolvedImport
            | Code::EquivalentConcepts
            | Code::UndeclaredTerm
            | Code::Guess => Severity::Warning,
            Code::Undecided | Code::TooMany => Severity::Information,
            Code::RepairSite | Code::CorrectIsA | Code::LikelyIsA | Code::RedundantIsA => {
                Severity::Hint
            }
        }
    }
}

impl Diagnostic {
    pub fn new(code: Code, origin: Option<Origin>, message: String) -> Diagnostic {
        Diagnostic { code, origin, message, related: Vec::new() }
    }

    pub(crate) fn citing(self, cited: impl IntoIterator<Item = Cited>) -> Diagnostic {
        let related = |it: Cited| Some(Related { origin: it.place.origin?, message: it.text });
        Diagnostic {
            related: cited.into_iter().filter_map(related).take(MOST_RELATED).collect(),
            ..self
        }
    }

    /// Stands at the first of the `count` diagnostics that it replaces.
    pub(crate) fn too_many(origin: Option<Origin>, count: usize) -> Diagnostic {
        let message = format!(
            "{count} more not shown: the limit is {MOST_DIAGNOSTICS} diagnostics for one file"
        );
        Diagnostic::new(Code::TooMany, origin, message)
    }
}
