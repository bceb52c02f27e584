//! The editor's copy of one document.

use std::ops::Range;

use ropey::Rope;
use serde_json::{Value, json};

pub struct Buffer {
    pub text: Rope,
    pub version: i64,
    /// The last diagnostics published for the current version.
    pub diagnostics: Option<Vec<Value>>,
    /// How often every annotation of the current version was said to have an answer.
    pub answers: usize,
    /// Whether the server has no work left on the current version.
    pub idle: bool,
    /// For each step that can be undone, the edits that undo it.
    pub(crate) history: Vec<Vec<(Range<usize>, String)>>,
    utf8: bool,
}

impl Buffer {
    pub(crate) fn new(text: &str, utf8: bool) -> Buffer {
        let history = Vec::new();
        Buffer {
            text: text.into(),
            version: 1,
            diagnostics: None,
            answers: 0,
            idle: false,
            history,
            utf8,
        }
    }

    /// The bytes of the first occurrence of `needle`.
    pub fn find(&self, needle: &str) -> Range<usize> {
        let start = self.text.to_string().find(needle);
        let start = start.unwrap_or_else(|| panic!("no {needle:?} in\n{}", self.text));
        start..start + needle.len()
    }

    pub fn position(&self, byte: usize) -> Value {
        let line = self.text.byte_to_line(byte);
        let before = self.text.byte_slice(self.text.line_to_byte(line)..byte);
        let character = if self.utf8 { before.len_bytes() } else { before.len_utf16_cu() };
        json!({"line": line, "character": character})
    }

    pub fn range(&self, bytes: Range<usize>) -> Value {
        json!({"start": self.position(bytes.start), "end": self.position(bytes.end)})
    }

    /// The bytes of an LSP range, which must lie in the text and split no character.
    pub fn bytes(&self, range: &Value) -> Range<usize> {
        let byte = |position: &Value| {
            let field = |key: &str| position[key].as_u64().expect("a position") as usize;
            let line = self.text.line(field("line"));
            let column = match field("character") {
                bytes if self.utf8 => bytes,
                units => line.char_to_byte(line.utf16_cu_to_char(units)),
            };
            let byte = self.text.line_to_byte(field("line")) + column;
            assert_eq!(self.position(byte), *position);
            byte
        };
        byte(&range["start"])..byte(&range["end"])
    }

    pub fn slice(&self, range: &Value) -> String {
        self.text.byte_slice(self.bytes(range)).to_string()
    }

    /// Replaces `bytes`, and gives the change as `didChange` words it.
    pub(crate) fn replace(&mut self, bytes: Range<usize>, text: &str) -> Value {
        let change = json!({"range": self.range(bytes.clone()), "text": text});
        let start = self.text.byte_to_char(bytes.start);
        self.text.remove(start..self.text.byte_to_char(bytes.end));
        self.text.insert(start, text);
        change
    }
}
