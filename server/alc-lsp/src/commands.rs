//! The commands of `workspace/executeCommand`, read and written in one place.

use alc_ide::{Intent, IsA, Menu, Records, Verdict};
use lsp_types::{Command, ExecuteCommandParams, Position, TextEdit, Url};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};

pub(crate) const NAMES: [&str; 9] = [
    "alc.mark",
    "alc.repair",
    "alc.repairAll",
    "alc.fix",
    "alc.revoke",
    "alc.accept",
    "alc.more",
    "alc.edit",
    "alc.cursor",
];

/// The fields that every command and custom request has, and `about` for the rest.
#[derive(Serialize, Deserialize)]
pub(crate) struct Addressed<T> {
    pub(crate) uri: Url,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) version: Option<i32>,
    #[serde(flatten)]
    pub(crate) about: T,
}

pub(crate) enum Task {
    Intent(Intent),
    Menu(Menu),
    Edit { label: String, edits: Vec<TextEdit> },
    Cursor(Position),
}

/// A [`Task`] as it is written, with the command's name among its fields.
#[derive(Serialize, Deserialize)]
#[serde(tag = "command")]
enum Written {
    #[serde(rename = "alc.mark")]
    Mark {
        relation: IsA,
        // A forgotten field must not read as `null`, which removes the mark.
        #[serde(deserialize_with = "Option::deserialize")]
        mark: Option<Verdict>,
    },
    #[serde(rename = "alc.repair")]
    Repair { relations: Vec<IsA> },
    #[serde(rename = "alc.repairAll")]
    RepairAll,
    #[serde(rename = "alc.fix")]
    Fix { id: String },
    #[serde(rename = "alc.revoke")]
    Revoke(Records),
    #[serde(rename = "alc.accept")]
    Accept(Records),
    #[serde(rename = "alc.more")]
    More(Step),
    #[serde(rename = "alc.cursor")]
    Cursor { position: Position },
    #[serde(rename = "alc.edit")]
    Edit { label: String, edits: Vec<TextEdit> },
}

/// Where the dialogue behind "More…" stands.
#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected `missing` or `menu`")]
pub(crate) enum Step {
    Later { menu: Menu },
    First { missing: IsA },
}

impl From<Step> for Menu {
    fn from(step: Step) -> Menu {
        match step {
            Step::Later { menu } => menu,
            Step::First { missing } => Menu::Actions { missing },
        }
    }
}

pub(crate) fn read(params: ExecuteCommandParams) -> Result<Addressed<Task>> {
    let Ok([Value::Object(mut fields)]) = <[Value; 1]>::try_from(params.arguments) else {
        return Err(Error::invalid_params("a command takes one argument, an object"));
    };
    fields.insert("command".into(), params.command.into());
    let Addressed { uri, version, about } = serde_json::from_value(fields.into())
        .map_err(|fault| Error::invalid_params(fault.to_string()))?;
    let about = match about {
        Written::Mark { relation, mark } => Task::Intent(Intent::Mark { relation, verdict: mark }),
        Written::Repair { relations } => Task::Intent(Intent::Repair { relations }),
        Written::RepairAll => Task::Intent(Intent::RepairAll),
        Written::Fix { id } => Task::Intent(Intent::Fix { id }),
        Written::Revoke(which) => Task::Intent(Intent::Revoke { which }),
        Written::Accept(which) => Task::Intent(Intent::Accept { which }),
        Written::Cursor { position } => Task::Cursor(position),
        Written::More(step) => Task::Menu(step.into()),
        Written::Edit { .. } if version.is_none() => {
            return Err(Error::invalid_params("alc.edit needs the version that its edits are for"));
        }
        Written::Edit { label, edits } => Task::Edit { label, edits },
    };
    Ok(Addressed { uri, version, about })
}

pub(crate) fn write(title: String, Addressed { uri, version, about }: Addressed<Task>) -> Command {
    let about = match about {
        Task::Intent(Intent::Mark { relation, verdict }) => {
            Written::Mark { relation, mark: verdict }
        }
        Task::Intent(Intent::Repair { relations }) => Written::Repair { relations },
        Task::Intent(Intent::RepairAll) => Written::RepairAll,
        Task::Intent(Intent::Fix { id }) => Written::Fix { id },
        Task::Intent(Intent::Revoke { which }) => Written::Revoke(which),
        Task::Intent(Intent::Accept { which }) => Written::Accept(which),
        Task::Menu(Menu::Actions { missing }) => Written::More(Step::First { missing }),
        Task::Menu(menu) => Written::More(Step::Later { menu }),
        Task::Cursor(position) => Written::Cursor { position },
        Task::Edit { label, edits } => Written::Edit { label, edits },
    };
    let mut argument = json!(Addressed { uri, version, about });
    let name = argument.as_object_mut().and_then(|fields| fields.remove("command"));
    let name = name.as_ref().and_then(Value::as_str).unwrap_or_default();
    Command::new(title, name.into(), Some(vec![argument]))
}
