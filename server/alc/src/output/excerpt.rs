//! Diagnostics for people, with the lines that they point at.

use alc_ide::{Diagnostic, Severity, Span};
use alc_project::{Origin, Project};
use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};

use super::safe;

/// More related places get a line each, so that a long reason fits a screen.
const MOST_EXCERPTS: usize = 6;

pub(crate) fn render(diagnostics: &[Diagnostic], project: &Project) -> String {
    diagnostics.iter().map(|diagnostic| render_one(diagnostic, project) + "\n\n").collect()
}

fn render_one(diagnostic: &Diagnostic, project: &Project) -> String {
    let level = match diagnostic.code.severity() {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Information => Level::INFO,
        Severity::Hint => Level::HELP,
    };
    let title = level.primary_title(safe(&diagnostic.message)).id(diagnostic.code.as_str());
    let own =
        diagnostic.origin.iter().map(|it| Pointer::new(project, it, AnnotationKind::Primary, ""));
    let (shown, listed) = match &diagnostic.related[..] {
        all if all.len() > MOST_EXCERPTS => (&[][..], all),
        all => (all, &[][..]),
    };
    let related = shown
        .iter()
        .map(|it| Pointer::new(project, &it.origin, AnnotationKind::Context, &it.message));
    let mut pointers: Vec<_> = own.chain(related).collect();
    pointers.sort_by(|a, b| (&a.file, a.line).cmp(&(&b.file, b.line)));
    let mut neighbours: Vec<_> = pointers.chunk_by(is_near).collect();
    neighbours.sort_by_key(|pointers| {
        pointers.iter().all(|pointer| pointer.kind != AnnotationKind::Primary)
    });
    let mut text =
        Renderer::styled().render(&[title.elements(neighbours.into_iter().map(snippet))]);
    for related in listed {
        let Pointer { file, line, .. } =
            Pointer::new(project, &related.origin, AnnotationKind::Context, "");
        text += &format!("\n  {file}:{line}: {}", safe(&related.message));
    }
    text
}

/// Whether one excerpt can show both. A gap of one line is not folded away, and would show as empty.
fn is_near(a: &Pointer, b: &Pointer) -> bool {
    const WIDEST_GAP: usize = 2000;
    a.file == b.file && matches!(b.line - a.line, 0 | 1 | 3..=WIDEST_GAP)
}

/// The first line of a span.
struct Pointer {
    file: String,
    line: usize,

    source: String,
    within: Span,
    kind: AnnotationKind,
    label: Option<String>,
}

impl Pointer {
    fn new(project: &Project, origin: &Origin, kind: AnnotationKind, label: &str) -> Pointer {
        let (file, span) = (project.file(origin.file), &origin.span);
        let (line, line_span) = file.line_at(span.start);
        let within = |offset: usize| offset.clamp(line_span.start, line_span.end) - line_span.start;
        // The renderer shows the C0 controls as pictures, but not these. The stand-in is as many bytes long.
        let source =
            file.slice(line_span.clone()).replace(|c| ('\u{80}'..='\u{9f}').contains(&c), "¿");
        // A cited statement is its own label, and need not be said twice.
        let label = (!source.contains(label)).then(|| safe(label));
        Pointer {
            file: safe(&file.path().to_string_lossy()),
            line: line + 1,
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
