//! `textDocument/foldingRange`.

use bromo_ide::{Cancellation, FoldKind};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{FoldingRange, FoldingRangeKind, FoldingRangeParams};

use super::Context;

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: FoldingRangeParams,
    _: &Cancellation,
) -> Result<Option<Vec<FoldingRange>>> {
    let Some((file, positions)) = cx.file(&params.text_document.uri) else { return Ok(None) };
    let folds = file.folds().into_iter().map(|fold| {
        let range = positions.range(fold.range);
        let kind = match fold.kind {
            FoldKind::Comment => Some(FoldingRangeKind::Comment),
            FoldKind::Imports => Some(FoldingRangeKind::Imports),
            FoldKind::Delimited | FoldKind::Case => None,
        };
        let end_line = range.end.line - u32::from(fold.kind == FoldKind::Delimited);
        FoldingRange { start_line: range.start.line, end_line, kind, ..FoldingRange::default() }
    });
    Ok(Some(folds.filter(|it| it.start_line < it.end_line).collect()))
}
