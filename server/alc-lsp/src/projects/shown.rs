//! The diagnostics of each file of a project, and which of them the client has.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use alc_ide::{Code, Span};
use alc_project::{File, Flaw, flaws_near};
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{Diagnostic, NumberOrString, PublishDiagnosticsParams, Range};

use super::buffer::uri_of;
use super::{Buffer, Loaded, Projects};
use crate::abilities::Abilities;
use crate::documents::Version;
use crate::session::Session;
use crate::to_proto;
use crate::transport::Outbox;

/// How far around an edit the statements that it touches may reach.
const REACH: usize = 32 << 10;
/// A smaller file is read so soon that "no news" needs no message of its own.
const LARGE: usize = 64 << 10;

#[derive(Default)]
pub(super) struct Shown(BTreeMap<PathBuf, Vec<Diagnostic>>);

pub(super) type Sent = BTreeMap<PathBuf, PublishDiagnosticsParams>;

fn is_syntax(diagnostic: &Diagnostic) -> bool {
    matches!(&diagnostic.code, Some(NumberOrString::String(code)) if code == Code::Syntax.as_str())
}

fn syntax_error(range: Range, flaw: &Flaw) -> Diagnostic {
    to_proto::plain_diagnostic(range, Code::Syntax, flaw.cause.clone())
}

impl Shown {
    /// Keeps the diagnostics on their lines while the lines `old` become `new`, so that they do not
    /// flicker until reasoning has caught up. Findings on those lines are dropped.
    pub(super) fn follow_edit(
        &mut self,
        path: &Path,
        old: &RangeInclusive<u32>,
        new: &RangeInclusive<u32>,
    ) {
        let Some(diagnostics) = self.0.get_mut(path) else { return };
        diagnostics.retain_mut(|diagnostic| {
            let Range { start, end } = &mut diagnostic.range;
            if start.line > *old.end() {
                [start, end].into_iter().for_each(|it| it.line = it.line - old.end() + new.end());
                return true;
            }
            end.line < *old.start() || is_syntax(diagnostic) && old == new
        });
    }

    /// Looks for syntax errors in the statements around an edit. Tells whether the client should
    /// hear of that before the whole project has been read.
    pub(super) fn check_near(
        &mut self,
        path: &Path,
        buffer: &Buffer,
        edited: &Span,
        abilities: Abilities,
    ) -> bool {
        let (start, window) =
            buffer.excerpt(edited.start.saturating_sub(REACH)..edited.end + REACH);
        let is_short = buffer.is_ontology && edited.len() <= REACH;
        let check =
            || flaws_near(&buffer.head(), &window, &(edited.start - start..edited.end - start));
        let (Some(diagnostics), Some((checked, flaws))) =
            (self.0.get_mut(path), is_short.then(check).flatten())
        else {
            return false;
        };
        let range = |span: &Span| {
            to_proto::range_in(
                &buffer.rope,
                abilities.utf8,
                &(start + span.start..start + span.end),
            )
        };
        let Range { start: first, end: last } = range(&checked);
        let is_old = |it: &mut Diagnostic| is_syntax(it) && (first..last).contains(&it.range.start);
        let had_errors = diagnostics.extract_if(.., is_old).count() > 0;
        diagnostics.splice(..0, flaws.iter().map(|flaw| syntax_error(range(&flaw.span), flaw)));
        had_errors || !flaws.is_empty() || buffer.rope.len_bytes() > LARGE
    }

    pub(super) fn forget(&mut self, path: &Path) {
        self.0.remove(path);
    }
}

/// Shows the syntax errors of these files beside the findings of the last reasoning.
pub(crate) fn show_syntax(session: &Session, version: &Version, files: &[File]) {
    let errors = |file: &File| errors_of(version, file, file.flaws());
    let errors: Vec<_> = files.iter().map(|file| (file, errors(file))).collect();
    change(session, version, |Shown(shown)| {
        let mut is_news = false;
        for (file, errors) in errors {
            let old = shown.get(file.path()).map_or(&[][..], Vec::as_slice);
            if file.len() > LARGE || !old.iter().filter(|it| is_syntax(it)).eq(&errors) {
                let findings = old.iter().filter(|it| !is_syntax(it)).cloned();
                let all = errors.into_iter().chain(findings).collect();
                shown.insert(file.path().to_owned(), all);
                is_news = true;
            }
        }
        is_news
    });
}

/// Shows all that is known of `version`. A finding without a place stands at the ontology's start.
pub(crate) fn show_findings(
    session: &Session,
    version: &Version,
    loaded: &Loaded,
    findings: &[alc_ide::Diagnostic],
) {
    let mut all: BTreeMap<_, _> =
        loaded.members.iter().map(|it| (it.clone(), Vec::new())).collect();
    for (file, flaws) in loaded.flaws() {
        all.entry(file.path().to_owned()).or_default().extend(errors_of(version, file, &flaws));
    }
    for found in findings {
        let (path, diagnostic) = match loaded.project.as_ref().zip(found.origin.as_ref()) {
            Some((project, origin)) => (
                project.file(origin.file).path(),
                to_proto::files::diagnostic(version, project, origin, found),
            ),
            None => (
                &*loaded.members[0],
                to_proto::plain_diagnostic(Range::default(), found.code, found.message.clone()),
            ),
        };
        all.entry(path.to_owned()).or_default().push(diagnostic);
    }
    change(session, version, |shown| {
        *shown = Shown(all);
        true
    });
}

fn errors_of(version: &Version, file: &File, flaws: &[Flaw]) -> Vec<Diagnostic> {
    flaws
        .iter()
        .map(|it| syntax_error(to_proto::files::range(version, file, &it.span), it))
        .collect()
}

/// Does nothing for a version that has been superseded.
fn change(session: &Session, version: &Version, change: impl FnOnce(&mut Shown) -> bool) {
    let projects = &mut session.state().projects;
    let project = version.inputs().and_then(|inputs| projects.open.get_mut(&inputs.root));
    if project.filter(|_| version.is_current()).is_some_and(|project| change(&mut project.shown)) {
        projects.send(&session.outbox);
    }
}

impl Projects {
    /// Tells the client what has changed. Of a file that several projects have, one speaks.
    pub(super) fn send(&mut self, outbox: &Outbox) {
        let mut due = Sent::new();
        let in_use = self.open.iter().filter(|(root, _)| self.members(root).next().is_some());
        for (root, project) in in_use {
            for (path, diagnostics) in &project.shown.0 {
                let buffer = self.buffers.get(path);
                if buffer.map_or(!diagnostics.is_empty(), |it| it.root.as_ref() == Some(root)) {
                    let (uri, number) = (uri_of(&self.buffers, path), buffer.map(|it| it.number));
                    due.entry(path.clone()).or_insert_with(|| {
                        PublishDiagnosticsParams::new(uri, diagnostics.clone(), number)
                    });
                }
            }
        }
        for (path, old) in self.sent.iter().filter(|(_, old)| !old.diagnostics.is_empty()) {
            if due.get(path).is_none_or(|new| new.uri != old.uri) {
                outbox.notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(
                    old.uri.clone(),
                    Vec::new(),
                    None,
                ));
            }
        }
        for (_, new) in due.iter().filter(|&(path, new)| self.sent.get(path) != Some(new)) {
            outbox.notify::<PublishDiagnostics>(new.clone());
        }
        self.sent = due;
    }
}
