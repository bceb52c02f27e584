//! Loads files from their buffers before the disk, and notes what it has looked at.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use alc_project::{Disk, Loader, has_ontology_extension};

use super::Buffers;

pub(crate) struct Overlay<'a> {
    buffers: &'a Buffers,
    reads: RefCell<Reads>,
}

/// The files and folders that something rests on, as they were just before they were read.
#[derive(Clone, Default)]
pub(super) struct Reads(BTreeMap<PathBuf, Stamp>);

#[derive(Clone, PartialEq)]
enum Stamp {
    Buffer(u64),
    File {
        length: u64,
        modified: Option<SystemTime>,
    },
    /// The ontologies in it. Its time would change with each swap file.
    Folder(Vec<PathBuf>),
    Absent,
}

impl Stamp {
    fn of(path: &Path, buffers: &Buffers) -> Stamp {
        if let Some(buffer) = buffers.get(path) {
            return Stamp::Buffer(buffer.serial);
        }
        match path.metadata() {
            Ok(found) if found.is_dir() => {
                let mut files = Disk.list(path);
                files.retain(|file| has_ontology_extension(file));
                files.sort();
                Stamp::Folder(files)
            }
            Ok(found) => Stamp::File { length: found.len(), modified: found.modified().ok() },
            Err(_) => Stamp::Absent,
        }
    }
}

impl Reads {
    pub(super) fn are_fresh(&self, buffers: &Buffers) -> bool {
        self.0.iter().all(|(path, stamp)| Stamp::of(path, buffers) == *stamp)
    }

    /// The only file that has changed since, if it was read from a buffer; and how all are now.
    pub(super) fn after_one_change(&self, buffers: &Buffers) -> Option<(&Path, Reads)> {
        let now = Reads(self.0.keys().map(|it| (it.clone(), Stamp::of(it, buffers))).collect());
        let mut changed = self.0.iter().filter(|&(path, stamp)| now.0[path] != *stamp);
        let (path, stamp) = changed.next().filter(|_| changed.next().is_none())?;
        matches!(stamp, Stamp::Buffer(_)).then_some((path, now))
    }

    /// The files that were there.
    pub(super) fn found(&self) -> impl Iterator<Item = &PathBuf> {
        let found =
            self.0.iter().filter(|(_, it)| matches!(it, Stamp::Buffer(_) | Stamp::File { .. }));
        found.map(|(path, _)| path)
    }
}

impl<'a> Overlay<'a> {
    pub(crate) fn new(buffers: &'a Buffers) -> Self {
        Overlay { buffers, reads: RefCell::default() }
    }

    pub(super) fn into_reads(self) -> Reads {
        self.reads.into_inner()
    }

    fn note(&self, path: &Path) {
        self.reads
            .borrow_mut()
            .0
            .entry(path.to_owned())
            .or_insert_with(|| Stamp::of(path, self.buffers));
    }
}

impl Loader for Overlay<'_> {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        self.note(path);
        match self.buffers.get(path) {
            Some(buffer) => Ok(Box::new(Cursor::new(String::from(&buffer.rope)))),
            None => Disk.open(path),
        }
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        self.note(folder);
        Disk.list(folder)
    }
}
