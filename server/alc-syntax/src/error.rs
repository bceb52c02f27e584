//! Syntax errors, as data.

use crate::{Span, TextEdit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub span: Span,
    /// One line without control characters.
    pub message: String,
    pub fix: Option<Fix>,
}

/// A quick fix for a syntax error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub edit: TextEdit,
}

impl SyntaxError {
    pub(crate) fn new(span: Span, message: String) -> Self {
        Self { span, message, fix: None }
    }

    pub(crate) fn with_fix(self, title: String, replacement: &str) -> Self {
        let edit = TextEdit::replace(self.span.clone(), replacement);
        Self { fix: Some(Fix { title, edit }), ..self }
    }

    pub(crate) fn replaced_by(self, replacement: &str) -> Self {
        self.with_fix(format!("Replace with {}", excerpt(replacement)), replacement)
    }

    /// Moves it into a text where what stood at `from` stands at `to`.
    pub(crate) fn shift(&mut self, from: usize, to: usize) {
        let fixed = self.fix.as_mut().map(|fix| &mut fix.edit.span);
        for span in fixed.into_iter().chain([&mut self.span]) {
            *span = span.start - from + to..span.end - from + to;
        }
    }
}

/// Source text made fit for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 60;
    let visible = |c: char| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c };
    let cut = text.chars().nth(LENGTH).map(|_| '…');
    text.chars().take(LENGTH).map(visible).chain(cut).collect()
}
