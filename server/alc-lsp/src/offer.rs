//! The capabilities that the server declares.

use alc_ide::language::COMPLETION_TRIGGERS;
use lsp_types::*;
use tower_lsp::jsonrpc::Response;

use crate::abilities::Abilities;
use crate::{commands, to_proto};

pub(crate) fn capabilities(abilities: Abilities) -> ServerCapabilities {
    let encoding =
        if abilities.utf8 { PositionEncodingKind::UTF8 } else { PositionEncodingKind::UTF16 };
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let actions = CodeActionOptions {
        code_action_kinds: Some(vec![CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR]),
        ..Default::default()
    };
    let rename = RenameOptions {
        prepare_provider: Some(true),
        work_done_progress_options: Default::default(),
    };
    let tokens = SemanticTokensOptions {
        legend: to_proto::tokens::legend(),
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    ServerCapabilities {
        position_encoding: Some(encoding),
        text_document_sync: Some(sync.into()),
        // The protocol allows the options only for a client that takes literals.
        code_action_provider: Some(if abilities.action_literals {
            actions.into()
        } else {
            true.into()
        }),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(COMPLETION_TRIGGERS.map(String::from).into()),
            ..Default::default()
        }),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        // Likewise, these options are only for a client that prepares.
        rename_provider: Some(if abilities.prepare_rename {
            OneOf::Right(rename)
        } else {
            OneOf::Left(true)
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(tokens.into()),
        folding_range_provider: Some(true.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: None }),
        inlay_hint_provider: Some(OneOf::Left(true)),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: commands::NAMES.map(String::from).into(),
            ..Default::default()
        }),
        ..Default::default()
    }
}

/// lsp-types 0.94, which tower-lsp pins, has no field for the type hierarchy.
pub(crate) fn with_type_hierarchy(response: Response) -> Response {
    let (id, mut result) = response.into_parts();
    if let Some(capabilities) = result.as_mut().ok().and_then(|it| it.get_mut("capabilities")) {
        capabilities["typeHierarchyProvider"] = true.into();
    }
    Response::from_parts(id, result)
}
