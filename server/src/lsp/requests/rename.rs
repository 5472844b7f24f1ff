//! `textDocument/prepareRename`, `textDocument/rename` and `workspace/willRenameFiles`.

use bromo_ide::{Cancellation, Refusal};
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::{
    PrepareRenameResponse, RenameFilesParams, RenameParams, TextDocumentPositionParams, WorkspaceEdit,
};

use super::{Context, request_failed};
use crate::lsp::convert;

pub(in crate::lsp) fn prepare(
    cx: &Context,
    params: TextDocumentPositionParams,
    _: &Cancellation,
) -> Result<Option<PrepareRenameResponse>> {
    let Some(at) = cx.cursor(&params) else { return Ok(None) };
    Ok(Some(PrepareRenameResponse::Range(at.positions.range(at.file.prepare_rename(at.offset).map_err(refused)?))))
}

pub(in crate::lsp) fn rename(
    cx: &Context,
    params: RenameParams,
    cancellation: &Cancellation,
) -> Result<Option<WorkspaceEdit>> {
    let Some(at) = cx.cursor(&params.text_document_position) else { return Ok(None) };
    let edits = at.file.rename(at.offset, params.new_name.trim(), cancellation).map_err(refused)?;
    if !edits.moved.is_empty() && !cx.abilities.edits.moves_files {
        return Err(refused(Refusal::Because(
            "its file must be renamed too, which this editor cannot do for a server".to_owned(),
        )));
    }
    Ok(Some(cx.workspace_edit(edits)))
}

/// The editor moves the files whatever the answer is, so a refusal leaves the code as it is.
pub(in crate::lsp) fn files(
    cx: &Context,
    params: RenameFilesParams,
    cancellation: &Cancellation,
) -> Result<Option<WorkspaceEdit>> {
    let path = |uri: &str| convert::path(&uri.parse().ok()?);
    let moves: Vec<_> = params.files.iter().filter_map(|it| path(&it.old_uri).zip(path(&it.new_uri))).collect();
    let edits = cx.view.edits_for_moves(&moves, cancellation).ok().filter(|it| !it.edited.is_empty());
    Ok(edits.map(|edits| cx.workspace_edit(edits)))
}

fn refused(refusal: Refusal) -> Error {
    match refusal {
        Refusal::Cancelled => Error::request_cancelled(),
        Refusal::Because(reason) => request_failed(format!("Cannot rename: {reason}")),
    }
}
