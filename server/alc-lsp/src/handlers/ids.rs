//! Requests about the ids in an OWL or OBO file, or in a table. A file without a project, or one
//! that cannot be read, gets empty answers.

use std::sync::Arc;

use alc_ide::language::{Completions, SymbolKind};
use alc_ide::owl_files::{self, Entry};
use alc_ide::{FileId, Origin, View};
use lsp_types::*;
use ropey::Rope;
use serde_json::json;
use tower_lsp::jsonrpc::Result;

use crate::documents::Version;
use crate::workers::Lane;
use crate::{errors, to_proto};

/// A line of the text as it is now, and a place in it.
pub(super) struct Cursor {
    line: String,
    /// Of the line in the text.
    start: usize,
    pub(super) column: usize,
}

impl Cursor {
    pub(super) fn at(version: &Version, position: Position) -> Cursor {
        let (rope, offset) = (version.rope(), version.offset(position));
        let number = rope.byte_to_line(offset);
        let start = rope.line_to_byte(number);
        Cursor { line: line(rope, number), start, column: offset - start }
    }
}

/// Without its end; empty past the last.
pub(super) fn line(rope: &Rope, number: usize) -> String {
    let mut line = rope.get_line(number).map(String::from).unwrap_or_default();
    line.truncate(line.trim_end_matches(['\n', '\r']).len());
    line
}

/// Answers from the view of this version, whose places are those of the texts.
async fn placed<T: Default + Send + 'static>(
    version: &Arc<Version>,
    answer: impl FnOnce(&Version, &View, FileId) -> T + Send + 'static,
) -> Result<T> {
    let view = version.classified().await.ok();
    let job = move |version: &Version, _: &_| {
        let seen = view.as_deref().and_then(|view| Some((view, version.file_in(view)?)));
        Ok(seen.map(|(view, file)| answer(version, view, file)).unwrap_or_default())
    };
    version.compute(job).await
}

/// Answers from the labels of a moment ago, which are better than an answer that lags.
async fn at_once<T: Default + Send + 'static>(
    version: Arc<Version>,
    answer: impl FnOnce(&Version, &View, FileId) -> T + Send + 'static,
) -> Result<T> {
    version.await_if_quick().await;
    let view = match version.latest_view() {
        Some(view) => Some(view),
        None => version.classified().await.ok(),
    };
    let job = move |_: &_| {
        let seen = view.as_deref().and_then(|view| Some((view, version.file_in(view)?)));
        Ok(seen.map(|(view, file)| answer(&version, view, file)).unwrap_or_default())
    };
    Lane::Quick.run(job).await
}

pub(super) async fn completions(version: Arc<Version>, position: Position) -> Result<Completions> {
    at_once(version, move |version, view, file| {
        let Cursor { line, start, column } = Cursor::at(version, position);
        let found = owl_files::completions(view, file, &line, column);
        Completions { span: start + found.span.start..start + found.span.end, ..found }
    })
    .await
}

pub(super) async fn hover(version: Arc<Version>, position: Position) -> Result<Option<Hover>> {
    let on_id = at_once(version.clone(), move |version, view, file| {
        let Cursor { line, start, column } = Cursor::at(version, position);
        let hover = owl_files::hover(view, file, &line, column)?;
        let span = start + hover.span.start..start + hover.span.end;
        Some(to_proto::hover(version, &span, hover.markdown, hover.plain))
    });
    let is_table = |view: Arc<View>| {
        version.file_in(&view).is_some_and(|it| view.project.format_of(it).is_none())
    };
    match on_id.await? {
        None if version.latest_view().is_some_and(is_table) => {}
        found => return Ok(found),
    }
    let on_row = move |version: &Version, view: &View, cancel: &_| {
        let hover = alc_ide::annotation_hover(view, version.offset(position), cancel);
        Ok(hover
            .map_err(errors::cancelled)?
            .map(|it| to_proto::hover(version, &it.span, it.markdown, it.plain)))
    };
    version.reason(on_row).await
}

