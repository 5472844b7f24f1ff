//! A random request, of any kind that the server says it answers.

use std::path::Path;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::editor::{self, Editor, list};

/// Each method, with the capability that announces it.
const METHODS: &[(&str, &str)] = &[
    ("textDocument/completion", "completionProvider"),
    ("textDocument/signatureHelp", "signatureHelpProvider"),
    ("textDocument/hover", "hoverProvider"),
    ("textDocument/definition", "definitionProvider"),
    ("textDocument/declaration", "declarationProvider"),
    ("textDocument/typeDefinition", "typeDefinitionProvider"),
    ("textDocument/implementation", "implementationProvider"),
    ("textDocument/references", "referencesProvider"),
    ("textDocument/documentHighlight", "documentHighlightProvider"),
    ("textDocument/prepareCallHierarchy", "callHierarchyProvider"),
    ("textDocument/prepareTypeHierarchy", "typeHierarchyProvider"),
    ("textDocument/prepareRename", "renameProvider"),
    ("textDocument/rename", "renameProvider"),
    ("textDocument/codeAction", "codeActionProvider"),
    ("textDocument/codeLens", "codeLensProvider"),
    ("textDocument/inlayHint", "inlayHintProvider"),
    ("textDocument/inlineValue", "inlineValueProvider"),
    ("textDocument/semanticTokens/full", "semanticTokensProvider"),
    ("textDocument/foldingRange", "foldingRangeProvider"),
    ("textDocument/selectionRange", "selectionRangeProvider"),
    ("textDocument/documentSymbol", "documentSymbolProvider"),
    ("workspace/symbol", "workspaceSymbolProvider"),
];

/// It is about the cursor, any place in the same file, or the first call after such a place. One set of parameters
/// serves every method, since a server skips the members that it does not know.
pub(super) fn random(editor: &Editor, (file, cursor): (&Path, usize), random: &mut Rng) -> (&'static str, Value) {
    let methods: Vec<_> = METHODS.iter().filter(|(_, capability)| !editor.capabilities[capability].is_null()).collect();
    let (method, text) = (random.choice(methods).map_or(METHODS[0].0, |it| it.0), &editor.open[file].text);
    let anywhere = text.floor_char_boundary(random.usize(..=text.len()));
    let offset = [cursor, anywhere, anywhere + text[anywhere..].find('(').unwrap_or_default()][random.usize(..3)];
    let end = text.floor_char_boundary(offset + if random.bool() { 0 } else { random.usize(..200) });
    let published = editor.published.get(file).map(|it| json!(it.diagnostics)).unwrap_or_default();
    let mut params = editor.at(file, offset);
    params["positions"] = json!([params["position"]]);
    params["range"] = editor::range(text, offset..end);
    params["newName"] = json!("anew");
    params["query"] = json!(String::from_iter([random.alphabetic(), random.lowercase()]));
    params["context"] = json!({ "includeDeclaration": true, "triggerKind": 1, "isRetrigger": false, "diagnostics": list(&published).iter().take(3).collect::<Vec<_>>() });
    (params["context"]["frameId"], params["context"]["stoppedLocation"]) = (json!(1), params["range"].clone());
    (method, params)
}
