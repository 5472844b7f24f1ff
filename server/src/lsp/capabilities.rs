//! What the server offers.

use serde_json::Value;
use tower_lsp_server::ls_types::*;

use super::abilities::Abilities;
use super::convert;
use super::requests::{code_action, diagnostics, formatting, semantic_tokens};

pub(super) fn offered(abilities: &Abilities) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(TextDocumentSyncSaveOptions::Supported(true)),
        ..TextDocumentSyncOptions::default()
    };
    let triggers = |letters: &str| Some(letters.chars().map(String::from).collect());
    let tokens = SemanticTokensOptions {
        legend: semantic_tokens::legend(),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..SemanticTokensOptions::default()
    };
    let rename =
        RenameOptions { prepare_provider: Some(true), work_done_progress_options: WorkDoneProgressOptions::default() };
    ServerCapabilities {
        position_encoding: Some(convert::encoding_name(abilities.encoding)),
        text_document_sync: Some(sync.into()),
        workspace: Some(workspace()),
        diagnostic_provider: abilities.diagnostics.are_offered.then(diagnostics::capability),

        completion_provider: Some(CompletionOptions {
            resolve_provider: Some(true),
            trigger_characters: triggers(".:@#*"),
            ..CompletionOptions::default()
        }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: triggers("(,"),
            ..SignatureHelpOptions::default()
        }),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        inline_value_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(tokens.into()),
        document_highlight_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(true) }),

        definition_provider: Some(OneOf::Left(true)),
        declaration_provider: Some(DeclarationCapability::Simple(true)),
        type_definition_provider: Some(true.into()),
        implementation_provider: Some(true.into()),
        references_provider: Some(OneOf::Left(true)),
        call_hierarchy_provider: Some(true.into()),

        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Right(WorkspaceSymbolOptions {
            resolve_provider: Some(true),
            work_done_progress_options: WorkDoneProgressOptions::default(),
        })),

        code_action_provider: Some(code_action::capability(abilities)),
        execute_command_provider: code_action::commands(abilities),
        rename_provider: Some(if abilities.prepares_renames { OneOf::Right(rename) } else { OneOf::Left(true) }),

        document_formatting_provider: Some(OneOf::Left(true)),
        document_range_formatting_provider: Some(OneOf::Left(true)),
        document_on_type_formatting_provider: Some(formatting::triggers()),
        ..ServerCapabilities::default()
    }
}

/// Adds to the result of `initialize` what the library's types have no field for.
pub(super) fn complete(result: &mut Value) {
    result["capabilities"]["typeHierarchyProvider"] = true.into();
}

fn workspace() -> WorkspaceServerCapabilities {
    let filter = |(glob, kind): (&str, _)| FileOperationFilter {
        scheme: Some("file".to_owned()),
        pattern: FileOperationPattern { glob: glob.to_owned(), matches: Some(kind), options: None },
    };
    let filters = [("**/*.java", FileOperationPatternKind::File), ("**", FileOperationPatternKind::Folder)].map(filter);
    let folders =
        WorkspaceFoldersServerCapabilities { supported: Some(true), change_notifications: Some(OneOf::Left(true)) };
    let operations = WorkspaceFileOperationsServerCapabilities {
        will_rename: Some(FileOperationRegistrationOptions { filters: filters.into() }),
        ..WorkspaceFileOperationsServerCapabilities::default()
    };
    WorkspaceServerCapabilities { workspace_folders: Some(folders), file_operations: Some(operations) }
}
