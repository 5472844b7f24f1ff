//! `bromo/classLocation`: where a class that a stack trace names is declared.

use bromo_ide::Cancellation;
use serde::Deserialize;
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::Location;

use super::{Context, failure};

pub(in crate::lsp) const METHOD: &str = "bromo/classLocation";

#[derive(Deserialize)]
pub(in crate::lsp) struct Params {
    /// The binary name.
    name: String,
}

pub(in crate::lsp) fn handle(cx: &Context, params: Params, _: &Cancellation) -> Result<Option<Location>> {
    cx.view.class_target(&params.name).map_or(Ok(None), |target| cx.go_to(&target)).map_err(failure)
}
