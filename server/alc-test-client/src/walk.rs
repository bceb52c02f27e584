//! Random edits, of the kinds that people make while they work.

use fastrand::Rng;
use ropey::Rope;

use crate::Editor;

const TYPED: &[&str] = &[" ⊓ ", " ⊔ ", "¬", "∃", " ⊑ ", "(", ")", "'", "𝔸", "x", " ", "\n", "# "];
/// Annotations mostly stand in the last lines.
const TAIL: usize = 30;

/// A character boundary of a text with LF line ends, near the end one time in three.
pub fn random_offset(text: &Rope, rng: &mut Rng) -> usize {
    let first_line = if rng.u8(..3) == 0 { text.len_lines().saturating_sub(TAIL) } else { 0 };
    text.char_to_byte(rng.usize(text.line_to_char(first_line)..=text.len_chars()))
}

/// Makes one edit. Nearly half are undos, so that a long walk stays near a sensible file.
pub fn random_edit(editor: &mut Editor, uri: &str, rng: &mut Rng) {
    if rng.u8(..100) < 48 && editor.undo(uri) {
        return;
    }
    let text = editor.buffer(uri).text.clone();
    let line_at = |byte| {
        let line = text.byte_to_line(byte);
        text.line_to_byte(line)..text.line_to_byte(line + 1)
    };
    let at = random_offset(&text, rng);
    let line = line_at(at);
    let mut side = |index| {
        let line = text.byte_slice(line_at(random_offset(&text, rng))).to_string();
        let statement = line.trim_start_matches("# @missing");
        statement.split(['⊑', '≐', '⊓']).nth(index).unwrap_or("X").trim().to_owned()
    };
    let relation = format!("{} ⊑ {}\n", side(0), side(1));
    let (bytes, new) = match rng.u8(..10) {
        0 | 1 => (line, String::new()),
        2 | 3 => (line.start..line.start, relation),
        4 => {
            let tag = ["missing", "correct", "wrong"][rng.usize(..3)];
            (line.start..line.start, format!("# @{tag} {relation}"))
        }
        5 | 6 => {
            let end = (text.byte_to_char(at) + rng.usize(1..6)).min(text.len_chars());
            (at..text.char_to_byte(end), String::new())
        }
        _ => (at..at, TYPED[rng.usize(..TYPED.len())].to_owned()),
    };
    editor.edit(uri, &[(bytes, &new)]);
}
