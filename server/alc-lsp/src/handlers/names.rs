//! Requests about the name under the cursor. Only the type hierarchy waits for reasoning.

use alc_ide::View;
use alc_ide::language::{self, CompletionKind, SymbolInfo};
use lsp_types::*;
use tower_lsp::jsonrpc::Result;

use super::ids;
use crate::documents::Version;
use crate::session::Session;
use crate::workers::Lane;
use crate::{errors, to_proto};

/// Answers for the text as it is now, even if an edit comes meanwhile: editors keep filtering
/// a list of completions while their user types on.
async fn at<T: Send + 'static>(
    session: &Session,
    place: TextDocumentPositionParams,
    answer: impl FnOnce(&Version, usize) -> T + Send + 'static,
) -> Result<T> {
    let version = session.version(&place.text_document.uri)?;
    Lane::Quick
        .run(move |_| {
            Ok(answer(
                &version,
                version.offset(place.position).min(version.snapshot.source().len()),
            ))
        })
        .await
}

pub(crate) async fn completion(
    session: &Session,
    place: TextDocumentPositionParams,
) -> Result<CompletionList> {
    let version = session.version(&place.text_document.uri)?;
    let found = match version.file {
        Some(_) => ids::completions(version.clone(), place.position).await?,
        None => {
            at(session, place, |it, offset| language::completions(it.snapshot.document(), offset))
                .await?
        }
    };
    let range = to_proto::range(&version, &found.span);
    let items = found.items.into_iter().enumerate().map(|(rank, item)| CompletionItem {
        label: item.label,
        kind: Some(match item.kind {
            CompletionKind::Concept => CompletionItemKind::CLASS,
            CompletionKind::Individual => CompletionItemKind::VALUE,
            CompletionKind::Role => CompletionItemKind::PROPERTY,
            CompletionKind::Operator if version.abilities.later_completion_kinds => {
                CompletionItemKind::OPERATOR
            }
            CompletionKind::Keyword | CompletionKind::Tag | CompletionKind::Operator => {
                CompletionItemKind::KEYWORD
            }
        }),
        detail: item.detail,
        sort_text: Some(format!("{rank:04}")),
        filter_text: Some(item.filter),
        text_edit: Some(TextEdit::new(range, item.insert).into()),
        ..CompletionItem::default()
    });
    Ok(CompletionList { is_incomplete: found.incomplete, items: items.collect() })
}

pub(crate) async fn hover(
    session: &Session,
    place: TextDocumentPositionParams,
) -> Result<Option<Hover>> {
    let version = session.version(&place.text_document.uri)?;
    if version.file.is_some() {
        return ids::hover(version, place.position).await;
    }
    let offset = version.offset(place.position);
    let mut annotations =
        version.snapshot.source().item_at(offset).into_iter().flat_map(|it| it.annotations());
    let on_annotation = annotations.any(|it| it.span().contains(&offset));
    drop(annotations);
    if on_annotation {
        let explained = version.reason(move |version, view, cancel| {
            let hover =
                alc_ide::annotation_hover(view, offset, cancel).map_err(errors::cancelled)?;
            Ok(hover.map(|it| to_proto::hover(version, &it.span, it.markdown, it.plain)))
        });
        if let Some(hover) = explained.await? {
            return Ok(Some(hover));
        }
    }
    // The inferred parents of a moment ago are better than a hover that lags.
    version.await_if_quick().await;
    let view = version.latest_view();
    Lane::Quick
        .run(move |_| {
            let reasoner = view.as_deref().and_then(View::reasoner);
            let hover = language::hover(version.snapshot.document(), reasoner, offset);
            Ok(hover.map(|it| to_proto::hover(&version, &it.span, it.markdown, it.plain)))
        })
        .await
}

pub(crate) async fn definition(
    session: &Session,
    place: TextDocumentPositionParams,
) -> Result<Vec<Location>> {
    if let Some(version) = session.project_file(&place.text_document.uri) {
        return ids::definition(&version, place.position).await;
    }
    at(session, place, |version, offset| {
        let spans = language::definition(version.snapshot.document(), offset);
        spans.iter().map(|span| to_proto::location(version, span)).collect()
    })
    .await
}