pub(super) async fn labels(version: Arc<Version>, range: Range) -> Result<Vec<(Position, String)>> {
    at_once(version, move |version, view, file| {
        let (rope, mut labels) = (version.rope(), Vec::new());
        let last = (range.end.line as usize).min(rope.len_lines() - 1);
        let mut next = line(rope, range.start.line as usize);
        for number in (range.start.line as usize..=last).take_while(|_| version.is_current()) {
            let own = std::mem::replace(&mut next, line(rope, number + 1));
            let place = |column| to_proto::position(version, rope.line_to_byte(number) + column);
            let found = owl_files::labels(view, file, &own, &next).into_iter();
            labels.extend(found.map(|(column, label)| (place(column), label)));
        }
        labels
    })
    .await
}

fn entry_at(version: &Version, view: &View, file: FileId, position: Position) -> Option<Entry> {
    let Cursor { line, column, .. } = Cursor::at(version, position);
    owl_files::entry(view, owl_files::symbol_at(view, file, &line, column)?.1)
}

pub(super) async fn definition(
    version: &Arc<Version>,
    position: Position,
) -> Result<Vec<Location>> {
    placed(version, move |version, view, file| {
        let entry = entry_at(version, view, file, position);
        Vec::from_iter(entry.map(|it| to_proto::files::location(version, &view.project, &it.site)))
    })
    .await
}

/// In all files, or only in this one; each with whether it is the definition.
pub(super) async fn references(
    version: &Arc<Version>,
    position: Position,
    everywhere: bool,
) -> Result<Vec<(Location, bool)>> {
    placed(version, move |version, view, own| {
        let Cursor { line, column, .. } = Cursor::at(version, position);
        let Some((_, symbol)) = owl_files::symbol_at(view, own, &line, column) else {
            return Vec::new();
        };
        let (project, site) = (&view.project, owl_files::entry(view, symbol).map(|it| it.site));
        let files =
            (0..project.files().len() as u32).map(FileId).filter(|&it| everywhere || it == own);
        let origins = files.flat_map(|file| {
            owl_files::occurrences(project, file, symbol).map(move |span| Origin { file, span })
        });
        origins
            .map(|it| (to_proto::files::location(version, project, &it), Some(it) == site))
            .collect()
    })
    .await
}

/// Those of this file, or else those of the project that match `query`.
pub(super) async fn symbols(
    version: &Arc<Version>,
    query: Option<String>,
) -> Result<Vec<SymbolInformation>> {
    placed(version, move |version, view, file| {
        let entries =
            query.map_or_else(|| owl_files::outline(view, file), |it| owl_files::search(view, &it));
        entries.into_iter().map(|it| to_proto::files::symbol(version, &view.project, it)).collect()
    })
    .await
}

pub(super) async fn hierarchy_root(
    version: &Arc<Version>,
    position: Position,
) -> Result<Option<Vec<TypeHierarchyItem>>> {
    placed(version, move |version, view, file| {
        let entry =
            entry_at(version, view, file, position).filter(|it| it.kind == SymbolKind::Concept)?;
        Some(vec![hierarchy_item(version, view, entry)])
    })
    .await
}

pub(super) async fn hierarchy(
    version: &Arc<Version>,
    name: String,
    upwards: bool,
) -> Result<Vec<TypeHierarchyItem>> {
    placed(version, move |version, view, _| {
        let entries = owl_files::neighbours(view, &name, upwards).into_iter();
        entries.map(|entry| hierarchy_item(version, view, entry)).collect()
    })
    .await
}

/// The term's own file may be closed, so the item remembers the one that was asked.
fn hierarchy_item(version: &Version, view: &View, entry: Entry) -> TypeHierarchyItem {
    let Location { uri, range } = to_proto::files::location(version, &view.project, &entry.site);
    let (kind, asked) = (to_proto::symbol_kind(entry.kind), json!({"uri": version.uri}));
    TypeHierarchyItem {
        name: entry.name,
        kind,
        tags: None,
        detail: entry.id,
        uri,
        range,
        selection_range: range,
        data: Some(asked),
    }
}
