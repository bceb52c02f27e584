//! What became of each logical axiom.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Fate {
    Kept,
    /// Kept with a hidden concept for each part that is no OWL 2 DL.
    Approximated,
    Dropped,
}

impl Fate {
    pub fn word(self) -> &'static str {
        match self {
            Self::Kept => "kept",
            Self::Approximated => "approximated",
            Self::Dropped => "dropped",
        }
    }
}

/// An axiom that was approximated or dropped.
#[derive(Clone, Debug)]
pub struct Unread {
    pub fate: Fate,
    /// OWL's name for such axioms, and what stood in the way if that does not say it.
    pub kind: String,
    pub text: String,
    pub file: PathBuf,
    pub line: Option<u32>,
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    /// How many distinct axioms of each kind met each fate.
    pub counts: BTreeMap<(Fate, String), usize>,
    /// How many times an axiom was stated again, in the same file or another.
    pub repeated: usize,
    pub unread: Vec<Unread>,
    /// The IRIs of the imports that were not found.
    pub unread_imports: Vec<String>,
    /// How many obsolete terms were left out.
    pub obsolete: usize,
    /// One for each obsolete term that is still used, with its replacement.
    pub obsolete_uses: Vec<Error>,
    /// Guesses that reading had to make.
    pub warnings: Vec<Error>,
}

impl Report {
    pub fn count(&self, fate: Fate) -> usize {
        self.counts.iter().filter(|((own, _), _)| *own == fate).map(|(_, count)| count).sum()
    }

    /// The number of logical axioms in the file and its imports.
    pub fn total(&self) -> usize {
        self.counts.values().sum()
    }
}
