//! Going into libraries: links, and classes that have no sources.

use std::fs;
use std::sync::PoisonError;

use serde_json::{Value, json};
use tower_lsp_server::ls_types::Uri;

use crate::editor::Editor;
use crate::maven::{REPOSITORY, use_shared_repository};
use crate::sandbox::{Sandbox, files_under};

const LIBRARY: &str = "package lib;

public class Scale {
    public static int twice(int weight) {

        // The decompiled lines are not these.


        return new Pan().add(weight, weight);
    }

    static class Pan {
        int add(int left, int right) { return left + right; }
    }
}";
const MAIN: &str = "class Main { int n = lib.Scale.twice(1); }";

fn project() -> Sandbox {
    let sandbox = Sandbox::with(&[(".src/Scale.java", LIBRARY), ("Main.java", MAIN), ("lib/.keep", "")]);
    sandbox.jdk_tool("javac", &["-g", "-d", ".classes", ".src/Scale.java"]);
    sandbox.jdk_tool("jar", &["cf", "lib/scale.jar", "-C", ".classes", "."]);
    sandbox
}

fn text_of(location: &Value) -> String {
    fs::read_to_string(location["uri"].as_str().unwrap().parse::<Uri>().unwrap().to_file_path().unwrap()).unwrap()
}

/// From the start of a location to the end of its line.
fn rest_of_line(location: &Value) -> String {
    let [line, column] = ["line", "character"].map(|it| location["range"]["start"][it].as_u64().unwrap() as usize);
    text_of(location).lines().nth(line).unwrap()[column..].to_owned()
}

#[test]
fn a_class_without_sources_opens_decompiled_and_navigation_goes_on_in_it() {
    let _alone = REPOSITORY.lock().unwrap_or_else(PoisonError::into_inner);
    let sandbox = project();
    use_shared_repository(&sandbox);
    let links = json!({ "capabilities": { "experimental": { "bromoLinks": true } } });
    let mut editor =
        Editor::start_with(&sandbox, sandbox.command(&["lsp"]).env("BROMO_TRUSTED", sandbox.root()), links);
    let twice = editor.definition("Main.java", 0, MAIN.find("twice").unwrap());
    assert_eq!(rest_of_line(&twice), "twice(int weight) {", "{}", text_of(&twice));

    let (uri, text) = (twice["uri"].as_str().unwrap(), text_of(&twice));
    editor.open(uri, &text);
    let (line, column) = text.lines().enumerate().find_map(|(line, it)| Some((line, it.find(".add(")? + 1))).unwrap();
    let add = editor.definition(uri, line, column);
    assert_eq!((rest_of_line(&add).as_str(), &add["uri"]), ("add(int left, int right) {", &twice["uri"]));

    let at = json!({ "textDocument": { "uri": uri }, "position": add["range"]["start"] });
    let uses = editor.request("bromo/libraryReferences", at);
    assert_eq!(uses.as_array().unwrap().len(), 1);
    assert_eq!(
        rest_of_line(&editor.request("bromo/followLink", json!({ "uri": uses[0]["uri"] }))),
        "add(weight, weight);"
    );
}

#[test]
fn without_the_published_decompiler_a_stub_opens_and_says_why() {
    let sandbox = project();
    sandbox.write(".mvn/maven.config", "-Dmaven.repo.local=.repository");
    let mut editor = Editor::start(&sandbox);
    let stub = editor.definition("Main.java", 0, MAIN.find("twice").unwrap());
    assert_eq!(rest_of_line(&stub), "twice(int weight);");
    assert!(text_of(&stub).lines().next().unwrap().contains("bromo trust"), "{}", text_of(&stub));

    let planted = ".repository/org/vineflower/vineflower/1.11.2/vineflower-1.11.2.jar";
    sandbox.write(planted, fs::read(sandbox.root().join("lib/scale.jar")).unwrap());
    let stub = editor.definition("Main.java", 0, MAIN.find("twice").unwrap());
    assert!(text_of(&stub).contains("is not the published Vineflower"), "{}", text_of(&stub));
}

#[test]
fn a_search_makes_no_source_file_until_the_user_chooses() {
    let sandbox = project();
    let has_copies = || files_under(&sandbox.cache()).iter().any(|it| it.extension().is_some_and(|it| it == "java"));
    let search = |capabilities: Value| {
        let mut editor =
            Editor::start_with(&sandbox, &mut sandbox.command(&["lsp"]), json!({ "capabilities": capabilities }));
        let found = editor.request("workspace/symbol", json!({ "query": "Map.Entry" }))[0].take();
        (editor, found)
    };
    let (mut linking, link) = search(json!({ "experimental": { "bromoLinks": true } }));
    let (mut resolving, symbol) =
        search(json!({ "workspace": { "symbol": { "resolveSupport": { "properties": ["location.range"] } } } }));
    assert!(symbol["location"]["range"].is_null() && !has_copies());

    let resolved = resolving.request("workspaceSymbol/resolve", symbol)["location"].take();
    assert!(rest_of_line(&resolved).starts_with("Entry<K, V> {"));
    assert_eq!(linking.request("bromo/followLink", json!({ "uri": link["location"]["uri"] })), resolved);
    assert_eq!(search(json!({})).1["location"], resolved);

    let item = json!({ "name": "Entry", "kind": 11, "uri": link["location"]["uri"], "range": link["location"]["range"], "selectionRange": link["location"]["range"] });
    let subtypes = linking.request("typeHierarchy/subtypes", json!({ "item": item }));
    assert!(subtypes.as_array().unwrap().iter().any(|it| it["name"] == "AbstractMap.SimpleEntry"));
}
