//! A client that edits files on disk, opens none, and pulls its diagnostics.

use std::fs;

use serde_json::{Value, json};

use super::{CART, read, shop};
use crate::editor::{Editor, capabilities};
use crate::sandbox::Sandbox;

const MAIN: &str = "src/app/Main.java";

fn start(sandbox: &Sandbox) -> Editor<'_> {
    Editor::start_with(sandbox, &mut sandbox.command(&["lsp"]), json!({ "capabilities": {} }))
}

fn pull(agent: &mut Editor<'_>, file: &str, earlier_id: &Value) -> Value {
    let params = json!({ "textDocument": { "uri": agent.uri(file) }, "previousResultId": earlier_id });
    agent.request("textDocument/diagnostic", params)
}

fn errors(report: &Value) -> usize {
    report["items"].as_array().unwrap().iter().filter(|it| it["severity"] == 1).count()
}

/// The names of the files that have errors.
fn broken_files(agent: &mut Editor<'_>) -> Vec<String> {
    let all = agent.request("workspace/diagnostic", json!({ "previousResultIds": [] }));
    let broken = all["items"].as_array().unwrap().iter().filter(|it| errors(it) > 0);
    broken.map(|it| it["uri"].as_str().unwrap().rsplit('/').next().unwrap().to_owned()).collect()
}

/// Nothing here waits between a change and the request that must see it.
fn ask_right_after_each_change(sandbox: &Sandbox, agent: &mut Editor<'_>) {
    let cart = read(sandbox, CART);
    for round in 0..5 {
        sandbox.write(CART, cart.replace("void add(Item", "void put(Item"));
        assert_eq!(errors(&pull(agent, MAIN, &Value::Null)), 1);
        assert_eq!(broken_files(agent), ["Main.java", "Cart.java"]);
        sandbox.write(CART, "\n".repeat(round) + &cart);
        assert_eq!(agent.definition(MAIN, 2, 13)["range"]["start"]["line"], 5 + round);
        assert_eq!(broken_files(agent), [""; 0]);

        let (folder, name) = (format!("src/deep{round}/er"), format!("Fresh{round}"));
        let mut finds = || {
            agent
                .request("workspace/symbol", json!({ "query": name }))
                .as_array()
                .unwrap()
                .iter()
                .any(|it| it["name"] == name)
        };
        fs::create_dir_all(sandbox.root().join(&folder)).unwrap();
        assert!(!finds());
        sandbox.write(&format!("{folder}/{name}.java"), format!("package deep{round}.er; class {name} {{}}"));
        assert!(finds());
        fs::remove_dir_all(sandbox.root().join(&folder)).unwrap();
        assert!(!finds());
    }
    sandbox.write("bromo.toml", "release = 11");
    assert!(broken_files(agent).contains(&"Cart.java".to_owned()));
}

#[test]
fn every_answer_reflects_the_disk_at_that_moment() {
    let sandbox = shop();
    ask_right_after_each_change(&sandbox, &mut start(&sandbox));
}

/// With no temporary file to mark the watcher's progress, the server goes by the times of files, as it does on other systems.
#[test]
fn so_it_does_where_the_watcher_cannot_be_waited_for() {
    let sandbox = shop();
    let mut command = sandbox.command(&["lsp"]);
    command.env("TMPDIR", sandbox.root().join("absent"));
    ask_right_after_each_change(
        &sandbox,
        &mut Editor::start_with(&sandbox, &mut command, json!({ "capabilities": {} })),
    );
}

#[test]
fn a_result_that_the_client_has_is_not_sent_again() {
    let sandbox = shop();
    let (mut agent, main) = (start(&sandbox), read(&sandbox, MAIN));
    sandbox.write(MAIN, main.replace("price", "cost"));
    let id = pull(&mut agent, MAIN, &Value::Null)["resultId"].clone();
    assert_eq!(pull(&mut agent, MAIN, &id)["kind"], "unchanged");
    let earlier = json!({ "previousResultIds": [{ "uri": agent.uri(MAIN), "value": id }] });
    assert_eq!(agent.request("workspace/diagnostic", earlier.clone())["items"][0]["kind"], "unchanged");
    sandbox.write(MAIN, main);
    let mended = &agent.request("workspace/diagnostic", earlier)["items"][0];
    assert_eq!([&mended["uri"], &mended["items"]], [&json!(agent.uri(MAIN)), &json!([])]);

    let asked = agent
        .begin_request("textDocument/diagnostic", json!({ "textDocument": { "uri": agent.uri("src/Absent.java") } }));
    assert!(agent.response(asked)["error"]["message"].as_str().unwrap().contains("does not exist"));
}

#[test]
fn pulling_is_offered_only_where_nothing_would_show_twice() {
    let sandbox = shop();
    sandbox.write("src/Wrong.java", "class Wrong { int n = \"\"; }");
    let is_offered = |editor: &Editor<'_>| editor.heard[0]["result"]["capabilities"]["diagnosticProvider"].is_object();
    assert!(is_offered(&start(&sandbox)) && !is_offered(&Editor::start(&sandbox)));

    let mut declared = capabilities();
    declared["workspace"]["diagnostics"] = json!({ "refreshSupport": true });
    let greeting = json!({ "capabilities": declared, "initializationOptions": { "pullDiagnostics": true } });
    let mut editor = Editor::start_with(&sandbox, &mut sandbox.command(&["lsp"]), greeting);
    assert!(is_offered(&editor));
    assert_eq!(broken_files(&mut editor), ["Wrong.java"]);
    editor.wait_for(|it| it["method"] == "workspace/diagnostic/refresh");
    assert!(editor.heard.iter().all(|it| it["method"] != "textDocument/publishDiagnostics"));

    let mut without_folders =
        Editor::start_with(&sandbox, &mut sandbox.command(&["lsp"]), json!({ "workspaceFolders": [] }));
    assert_eq!(broken_files(&mut without_folders), [""; 0]);
}
