//! The answers about missing relations: what `alc repair` prints and a side view lists.

use serde::Serialize;

use super::{IsA, Place, Status, UnwantedReport};

/// How many of the file's missing relations are still open, and how many follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub open: usize,
    pub repaired: usize,
    /// The wrong relations that follow, the roots among the empty concepts, and an inconsistency.
    pub unwanted: usize,
}

/// The parts of an overview that cost extra reasoning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Detail {
    pub variants: bool,
    pub rejected: bool,
    pub joint: bool,
    /// Whether each of many roots with one suspect gets its own justifications and fixes.
    pub every_root: bool,
    /// How many of the first suggestions, and of the first actions, get a preview.
    pub previews: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Overview {
    pub missing: Vec<MissingReport>,
    pub unwanted: Vec<UnwantedReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub joint: Option<Vec<ActionReport>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub joint_complete: Option<bool>,
    /// Says so where the time ran out on the joint actions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub joint_note: Option<String>,
    /// The repairs that can be revoked.
    pub records: Vec<RecordReport>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct MissingReport {
    #[serde(flatten)]
    pub relation: IsA,
    #[serde(flatten)]
    pub place: Place,
    /// It was given as an argument or in a table.
    #[serde(skip)]
    pub is_asked: bool,
    pub status: Status,
    /// The status in one sentence.
    pub summary: String,
    /// It follows, and would not without the `@added` relations.
    pub repaired: bool,
    pub complete: bool,
    /// The one list: suggestions and fixes of every kind, the likeliest first.
    pub ranked: Vec<FixReport>,
    pub actions: Vec<ActionReport>,
    pub suggestions: Vec<ActionReport>,
    pub fixes: Vec<FixReport>,
    /// False where the time ran out, so that there may be more fixes.
    pub fixes_complete: bool,
    /// Of a repaired relation, the actions that it had before and that would still add something.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub review: Vec<ActionReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rejected: Option<Vec<RejectedReport>>,
    /// The statements behind a `conflict` or `unsatisfiable`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub because: Vec<Cited>,
    /// Axioms and imports that could not be read, and can bear on the answer.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unread: Vec<Cited>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ActionReport {
    pub relations: Vec<RelationReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub why: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub definitions: Vec<Definition>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preview: Option<Preview>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct RelationReport {
    #[serde(flatten)]
    pub relation: IsA,
    /// The expert has marked it `@correct`.
    pub correct: bool,
    /// It follows already.
    pub entailed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Vec<String>>,
}

/// What a concept is, in prose.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Definition {
    pub concept: String,
    pub text: String,
}

/// An entry of the one list, or another fix.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct FixReport {
    pub id: String,
    pub kind: &'static str,
    pub title: String,
    pub why: String,
    pub add: Vec<String>,
    pub remove: Vec<String>,
    /// Of the kind `is-a`, the relations that it adds.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub relations: Vec<IsA>,
    /// Of the concepts in the is-a relations that it adds.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub definitions: Vec<Definition>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preview: Option<Preview>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct RejectedReport {
    pub relations: Vec<IsA>,
    /// `incoherent`, `wrong` or `equivalence`.
    pub reason: &'static str,
    pub why: String,
    /// The statements that it clashes with: one of them may be the real mistake.
    pub because: Vec<Cited>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct RecordReport {
    pub id: String,
    /// `is-a`, or the kind of an other fix.
    pub kind: String,
    pub title: String,
    pub relation: Option<IsA>,
    #[serde(flatten)]
    pub place: Place,
}

/// A statement or annotation of the file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Cited {
    #[serde(flatten)]
    pub place: Place,
    pub text: String,
}

/// What a change would bring.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Preview {
    /// Why the change is not acceptable. The other fields are then empty.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objection: Option<String>,
    /// How many is-a relations newly follow.
    pub gained_count: usize,
    /// The expected ones, and then the most general few of the others.
    pub gained: Vec<IsA>,
    /// How many of `gained` are the added relations themselves, or missing ones.
    #[serde(skip)]
    pub expected: usize,
    pub lost_count: usize,
    pub lost: Vec<IsA>,
    /// The nearest restrictions that a changed concept comes to inherit, and no longer does, as statements.
    pub gained_restrictions: Vec<String>,
    pub lost_restrictions: Vec<String>,
    /// Pairs of concepts that become equivalent.
    pub equivalent: Vec<(String, String)>,
    /// The file's open missing relations that it repairs, other than the one in question.
    pub also_repairs: Vec<IsA>,
    /// False where the time ran out, so that there may be more.
    pub complete: bool,
}

/// Why something follows, or why not.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Explanation {
    #[serde(flatten)]
    pub relation: IsA,
    pub status: Status,
    pub summary: String,
    pub sections: Vec<Section>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Section {
    pub title: String,
    pub steps: Vec<Step>,
}

/// One line of an explanation, in plain text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Step {
    /// How deep it is nested under the steps before it.
    pub depth: usize,
    pub text: String,
    /// Of the statement that it cites.
    #[serde(flatten)]
    pub place: Option<Place>,
}

impl Section {
    /// More steps than this are a count.
    const MOST_STEPS: usize = 200;

    pub(crate) fn new(title: &str, mut steps: Vec<Step>) -> Section {
        if steps.len() > Section::MOST_STEPS {
            let middle = Section::MOST_STEPS / 2..steps.len() - Section::MOST_STEPS / 2;
            steps
                .splice(middle.clone(), [Step::new(0, format!("… {} more steps …", middle.len()))]);
        }
        Section { title: title.to_owned(), steps }
    }

    pub(crate) fn citing(title: &str, statements: Vec<Cited>) -> Section {
        Section::new(title, statements.into_iter().map(|cited| Step::citing(0, cited)).collect())
    }
}

impl Step {
    pub(crate) fn new(depth: usize, text: impl Into<String>) -> Step {
        Step { depth, text: text.into(), place: None }
    }

    pub(crate) fn citing(depth: usize, cited: Cited) -> Step {
        Step { depth, text: cited.text, place: Some(cited.place) }
    }
}
