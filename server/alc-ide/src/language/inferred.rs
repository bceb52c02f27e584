//! The inferred hierarchy around a name. The reasoner may be that of an earlier version of the
//! text, so the two meet by name and not by id.

use alc_document::Document;
use alc_logic::{Name, Symbol};
use alc_reasoner::{Reasoner, Taxonomy};

use super::SymbolInfo;

/// The direct parents of the concept with this plain name.
pub fn supertypes(document: &Document, reasoner: &Reasoner, name: &str) -> Vec<SymbolInfo> {
    located(document, neighbours(reasoner, name, |taxonomy, it| taxonomy.parents(it).into()))
}

/// The direct children of the concept with this plain name.
pub fn subtypes(document: &Document, reasoner: &Reasoner, name: &str) -> Vec<SymbolInfo> {
    located(document, neighbours(reasoner, name, |taxonomy, it| taxonomy.children(it).into()))
}

fn located(document: &Document, names: Vec<&str>) -> Vec<SymbolInfo> {
    let concepts = names.into_iter().filter_map(|name| document.concept(name));
    concepts.filter_map(|concept| SymbolInfo::of(document, Symbol::Name(concept))).collect()
}

pub(super) fn classified(reasoner: &Reasoner, name: &str) -> Option<Name> {
    let ontology = reasoner.ontology();
    ontology.terms.find_name(name).filter(|&name| ontology.concepts.contains(name))
}

/// The plain names that `pick` gives, in order.
pub(super) fn neighbours<'a>(
    reasoner: &'a Reasoner,
    name: &str,
    pick: fn(&Taxonomy, Name) -> Vec<Name>,
) -> Vec<&'a str> {
    let picked =
        classified(reasoner, name).into_iter().flat_map(|it| pick(reasoner.taxonomy(), it));
    let mut names: Vec<&str> = picked.map(|it| reasoner.ontology().terms.name(it)).collect();
    names.sort_unstable();
    names
}