pub(crate) async fn references(
    session: &Session,
    params: ReferenceParams,
) -> Result<Vec<Location>> {
    let place = params.text_document_position;
    if let Some(version) = session.project_file(&place.text_document.uri) {
        let found = ids::references(&version, place.position, true).await?.into_iter();
        let wanted = found.filter(|(_, defines)| params.context.include_declaration || !defines);
        return Ok(wanted.map(|(location, _)| location).collect());
    }
    at(session, place, move |version, offset| {
        let found = language::references(version.snapshot.document(), offset);
        let wanted = found.iter().filter(|it| params.context.include_declaration || !it.defines);
        wanted.map(|it| to_proto::location(version, &it.span)).collect()
    })
    .await
}

pub(crate) async fn highlights(
    session: &Session,
    place: TextDocumentPositionParams,
) -> Result<Vec<DocumentHighlight>> {
    let highlight = |range, defines| {
        let kind = if defines { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ };
        DocumentHighlight { range, kind: Some(kind) }
    };
    if let Some(version) = session.project_file(&place.text_document.uri) {
        let found = ids::references(&version, place.position, false).await?.into_iter();
        return Ok(found.map(|(location, defines)| highlight(location.range, defines)).collect());
    }
    at(session, place, move |version, offset| {
        let found = language::references(version.snapshot.document(), offset).into_iter();
        found.map(|it| highlight(to_proto::range(version, &it.span), it.defines)).collect()
    })
    .await
}

pub(crate) async fn prepare_rename(
    session: &Session,
    place: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>> {
    at(session, place, |version, offset| {
        let (span, placeholder) = language::prepare_rename(version.snapshot.document(), offset)?;
        let range = to_proto::range(version, &span);
        Some(PrepareRenameResponse::RangeWithPlaceholder { range, placeholder })
    })
    .await
}

pub(crate) async fn rename(session: &Session, params: RenameParams) -> Result<WorkspaceEdit> {
    let place = params.text_document_position;
    let version = session.version(&place.text_document.uri)?;
    if version.file.is_some() {
        return Err(errors::refused("only the names of an .alc file can be renamed"));
    }
    let rename = move |version: &Version, _: &_| {
        let offset = version.offset(place.position);
        let edits = language::rename(version.snapshot.document(), offset, &params.new_name);
        let edits = to_proto::text_edits(version, edits.map_err(errors::refused)?);
        Ok(to_proto::workspace_edit(version, edits))
    };
    version.compute(rename).await
}

pub(crate) async fn hierarchy_root(
    session: &Session,
    place: TextDocumentPositionParams,
) -> Result<Option<Vec<TypeHierarchyItem>>> {
    if let Some(version) = session.project_file(&place.text_document.uri) {
        return ids::hierarchy_root(&version, place.position).await;
    }
    at(session, place, |version, offset| {
        let concept = language::concept_at(version.snapshot.document(), offset)?;
        Some(vec![hierarchy_item(version, concept)])
    })
    .await
}

#[derive(Clone, Copy)]
pub(crate) enum Direction {
    Up,
    Down,
}

pub(crate) async fn hierarchy(
    session: &Session,
    item: TypeHierarchyItem,
    direction: Direction,
) -> Result<Vec<TypeHierarchyItem>> {
    let asked = item.data.as_ref().and_then(|data| Url::parse(data["uri"].as_str()?).ok());
    if let Some(version) = session.project_file(asked.as_ref().unwrap_or(&item.uri)) {
        return ids::hierarchy(&version, item.name, matches!(direction, Direction::Up)).await;
    }
    let neighbours = move |version: &Version, view: &View, _: &_| {
        let irregular = || errors::refused("irregular role chains leave the hierarchy unknown");
        let (document, reasoner) =
            (version.snapshot.document(), view.reasoner().ok_or_else(irregular)?);
        let found = match direction {
            Direction::Up => language::supertypes(document, reasoner, &item.name),
            Direction::Down => language::subtypes(document, reasoner, &item.name),
        };
        Ok(found.into_iter().map(|it| hierarchy_item(version, it)).collect())
    };
    session.version(&item.uri)?.reason(neighbours).await
}

fn hierarchy_item(version: &Version, concept: SymbolInfo) -> TypeHierarchyItem {
    TypeHierarchyItem {
        name: concept.name,
        kind: to_proto::symbol_kind(concept.kind),
        tags: None,
        detail: concept.detail,
        uri: version.uri.clone(),
        range: to_proto::range(version, &concept.span),
        selection_range: to_proto::range(version, &concept.name_span),
        data: None,
    }
}
