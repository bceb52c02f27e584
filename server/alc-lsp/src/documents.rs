//! An open document, and the immutable versions of it that requests are answered for.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use alc_ide::{Cancel, Diagnostic, FileId, Origin, Snapshot, Span, View};
use lsp_types::{Position, ProgressToken, Range, Url};
use ropey::Rope;
use tokio::sync::watch;
use tower_lsp::jsonrpc::{Error, Result};

use crate::abilities::Abilities;
use crate::projects::{Buffer, Inputs};
use crate::workers::{self, Lane, Turn};
use crate::{errors, from_proto};

/// Reasoning about a text of up to this many bytes mostly ends within [`MOMENT`].
const SMALL_TEXT: usize = 64 << 10;
const MOMENT: Duration = Duration::from_millis(100);

pub(crate) struct Document {
    /// The document's reasoning task follows this, and ends when it is dropped.
    current: watch::Sender<Arc<Version>>,
    /// What the client shows now.
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Where the user last did something: the annotation nearest to it is answered first.
    pub(crate) focus: Option<usize>,
}

impl Document {
    pub(crate) fn new(uri: Url, number: i32, snapshot: Snapshot, abilities: Abilities) -> Document {
        Document::starting(Version::new(uri, number, snapshot, abilities, watch::Sender::new(None)))
    }

    /// All the files of an OWL or OBO project. `uri` is the ontology's.
    pub(crate) fn of_project(uri: Url, inputs: Arc<Inputs>, abilities: Abilities) -> Document {
        let first = Version::new(uri, 0, Snapshot::new(""), abilities, watch::Sender::new(None));
        Document::starting(Version { file: Some(ProjectFile::root(inputs)), ..first })
    }

    fn starting(first: Version) -> Document {
        Document {
            current: watch::Sender::new(Arc::new(first)),
            diagnostics: Vec::new(),
            focus: None,
        }
    }

    pub(crate) fn current(&self) -> Arc<Version> {
        self.current.borrow().clone()
    }

    pub(crate) fn versions(&self) -> watch::Receiver<Arc<Version>> {
        self.current.subscribe()
    }

    pub(crate) fn advance(&mut self, number: i32, snapshot: Snapshot) -> Arc<Version> {
        self.advance_to(number, snapshot, None)
    }

    pub(crate) fn advance_project(&mut self, inputs: Arc<Inputs>) {
        self.advance_to(0, Snapshot::new(""), Some(ProjectFile::root(inputs)));
    }

    fn advance_to(
        &mut self,
        number: i32,
        snapshot: Snapshot,
        file: Option<ProjectFile>,
    ) -> Arc<Version> {
        let old = self.current();
        old.supersede();
        let new =
            Version::new(old.uri.clone(), number, snapshot, old.abilities, old.latest.clone());
        let new = Arc::new(Version { file, ..new });
        self.current.send_replace(new.clone());
        new
    }

    /// Keeps the diagnostics in their places while `replaced` becomes `length` bytes, so that they
    /// do not flicker until reasoning has caught up. Those that the edit reaches into are dropped.
    pub(crate) fn follow_edit(&mut self, replaced: &Span, length: usize) {
        let shift = |Origin { file, span }: &mut Origin| {
            if *file != FileId::OWN {
                return true;
            }
            if span.start >= replaced.end {
                *span = span.start - replaced.len() + length..span.end - replaced.len() + length;
                return true;
            }
            span.end <= replaced.start
        };
        self.diagnostics.retain_mut(|diagnostic| {
            diagnostic.related.retain_mut(|related| shift(&mut related.origin));
            diagnostic.origin.as_mut().is_none_or(shift)
        });
        self.focus = Some(replaced.start);
    }
}

impl Drop for Document {
    fn drop(&mut self) {
        let last = self.current();
        last.supersede();
        workers::discard(last.latest.send_replace(None));
    }
}

/// One text under one set of settings. The files of a project share all but their texts.
#[derive(Clone)]
pub(crate) struct Version {
    pub(crate) uri: Url,
    pub(crate) number: i32,
    /// Empty for a file of a project, so that what only `.alc` has finds nothing there.
    pub(crate) snapshot: Snapshot,
    /// `None` for `.alc`.
    pub(crate) file: Option<ProjectFile>,
    pub(crate) abilities: Abilities,
    /// Stops the background reasoning about this version.
    pub(crate) cancel: Cancel,
    /// Names that reasoning in `$/progress`. A version's number does not: it may come again.
    pub(crate) progress_token: ProgressToken,
    stage: watch::Sender<Stage>,
    /// Shared by the versions from one `didOpen` to its `didClose`, and by no others.
    latest: watch::Sender<Option<Arc<View>>>,
}

#[derive(Clone)]
pub(crate) struct ProjectFile {
    pub(crate) path: PathBuf,
    rope: Rope,
    /// `None` for a file that is left alone.
    inputs: Option<Arc<Inputs>>,
}

impl ProjectFile {
    fn root(inputs: Arc<Inputs>) -> ProjectFile {
        ProjectFile { path: inputs.root.clone(), rope: Rope::new(), inputs: Some(inputs) }
    }
}

/// How far reasoning about a version has come.
pub(crate) enum Stage {
    Parsed,
    /// The files of a project have been read.
    Read,
    Classified(Arc<View>),
    Solved(Arc<View>),
    /// Cancelled by the user, or ended by a bug.
    Stopped(Error),
    Superseded,
}

impl Version {
    fn new(
        uri: Url,
        number: i32,
        snapshot: Snapshot,
        abilities: Abilities,
        latest: watch::Sender<Option<Arc<View>>>,
    ) -> Version {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
        let progress_token = ProgressToken::String(format!("alc/reasoning/{serial}"));
        let (cancel, stage) = (Cancel::default(), watch::Sender::new(Stage::Parsed));
        Version {
            uri,
            number,
            snapshot,
            file: None,
            abilities,
            cancel,
            progress_token,
            stage,
            latest,
        }
    }

