//! Code actions over LSP. The tests of `ide` cover the edits themselves.

use serde_json::{Value, json};

use crate::editor::{Editor, capabilities};
use crate::sandbox::Sandbox;

const TEXT: &str = "import java.io.File;\nclass A { Path path; int f(int n) { return n * 2; } }\n";

fn ask(editor: &mut Editor<'_>, [start, end]: [u32; 2], context: Value) -> Vec<Value> {
    let range = json!({ "start": { "line": 1, "character": start }, "end": { "line": 1, "character": end } });
    let params = json!({ "textDocument": { "uri": editor.uri("A.java") }, "range": range, "context": context });
    editor.request("textDocument/codeAction", params).as_array().unwrap().clone()
}

fn each<'a>(actions: &'a [Value], key: &str) -> Vec<&'a str> {
    actions.iter().map(|it| it[key].as_str().unwrap()).collect()
}

#[test]
fn gives_the_kinds_that_are_asked_for() {
    let sandbox = Sandbox::with(&[("A.java", TEXT)]);
    let mut editor = Editor::start(&sandbox);
    editor.open("A.java", TEXT);
    let range = json!({ "start": { "line": 1, "character": 10 }, "end": { "line": 1, "character": 14 } });
    let shown = json!([{ "range": range, "code": "compiler.err.cant.resolve.location", "message": "" }]);
    // This client cannot create files, so it is not offered a new class.
    let fixes = ask(&mut editor, [11, 11], json!({ "diagnostics": shown, "only": ["quickfix"] }));
    assert_eq!(each(&fixes, "title"), ["Import `java.nio.file.Path`", "Change to `Math`"]);
    assert_eq!((&fixes[0]["diagnostics"], &fixes[0]["isPreferred"]), (&shown, &json!(true)));
    let extractions = ask(&mut editor, [43, 48], json!({ "diagnostics": [], "only": ["refactor.extract"] }));
    let kinds = ["variable", "field", "parameter", "function"].map(|it| format!("refactor.extract.{it}"));
    assert_eq!(each(&extractions, "kind"), kinds);
}

#[test]
fn a_refused_refactoring_is_disabled_with_its_reason_if_the_editor_shows_that() {
    let sandbox = Sandbox::with(&[("A.java", TEXT)]);
    let mut abilities = capabilities();
    abilities["textDocument"]["codeAction"]["disabledSupport"] = json!(true);
    let mut editor = Editor::start_with(&sandbox, &mut sandbox.command(&["lsp"]), json!({ "capabilities": abilities }));
    editor.open("A.java", TEXT);
    let listed = ask(&mut editor, [43, 48], json!({ "diagnostics": [], "only": ["refactor.extract.constant"] }));
    assert_eq!(listed[0]["disabled"]["reason"], "The expression uses a local variable");
    assert_eq!(listed[0]["edit"], Value::Null);
}

#[test]
fn organizes_imports_only_once_that_is_chosen() {
    let sandbox = Sandbox::with(&[("A.java", TEXT)]);
    let mut abilities = capabilities();
    abilities["textDocument"]["codeAction"]["resolveSupport"] = json!({ "properties": ["edit"] });
    let mut editor = Editor::start_with(&sandbox, &mut sandbox.command(&["lsp"]), json!({ "capabilities": abilities }));
    editor.open("A.java", TEXT);
    let deferred = ask(&mut editor, [0, 0], json!({ "diagnostics": [] })).pop().unwrap();
    assert_eq!((&deferred["kind"], &deferred["edit"]), (&json!("source.organizeImports"), &Value::Null));
    let resolved = editor.request("codeAction/resolve", deferred);
    assert_eq!(resolved["edit"]["documentChanges"][0]["edits"][0]["newText"], "nio.file.Path");
}

fn start_able<'a>(sandbox: &'a Sandbox, change: impl FnOnce(&mut Value)) -> Editor<'a> {
    let mut abilities = capabilities();
    change(&mut abilities);
    let mut editor = Editor::start_with(sandbox, &mut sandbox.command(&["lsp"]), json!({ "capabilities": abilities }));
    editor.open("A.java", TEXT);
    editor
}

#[test]
fn a_refactoring_gets_its_edit_on_resolve_unless_the_file_has_changed() {
    let sandbox = Sandbox::with(&[("A.java", TEXT)]);
    let mut editor = start_able(&sandbox, |it| {
        it["textDocument"]["codeAction"]["resolveSupport"] = json!({ "properties": ["edit"] })
    });
    let listed = ask(&mut editor, [43, 48], json!({ "diagnostics": [], "only": ["refactor.extract.parameter"] }));
    assert_eq!(listed[0]["edit"], Value::Null);
    assert!(editor.request("codeAction/resolve", listed[0].clone())["edit"].to_string().contains(", int value"));
    editor.edit("A.java", 1, [0, 0], " ");
    let late = editor.begin_request("codeAction/resolve", listed[0].clone());
    assert_eq!(editor.response(late)["error"]["message"], "The file has changed since the action was offered");
}

#[test]
fn an_editor_that_can_ask_gets_questions_and_then_a_preview() {
    let sandbox = Sandbox::with(&[("A.java", TEXT), ("B.java", "class B { int n = new A().f(1); }\n")]);
    let mut editor = start_able(&sandbox, |it| it["experimental"] = json!({ "bromoCommands": ["bromo.refactor"] }));
    let listed = ask(&mut editor, [25, 25], json!({ "diagnostics": [], "only": ["refactor.rewrite"] }));
    assert_eq!(each(&listed, "title"), ["Change the signature…"]);
    let action = &listed[0]["command"]["arguments"][0];
    let question = &editor.request("bromo/refactor", json!({ "action": action }))["question"];
    assert_eq!((&question["kind"], &question["text"]), (&json!("text"), &json!("int n")));
    let step = editor.request("bromo/refactor", json!({ "action": action, "answers": ["char c = 'x', int n"] }));
    assert!(step["preview"].as_str().unwrap().contains("+class B { int n = new A().f('x', 1); }"), "{step}");
    assert_eq!(step["edit"]["documentChanges"].as_array().unwrap().len(), 2);
    let wrong = editor.begin_request("bromo/refactor", json!({ "action": action, "answers": ["int"] }));
    assert_eq!(editor.response(wrong)["error"]["message"], "`int` is not a type and a name");
}
