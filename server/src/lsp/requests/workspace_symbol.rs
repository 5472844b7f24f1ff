//! `workspace/symbol` and `workspaceSymbol/resolve`.

use bromo_ide::{Cancellation, FoundSymbol, Target};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{
    OneOf, WorkspaceLocation, WorkspaceSymbol, WorkspaceSymbolParams, WorkspaceSymbolResponse,
};

use super::{Context, cancelled, failure};
use crate::lsp::links;

/// How many classes of libraries a client gets whose sources must be copied first. It asks again after every key.
const MOST_COPIED: usize = 10;

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: WorkspaceSymbolParams,
    cancellation: &Cancellation,
) -> Result<Option<WorkspaceSymbolResponse>> {
    let mut found = cx.view.search(&params.query, cancellation).map_err(cancelled)?;
    let is_for_later = |it: &mut FoundSymbol| cx.abilities.resolves_symbols && matches!(it.target, Target::Library(_));
    let for_later: Vec<FoundSymbol> = found.extract_if(.., is_for_later).collect();
    let symbol = |found: FoundSymbol, location, data| WorkspaceSymbol {
        location,
        name: found.name,
        kind: cx.abilities.workspace_symbols.kind(found.kind),
        tags: cx.abilities.workspace_symbols.tags(found.is_deprecated),
        container_name: Some(found.container),
        data,
    };
    let unresolved = for_later.into_iter().filter_map(|found| {
        let Target::Library(place) = &found.target else { return None };
        let uri = links::link(place)?;
        let data = Some(uri.as_str().into());
        Some(symbol(found, OneOf::Right(WorkspaceLocation { uri }), data))
    });
    let located = cx.list(found, MOST_COPIED, |it| &it.target).into_iter();
    let located = located.map(|(found, location)| symbol(found, OneOf::Left(location), None));
    Ok(Some(WorkspaceSymbolResponse::Nested(located.chain(unresolved).collect())))
}

pub(in crate::lsp) fn resolve(cx: &Context, symbol: WorkspaceSymbol, _: &Cancellation) -> Result<WorkspaceSymbol> {
    let target = symbol.data.as_ref().and_then(|data| links::followed(&data.as_str()?.parse().ok()?));
    let Some(target) = target else { return Ok(symbol) };
    let location = cx.go_to(&target).map_err(failure)?;
    Ok(WorkspaceSymbol { location: location.map_or(symbol.location, OneOf::Left), ..symbol })
}
