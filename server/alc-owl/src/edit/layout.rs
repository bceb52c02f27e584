//! Puts text between the statements of a file, and takes it out again.
//!
//! An insertion is white space and then the text, and a removal takes the white space before the
//! text. So the one undoes the other, and edits of neighbours never overlap.

use alc_syntax::{Span, TextEdit, final_line_end};

use crate::lines;

pub(super) const BLANKS: [char; 2] = [' ', '\t'];
pub(super) const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// The blanks before `at`, if nothing else precedes it on its line.
pub(super) fn indentation(text: &str, at: usize) -> Option<&str> {
    let before = text[..at].trim_end_matches(BLANKS);
    (before.is_empty() || before.ends_with(LINE_ENDS)).then(|| &text[before.len()..at])
}

/// Removes `span` with all white space before it, but joins no two lines that hold something.
pub(super) fn block_removal(text: &str, span: &Span) -> TextEdit {
    let (start, end) = (text[..span.start].trim_ascii_end().len(), lines::end(text, span.end).0);
    TextEdit::delete(match text[start..span.start].find(LINE_ENDS) {
        None => start..span.end,
        Some(line_end) if text[span.end..end].trim().is_empty() => start + line_end..end,
        Some(_) => span.clone(),
    })
}

#[derive(Clone, Copy)]
pub(super) struct Layout<'a> {
    pub(super) text: &'a str,
    /// Whether the rest of a line, trimmed, is a comment.
    is_comment: fn(&str) -> bool,
}

impl<'a> Layout<'a> {
    /// For a syntax in which `#` starts a comment.
    pub(super) fn plain(text: &'a str) -> Self {
        Self { text, is_comment: |rest| rest.starts_with('#') }
    }

    pub(super) fn xml(text: &'a str) -> Self {
        let is_comment = |rest: &str| {
            rest.starts_with("<!--") && rest.find("-->").is_some_and(|at| at + 3 == rest.len())
        };
        Self { text, is_comment }
    }

    pub(super) fn starts_line(self, at: usize) -> bool {
        indentation(self.text, at).is_some()
    }

    pub(super) fn rest_of_line(self, at: usize) -> &'a str {
        self.text[at..lines::end(self.text, at).0].trim()
    }

    /// Where the line ends, unless more than a comment stands between `at` and there.
    pub(super) fn line_end(self, at: usize) -> Option<usize> {
        let rest = self.rest_of_line(at);
        (rest.is_empty() || (self.is_comment)(rest)).then(|| lines::end(self.text, at).0)
    }

    /// Where a sibling of `span` can start on a line of its own, and what precedes it there.
    /// `None` if `span` shares its lines with more than a comment.
    pub(super) fn line_after(self, span: &Span) -> Option<(usize, String)> {
        let end = self.line_end(span.end).filter(|_| self.starts_line(span.start))?;
        Some((end, super::gap(self.text, span)))
    }

    /// The line ends of the empty lines between `span` and its neighbours: one at most.
    pub(super) fn empty_lines(self, span: &Span) -> String {
        let count = |gap: &str| gap.matches('\n').count().max(gap.matches('\r').count());
        let (before, after) = (&self.text[..span.start], &self.text[span.end..]);
        let before = count(&before[before.trim_end().len()..]);
        let after = count(&after[..after.len() - after.trim_start().len()]);
        lines::ending(self.text, span.end).repeat(before.max(after).clamp(1, 2) - 1)
    }

    pub(super) fn is_one_line(self, span: &Span) -> bool {
        !self.text[span.clone()].contains(LINE_ENDS)
    }

    /// A line end and the indentation of the line of `at`: what precedes a line like it.
    pub(super) fn gap(self, at: usize) -> String {
        super::gap(self.text, &(at..at))
    }

    /// The white space before `at`, from its first line end on: empty lines and the indentation.
    pub(super) fn lead(self, at: usize) -> Option<&'a str> {
        let space = &self.text[self.text[..at].trim_end().len()..at];
        space.find(LINE_ENDS).map(|first| &space[first..])
    }

    /// Whether a token follows without a blank: then the file does not space its statements.
    fn is_tight(self, at: usize) -> bool {
        self.text[at..].starts_with(|c: char| !c.is_whitespace() && c != ')' && c != '#')
    }

    /// Right behind the token that ends at `at`.
    pub(super) fn inline(self, at: usize, new: &str) -> TextEdit {
        TextEdit::insert(at, [if self.is_tight(at) { "" } else { " " }, new].concat())
    }

    /// After `lead` if the token that ends at `at` ends its line, else beside the token.
    pub(super) fn below(self, at: usize, lead: &str, new: &str) -> TextEdit {
        match self.line_end(at) {
            Some(end) => TextEdit::insert(end, [lead, new].concat()),
            None => self.inline(at, new),
        }
    }

    /// Before the token that starts at `at`: after `gap` if that starts its line.
    pub(super) fn above(self, at: usize, gap: &str, new: &str) -> TextEdit {
        match self.starts_line(at) {
            true => TextEdit::insert(self.previous_line_end(at), [gap, new].concat()),
            false => self.inline(self.text[..at].trim_end_matches(BLANKS).len(), new),
        }
    }

    fn previous_line_end(self, at: usize) -> usize {
        let before = &self.text[..lines::start(self.text, at)];
        before.len() - final_line_end(before).len()
    }

    /// Takes the lines of `span` too, if nothing else stands on them.
    pub(super) fn removal(self, span: &Span) -> TextEdit {
        TextEdit::delete(match self.starts_line(span.start) {
            true if self.rest_of_line(span.end).is_empty() => {
                self.previous_line_end(span.start)..lines::end(self.text, span.end).0
            }
            false if !self.is_tight(span.end) => {
                self.text[..span.start].trim_end_matches(BLANKS).len()..span.end
            }
            _ => span.clone(),
        })
    }
}
