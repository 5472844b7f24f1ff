//! What the client has declared that it supports. The server sends nothing else.

use bromo_syntax::Encoding;
use serde_json::Value;
use tower_lsp_server::ls_types::{
    ClientCapabilities, CompletionItemKind, CompletionItemTag, DiagnosticTag, InitializeParams, MarkupKind,
    ResourceOperationKind, SymbolKind, SymbolKindCapability, SymbolTag, TagSupport, TextDocumentClientCapabilities,
    WorkspaceClientCapabilities,
};

use super::markdown::Format;
use super::{convert, settings};

/// A command that the editor itself carries out. A client that has it lists it in the capability `bromoCommands`.
pub(super) const OPEN_SIGNATURE_HELP: &str = "editor.action.triggerParameterHints";
/// Another such command. It carries out an action by way of `bromo/refactor`.
pub(super) const REFACTOR: &str = "bromo.refactor";

#[derive(Debug, Clone, Copy)]
pub(super) struct Abilities {
    pub(super) encoding: Encoding,
    pub(super) edits: Edits,
    pub(super) actions: Actions,
    pub(super) completions: Completions,
    pub(super) signatures: Signatures,
    pub(super) diagnostics: Diagnostics,
    pub(super) document_symbols: Symbols,
    pub(super) workspace_symbols: Symbols,
    pub(super) refreshes: Refreshes,
    pub(super) hover_format: Format,
    pub(super) has_symbol_trees: bool,
    /// Whether it asks for the location of a workspace symbol when the user chooses that.
    pub(super) resolves_symbols: bool,
    /// Whether it knows what to do with the [links](super::links) into libraries.
    pub(super) follows_links: bool,
    pub(super) prepares_renames: bool,
    pub(super) shows_progress: bool,
    pub(super) opens_signature_help: bool,
    pub(super) shows_status: bool,
    pub(super) watches_files: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Edits {
    pub(super) takes_document_changes: bool,
    pub(super) moves_files: bool,
    pub(super) creates_files: bool,
    /// Whether the server may send `workspace/applyEdit`.
    pub(super) applies_on_request: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Actions {
    /// Without literals, a code action can only be a command.
    pub(super) takes_literals: bool,
    pub(super) takes_is_preferred: bool,
    /// Whether it shows an action that cannot be applied, with the reason.
    pub(super) takes_disabled: bool,
    pub(super) resolves_edits: bool,
    /// Whether it has the command [`REFACTOR`].
    pub(super) asks_questions: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Completions {
    pub(super) takes_snippets: bool,
    pub(super) takes_label_details: bool,
    pub(super) takes_deprecated_tag: bool,
    pub(super) takes_deprecated_flag: bool,
    /// A client that lists its kinds promises to accept any other too. One that does not knows only those of LSP 1.
    pub(super) takes_any_kind: bool,
    pub(super) format: Format,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Signatures {
    pub(super) takes_label_offsets: bool,
    pub(super) takes_active_parameters: bool,
    pub(super) format: Format,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Diagnostics {
    pub(super) are_pushed: bool,
    /// Whether the server says that they can be pulled. It answers in any case.
    pub(super) are_offered: bool,
    pub(super) takes_refresh: bool,
    pub(super) takes_related_information: bool,
    pub(super) takes_deprecated_tag: bool,
    pub(super) takes_unnecessary_tag: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Symbols {
    /// As for [`Completions::takes_any_kind`].
    takes_any_kind: bool,
    takes_deprecated_tag: bool,
}

/// Which of the answers that it keeps for an unchanged text the client can be told to ask for again.
#[derive(Debug, Clone, Copy)]
pub(super) struct Refreshes {
    pub(super) lenses: bool,
    pub(super) tokens: bool,
    pub(super) hints: bool,
}

impl Abilities {
    pub(super) fn of(greeting: &InitializeParams) -> Self {
        let client = &greeting.capabilities;
        let document = client.text_document.clone().unwrap_or_default();
        let workspace = client.workspace.clone().unwrap_or_default();
        let outline = document.document_symbol.clone().unwrap_or_default();
        let commands = client.experimental.as_ref().and_then(|it| it["bromoCommands"].as_array());
        let has_command = |name: &str| commands.is_some_and(|it| it.contains(&name.into()));
        let search = workspace.symbol.clone().unwrap_or_default();
        Self {
            encoding: preferred_encoding(client),
            edits: Edits::of(&workspace),
            actions: Actions::of(&document, has_command(REFACTOR)),
            completions: Completions::of(&document),
            signatures: Signatures::of(&document),
            diagnostics: Diagnostics::of(&document, &workspace, greeting.initialization_options.as_ref()),
            document_symbols: Symbols::of(outline.symbol_kind, outline.tag_support),
            workspace_symbols: Symbols::of(search.symbol_kind, search.tag_support),
            refreshes: Refreshes::of(&workspace),
            hover_format: format(document.hover.and_then(|it| it.content_format)),
            has_symbol_trees: outline.hierarchical_document_symbol_support == Some(true),
            resolves_symbols: search
                .resolve_support
                .is_some_and(|it| it.properties.iter().any(|name| name == "location.range")),
            follows_links: client.experimental.as_ref().is_some_and(|it| it["bromoLinks"] == true),
            prepares_renames: document.rename.and_then(|it| it.prepare_support) == Some(true),
            shows_progress: client.window.as_ref().and_then(|it| it.work_done_progress) == Some(true),
            opens_signature_help: has_command(OPEN_SIGNATURE_HELP),
            shows_status: client.experimental.as_ref().is_some_and(|it| it["bromoStatus"] == true),
            watches_files: workspace.did_change_watched_files.and_then(|it| it.dynamic_registration) == Some(true),
        }
    }
}

impl Edits {
    pub(super) fn can_make(self, edits: &bromo_ide::Edits) -> bool {
        (edits.created.is_empty() || self.creates_files) && (edits.moved.is_empty() || self.moves_files)
    }

    fn of(workspace: &WorkspaceClientCapabilities) -> Self {
        let edit = workspace.workspace_edit.clone().unwrap_or_default();
        let operations = edit.resource_operations.unwrap_or_default();
        Self {
            // Operations on files can be sent in no other form, so declaring them declares the form.
            takes_document_changes: edit.document_changes == Some(true) || !operations.is_empty(),
            moves_files: operations.contains(&ResourceOperationKind::Rename),
            creates_files: operations.contains(&ResourceOperationKind::Create),
            applies_on_request: workspace.apply_edit == Some(true),
        }
    }
}

impl Actions {
    fn of(document: &TextDocumentClientCapabilities, asks_questions: bool) -> Self {
        let action = document.code_action.clone().unwrap_or_default();
        let takes_literals = action.code_action_literal_support.is_some();
        let resolved = action.resolve_support.map(|it| it.properties).unwrap_or_default();
        Self {
            takes_literals,
            asks_questions: takes_literals && asks_questions,
            takes_is_preferred: action.is_preferred_support == Some(true),
            takes_disabled: takes_literals && action.disabled_support == Some(true),
            resolves_edits: takes_literals && action.data_support == Some(true) && resolved.contains(&"edit".into()),
        }
    }
}

impl Completions {
    fn of(document: &TextDocumentClientCapabilities) -> Self {
        let completion = document.completion.clone().unwrap_or_default();
        let item = completion.completion_item.unwrap_or_default();
        Self {
            takes_snippets: item.snippet_support == Some(true),
            takes_label_details: item.label_details_support == Some(true),
            takes_deprecated_tag: has_tag(item.tag_support.as_ref(), &CompletionItemTag::DEPRECATED),
            takes_deprecated_flag: item.deprecated_support == Some(true),
            takes_any_kind: completion.completion_item_kind.is_some_and(|it| it.value_set.is_some()),
            format: format(item.documentation_format),
        }
    }

    /// The nearest kind that the client knows.
    pub(super) fn kind(self, kind: CompletionItemKind) -> CompletionItemKind {
        match kind {
            _ if self.takes_any_kind => kind,
            CompletionItemKind::CONSTANT | CompletionItemKind::ENUM_MEMBER => CompletionItemKind::FIELD,
            CompletionItemKind::STRUCT | CompletionItemKind::TYPE_PARAMETER => CompletionItemKind::CLASS,
            _ => kind,
        }
    }
}

impl Signatures {
    fn of(document: &TextDocumentClientCapabilities) -> Self {
        let signature = document.signature_help.clone().and_then(|it| it.signature_information).unwrap_or_default();
        Self {
            takes_label_offsets: signature.parameter_information.and_then(|it| it.label_offset_support) == Some(true),
            takes_active_parameters: signature.active_parameter_support == Some(true),
            format: format(signature.documentation_format),
        }
    }
}

impl Diagnostics {
    /// An editor that can do both would show each diagnostic twice if it were offered both, so it must ask for pulling.
    fn of(
        document: &TextDocumentClientCapabilities,
        workspace: &WorkspaceClientCapabilities,
        options: Option<&Value>,
    ) -> Self {
        let published = document.publish_diagnostics.clone().unwrap_or_default();
        let wants_to_pull =
            options.is_some_and(|it| it.get(settings::SECTION).unwrap_or(it)["pullDiagnostics"] == true);
        Self {
            are_pushed: !wants_to_pull,
            are_offered: wants_to_pull || document.publish_diagnostics.is_none(),
            takes_refresh: workspace.diagnostics.as_ref().and_then(|it| it.refresh_support) == Some(true),
            takes_related_information: published.related_information == Some(true),
            takes_deprecated_tag: has_tag(published.tag_support.as_ref(), &DiagnosticTag::DEPRECATED),
            takes_unnecessary_tag: has_tag(published.tag_support.as_ref(), &DiagnosticTag::UNNECESSARY),
        }
    }

    /// Takes out of a diagnostic what the client does not support.
    pub(super) fn restrict(self, diagnostic: &mut tower_lsp_server::ls_types::Diagnostic) {
        let is_taken = |tag: &DiagnosticTag| match *tag {
            DiagnosticTag::DEPRECATED => self.takes_deprecated_tag,
            _ => self.takes_unnecessary_tag,
        };
        diagnostic.tags.take_if(|tags| !tags.iter().all(is_taken));
        diagnostic.related_information.take_if(|_| !self.takes_related_information);
    }
}

impl Symbols {
    fn of(kinds: Option<SymbolKindCapability>, tags: Option<TagSupport<SymbolTag>>) -> Self {
        Self {
            takes_any_kind: kinds.is_some_and(|it| it.value_set.is_some()),
            takes_deprecated_tag: has_tag(tags.as_ref(), &SymbolTag::DEPRECATED),
        }
    }

    /// The nearest kind that the client knows.
    pub(super) fn kind(self, kind: bromo_ide::SymbolKind) -> SymbolKind {
        match convert::symbol_kind(kind) {
            SymbolKind::STRUCT if !self.takes_any_kind => SymbolKind::CLASS,
            SymbolKind::ENUM_MEMBER if !self.takes_any_kind => SymbolKind::CONSTANT,
            kind => kind,
        }
    }

    pub(super) fn tags(self, is_deprecated: bool) -> Option<Vec<SymbolTag>> {
        (is_deprecated && self.takes_deprecated_tag).then(|| vec![SymbolTag::DEPRECATED])
    }
}

impl Refreshes {
    fn of(workspace: &WorkspaceClientCapabilities) -> Self {
        Self {
            lenses: workspace.code_lens.as_ref().and_then(|it| it.refresh_support) == Some(true),
            tokens: workspace.semantic_tokens.as_ref().and_then(|it| it.refresh_support) == Some(true),
            hints: workspace.inlay_hint.as_ref().and_then(|it| it.refresh_support) == Some(true),
        }
    }
}

/// The client lists encodings by preference.
fn preferred_encoding(client: &ClientCapabilities) -> Encoding {
    let offered = client.general.as_ref().and_then(|it| it.position_encodings.as_deref()).unwrap_or_default();
    let ours = [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32];
    let common = offered.iter().find_map(|name| ours.into_iter().find(|&it| convert::encoding_name(it) == *name));
    common.unwrap_or(Encoding::Utf16)
}

/// The client lists formats by preference.
fn format(offered: Option<Vec<MarkupKind>>) -> Format {
    match offered.as_deref() {
        Some([MarkupKind::Markdown, ..]) => Format::Markdown,
        _ => Format::PlainText,
    }
}

fn has_tag<T: PartialEq>(support: Option<&TagSupport<T>>, tag: &T) -> bool {
    support.is_some_and(|it| it.value_set.contains(tag))
}
