//! The folders of ontologies that the benchmark is given.

use std::fs;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use flate2::read::MultiGzDecoder;

pub(crate) struct Ontology {
    pub(crate) name: String,
    pub(crate) text: String,
}

impl Ontology {
    /// Whether it asks its own questions, and so needs no knockout cases.
    pub(crate) fn is_annotated(&self) -> bool {
        self.text.contains("# @missing")
    }
}

pub(crate) fn read(folder: &Path) -> Result<Vec<Ontology>> {
    let mut corpus = Vec::new();
    for (name, bytes) in files(folder, &["alc"])? {
        let (text, _) = alc_syntax::decode(bytes).with_context(|| name.clone())?;
        corpus.push(Ontology { name: name.trim_end_matches(".alc").into(), text });
    }
    Ok(corpus)
}

/// The names, without `.gz`, and the unpacked contents of the files with these extensions.
pub(crate) fn files(folder: &Path, extensions: &[&str]) -> Result<Vec<(String, Vec<u8>)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| folder.display().to_string())? {
        let entry = entry?;
        let file_name = entry.file_name().to_string_lossy().into_owned();
        let name = file_name.trim_end_matches(".gz");
        if name.rsplit_once('.').is_some_and(|(_, extension)| extensions.contains(&extension)) {
            let mut bytes = fs::read(entry.path()).with_context(|| file_name.clone())?;
            if name != file_name {
                let packed = std::mem::take(&mut bytes);
                MultiGzDecoder::new(&*packed).read_to_end(&mut bytes).context(file_name.clone())?;
            }
            files.push((name.to_owned(), bytes));
        }
    }
    ensure!(!files.is_empty(), "{} has no .{} file", folder.display(), extensions.join(" or ."));
    files.sort();
    Ok(files)
}
