//! Which handler answers which method.

use std::task::{Context, Poll};

use futures::future::BoxFuture;
use futures::{FutureExt, TryFutureExt};
use lsp_types::*;
use serde_json::Value;
use tokio::sync::watch;
use tower::Service;
use tower_lsp::jsonrpc::{Request, Response, Result};
use tower_lsp::{ClientSocket, ExitedError, LanguageServer, LspService};

use crate::abilities::Abilities;
use crate::handlers::names::{self, Direction};
use crate::handlers::{actions, execute, outline, project, views};
use crate::session::Session;
use crate::transport::Outbox;
use crate::{offer, projects, sync};

pub(crate) struct Server(LspService<Session>);

/// `parent` is told the client's process id, if `initialize` names one.
pub(crate) fn service(
    outbox: Outbox,
    parent: watch::Sender<Option<u32>>,
) -> (Server, ClientSocket) {
    let (service, socket) = LspService::build(|client| Session::new(client, outbox, parent))
        .custom_method("window/workDoneProgress/cancel", Session::cancel_reasoning)
        .custom_method("alc/overview", views::overview)
        .custom_method("alc/choices", views::choices)
        .custom_method("alc/sourceTarget", views::source_target)
        .custom_method("alc/preview", views::preview)
        .custom_method("alc/explain", views::explain)
        .custom_method("alc/completionGraph", views::completion_graph)
        .custom_method("alc/project", project::project)
        .custom_method("alc/term", project::term)
        .custom_method("alc/terms", project::terms)
        .custom_method("alc/changes", project::changes)
        .finish();
    (Server(service), socket)
}

impl Service<Request> for Server {
    type Response = Option<Response>;
    type Error = ExitedError;
    type Future = BoxFuture<'static, std::result::Result<Option<Response>, ExitedError>>;

    fn poll_ready(
        &mut self,
        context: &mut Context<'_>,
    ) -> Poll<std::result::Result<(), ExitedError>> {
        self.0.poll_ready(context)
    }

    fn call(&mut self, call: Request) -> Self::Future {
        if call.id().is_none() {
            return self.0.call(call);
        }
        if call.method() == "workspace/executeCommand" {
            projects::look_at_disk(self.0.inner());
        }
        let reply = self.0.call(call).map_ok(|reply| reply.map(offer::with_type_hierarchy));
        self.0.inner().pin_versions(reply).boxed()
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Session {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        // The transport has put the client's own parameters here, unread.
        let params = params.initialization_options.unwrap_or_default();
        let abilities = Abilities::new(&params["capabilities"]);
        let parent = params["processId"].as_u64().and_then(|id| id.try_into().ok());
        self.start(abilities, parent, &params["initializationOptions"]);
        let version = Some(env!("CARGO_PKG_VERSION").into());
        let server_info = Some(ServerInfo { name: "alc".into(), version });
        Ok(InitializeResult { capabilities: offer::capabilities(abilities), server_info })
    }

    async fn shutdown(&self) -> Result<()> {
        self.state().reasoned().for_each(|version| version.cancel.cancel());
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, language_id, version, text } = params.text_document;
        sync::open(self, uri, &language_id, version, &text);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        sync::change(self, uri, version, params.content_changes);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        sync::close(self, params.text_document.uri);
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        projects::look_at_disk(self);
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        sync::change_settings(self, &params.settings);
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        actions::code_actions(self, params).await.map(Some)
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        actions::code_lenses(self, &params.text_document.uri).await.map(Some)
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        actions::inlay_hints(self, params).await.map(Some)
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        execute::command(self, params).await.map(Some)
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        names::completion(self, params.text_document_position).await.map(|it| Some(it.into()))
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        names::hover(self, params.text_document_position_params).await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        names::definition(self, params.text_document_position_params)
            .await
            .map(|it| Some(it.into()))
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        names::references(self, params).await.map(Some)
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        names::highlights(self, params.text_document_position_params).await.map(Some)
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        names::prepare_rename(self, params).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        names::rename(self, params).await.map(Some)
    }

    async fn prepare_type_hierarchy(
        &self,
        params: TypeHierarchyPrepareParams,
    ) -> Result<Option<Vec<TypeHierarchyItem>>> {
        names::hierarchy_root(self, params.text_document_position_params).await
    }

    async fn supertypes(
        &self,
        params: TypeHierarchySupertypesParams,
    ) -> Result<Option<Vec<TypeHierarchyItem>>> {
        names::hierarchy(self, params.item, Direction::Up).await.map(Some)
    }

    async fn subtypes(
        &self,
        params: TypeHierarchySubtypesParams,
    ) -> Result<Option<Vec<TypeHierarchyItem>>> {
        names::hierarchy(self, params.item, Direction::Down).await.map(Some)
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        outline::symbols(self, &params.text_document.uri).await.map(Some)
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        outline::search(self, params.query).await.map(Some)
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        outline::tokens(self, &params.text_document.uri, None).await.map(|it| Some(it.into()))
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        let tokens = outline::tokens(self, &params.text_document.uri, Some(params.range)).await?;
        Ok(Some(tokens.into()))
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        outline::folds(self, &params.text_document.uri).await.map(Some)
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        outline::format(self, &params.text_document.uri).await.map(Some)
    }
}
