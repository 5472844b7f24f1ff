//! What the client sends. Nothing is worked out here: each message is queued, before its handler first waits.

use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Mutex, OnceLock, PoisonError};

use bromo_driver::guarded;
use bromo_ide::Cancellation;
use serde_json::Value;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::*;
use tower_lsp_server::{Client, LanguageServer};

use super::abilities::Abilities;
use super::client::Outbox;
use super::requests::{self, Context};
use super::{Event, capabilities, convert, exit_with_parent, settings, state};

pub(super) struct Handlers {
    client: Client,
    events: Sender<Event>,
    /// Events wait here until the client is ready to hear from us.
    inbox: Mutex<Option<Receiver<Event>>>,
    greeting: OnceLock<InitializeParams>,
}

/// The future of a request is dropped when the client cancels it.
struct CancelOnDrop(Cancellation);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Handlers {
    pub(super) fn new(client: Client) -> Self {
        let (events, inbox) = mpsc::channel();
        Self { client, events, inbox: Mutex::new(Some(inbox)), greeting: OnceLock::new() }
    }

    pub(super) async fn tests(&self, params: requests::tests::Params) -> Result<Vec<requests::tests::Class>> {
        self.ask(requests::tests::handle, params).await
    }

    pub(super) async fn class_location(&self, params: requests::class_location::Params) -> Result<Option<Location>> {
        self.ask(requests::class_location::handle, params).await
    }

    pub(super) async fn file_template(&self, params: requests::file_template::Params) -> Result<Option<String>> {
        self.ask(requests::file_template::handle, params).await
    }

    pub(super) async fn imports_for(&self, params: requests::imports_for::Params) -> Result<Vec<TextEdit>> {
        self.ask(requests::imports_for::handle, params).await
    }

    pub(super) async fn refactor(&self, params: requests::refactor::Params) -> Result<requests::refactor::Step> {
        self.ask(requests::refactor::handle, params).await
    }

    pub(super) async fn library_references(&self, params: TextDocumentPositionParams) -> Result<Vec<Location>> {
        self.ask(requests::libraries::references, params).await
    }

    pub(super) async fn follow_link(&self, params: requests::libraries::Link) -> Result<Option<Location>> {
        self.ask(requests::libraries::follow, params).await
    }

    pub(super) async fn test_counterparts(
        &self,
        params: requests::test_counterparts::Params,
    ) -> Result<requests::test_counterparts::Answer> {
        self.ask(requests::test_counterparts::handle, params).await
    }

    pub(super) async fn main_classes(&self, params: Value) -> Result<Vec<String>> {
        self.ask(requests::main_classes::handle, params).await
    }

    pub(super) async fn cancel_progress(&self, params: WorkDoneProgressCancelParams) {
        self.queue(Event::ProgressCancelled(params.token));
    }

    fn queue(&self, event: Event) {
        let _exiting = self.events.send(event);
    }

    /// Answers from the view that follows all earlier messages. A panic fails this request alone.
    async fn ask<P: Send + 'static, T: Send + 'static>(
        &self,
        handle: fn(&Context, P, &Cancellation) -> Result<T>,
        params: P,
    ) -> Result<T> {
        let (cancellation, (answer, answered)) = (Cancellation::default(), tokio::sync::oneshot::channel());
        let _guard = CancelOnDrop(cancellation.clone());
        self.queue(Event::Request(Box::new(move |context| {
            if cancellation.check().is_ok() {
                let params_type = std::any::type_name::<P>().rsplit("::").next();
                let _span = tracing::info_span!("request", params = params_type).entered();
                let result = guarded(|| handle(&context, params, &cancellation));
                let _cancelled = answer.send(result.unwrap_or_else(|fault| Err(requests::failure(fault))));
            }
        })));
        answered.await.unwrap_or_else(|_| Err(Error::internal_error()))
    }

    async fn fetch_settings(&self) {
        let workspace = self.greeting.get().and_then(|greeting| greeting.capabilities.workspace.as_ref());
        if workspace.and_then(|workspace| workspace.configuration) == Some(true) {
            let item = ConfigurationItem { scope_uri: None, section: Some(settings::SECTION.to_owned()) };
            let section = self.client.configuration(vec![item]).await.ok().and_then(|mut sections| sections.pop());
            self.queue(Event::Configured(section.unwrap_or(Value::Null)));
        }
    }
}

