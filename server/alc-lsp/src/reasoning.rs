//! A document's background task: it reasons about the newest version and publishes the findings.
//!
//! It works on one version at a time, so that each can take over from the one before.

use std::sync::Arc;
use std::time::Duration;

use alc_ide::{Aim, Code, Counts, Diagnostic, Progress, View, owl_files};
use alc_project::Project;
use lsp_types::notification::Notification;
use serde_json::{Value, json};
use tokio::sync::watch;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};

use crate::documents::{Stage, Version};
use crate::projects::{self, Inputs};
use crate::session::Session;
use crate::workers::Lane;
use crate::{errors, progress, sync};

/// Leaves the cores to the requests that an editor sends when diagnostics arrive.
const LULL: Duration = Duration::from_millis(20);

enum Changed {}

impl Notification for Changed {
    type Params = Value;
    const METHOD: &'static str = "alc/changed";
}

enum Idle {}

impl Notification for Idle {
    type Params = Value;
    const METHOD: &'static str = "alc/idle";
}

/// Ends when the document is closed.
pub(crate) async fn follow(session: Session, mut versions: watch::Receiver<Arc<Version>>) {
    loop {
        let version = versions.borrow_and_update().clone();
        let (progress, _) = watch::channel(None);
        let round = Round { session: &session, version, progress };
        round.run().await;
        if versions.changed().await.is_err() {
            break;
        }
    }
}

fn diagnostics(view: &View) -> Vec<Diagnostic> {
    match view.project.document() {
        Some(_) => alc_ide::diagnostics(view),
        None => owl_files::diagnostics(view),
    }
}

/// The reasoning about one version.
struct Round<'a> {
    session: &'a Session,
    version: Arc<Version>,
    progress: watch::Sender<Option<Progress>>,
}

