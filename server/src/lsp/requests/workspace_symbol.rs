//! `workspace/symbol`.

use bromo_ide::{Cancellation, FoundSymbol};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{OneOf, WorkspaceSymbol, WorkspaceSymbolParams, WorkspaceSymbolResponse};

use super::{Context, cancelled};

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: WorkspaceSymbolParams,
    cancellation: &Cancellation,
) -> Result<Option<WorkspaceSymbolResponse>> {
    let found = cx.view.search(&params.query, cancellation).map_err(cancelled)?;
    let symbol = |found: FoundSymbol| {
        Some(WorkspaceSymbol {
            location: OneOf::Left(cx.documents.location(&found.location)?),
            name: found.name,
            kind: cx.abilities.workspace_symbols.kind(found.kind),
            tags: cx.abilities.workspace_symbols.tags(found.is_deprecated),
            container_name: Some(found.container),
            data: None,
        })
    };
    Ok(Some(WorkspaceSymbolResponse::Nested(found.into_iter().filter_map(symbol).collect())))
}
