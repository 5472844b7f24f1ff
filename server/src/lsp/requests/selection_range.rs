//! `textDocument/selectionRange`.

use bromo_ide::Cancellation;
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{Range, SelectionRange, SelectionRangeParams};

use super::Context;

/// Each range is nested in the next, and a client's JSON parser may not go deeper.
const MOST_LEVELS: usize = 64;

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: SelectionRangeParams,
    _: &Cancellation,
) -> Result<Option<Vec<SelectionRange>>> {
    let Some((file, positions)) = cx.file(&params.text_document.uri) else { return Ok(None) };
    let offsets: Vec<_> = params.positions.iter().map(|&position| positions.offset(position)).collect();
    let nested = file.selections(&offsets).into_iter().zip(params.positions).map(|(ranges, position)| {
        let outwards = ranges.into_iter().take(MOST_LEVELS).map(|range| positions.range(range));
        let innermost =
            outwards.rev().fold(None, |parent, range| Some(SelectionRange { range, parent: parent.map(Box::new) }));
        innermost.unwrap_or(SelectionRange { range: Range::new(position, position), parent: None })
    });
    Ok(Some(nested.collect()))
}
