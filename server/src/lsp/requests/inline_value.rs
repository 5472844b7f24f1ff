//! `textDocument/inlineValue`.

use bromo_ide::Cancellation;
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{
    InlineValue, InlineValueEvaluatableExpression, InlineValueParams, InlineValueVariableLookup,
};

use super::{Context, cancelled};

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: InlineValueParams,
    cancellation: &Cancellation,
) -> Result<Option<Vec<InlineValue>>> {
    let Some((file, positions)) = cx.file(&params.text_document.uri) else { return Ok(None) };
    let (stop, visible) = (positions.offset(params.context.stopped_location.start), positions.text_range(params.range));
    let mut values = file.inline_values(stop, cancellation).map_err(cancelled)?;
    values.retain(|value| visible.intersect(value.range).is_some());
    let convert = |value: bromo_ide::InlineValue| {
        let (range, text) = (positions.range(value.range), Some(file.text()[value.range].to_owned()));
        match value.is_local {
            true => InlineValueVariableLookup { range, variable_name: text, case_sensitive_lookup: true }.into(),
            false => InlineValueEvaluatableExpression { range, expression: text }.into(),
        }
    };
    Ok(Some(values.into_iter().map(convert).collect()))
}
