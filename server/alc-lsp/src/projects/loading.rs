//! Reads one version of a project, taking over from the last reading what has not changed.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use alc_project::{Config, Error, File, Flaw, Loader, Notation, Project, Reading, TextFile};

use super::overlay::{Overlay, Reads};
use super::{Buffers, Inputs};

pub(crate) struct Loaded {
    /// Without its table and settings, which change without it.
    pub(crate) ontology: Result<Project, Fault>,
    ontology_reads: Reads,
    /// With them.
    pub(crate) project: Option<Project>,
    /// The nearest `alc.toml`, whichever ontology it is about.
    pub(crate) config: Result<Option<Config>, Fault>,
    table_fault: Option<Fault>,
    config_reads: Reads,
    pub(super) members: Vec<PathBuf>,
}

/// What keeps a whole file from being read.
#[derive(Clone)]
pub(crate) struct Fault {
    pub(crate) error: Error,
    path: PathBuf,
    file: Option<File>,
}

impl Fault {
    fn new(error: Error, root: &Path, loader: &dyn Loader) -> Fault {
        let (path, mut bytes) = (error.file.as_deref().unwrap_or(root).to_owned(), Vec::new());
        _ = loader.open(&path).and_then(|mut file| file.read_to_end(&mut bytes));
        let file = TextFile::decode(&path, bytes).or_else(|_| TextFile::decode(&path, Vec::new()));
        Fault { file: file.ok().map(|(file, _)| Arc::new(file).into()), error, path }
    }
}

/// `early` is given the ontology's files as soon as their syntax errors are known.
pub(crate) fn load(
    inputs: &Inputs,
    earlier: Option<&Loaded>,
    early: impl FnOnce(Vec<File>),
) -> Loaded {
    let Inputs { root, buffers, .. } = inputs;
    let (ontology, ontology_reads) = match earlier {
        Some(same) if same.ontology_reads.are_fresh(buffers) => {
            (same.ontology.clone(), same.ontology_reads.clone())
        }
        _ => {
            let loader = Overlay::new(buffers);
            let (reading, reads) = match earlier.and_then(|it| it.after_edit(buffers)) {
                Some((reading, reads)) => (Ok(reading), Some(reads)),
                None => (Reading::as_typed(root, &loader), None),
            };
            let before = earlier.and_then(|it| it.ontology.as_ref().ok());
            let ontology = reading.inspect(|it| early(it.files())).map(|it| it.intern(before));
            let ontology = ontology.map_err(|error| Fault::new(error, root, &loader));
            (ontology, reads.unwrap_or_else(|| loader.into_reads()))
        }
    };
    let loader = Overlay::new(buffers);
    let config = Config::above(root, &loader).map_err(|error| Fault::new(error, root, &loader));
    let mut own = config.clone().ok().flatten().unwrap_or_default();
    if own.ontology.as_ref().is_some_and(|named| named != root) {
        own.decisions = None;
    }
    own.notation.get_or_insert(Notation::Manchester);
    let mut members =
        Vec::from_iter([root.clone(), own.path.clone()].into_iter().chain(own.decisions.clone()));
    let mut table_fault = None;
    let project = ontology.as_ref().ok().map(|ontology| {
        ontology.configured_as_typed(own, &loader).unwrap_or_else(|error| {
            table_fault = Some(Fault::new(error, root, &loader));
            ontology.clone()
        })
    });
    members.extend(project.iter().flat_map(Project::files).map(|file| file.path().to_owned()));
    members.extend(ontology_reads.found().filter(|path| is_catalog(path)).cloned());
    let faults = [ontology.as_ref().err(), config.as_ref().err()];
    members.extend(faults.into_iter().flatten().map(|fault| fault.path.clone()));
    let config_reads = loader.into_reads();
    Loaded { ontology, ontology_reads, project, config, table_fault, config_reads, members }
}

pub(super) fn is_catalog(path: &Path) -> bool {
    path.ends_with("catalog-v001.xml")
}

impl Loaded {
    /// The next reading, if all that has changed is a few statements in one buffer.
    fn after_edit(&self, buffers: &Buffers) -> Option<(Reading, Reads)> {
        let (path, reads) = self.ontology_reads.after_one_change(buffers)?;
        let text = String::from(&buffers.get(path)?.rope);
        Some((Reading::after_edit(self.ontology.as_ref().ok()?, path, text)?, reads))
    }

    pub(super) fn is_fresh(&self, buffers: &Buffers) -> bool {
        self.ontology_reads.are_fresh(buffers) && self.config_reads.are_fresh(buffers)
    }

    /// The table of decisions, whether or not it exists yet.
    pub(crate) fn table(&self) -> Option<&Path> {
        let table = self.config.as_ref().ok()?.as_ref()?.decisions.as_ref()?;
        self.members.contains(table).then_some(table.as_path())
    }

    /// The syntax errors of each file that was read.
    pub(super) fn flaws(&self) -> Vec<(&File, Vec<Flaw>)> {
        let read = self.project.iter().flat_map(Project::files).map(|it| (it, it.flaws().to_vec()));
        let faults =
            [self.ontology.as_ref().err(), self.config.as_ref().err(), self.table_fault.as_ref()];
        let unread = faults.into_iter().flatten().filter_map(|Fault { error, file, .. }| {
            file.as_ref().map(|file| (file, vec![Flaw::of(&file.text(), error)]))
        });
        read.chain(unread).collect()
    }
}
