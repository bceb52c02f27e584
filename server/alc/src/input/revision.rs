//! A project as a git revision has it, with that revision's imports and table.

use std::path::Path;

use alc_project::{Project, Revision};
use anyhow::{Context, ensure};

use super::{Options, Source, config};

/// A `file` that the revision lacks is empty there. What reading guesses is not reported: nobody can
/// change an old version.
pub(crate) fn project(
    file: &Path,
    name: &str,
    table: Option<&Path>,
    options: &Options,
) -> anyhow::Result<Project> {
    ensure!(file != Path::new("-"), "standard input has no revision {name}");
    let revision = Revision::find(file, name)?;
    let read = || -> anyhow::Result<_> {
        let Some(bytes) = Source::load(file, &revision)? else {
            return Ok(Project::read(
                Path::new(".alc"),
                Vec::new(),
                &revision,
                &Default::default(),
            )?);
        };
        let project = Project::read(file, bytes, &revision, &options.for_reading())?;
        let project = config::configured(project, table.is_some(), &revision)?;
        let Some(table) = table else { return Ok(project) };
        let rows = Source::load(table, &revision)?;
        Ok(rows.map_or(Ok(project.clone()), |rows| project.with_table(table, &rows))?)
    };
    read().with_context(|| format!("cannot read {} as of {name}", file.display()))
}
