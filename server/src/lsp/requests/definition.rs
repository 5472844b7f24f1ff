//! `textDocument/definition`.

use bromo_ide::Cancellation;
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{GotoDefinitionParams, GotoDefinitionResponse};

use super::{Context, failure};
use crate::lsp::convert;

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: GotoDefinitionParams,
    _: &Cancellation,
) -> Result<Option<GotoDefinitionResponse>> {
    let at = params.text_document_position_params;
    let Some(file) = convert::path(&at.text_document.uri) else { return Ok(None) };
    let Some(file) = cx.view.file(&file) else { return Ok(None) };
    let offset = cx.documents.positions(file.text()).offset(at.position);
    let target = file.definition(offset).map_err(failure)?;
    Ok(target.and_then(|target| cx.documents.location(&target)).map(GotoDefinitionResponse::Scalar))
}
