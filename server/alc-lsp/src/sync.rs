//! How the client's notifications change the documents and the settings.
//!
//! Nothing here is `async`: each change is whole before the next message is read.

use std::sync::Arc;

use alc_ide::{Code, MOST_DIAGNOSTICS, Snapshot};
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{ConfigurationItem, PublishDiagnosticsParams, TextDocumentContentChangeEvent, Url};
use serde_json::Value;
use tokio::task::spawn_local;

use crate::abilities::Abilities;
use crate::documents::{Document, Version};
use crate::session::Session;
use crate::{errors, from_proto, projects, reasoning, uris};

pub(crate) fn open(session: &Session, uri: Url, language: &str, number: i32, text: &str) {
    if let Some(path) = projects::project_file(&uri, language, text) {
        return projects::open(session, path, uri, number, text);
    }
    let abilities = session.state().abilities;
    let document = Document::new(uri.clone(), number, Snapshot::new(text), abilities);
    let version = document.current();
    spawn_local(reasoning::follow(session.clone(), document.versions()));
    session.state().documents.insert(uri, document);
    publish_syntax(session, version, false);
}

pub(crate) fn change(
    session: &Session,
    uri: Url,
    number: i32,
    changes: Vec<TextDocumentContentChangeEvent>,
) {
    let document = session.state().documents.remove(&uri);
    let Some(mut document) = document else {
        if !projects::change(session, &uri, number, &changes) {
            report_lost(session, uri);
        }
        return;
    };
    let had_errors = document.diagnostics.iter().any(|it| it.code == Code::Syntax);
    let old = document.current();
    let mut snapshot = old.snapshot.clone();
    for change in &changes {
        let (span, text) = match change.range {
            Some(range) => {
                (from_proto::span(snapshot.rope(), old.abilities.utf8, range), &*change.text)
            }
            None => from_proto::difference(snapshot.rope(), &change.text),
        };
        document.follow_edit(&span, text.len());
        snapshot.edit(span, text);
    }
    let version = document.advance(number, snapshot);
    session.state().documents.insert(uri, document);
    publish_syntax(session, version, had_errors);
}

pub(crate) fn close(session: &Session, uri: Url) {
    projects::close(session, &uri);
    if session.state().documents.remove(&uri).is_some() {
        let none = PublishDiagnosticsParams::new(uri, Vec::new(), None);
        session.outbox.notify::<PublishDiagnostics>(none);
    }
}

fn report_lost(session: &Session, uri: Url) {
    let name = errors::without_links(&uris::original(&uri));
    if session.state().lost.replace(uri.clone()) != Some(uri) {
        session.warn(format!("alc does not have the text of {name}. Close it and open it again."));
    }
}

/// Publishes the new syntax errors beside the findings of the last reasoning.
fn publish_syntax(session: &Session, version: Arc<Version>, had_errors: bool) {
    let session = session.clone();
    spawn_local(async move {
        let mut diagnostics = alc_ide::syntax_diagnostics(version.snapshot.source());
        let is_news = had_errors || !diagnostics.is_empty();
        // With no syntax error to tell of, findings that are about to come need no forerunner.
        if !is_news && version.await_if_quick().await {
            return;
        }
        session.if_current(&version, |document| {
            let room = MOST_DIAGNOSTICS.saturating_sub(diagnostics.len());
            let findings = document.diagnostics.iter().filter(|it| it.code != Code::Syntax);
            diagnostics.extend(findings.take(room).cloned());
        });
        session.publish(&version, diagnostics);
    });
}

pub(crate) fn change_settings(session: &Session, settings: &Value) {
    if settings.is_object() {
        session.state().settings_changes += 1;
        configure(session, settings);
    } else if session.state().abilities.configuration {
        fetch_settings(session.clone());
    }
}

/// VS Code says only that something has changed, and expects to be asked what.
fn fetch_settings(session: Session) {
    session.state().settings_changes += 1;
    let change = session.state().settings_changes;
    spawn_local(async move {
        let section = ConfigurationItem { scope_uri: None, section: Some("alc".into()) };
        if let Ok([settings]) = session.client.configuration(vec![section]).await.as_deref()
            && change == session.state().settings_changes
        {
            configure(&session, settings);
        }
    });
}

fn configure(session: &Session, settings: &Value) {
    let state = &mut *session.state();
    let mut config = state.initial_config.clone();
    config.update(settings).into_iter().for_each(|fault| session.warn(fault));
    if config == state.config {
        return;
    }
    if config.analysis != state.config.analysis {
        for document in state.documents.values_mut() {
            let old = document.current();
            document.advance(old.number, old.snapshot.clone());
        }
        state.projects.advance(|_, _, _| true);
    }
    state.config = config;
    refresh_hints(session, state.abilities);
}

/// For when lenses and inlay hints have changed without an edit of their document.
pub(crate) fn refresh_hints(session: &Session, abilities: Abilities) {
    // Each request to the client has a task of its own, since the answer may never come.
    if abilities.refresh_lenses {
        let client = session.client.clone();
        tokio::spawn(async move { client.code_lens_refresh().await });
    }
    if abilities.refresh_inlay_hints {
        let client = session.client.clone();
        tokio::spawn(async move { client.inlay_hint_refresh().await });
    }
}
