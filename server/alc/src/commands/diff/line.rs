//! One line of a summary, made of our own words and of quotations from the ontology.

use std::fmt::Display;

use crate::output::safe;

/// In characters, in Markdown.
const LONGEST_QUOTATION: usize = 400;

#[derive(Default)]
pub(super) struct Line {
    pub(super) terminal: String,
    pub(super) markdown: String,
}

impl Line {
    pub(super) fn words(mut self, ours: impl AsRef<str>) -> Self {
        self.terminal += ours.as_ref();
        self.markdown += ours.as_ref();
        self
    }

    pub(super) fn quote(self, text: &str) -> Self {
        self.styled(safe(text))
    }

    pub(super) fn place(self, place: impl Display) -> Self {
        self.quote(&place.to_string())
    }

    /// A quotation that is ready for the terminal.
    pub(super) fn styled(mut self, text: String) -> Self {
        let mut plain = anstream::adapter::strip_str(&text).to_string();
        if let Some((end, _)) = plain.char_indices().nth(LONGEST_QUOTATION) {
            plain.replace_range(end.., "…");
        }
        self.terminal += &text;
        self.markdown += &code_span(&plain);
        self
    }
}

/// A backslash is not enough: GitHub would still make a mention of `@name`, and a link of `#12`.
fn code_span(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, gap) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{fence}{gap}{text}{gap}{fence}")
}
