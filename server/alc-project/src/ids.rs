//! Finds entities by their IRIs, and by the shorter ids that stand for them.

use std::hash::BuildHasher;
use std::sync::OnceLock;

use alc_logic::{Entity, Glossary, NameSet, Symbol};
use alc_syntax::Sort;
use rustc_hash::FxBuildHasher;

use crate::Project;

#[derive(Clone, Copy)]
enum Key {
    LastPart,
    Id,
    /// A label is the first synonym where an entity is named otherwise.
    Label,
}

impl Key {
    fn of(self, entity: &Entity) -> impl Iterator<Item = &str> {
        let (one, several) = match self {
            Self::LastPart => (entity.iri.as_deref().map(last_part), &[][..]),
            Self::Id => (None, &entity.ids[..]),
            Self::Label => (entity.synonyms.first().map(|it| &**it), &[][..]),
        };
        one.into_iter().chain(several.iter().map(|it| &**it))
    }
}

/// For each [`Key`], the entities by its hash. Each list is made when it is first needed.
#[derive(Default)]
pub(crate) struct Ids([OnceLock<Vec<(u64, Symbol)>>; 3]);

impl Ids {
    fn find(&self, glossary: &Glossary, key: Key, text: &str) -> Vec<Symbol> {
        let hash = |text: &str| FxBuildHasher.hash_one(text);
        let all = self.0[key as usize].get_or_init(|| {
            let keys = glossary
                .iter()
                .flat_map(|(it, entity)| key.of(entity).map(move |key| (hash(key), it)));
            let mut all = Vec::from_iter(keys);
            all.sort_unstable_by_key(|it| it.0);
            all
        });
        let wanted = hash(text);
        let found = all[all.partition_point(|it| it.0 < wanted)..].iter();
        let has_it =
            |&it: &Symbol| glossary.get(it).is_some_and(|it| key.of(it).any(|it| it == text));
        found.take_while(|it| it.0 == wanted).map(|it| it.1).filter(has_it).collect()
    }
}

impl Project {
    /// The entity's CURIE where it has one, and else its IRI.
    pub fn id(&self, symbol: Symbol) -> Option<String> {
        let entity = self.glossary().get(symbol)?;
        let iri = entity.iri.as_deref()?;
        let given = entity.ids.first().map(|id| id.to_string());
        Some(given.or_else(|| curie(iri)).unwrap_or_else(|| iri.to_owned()))
    }

    /// What a plain name, a label, a CURIE, an IRI or an IRI's last part can stand for, by name.
    pub fn find(&self, sort: Sort, id: &str) -> Vec<Symbol> {
        if let Some(symbol) = self.symbol(sort, id) {
            return vec![symbol];
        }
        let (glossary, terms) = (self.glossary(), self.terms());
        let under = |key: Key, text: &str| -> Vec<Symbol> {
            let symbols = self.stated.ids.find(glossary, key, text).into_iter();
            symbols.filter(|&it| self.symbol(sort, terms.symbol(it)) == Some(it)).collect()
        };
        let ending_in = |part: &str, fits: &dyn Fn(&str) -> bool| {
            let mut symbols = under(Key::LastPart, part);
            symbols.retain(|&symbol| glossary.iri(symbol).is_some_and(fits));
            symbols
        };
        let (prefix, local) = id.split_once(':').unwrap_or_default();
        let has_the_curie = |iri: &str| curie(iri).is_some_and(|own| own == id);
        let ways: [&dyn Fn() -> Vec<Symbol>; 5] = [
            &|| under(Key::Id, id),
            &|| ending_in(last_part(id), &|iri| iri == id || last_part(iri) == id),
            &|| {
                let others = [local, &format!("_{local}")].map(|it| ending_in(it, &has_the_curie));
                [under(Key::LastPart, &format!("{prefix}_{local}")), others.concat()].concat()
            },
            // Prefixes are not declared in an `.alc` file, but mostly recall their namespace.
            &|| {
                ending_in(local, &|iri| {
                    !local.is_empty() && iri.to_lowercase().contains(&prefix.to_lowercase())
                })
            },
            // OBO's id for a relation is mostly its label, with `_` for each space.
            &|| match self.symbol(sort, &id.replace('_', " ")).filter(|_| sort == Sort::Role) {
                Some(role) => vec![role],
                None => under(Key::Label, id),
            },
        ];
        let mut symbols =
            ways.iter().map(|way| way()).find(|it| !it.is_empty()).unwrap_or_default();
        symbols.sort_by_key(|&symbol| terms.symbol(symbol));
        symbols.dedup();
        symbols
    }

    /// The concepts that are named in `keep`, or whose IRI, CURIE or last part starts with an entry.
    pub fn kept(&self, keep: &[String]) -> NameSet {
        let named = |entry: &String| self.concept(&alc_syntax::unquote(entry));
        let mut kept: NameSet = keep.iter().filter_map(named).collect();
        // A name is only that name: `Pizza` must not keep `PizzaTopping` by its IRI.
        let prefixes =
            Vec::from_iter(keep.iter().filter(|it| !it.is_empty() && named(it).is_none()));
        if prefixes.is_empty() {
            return kept;
        }
        let starts_so = |id: &str| prefixes.iter().any(|prefix| id.starts_with(prefix.as_str()));
        let has_such_an_id = |entity: &Entity| {
            entity.ids.iter().any(|id| starts_so(id))
                || entity.iri.as_deref().is_some_and(|iri| {
                    starts_so(iri)
                        || curie(iri).is_some_and(|it| starts_so(&it) || starts_so(last_part(iri)))
                })
        };
        kept.extend(self.ontology.concepts.iter().filter(|&name| {
            // An import that names concepts by their ids need not declare them.
            let text = self.terms().name(name);
            text.contains(':') && starts_so(text)
                || self.glossary().get(Symbol::Name(name)).is_some_and(has_such_an_id)
        }));
        kept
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
