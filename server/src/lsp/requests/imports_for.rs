//! `bromo/importsFor`: the imports that a range of code lacks, such as one that has just been pasted.

use bromo_ide::Cancellation;
use serde::Deserialize;
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{Range, TextDocumentIdentifier, TextEdit};

use super::{Context, cancelled};

pub(in crate::lsp) const METHOD: &str = "bromo/importsFor";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::lsp) struct Params {
    text_document: TextDocumentIdentifier,
    range: Range,
}

pub(in crate::lsp) fn handle(cx: &Context, params: Params, cancellation: &Cancellation) -> Result<Vec<TextEdit>> {
    let Some((file, positions)) = cx.file(&params.text_document.uri) else { return Ok(Vec::new()) };
    Ok(positions.edits(file.imports_for(positions.text_range(params.range), cancellation).map_err(cancelled)?))
}
