//! `textDocument/inlayHint`.

use bromo_ide::{Cancellation, HintKind};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{InlayHint, InlayHintKind, InlayHintParams};

use super::{Context, cancelled};

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: InlayHintParams,
    cancellation: &Cancellation,
) -> Result<Option<Vec<InlayHint>>> {
    let Some((file, positions)) = cx.file(&params.text_document.uri) else { return Ok(None) };
    let hints = file.inlay_hints(positions.text_range(params.range), cancellation).map_err(cancelled)?.into_iter().map(
        |hint| InlayHint {
            position: positions.position(hint.offset),
            label: hint.label.into(),
            kind: Some(if hint.kind == HintKind::Type { InlayHintKind::TYPE } else { InlayHintKind::PARAMETER }),
            text_edits: None,
            tooltip: None,
            padding_left: None,
            padding_right: Some(hint.kind == HintKind::Parameter),
            data: None,
        },
    );
    Ok(Some(hints.collect()))
}
