//! A document's background task: it reasons about the newest version and publishes the findings.
//!
//! It works on one version at a time, so that each can take over from the one before.

use std::sync::Arc;
use std::time::Duration;

use alc_ide::{Analysis, Code, Counts, Diagnostic, Progress};
use lsp_types::notification::Notification;
use serde_json::{Value, json};
use tokio::sync::watch;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};

use crate::documents::{Stage, Version};
use crate::session::Session;
use crate::workers::Lane;
use crate::{errors, progress};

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
            Ok((analysis, diagnostics)) => {
                self.announce(&analysis, diagnostics);
                // Dropping the sender ends the progress report.
                self.progress = watch::channel(None).0;
                // What follows only improves on the answer, which stands if it fails.
                _ = self.follow_up(analysis).await;
                self.notify::<Idle>(json!({}));
            }
            Err(error) if self.version.is_current() => self.give_up(error),
            Err(_superseded) => {}
        }
    }

    /// Runs the searches that the first look left out, and then finishes those that it cut short.
    async fn follow_up(&self, analysis: Arc<Analysis>) -> Result<()> {
        let was_behind = analysis.is_behind();
        if was_behind {
            self.version.pause(LULL).await?;
        }
        let (focus, version, first) = (self.focus(), self.version.clone(), analysis.clone());
        let caught_up = self.reason(move || {
            first.catch_up(focus, &version.cancel).map_err(errors::cancelled)?;
            Ok(was_behind.then(|| first.diagnostics()))
        });
        if let Some(diagnostics) = caught_up.await? {
            self.announce(&analysis, diagnostics);
        }
        let (focus, version) = (self.focus(), self.version.clone());
        let deepened = self.reason(move || {
            let deepen = || {
                let Some(deep) = analysis.deepened(&version.cancel)? else { return Ok(None) };
                deep.solve(focus, &version.cancel, &|_| {})?;
                deep.catch_up(focus, &version.cancel)?;
                Ok(Some((deep.diagnostics(), Arc::new(deep))))
            };
            deepen().map_err(errors::cancelled)
        });
        if let Some((diagnostics, analysis)) = deepened.await? {
            self.version.remember(&analysis);
            self.announce(&analysis, diagnostics);
        }
        Ok(())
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

    async fn solve(&self) -> Result<(Arc<Analysis>, Vec<Diagnostic>)> {
        let analysis = self.classify().await?;
        self.version.reach(Stage::Classified(analysis.clone()));

        let (focus, version, progress) =
            (self.focus(), self.version.clone(), self.progress.clone());
        let solving = analysis.clone();
        let diagnostics = self.reason(move || {
            let tell = |now| _ = progress.send_replace(Some(now));
            if solving.solve(focus, &version.cancel, &tell).is_err() {
                if !version.is_current() {
                    return Err(Error::content_modified());
                }
                // It was the user who cancelled, so what is known by now is the answer.
                solving.give_up();
            }
            Ok(solving.diagnostics())
        });
        Ok((analysis, diagnostics.await?))
    }

    fn announce(&self, analysis: &Arc<Analysis>, diagnostics: Vec<Diagnostic>) {
        self.version.reach(Stage::Solved(analysis.clone()));
        self.session.publish(&self.version, diagnostics);
        let Counts { open, repaired } = analysis.counts();
        self.notify::<Changed>(json!({"open": open, "repaired": repaired}));
    }

    /// Adds the document and its version to `params`.
    fn notify<N: Notification<Params = Value>>(&self, mut params: Value) {
        if self.version.abilities.changed_notification && self.version.is_current() {
            params["uri"] = json!(self.version.uri);
            params["version"] = json!(self.version.number);
            self.session.outbox.notify::<N>(params);
        }
    }

    async fn classify(&self) -> Result<Arc<Analysis>> {
        let version = self.version.clone();
        let previous = version.latest_analysis();
        let settings = self.session.state().config.analysis.clone();
        let analysis = self.reason(move || {
            Analysis::first_look(
                version.snapshot.clone(),
                previous.as_deref(),
                &settings,
                &version.cancel,
            )
            .map_err(errors::cancelled)
        });
        let analysis = Arc::new(analysis.await?);
        // Even if an edit has come meanwhile, this is the nearest start for the next round.
        self.version.remember(&analysis);
        Ok(analysis)
    }

    /// While solving lasts, shows its progress and what it has found, so that one hard annotation
    /// does not hold back the others.
    async fn report<Never>(&self) -> Never {
        tokio::time::sleep(progress::INTERVAL).await;
        if self.version.abilities.progress {
            let (session, token) = (self.session.clone(), self.version.progress_token.clone());
            tokio::spawn(progress::report(session, token, self.progress.subscribe()));
        }
        if let Ok(analysis) = self.version.classified().await {
            let mut progress = self.progress.subscribe();
            loop {
                progress.mark_unchanged();
                let analysis = analysis.clone();
                if let Ok(found) = Lane::Quick.run(move |_| Ok(analysis.diagnostics())).await {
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
        self.version.reach(Stage::Stopped(errors::refused(&message)));
        let mut diagnostics = self.version.snapshot.syntax_diagnostics();
        let related = Vec::new();
        diagnostics.insert(0, Diagnostic { code: Code::Undecided, span: 0..0, message, related });
        self.session.publish(&self.version, diagnostics);
    }
}
