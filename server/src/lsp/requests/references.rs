//! `textDocument/references` and `textDocument/documentHighlight`.

use bromo_ide::{Cancellation, Role};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams, Location, ReferenceParams,
};

use super::{Context, Cursor, cancelled};

pub(in crate::lsp) fn references(
    cx: &Context,
    params: ReferenceParams,
    cancellation: &Cancellation,
) -> Result<Option<Vec<Location>>> {
    cx.cursor(&params.text_document_position)
        .map(|at| around(cx, &at, params.context.include_declaration, cancellation))
        .transpose()
}

pub(super) fn around(
    cx: &Context,
    at: &Cursor<'_>,
    with_declaration: bool,
    cancellation: &Cancellation,
) -> Result<Vec<Location>> {
    let found = at.file.references(at.offset, cancellation).map_err(cancelled)?;
    Ok(cx
        .documents
        .locations(found.iter().filter(|it| with_declaration || it.role != Role::Declaration).map(|it| &it.location)))
}

pub(in crate::lsp) fn highlights(
    cx: &Context,
    params: DocumentHighlightParams,
    cancellation: &Cancellation,
) -> Result<Option<Vec<DocumentHighlight>>> {
    let Some(at) = cx.cursor(&params.text_document_position_params) else { return Ok(None) };
    let highlights = at.file.highlights(at.offset, cancellation).map_err(cancelled)?.into_iter().map(|it| {
        let kind = match it.role {
            Role::Read => DocumentHighlightKind::READ,
            Role::Write => DocumentHighlightKind::WRITE,
            Role::Declaration | Role::Import | Role::Mention => DocumentHighlightKind::TEXT,
        };
        DocumentHighlight { range: at.positions.range(it.location.range), kind: Some(kind) }
    });
    Ok(Some(highlights.collect()))
}
