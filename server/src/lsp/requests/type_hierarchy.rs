//! `textDocument/prepareTypeHierarchy`, `typeHierarchy/supertypes` and `typeHierarchy/subtypes`.

use bromo_ide::{Cancellation, Item};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{
    Location, TypeHierarchyItem, TypeHierarchyPrepareParams, TypeHierarchySubtypesParams, TypeHierarchySupertypesParams,
};

use super::{Context, cancelled};
use crate::lsp::convert::symbol_kind;
use crate::lsp::links::MOST_WITHOUT_LINKS;

type Response = Result<Option<Vec<TypeHierarchyItem>>>;

pub(in crate::lsp) fn prepare(cx: &Context, params: TypeHierarchyPrepareParams, _: &Cancellation) -> Response {
    Ok(cx
        .cursor(&params.text_document_position_params)
        .and_then(|at| at.file.type_item(at.offset))
        .map(|it| items(cx, vec![it])))
}

pub(in crate::lsp) fn supertypes(
    cx: &Context,
    TypeHierarchySupertypesParams { item, .. }: TypeHierarchySupertypesParams,
    _: &Cancellation,
) -> Response {
    let Some((cx, uri, position)) = &cx.at_item(&item.uri, item.selection_range) else { return Ok(None) };
    Ok(cx.cursor_at(uri, *position).map(|at| items(cx, at.file.supertypes(at.offset))))
}

pub(in crate::lsp) fn subtypes(
    cx: &Context,
    TypeHierarchySubtypesParams { item, .. }: TypeHierarchySubtypesParams,
    cancellation: &Cancellation,
) -> Response {
    let Some((cx, uri, position)) = &cx.at_item(&item.uri, item.selection_range) else { return Ok(None) };
    let Some(at) = cx.cursor_at(uri, *position) else { return Ok(None) };
    Ok(Some(items(cx, at.file.subtypes(at.offset, cancellation).map_err(cancelled)?)))
}

fn items(cx: &Context, items: Vec<Item>) -> Vec<TypeHierarchyItem> {
    let convert = |(item, Location { uri, range }): (Item, Location)| TypeHierarchyItem {
        name: item.name,
        kind: symbol_kind(item.kind),
        tags: None,
        detail: Some(item.container),
        uri,
        range,
        selection_range: range,
        data: None,
    };
    cx.list(items, MOST_WITHOUT_LINKS, |it| &it.target).into_iter().map(convert).collect()
}
