//! Where a curator would look for a term.

use alc_logic::{FileId, Name, Origin, Symbol};
use alc_project::Format;
use rustc_hash::FxHashMap;

use super::occurrences;
use crate::view::View;

/// Its id, at the head of what its own file says of it.
pub(crate) fn site(view: &View, symbol: Symbol) -> Option<Origin> {
    let home = view.project.home(symbol)?;
    // These formats declare all terms in one list, far from their axioms.
    let is_listed =
        matches!(view.project.format_of(home.file), Some(Format::Functional | Format::OwlXml));
    let stated = match symbol {
        Symbol::Name(name) if is_listed => first_statement(view, name, home.file),
        _ => None,
    };
    Some(narrowed(view, stated.unwrap_or(home), symbol))
}

/// For the subject of each mark, its site; and for an imported one, its place in the ontology too.
pub(crate) fn subject_sites(view: &View) -> FxHashMap<Name, Vec<Origin>> {
    let mut sites = FxHashMap::default();
    for name in view.marks().filter_map(|mark| Some(mark.relation?.sub)) {
        let symbol = Symbol::Name(name);
        let in_ontology = || match first_statement(view, name, FileId::OWN) {
            Some(statement) => Some(narrowed(view, statement, symbol)),
            None => occurrences(&view.project, FileId::OWN, symbol).next().map(Origin::own),
        };
        sites.entry(name).or_insert_with(|| {
            let home = site(view, symbol);
            let is_imported = home.as_ref().is_some_and(|home| home.file != FileId::OWN);
            home.into_iter().chain(is_imported.then(in_ontology).flatten()).collect()
        });
    }
    sites
}

fn first_statement(view: &View, name: Name, file: FileId) -> Option<Origin> {
    let statements = view.reasoner()?.told().necessary(name).iter();
    let origins = statements.filter_map(|statement| view.project.origin(statement.axiom));
    origins.filter(|origin| origin.file == file).min_by_key(Origin::key)
}

/// To the first mention of `symbol` in it, if it has one.
fn narrowed(view: &View, origin: Origin, symbol: Symbol) -> Origin {
    let text = view.project.file(origin.file);
    let mut at = origin.span.start;
    while at < origin.span.end {
        let (_, line) = text.line_at(at);
        let mentions = view.project.mentions(origin.file, &text.slice(line.clone())).into_iter();
        let mut spans = mentions
            .filter(|(_, other)| *other == symbol)
            .map(|(span, _)| line.start + span.start..line.start + span.end);
        if let Some(span) = spans.find(|span| span.start >= at && span.end <= origin.span.end) {
            return Origin { span, ..origin };
        }
        at = line.end.max(at) + 1;
    }
    origin
}
