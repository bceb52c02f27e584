//! One version of an `.alc` text, and what can be said of it without reasoning.

use alc_document::{Document, LazyDocument};
use alc_logic::Origin;
use alc_project::Project;
use alc_syntax::{SourceFile, SyntaxError};
use ropey::Rope;

use crate::data::{Code, CodeAction, Diagnostic, Effect, MOST_DIAGNOSTICS, Span, touches};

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

    /// `path` is only what messages would call it.
    pub fn project(&self, path: &str) -> Project {
        Project::of_document(path, self.document().clone())
    }
}

impl From<SourceFile> for Snapshot {
    fn from(source: SourceFile) -> Snapshot {
        Snapshot { text: LazyDocument::new(source) }
    }
}

pub fn syntax_diagnostics(source: &SourceFile) -> Vec<Diagnostic> {
    let mut errors = syntax_errors(source);
    let mut diagnostics: Vec<_> = errors.by_ref().take(MOST_DIAGNOSTICS).collect();
    diagnostics
        .extend(errors.next().map(|first| Diagnostic::too_many(first.origin, 1 + errors.count())));
    diagnostics
}

pub(crate) fn syntax_errors(source: &SourceFile) -> impl Iterator<Item = Diagnostic> {
    source.errors().map(|it| Diagnostic::new(Code::Syntax, Some(Origin::own(it.span)), it.message))
}

/// The fixes for the syntax errors on the lines of `span`.
pub fn syntax_actions(source: &SourceFile, span: &Span) -> Vec<CodeAction> {
    let lines = source.line_at(span.start).1.start..source.line_at(span.end).1.end;
    let items = source.items_from(lines.start).take_while(|item| item.span().start <= lines.end);
    let errors = items.flat_map(|item| item.errors()).filter(|error| touches(&error.span, &lines));
    let action = |SyntaxError { span, fix, .. }| {
        let action = fix.map(|fix| CodeAction::quick_fix(fix.title, Effect::Edit(vec![fix.edit])));
        Some(action?.answering(Code::Syntax, &span, true))
    };
    errors.filter_map(action).take(MOST_DIAGNOSTICS).collect()
}
