//! OBO ids and the IRIs that they stand for, as OBO 1.4 maps them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::stanza::{Stanzas, unescape};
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
    /// The relations that are annotations, and those that hold between classes.
    pub(super) metadata: FxHashSet<String>,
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
        let mut counter = lines::Counter::new(text);
        for at in memchr::memmem::find_iter(text.as_bytes(), "[Typedef]") {
            if !text[..at]
                .trim_end_matches([' ', '\t'])
                .chars()
                .next_back()
                .is_none_or(char::is_control)
            {
                continue;
            }
            let Some(typedef) = Stanzas::from(text, at, counter.line_at(at)).next().transpose()?
            else {
                continue;
            };
            let id = typedef.id()?;
            let xrefs = typedef.all("xref").filter_map(|xref| xref.words().next());
            let is_id = |xref: &&str| {
                xref.split_once(':').is_some_and(|(_, local)| !local.starts_with('/'))
            };
            let best = xrefs
                .filter(is_id)
                .min_by_key(|xref| !xref.starts_with("BFO:") && !xref.starts_with("RO:"));
            if let Some(xref) = best.filter(|_| !id.contains(':')) {
                ids.shorthands.insert(id.into(), xref.into());
            }
            for (tag, set) in
                [("is_metadata_tag", &mut ids.metadata), ("is_class_level", &mut ids.class_level)]
            {
                set.extend(typedef.all(tag).any(|clause| clause.is_true()).then(|| id.to_owned()));
            }
        }
        Ok(ids)
    }

    fn expand(&self, id: &str) -> String {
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
        vocabulary.intern(&self.expand(id))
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

/// The IRI of an ontology that `ontology:` names by its id.
pub(super) fn ontology_iri(name: &str) -> String {
    if name.contains(':') { name.to_owned() } else { format!("{}{name}.owl", iri::OBO) }
}
