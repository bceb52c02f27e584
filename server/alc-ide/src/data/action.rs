//! What a user can do to the text: quick fixes, the menus behind them, and lenses.

use serde::{Deserialize, Serialize};

use super::{Code, IsA, Outcome, Span, TextEdit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeAction {
    pub title: String,
    pub kind: ActionKind,
    pub preferred: bool,
    /// The diagnostic that it answers.
    pub answers: Option<(Code, Span)>,
    pub effect: Effect,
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
    /// Adds the first joint action.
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
    Correct,
    Wrong,
}

/// A step of the dialogue behind the quick fixes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "menu", rename_all = "camelCase")]
pub enum Menu {
    /// All actions and other fixes of a missing relation.
    Actions { missing: IsA },
    /// What can be done with one action and each of its relations.
    Action { missing: IsA, relations: Vec<IsA> },
    /// The checked variants of a relation.
    Variants { missing: IsA, relation: IsA },
    /// The actions that repair all missing relations at once.
    Joint,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choices {
    pub prompt: String,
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
