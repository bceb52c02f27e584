//! IRIs, and the shorter ids that stand for them.

use std::borrow::Cow;
use std::cell::OnceCell;

use alc_document::Document;
use alc_logic::{NameSet, Symbol};
use alc_syntax::{Item, NameRef, Sort, Statement, Tag};
use rustc_hash::FxHashMap;

use crate::Analysis;

impl Analysis {
    /// The concept's CURIE where a note or its IRI gives one, and else its IRI.
    pub fn id(&self, name: &str) -> Option<String> {
        let symbol = self.document().symbol(Sort::Concept, name)?;
        let iri = self.document().iri(symbol)?;
        let noted = self.document().declarations(symbol).flat_map(noted_ids).next();
        Some(noted.map(String::from).or_else(|| curie(iri)).unwrap_or_else(|| iri.to_owned()))
    }

    /// The entries of [`Settings::keep`](crate::Settings::keep) that match no concept.
    pub fn idle_keeps(&self) -> impl Iterator<Item = &String> {
        let keeps = self.settings().keep.iter();
        keeps.filter(|&keep| kept_concepts(self.document(), std::slice::from_ref(keep)).is_empty())
    }
}

fn last_part(iri: &str) -> &str {
    iri.rsplit(['#', '/']).next().unwrap_or(iri)
}

/// `PATO:0000014` for `…/PATO_0000014` and `T:a_b` for `…/T_#a_b`, by the convention of the OBO
/// ontologies.
fn curie(iri: &str) -> Option<String> {
    let (file, is_obo) = (iri.rsplit('/').next()?, iri.contains("/obo/"));
    let (prefix, local) = match iri.contains('#') {
        // Older versions of the OWL API write `#_`.
        true => file.split_once("_#").or_else(|| file.split_once("#_")).filter(|_| is_obo)?,
        false => file.rsplit_once('_')?,
    };
    (is_obo || local.bytes().any(|byte| byte.is_ascii_digit())).then(|| format!("{prefix}:{local}"))
}

/// What the `@id` note of a declaration lists.
fn noted_ids(item: Item<'_>) -> impl Iterator<Item = Cow<'_, str>> {
    item.annotations().filter(|note| note.tag() == Tag::Id).flat_map(|note| note.texts())
}

/// Each declared name that has an IRI, with it and its declaration.
fn declared(document: &Document) -> impl Iterator<Item = (NameRef<'_>, &str, Item<'_>)> {
    document.file().items().filter_map(|item| match item.statement()? {
        Statement::Declaration { name, iri } => Some((name, iri?, item)),
        _ => None,
    })
}

/// Finds names by their IRIs, CURIEs and last parts, and by labels that are not their names.
pub(super) struct Ids<'a> {
    document: &'a Document,
    by_last_part: FxHashMap<&'a str, Vec<(NameRef<'a>, &'a str)>>,
    by_noted_id: FxHashMap<Cow<'a, str>, Vec<NameRef<'a>>>,
    by_label: OnceCell<FxHashMap<String, Vec<Symbol>>>,
}

