//! The hover on an id.

use alc_logic::{FileId, Name, Symbol};
use alc_reasoner::Reasoner;

use super::symbol_at;
use crate::language::Hover;
use crate::prose::shortened;
use crate::terms::told_parents;
use crate::view::View;
use crate::words::markdown::markdown_text;

/// Its span is within the line.
pub fn hover(view: &View, file: FileId, line: &str, column: usize) -> Option<Hover> {
    let (span, symbol) = symbol_at(view, file, line, column)?;
    let (terms, entity) = (view.project.terms(), view.project.glossary().get(symbol)?);
    let (label, id) = (terms.symbol(symbol), view.project.id(symbol)?);
    let markdown = format!("**{}** {}", markdown_text(label), markdown_text(&id));
    let mut hover = Hover { span, markdown, plain: format!("{label} {id}") };
    if let Some(definition) = &entity.definition {
        hover.line(definition, &markdown_text(definition));
    }
    if entity.is_obsolete {
        hover.line("Obsolete.", "**Obsolete.**");
        hover.list("Replaced by", entity.replaced_by.iter().map(|&it| terms.symbol(it)).collect());
    }
    hover.list("Also called", entity.synonyms.iter().map(|it| &**it).collect());
    let (Symbol::Name(name), Some(reasoner)) = (symbol, view.reasoner()) else {
        return Some(hover);
    };
    let mut told: Vec<_> = told_parents(reasoner, name).map(|it| terms.name(it)).collect();
    told.sort_unstable();
    told.dedup();
    hover.list("Told parents", told);
    hover.inferred(reasoner, label);
    let own = restrictions(view, reasoner, [name]);
    let mut inherited = restrictions(view, reasoner, reasoner.taxonomy().ancestors(name));
    inherited.retain(|restriction| !own.contains(restriction));
    hover.list("Restrictions", own.iter().map(String::as_str).collect());
    hover.list("Inherited restrictions", inherited.iter().map(String::as_str).collect());
    Some(hover)
}

/// What is told of `names` beside their parents, sorted.
fn restrictions(
    view: &View,
    reasoner: &Reasoner,
    names: impl IntoIterator<Item = Name>,
) -> Vec<String> {
    let terms = view.project.terms();
    let statements = names.into_iter().flat_map(|name| reasoner.told().necessary(name));
    let parts = statements.flat_map(|statement| terms.conjuncts(statement.body));
    let complex = parts.filter(|&part| terms.as_name(part).is_none());
    let mut shown: Vec<_> =
        complex.map(|it| shortened(view.project.printer().concept(it))).collect();
    shown.sort_unstable();
    shown.dedup();
    shown
}
