//! LSP's positions to byte offsets. No other module converts them in this direction.

use alc_ide::Span;
use lsp_types::{Position, Range};
use ropey::Rope;

/// A position past the end of its line, or of the text, means that end. One inside a character
/// means the character's start.
pub(crate) fn offset(text: &Rope, utf8: bool, position: Position) -> usize {
    let Some(line) = text.get_line(position.line as usize) else { return text.len_bytes() };
    let line_end = line.chars_at(line.len_chars()).reversed();
    let line_end = line_end.take_while(|char| matches!(char, '\r' | '\n')).count();
    let line = line.slice(..line.len_chars() - line_end);
    let column = position.character as usize;
    let char = if utf8 {
        line.byte_to_char(column.min(line.len_bytes()))
    } else {
        line.utf16_cu_to_char(column.min(line.len_utf16_cu()))
    };
    text.line_to_byte(position.line as usize) + line.char_to_byte(char)
}

pub(crate) fn span(text: &Rope, utf8: bool, range: Range) -> Span {
    let (start, end) = (offset(text, utf8, range.start), offset(text, utf8, range.end));
    start.min(end)..start.max(end)
}

/// The smallest single edit that turns `old` into `new`, so that a client that always sends the
/// whole text keeps incremental parsing and reasoning.
pub(crate) fn difference<'a>(old: &Rope, new: &'a str) -> (Span, &'a str) {
    let old = String::from(old);
    let prefix = old.bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count();
    let prefix = new.floor_char_boundary(prefix);
    let (old_rest, new_rest) = (old[prefix..].bytes().rev(), new[prefix..].bytes().rev());
    let suffix = old_rest.zip(new_rest).take_while(|(old, new)| old == new).count();
    let end = new.ceil_char_boundary(new.len() - suffix);
    (prefix..old.len() - (new.len() - end), &new[prefix..end])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_splits_no_character() {
        assert_eq!(difference(&"A ⊑ B".into(), "A ⊓ B"), (2..5, "⊓"));
        assert_eq!(difference(&"aä".into(), "aŤ"), (1..3, "Ť"));
        assert_eq!(difference(&"aa".into(), "aaa"), (2..2, "a"));
    }

    #[test]
    fn positions_are_clamped_to_characters_lines_and_the_text() {
        let text = Rope::from("𝔸⊑\r\n\u{c}b\rc");
        let offsets = |utf8, line, columns: [u32; 5]| {
            columns.map(|column| offset(&text, utf8, Position::new(line, column)))
        };
        assert_eq!(offsets(false, 0, [0, 1, 2, 3, 4]), [0, 0, 4, 7, 7]);
        assert_eq!(offsets(true, 0, [3, 4, 6, 7, 8]), [0, 4, 4, 7, 7]);
        assert_eq!(offsets(false, 1, [0, 1, 2, 3, u32::MAX]), [9, 10, 11, 11, 11]);
        assert_eq!(offsets(false, 2, [0, 1, 2, 3, 4]), [12, 13, 13, 13, 13]);
        assert_eq!(offsets(false, 3, [0; 5]), [13; 5]);
    }
}
