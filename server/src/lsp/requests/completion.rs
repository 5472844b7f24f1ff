//! `textDocument/completion` and `completionItem/resolve`.

use bromo_ide::{Cancellation, Completion, CompletionKind, Handle};
use serde_json::json;
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{
    Command, CompletionItem, CompletionItemKind as Kind, CompletionItemLabelDetails, CompletionItemTag, CompletionList,
    CompletionParams, CompletionResponse, InsertTextFormat, TextEdit, Uri,
};

use super::Context;
use crate::lsp::abilities::OPEN_SIGNATURE_HELP;

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: CompletionParams,
    _: &Cancellation,
) -> Result<Option<CompletionResponse>> {
    let Some(at) = cx.cursor(&params.text_document_position) else { return Ok(None) };
    let trigger = params.context.and_then(|it| it.trigger_character);
    let before = &at.file.text()[..at.offset.into()];
    if trigger.is_some_and(|it| it == ":" && !before.ends_with("::") || it == "*" && !before.ends_with("/**")) {
        return Ok(None);
    }
    let (found, uri) = (at.file.complete(at.offset), &params.text_document_position.text_document.uri);
    let range = at.positions.range(found.range);
    let client = cx.abilities.completions;
    let items = found.items.into_iter().enumerate().map(|(rank, it): (usize, Completion)| {
        let text =
            if client.takes_snippets { it.snippet } else { at.file.expand_snippet(&it.snippet, found.range.start()) };
        // Without label details, only the label can tell overloads apart.
        let (label, label_details, filter_text) = if client.takes_label_details {
            let details = CompletionItemLabelDetails { detail: Some(it.suffix), description: Some(it.detail.clone()) };
            (it.label, Some(details), None)
        } else if it.suffix.is_empty() {
            (it.label, None, None)
        } else {
            (format!("{}{}", it.label, it.suffix), None, Some(it.label))
        };
        CompletionItem {
            label,
            label_details,
            filter_text,
            kind: Some(client.kind(kind(it.kind))),
            detail: Some(it.detail),
            sort_text: Some(format!("{rank:03}")),
            insert_text_format: Some(if client.takes_snippets {
                InsertTextFormat::SNIPPET
            } else {
                InsertTextFormat::PLAIN_TEXT
            }),
            text_edit: Some(TextEdit::new(range, text).into()),
            additional_text_edits: (!it.edits.is_empty()).then(|| at.positions.edits(it.edits)),
            tags: (it.is_deprecated && client.takes_deprecated_tag).then(|| vec![CompletionItemTag::DEPRECATED]),
            deprecated: (it.is_deprecated && client.takes_deprecated_flag).then_some(true),
            command: (it.opens_arguments && cx.abilities.opens_signature_help)
                .then(|| Command::new("Show the parameters".to_owned(), OPEN_SIGNATURE_HELP.to_owned(), None)),
            data: it.documentation.map(|handle| json!([uri, handle.0])),
            ..CompletionItem::default()
        }
    });
    // The classes that are offered, and the order, depend on every letter.
    Ok(Some(CompletionResponse::List(CompletionList { is_incomplete: true, items: items.collect() })))
}

pub(in crate::lsp) fn resolve(cx: &Context, item: CompletionItem, _: &Cancellation) -> Result<CompletionItem> {
    let data: Option<(Uri, String)> = item.data.clone().and_then(|data| serde_json::from_value(data).ok());
    let text = data.and_then(|(uri, handle)| cx.file(&uri)?.0.documentation(&Handle(handle)));
    Ok(CompletionItem { documentation: text.map(|it| cx.abilities.completions.format.documentation(&it)), ..item })
}

fn kind(kind: CompletionKind) -> Kind {
    match kind {
        CompletionKind::Variable => Kind::VARIABLE,
        CompletionKind::Field => Kind::FIELD,
        CompletionKind::Constant => Kind::CONSTANT,
        CompletionKind::EnumConstant => Kind::ENUM_MEMBER,
        CompletionKind::Method => Kind::METHOD,
        CompletionKind::Constructor => Kind::CONSTRUCTOR,
        CompletionKind::Class => Kind::CLASS,
        CompletionKind::Interface => Kind::INTERFACE,
        CompletionKind::Enum => Kind::ENUM,
        CompletionKind::Record => Kind::STRUCT,
        CompletionKind::TypeParameter => Kind::TYPE_PARAMETER,
        CompletionKind::Package => Kind::MODULE,
        CompletionKind::Keyword => Kind::KEYWORD,
        CompletionKind::Snippet => Kind::SNIPPET,
    }
}
