//! One file for each request. Each runs on the foreground pool, and sees the workspace as it was when it was asked.

pub(super) mod call_hierarchy;
pub(super) mod class_location;
pub(super) mod code_action;
pub(super) mod code_lens;
pub(super) mod completion;
pub(super) mod definition;
pub(super) mod diagnostics;
pub(super) mod document_symbol;
pub(super) mod file_template;
pub(super) mod folding_range;
pub(super) mod formatting;
pub(super) mod hover;
pub(super) mod imports_for;
pub(super) mod inlay_hint;
pub(super) mod inline_value;
pub(super) mod libraries;
pub(super) mod main_classes;
pub(super) mod refactor;
pub(super) mod references;
pub(super) mod rename;
pub(super) mod selection_range;
pub(super) mod semantic_tokens;
pub(super) mod signature_help;
pub(super) mod test_counterparts;
pub(super) mod tests;
pub(super) mod type_hierarchy;
pub(super) mod workspace_symbol;

use std::path::PathBuf;
use std::sync::Arc;

use bromo_ide::{Cancelled, Edits, File, View};
use bromo_syntax::TextSize;
use tower_lsp_server::jsonrpc::{Error, ErrorCode};
use tower_lsp_server::ls_types::{Position, TextDocumentPositionParams, Uri, WorkspaceEdit};

use super::abilities::Abilities;
use super::client::Outbox;
use super::convert::{self, Positions};
use super::diagnostics::Extras;
use super::documents::Documents;
use super::styles::Styles;
use crate::restyle::restyled;

#[derive(Clone)]
pub(super) struct Context {
    pub(super) view: View,
    pub(super) documents: Documents,
    pub(super) abilities: Abilities,
    pub(super) outbox: Outbox,
    /// The JDK that the user's settings name.
    pub(super) jdk: Option<PathBuf>,
    pub(super) styles: Styles,
    pub(super) extras: Arc<Extras>,
}

/// A position in a file of the workspace.
pub(super) struct Cursor<'a> {
    pub(super) file: File<'a>,
    pub(super) positions: Positions,
    pub(super) offset: TextSize,
}

impl Context {
    /// With a library's source that is not open.
    pub(super) fn with_file(&self, uri: &Uri) -> Self {
        let view = convert::path(uri).map_or_else(|| self.view.clone(), |file| self.view.with_library_source(&file));
        Self { view, ..self.clone() }
    }

    pub(super) fn file(&self, uri: &Uri) -> Option<(File<'_>, Positions)> {
        let file = self.view.file(&convert::path(uri)?)?;
        Some((file, self.documents.positions(file.text())))
    }

    pub(super) fn workspace_edit(&self, edits: Edits) -> WorkspaceEdit {
        self.edit_as_it_is(self.restyled(edits))
    }

    fn restyled(&self, edits: Edits) -> Edits {
        restyled(edits, |file| self.styles.at_hand(file, self.jdk.as_deref()))
    }

    fn edit_as_it_is(&self, edits: Edits) -> WorkspaceEdit {
        match self.abilities.edits.takes_document_changes {
            true => convert::document_changes(&self.documents, edits),
            false => convert::plain_changes(&self.documents, edits.edited),
        }
    }

    pub(super) fn cursor(&self, at: &TextDocumentPositionParams) -> Option<Cursor<'_>> {
        self.cursor_at(&at.text_document.uri, at.position)
    }

    pub(super) fn cursor_at(&self, uri: &Uri, position: Position) -> Option<Cursor<'_>> {
        let (file, positions) = self.file(uri)?;
        Some(Cursor { file, offset: positions.offset(position), positions })
    }
}

pub(super) fn failure(cause: impl ToString) -> Error {
    Error { message: cause.to_string().into(), ..Error::internal_error() }
}

/// LSP's `RequestFailed`, whose message an editor shows.
fn request_failed(message: String) -> Error {
    Error { code: ErrorCode::ServerError(-32803), message: message.into(), data: None }
}

pub(super) fn cancelled(_: Cancelled) -> Error {
    Error::request_cancelled()
}