    /// An open file, as a part of this version of its `project`.
    pub(crate) fn of_buffer(
        path: &Path,
        buffer: &Buffer,
        project: Option<Arc<Version>>,
        abilities: Abilities,
    ) -> Arc<Version> {
        let Buffer { uri, number, rope, .. } = buffer.clone();
        let inputs = project.as_ref().and_then(|project| project.inputs().cloned());
        let shared = project.map(Arc::unwrap_or_clone).unwrap_or_else(|| {
            let alone = Version::new(
                uri.clone(),
                number,
                Snapshot::new(""),
                abilities,
                watch::Sender::new(None),
            );
            alone.reach(Stage::Stopped(errors::refused(
                "this file is no ontology, nor part of one's project",
            )));
            alone
        });
        let file = Some(ProjectFile { path: path.to_owned(), rope, inputs });
        Arc::new(Version { uri, number, file, ..shared })
    }

    pub(crate) fn rope(&self) -> &Rope {
        self.file.as_ref().map_or_else(|| self.snapshot.rope(), |file| &file.rope)
    }

    pub(crate) fn inputs(&self) -> Option<&Arc<Inputs>> {
        self.file.as_ref()?.inputs.as_ref()
    }

    /// Which of the project's files this is, unless it is only a catalog or its settings.
    pub(crate) fn file_in(&self, view: &View) -> Option<FileId> {
        self.file.as_ref().map_or(Some(FileId::OWN), |file| view.project.file_at(&file.path))
    }

    /// Whether both are versions of one document.
    pub(crate) fn is_kin(&self, other: &Version) -> bool {
        self.latest.same_channel(&other.latest)
    }

    /// The document's newest finished classification, perhaps of another version.
    pub(crate) fn latest_view(&self) -> Option<Arc<View>> {
        self.latest.borrow().clone()
    }

    pub(crate) fn remember(&self, view: &Arc<View>) {
        workers::discard(self.latest.send_replace(Some(view.clone())));
    }

    pub(crate) fn offset(&self, position: Position) -> usize {
        from_proto::offset(self.rope(), self.abilities.utf8, position)
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        from_proto::span(self.rope(), self.abilities.utf8, range)
    }

    pub(crate) fn is_current(&self) -> bool {
        !matches!(*self.stage.borrow(), Stage::Superseded)
    }

    pub(crate) fn reach(&self, stage: Stage) {
        self.stage.send_if_modified(|now| {
            let is_current = !matches!(now, Stage::Superseded);
            if is_current {
                *now = stage;
            }
            is_current
        });
    }

    fn supersede(&self) {
        self.cancel.cancel();
        self.reach(Stage::Superseded);
    }

    /// Waits until the files of its project have been read, or never will be.
    pub(crate) async fn read(&self) {
        _ = self.view_once(|stage| !matches!(stage, Stage::Parsed)).await;
    }

    pub(crate) async fn classified(&self) -> Result<Arc<View>> {
        self.view_once(|stage| !matches!(stage, Stage::Parsed | Stage::Read)).await
    }

    pub(crate) async fn solved(&self) -> Result<Arc<View>> {
        self.view_once(|stage| !matches!(stage, Stage::Parsed | Stage::Read | Stage::Classified(_)))
            .await
    }

    /// Gives the reasoning about a small text a moment to end, and tells whether it has.
    pub(crate) async fn await_if_quick(&self) -> bool {
        self.rope().len_bytes() <= SMALL_TEXT
            && tokio::time::timeout(MOMENT, self.solved()).await.is_ok()
    }

    async fn view_once(&self, reached: impl Fn(&Stage) -> bool) -> Result<Arc<View>> {
        match self.stage.subscribe().wait_for(reached).await.as_deref() {
            Ok(Stage::Classified(view) | Stage::Solved(view)) => Ok(view.clone()),
            Ok(Stage::Stopped(error)) => Err(error.clone()),
            _ => Err(Error::content_modified()),
        }
    }

    /// Runs `job` on a worker. A newer version stops it, so its result is never stale.
    pub(crate) async fn compute<T: Send + 'static>(
        self: &Arc<Version>,
        job: impl FnOnce(&Version, &Cancel) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let version = self.clone();
        self.while_current(Lane::Quick.run(move |cancel| job(&version, cancel))).await
    }

    /// Like [`Version::compute`], for a job that reasons, once the text is classified.
    pub(crate) async fn reason<T: Send + 'static>(
        self: &Arc<Version>,
        job: impl FnOnce(&Version, &View, &Cancel) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (version, view) = (self.clone(), self.classified().await?);
        let seen = move |cancel: &Cancel| {
            job(&version, &view.seen_from(version.file_in(&view).unwrap_or_default()), cancel)
        };
        self.while_current(Lane::Foreground.run(seen)).await
    }

    /// Leaves the queue, with an error, if a newer version comes.
    pub(crate) async fn turn(&self, lane: Lane) -> Result<Turn> {
        self.while_current(async { Ok(lane.turn().await) }).await
    }

    /// Ends early, with an error, if a newer version comes.
    pub(crate) async fn pause(&self, time: Duration) -> Result<()> {
        self.while_current(async {
            tokio::time::sleep(time).await;
            Ok(())
        })
        .await
    }

    async fn while_current<T>(&self, work: impl Future<Output = Result<T>>) -> Result<T> {
        tokio::select! {
            biased;
            _ = self.view_once(|stage| matches!(stage, Stage::Superseded)) => {
                Err(Error::content_modified())
            }
            result = work => result,
        }
    }
}
