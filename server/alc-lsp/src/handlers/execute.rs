//! Carries out commands: checked edits, and the dialogue behind "More…".

use std::sync::Arc;
use std::time::Duration;

use alc_ide::{Choices, Effect, Intent, Menu};
use lsp_types::request::ApplyWorkspaceEdit;
use lsp_types::{
    ApplyWorkspaceEditParams, ExecuteCommandParams, MessageActionItem, MessageType, TextEdit,
};
use serde_json::{Value, json};
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};

use crate::commands::{self, Task};
use crate::documents::Version;
use crate::session::Session;
use crate::{errors, to_proto};

/// Some clients answer nothing while they wait for our reply, so we cannot wait for ever.
const PATIENCE: Duration = Duration::from_secs(2);
const PAGE: usize = 7;
const NEXT_PAGE: &str = "Next…";

pub(crate) async fn command(session: &Session, params: ExecuteCommandParams) -> Result<Value> {
    let command = commands::read(params)?;
    let version = session.addressed(&command)?;
    let client = session.client.clone();
    let (label, edits) = match command.about {
        Task::Intent(intent) => (None, checked_edits(&version, intent).await?),
        Task::Edit { label, edits } => (Some(label), edits),
        Task::Menu(menu) => {
            let choices = choices(&version, menu).await?;
            let session = session.clone();
            tokio::spawn(async move {
                if let Err(error) = dialogue(&client, &version, choices).await {
                    let message = match error.code {
                        ErrorCode::ContentModified => "The text has changed: choose again.",
                        _ => &error.message,
                    };
                    session.warn(message.into());
                }
            });
            return Ok(Value::Null);
        }
    };
    Ok(json!({"applied": apply(client, version, label, edits).await?}))
}

pub(super) async fn choices(version: &Arc<Version>, menu: Menu) -> Result<Choices> {
    version
        .reason(move |_, view, cancel| alc_ide::menu(view, &menu, cancel).map_err(errors::refused))
        .await
}

async fn checked_edits(version: &Arc<Version>, intent: Intent) -> Result<Vec<TextEdit>> {
    version
        .reason(move |version, view, cancel| {
            let plan = alc_ide::plan(view, &intent, &[], cancel).map_err(errors::refused)?;
            Ok(to_proto::text_edits(version, plan.edits))
        })
        .await
}

/// Whether the client has applied the edits; `None` if it has not said so in time.
async fn apply(
    client: Client,
    version: Arc<Version>,
    label: Option<String>,
    edits: Vec<TextEdit>,
) -> Result<Option<bool>> {
    // tower-lsp panics at the answer to a request that was dropped, so this has a task of its own.
    let request = tokio::spawn(async move {
        if !version.is_current() {
            return Err(Error::content_modified());
        }
        let params =
            ApplyWorkspaceEditParams { label, edit: to_proto::workspace_edit(&version, edits) };
        Ok(client.send_request::<ApplyWorkspaceEdit>(params).await.is_ok_and(|it| it.applied))
    });
    tokio::time::timeout(PATIENCE, request).await.ok().and_then(|joined| joined.ok()).transpose()
}

async fn dialogue(client: &Client, version: &Arc<Version>, mut step: Choices) -> Result<()> {
    while let Some(chosen) = ask(client, &step).await {
        let choice = step.choices.swap_remove(chosen);
        let edits = match choice.effect {
            Effect::Edit(edits) => to_proto::text_edits(version, edits),
            Effect::Intent(intent) => checked_edits(version, intent).await?,
            Effect::Menu(menu) => {
                step = choices(version, menu).await?;
                continue;
            }
        };
        return apply(client.clone(), version.clone(), Some(choice.title), edits).await.map(drop);
    }
    Ok(())
}

/// The index of the user's choice.
async fn ask(client: &Client, Choices { prompt, details, choices }: &Choices) -> Option<usize> {
    let pages = choices.len().div_ceil(PAGE).max(1);
    let mut page = 0;
    loop {
        let mut shown = choices.iter().enumerate().skip(page * PAGE).take(PAGE);
        let mut titles: Vec<_> = shown.clone().map(|(_, choice)| choice.title.clone()).collect();
        let mut prompt = errors::without_links(prompt);
        if pages > 1 {
            titles.push(NEXT_PAGE.into());
            prompt += &format!(" ({} of {pages})", page + 1);
        }
        for detail in details {
            prompt += &format!("\n{}", errors::without_links(detail));
        }
        let item = |title| MessageActionItem { title, properties: Default::default() };
        let items = Some(titles.into_iter().map(item).collect());
        let answer = client.show_message_request(MessageType::INFO, prompt, items).await.ok()??;
        if answer.title != NEXT_PAGE {
            return shown.find(|(_, choice)| choice.title == answer.title).map(|(index, _)| index);
        }
        page = (page + 1) % pages;
    }
}
