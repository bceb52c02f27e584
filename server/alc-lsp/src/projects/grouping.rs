//! Decides which project each open file belongs to, whatever the order in which they were opened.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use alc_project::Config;

use super::buffer::uri_of;
use super::loading::is_catalog;
use super::{Inputs, OpenProject, Overlay, Projects};
use crate::abilities::Abilities;
use crate::documents::Document;
use crate::session::Session;
use crate::{reasoning, workers};

impl Projects {
    /// Starts the projects that the open files need, and ends the others.
    pub(super) fn regroup(&mut self, session: &Session, abilities: Abilities) {
        let configured: BTreeMap<_, _> = (self.buffers.keys())
            .filter_map(|path| Some((path.clone(), self.configured_ontology(path)?)))
            .collect();
        let mut roots: BTreeSet<_> = configured.values().cloned().collect();
        // Until the named ontology has been read, a file below its `alc.toml` is taken to be its own.
        let awaited = |path: &Path| configured.get(path).filter(|root| !self.has_been_read(root));
        let loose =
            self.buffers.iter().filter(|(path, it)| it.is_ontology && awaited(path).is_none());
        let loose: Vec<_> = loose.map(|(path, _)| path).collect();
        for &path in &loose {
            // Of two that import each other, the first leads.
            let leads = |other: &&PathBuf| {
                self.holds(other, path) && (*other < path || !self.holds(path, other))
            };
            let mut others = loose.iter().copied().filter(|other| *other != path);
            if !configured.values().any(|root| self.holds(root, path))
                && !others.any(|it| leads(&it))
            {
                roots.insert(path.clone());
            }
        }
        let root_of = |path: &PathBuf| {
            let holder =
                configured.get(path).into_iter().chain(&roots).find(|root| self.holds(root, path));
            roots.get(path).or(awaited(path)).or(holder).cloned()
        };
        let assigned: Vec<_> = self.buffers.keys().map(root_of).collect();

        let mut changed = BTreeSet::new();
        for (buffer, root) in self.buffers.values_mut().zip(assigned) {
            if buffer.root != root {
                changed.extend(
                    std::mem::replace(&mut buffer.root, root.clone()).into_iter().chain(root),
                );
            }
        }
        let ended: Vec<_> = self.open.extract_if(.., |root, _| !roots.contains(root)).collect();
        self.advance(|root, _, _| changed.contains(root));
        for root in roots {
            self.open.entry(root).or_insert_with_key(|root| {
                let (uri, inputs) = (uri_of(&self.buffers, root), Inputs::new(root, &self.buffers));
                let document = Document::of_project(uri, inputs, abilities);
                tokio::spawn(reasoning::follow(session.clone(), document.versions()));
                let (loaded, is_read, shown, baseline) = Default::default();
                OpenProject { document, loaded, is_read, shown, baseline }
            });
        }
        if !ended.is_empty() || !changed.is_empty() {
            self.send(&session.outbox);
        }
        for (_, OpenProject { loaded, baseline, .. }) in ended {
            workers::discard((loaded, baseline));
        }
    }

    /// The ontology that the nearest `alc.toml` names, if the file may be part of its project.
    fn configured_ontology(&self, path: &Path) -> Option<PathBuf> {
        let config = Config::above(path, &Overlay::new(&self.buffers)).ok()??;
        let is_named = [Some(&config.path), config.decisions.as_ref(), config.ontology.as_ref()]
            .into_iter()
            .any(|named| named.is_some_and(|named| named == path));
        config.ontology.filter(|_| is_named || is_catalog(path) || self.buffers[path].is_ontology)
    }

    fn has_been_read(&self, root: &Path) -> bool {
        self.open.get(root).is_some_and(|project| project.loaded.is_some())
    }

    fn holds(&self, root: &Path, path: &Path) -> bool {
        let loaded = self.open.get(root).and_then(|project| project.loaded.as_ref());
        loaded.is_some_and(|loaded| loaded.members.iter().any(|member| member == path))
    }
}
