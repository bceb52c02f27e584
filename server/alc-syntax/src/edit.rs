//! Plain text edits.

use crate::Span;

/// Replaces `span` with `text`. In a list of edits all spans refer to the text before any of them,
/// none overlap, and insertions at one place land in the list's order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TextEdit {
    pub span: Span,
    pub text: String,
}

impl TextEdit {
    pub fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub fn insert(offset: usize, text: impl Into<String>) -> Self {
        Self::replace(offset..offset, text)
    }

    pub fn delete(span: Span) -> Self {
        Self::replace(span, "")
    }

    /// The shortest edit that turns `old`, which stands at `offset`, into `new`.
    /// It never starts or ends between CR and LF, where an editor has no position.
    pub fn between(offset: usize, old: &str, new: &str) -> Option<Self> {
        fn shared(pairs: impl Iterator<Item = (char, char)>) -> usize {
            pairs.take_while(|(a, b)| a == b).map(|(c, _)| c.len_utf8()).sum()
        }
        let in_line_end = |at: usize| old[..at].ends_with('\r') && old[at..].starts_with('\n');
        // From the back first: then an inserted conjunct does not start inside a name.
        let mut back = shared(old.chars().rev().zip(new.chars().rev()));
        back -= usize::from(in_line_end(old.len() - back));
        let mut front =
            shared(old[..old.len() - back].chars().zip(new[..new.len() - back].chars()));
        front -= usize::from(in_line_end(front));
        let span = offset + front..offset + old.len() - back;
        (old != new).then(|| Self::replace(span, &new[front..new.len() - back]))
    }
}

/// The line end that `text` finishes with; empty if it has none.
pub fn final_line_end(text: &str) -> &'static str {
    ["\r\n", "\n", "\r"].into_iter().find(|end| text.ends_with(end)).unwrap_or("")
}

pub(crate) fn in_order(edits: &[TextEdit]) -> Vec<&TextEdit> {
    let mut sorted: Vec<&TextEdit> = edits.iter().collect();
    sorted.sort_by_key(|edit| (edit.span.start, edit.span.end));
    sorted
}

/// The text after `edits`.
pub fn apply_edits(text: &str, edits: &[TextEdit]) -> String {
    let added: usize = edits.iter().map(|edit| edit.text.len()).sum();
    let mut result = String::with_capacity(text.len() + added);
    let mut copied = 0;
    for edit in in_order(edits) {
        result.push_str(&text[copied..edit.span.start]);
        result.push_str(&edit.text);
        copied = edit.span.end;
    }
    result + &text[copied..]
}
