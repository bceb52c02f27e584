//! `alc-ide`'s plain data to LSP's. No other module turns byte offsets into positions.

pub(crate) mod files;
pub(crate) mod tokens;

use alc_ide::language::SymbolKind;
use alc_ide::{
    ActionKind, Code, CodeAction, Diagnostic, Effect, FileId, Severity, Span, TextEdit, own_span,
};
use lsp_types as lsp;
use ropey::Rope;

use crate::abilities::Abilities;
use crate::commands::{self, Addressed, Task};
use crate::documents::Version;

pub(crate) fn position(version: &Version, offset: usize) -> lsp::Position {
    position_in(version.rope(), version.abilities.utf8, offset)
}

pub(crate) fn range_in(text: &Rope, utf8: bool, span: &Span) -> lsp::Range {
    lsp::Range::new(position_in(text, utf8, span.start), position_in(text, utf8, span.end))
}

fn position_in(text: &Rope, utf8: bool, offset: usize) -> lsp::Position {
    let offset = offset.min(text.len_bytes());
    let line = text.byte_to_line(offset);
    let start = text.line_to_byte(line);
    let units = |offset| text.char_to_utf16_cu(text.byte_to_char(offset));
    let column = if utf8 { offset - start } else { units(offset) - units(start) };
    lsp::Position::new(line as u32, column as u32)
}

pub(crate) fn range(version: &Version, span: &Span) -> lsp::Range {
    lsp::Range::new(position(version, span.start), position(version, span.end))
}

/// The range of a line that is counted from 1, without its line end.
pub(crate) fn line_range(version: &Version, line: usize) -> lsp::Range {
    let at = |column| lsp::Position::new(line.saturating_sub(1) as u32, column);
    range(version, &version.span(lsp::Range::new(at(0), at(u32::MAX))))
}

pub(crate) fn location(version: &Version, span: &Span) -> lsp::Location {
    lsp::Location::new(version.uri.clone(), range(version, span))
}

pub(crate) fn diagnostic(version: &Version, diagnostic: &Diagnostic) -> lsp::Diagnostic {
    let related =
        diagnostic.related.iter().filter(|it| it.origin.file == FileId::OWN).map(|related| {
            lsp::DiagnosticRelatedInformation {
                location: location(version, &related.origin.span),
                message: related.message.clone(),
            }
        });
    let has_related = version.abilities.related_information && !diagnostic.related.is_empty();
    let range = range(version, own_span(&diagnostic.origin).unwrap_or(&(0..0)));
    lsp::Diagnostic {
        related_information: has_related.then(|| related.collect()),
        ..plain_diagnostic(range, diagnostic.code, diagnostic.message.clone())
    }
}

pub(crate) fn plain_diagnostic(range: lsp::Range, code: Code, message: String) -> lsp::Diagnostic {
    lsp::Diagnostic {
        range,
        severity: Some(match code.severity() {
            Severity::Error => lsp::DiagnosticSeverity::ERROR,
            Severity::Warning => lsp::DiagnosticSeverity::WARNING,
            Severity::Information => lsp::DiagnosticSeverity::INFORMATION,
            Severity::Hint => lsp::DiagnosticSeverity::HINT,
        }),
        code: Some(lsp::NumberOrString::String(code.as_str().into())),
        source: Some("alc".into()),
        message,
        ..lsp::Diagnostic::default()
    }
}

pub(crate) fn text_edits(version: &Version, edits: Vec<TextEdit>) -> Vec<lsp::TextEdit> {
    edits
        .into_iter()
        .map(|edit| lsp::TextEdit::new(range(version, &edit.span), edit.text))
        .collect()
}

pub(crate) fn workspace_edit(version: &Version, edits: Vec<lsp::TextEdit>) -> lsp::WorkspaceEdit {
    edit_of(version.abilities, version.uri.clone(), Some(version.number), edits)
}

