//! Lines that end in LF, CRLF or CR, mixed too.

use memchr::{memchr2, memchr2_iter, memrchr2};

/// Where the line that holds `offset` starts.
pub(crate) fn start(text: &str, offset: usize) -> usize {
    memrchr2(b'\n', b'\r', &text.as_bytes()[..offset]).map_or(0, |found| found + 1)
}

/// Where the line that holds `offset` ends, and where the next one starts.
pub(crate) fn end(text: &str, offset: usize) -> (usize, usize) {
    let rest = &text.as_bytes()[offset..];
    match memchr2(b'\n', b'\r', rest) {
        Some(at) if rest[at..].starts_with(b"\r\n") => (offset + at, offset + at + 2),
        Some(at) => (offset + at, offset + at + 1),
        None => (text.len(), text.len()),
    }
}

/// The line end in use at `offset`.
pub(crate) fn ending(text: &str, offset: usize) -> &str {
    let after = |offset| Some(end(text, offset)).filter(|(end, next)| end < next);
    after(offset).or_else(|| after(0)).map_or("\n", |(end, next)| &text[end..next])
}

/// Turns offsets into line numbers, in one pass over the text if they come in order.
pub(crate) struct Counter<'a> {
    text: &'a [u8],
    offset: usize,
    line: u32,
}

impl<'a> Counter<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), offset: 0, line: 1 }
    }

    pub(crate) fn line_at(&mut self, offset: usize) -> u32 {
        let offset = offset.min(self.text.len());
        if offset < self.offset {
            (self.offset, self.line) = (0, 1);
        }
        let ends = memchr2_iter(b'\n', b'\r', &self.text[self.offset..offset]);
        self.line +=
            ends.filter(|at| !self.text[self.offset + at..].starts_with(b"\r\n")).count() as u32;
        self.offset = offset;
        self.line
    }
}
