//! `textDocument/hover`.

use bromo_ide::Cancellation;
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{Hover, HoverContents, HoverParams};

use super::Context;

pub(in crate::lsp) fn handle(cx: &Context, params: HoverParams, _: &Cancellation) -> Result<Option<Hover>> {
    let Some(at) = cx.cursor(&params.text_document_position_params) else { return Ok(None) };
    Ok(at.file.hover(at.offset).map(|hover| {
        let container = hover.container.map(|it| format!("// {it}\n")).unwrap_or_default();
        let documentation = hover.documentation.map(|it| format!("\n\n{it}")).unwrap_or_default();
        let text = format!("```java\n{container}{}\n```{documentation}", hover.declaration);
        Hover {
            contents: HoverContents::Markup(cx.abilities.hover_format.content(&text)),
            range: Some(at.positions.range(hover.range)),
        }
    }))
}
