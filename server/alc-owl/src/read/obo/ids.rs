//! OBO ids and the IRIs that they stand for, as OBO 1.4 maps them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::stanza::{Stanza, Stanzas, unescape};
use crate::error::Result;
use crate::lines;
use crate::owl::{Iri, Vocabulary, iri};

#[derive(Default)]
pub(crate) struct Ids {
    pub(super) ontology: Option<String>,
    /// What an id without a prefix follows.
    local: Option<String>,
    spaces: FxHashMap<String, String>,
    /// A relation such as `part_of` stands for the id that its `xref` gives.
    shorthands: FxHashMap<String, String>,
    /// The IRIs of the relations that are annotations.
    metadata: FxHashSet<String>,
    /// The ids of the relations that hold between classes.
    pub(super) class_level: FxHashSet<String>,
}

impl Ids {
    /// Reads the header and the typedefs, which come last and are needed first.
    pub(crate) fn of_file(text: &str) -> Result<Self> {
        let mut ids = Self::default();
        let header = Stanzas::new(text).next().transpose()?.filter(|first| first.kind.is_empty());
        let mut name = "TEMP";
        for clause in header.iter().flat_map(|header| &header.clauses) {
            match clause.tag {
                "ontology" if !clause.value.is_empty() => {
                    name = clause.id()?;
                    ids.ontology = Some(ontology_iri(name));
                }
                "idspace" => {
                    let (prefix, space) = clause.pair()?;
                    ids.spaces.insert(prefix.into(), unescape(space).into());
                }
                _ => {}
            }
        }
        ids.local = Some(if name.contains(':') {
            format!("{name}#")
        } else {
            format!("{}{name}#", iri::OBO)
        });
        ids.add_relations(&typedefs(text)?)?;
        Ok(ids)
    }

    fn add_relations(&mut self, typedefs: &[Stanza<'_>]) -> Result<()> {
        // OBO 1.4 §5.9.3 ranks the xrefs. Of equals the OWL API takes the first.
        let rank = |xref: &str| {
            let (prefix, _) = xref.split_once(':').unwrap_or_default();
            (!matches!(prefix, "BFO" | "RO"), !self.spaces.contains_key(prefix))
        };
        for typedef in typedefs {
            let id = typedef.id()?;
            let xrefs = typedef.all("xref").filter_map(|xref| xref.id().ok());
            for xref in xrefs.filter(|xref| xref.contains(':') && !id.contains(':')) {
                if self.shorthands.get(id).is_none_or(|best| rank(xref) < rank(best)) {
                    self.shorthands.insert(id.into(), xref.into());
                }
            }
        }
        for typedef in typedefs {
            let (id, is) = (typedef.id()?, |tag| typedef.all(tag).any(|clause| clause.is_true()));
            if is("is_metadata_tag") {
                self.metadata.insert(self.expand(id));
            }
            if is("is_class_level") {
                self.class_level.insert(id.into());
            }
        }
        Ok(())
    }

    /// Whether the relation is an annotation, by whichever id it is given.
    pub(super) fn is_metadata(&self, id: &str) -> bool {
        !self.metadata.is_empty() && self.metadata.contains(&self.expand(id))
    }

    pub(crate) fn expand(&self, id: &str) -> String {
        let id = unescape(self.shorthands.get(id).map_or(id, String::as_str));
        let Some((prefix, local)) = id.split_once(':') else {
            return [self.local.as_deref().unwrap_or_default(), &id].concat();
        };
        let standard = iri::STANDARD_PREFIXES.iter().find(|(name, _)| *name == prefix);
        match self.spaces.get(prefix).map(String::as_str).or(standard.map(|(_, space)| *space)) {
            Some(space) => [space, local].concat(),
            None if local.starts_with("//")
                || matches!(prefix, "urn" | "file" | "tag" | "mailto") =>
            {
                id.into()
            }
            None => iri::of_obo_id(prefix, local),
        }
    }

    pub(crate) fn iri(&self, id: &str, vocabulary: &mut Vocabulary) -> Iri {
        let iri = vocabulary.intern(&self.expand(id));
        let is_mapped = match id.split_once(':') {
            Some((prefix, _)) => self.spaces.contains_key(prefix),
            None => self.shorthands.contains_key(id),
        };
        if is_mapped {
            vocabulary.identify(iri, &unescape(id));
        }
        iri
    }

    /// The shortest id that this file would read as the IRI.
    pub(crate) fn id(&self, iri: &str) -> String {
        let shorthands = self.shorthands.keys().cloned();
        let prefixed = self
            .spaces
            .iter()
            .map(|(prefix, space)| (prefix.as_str(), space.as_str()))
            .chain(iri::STANDARD_PREFIXES);
        let prefixed = prefixed
            .filter_map(|(prefix, space)| Some(format!("{prefix}:{}", iri.strip_prefix(space)?)));
        let others = prefixed
            .chain(iri::obo_id(iri))
            .chain(self.local.as_ref().and_then(|local| iri.strip_prefix(local)).map(String::from));
        let best = |ids: &mut dyn Iterator<Item = String>| {
            ids.filter(|id| !id.is_empty() && self.expand(id) == iri)
                .min_by_key(|id| (id.len(), id.clone()))
        };
        let id = best(&mut { shorthands }).or_else(|| best(&mut { others }));
        id.unwrap_or_else(|| iri.to_owned()).replace('!', "\\!")
    }
}

fn typedefs(text: &str) -> Result<Vec<Stanza<'_>>> {
    let mut counter = lines::Counter::new(text);
    let starts_line = |&at: &usize| {
        text[..at].trim_end_matches([' ', '\t']).chars().next_back().is_none_or(char::is_control)
    };
    let headings = memchr::memmem::find_iter(text.as_bytes(), "[Typedef]").filter(starts_line);
    headings.filter_map(|at| Stanzas::from(text, at, counter.line_at(at)).next()).collect()
}

/// The IRI of an ontology that `ontology:` names by its id.
pub(super) fn ontology_iri(name: &str) -> String {
    if name.contains(':') { name.to_owned() } else { format!("{}{name}.owl", iri::OBO) }
}
