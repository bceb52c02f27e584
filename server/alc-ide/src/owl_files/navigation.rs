//! From an id to its term, and from a term to its places.

use std::collections::BTreeSet;

use alc_logic::{FileId, Name, Origin, Symbol};
use alc_project::{Format, Project};
use alc_reasoner::Taxonomy;
use memchr::memmem;

use super::site;
use crate::data::Span;
use crate::language::SymbolKind;
use crate::terms::matching;
use crate::view::View;

const MOST_FOUND: usize = 200;
/// How far above the cursor a statement may start.
const LONGEST_STATEMENT: usize = 500;

/// A term as an outline or a hierarchy lists it.
pub struct Entry {
    pub name: String,
    pub id: Option<String>,
    pub kind: SymbolKind,
    pub site: Origin,
}

pub fn entry(view: &View, symbol: Symbol) -> Option<Entry> {
    Some(Entry {
        name: view.project.terms().symbol(symbol).to_owned(),
        id: view.project.id(symbol),
        kind: if let Symbol::Role(_) = symbol { SymbolKind::Role } else { SymbolKind::Concept },
        site: site(view, symbol)?,
    })
}

/// The entity at `column`, in bytes, of a line of `file`.
pub fn symbol_at(view: &View, file: FileId, line: &str, column: usize) -> Option<(Span, Symbol)> {
    let mut mentions = view.project.mentions(file, line).into_iter();
    mentions.find(|(span, _)| span.start <= column && column <= span.end)
}

/// The name of the concept at `column` of the first of `lines`, which go upwards; or else of the one
/// that the statement there is about.
pub fn subject(
    view: &View,
    file: FileId,
    lines: impl Iterator<Item = String>,
    column: usize,
) -> Option<String> {
    let concept = |(_, symbol): (Span, Symbol)| match symbol {
        Symbol::Name(name) if view.project.ontology().concepts.contains(name) => Some(name),
        _ => None,
    };
    let first = |line: &String| view.project.mentions(file, line).into_iter().find_map(concept);
    let mut lines = lines.take(LONGEST_STATEMENT).peekable();
    let under_cursor = symbol_at(view, file, lines.peek()?, column).and_then(concept);
    let opens = |line: &String| match view.project.format_of(file) {
        Some(Format::Obo) => line.starts_with("id:") || line.starts_with('['),
        Some(Format::RdfXml) => line.contains(":about=") || line.contains(":ID="),
        Some(Format::OwlXml) => line.contains("IRI") && first(line).is_some(),
        _ => line.starts_with(|c: char| !c.is_whitespace()),
    };
    let name = under_cursor.or_else(|| first(&lines.find(opens)?))?;
    Some(view.names.plain(name).to_owned())
}

/// Each mention of `symbol` in `file`, in order.
pub fn occurrences(project: &Project, file: FileId, symbol: Symbol) -> impl Iterator<Item = Span> {
    let source = project.file(file);
    let (text, entity) = (source.text(), project.glossary().get(symbol));
    // However an id is abbreviated, it ends as its IRI does. A table may give the label instead.
    let iri = entity.and_then(|entity| entity.iri.as_deref());
    let end =
        iri.and_then(|iri| iri.rsplit(|c: char| !c.is_alphanumeric()).find(|it| !it.is_empty()));
    let ids = entity.into_iter().flat_map(|entity| &entity.ids).map(|id| &**id);
    let label = project.format_of(file).is_none().then(|| project.terms().symbol(symbol));
    let hits = ids.chain(end).chain(label).flat_map(|it| memmem::find_iter(text.as_bytes(), it));
    let lines: BTreeSet<_> = hits.map(|at| source.line_at(at).1.start).collect();
    lines.into_iter().flat_map(move |start| {
        let mentions = project.mentions(file, &source.slice(source.line_at(start).1)).into_iter();
        let own = mentions.filter(move |(_, other)| *other == symbol);
        own.map(move |(span, _)| start + span.start..start + span.end)
    })
}

/// The terms that are at home in `file`, in its order.
pub fn outline(view: &View, file: FileId) -> Vec<Entry> {
    let concepts = view.project.ontology().concepts.iter().map(Symbol::Name);
    let symbols = concepts.chain(view.project.terms().roles().map(Symbol::Role));
    let own = symbols.filter(|&it| view.project.home(it).is_some_and(|home| home.file == file));
    let mut entries: Vec<_> = own.filter_map(|symbol| entry(view, symbol)).collect();
    entries.sort_by_key(|entry| entry.site.key());
    entries
}

pub fn search(view: &View, query: &str) -> Vec<Entry> {
    let (found, _) = matching(&view.project, query, true, MOST_FOUND);
    found.into_iter().filter_map(|(symbol, _)| entry(view, symbol)).collect()
}

/// The direct parents, or else children, of the concept with this plain name.
pub fn neighbours(view: &View, name: &str, upwards: bool) -> Vec<Entry> {
    let pick: fn(&Taxonomy, Name) -> &[Name] =
        if upwards { Taxonomy::parents } else { Taxonomy::children };
    let concept = view.reasoner().zip(view.project.concept(name));
    let names = concept.into_iter().flat_map(|(reasoner, name)| pick(reasoner.taxonomy(), name));
    let mut entries: Vec<_> = names.filter_map(|&it| entry(view, Symbol::Name(it))).collect();
    entries.sort_by(|one, other| one.name.cmp(&other.name));
    entries
}
