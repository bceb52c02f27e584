//! The state of one connection, and what a request sees of it.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use alc_ide::Diagnostic;
use lsp_types::notification::{PublishDiagnostics, ShowMessage};
use lsp_types::{
    MessageType, PublishDiagnosticsParams, ShowMessageParams, Url, WorkDoneProgressCancelParams,
};
use serde_json::Value;
use tokio::sync::watch;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};

use crate::abilities::Abilities;
use crate::commands::Addressed;
use crate::config::Config;
use crate::documents::{Document, Version};
use crate::projects::{self, Loaded, Projects};
use crate::transport::Outbox;
use crate::{errors, to_proto};

tokio::task_local! {
    /// The open documents as they were when this task's request arrived.
    static AT_ARRIVAL: Vec<Arc<Version>>;
}

#[derive(Clone)]
pub(crate) struct Session {
    /// For requests only: notifications go to `outbox`, which keeps their order.
    pub(crate) client: Client,
    pub(crate) outbox: Outbox,
    state: Arc<Mutex<State>>,
    parent: watch::Sender<Option<u32>>,
}

#[derive(Default)]
pub(crate) struct State {
    pub(crate) abilities: Abilities,
    /// What `initialize` set. Later settings are laid over it.
    pub(crate) initial_config: Config,
    pub(crate) config: Config,
    /// Counted so that settings that were fetched late do not replace newer ones.
    pub(crate) settings_changes: u64,
    pub(crate) documents: BTreeMap<Url, Document>,
    pub(crate) projects: Projects,
    /// The last document of which we had to say that it is not open.
    pub(crate) lost: Option<Url>,
}

impl State {
    /// The current version of each `.alc` document and of each project.
    pub(crate) fn reasoned(&self) -> impl Iterator<Item = Arc<Version>> {
        let projects = self.projects.open.values().map(|project| &project.document);
        self.documents.values().chain(projects).map(Document::current)
    }
}

impl Session {
    pub(crate) fn new(
        client: Client,
        outbox: Outbox,
        parent: watch::Sender<Option<u32>>,
    ) -> Session {
        Session { client, outbox, state: Arc::default(), parent }
    }

    pub(crate) fn start(&self, abilities: Abilities, parent: Option<u32>, settings: &Value) {
        self.parent.send_replace(parent);
        let mut config = Config::default();
        let faults = config.update(settings);
        *self.state() =
            State { abilities, initial_config: config.clone(), config, ..State::default() };
        faults.into_iter().for_each(|fault| self.warn(fault));
    }

    pub(crate) fn state(&self) -> MutexGuard<'_, State> {
        // A document is out of the map while it is edited, so a panic leaves nothing half done.
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Ties `request` to the documents as they are now, however late it runs.
    pub(crate) fn pin_versions<F: Future>(
        &self,
        request: F,
    ) -> impl Future<Output = F::Output> + use<F> {
        let state = self.state();
        let documents = state.documents.values().map(Document::current);
        AT_ARRIVAL
            .scope(documents.chain(state.projects.versions(state.abilities)).collect(), request)
    }

    /// The versions that the running request is about.
    pub(crate) fn versions(&self) -> Vec<Arc<Version>> {
        AT_ARRIVAL.get()
    }

    pub(crate) fn version(&self, uri: &Url) -> Result<Arc<Version>> {
        let found = AT_ARRIVAL.with(|versions| versions.iter().find(|it| it.uri == *uri).cloned());
        found.ok_or_else(|| errors::not_open(uri))
    }

    /// As [`Session::version`], if that is not of an `.alc` document.
    pub(crate) fn project_file(&self, uri: &Url) -> Option<Arc<Version>> {
        self.version(uri).ok().filter(|version| version.file.is_some())
    }

    /// As [`Session::version`], which must be the one that `params` name if they name any.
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
        let state = &mut *self.state();
        let document = match version.inputs() {
            Some(inputs) => state.projects.open.get_mut(&inputs.root).map(|it| &mut it.document),
            None => state.documents.get_mut(&version.uri),
        };
        document.filter(|_| version.is_current()).map(change)
    }

    /// The last reading of the project's files, perhaps of an earlier version.
    pub(crate) fn last_loaded(&self, version: &Version) -> Option<Arc<Loaded>> {
        self.state().projects.open.get(&version.inputs()?.root)?.loaded.clone()
    }

    /// The reading of this version of a project.
    pub(crate) async fn loaded(&self, version: &Version) -> Result<Arc<Loaded>> {
        version.read().await;
        self.last_loaded(version)
            .filter(|_| version.is_current())
            .ok_or_else(Error::content_modified)
    }

    pub(crate) async fn cancel_reasoning(&self, params: WorkDoneProgressCancelParams) {
        if let Some(version) = self.state().reasoned().find(|it| it.progress_token == params.token)
        {
            version.cancel.cancel();
        }
    }

    /// Does nothing for a version that has been superseded.
    pub(crate) fn publish(&self, version: &Version, diagnostics: Vec<Diagnostic>) {
        if let Some(loaded) = self.last_loaded(version) {
            return projects::show_findings(self, version, &loaded, &diagnostics);
        }
        // Sent under the lock, so that nothing about a later version can get in before it.
        self.if_current(version, |document| {
            let shown = diagnostics.iter().map(|it| to_proto::diagnostic(version, it)).collect();
            let params =
                PublishDiagnosticsParams::new(version.uri.clone(), shown, Some(version.number));
            self.outbox.notify::<PublishDiagnostics>(params);
            document.diagnostics = diagnostics;
        });
    }

    pub(crate) fn warn(&self, message: String) {
        self.outbox.notify::<ShowMessage>(ShowMessageParams { typ: MessageType::WARNING, message });
    }
}
