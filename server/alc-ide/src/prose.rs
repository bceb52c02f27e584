//! Small pieces of wording.

use std::fmt::Display;

use crate::data::Status;

/// `1 action`, `2 actions`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`; or, where `items` are only the first of `total`, `a, b and 7 more`.
pub(crate) fn some_of(items: impl IntoIterator<Item = impl Display>, total: usize) -> String {
    let mut items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    if total > items.len() {
        items.push(format!("{} more", total - items.len()));
    }
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

pub(crate) fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    some_of(items, 0)
}

/// `text`, cut to a length that fits a message.
pub(crate) fn shortened(mut text: String) -> String {
    const MOST_CHARS: usize = 400;
    if let Some((end, _)) = text.char_indices().nth(MOST_CHARS) {
        text.replace_range(end.., " …");
    }
    text
}

/// With a capital, and a full stop unless it has an end.
pub(crate) fn sentence(phrase: &str) -> String {
    let mut chars = phrase.chars();
    let stop = (!phrase.ends_with(['.', '?'])).then_some('.');
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).chain(stop).collect()
}

/// The word for a status, as JSON has it.
pub fn status_word(status: Status) -> &'static str {
    match status {
        Status::Entailed => "entailed",
        Status::Missing => "missing",
        Status::Conflict => "conflict",
        Status::Unsatisfiable => "unsatisfiable",
        Status::UnknownName => "unknown-name",
        Status::Unknown => "unknown",
    }
}
