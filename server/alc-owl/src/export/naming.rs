//! Gives each entity of a document its declared IRI, or a new one.

use alc_document::{Document, Usage};
use alc_logic::Symbol;
use alc_syntax::{Tag, spell};
use percent_encoding::percent_encode_byte;
use rustc_hash::{FxHashMap, FxHashSet};

use super::model::{Entry, Model};
use crate::error::{Error, Result};
use crate::owl::{EntityKind, Iri, Vocabulary, iri};

pub(super) type Named = FxHashMap<Symbol, Iri>;

/// Fills the entries of `model`: declared entities first, in the order of the text.
pub(super) fn name_all(
    document: &Document,
    base: &str,
    vocabulary: &mut Vocabulary,
    model: &mut Model,
) -> Result<Named> {
    let (terms, glossary) = (document.terms(), document.glossary());
    let all = terms.names().map(Symbol::Name).chain(terms.roles().map(Symbol::Role));
    let place = |symbol| {
        let mentions =
            document.mentions(symbol).map(|it| (it.usage != Usage::Declaration, it.span.start));
        Some(((glossary.iri(symbol).is_none(), mentions.min()?), symbol))
    };
    let mut symbols = Vec::from_iter(all.filter_map(place));
    symbols.sort_unstable();
    let (mut named, mut taken) = (Named::default(), FxHashSet::default());
    for &(_, symbol) in &symbols {
        let iri = match glossary.iri(symbol) {
            Some(text) if text.contains(':') => vocabulary.intern(text),
            Some(text) => vocabulary.intern(&[base, text].concat()),
            None => mint(terms.symbol(symbol), base, &taken, vocabulary),
        };
        taken.insert(iri);
        named.insert(symbol, iri);
    }
    for (_, symbol) in symbols {
        let kind = match symbol {
            Symbol::Role(role) if terms.is_data(role) => EntityKind::DataProperty,
            Symbol::Role(_) => EntityKind::Role,
            Symbol::Name(name) if terms.is_individual(name) => EntityKind::Individual,
            Symbol::Name(_) => EntityKind::Class,
        };
        let (name, entity) =
            (terms.symbol(symbol), glossary.get(symbol).cloned().unwrap_or_default());
        let entry = Entry { name: name.into(), entity, ..Entry::default() };
        if let Some(other) = model.entries.insert((named[&symbol], kind), entry) {
            let (other, name, iri) =
                (spell(&other.name), spell(name), vocabulary.text(named[&symbol]));
            return Err(Error::new(format!(
                "{other} and {name} have the same IRI <{iri}>, so OWL would make them one"
            )));
        }
    }
    add_replacements(document, &named, vocabulary, model);
    Ok(named)
}

fn mint(name: &str, base: &str, taken: &FxHashSet<Iri>, vocabulary: &mut Vocabulary) -> Iri {
    let mut local = local_name(name);
    loop {
        let iri = vocabulary.intern(&[base, &local].concat());
        if !taken.contains(&iri) {
            return iri;
        }
        local.insert(0, '_');
    }
}

fn local_name(name: &str) -> String {
    let mut local = String::new();
    for c in name.chars() {
        if c.is_alphanumeric() || matches!(c, '_' | '-' | alc_syntax::REMAINDER) {
            local.push(c);
        } else {
            local.extend(c.to_string().bytes().map(percent_encode_byte));
        }
    }
    local
}

/// From the notes, since a replacement from another ontology is in no glossary. It goes by its id.
fn add_replacements(
    document: &Document,
    named: &Named,
    vocabulary: &mut Vocabulary,
    model: &mut Model,
) {
    let own = |name: &str| document.concept(name).map(|name| named[&Symbol::Name(name)]);
    let notes = document.items_beside_logic().into_iter().flat_map(|item| item.annotations());
    for note in notes.filter(|note| note.tag() == Tag::Obsolete) {
        let mut names = note.names().map(|name| name.text());
        let Some(concept) = names.next().and_then(|name| own(&name)) else { continue };
        let mut by_id = |id: &str| {
            id.split_once(':')
                .map(|(space, local)| vocabulary.intern(&iri::of_obo_id(space, local)))
        };
        let others = names.filter_map(|name| own(&name).or_else(|| by_id(&name)));
        model.entries[&(concept, EntityKind::Class)].replaced_by.extend(others);
    }
}
