//! The optional parts of the protocol that this client understands.

use serde_json::{Value, json};

#[derive(Clone, Copy, Default)]
pub(crate) struct Abilities {
    /// Columns count bytes, not UTF-16 code units.
    pub(crate) utf8: bool,
    pub(crate) action_literals: bool,
    pub(crate) apply_edit: bool,
    pub(crate) versioned_edits: bool,
    pub(crate) related_information: bool,
    pub(crate) markdown: bool,
    pub(crate) nested_symbols: bool,
    pub(crate) prepare_rename: bool,
    /// Completion kinds beyond those of the first protocol are understood.
    pub(crate) later_completion_kinds: bool,
    pub(crate) progress: bool,
    pub(crate) show_document: bool,
    pub(crate) configuration: bool,
    pub(crate) refresh_lenses: bool,
    pub(crate) refresh_inlay_hints: bool,
    pub(crate) changed_notification: bool,
}

impl Abilities {
    pub(crate) fn new(capabilities: &Value) -> Abilities {
        let get = |path| capabilities.pointer(path).unwrap_or(&Value::Null);
        let has = |path| get(path) == true;
        let lists = |path, item| get(path).as_array().is_some_and(|it| it.contains(&json!(item)));
        Abilities {
            utf8: lists("/general/positionEncodings", "utf-8"),
            action_literals: get("/textDocument/codeAction/codeActionLiteralSupport").is_object(),
            apply_edit: has("/workspace/applyEdit"),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            markdown: lists("/textDocument/hover/contentFormat", "markdown"),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            prepare_rename: has("/textDocument/rename/prepareSupport"),
            later_completion_kinds: get("/textDocument/completion/completionItemKind/valueSet")
                .is_array(),
            show_document: has("/window/showDocument/support"),
            progress: has("/window/workDoneProgress"),
            configuration: has("/workspace/configuration"),
            refresh_lenses: has("/workspace/codeLens/refreshSupport"),
            refresh_inlay_hints: has("/workspace/inlayHint/refreshSupport"),
            changed_notification: has("/experimental/alcChanged"),
        }
    }
}
