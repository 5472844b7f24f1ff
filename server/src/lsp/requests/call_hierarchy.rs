//! `textDocument/prepareCallHierarchy`, `callHierarchy/incomingCalls` and `callHierarchy/outgoingCalls`.

use bromo_ide::{Call, Cancellation, Item};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{
    CallHierarchyIncomingCall, CallHierarchyIncomingCallsParams, CallHierarchyItem, CallHierarchyOutgoingCall,
    CallHierarchyOutgoingCallsParams, CallHierarchyPrepareParams, Location, Range,
};

use super::{Context, cancelled};
use crate::lsp::convert::symbol_kind;

pub(in crate::lsp) fn prepare(
    cx: &Context,
    params: CallHierarchyPrepareParams,
    _: &Cancellation,
) -> Result<Option<Vec<CallHierarchyItem>>> {
    Ok(cx
        .cursor(&params.text_document_position_params)
        .and_then(|at| item(cx, at.file.call_item(at.offset)?))
        .map(|it| vec![it]))
}

pub(in crate::lsp) fn incoming(
    cx: &Context,
    params: CallHierarchyIncomingCallsParams,
    cancellation: &Cancellation,
) -> Result<Option<Vec<CallHierarchyIncomingCall>>> {
    let Some((cx, uri, position)) = &cx.at_item(&params.item.uri, params.item.selection_range) else { return Ok(None) };
    let Some(at) = cx.cursor_at(uri, *position) else { return Ok(None) };
    let calls = ends(cx, at.file.incoming_calls(at.offset, cancellation).map_err(cancelled)?);
    Ok(Some(calls.map(|(from, from_ranges)| CallHierarchyIncomingCall { from, from_ranges }).collect()))
}

pub(in crate::lsp) fn outgoing(
    cx: &Context,
    params: CallHierarchyOutgoingCallsParams,
    _: &Cancellation,
) -> Result<Option<Vec<CallHierarchyOutgoingCall>>> {
    let Some((cx, uri, position)) = &cx.at_item(&params.item.uri, params.item.selection_range) else { return Ok(None) };
    let Some(at) = cx.cursor_at(uri, *position) else { return Ok(None) };
    Ok(Some(
        ends(cx, at.file.outgoing_calls(at.offset))
            .map(|(to, from_ranges)| CallHierarchyOutgoingCall { to, from_ranges })
            .collect(),
    ))
}

fn ends(cx: &Context, calls: Vec<Call>) -> impl Iterator<Item = (CallHierarchyItem, Vec<Range>)> {
    calls.into_iter().filter_map(|call| {
        Some((item(cx, call.item)?, cx.documents.locations(&call.sites).into_iter().map(|it| it.range).collect()))
    })
}

fn item(cx: &Context, Item { name, kind, container, target }: Item) -> Option<CallHierarchyItem> {
    let Location { uri, range } = cx.listed(&target)?;
    Some(CallHierarchyItem {
        name,
        kind: symbol_kind(kind),
        tags: None,
        detail: Some(container),
        uri,
        range,
        selection_range: range,
        data: None,
    })
}
