//! `textDocument/signatureHelp`.

use bromo_ide::{Cancellation, Signature};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{
    Documentation, ParameterInformation, ParameterLabel, SignatureHelp, SignatureHelpParams, SignatureInformation,
};

use super::Context;
use crate::lsp::markdown;

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: SignatureHelpParams,
    _: &Cancellation,
) -> Result<Option<SignatureHelp>> {
    let Some(help) = cx.cursor(&params.text_document_position_params).and_then(|at| at.file.signature_help(at.offset))
    else {
        return Ok(None);
    };
    let mut signatures: Vec<SignatureInformation> =
        help.signatures.into_iter().map(|it| information(it, help.argument)).collect();
    let active = &mut signatures[help.active];
    active.documentation = help.documentation.map(|it| Documentation::MarkupContent(markdown::content(&it)));
    Ok(Some(SignatureHelp {
        active_parameter: active.active_parameter,
        active_signature: Some(help.active as u32),
        signatures,
    }))
}

fn information(Signature { label, params, is_variable_arity }: Signature, argument: usize) -> SignatureInformation {
    // These offsets are in UTF-16 whatever encoding was agreed on.
    let units = |end: usize| label[..end].encode_utf16().count() as u32;
    let parameter = |range: &std::ops::Range<usize>| ParameterInformation {
        label: ParameterLabel::LabelOffsets([units(range.start), units(range.end)]),
        documentation: None,
    };
    let active = if is_variable_arity { argument.min(params.len().saturating_sub(1)) } else { argument };
    SignatureInformation {
        parameters: Some(params.iter().map(parameter).collect()),
        label,
        documentation: None,
        active_parameter: Some(active as u32),
    }
}
