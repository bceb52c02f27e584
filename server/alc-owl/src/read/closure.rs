//! Reads a file and all that it imports, from the catalog or from files beside it.

use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::catalog::{Catalog, local_path};
use super::headers::Headers;
use super::recovery::Recovered;
use super::{Document, bare};
use crate::error::{Error, Result};
use crate::owl::{FileId, Vocabulary};
use crate::{TextFile, encoding};

/// How an import reaches other files. Nothing else in this crate does any I/O.
pub trait Loader {
    /// Opens a regular file. Anything else is `NotFound`.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;
    /// The files of a folder, each as `folder.join(name)`.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;
}

/// Files in memory, by path.
impl<P: AsRef<Path>, B: AsRef<[u8]>> Loader for Vec<(P, B)> {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let (_, bytes) =
            self.iter().find(|(own, _)| own.as_ref() == path).ok_or(io::ErrorKind::NotFound)?;
        Ok(Box::new(bytes.as_ref()))
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let paths = self.iter().map(|(path, _)| path.as_ref().to_owned());
        paths.filter(|path| path.parent() == Some(folder)).collect()
    }
}

const CATALOG: &str = "catalog-v001.xml";
const EXTENSIONS: [&str; 9] = ["owl", "ofn", "obo", "ttl", "owx", "omn", "rdf", "xml", "nt"];

/// Whether a file is named like an ontology, gzipped or not.
pub fn has_ontology_extension(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.trim_end_matches(".gz").rsplit_once('.').is_some_and(|(_, end)| EXTENSIONS.contains(&end))
}

pub(crate) struct Closure {
    pub(crate) vocabulary: Vocabulary,
    pub(crate) documents: Vec<Document>,
    /// One for each document.
    pub(crate) files: Vec<Arc<TextFile>>,
    /// The imports that were not found.
    pub(crate) unread: Vec<String>,
}

/// What to read in the place of each file that has broken statements.
pub(crate) type Recoveries = FxHashMap<PathBuf, Arc<Recovered>>;

pub(crate) fn read(
    path: &Path,
    bytes: Vec<u8>,
    loader: &dyn Loader,
    recoveries: &Recoveries,
) -> Result<Closure> {
    let mut resolver = Resolver {
        closure: Closure {
            vocabulary: Vocabulary::default(),
            documents: Vec::new(),
            files: Vec::new(),
            unread: Vec::new(),
        },
        loader,
        recoveries,
        catalog: Catalog::default(),
        catalogs: FxHashSet::default(),
        headers: FxHashMap::default(),
        paths: FxHashMap::default(),
        names: FxHashSet::default(),
    };
    resolver.add(path, bytes)?;
    let mut seen = FxHashSet::default();
    let mut next = 0;
    while let Some(document) = resolver.closure.documents.get(next) {
        for import in document.imports.clone() {
            if seen.insert(import.clone()) && !resolver.follow(&import, next)? {
                resolver.closure.unread.push(import);
            }
        }
        next += 1;
    }
    let Closure { vocabulary, documents, files, unread } = &mut resolver.closure;
    unread.retain(|iri| !resolver.names.contains(bare(iri)));
    unread.sort();
    for (document, file) in documents.iter_mut().zip(files) {
        document
            .finish(file.readable(), vocabulary)
            .map_err(|error| error.in_file(&document.path))?;
    }
    Ok(resolver.closure)
}

struct Resolver<'a> {
    closure: Closure,
    loader: &'a dyn Loader,
    recoveries: &'a Recoveries,
    catalog: Catalog,
    /// The catalog files that have been tried.
    catalogs: FxHashSet<PathBuf>,
    /// By folder.
    headers: FxHashMap<PathBuf, Headers>,
    /// The index of each document that has been read, and the IRIs of them all.
    paths: FxHashMap<PathBuf, usize>,
    names: FxHashSet<String>,
}

