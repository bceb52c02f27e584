//! Puts text after other text and takes it away again, so that the one undoes the other.

use alc_syntax::{Span, TextEdit};

use crate::lines;

pub(super) const BLANKS: [char; 2] = [' ', '\t'];
pub(super) const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// The blanks before `offset`, if nothing else precedes it on its line.
pub(super) fn indentation(text: &str, offset: usize) -> Option<&str> {
    let before = text[..offset].trim_end_matches(BLANKS);
    (before.is_empty() || before.ends_with(LINE_ENDS)).then(|| &text[before.len()..offset])
}

pub(super) fn rest_of_line(text: &str, offset: usize) -> &str {
    &text[offset..lines::end(text, offset).0]
}

/// What precedes a sibling of `span` on a line of its own, and where that line can start.
/// `None` if `span` shares its lines with more than a comment.
pub(super) fn line_after(
    text: &str,
    span: &Span,
    is_comment: fn(&str) -> bool,
) -> Option<(usize, String)> {
    let (indentation, rest) = (indentation(text, span.start)?, rest_of_line(text, span.end));
    (rest.trim().is_empty() || is_comment(rest.trim()))
        .then(|| (span.end + rest.len(), [lines::ending(text, span.end), indentation].concat()))
}

/// The line ends of the empty lines between `span` and its neighbours: one at most.
pub(super) fn empty_lines(text: &str, span: &Span) -> String {
    let count = |gap: &str| gap.matches('\n').count().max(gap.matches('\r').count());
    let (before, after) = (&text[..span.start], &text[span.end..]);
    let before = count(&before[before.trim_end().len()..]);
    let after = count(&after[..after.len() - after.trim_start().len()]);
    lines::ending(text, span.end).repeat(before.max(after).clamp(1, 2) - 1)
}

/// Removes `span` with the white space before it, but joins no two lines that hold something.
pub(super) fn removal(text: &str, span: &Span) -> TextEdit {
    let start = text[..span.start].trim_ascii_end().len();
    let rest = rest_of_line(text, span.end);
    TextEdit::delete(match text[start..span.start].find(LINE_ENDS) {
        None => start..span.end,
        Some(line_end) if rest.trim().is_empty() => start + line_end..span.end + rest.len(),
        Some(_) => span.clone(),
    })
}
