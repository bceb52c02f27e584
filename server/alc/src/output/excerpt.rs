//! Diagnostics for people, with the lines that they point at.

use alc_ide::{Diagnostic, Severity, Span};
use alc_syntax::SourceFile;
use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};

use super::safe;
use crate::session::Session;

/// A text, and where its lines come from.
pub(crate) trait Located {
    fn source(&self) -> &SourceFile;

    /// The file that a line comes from, and its number there if it has one.
    fn origin(&self, line: usize) -> (&str, Option<usize>);

    /// Whether the line reads as it does where it comes from, so that its columns mean something there.
    fn is_verbatim(&self, _line: usize) -> bool {
        true
    }
}

impl Located for (&str, &SourceFile) {
    fn source(&self) -> &SourceFile {
        self.1
    }

    fn origin(&self, line: usize) -> (&str, Option<usize>) {
        (self.0, Some(line))
    }
}

impl Located for Session {
    fn source(&self) -> &SourceFile {
        self.analysis.snapshot().source()
    }

    fn origin(&self, line: usize) -> (&str, Option<usize>) {
        self.place(line)
    }

    fn is_verbatim(&self, line: usize) -> bool {
        !self.input.is_imported() && self.analysis.question_on(line).is_none()
    }
}

pub(crate) fn render(diagnostics: &[Diagnostic], text: &impl Located) -> String {
    diagnostics.iter().map(|diagnostic| render_one(diagnostic, text) + "\n\n").collect()
}

fn render_one(diagnostic: &Diagnostic, text: &impl Located) -> String {
    let level = match diagnostic.code.severity() {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Information => Level::INFO,
        Severity::Hint => Level::HELP,
    };
    let title = level.primary_title(safe(&diagnostic.message)).id(diagnostic.code.as_str());
    let own = Pointer::new(text, &diagnostic.span, AnnotationKind::Primary, "");
    let related = diagnostic
        .related
        .iter()
        .map(|it| Pointer::new(text, &it.span, AnnotationKind::Context, &it.message));
    let mut pointers: Vec<_> = [own].into_iter().chain(related).collect();
    pointers.sort_by(|a, b| (&a.file, a.line).cmp(&(&b.file, b.line)));
    let mut neighbours: Vec<_> = pointers.chunk_by(is_near).collect();
    neighbours.sort_by_key(|pointers| {
        pointers.iter().all(|pointer| pointer.kind != AnnotationKind::Primary)
    });
    let translated = pointers.iter().any(|pointer| !pointer.is_verbatim);
    let note = translated.then(|| Level::NOTE.message("these lines are shown as .alc"));
    Renderer::styled().render(&[title.elements(neighbours.into_iter().map(snippet)).elements(note)])
}

/// Whether one excerpt can show both. A gap of one line is not folded away, and would show as empty.
fn is_near(a: &Pointer, b: &Pointer) -> bool {
    const WIDEST_GAP: usize = 2000;
    match (a.file == b.file).then(|| b.line - a.line) {
        Some(0) => a.source == b.source,
        Some(1 | 3..=WIDEST_GAP) => a.is_verbatim,
        _ => false,
    }
}

/// The first line of a span.
struct Pointer {
    file: String,
    line: usize,
    is_verbatim: bool,
    source: String,
    within: Span,
    kind: AnnotationKind,
    label: Option<String>,
}

impl Pointer {
    fn new(text: &impl Located, span: &Span, kind: AnnotationKind, label: &str) -> Pointer {
        let (line, line_span) = text.source().line_at(span.start);
        let within = |offset: usize| offset.clamp(line_span.start, line_span.end) - line_span.start;
        let (file, own_line) = text.origin(line + 1);
        let is_verbatim = text.is_verbatim(line + 1);
        let (file, line) =
            (safe(file) + own_line.map_or(" (as .alc)", |_| ""), own_line.unwrap_or(line + 1));
        // The renderer shows the C0 controls as pictures, but not these. The stand-in is as many bytes long.
        let source = text
            .source()
            .slice(line_span.clone())
            .replace(|c| ('\u{80}'..='\u{9f}').contains(&c), "¿");
        // A cited statement is its own label, and need not be said twice.
        let label = (!source.contains(label)).then(|| safe(label));
        Pointer {
            file,
            line,
            is_verbatim,
            source,
            within: within(span.start)..within(span.end),
            kind,
            label,
        }
    }
}

/// One excerpt for pointers into one file. The lines between them are left empty, and so folded away.
fn snippet(pointers: &[Pointer]) -> Snippet<'_, Annotation<'_>> {
    let (mut source, mut annotations) = (pointers[0].source.clone(), Vec::new());
    let (mut line, mut start) = (pointers[0].line, 0);
    for pointer in pointers {
        if pointer.line > line {
            source += &"\n".repeat(pointer.line - line);
            (line, start) = (pointer.line, source.len());
            source += &pointer.source;
        }
        let span = start + pointer.within.start..start + pointer.within.end;
        annotations.push(pointer.kind.span(span).label(pointer.label.as_deref()));
    }
    Snippet::source(source)
        .path(&pointers[0].file)
        .line_start(pointers[0].line)
        .annotations(annotations)
}
