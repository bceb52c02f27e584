//! Requests about a whole text: symbols, colours, folds and formatting. None waits for reasoning.

use alc_ide::Cancel;
use alc_ide::language::{self, SymbolInfo};
use alc_syntax::Notation;
use lsp_types::*;
use tower_lsp::jsonrpc::{Error, Result};

use super::ids;
use crate::config::FormatStyle;
use crate::documents::Version;
use crate::session::Session;
use crate::to_proto;
use crate::workers::Lane;

pub(crate) async fn symbols(session: &Session, uri: &Url) -> Result<DocumentSymbolResponse> {
    if let Some(version) = session.project_file(uri) {
        return ids::symbols(&version, None).await.map(DocumentSymbolResponse::Flat);
    }
    let list = |version: &Version, cancel: &Cancel| {
        let document = version.snapshot.document();
        // Lowering cannot be stopped, and may have outlasted the request.
        if cancel.is_cancelled() {
            return Err(Error::request_cancelled());
        }
        let symbols =
            language::document_symbols(document).into_iter().take_while(|_| !cancel.is_cancelled());
        Ok(if version.abilities.nested_symbols {
            DocumentSymbolResponse::Nested(symbols.map(|it| document_symbol(version, it)).collect())
        } else {
            DocumentSymbolResponse::Flat(symbols.map(|it| located_symbol(version, it)).collect())
        })
    };
    session.version(uri)?.compute(list).await
}

/// The workspace is the open documents and their projects.
pub(crate) async fn search(session: &Session, query: String) -> Result<Vec<SymbolInformation>> {
    let (versions, mut found, mut roots) = (session.versions(), Vec::new(), Vec::new());
    for version in &versions {
        if let Some(inputs) = version.inputs()
            && !roots.contains(&inputs.root)
        {
            let symbols = ids::symbols(version, Some(query.clone())).await?;
            roots.extend((!symbols.is_empty()).then(|| inputs.root.clone()));
            found.extend(symbols);
        }
    }
    Lane::Quick
        .run(move |cancel| {
            let in_alc =
                versions.iter().take_while(|_| !cancel.is_cancelled()).flat_map(|version| {
                    let symbols = language::search_symbols(version.snapshot.document(), &query);
                    symbols.into_iter().map(|it| located_symbol(version, it))
                });
            Ok(found.into_iter().chain(in_alc).collect())
        })
        .await
}

#[expect(deprecated, reason = "the field has to be named")]
fn document_symbol(version: &Version, symbol: SymbolInfo) -> DocumentSymbol {
    DocumentSymbol {
        name: to_proto::symbol_name(symbol.name),
        detail: symbol.detail,
        kind: to_proto::symbol_kind(symbol.kind),
        tags: None,
        deprecated: None,
        range: to_proto::range(version, &symbol.span),
        selection_range: to_proto::range(version, &symbol.name_span),
        children: None,
    }
}

#[expect(deprecated, reason = "the field has to be named")]
fn located_symbol(version: &Version, symbol: SymbolInfo) -> SymbolInformation {
    SymbolInformation {
        name: to_proto::symbol_name(symbol.name),
        kind: to_proto::symbol_kind(symbol.kind),
        tags: None,
        deprecated: None,
        location: to_proto::location(version, &symbol.name_span),
        container_name: None,
    }
}

pub(crate) async fn tokens(
    session: &Session,
    uri: &Url,
    range: Option<Range>,
) -> Result<SemanticTokens> {
    let colour = move |version: &Version, cancel: &Cancel| {
        let file = version.snapshot.source();
        let range = range.filter(|_| version.file.is_none());
        let span = range.map_or(0..file.len(), |range| version.span(range));
        let tokens = language::semantic_tokens(file, span).take_while(|_| !cancel.is_cancelled());
        Ok(to_proto::tokens::encode(version, tokens))
    };
    session.version(uri)?.compute(colour).await
}

pub(crate) async fn folds(session: &Session, uri: &Url) -> Result<Vec<FoldingRange>> {
    let fold = |version: &Version, _: &_| {
        let folds =
            language::folds(version.snapshot.source()).into_iter().map(|fold| FoldingRange {
                start_line: fold.first_line as u32,
                end_line: fold.last_line as u32,
                kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
                ..FoldingRange::default()
            });
        Ok(folds.collect())
    };
    session.version(uri)?.compute(fold).await
}

pub(crate) async fn format(session: &Session, uri: &Url) -> Result<Vec<TextEdit>> {
    let notation = match session.state().config.style {
        FormatStyle::Keep => None,
        FormatStyle::Symbols => Some(Notation::Symbols),
        FormatStyle::Ascii => Some(Notation::Ascii),
    };
    let format = move |version: &Version, _: &_| {
        Ok(to_proto::text_edits(version, alc_syntax::format(version.snapshot.source(), notation)))
    };
    session.version(uri)?.compute(format).await
}
