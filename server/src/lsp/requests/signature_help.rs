//! `textDocument/signatureHelp`.

use bromo_ide::{Cancellation, Signature};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{
    ParameterInformation, ParameterLabel, SignatureHelp, SignatureHelpParams, SignatureInformation,
};

use super::Context;
use crate::lsp::abilities::Signatures;

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: SignatureHelpParams,
    _: &Cancellation,
) -> Result<Option<SignatureHelp>> {
    let Some(help) = cx.cursor(&params.text_document_position_params).and_then(|at| at.file.signature_help(at.offset))
    else {
        return Ok(None);
    };
    let client = cx.abilities.signatures;
    let mut signatures: Vec<SignatureInformation> =
        help.signatures.into_iter().map(|it| information(it, help.argument, client)).collect();
    let active = &mut signatures[help.active];
    active.documentation = help.documentation.map(|it| client.format.documentation(&it));
    let active_parameter = active.active_parameter;
    if !client.takes_active_parameters {
        signatures.iter_mut().for_each(|it| it.active_parameter = None);
    }
    Ok(Some(SignatureHelp { active_parameter, active_signature: Some(help.active as u32), signatures }))
}

fn information(
    Signature { label, params, is_variable_arity }: Signature,
    argument: usize,
    client: Signatures,
) -> SignatureInformation {
    // These offsets are in UTF-16 whatever encoding was agreed on.
    let units = |end: usize| label[..end].encode_utf16().count() as u32;
    let parameter = |range: &std::ops::Range<usize>| ParameterInformation {
        label: match client.takes_label_offsets {
            true => ParameterLabel::LabelOffsets([units(range.start), units(range.end)]),
            false => ParameterLabel::Simple(label[range.clone()].to_owned()),
        },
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
