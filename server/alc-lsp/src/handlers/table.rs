//! Writes a mark to the table of decisions, and makes the table where there is none.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use alc_ide::{IsA, TextEdit, Verdict, owl_files};
use alc_project::{Config, File, TextFile};
use alc_syntax::{apply_edits, final_line_end};
use tower_lsp::jsonrpc::{Error, Result};

use super::execute::send;
use crate::documents::Version;
use crate::projects::{self, Loaded};
use crate::session::Session;
use crate::workers::Lane;
use crate::{errors, to_proto};

const NEW_TABLE: &str = "is-a.tsv";

/// Whether it is written; `None` if the client has not said so in time.
pub(super) async fn mark(
    session: &Session,
    version: &Arc<Version>,
    relation: IsA,
    verdict: Option<Verdict>,
) -> Result<Option<bool>> {
    let view = version.classified().await?;
    let loaded = session.loaded(version).await?;
    let relation = owl_files::relation(&view, &relation).map_err(errors::refused)?;
    let ontology = loaded.ontology.clone().map_err(|fault| errors::refused(fault.error))?;
    let (table, naming) = match loaded.table() {
        Some(table) => (table.to_owned(), None),
        None if verdict.is_none() => return Ok(Some(true)),
        None => new_table(&loaded, ontology.files()[0].path())?,
    };
    let row = move |text: &str| {
        ontology.marking(text, relation, verdict.map(Verdict::tag)).map_err(errors::refused)
    };
    let mut applied = change(session, version, table, row).await?;
    if let Some((config, lines)) = naming.filter(|_| applied != Some(false)) {
        let name = move |text: &str| {
            let lead = if text.is_empty() || !final_line_end(text).is_empty() { "" } else { "\n" };
            let edit = TextEdit::insert(text.len(), [lead, &lines].concat());
            // A second mark may have come before the first was read.
            Ok(Vec::from_iter((!text.contains(&lines)).then_some(edit)))
        };
        applied = change(session, version, config, name).await?;
    }
    projects::look_at_disk(session);
    Ok(applied)
}

/// Where the table goes; and the `alc.toml` that is to name it, with the lines that do.
fn new_table(loaded: &Loaded, ontology: &Path) -> Result<(PathBuf, Option<(PathBuf, String)>)> {
    let found = loaded.config.clone().map_err(|fault| errors::refused(fault.error))?;
    let beside =
        || Config { path: ontology.with_file_name(Config::FILE_NAME), ..Config::default() };
    let (config, table) = (found.unwrap_or_else(beside), ontology.with_file_name(NEW_TABLE));
    if let Some(other) = config.ontology.as_ref().filter(|named| *named != ontology) {
        let [config, other] = [&config.path, other].map(|it| it.display());
        return Err(errors::refused(format!(
            "{config} is about {other}, so this ontology has no table of decisions; give it a folder with an alc.toml of its own"
        )));
    }
    let line = |key: &str, path: &Path| {
        let relative =
            config.path.parent().and_then(|it| path.strip_prefix(it).ok()).unwrap_or(path);
        format!("{key} = {}\n", serde_json::json!(relative.to_string_lossy().replace('\\', "/")))
    };
    let named = if config.ontology.is_none() { line("ontology", ontology) } else { String::new() };
    let lines = named + &line("decisions", &table);
    Ok((table, Some((config.path, lines))))
}

/// Edits a file as it is now: through the client if it is open, and else on the disk.
async fn change(
    session: &Session,
    version: &Arc<Version>,
    path: PathBuf,
    edits: impl FnOnce(&str) -> Result<Vec<TextEdit>> + Send + 'static,
) -> Result<Option<bool>> {
    let Some(buffer) = session.state().projects.buffers.get(&path).cloned() else {
        return Lane::Quick.run(move |_| change_on_disk(&path, edits).map(|()| Some(true))).await;
    };
    let (file, _) =
        TextFile::decode(&path, String::from(&buffer.rope).into()).map_err(errors::refused)?;
    let file = File::from(Arc::new(file));
    let text = file.text().into_owned();
    let edits =
        to_proto::files::text_edits(version, &file, Lane::Quick.run(move |_| edits(&text)).await?);
    if session.state().projects.buffers.get(&path).is_none_or(|now| now.serial != buffer.serial) {
        return Err(Error::content_modified());
    }
    let edit = to_proto::edit_of(version.abilities, buffer.uri, Some(buffer.number), edits);
    send(session, None, edit, || true).await
}

fn change_on_disk(path: &Path, edits: impl FnOnce(&str) -> Result<Vec<TextEdit>>) -> Result<()> {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    let failed =
        |error: io::Error| errors::refused(format!("cannot write {}: {error}", path.display()));
    let stored = match std::fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
        read => read.map_err(failed)?,
    };
    let (file, _) = TextFile::decode(path, stored.clone()).map_err(errors::refused)?;
    let edits = edits(file.text())?;
    if edits.is_empty() {
        return Ok(());
    }
    let bytes = file.encode(&apply_edits(file.text(), &edits), &stored).map_err(errors::refused)?;
    replace(path, &bytes).map_err(failed)
}

/// Whole or not at all, through any link, and with the permissions that the file has.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    std::fs::create_dir_all(path.parent().unwrap_or(path))?;
    let old = std::fs::OpenOptions::new().append(true).create(true).open(path)?;
    let path = path.canonicalize()?;
    let mut new = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    new.write_all(bytes)?;
    new.as_file().set_permissions(old.metadata()?.permissions())?;
    new.as_file().sync_all()?;
    drop(old);
    new.persist(path).map(drop).map_err(|failure| failure.error)
}
