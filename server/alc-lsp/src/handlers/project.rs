//! The custom requests about a document's project: its files, its terms, and what has changed.

use std::io::Read;
use std::sync::{Arc, PoisonError};

use alc_ide::{Aim, Cancel, IsA, Listed, Origin, View, language, owl_files};
use alc_project::{Loader, Project, Revision};
use lsp_types::Position;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;

use super::ids::{Cursor, line};
use super::views::Everything;
use crate::commands::Addressed;
use crate::documents::Version;
use crate::projects::{Baseline, path_of};
use crate::session::Session;
use crate::{errors, to_proto};

#[derive(Deserialize)]
pub(crate) struct At {
    position: Position,
}

#[derive(Deserialize)]
pub(crate) struct Query {
    query: String,
}

#[derive(Deserialize)]
pub(crate) struct Since {
    since: Option<String>,
}

pub(crate) async fn project(session: &Session, params: Addressed<Everything>) -> Result<Value> {
    let version = session.addressed(&params)?;
    let (role, ontology, table) = match (&version.file, version.inputs()) {
        (None, _) => (Some("alc"), Some(version.uri.clone()), None),
        (_, None) => (None, None, None),
        (Some(file), Some(inputs)) => {
            let loaded = session.loaded(&version).await?;
            let is_import = |it: &Project| it.file_at(&file.path).is_some();
            let role = match &*file.path {
                path if path == inputs.root => "ontology",
                path if Some(path) == loaded.table() => "table",
                _ if loaded.ontology.as_ref().is_ok_and(is_import) => "import",
                _ => "settings",
            };
            (Some(role), Some(inputs.uri(&inputs.root)), loaded.table().map(|it| inputs.uri(it)))
        }
    };
    Ok(json!({"version": version.number, "role": role, "ontology": ontology, "table": table}))
}

pub(crate) async fn term(session: &Session, params: Addressed<At>) -> Result<Value> {
    let position = params.about.position;
    let describe = move |version: &Version, view: &View, _: &_| {
        let name = match view.project.document() {
            Some(document) => language::subject_at(document, version.offset(position)),
            None => version.file_in(view).and_then(|file| {
                let lines = (0..=position.line as usize).rev().map(|it| line(version.rope(), it));
                owl_files::subject(view, file, lines, Cursor::at(version, position).column)
            }),
        };
        let (term, ancestors) = name.and_then(|name| alc_ide::term(view, &name)).unzip();
        Ok(
            json!({"version": version.number, "term": term, "ancestors": ancestors.unwrap_or_default()}),
        )
    };
    session.addressed(&params)?.reason(describe).await
}

pub(crate) async fn terms(session: &Session, params: Addressed<Query>) -> Result<Value> {
    let version = session.addressed(&params)?;
    let search = move |version: &Version, view: &View, _: &_| {
        let (terms, incomplete) = alc_ide::search_terms(view, &params.about.query);
        Ok(json!({"version": version.number, "terms": terms, "incomplete": incomplete}))
    };
    version.reason(search).await
}

pub(crate) async fn changes(session: &Session, params: Addressed<Since>) -> Result<Value> {
    let version = session.addressed(&params)?;
    let root = version.inputs().map(|inputs| inputs.root.clone());
    let kept =
        root.as_ref().and_then(|it| Some(session.state().projects.open.get(it)?.baseline.clone()));
    let unsaved = || errors::refused("this document is not a file, so no commit has it");
    let path = root.or_else(|| path_of(&version.uri)).ok_or_else(unsaved)?;
    let compare = move |version: &Version, view: &View, cancel: &Cancel| {
        let since = params.about.since.as_deref().unwrap_or("HEAD");
        let revision = Revision::find(&path, since).map_err(errors::refused)?;
        let old = baseline(&kept.unwrap_or_default(), &revision, &path, view, cancel)?;
        let since = revision.commit().get(..7).unwrap_or(since);
        let found = alc_ide::inferences(&old, view, since).map_err(errors::refused)?;
        let place = |it: &Option<Origin>| {
            it.as_ref().map(|it| to_proto::files::location(version, &view.project, it))
        };
        let relations =
            |listed: &Listed<IsA>| {
                Value::from_iter(listed.first.iter().map(
                    |(it, home)| json!({"sub": it.sub, "sup": it.sup, "location": place(home)}),
                ))
            };
        let emptied = found
            .emptied
            .first
            .iter()
            .map(|(name, it)| json!({"name": name, "location": place(it)}));
        Ok(json!({
            "version": version.number,
            "since": since,
            "summary": found.summary,
            "gained": relations(&found.gained),
            "gainedCount": found.gained.count,
            "lost": relations(&found.lost),
            "lostCount": found.lost.count,
            "emptied": Value::from_iter(emptied),
            "complete": found.complete,
        }))
    };
    version.reason(compare).await
}

/// The ontology at `path` as `revision` has it, classified once for as long as it is asked for.
fn baseline(
    kept: &Baseline,
    revision: &Revision,
    path: &std::path::Path,
    now: &View,
    cancel: &Cancel,
) -> Result<Arc<View>> {
    let kept = || kept.lock().unwrap_or_else(PoisonError::into_inner);
    let mut settings = now.settings.clone();
    settings.options.aim = Aim::Hierarchy;
    let is_same = |(commit, view): &(String, Arc<View>)| {
        commit == revision.commit() && view.settings == settings
    };
    if let Some((_, view)) = kept().clone().filter(is_same) {
        return Ok(view);
    }
    let (name, mut bytes) = (path.file_name().unwrap_or_default().display(), Vec::new());
    let read = revision.open(path).and_then(|mut file| file.read_to_end(&mut bytes));
    read.map_err(|_| errors::refused(format!("that commit has no {name}: commit it first")))?;
    let project = Project::read(path, bytes, revision, &Default::default());
    let project = project.map_err(|error| errors::refused(format!("in that commit, {error}")))?;
    let view = Arc::new(View::new(project, None, &settings, cancel).map_err(errors::cancelled)?);
    *kept() = Some((revision.commit().to_owned(), view.clone()));
    Ok(view)
}
