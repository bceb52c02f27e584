//! Places in any file of a project, open or not.

use alc_ide::owl_files::Entry;
use alc_ide::{Diagnostic, Origin, Span, TextEdit};
use alc_project::{File, Project};
use lsp_types as lsp;

use crate::documents::Version;

pub(crate) fn range(version: &Version, file: &File, span: &Span) -> lsp::Range {
    let buffer = version.inputs().and_then(|inputs| inputs.buffers.get(file.path()));
    // Reading drops a byte order mark, which some clients count.
    let mark = buffer.and_then(|it| it.rope.get_char(0)).filter(|&first| first == '\u{feff}');
    let position = |offset: usize| {
        let (line, own) = file.line_at(offset);
        let before = file.slice(own.start..offset.min(own.end));
        let units = |c: char| if version.abilities.utf8 { c.len_utf8() } else { c.len_utf16() };
        let column: usize =
            mark.filter(|_| line == 0).into_iter().chain(before.chars()).map(units).sum();
        lsp::Position::new(line as u32, column as u32)
    };
    lsp::Range::new(position(span.start), position(span.end))
}

pub(crate) fn location(version: &Version, project: &Project, origin: &Origin) -> lsp::Location {
    let file = project.file(origin.file);
    let uri =
        version.inputs().map_or_else(|| version.uri.clone(), |inputs| inputs.uri(file.path()));
    lsp::Location::new(uri, range(version, file, &origin.span))
}

pub(crate) fn diagnostic(
    version: &Version,
    project: &Project,
    origin: &Origin,
    found: &Diagnostic,
) -> lsp::Diagnostic {
    let related = found.related.iter().map(|related| lsp::DiagnosticRelatedInformation {
        location: location(version, project, &related.origin),
        message: related.message.clone(),
    });
    let has_related = version.abilities.related_information && !found.related.is_empty();
    let range = range(version, project.file(origin.file), &origin.span);
    lsp::Diagnostic {
        related_information: has_related.then(|| related.collect()),
        ..super::plain_diagnostic(range, found.code, found.message.clone())
    }
}

pub(crate) fn text_edits(
    version: &Version,
    file: &File,
    edits: Vec<TextEdit>,
) -> Vec<lsp::TextEdit> {
    edits
        .into_iter()
        .map(|it| lsp::TextEdit::new(range(version, file, &it.span), it.text))
        .collect()
}

#[expect(deprecated, reason = "the field has to be named")]
pub(crate) fn symbol(version: &Version, project: &Project, entry: Entry) -> lsp::SymbolInformation {
    lsp::SymbolInformation {
        name: super::symbol_name(entry.name),
        kind: super::symbol_kind(entry.kind),
        tags: None,
        deprecated: None,
        location: location(version, project, &entry.site),
        container_name: entry.id,
    }
}
