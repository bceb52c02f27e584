//! The names of a file as an outline, and searching them.

use alc_document::Document;
use alc_logic::Symbol;
use alc_syntax::{Sort, Span, Tag};

use super::{
    matching::{best_matches, name_of, sort_of, symbols},
    navigation::Target,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolInfo {
    /// The plain name, or the relation of a `@missing`.
    pub name: String,
    pub kind: SymbolKind,
    /// The IRI, or the tag.
    pub detail: Option<String>,
    /// The statement where it is at home.
    pub span: Span,
    pub name_span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Concept,
    Role,
    Individual,
    Missing,
}

impl SymbolInfo {
    pub(super) fn of(document: &Document, symbol: Symbol) -> Option<Self> {
        let name_span = document.home(symbol)?;
        let item = document.file().item_at(name_span.start)?;
        let is_subject = item.statement()?.subject().is_some_and(|it| it.span() == name_span);
        Some(Self {
            name: name_of(document, symbol).into(),
            kind: match sort_of(document, symbol) {
                Sort::Concept => SymbolKind::Concept,
                Sort::Role => SymbolKind::Role,
                Sort::Individual => SymbolKind::Individual,
            },
            detail: document.iri(symbol).map(Into::into),
            span: if is_subject { item.code_span()? } else { name_span.clone() },
            name_span,
        })
    }
}

/// Each entity and `@missing` once, in the order of the text.
pub fn document_symbols(document: &Document) -> Vec<SymbolInfo> {
    let names = symbols(document, &Sort::ALL).filter_map(|symbol| SymbolInfo::of(document, symbol));
    let missing = document.marks().iter().filter(|mark| mark.tag == Tag::Missing);
    let missing = missing.map(|mark| SymbolInfo {
        name: format!("{} ⊑ {}", mark.sub, mark.sup),
        kind: SymbolKind::Missing,
        detail: Some(mark.tag.spelling().into()),
        span: mark.span.clone(),
        name_span: mark.span.clone(),
    });
    let mut all: Vec<SymbolInfo> = names.chain(missing).collect();
    all.sort_by_key(|symbol| symbol.name_span.start);
    all
}

/// The entities that match `query` best.
pub fn search_symbols(document: &Document, query: &str) -> Vec<SymbolInfo> {
    const MOST: usize = 200;
    let (found, _) = best_matches(document, symbols(document, &Sort::ALL), query, MOST);
    found.into_iter().filter_map(|symbol| SymbolInfo::of(document, symbol)).collect()
}

/// The concept at `offset`, as the start of a type hierarchy.
pub fn concept_at(document: &Document, offset: usize) -> Option<SymbolInfo> {
    let target = Target::at(document, offset).filter(|it| it.sort == Sort::Concept)?;
    SymbolInfo::of(document, Symbol::Name(document.concept(&target.name)?))
}

/// The name of the concept at `offset`, or else of the one that the statement there is about.
pub fn subject_at(document: &Document, offset: usize) -> Option<String> {
    let subject = || Some(document.file().item_at(offset)?.statement()?.subject()?.span().start);
    let concept = concept_at(document, offset).or_else(|| concept_at(document, subject()?));
    concept.map(|concept| concept.name)
}
