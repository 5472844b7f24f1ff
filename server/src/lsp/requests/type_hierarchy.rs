//! `textDocument/prepareTypeHierarchy`, `typeHierarchy/supertypes` and `typeHierarchy/subtypes`.

use bromo_ide::{Cancellation, Item};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{
    Location, TypeHierarchyItem, TypeHierarchyPrepareParams, TypeHierarchySubtypesParams, TypeHierarchySupertypesParams,
};

use super::{Context, cancelled};
use crate::lsp::convert::symbol_kind;

type Response = Result<Option<Vec<TypeHierarchyItem>>>;

pub(in crate::lsp) fn prepare(cx: &Context, params: TypeHierarchyPrepareParams, _: &Cancellation) -> Response {
    Ok(cx
        .cursor(&params.text_document_position_params)
        .and_then(|at| at.file.type_item(at.offset))
        .map(|it| items(cx, [it])))
}

pub(in crate::lsp) fn supertypes(
    cx: &Context,
    TypeHierarchySupertypesParams { item, .. }: TypeHierarchySupertypesParams,
    _: &Cancellation,
) -> Response {
    let cx = &cx.with_file(&item.uri);
    Ok(cx.cursor_at(&item.uri, item.selection_range.start).map(|at| items(cx, at.file.supertypes(at.offset))))
}

pub(in crate::lsp) fn subtypes(
    cx: &Context,
    TypeHierarchySubtypesParams { item, .. }: TypeHierarchySubtypesParams,
    cancellation: &Cancellation,
) -> Response {
    let cx = &cx.with_file(&item.uri);
    let Some(at) = cx.cursor_at(&item.uri, item.selection_range.start) else { return Ok(None) };
    Ok(Some(items(cx, at.file.subtypes(at.offset, cancellation).map_err(cancelled)?)))
}

fn items(cx: &Context, items: impl IntoIterator<Item = Item>) -> Vec<TypeHierarchyItem> {
    let convert = |Item { name, kind, container, location }| {
        let Location { uri, range } = cx.documents.location(&location)?;
        Some(TypeHierarchyItem {
            name,
            kind: symbol_kind(kind),
            tags: None,
            detail: Some(container),
            uri,
            range,
            selection_range: range,
            data: None,
        })
    };
    items.into_iter().filter_map(convert).collect()
}
