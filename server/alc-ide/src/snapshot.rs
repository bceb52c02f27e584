//! One version of a text, and what can be said of it without reasoning.

use alc_document::{Document, LazyDocument};
use alc_syntax::{SourceFile, SyntaxError};
use ropey::Rope;

use crate::{ActionKind, Code, CodeAction, Diagnostic, Effect, MOST_DIAGNOSTICS, Span};

/// Cheap to clone and to edit.
#[derive(Clone)]
pub struct Snapshot {
    text: LazyDocument,
}

impl Snapshot {
    pub fn new(text: &str) -> Snapshot {
        SourceFile::parse(text).into()
    }

    pub fn edit(&mut self, span: Span, text: &str) {
        self.text.edit(span, text);
    }

    pub fn rope(&self) -> &Rope {
        self.source().rope()
    }

    pub fn source(&self) -> &SourceFile {
        self.text.file()
    }

    /// The text's meaning. The first call lowers what has changed since the last version that was asked.
    pub fn document(&self) -> &Document {
        self.text.get()
    }

    pub fn syntax_diagnostics(&self) -> Vec<Diagnostic> {
        let mut errors = self.syntax_errors();
        let mut diagnostics: Vec<_> = errors.by_ref().take(MOST_DIAGNOSTICS).collect();
        diagnostics.extend(
            errors.next().map(|first| Diagnostic::too_many(first.span, 1 + errors.count())),
        );
        diagnostics
    }

    pub(crate) fn syntax_errors(&self) -> impl Iterator<Item = Diagnostic> {
        self.source().errors().map(|error| Diagnostic::new(Code::Syntax, error.span, error.message))
    }

    /// The fixes for the syntax errors on the lines of `span`.
    pub fn syntax_actions(&self, span: Span) -> Vec<CodeAction> {
        let lines = self.lines_around(&span);
        let items =
            self.source().items_from(lines.start).take_while(|item| item.span().start <= lines.end);
        let errors =
            items.flat_map(|item| item.errors()).filter(|error| touches(&error.span, &lines));
        let action = |SyntaxError { span, fix, .. }| {
            fix.map(|fix| CodeAction {
                title: fix.title,
                kind: ActionKind::QuickFix,
                preferred: true,
                answers: Some((Code::Syntax, span)),
                effect: Effect::Edit(vec![fix.edit]),
            })
        };
        errors.filter_map(action).take(MOST_DIAGNOSTICS).collect()
    }

    /// `span`, widened to whole lines without the last line end.
    pub(crate) fn lines_around(&self, span: &Span) -> Span {
        self.source().line_at(span.start).1.start..self.source().line_at(span.end).1.end
    }
}

impl From<SourceFile> for Snapshot {
    fn from(source: SourceFile) -> Snapshot {
        Snapshot { text: LazyDocument::new(source) }
    }
}

/// Whether two spans overlap or meet, as a cursor meets the word that it stands after.
pub(crate) fn touches(a: &Span, b: &Span) -> bool {
    a.start <= b.end && b.start <= a.end
}
