//! Reads `catalog-v001.xml`, in which Protégé and ROBOT note the file of each import.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::encoding;
use crate::error::Result;
use crate::xml::{self, Step, Walker};

#[derive(Default)]
pub(super) struct Catalog {
    entries: FxHashMap<String, PathBuf>,
    /// Starts of IRIs, and what to put in their place.
    rewrites: Vec<(String, PathBuf)>,
}

impl Catalog {
    /// Adds the entries of one file, and gives the further catalogs that it names.
    pub(super) fn add(&mut self, bytes: &[u8], folder: &Path) -> Result<Vec<PathBuf>> {
        let text = xml::expand(&encoding::decode(bytes)?.text)?.text;
        let mut walker = Walker::new(&text);
        let mut bases: Vec<PathBuf> = Vec::new();
        let (mut uris, mut systems, mut further) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(step) = walker.step()? {
            let tag = match step {
                Step::Open(tag) => tag,
                Step::Text(_) => continue,
                Step::Close => {
                    bases.pop();
                    continue;
                }
            };
            let outer = bases.last().map_or(folder, PathBuf::as_path);
            let get = |name| walker.attribute(&tag, name);
            let base =
                get("base")?.and_then(|base| local_path(outer, &base)).unwrap_or(outer.into());
            let path = |name| Result::Ok(get(name)?.and_then(|uri| local_path(&base, &uri)));
            let entry = |key, value| Result::Ok(get(key)?.map(String::from).zip(path(value)?));
            match xml::name(&tag) {
                "uri" => uris.extend(entry("name", "uri")?),
                "system" => systems.extend(entry("systemId", "uri")?),
                "rewriteURI" => self.rewrites.extend(entry("uriStartString", "rewritePrefix")?),
                "nextCatalog" => further.extend(path("catalog")?),
                _ => {}
            }
            bases.push(base);
        }
        // Like ROBOT, we take a file's last entry for an IRI. An earlier catalog keeps its say.
        for (iri, path) in systems.into_iter().chain(uris).rev() {
            self.entries.entry(iri).or_insert(path);
        }
        Ok(further)
    }

    pub(super) fn resolve(&self, iri: &str) -> Option<PathBuf> {
        if let Some(path) = self.entries.get(iri) {
            return Some(path.clone());
        }
        let rewrites = self.rewrites.iter().filter(|(start, _)| iri.starts_with(start));
        let (start, prefix) = rewrites.max_by_key(|(start, _)| start.len())?;
        let mut path = prefix.clone().into_os_string();
        path.push(&iri[start.len()..]);
        Some(path.into())
    }
}

/// The file that a relative or `file:` IRI names. Any other is on the network, and has none.
pub(super) fn local_path(folder: &Path, iri: &str) -> Option<PathBuf> {
    let path = match iri.strip_prefix("file:") {
        Some(path) => match path.strip_prefix("//") {
            Some(rest) if rest.starts_with("localhost/") => &rest["localhost".len()..],
            Some(rest) if rest.starts_with('/') || has_drive(rest) => rest,
            // `file://host/…` would be a network share on Windows.
            Some(_) => return None,
            None => path,
        },
        None if iri.contains("://") || iri.starts_with("urn:") => return None,
        None => iri,
    };
    let path = percent_encoding::percent_decode_str(path).decode_utf8_lossy().replace('\\', "/");
    match path.strip_prefix('/').unwrap_or(&path) {
        absolute if has_drive(absolute) => Some(absolute.into()),
        share if share.starts_with('/') => None,
        _ => Some(folder.join(path)),
    }
}

/// Whether the path starts like `C:/`.
fn has_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':', b'/', ..] if letter.is_ascii_alphabetic())
}
