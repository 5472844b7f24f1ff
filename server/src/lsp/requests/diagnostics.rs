//! `textDocument/diagnostic` and `workspace/diagnostic`.

use bromo_ide::Cancellation;
use bromo_project::cache;
use rustc_hash::FxHashMap;
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::*;

use super::{Context, cancelled, request_failed};
use crate::lsp::abilities::Abilities;
use crate::lsp::convert;
use crate::lsp::diagnostics::diagnostic;

enum Report {
    Full(FullDocumentDiagnosticReport),
    Unchanged(UnchangedDocumentDiagnosticReport),
}

pub(in crate::lsp) fn capability() -> DiagnosticServerCapabilities {
    let options =
        DiagnosticOptions { inter_file_dependencies: true, workspace_diagnostics: true, ..Default::default() };
    DiagnosticServerCapabilities::Options(options)
}

/// An empty answer says that the file compiles. So a file that cannot be checked is an error, and one whose errors may be
/// held back has a warning.
pub(in crate::lsp) fn of_document(
    cx: &Context,
    params: DocumentDiagnosticParams,
    cancellation: &Cancellation,
) -> Result<DocumentDiagnosticReportResult> {
    let uri = &params.text_document.uri;
    let file = convert::path(uri).ok_or_else(|| request_failed(format!("{} is not a file", uri.as_str())))?;
    if file.extension().is_some_and(|it| it == "java") && cx.view.source(&file).is_none() {
        let cause = if file.is_file() { "is in no project of the workspace; open it first" } else { "does not exist" };
        return Err(request_failed(format!("{} {cause}", file.display())));
    }
    let ours = cx.view.diagnostics(&file, cancellation).map_err(cancelled)?;
    let mut items = cx.extras.with(&ours, &file, &cx.view, &cx.documents);
    let gap = cx.view.project_of(&file).and_then(|it| it.source_sets[it.source_set_of(&file)?].gap.as_ref());
    items.extend(gap.map(|gap| {
        let message = format!("the project is incomplete, so errors may be held back: {}", gap.cause().message);
        diagnostic("bromo", Range::default(), DiagnosticSeverity::WARNING, bromo_project::Gap::CODE, &message)
    }));
    let report = match Report::of(items, params.previous_result_id, &cx.abilities) {
        Report::Full(it) => DocumentDiagnosticReport::Full(RelatedFullDocumentDiagnosticReport {
            related_documents: None,
            full_document_diagnostic_report: it,
        }),
        Report::Unchanged(it) => DocumentDiagnosticReport::Unchanged(RelatedUnchangedDocumentDiagnosticReport {
            related_documents: None,
            unchanged_document_diagnostic_report: it,
        }),
    };
    Ok(report.into())
}

/// `files` are those that have diagnostics. Any other is listed only if the client has an earlier result for it.
pub(in crate::lsp) fn of_workspace(
    files: Vec<PublishDiagnosticsParams>,
    params: WorkspaceDiagnosticParams,
    abilities: &Abilities,
) -> WorkspaceDiagnosticReportResult {
    let mut earlier: FxHashMap<_, _> =
        params.previous_result_ids.into_iter().map(|it| (convert::path(&it.uri), it)).collect();
    let item = |uri, version: Option<i32>, items, id| {
        let version = version.map(i64::from);
        match Report::of(items, id, abilities) {
            Report::Full(it) => {
                WorkspaceFullDocumentDiagnosticReport { uri, version, full_document_diagnostic_report: it }.into()
            }
            Report::Unchanged(it) => {
                WorkspaceUnchangedDocumentDiagnosticReport { uri, version, unchanged_document_diagnostic_report: it }
                    .into()
            }
        }
    };
    let mut items = Vec::new();
    for PublishDiagnosticsParams { uri, diagnostics, version } in files {
        let id = earlier.remove(&convert::path(&uri)).map(|it| it.value);
        items.push(item(uri, version, diagnostics, id));
    }
    items.extend(earlier.into_values().map(|it| item(it.uri, None, Vec::new(), Some(it.value))));
    WorkspaceDiagnosticReport { items }.into()
}

impl Report {
    /// A result's id is a hash of its content, so the server need not remember what it has sent.
    fn of(mut items: Vec<Diagnostic>, earlier_id: Option<String>, abilities: &Abilities) -> Self {
        items.iter_mut().for_each(|it| abilities.diagnostics.restrict(it));
        let result_id = format!("{:016x}", cache::hash(&serde_json::to_vec(&items).unwrap_or_default()));
        if earlier_id.as_ref() == Some(&result_id) {
            return Self::Unchanged(UnchangedDocumentDiagnosticReport { result_id });
        }
        Self::Full(FullDocumentDiagnosticReport { result_id: Some(result_id), items })
    }
}
