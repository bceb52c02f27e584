//! The open files that are not `.alc`, and the projects that they belong to.
//!
//! A project is reasoned about as one [`Document`], which gets a new version whenever one of the
//! files that it has read changes, in a buffer or on the disk.

mod buffer;
mod grouping;
mod loading;
mod overlay;
mod shown;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use alc_ide::View;
use lsp_types::{TextDocumentContentChangeEvent, Url};

pub(crate) use self::buffer::{Buffer, Buffers, path_of, project_file};
pub(crate) use self::loading::{Loaded, load};
pub(crate) use self::overlay::Overlay;
use self::shown::{Sent, Shown};
pub(crate) use self::shown::{show_findings, show_syntax};
use crate::abilities::Abilities;
use crate::documents::{Document, Version};
use crate::session::Session;
use crate::{from_proto, workers};

/// Many clients watch no files, so the disk is looked at this often.
const POLL: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(crate) struct Projects {
    pub(crate) buffers: Buffers,
    /// By the path of the ontology.
    pub(crate) open: BTreeMap<PathBuf, OpenProject>,
    sent: Sent,
    is_polling: bool,
}

pub(crate) struct OpenProject {
    pub(crate) document: Document,
    /// The last reading, perhaps of an earlier version.
    pub(crate) loaded: Option<Arc<Loaded>>,
    /// Whether the current version has been read, so that it is known which files matter.
    is_read: bool,
    shown: Shown,
    /// The commit that it was last compared with, classified.
    pub(crate) baseline: Baseline,
}

pub(crate) type Baseline = Arc<Mutex<Option<(String, Arc<View>)>>>;

/// What one version of a project is read from, beside the disk.
pub(crate) struct Inputs {
    pub(crate) root: PathBuf,
    pub(crate) buffers: Buffers,
    /// Set while the client has an edit of this version to apply, so that it gets no second one.
    pub(crate) is_being_edited: AtomicBool,
}

impl Inputs {
    fn new(root: &Path, buffers: &Buffers) -> Arc<Inputs> {
        let (root, buffers) = (root.to_owned(), buffers.clone());
        Arc::new(Inputs { root, buffers, is_being_edited: AtomicBool::new(false) })
    }

    pub(crate) fn uri(&self, path: &Path) -> Url {
        buffer::uri_of(&self.buffers, path)
    }
}

impl Projects {
    /// Each open file, with the state that its project is in.
    pub(crate) fn versions(&self, abilities: Abilities) -> impl Iterator<Item = Arc<Version>> {
        self.buffers.iter().map(move |(path, buffer)| {
            let project = buffer.root.as_ref().and_then(|root| self.open.get(root));
            Version::of_buffer(path, buffer, project.map(|it| it.document.current()), abilities)
        })
    }

    /// The open files of the project at `root`.
    pub(crate) fn members(&self, root: &Path) -> impl Iterator<Item = &Buffer> {
        self.buffers.values().filter(move |buffer| buffer.root.as_deref() == Some(root))
    }

    pub(crate) fn advance(&mut self, is_due: impl Fn(&Path, &OpenProject, &Buffers) -> bool) {
        for (root, project) in &mut self.open {
            if is_due(root, project, &self.buffers) {
                project.document.advance_project(Inputs::new(root, &self.buffers));
                project.is_read = false;
            }
        }
    }

    /// After a buffer has changed. What a project that is being read depends on is not known yet.
    fn advance_after_edit(&mut self) {
        self.advance(|_, project, buffers| !project.is_read || project.is_stale(buffers));
    }
}

impl OpenProject {
    fn is_stale(&self, buffers: &Buffers) -> bool {
        self.is_read && self.loaded.as_ref().is_some_and(|loaded| !loaded.is_fresh(buffers))
    }
}

pub(crate) fn open(session: &Session, path: PathBuf, uri: Url, number: i32, text: &str) {
    let state = &mut *session.state();
    let projects = &mut state.projects;
    projects.buffers.insert(path.clone(), Buffer::new(&path, uri, number, text));
    projects.advance_after_edit();
    projects.regroup(session, state.abilities);
    if !std::mem::replace(&mut projects.is_polling, true) {
        let session = session.clone();
        tokio::spawn(async move {
            loop {
                tokio::time::sleep(POLL).await;
                look_at_disk(&session);
            }
        });
    }
}

/// False if no such buffer is open.
pub(crate) fn change(
    session: &Session,
    uri: &Url,
    number: i32,
    changes: &[TextDocumentContentChangeEvent],
) -> bool {
    let state = &mut *session.state();
    let (projects, abilities) = (&mut state.projects, state.abilities);
    let Some((path, mut buffer)) = path_of(uri).and_then(|it| projects.buffers.remove_entry(&it))
    else {
        return false;
    };
    let mut project = buffer.root.as_ref().and_then(|root| projects.open.get_mut(root));
    let mut is_news = false;
    for (index, change) in changes.iter().enumerate() {
        let (span, text) = match change.range {
            Some(range) => (from_proto::span(&buffer.rope, abilities.utf8, range), &*change.text),
            None => from_proto::difference(&buffer.rope, &change.text),
        };
        let (old, new) = buffer.edit(&span, text);
        if let Some(project) = &mut project {
            project.shown.follow_edit(&path, &old, &new);
            project.document.focus = Some(span.start);
            if index + 1 == changes.len() {
                is_news = project.shown.check_near(
                    &path,
                    &buffer,
                    &(span.start..span.start + text.len()),
                    abilities,
                );
            }
        }
    }
    let was_ontology = buffer.is_ontology;
    buffer.finish_edits(&path, number);
    let may_move = was_ontology != buffer.is_ontology || buffer::is_config(&path);
    projects.buffers.insert(path, buffer);
    projects.advance_after_edit();
    if may_move {
        projects.regroup(session, abilities);
    }
    if is_news {
        projects.send(&session.outbox);
    }
    true
}

pub(crate) fn close(session: &Session, uri: &Url) {
    let state = &mut *session.state();
    let projects = &mut state.projects;
    let Some((path, buffer)) = path_of(uri).and_then(|it| projects.buffers.remove_entry(&it))
    else {
        return;
    };
    // What was found is about a text that may never have been saved.
    projects.open.values_mut().for_each(|project| project.shown.forget(&path));
    projects.advance_after_edit();
    projects.regroup(session, state.abilities);
    projects.send(&session.outbox);
    workers::discard(buffer);
}

pub(crate) fn look_at_disk(session: &Session) {
    let state = &mut *session.state();
    state.projects.advance(|_, project, buffers| project.is_stale(buffers));
    state.projects.regroup(session, state.abilities);
}

/// Takes note of a reading of `version`'s files. That shows which open files are its imports.
pub(crate) fn have_read(session: &Session, version: &Version, loaded: &Arc<Loaded>) {
    let state = &mut *session.state();
    let project = version.inputs().and_then(|inputs| state.projects.open.get_mut(&inputs.root));
    // The project may have been closed and opened again meanwhile.
    let Some(project) = project.filter(|it| it.document.current().is_kin(version)) else { return };
    workers::discard(project.loaded.replace(loaded.clone()));
    if version.is_current() {
        project.is_read = true;
        state.projects.regroup(session, state.abilities);
    }
}
