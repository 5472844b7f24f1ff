//! One file for each request. Each runs on the foreground pool, and sees the workspace as it was when it was asked.

pub(super) mod definition;
pub(super) mod document_symbol;
pub(super) mod workspace_symbol;

use bromo_ide::View;
use tower_lsp_server::jsonrpc::Error;

use super::client::Abilities;
use super::documents::Documents;

pub(super) struct Context {
    pub(super) view: View,
    pub(super) documents: Documents,
    pub(super) abilities: Abilities,
}

pub(super) fn failure(cause: impl ToString) -> Error {
    Error { message: cause.to_string().into(), ..Error::internal_error() }
}
