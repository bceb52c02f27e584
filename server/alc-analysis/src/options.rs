//! What an analysis is for, and what it may spend.

use std::time::Duration;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    pub aim: Aim,
    /// The time for classifying and then answering one question.
    pub timeout: Duration,
    /// Of that time, what the search for actions may take. The rest is for ranking and the other fixes.
    pub search_percent: u8,
    /// Names and IRI prefixes of concepts that no repair may change.
    pub keep: Vec<String>,
    /// The most actions to list for one missing relation; `None` for all.
    pub limit: Option<usize>,
    /// The most suggestions for one missing relation.
    pub suggestions: usize,
    /// Whether missing relations that are asked from outside the file take the place of its own.
    pub only_asked: bool,
    /// Whether the findings include likely missing relations that nobody has reported.
    pub detects: bool,
    /// Whether they include told parents that follow without their statement.
    pub seeks_redundancies: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// Classifying may take all of the time, since no question will be answered.
    Hierarchy,
    /// One refinement gives the final answers.
    Answers,
    /// In a large ontology, quick and incomplete answers come first.
    EarlyAnswers,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            aim: Aim::Answers,
            timeout: Duration::from_secs(10),
            search_percent: 92,
            keep: Vec::new(),
            limit: Some(50),
            suggestions: 5,
            only_asked: true,
            detects: false,
            seeks_redundancies: false,
        }
    }
}

impl Options {
    pub fn most_actions(&self) -> usize {
        self.limit.unwrap_or(usize::MAX)
    }
}
