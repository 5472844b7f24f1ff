//! `bromo lsp` with clients that support little, or more than it knows of.

use serde_json::{Value, json};

use crate::editor::Editor;
use crate::sandbox::Sandbox;

const TEXT: &str = "import java.io.File;
record A(int x) {
    /** Adds {@code n}. */ @Deprecated int add(int n) { return add(n); }
    int twice; int twice;
}";

fn start(sandbox: &Sandbox, capabilities: Value) -> Editor<'_> {
    let mut editor =
        Editor::start_with(sandbox, &mut sandbox.command(&["lsp"]), json!({ "capabilities": capabilities }));
    editor.open("A.java", TEXT);
    editor
}

/// Asks about a column of the line that declares `add`.
fn ask(editor: &mut Editor<'_>, method: &str, character: u32) -> Value {
    let position = json!({ "line": 2, "character": character });
    let params = json!({
        "textDocument": { "uri": editor.uri("A.java") },
        "position": position,
        "range": { "start": position, "end": position },
        "context": { "diagnostics": [], "only": ["source.organizeImports"], "triggerKind": 1, "isRetrigger": false },
        "newName": "plus",
    });
    editor.request(&format!("textDocument/{method}"), params)
}

#[test]
fn a_client_that_declares_nothing_gets_only_the_basic_forms() {
    let sandbox = Sandbox::with(&[("A.java", TEXT)]);
    let mut editor = start(&sandbox, json!({}));
    let offered = editor.response(1)["result"]["capabilities"].take();
    assert_eq!([&offered["renameProvider"], &offered["codeActionProvider"]], [true, false]);

    let hover = ask(&mut editor, "hover", 64)["contents"].take();
    assert_eq!(hover["kind"], "plaintext");
    assert!(hover["value"].as_str().unwrap().ends_with("int add(int n)\n\nAdds n."), "{hover}");

    let help = ask(&mut editor, "signatureHelp", 67);
    assert_eq!(help["signatures"][0]["parameters"], json!([{ "label": "int n" }]));
    assert_eq!([&help["signatures"][0]["documentation"], &help["activeParameter"]], [&json!("Adds n."), &json!(0)]);

    let items = ask(&mut editor, "completion", 66)["items"].take();
    let item = items.as_array().unwrap().iter().find(|it| it["filterText"] == "add").unwrap();
    assert_eq!(item["label"], "add(int)");
    assert_eq!(editor.request("completionItem/resolve", item.clone())["documentation"], "Adds n.");

    assert_eq!(ask(&mut editor, "rename", 64)["changes"][editor.uri("A.java")][0]["newText"], "plus");
    assert_eq!(ask(&mut editor, "codeAction", 64), json!([]));
    assert_eq!(ask(&mut editor, "documentSymbol", 0)[0]["kind"], 5, "a record is a class to this client");

    editor.wait_for(|it| it["params"]["diagnostics"][0].is_object());
    let heard = Value::from(editor.heard.clone()).to_string();
    for key in ["documentChanges", "labelDetails", "tags", "relatedInformation", "markdown"] {
        assert!(!heard.contains(&format!("\"{key}\"")), "{key} in {heard}");
    }
}

#[test]
fn a_client_without_code_action_literals_gets_commands() {
    let sandbox = Sandbox::with(&[("A.java", TEXT)]);
    let mut editor = start(&sandbox, json!({ "workspace": { "applyEdit": true } }));
    let command = ask(&mut editor, "codeAction", 0)[0].take();
    assert_eq!(command["title"], "Organize imports");
    assert_eq!(
        editor.response(1)["result"]["capabilities"]["executeCommandProvider"]["commands"][0],
        command["command"]
    );
    editor.request("workspace/executeCommand", command);
    let request = editor.wait_for(|it| it["method"] == "workspace/applyEdit");
    assert_eq!(request["params"]["edit"]["changes"][editor.uri("A.java")][0]["newText"], "");
}

#[test]
fn unknown_values_are_ignored_and_their_neighbours_are_kept() {
    let sandbox = Sandbox::with(&[("A.java", TEXT)]);
    let document = json!({
        "foldingRange": { "foldingRangeKind": { "valueSet": ["block"] } },
        "hover": { "contentFormat": ["html", "markdown"] },
    });
    let workspace = json!({ "workspaceEdit": { "resourceOperations": ["copy"], "failureHandling": "retry" } });
    let params = json!({ "trace": "compact", "capabilities": { "textDocument": document, "workspace": workspace } });
    let mut editor = Editor::start_with(&sandbox, &mut sandbox.command(&["lsp"]), params);
    assert_eq!(ask(&mut editor, "hover", 64)["contents"]["kind"], "markdown");
}

#[test]
fn brackets_in_a_uri_need_not_be_escaped() {
    let sandbox = Sandbox::with(&[("a[1]/A.java", "class A {}")]);
    let mut editor = Editor::start(&sandbox);
    let uri = format!("{}/a[1]/A.java", editor.uri("").trim_end_matches('/'));
    let symbols = editor.request("textDocument/documentSymbol", json!({ "textDocument": { "uri": uri } }));
    assert_eq!(symbols[0]["name"], "A");
}
