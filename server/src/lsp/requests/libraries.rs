//! `bromo/libraryReferences` and `bromo/followLink`.

use bromo_ide::{Cancellation, Target};
use serde::Deserialize;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::{Location, TextDocumentPositionParams, Uri};

use super::{Context, cancelled, failure};
use crate::lsp::links;

pub(in crate::lsp) const REFERENCES: &str = "bromo/libraryReferences";
pub(in crate::lsp) const FOLLOW_LINK: &str = "bromo/followLink";

#[derive(Deserialize)]
pub(in crate::lsp) struct Link {
    uri: Uri,
}

pub(in crate::lsp) fn references(
    cx: &Context,
    params: TextDocumentPositionParams,
    cancellation: &Cancellation,
) -> Result<Vec<Location>> {
    let Some(at) = cx.cursor(&params) else { return Ok(Vec::new()) };
    let _progress = cx.outbox.progress("Searching the libraries");
    let found = at.file.references_in_libraries(at.offset, cancellation).map_err(cancelled)?;
    Ok(cx.locations_of(found.into_iter().map(Target::Library).collect()))
}

pub(in crate::lsp) fn follow(cx: &Context, link: Link, _: &Cancellation) -> Result<Option<Location>> {
    let target = links::followed(&link.uri).ok_or_else(|| Error::invalid_params("this is not a library link"))?;
    cx.go_to(&target).map_err(failure)
}
