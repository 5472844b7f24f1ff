//! `bromo/tests`, an extension of the protocol: the tests of one document, or of the whole workspace.

use bromo_ide::{Cancellation, File, TestClass};
use serde::{Deserialize, Serialize};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{Range, TextDocumentIdentifier, Uri};

use super::Context;

pub(in crate::lsp) const METHOD: &str = "bromo/tests";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::lsp) struct Params {
    text_document: Option<TextDocumentIdentifier>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::lsp) struct Class {
    uri: Uri,
    /// The folder of its module, which is what `bromo test` is to be given.
    folder: Uri,
    name: String,
    display_name: Option<String>,
    range: Range,
    methods: Vec<Method>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Method {
    name: String,
    display_name: Option<String>,
    range: Option<Range>,
}

pub(in crate::lsp) fn handle(cx: &Context, params: Params, _: &Cancellation) -> Result<Vec<Class>> {
    let files = match &params.text_document {
        Some(document) => Vec::from_iter(cx.file(&document.uri).map(|(file, _)| (file, file.tests()))),
        None => cx.view.tests(),
    };
    Ok(files.into_iter().filter_map(|(file, tests)| describe(cx, file, tests)).flatten().collect())
}

/// Absent for a file that is not built, such as a library's.
fn describe(cx: &Context, file: File<'_>, tests: Vec<TestClass>) -> Option<Vec<Class>> {
    let project = cx.view.project_of(file.path())?;
    let folder = Uri::from_file_path(&project.source_sets[project.source_set_of(file.path())?].folder)?;
    let (uri, positions) = (Uri::from_file_path(file.path())?, cx.documents.positions(file.text()));
    let class = |TestClass { name, display_name, range, methods, .. }| {
        let methods = methods.into_iter().map(|it| Method {
            name: it.name,
            display_name: it.display_name,
            range: it.range.map(|at| positions.range(at)),
        });
        Class {
            uri: uri.clone(),
            folder: folder.clone(),
            name,
            display_name,
            range: positions.range(range),
            methods: methods.collect(),
        }
    };
    Some(tests.into_iter().map(class).collect())
}
