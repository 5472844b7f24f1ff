//! `textDocument/codeLens` and `codeLens/resolve`. The editor's plug-in carries out the commands.

use bromo_ide::{Cancellation, LensKind};
use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{CodeLens, CodeLensParams, Command, Uri};

use super::{Context, references};
use crate::report::count;

pub(in crate::lsp) fn handle(cx: &Context, params: CodeLensParams, _: &Cancellation) -> Result<Option<Vec<CodeLens>>> {
    let (uri, mut lenses) = (params.text_document.uri, Vec::new());
    let Some((file, positions)) = cx.file(&uri) else { return Ok(None) };
    for lens in file.lenses() {
        let range = positions.range(lens.range);
        let (target, actions) = match lens.kind {
            LensKind::Main(class) => (class, [("Run", "bromo.run"), ("Debug", "bromo.debug")]),
            LensKind::Test(name) => (name, [("Run Test", "bromo.runTests"), ("Debug Test", "bromo.debugTests")]),
            LensKind::References => {
                lenses.push(CodeLens { range, command: None, data: Some(json!(uri)) });
                continue;
            }
        };
        lenses.extend(actions.map(|(title, name)| CodeLens {
            range,
            command: Some(command(title, name, vec![json!(uri), json!(target)])),
            data: None,
        }));
    }
    Ok(Some(lenses))
}

pub(in crate::lsp) fn resolve(cx: &Context, lens: CodeLens, cancellation: &Cancellation) -> Result<CodeLens> {
    let uri: Option<Uri> = lens.data.clone().and_then(|data| serde_json::from_value(data).ok());
    let Some(at) = uri.as_ref().and_then(|uri| cx.cursor_at(uri, lens.range.start)) else { return Ok(lens) };
    let found = references::around(cx, &at, false, cancellation)?;
    let title = count(found.len(), "reference");
    let arguments = vec![json!(uri), json!(lens.range.start), json!(found)];
    Ok(CodeLens { command: Some(command(&title, "bromo.showReferences", arguments)), ..lens })
}

fn command(title: &str, name: &str, arguments: Vec<Value>) -> Command {
    Command::new(title.to_owned(), name.to_owned(), Some(arguments))
}
