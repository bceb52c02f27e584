//! Carries out commands: checked edits, and the dialogue behind "More…".

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

use alc_ide::{Choices, Effect, FileId, Intent, Menu, TextEdit, View};
use alc_project::Request;
use lsp_types::request::ApplyWorkspaceEdit;
use lsp_types::{
    ApplyWorkspaceEditParams, ExecuteCommandParams, MessageActionItem, MessageType, Range,
    ShowDocumentParams, WorkspaceEdit,
};
use serde_json::{Value, json};
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};

use super::table;
use crate::commands::{self, Task};
use crate::documents::Version;
use crate::session::Session;
use crate::{errors, projects, to_proto};

/// Some clients answer nothing while they wait for our reply, so we cannot wait for ever.
const PATIENCE: Duration = Duration::from_secs(2);
const PAGE: usize = 7;
const NEXT_PAGE: &str = "Next…";

pub(crate) async fn command(session: &Session, params: ExecuteCommandParams) -> Result<Value> {
    let command = commands::read(params)?;
    let version = session.addressed(&command)?;
    match command.about {
        Task::Intent(intent) => carry_out(session, &version, None, intent).await,
        Task::Edit { label, edits } => {
            let edit = to_proto::workspace_edit(&version, edits);
            Ok(json!({"applied": apply(session, &version, Some(label), edit).await?}))
        }
        Task::Cursor(position) => {
            let (client, selection) =
                (session.client.clone(), Some(Range::new(position, position)));
            let params = ShowDocumentParams {
                uri: command.uri,
                external: None,
                take_focus: Some(true),
                selection,
            };
            tokio::spawn(async move { client.show_document(params).await });
            Ok(Value::Null)
        }
        Task::Menu(menu) => {
            let choices = choices(&version, menu).await?;
            let session = session.clone();
            tokio::spawn(async move {
                if let Err(error) = dialogue(&session, &version, choices).await {
                    let message = match error.code {
                        ErrorCode::ContentModified => "The text has changed: choose again.",
                        _ => &error.message,
                    };
                    session.warn(message.into());
                }
            });
            Ok(Value::Null)
        }
    }
}

pub(super) async fn choices(version: &Arc<Version>, menu: Menu) -> Result<Choices> {
    version
        .reason(move |_, view, cancel| alc_ide::menu(view, &menu, cancel).map_err(errors::refused))
        .await
}

/// Gives the command's reply.
async fn carry_out(
    session: &Session,
    version: &Arc<Version>,
    label: Option<String>,
    intent: Intent,
) -> Result<Value> {
    if let (Intent::Mark { relation, verdict }, Some(_)) = (&intent, version.inputs()) {
        return Ok(
            json!({"applied": table::mark(session, version, relation.clone(), *verdict).await?}),
        );
    }
    let check = move |version: &Version, view: &View, cancel: &_| {
        if intent == Intent::RepairAll
            && alc_ide::counts(&view.answered(None, cancel, &|_| {}).map_err(errors::cancelled)?)
                .open
                == 0
        {
            return Ok((None, vec!["Nothing is missing.".to_owned()], false));
        }
        let plan = alc_ide::plan(view, &intent, &[], cancel).map_err(errors::refused)?;
        let requests = Vec::from_iter(plan.upstream.iter().map(request));
        let is_all_upstream = plan.edits.is_empty() && !requests.is_empty();
        let edit =
            (!is_all_upstream).then(|| ontology_edit(version, view, plan.edits)).transpose()?;
        let is_news = !requests.is_empty();
        Ok((edit, requests, is_news))
    };
    let (edit, remarks, is_news) = version.reason(check).await?;
    let applied = match edit {
        Some(edit) => apply(session, version, label, edit).await?,
        None => Some(false),
    };
    if remarks.is_empty() {
        return Ok(json!({"applied": applied}));
    }
    let message = errors::without_links(&remarks.join(" "));
    if is_news {
        session.warn(message.clone());
    }
    Ok(json!({"applied": applied, "message": message}))
}

/// A part of a change that is for the curators of another ontology to make.
fn request(Request { removes, statement, file, .. }: &Request) -> String {
    let verb = if *removes { "remove" } else { "add" };
    let home = file.as_deref().and_then(Path::file_name).map(|name| name.to_string_lossy());
    let home = home.unwrap_or("another ontology".into());
    format!("This is for {home} to change: ask its curators to {verb} {statement}.")
}

/// Of the ontology's own file, whichever file the command was given in.
fn ontology_edit(version: &Version, view: &View, edits: Vec<TextEdit>) -> Result<WorkspaceEdit> {
    let Some(inputs) = version.inputs() else {
        return Ok(to_proto::workspace_edit(version, to_proto::text_edits(version, edits)));
    };
    if inputs.root.extension().is_some_and(|extension| extension == "gz") {
        return Err(errors::refused("an editor cannot change a packed file; use `alc apply`"));
    }
    let edits = to_proto::files::text_edits(version, view.project.file(FileId::OWN), edits);
    let number = inputs.buffers.get(&inputs.root).map(|buffer| buffer.number);
    Ok(to_proto::edit_of(version.abilities, inputs.uri(&inputs.root), number, edits))
}

/// Whether the client has applied an edit of `version`; `None` if it has not said so in time.
async fn apply(
    session: &Session,
    version: &Arc<Version>,
    label: Option<String>,
    edit: WorkspaceEdit,
) -> Result<Option<bool>> {
    // A closed file has no version by which the client could refuse a stale or a second edit.
    projects::look_at_disk(session);
    let closed = version.inputs().filter(|inputs| !inputs.buffers.contains_key(&inputs.root));
    if closed.is_some_and(|inputs| inputs.is_being_edited.swap(true, Ordering::Relaxed)) {
        return Err(Error::content_modified());
    }
    let own = version.clone();
    let applied = send(session, label, edit, move || own.is_current()).await;
    if let (Some(inputs), Ok(Some(false))) = (closed, &applied) {
        inputs.is_being_edited.store(false, Ordering::Relaxed);
    }
    applied
}

/// As [`apply`], for any edit that `is_valid` at the moment of sending.
pub(super) async fn send(
    session: &Session,
    label: Option<String>,
    edit: WorkspaceEdit,
    is_valid: impl FnOnce() -> bool + Send + 'static,
) -> Result<Option<bool>> {
    let client = session.client.clone();
    // tower-lsp panics at the answer to a request that was dropped, so this has a task of its own.
    let request = tokio::spawn(async move {
        if !is_valid() {
            return Err(Error::content_modified());
        }
        let params = ApplyWorkspaceEditParams { label, edit };
        Ok(client.send_request::<ApplyWorkspaceEdit>(params).await.is_ok_and(|it| it.applied))
    });
    tokio::time::timeout(PATIENCE, request).await.ok().and_then(|joined| joined.ok()).transpose()
}

async fn dialogue(session: &Session, version: &Arc<Version>, mut step: Choices) -> Result<()> {
    while let Some(chosen) = ask(&session.client, &step).await {
        let choice = step.choices.swap_remove(chosen);
        let label = Some(choice.title);
        match choice.effect {
            Effect::Edit(edits) => {
                let edit =
                    version.reason(|version, view, _| ontology_edit(version, view, edits)).await?;
                return apply(session, version, label, edit).await.map(drop);
            }
            Effect::Intent(intent) => {
                return carry_out(session, version, label, intent).await.map(drop);
            }
            Effect::Menu(menu) => step = choices(version, menu).await?,
        }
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
