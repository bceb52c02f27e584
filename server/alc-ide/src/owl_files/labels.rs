//! Labels in the place of ids: to read them, and to write them.

use alc_logic::{FileId, Symbol};

use super::symbol_at;
use crate::language::{Completion, CompletionKind, Completions, holds_phrase, phrase_starts};
use crate::terms::matching;
use crate::view::View;

const MOST_COMPLETIONS: usize = 100;
/// Of Manchester syntax and Turtle. They are whole as they are, and part of many a label.
const KEYWORDS: &str = "a and or not some only value min max exactly that inverse o";

/// The labels that `line` does not show, each with the column after its id. `next` is the line below.
pub fn labels(view: &View, file: FileId, line: &str, next: &str) -> Vec<(usize, String)> {
    let letters =
        |text: &str| String::from_iter(text.chars().filter(|c| c.is_alphanumeric())).to_lowercase();
    let mut labels = Vec::new();
    for (span, symbol) in view.project.mentions(file, line) {
        let label = view.project.terms().symbol(symbol);
        let is_in_id = letters(&line[span.clone()]).ends_with(&letters(label));
        let is_below = line.starts_with("id:") && next.starts_with("name:");
        if !is_in_id && !is_below && !shows(line, label) {
            let quote = line[span.end..].starts_with(['"', '\'']);
            labels.push((span.end + usize::from(quote), label.to_owned()));
        }
    }
    labels
}

/// Whether `label` stands on the line as a string, a cell or a comment.
fn shows(line: &str, label: &str) -> bool {
    line.match_indices(label).any(|(at, _)| {
        let (before, after) = (line[..at].trim_end_matches(' '), &line[at + label.len()..]);
        let is_opened = before.ends_with(['"', '(', '>', '\t', ',', ';']);
        let is_closed =
            after.trim_end().is_empty() || after.starts_with(['"', ')', '<', '\t', ',', ';']);
        is_opened && is_closed || before.contains(" !") || before.contains(" #")
    })
}

/// The terms whose label or synonym is being typed at `column`. Their span is within the line.
pub fn completions(view: &View, file: FileId, line: &str, column: usize) -> Completions {
    let (project, before) = (&view.project, &line[..column]);
    let nothing = Completions { incomplete: true, ..Completions::default() };
    let Some(stretch) = project.id_stretch(file, before) else { return nothing };
    // A list that opens on what is whole already would swallow the Enter or Tab that follows.
    let is_id = |id: &str| id.contains(|c: char| c.is_ascii_digit() || c == ':');
    if symbol_at(view, file, line, column).is_some_and(|(span, _)| is_id(&line[span])) {
        return nothing;
    }
    let offer = |start: usize| {
        let typed = &before[start..];
        let phrase = Some(typed.trim_start_matches('\''))
            .filter(|it| it.starts_with(char::is_alphanumeric))
            .filter(|phrase| KEYWORDS.split(' ').all(|word| word != phrase.trim_end()))?;
        let (found, _) = matching(project, phrase, true, MOST_COMPLETIONS);
        let item = |(symbol, synonym): (Symbol, Option<&str>)| {
            let (label, id) = (project.terms().symbol(symbol), project.id(symbol)?);
            let matched =
                [synonym.unwrap_or(label), &id].into_iter().find(|it| holds_phrase(it, phrase))?;
            Some(Completion {
                label: synonym.map_or(label.to_owned(), |synonym| format!("{label} ({synonym})")),
                insert: project.written(file, symbol, &before[..start])?,
                filter: [&typed[..typed.len() - phrase.len()], matched].concat(),
                kind: if let Symbol::Role(_) = symbol {
                    CompletionKind::Role
                } else {
                    CompletionKind::Concept
                },
                detail: Some(id.clone()),
            })
        };
        let items: Vec<_> = found.into_iter().filter_map(item).collect();
        (!items.is_empty()).then_some(Completions { span: start..column, items, incomplete: true })
    };
    phrase_starts(&before[stretch..]).find_map(|start| offer(stretch + start)).unwrap_or(nothing)
}
