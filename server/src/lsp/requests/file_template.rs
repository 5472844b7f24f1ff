//! `bromo/fileTemplate`: a snippet for a file that is still empty.

use bromo_ide::Cancellation;
use serde::Deserialize;
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::TextDocumentIdentifier;

use super::Context;

pub(in crate::lsp) const METHOD: &str = "bromo/fileTemplate";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::lsp) struct Params {
    text_document: TextDocumentIdentifier,
}

pub(in crate::lsp) fn handle(cx: &Context, params: Params, _: &Cancellation) -> Result<Option<String>> {
    Ok(cx.file(&params.text_document.uri).and_then(|(file, _)| file.template()))
}
