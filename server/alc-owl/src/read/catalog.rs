//! Reads `catalog-v001.xml`, in which Protégé and ROBOT note the file of each import.

use std::path::{Path, PathBuf};

use crate::encoding;
use crate::error::Result;
use crate::xml::{self, Step, Walker};

#[derive(Default)]
pub(super) struct Catalog {
    entries: Vec<(String, PathBuf)>,
    /// Starts of IRIs, and what to put in their place.
    rewrites: Vec<(String, PathBuf)>,
}

impl Catalog {
    /// Adds the entries of one file, and gives the further catalogs that it names.
    pub(super) fn add(&mut self, bytes: &[u8], folder: &Path) -> Result<Vec<PathBuf>> {
        let text = xml::expand(&encoding::decode(bytes)?.text)?;
        let mut walker = Walker::new(&text);
        let mut bases: Vec<PathBuf> = Vec::new();
        let mut further = Vec::new();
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
                "uri" => self.entries.extend(entry("name", "uri")?),
                "system" => self.entries.extend(entry("systemId", "uri")?),
                "rewriteURI" => self.rewrites.extend(entry("uriStartString", "rewritePrefix")?),
                "nextCatalog" => further.extend(path("catalog")?),
                _ => {}
            }
            bases.push(base);
        }
        Ok(further)
    }

    pub(super) fn resolve(&self, iri: &str) -> Option<PathBuf> {
        if let Some((_, path)) = self.entries.iter().find(|(name, _)| name == iri) {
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
        // `file://host/…` would be a network share on Windows.
        Some(path) => path
            .strip_prefix("//")
            .map_or(Some(path), |rest| rest.starts_with('/').then_some(rest))?,
        None if iri.contains("://") || iri.starts_with("urn:") => return None,
        None => iri,
    };
    let path = percent_encoding::percent_decode_str(path).decode_utf8_lossy().replace('\\', "/");
    (!path.starts_with("//")).then(|| folder.join(path))
}
