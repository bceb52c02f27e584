//! What a user can do to the text: quick fixes, the menus behind them, and lenses.

use alc_project::Request;
use alc_reasoner::Exhausted;
use alc_syntax::Tag;
use serde::{Deserialize, Serialize};

use super::{Cancelled, Code, IsA, Outcome, Span, TextEdit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeAction {
    pub title: String,
    pub kind: ActionKind,
    pub preferred: bool,
    /// The diagnostic that it answers.
    pub answers: Option<(Code, Span)>,
    pub effect: Effect,
}

impl CodeAction {
    pub(crate) fn quick_fix(title: String, effect: Effect) -> CodeAction {
        CodeAction { title, kind: ActionKind::QuickFix, preferred: false, answers: None, effect }
    }

    pub(crate) fn refactor(title: String, effect: Effect) -> CodeAction {
        CodeAction { kind: ActionKind::Refactor, ..CodeAction::quick_fix(title, effect) }
    }

    pub(crate) fn answering(self, code: Code, span: &Span, preferred: bool) -> CodeAction {
        CodeAction { answers: Some((code, span.clone())), preferred, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ActionKind {
    QuickFix,
    /// Marks, revoking and accepting: they answer no complaint.
    Refactor,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Checked, and valid for the snapshot that it was computed for.
    Edit(Vec<TextEdit>),
    /// Is checked and turned into edits once it is chosen.
    Intent(Intent),
    /// Opens a further step.
    Menu(Menu),
}

/// A change to the file, said by names, so that it can be checked against any version of the text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "intent", rename_all = "camelCase")]
pub enum Intent {
    /// Adds the relations, with the first-choice edits.
    Repair { relations: Vec<IsA> },
    /// Applies one of the other fixes.
    Fix { id: String },
    /// Repairs all missing relations at once.
    RepairAll,
    /// Records the expert's verdict in place of an earlier one; `None` only removes that.
    Mark { relation: IsA, verdict: Option<Verdict> },
    /// Takes repairs out again.
    Revoke { which: Records },
    /// Drops records, and keeps their repairs.
    Accept { which: Records },
}

/// The records with these ids or relations; all of the file's where both lists are empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Records {
    pub records: Vec<String>,
    pub relations: Vec<IsA>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Missing,
    Correct,
    Wrong,
}

impl Verdict {
    pub fn tag(self) -> Tag {
        match self {
            Verdict::Missing => Tag::Missing,
            Verdict::Correct => Tag::Correct,
            Verdict::Wrong => Tag::Wrong,
        }
    }
}

/// A step of the dialogue behind the quick fixes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "menu", rename_all = "camelCase")]
pub enum Menu {
    /// The file's annotations and records.
    Start,
    /// All actions and other fixes of a missing relation.
    Actions { missing: IsA },
    /// What can be done with one action and each of its relations.
    Action { missing: IsA, relations: Vec<IsA> },
    /// The checked variants of a relation.
    Variants { relation: IsA },
    /// A page of the variants that have one concept of Source on their left.
    Targets { relation: IsA, source: String, skip: usize },
    /// The next question and the fixes of a wrong relation, of `A ⊑ ⊥` or of `⊤ ⊑ ⊥`.
    Unwanted { relation: IsA },
    /// The actions that repair all missing relations at once.
    Joint,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choices {
    pub prompt: String,
    /// Lines that help to choose.
    pub details: Vec<String>,
    pub choices: Vec<CodeAction>,
}

/// Why a request has no answer, or an intent no edit.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Refusal {
    /// Plain text for the user.
    pub message: String,
    pub cause: Outcome,
}

impl Refusal {
    pub(crate) fn new(cause: Outcome, message: impl Into<String>) -> Refusal {
        Refusal { message: message.into(), cause }
    }
}

impl From<Cancelled> for Refusal {
    fn from(cancelled: Cancelled) -> Refusal {
        Refusal::new(Outcome::Undecided, cancelled.to_string())
    }
}

impl From<alc_project::Error> for Refusal {
    fn from(error: alc_project::Error) -> Refusal {
        Refusal::new(Outcome::BadInput, error.to_string())
    }
}

impl From<Exhausted> for Refusal {
    fn from(Exhausted: Exhausted) -> Refusal {
        Refusal::new(Outcome::Undecided, "the time ran out before this could be checked")
    }
}

/// The checked edits of an intent.
#[derive(Debug, Default)]
pub struct Plan {
    pub edits: Vec<TextEdit>,
    /// The changes that are for other ontologies to make.
    pub upstream: Vec<Request>,
    /// What they do, in the past tense.
    pub summary: String,
    /// What the user may not expect.
    pub remarks: Vec<String>,
}

impl Plan {
    pub(crate) fn new(edits: Vec<TextEdit>, summary: String) -> Plan {
        Plan { edits, summary, ..Plan::default() }
    }
}

/// The state of an annotation in a few words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lens {
    pub span: Span,
    pub title: String,
    /// What a click does: never [`Effect::Edit`].
    pub effect: Option<Effect>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AnnotationHover {
    pub span: Span,
    /// The file's names are escaped in it.
    pub markdown: String,
    pub plain: String,
}