impl LanguageServer for Handlers {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let capabilities = capabilities::offered(&Abilities::of(&params));
        params.process_id.inspect(|&editor| exit_with_parent(editor));
        self.greeting.get_or_init(|| params);
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        Ok(InitializeResult {
            capabilities,
            server_info: Some(ServerInfo { name: "bromo".to_owned(), version }),
            offset_encoding: None,
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        let inbox = self.inbox.lock().unwrap_or_else(PoisonError::into_inner).take();
        let Some((inbox, greeting)) = inbox.zip(self.greeting.get()) else { return };
        let outbox = Outbox::open(self.client.clone(), Abilities::of(greeting));
        if let Err(problem) = state::start(greeting, outbox.clone(), self.events.clone(), inbox) {
            outbox.show(&problem);
        }
        self.fetch_settings().await;
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.queue(Event::Opened(params));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.queue(Event::Changed(params));
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        self.queue(Event::Saved(params.text_document.uri));
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.queue(Event::Closed(params.text_document.uri));
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        self.queue(Event::ChangedOnDisk(params.changes.iter().filter_map(|it| convert::path(&it.uri)).collect()));
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        self.queue(Event::FoldersChanged(params.event));
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        match params.settings.get(settings::SECTION) {
            Some(section) => self.queue(Event::Configured(section.clone())),
            None => self.fetch_settings().await,
        }
    }

    async fn diagnostic(&self, params: DocumentDiagnosticParams) -> Result<DocumentDiagnosticReportResult> {
        self.ask(requests::diagnostics::of_document, params).await
    }

    async fn workspace_diagnostic(&self, params: WorkspaceDiagnosticParams) -> Result<WorkspaceDiagnosticReportResult> {
        let (answer, answered) = tokio::sync::oneshot::channel();
        self.queue(Event::AllDiagnostics(answer));
        let abilities = self.greeting.get().map(Abilities::of).ok_or_else(Error::internal_error)?;
        let files = answered.await.map_err(|_| Error::internal_error())?;
        Ok(requests::diagnostics::of_workspace(files, params, &abilities))
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.ask(requests::document_symbol::handle, params).await
    }

    async fn symbol(&self, params: WorkspaceSymbolParams) -> Result<Option<WorkspaceSymbolResponse>> {
        self.ask(requests::workspace_symbol::handle, params).await
    }

    async fn symbol_resolve(&self, params: WorkspaceSymbol) -> Result<WorkspaceSymbol> {
        self.ask(requests::workspace_symbol::resolve, params).await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        self.ask(requests::definition::definition, params).await
    }

    async fn goto_declaration(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        self.ask(requests::definition::declaration, params).await
    }

    async fn goto_type_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        self.ask(requests::definition::type_definition, params).await
    }

    async fn goto_implementation(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        self.ask(requests::definition::implementation, params).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.ask(requests::references::references, params).await
    }

    async fn document_highlight(&self, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
        self.ask(requests::references::highlights, params).await
    }

    async fn prepare_call_hierarchy(
        &self,
        params: CallHierarchyPrepareParams,
    ) -> Result<Option<Vec<CallHierarchyItem>>> {
        self.ask(requests::call_hierarchy::prepare, params).await
    }

    async fn incoming_calls(
        &self,
        params: CallHierarchyIncomingCallsParams,
    ) -> Result<Option<Vec<CallHierarchyIncomingCall>>> {
        self.ask(requests::call_hierarchy::incoming, params).await
    }

    async fn outgoing_calls(
        &self,
        params: CallHierarchyOutgoingCallsParams,
    ) -> Result<Option<Vec<CallHierarchyOutgoingCall>>> {
        self.ask(requests::call_hierarchy::outgoing, params).await
    }

    async fn prepare_type_hierarchy(
        &self,
        params: TypeHierarchyPrepareParams,
    ) -> Result<Option<Vec<TypeHierarchyItem>>> {
        self.ask(requests::type_hierarchy::prepare, params).await
    }

    async fn supertypes(&self, params: TypeHierarchySupertypesParams) -> Result<Option<Vec<TypeHierarchyItem>>> {
        self.ask(requests::type_hierarchy::supertypes, params).await
    }

    async fn subtypes(&self, params: TypeHierarchySubtypesParams) -> Result<Option<Vec<TypeHierarchyItem>>> {
        self.ask(requests::type_hierarchy::subtypes, params).await
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.ask(requests::hover::handle, params).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        self.ask(requests::signature_help::handle, params).await
    }

    async fn inline_value(&self, params: InlineValueParams) -> Result<Option<Vec<InlineValue>>> {
        self.ask(requests::inline_value::handle, params).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.ask(requests::inlay_hint::handle, params).await
    }

    async fn semantic_tokens_full(&self, params: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
        self.ask(requests::semantic_tokens::handle, params).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.ask(requests::folding_range::handle, params).await
    }

    async fn selection_range(&self, params: SelectionRangeParams) -> Result<Option<Vec<SelectionRange>>> {
        self.ask(requests::selection_range::handle, params).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.ask(requests::code_lens::handle, params).await
    }

    async fn code_lens_resolve(&self, params: CodeLens) -> Result<CodeLens> {
        self.ask(requests::code_lens::resolve, params).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.ask(requests::completion::handle, params).await
    }

    async fn completion_resolve(&self, params: CompletionItem) -> Result<CompletionItem> {
        self.ask(requests::completion::resolve, params).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.ask(requests::code_action::handle, params).await
    }

    async fn code_action_resolve(&self, params: CodeAction) -> Result<CodeAction> {
        self.ask(requests::code_action::resolve, params).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        requests::code_action::execute(&self.client, params).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.ask(requests::formatting::file, params).await
    }

    async fn range_formatting(&self, params: DocumentRangeFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.ask(requests::formatting::range, params).await
    }

    async fn on_type_formatting(&self, params: DocumentOnTypeFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.ask(requests::formatting::on_type, params).await
    }

    async fn prepare_rename(&self, params: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
        self.ask(requests::rename::prepare, params).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        self.ask(requests::rename::rename, params).await
    }

    async fn will_rename_files(&self, params: RenameFilesParams) -> Result<Option<WorkspaceEdit>> {
        self.ask(requests::rename::files, params).await
    }
}
