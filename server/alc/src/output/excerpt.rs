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
    let related = diagnostic
        .related
        .iter()
        .map(|related| snippet(text, &related.span, Some(&related.message)));
    let group = title.element(snippet(text, &diagnostic.span, None)).elements(related);
    Renderer::styled().render(&[group])
}

/// The first line of `span`. It has a label unless it is the diagnostic's own place.
fn snippet(
    text: &impl Located,
    span: &Span,
    label: Option<&str>,
) -> Snippet<'static, Annotation<'static>> {
    let (line, line_span) = text.source().line_at(span.start);
    let within = |offset: usize| offset.clamp(line_span.start, line_span.end) - line_span.start;
    let kind = if label.is_some() { AnnotationKind::Context } else { AnnotationKind::Primary };
    let annotation = kind.span(within(span.start)..within(span.end)).label(label.map(safe));
    // The renderer shows the C0 controls as pictures, but not these. The stand-in is as many bytes long.
    let source =
        text.source().slice(line_span.clone()).replace(|c| ('\u{80}'..='\u{9f}').contains(&c), "¿");
    let snippet = match text.origin(line + 1) {
        (file, Some(line)) => Snippet::source(source).path(safe(file)).line_start(line),
        (file, None) => {
            Snippet::source(source).path(format!("{} (as .alc)", safe(file))).line_start(line + 1)
        }
    };
    snippet.annotation(annotation)
}