impl<'a> Ids<'a> {
    pub(super) fn new(document: &'a Document) -> Ids<'a> {
        let mut by_last_part = FxHashMap::<_, Vec<_>>::default();
        let mut by_noted_id = FxHashMap::<_, Vec<_>>::default();
        for (name, iri, item) in declared(document) {
            by_last_part.entry(last_part(iri)).or_default().push((name, iri));
            noted_ids(item).for_each(|id| by_noted_id.entry(id).or_default().push(name));
        }
        Ids { document, by_last_part, by_noted_id, by_label: OnceCell::new() }
    }

    /// An import makes the label the first synonym where it names a concept otherwise.
    fn labelled(&self, label: &str) -> impl Iterator<Item = String> {
        let by_label = self.by_label.get_or_init(|| {
            let mut by_label = FxHashMap::<_, Vec<_>>::default();
            for note in self.document.notes(Tag::Synonym) {
                if let (Some(label), Some(&Some(symbol))) =
                    (note.texts.into_iter().next(), note.symbols.first())
                {
                    by_label.entry(label).or_default().push(symbol);
                }
            }
            by_label
        });
        let symbols = by_label.get(label).map_or(&[][..], Vec::as_slice);
        symbols.iter().filter_map(|&symbol| match symbol {
            Symbol::Name(name) => Some(self.document.name(name).to_owned()),
            Symbol::Role(_) => None,
        })
    }

    /// The plain names that `id` can stand for, sorted.
    pub(super) fn find(&self, sort: Sort, id: &str) -> Vec<String> {
        let ending_in = |part: &str, fits: &dyn Fn(&str) -> bool| -> Vec<String> {
            let entries = self.by_last_part.get(part).into_iter().flatten();
            let fitting = entries.filter(|(name, iri)| name.sort() == sort && fits(iri));
            fitting.map(|(name, _)| name.text().into()).collect()
        };
        let noted = self.by_noted_id.get(id).into_iter().flatten();
        let mut names: Vec<String> =
            noted.filter(|name| name.sort() == sort).map(|name| name.text().into()).collect();
        if names.is_empty() {
            names = ending_in(last_part(id), &|iri| iri == id || last_part(iri) == id);
        }
        if let Some((prefix, local)) = id.split_once(':').filter(|_| names.is_empty()) {
            names = ending_in(&format!("{prefix}_{local}"), &|_| true);
            for part in [local, &format!("_{local}")] {
                names.extend(ending_in(part, &|iri| curie(iri).is_some_and(|own| own == id)));
            }
            if names.is_empty() {
                // Prefixes are not declared in an `.alc` file, but mostly recall their namespace.
                names =
                    ending_in(local, &|iri| iri.to_lowercase().contains(&prefix.to_lowercase()));
            }
        }
        if names.is_empty() {
            match sort {
                Sort::Concept => names.extend(self.labelled(id)),
                // OBO's id for a relation is mostly its label, with `_` for each space.
                Sort::Role => names.extend(
                    Some(id.replace('_', " "))
                        .filter(|it| self.document.symbol(sort, it).is_some()),
                ),
            }
        }
        names.sort();
        names.dedup();
        names
    }
}

/// The concepts that are named in `keep`, or whose IRI, CURIE or last part starts with an entry.
pub(crate) fn kept_concepts(document: &Document, keep: &[String]) -> NameSet {
    let named = |entry: &String| document.concept(&alc_syntax::unquote(entry));
    let mut kept: NameSet = keep.iter().filter_map(named).collect();
    // A name is only that name: `Pizza` must not keep `PizzaTopping` by its IRI.
    let prefixes: Vec<_> =
        keep.iter().filter(|entry| !entry.is_empty() && named(entry).is_none()).collect();
    if prefixes.is_empty() {
        return kept;
    }
    let starts_so = |id: &str| prefixes.iter().any(|prefix| id.starts_with(prefix.as_str()));
    for (name, iri, item) in declared(document) {
        let is_kept = starts_so(iri)
            || noted_ids(item).any(|id| starts_so(&id))
            || curie(iri).is_some_and(|curie| starts_so(&curie) || starts_so(last_part(iri)));
        if let Some(Symbol::Name(name)) =
            is_kept.then(|| document.symbol(name.sort(), &name.text())).flatten()
        {
            kept.insert(name);
        }
    }
    // An import that names concepts by their ids need not declare them.
    let terms = document.terms();
    let is_curie = |name: &str| name.contains(':') && starts_so(name);
    kept.extend(document.ontology().concepts.iter().filter(|&name| is_curie(terms.name(name))));
    kept
}

/// For a name that the file lacks: the one with that id, or else the one spelled most like it.
pub(crate) fn probably_meant(document: &Document, sort: Sort, written: &str) -> Vec<String> {
    let could_be_id = written
        .contains(|c: char| c.is_ascii_digit() || c == ':' || c == '_' && sort == Sort::Role);
    let by_id = could_be_id
        .then(|| Ids::new(document).find(sort, written))
        .filter(|names| !names.is_empty());
    by_id.unwrap_or_else(|| crate::language::did_you_mean(document, sort, written))
}