impl Resolver<'_> {
    fn add(&mut self, path: &Path, bytes: Vec<u8>) -> Result<()> {
        let Closure { vocabulary, documents, files, .. } = &mut self.closure;
        let (file, warning) = TextFile::decode(path, bytes)?;
        let file = file.recovered(self.recoveries.get(path).cloned());
        let document =
            Document::read(path, file.readable(), FileId(documents.len() as u32), vocabulary);
        let mut document = document.map_err(|error| error.in_file(path))?;
        document.warnings.splice(..0, warning);
        files.push(Arc::new(file));
        self.paths.insert(normalised(path), documents.len());
        self.names.extend(document.names().map(String::from));
        documents.push(document);
        Ok(())
    }

    fn bytes(&self, path: &Path) -> Result<Option<Vec<u8>>> {
        let bytes = match self.loader.open(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            Err(error) => Err(Error::new(error.to_string())),
            Ok(file) => encoding::read_all(file),
        };
        bytes.map(Some).map_err(|error| error.in_file(path))
    }

    /// Reads the file unless that has been done, and gives its index. `None` if there is no such
    /// file.
    fn load(&mut self, path: &Path) -> Result<Option<usize>> {
        let path = normalised(path);
        if let Some(&known) = self.paths.get(&path) {
            return Ok(Some(known));
        }
        let Some(bytes) = self.bytes(&path)? else { return Ok(None) };
        self.add(&path, bytes)?;
        Ok(Some(self.closure.documents.len() - 1))
    }

    /// Whether the import was found.
    fn follow(&mut self, import: &str, importer: usize) -> Result<bool> {
        if self.names.contains(bare(import)) {
            return Ok(true);
        }
        let importer_path = normalised(&self.closure.documents[importer].path);
        let folder = importer_path.parent().unwrap_or(Path::new(""));
        self.read_catalogs(folder)?;
        if let Some(path) = self.catalog.resolve(import) {
            if self.load(&path)?.is_some() {
                return Ok(true);
            }
            let cause = format!(
                "the catalog gives {} for <{import}>, and there is no such file",
                path.display()
            );
            self.closure.documents[importer].warnings.push(Error::new(cause));
        }
        if let Some(path) = local_path(folder, import).or_else(|| self.declaring(import, folder))
            && self.load(&path)?.is_some()
        {
            return Ok(true);
        }
        for path in guesses(import, folder).filter(|path| *path != importer_path) {
            let Some(found) = self.load(&path)? else { continue };
            let document = &mut self.closure.documents[found];
            if document.iri.is_some() && document.names().all(|name| name != bare(import)) {
                let cause = format!(
                    "taken for the import <{import}> by its file name, though its IRI differs"
                );
                document.warnings.push(Error::new(cause));
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn read_catalogs(&mut self, folder: &Path) -> Result<()> {
        let mut waiting = vec![folder.join(CATALOG)];
        while let Some(path) = waiting.pop().as_deref().map(normalised) {
            if self.catalogs.insert(path.clone())
                && let Some(bytes) = self.bytes(&path)?
            {
                let further = self.catalog.add(&bytes, path.parent().unwrap_or(folder));
                waiting.extend(further.map_err(|error| error.in_file(&path))?.into_iter().rev());
            }
        }
        Ok(())
    }

    fn declaring(&mut self, import: &str, folder: &Path) -> Option<PathBuf> {
        let headers = self.headers.entry(folder.to_owned());
        headers.or_insert_with(|| Headers::read(folder, self.loader)).declaring(import)
    }
}

/// Files whose name, and perhaps whose folder, is that of the IRI.
fn guesses(import: &str, folder: &Path) -> impl Iterator<Item = PathBuf> {
    let mut segments = import.trim_end_matches(['#', '/']).rsplit('/');
    let name = segments.next().unwrap_or_default();
    let stem = name
        .rsplit_once('.')
        .filter(|(_, end)| EXTENSIONS.contains(end))
        .map_or(name, |(stem, _)| stem);
    let names =
        std::iter::once(name.to_owned()).chain(EXTENSIONS.map(|end| format!("{stem}.{end}")));
    let folders =
        [segments.next().filter(|parent| !parent.contains(['.', ':'])), Some("."), Some("imports")];
    let relative = names.flat_map(|name| [format!("{name}.gz"), name].into_iter().rev()).flat_map(
        move |name| {
            folders
                .into_iter()
                .flatten()
                .filter(|parent| !parent.is_empty())
                .map(move |parent| format!("{parent}/{name}"))
        },
    );
    relative.filter_map(move |path| local_path(folder, &path)).map(|path| normalised(&path))
}

/// Without `.` and `..`, so that a cycle of imports comes back to a path that is known.
pub fn normalised(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            other => plain.push(other),
        }
    }
    plain
}
