//! The classes of a glossary, looked up by the numbers in their IRIs and by their synonyms.

use std::sync::Arc;

use alc_logic::{Glossary, Name, Ontology, Symbol};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::words::Bag;

/// An IRI as its namespace and, where it ends in one, its number.
#[derive(Clone, Copy, Debug)]
struct Id {
    namespace: u32,
    number: Option<u64>,
    /// Its position in [`Register::numbered`].
    place: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Register {
    pub(super) glossary: Arc<Glossary>,
    ids: Vec<Option<Id>>,
    namespaces: Vec<String>,
    /// By namespace and number.
    numbered: Vec<Name>,
    by_synonym: FxHashMap<Bag, SmallVec<[Name; 2]>>,
}

impl Register {
    pub(super) fn new(ontology: &Ontology, glossary: &Arc<Glossary>) -> Self {
        let terms = &ontology.terms;
        let ids = vec![None; terms.name_count()];
        let mut register = Self { glossary: Arc::clone(glossary), ids, ..Self::default() };
        let (mut known, mut numbered) = (FxHashMap::default(), Vec::new());
        for (name, entity) in glossary.names().filter(|it| ontology.concepts.contains(it.0)) {
            for synonym in &entity.synonyms {
                register.by_synonym.entry(Bag::of_text(synonym)).or_default().push(name);
            }
            let Some((prefix, number)) = entity.iri.as_deref().map(split_iri) else { continue };
            let namespace = *known.entry(prefix).or_insert_with(|| {
                register.namespaces.push(prefix.to_owned());
                register.namespaces.len() as u32 - 1
            });
            register.ids[name.index()] = Some(Id { namespace, number, place: 0 });
            numbered.extend(number.map(|number| (namespace, number, terms.name(name), name)));
        }
        numbered.sort_unstable();
        for (place, (.., name)) in numbered.into_iter().enumerate() {
            register.ids[name.index()].iter_mut().for_each(|id| id.place = place as u32);
            register.numbered.push(name);
        }
        register
    }

    fn id(&self, name: Name) -> Option<Id> {
        *self.ids.get(name.index())?
    }

    pub(crate) fn namespace(&self, name: Name) -> Option<usize> {
        self.id(name).map(|id| id.namespace as usize)
    }

    pub(crate) fn namespaces(&self) -> &[String] {
        &self.namespaces
    }

    /// How many concepts apart the two were numbered, if in one series.
    pub(crate) fn distance(&self, one: Name, other: Name) -> Option<u32> {
        let (one, other) = (self.id(one)?, self.id(other)?);
        (one.namespace == other.namespace && one.number.and(other.number).is_some())
            .then(|| one.place.abs_diff(other.place))
    }

    /// Whether `one` was numbered after `other`, in one series.
    pub(crate) fn is_later(&self, one: Name, other: Name) -> bool {
        let number = |name| self.id(name).and_then(|id| id.number);
        self.distance(one, other).is_some() && number(one) > number(other)
    }

    /// 1 for the last of a run of numbers, and less the more follow it. Curators count up, each in
    /// a range of their own.
    pub(crate) fn novelty(&self, name: Name) -> f32 {
        const LOOKED_AT: usize = 16;
        const WIDEST_GAP: u64 = 100;
        let Some(Id { namespace, number: Some(number), place }) = self.id(name) else { return 0.0 };
        let later = self.numbered[place as usize + 1..].iter().filter_map(|&it| self.id(it));
        let is_close =
            |id: &Id| id.namespace == namespace && id.number <= number.checked_add(WIDEST_GAP);
        1.0 - later.take(LOOKED_AT).take_while(is_close).count() as f32 / LOOKED_AT as f32
    }

    /// The concepts numbered just before and after `name`, and so mostly made together with it.
    pub(crate) fn numbered_near(&self, name: Name, reach: usize) -> impl Iterator<Item = Name> {
        let place = self.id(name).map_or(0, |id| id.place as usize);
        let near = self.numbered.iter().take(place + reach + 1).skip(place.saturating_sub(reach));
        near.copied().filter(move |&other| self.distance(name, other).is_some())
    }

    pub(crate) fn synonyms(&self, name: Name) -> &[Box<str>] {
        self.glossary.get(Symbol::Name(name)).map_or(&[], |entity| &entity.synonyms)
    }

    pub(crate) fn definition(&self, name: Name) -> Option<&str> {
        self.glossary.get(Symbol::Name(name))?.definition.as_deref()
    }

    /// Whether `name`, which is written `text`, has only the number in its IRI to go by.
    pub(crate) fn lacks_label(&self, name: Name, text: &str) -> bool {
        let number = self.id(name).and_then(|id| id.number);
        number.is_some() && split_iri(text).1 == number && self.synonyms(name).is_empty()
    }

    pub(crate) fn with_synonym(&self, bag: Bag) -> &[Name] {
        self.by_synonym.get(&bag).map_or(&[], SmallVec::as_slice)
    }

    pub(crate) fn is_obsolete(&self, name: Name) -> bool {
        self.glossary.get(Symbol::Name(name)).is_some_and(|entity| entity.is_obsolete)
    }
}

/// `…/PATO_0000014` is number 14 of `…/PATO_`, and `…/pizza#Ham` is in `…/pizza#`.
fn split_iri(iri: &str) -> (&str, Option<u64>) {
    const FEWEST_DIGITS: usize = 4;
    let prefix = iri.trim_end_matches(|c: char| c.is_ascii_digit());
    let last_part = iri.rfind(['#', '/', ':']).map_or(0, |at| at + 1);
    if iri.len() - prefix.len() >= FEWEST_DIGITS {
        (prefix, iri[prefix.len()..].parse().ok())
    } else if iri[..last_part].ends_with("/obo/") {
        (&iri[..iri[last_part..].find('_').map_or(last_part, |at| last_part + at + 1)], None)
    } else {
        (&iri[..last_part], None)
    }
}