impl Round<'_> {
    async fn run(mut self) {
        let outcome = tokio::select! {
            biased;
            outcome = self.solve() => outcome,
            never = self.report() => never,
        };
        match outcome {
            Ok((view, diagnostics)) => {
                self.announce(&view, diagnostics);
                if self.version.inputs().is_some() && self.version.is_current() {
                    sync::refresh_hints(self.session, self.version.abilities);
                }
                // Dropping the sender ends the progress report.
                self.progress = watch::channel(None).0;
                // What follows only improves on the answer, which stands if it fails.
                _ = self.follow_up(view).await;
                self.notify::<Idle>(json!({}));
            }
            Err(error) if self.version.is_current() => self.give_up(error),
            Err(_superseded) => {}
        }
    }

    /// Refines the first answer until it is final. Each later one comes with its quick fixes prepared.
    async fn follow_up(&self, mut view: Arc<View>) -> Result<()> {
        if view.analysis().is_ok_and(|it| !it.is_final()) {
            self.version.pause(LULL).await?;
        }
        let (focus, cancel, first) = (self.focus(), self.version.cancel.clone(), view.clone());
        self.reason(move || {
            alc_ide::prepare_actions(&first, focus, &cancel).map_err(errors::cancelled)
        })
        .await?;
        loop {
            let (focus, cancel) = (self.focus(), self.version.cancel.clone());
            let refine = move || {
                let Some(better) = view.refined(focus, &cancel, &|_| {})? else { return Ok(None) };
                alc_ide::prepare_actions(&better, focus, &cancel)?;
                Ok(Some((diagnostics(&better), Arc::new(better))))
            };
            let refined = self.reason(move || refine().map_err(errors::cancelled)).await?;
            let Some((diagnostics, better)) = refined else { return Ok(()) };
            self.announce(&better, diagnostics);
            view = better;
        }
    }

    /// A job that has begun is awaited even after an edit, which cancels it through its version.
    async fn reason<T: Send + 'static>(
        &self,
        job: impl FnOnce() -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let lane = if self.focus().is_some() { Lane::Foreground } else { Lane::Background };
        self.version.turn(lane).await?.run(|_| job()).await
    }

    fn focus(&self) -> Option<usize> {
        self.session.if_current(&self.version, |document| document.focus).flatten()
    }

    async fn solve(&self) -> Result<(Arc<View>, Vec<Diagnostic>)> {
        let view = self.classify().await?;
        self.version.reach(Stage::Classified(view.clone()));

        let (focus, version, progress) =
            (self.focus(), self.version.clone(), self.progress.clone());
        self.reason(move || {
            let tell = |now| _ = progress.send_replace(Some(now));
            let answered = match view.answered(focus, &version.cancel, &tell) {
                Ok(answered) => answered,
                // It was the user who cancelled, so what is known by now is the answer.
                Err(_) if version.is_current() => view.given_up(),
                Err(_) => return Err(Error::content_modified()),
            };
            let diagnostics = diagnostics(&answered);
            Ok((Arc::new(answered), diagnostics))
        })
        .await
    }

    fn announce(&self, view: &Arc<View>, diagnostics: Vec<Diagnostic>) {
        self.version.remember(view);
        self.session.publish(&self.version, diagnostics);
        self.version.reach(Stage::Solved(view.clone()));
        let Counts { open, repaired, unwanted } = alc_ide::counts(view);
        self.notify::<Changed>(json!({"open": open, "repaired": repaired, "unwanted": unwanted}));
    }

    /// Sends `params` for each open document that was reasoned about, with its version.
    fn notify<N: Notification<Params = Value>>(&self, mut params: Value) {
        // Under the lock, so that the versions are those that were reasoned about.
        let state = self.session.state();
        if !self.version.abilities.changed_notification || !self.version.is_current() {
            return;
        }
        let documents: Vec<_> = match self.version.inputs() {
            Some(inputs) => {
                state.projects.members(&inputs.root).map(|it| (&it.uri, it.number)).collect()
            }
            None => vec![(&self.version.uri, self.version.number)],
        };
        for (uri, number) in documents {
            (params["uri"], params["version"]) = (json!(uri), json!(number));
            self.session.outbox.notify::<N>(params.clone());
        }
    }

    /// Reads the files of a project, and publishes their syntax errors on the way.
    async fn read(&self, inputs: Arc<Inputs>) -> Result<Project> {
        let (session, version) = (self.session.clone(), self.version.clone());
        let (earlier, root) = (session.last_loaded(&version), inputs.root.clone());
        let show = move |files: Vec<_>| projects::show_syntax(&session, &version, &files);
        let loaded = self.reason(move || Ok(projects::load(&inputs, earlier.as_deref(), show)));
        let loaded = Arc::new(loaded.await?);
        projects::have_read(self.session, &self.version, &loaded);
        self.version.reach(Stage::Read);
        if self.session.state().projects.members(&root).next().is_none() {
            return Err(errors::refused("no file of the project is open"));
        }
        let ontology = loaded.ontology.as_ref().map_err(|fault| errors::refused(&fault.error))?;
        Ok(loaded.project.as_ref().unwrap_or(ontology).clone())
    }

    async fn classify(&self) -> Result<Arc<View>> {
        let version = self.version.clone();
        let previous = version.latest_view();
        let mut settings = self.session.state().config.analysis.clone();
        settings.options.aim = Aim::EarlyAnswers;
        let read = match version.inputs() {
            Some(inputs) => Some(self.read(inputs.clone()).await?),
            None => None,
        };
        let view = self.reason(move || {
            let (snapshot, cancel) = (&version.snapshot, &version.cancel);
            let project = read.unwrap_or_else(|| snapshot.project(version.uri.path()));
            if settings.options.keep.is_empty() {
                settings.options.keep.clone_from(&project.config().keep);
            }
            let classify = || View::new(project, previous.as_deref(), &settings, cancel);
            rayon::join(classify, || snapshot.document().index_mentions())
                .0
                .map_err(errors::cancelled)
        });
        let view = Arc::new(view.await?);
        // Even if an edit has come meanwhile, this is the nearest start for the next round.
        self.version.remember(&view);
        Ok(view)
    }

    /// While solving lasts, shows its progress and what it has found, so that one hard annotation
    /// does not hold back the others.
    async fn report<Never>(&self) -> Never {
        tokio::time::sleep(progress::INTERVAL).await;
        if self.version.abilities.progress {
            let (session, token) = (self.session.clone(), self.version.progress_token.clone());
            tokio::spawn(progress::report(session, token, self.progress.subscribe()));
        }
        if let Ok(view) = self.version.classified().await {
            let mut progress = self.progress.subscribe();
            loop {
                progress.mark_unchanged();
                let view = view.clone();
                if let Ok(found) = Lane::Quick.run(move |_| Ok(diagnostics(&view.so_far()))).await {
                    self.session.publish(&self.version, found);
                }
                _ = tokio::join!(tokio::time::sleep(progress::INTERVAL), progress.changed());
            }
        }
        std::future::pending().await
    }

    /// Silence would read as "all is well", so the client is told that nothing more will come.
    fn give_up(&self, error: Error) {
        let cause = match error.code {
            ErrorCode::RequestCancelled => "it was cancelled".into(),
            _ => error.message,
        };
        let message = format!("Reasoning stopped: {cause}. The next edit starts it again.");
        let mut diagnostics = alc_ide::syntax_diagnostics(self.version.snapshot.source());

        diagnostics.insert(0, Diagnostic::new(Code::Undecided, None, message.clone()));
        self.session.publish(&self.version, diagnostics);
        self.version.reach(Stage::Stopped(errors::refused(&message)));
        if self.version.inputs().is_some() {
            self.notify::<Changed>(
                json!({"open": 0, "repaired": 0, "unwanted": 0, "stopped": message}),
            );
            self.notify::<Idle>(json!({}));
        }
    }
}
