//! Finds the `alc.toml` of a file, or of the working folder.

use std::path::{Path, PathBuf};

use alc_project::{Config, FileId, Loader, Project};
use anyhow::Context;

use super::foreign::Disk;

/// The nearest one, from `folder` upwards.
fn find(folder: &Path) -> anyhow::Result<Option<Config>> {
    let folder = dunce::canonicalize(folder.join(".")).unwrap_or_default();
    let mut found = Config::find(folder.ancestors().map(shortened), &Disk)?;
    if let Some(Config { ontology, decisions, .. }) = &mut found {
        ontology.iter_mut().chain(decisions).for_each(|path| *path = shortened(path));
    }
    Ok(found)
}

/// From the working folder, if it lies below that. Messages show these paths.
pub(crate) fn shortened(path: &Path) -> PathBuf {
    let here = dunce::canonicalize(".").unwrap_or_default();
    path.strip_prefix(here).unwrap_or(path).to_owned()
}

/// `file`, or else the ontology that `alc.toml` names.
pub(crate) fn ontology(file: Option<&Path>) -> anyhow::Result<PathBuf> {
    let named = || find(Path::new(".")).map(|config| config?.ontology);
    let lacking = "give a FILE, or name the `ontology` in an alc.toml";
    file.map_or_else(|| named()?.context(lacking), |file| Ok(file.to_owned()))
}

/// As [`ontology`], for a command whose FILE comes before statements. Where it is left out, the first
/// statement has taken its place, and is put back among the others.
pub(crate) fn ontology_before(
    first: Option<&Path>,
    statements: &mut Vec<String>,
) -> anyhow::Result<PathBuf> {
    let is_statement =
        |text: &&str| !Path::new(text).exists() && text.contains([' ', '⊑', '≐', '=']);
    if let Some(statement) = first.and_then(Path::to_str).filter(is_statement)
        && let Some(file) = find(Path::new("."))?.and_then(|config| config.ontology)
    {
        statements.insert(0, statement.to_owned());
        return Ok(file);
    }
    ontology(first)
}

/// With the settings of the file's `alc.toml`. Its table counts only for its ontology, and only if
/// no flag `has_table`.
pub(crate) fn configured(
    project: Project,
    has_table: bool,
    loader: &dyn Loader,
) -> anyhow::Result<Project> {
    let path = project.file(FileId::OWN).path();
    let folder = path.parent().filter(|_| path.is_file());
    let Some(mut config) = folder.map(find).transpose()?.flatten() else { return Ok(project) };
    let is_other = |named: &PathBuf| named.canonicalize().ok() != path.canonicalize().ok();
    if has_table || config.ontology.as_ref().is_some_and(is_other) {
        config.decisions = None;
    }
    Ok(project.configured(config, loader)?)
}
