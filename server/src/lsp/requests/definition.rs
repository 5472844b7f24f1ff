//! `textDocument/definition`, and the requests that are answered in the same way.

use bromo_ide::{Cancellation, File, Target};
use bromo_syntax::TextSize;
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{GotoDefinitionParams, GotoDefinitionResponse};

use super::{Context, cancelled, failure};

type Response = Result<Option<GotoDefinitionResponse>>;
type Finder = fn(File<'_>, TextSize) -> Option<Target>;

pub(in crate::lsp) fn definition(cx: &Context, params: GotoDefinitionParams, _: &Cancellation) -> Response {
    go(cx, &params, |file, offset| file.definition(offset))
}

pub(in crate::lsp) fn declaration(cx: &Context, params: GotoDefinitionParams, _: &Cancellation) -> Response {
    go(cx, &params, |file, offset| file.declaration(offset))
}

pub(in crate::lsp) fn type_definition(cx: &Context, params: GotoDefinitionParams, _: &Cancellation) -> Response {
    go(cx, &params, |file, offset| file.type_definition(offset))
}

pub(in crate::lsp) fn implementation(
    cx: &Context,
    params: GotoDefinitionParams,
    cancellation: &Cancellation,
) -> Response {
    let Some(at) = cx.cursor(&params.text_document_position_params) else { return Ok(None) };
    let found = at.file.implementations(at.offset, cancellation).map_err(cancelled)?;
    Ok(Some(cx.locations_of(found).into()))
}

fn go(cx: &Context, params: &GotoDefinitionParams, find: Finder) -> Response {
    let Some(at) = cx.cursor(&params.text_document_position_params) else { return Ok(None) };
    let Some(target) = find(at.file, at.offset) else { return Ok(None) };
    Ok(cx.go_to(&target).map_err(failure)?.map(GotoDefinitionResponse::Scalar))
}
