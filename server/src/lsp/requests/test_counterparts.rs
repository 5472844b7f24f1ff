//! `bromo/testCounterparts`: the tests of a class, or the class of a test.

use bromo_ide::{Cancellation, Counterparts, Edits};
use serde::{Deserialize, Serialize};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{Location, TextDocumentIdentifier, Uri};

use super::Context;

pub(in crate::lsp) const METHOD: &str = "bromo/testCounterparts";

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::lsp) struct Params {
    text_document: TextDocumentIdentifier,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::lsp) struct Answer {
    locations: Vec<Location>,
    #[serde(skip_serializing_if = "Option::is_none")]
    new_test: Option<NewFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

#[derive(Serialize)]
struct NewFile {
    uri: Uri,
    text: String,
}

pub(in crate::lsp) fn handle(cx: &Context, params: Params, _: &Cancellation) -> Result<Answer> {
    let not_ours = || Counterparts::Absent("this is not a Java file of the workspace".to_owned());
    Ok(match cx.file(&params.text_document.uri).map_or_else(not_ours, |(file, _)| file.test_counterparts()) {
        Counterparts::Found(found) => Answer { locations: cx.documents.locations(&found), ..Answer::default() },
        Counterparts::Absent(reason) => Answer { reason: Some(reason), ..Answer::default() },
        Counterparts::NewTest(file, text) => {
            let edits = Edits { created: vec![(file, text)], ..Edits::default() };
            let created = cx.restyled(edits).created.pop();
            let new_test = created.and_then(|(file, text)| Some(NewFile { uri: cx.documents.uri(&file)?, text }));
            Answer { new_test, ..Answer::default() }
        }
    })
}
