//! `bromo/mainClasses`: the values that `mainClass` can have in a launch.

use bromo_driver::MainClass;
use bromo_ide::Cancellation;
use serde_json::Value;
use tower_lsp_server::jsonrpc::Result;

use super::Context;

pub(in crate::lsp) const METHOD: &str = "bromo/mainClasses";

pub(in crate::lsp) fn handle(cx: &Context, _: Value, _: &Cancellation) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for project in cx.view.projects() {
        names.extend(MainClass::all(project).iter().map(MainClass::launcher_name));
    }
    names.sort();
    names.dedup();
    Ok(names)
}
