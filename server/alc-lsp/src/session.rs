//! The state of one connection, and how the client's notifications change it.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use alc_ide::{Code, Diagnostic, MOST_DIAGNOSTICS, Snapshot};
use lsp_types::{MessageType, TextDocumentContentChangeEvent, Url, WorkDoneProgressCancelParams};
use serde_json::Value;
use tokio::sync::watch;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};

use crate::abilities::Abilities;
use crate::commands::Addressed;
use crate::config::Config;
use crate::documents::{Document, Version};
use crate::{errors, from_proto, reasoning, to_proto, workers};

#[derive(Clone)]
pub(crate) struct Session {
    pub(crate) client: Client,
    state: Arc<Mutex<State>>,
    parent: watch::Sender<Option<u32>>,
}

#[derive(Default)]
pub(crate) struct State {
    pub(crate) abilities: Abilities,
    /// What `initialize` set. Later settings are laid over it.
    initial_config: Config,
    pub(crate) config: Config,
    pub(crate) documents: BTreeMap<Url, Document>,
    /// The last document of which we had to say that it is not open.
    lost: Option<Url>,
}

impl Session {
    pub(crate) fn new(client: Client, parent: watch::Sender<Option<u32>>) -> Session {
        Session { client, state: Arc::default(), parent }
    }

    pub(crate) async fn start(&self, abilities: Abilities, parent: Option<u32>, settings: &Value) {
        self.parent.send_replace(parent);
        let mut config = Config::default();
        let faults = config.update(settings);
        *self.state() =
            State { abilities, initial_config: config.clone(), config, ..State::default() };
        self.warn(faults).await;
    }

    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        // A document is out of the map while it is edited, so a panic leaves nothing half done.
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn version(&self, uri: &Url) -> Result<Arc<Version>> {
        self.state().documents.get(uri).map(Document::current).ok_or_else(|| errors::not_open(uri))
    }

    /// The current version, which must be the one that `params` name if they name any.
    pub(crate) fn addressed<T>(&self, params: &Addressed<T>) -> Result<Arc<Version>> {
        let version = self.version(&params.uri)?;
        match params.version {
            Some(number) if number != version.number => Err(Error::content_modified()),
            _ => Ok(version),
        }
    }

    /// Gives `change` the document, unless it has moved on from `version`.
    pub(crate) fn if_current<T>(
        &self,
        version: &Version,
        change: impl FnOnce(&mut Document) -> T,
    ) -> Option<T> {
        self.state().documents.get_mut(&version.uri).filter(|_| version.is_current()).map(change)
    }

    pub(crate) async fn open(&self, uri: Url, number: i32, text: &str) {
        let abilities = self.state().abilities;
        let version = Version::new(uri.clone(), number, Snapshot::new(text), abilities);
        let document = Document::new(version.clone());
        tokio::task::spawn_local(reasoning::follow(self.clone(), document.versions()));
        self.state().documents.insert(uri, document);
        self.publish_syntax(version, false).await;
    }

    pub(crate) async fn change(
        &self,
        uri: Url,
        number: i32,
        changes: Vec<TextDocumentContentChangeEvent>,
    ) {
        let Some(mut document) = self.state().documents.remove(&uri) else {
            return self.report_lost(uri).await;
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
        self.state().documents.insert(uri, document);
        self.publish_syntax(version, had_errors).await;
    }

    pub(crate) async fn close(&self, uri: Url) {
        let Some(mut document) = self.state().documents.remove(&uri) else { return };
        workers::discard(document.analysis.take());
        drop(document);
        self.client.publish_diagnostics(uri, Vec::new(), None).await;
    }

    pub(crate) async fn cancel_reasoning(&self, params: WorkDoneProgressCancelParams) {
        let state = self.state();
        let mut versions = state.documents.values().map(Document::current);
        if let Some(version) = versions.find(|it| it.progress_token == params.token) {
            version.cancel.cancel();
        }
    }

    async fn report_lost(&self, uri: Url) {
        let message = format!("alc does not have the text of {uri}. Close it and open it again.");
        if self.state().lost.replace(uri.clone()) != Some(uri) {
            self.client.show_message(MessageType::WARNING, message).await;
        }
    }

    /// Publishes the new syntax errors beside the findings of the last reasoning.
    async fn publish_syntax(&self, version: Arc<Version>, had_errors: bool) {
        let mut diagnostics = version.snapshot.syntax_diagnostics();
        let is_news = had_errors || !diagnostics.is_empty();
        // With no syntax error to tell of, findings that are about to come need no forerunner.
        if !is_news && version.await_if_quick().await {
            return;
        }
        self.if_current(&version, |document| {
            let room = MOST_DIAGNOSTICS.saturating_sub(diagnostics.len());
            let findings = document.diagnostics.iter().filter(|it| it.code != Code::Syntax);
            diagnostics.extend(findings.take(room).cloned());
        });
        self.publish(&version, diagnostics).await;
    }

    /// Does nothing for a version that has been superseded.
    pub(crate) async fn publish(&self, version: &Version, diagnostics: Vec<Diagnostic>) {
        let published = self.if_current(version, |document| {
            document.diagnostics = diagnostics;
            document.diagnostics.iter().map(|it| to_proto::diagnostic(version, it)).collect()
        });
        if let Some(published) = published {
            self.client
                .publish_diagnostics(version.uri.clone(), published, Some(version.number))
                .await;
        }
    }

    pub(crate) async fn configure(&self, settings: &Value) {
        let (faults, abilities, changed) = {
            let state = &mut *self.state();
            let mut config = state.initial_config.clone();
            let faults = config.update(settings);
            if config.analysis != state.config.analysis {
                for document in state.documents.values_mut() {
                    let old = document.current();
                    document.advance(old.number, old.snapshot.clone());
                }
            }
            let changed = config != state.config;
            state.config = config;
            (faults, state.abilities, changed)
        };
        // Each request to the client has a task of its own, since the answer may never come.
        if changed && abilities.refresh_lenses {
            let client = self.client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
        if changed && abilities.refresh_inlay_hints {
            let client = self.client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
        self.warn(faults).await;
    }

    async fn warn(&self, faults: Vec<String>) {
        for fault in faults {
            self.client.show_message(MessageType::WARNING, fault).await;
        }
    }
}
