//! Small pieces of wording, and the renderings of plain data as Markdown and DOT.

mod dot;
mod markdown;
mod reasons;

use std::fmt::{self, Display};

use alc_syntax::spell;

pub use markdown::markdown_text;
pub(crate) use reasons::{reason, sentence};

use crate::IsA;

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

/// For a relation between two names.
impl Display for IsA {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ⊑ {}", spell(&self.sub), spell(&self.sup))
    }
}