/// A file that is not open has no `version`.
pub(crate) fn edit_of(
    abilities: Abilities,
    uri: lsp::Url,
    version: Option<i32>,
    edits: Vec<lsp::TextEdit>,
) -> lsp::WorkspaceEdit {
    if !abilities.versioned_edits {
        return lsp::WorkspaceEdit::new([(uri, edits)].into());
    }
    let change = lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier { uri, version },
        edits: edits.into_iter().map(lsp::OneOf::Left).collect(),
    };
    let document_changes = Some(lsp::DocumentChanges::Edits(vec![change]));
    lsp::WorkspaceEdit { document_changes, ..lsp::WorkspaceEdit::default() }
}

/// What changes the text is tied to this version. A menu may be opened on any.
pub(crate) fn command(version: &Version, title: String, effect: Effect) -> lsp::Command {
    let number = Some(version.number);
    let (number, about) = match effect {
        Effect::Menu(menu) => (None, Task::Menu(menu)),
        Effect::Intent(intent) => (number, Task::Intent(intent)),
        Effect::Edit(edits) => {
            (number, Task::Edit { label: title.clone(), edits: text_edits(version, edits) })
        }
    };
    commands::write(title, Addressed { uri: version.uri.clone(), version: number, about })
}

pub(crate) fn action_kind(kind: ActionKind) -> lsp::CodeActionKind {
    match kind {
        ActionKind::QuickFix => lsp::CodeActionKind::QUICKFIX,
        ActionKind::Refactor => lsp::CodeActionKind::REFACTOR,
    }
}

/// `shown` are the diagnostics that the client has at the place.
pub(crate) fn code_action(
    version: &Version,
    action: CodeAction,
    shown: &[lsp::Diagnostic],
) -> lsp::CodeActionOrCommand {
    let abilities = version.abilities;
    if !abilities.action_literals {
        return command(version, action.title, action.effect).into();
    }
    // Where the client cannot check an edit's version, a command lets us do it.
    let (edit, command) = match action.effect {
        Effect::Edit(edits) if abilities.versioned_edits || !abilities.apply_edit => {
            (Some(workspace_edit(version, text_edits(version, edits))), None)
        }
        effect => (None, Some(command(version, action.title.clone(), effect))),
    };
    let diagnostics = action.answers.map(|(code, span)| {
        let code = Some(lsp::NumberOrString::String(code.as_str().into()));
        let range = range(version, &span);
        shown.iter().filter(|it| it.code == code && it.range == range).cloned().collect::<Vec<_>>()
    });
    lsp::CodeActionOrCommand::CodeAction(lsp::CodeAction {
        title: action.title,
        kind: Some(action_kind(action.kind)),
        diagnostics: diagnostics.filter(|it| !it.is_empty()),
        edit,
        command,
        is_preferred: action.preferred.then_some(true),
        ..lsp::CodeAction::default()
    })
}

pub(crate) fn hover(version: &Version, span: &Span, markdown: String, plain: String) -> lsp::Hover {
    let content = match version.abilities.markdown {
        true => lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value: markdown },
        false => lsp::MarkupContent { kind: lsp::MarkupKind::PlainText, value: plain },
    };
    lsp::Hover { contents: lsp::HoverContents::Markup(content), range: Some(range(version, span)) }
}

/// The protocol forbids a blank name, and one of them costs VS Code the whole outline.
pub(crate) fn symbol_name(name: String) -> String {
    if name.trim().is_empty() { format!("'{name}'") } else { name }
}

pub(crate) fn symbol_kind(kind: SymbolKind) -> lsp::SymbolKind {
    match kind {
        SymbolKind::Concept => lsp::SymbolKind::CLASS,
        SymbolKind::Role => lsp::SymbolKind::PROPERTY,
        SymbolKind::Individual => lsp::SymbolKind::CONSTANT,
        SymbolKind::Missing => lsp::SymbolKind::BOOLEAN,
    }
}
