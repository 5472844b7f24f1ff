//! `bromo lsp`. The tests of `ide` cover the answers themselves.

use serde_json::{Value, json};
use tower_lsp_server::ls_types::Uri;

use crate::editor::Editor;
use crate::peer::eventually;
use crate::sandbox::{Sandbox, files_under};

const UNRESOLVED: &str = "err.cant.resolve.location";

fn unresolved(place: &str) -> String {
    format!("{place} {UNRESOLVED}")
}

#[test]
fn follows_typing_into_open_and_closed_files() {
    let base = "class Base { static class Part {} }";
    let sandbox = Sandbox::with(&[("Base.java", base), ("User.java", "class User extends Base { Part part; }")]);
    let mut editor = Editor::start(&sandbox);
    editor.open("Base.java", base);
    editor.expect("Base.java", &[]);
    editor.edit("Base.java", 0, [26, 30], "Piece");
    editor.expect("User.java", &[&unresolved("0:26")]);
    editor.edit("Base.java", 0, [34, 34], " int x");
    editor.expect("Base.java", &["0:39 err.expected"]);
    editor.close("Base.java");
    editor.expect("Base.java", &[]);
    editor.expect("User.java", &[]);
}

#[test]
fn counts_columns_as_negotiated() {
    let sandbox = Sandbox::with(&[]);
    for (encoding, start) in [("utf-8", 21), ("utf-16", 18), ("utf-32", 17)] {
        let capabilities = json!({ "capabilities": { "general": { "positionEncodings": ["other", encoding] } } });
        let mut editor = Editor::start_with(&sandbox, &mut sandbox.command(&["lsp"]), capabilities);
        assert_eq!(editor.response(1)["result"]["capabilities"]["positionEncoding"], encoding);
        editor.open("A.java", "\r\n\rclass A { /*é𝄞*/ Strin s; }");
        let found = editor.expect("A.java", &[&unresolved(&format!("2:{start}"))]);
        assert_eq!(found[0]["range"]["end"]["character"], start + 5);
        editor.edit("A.java", 2, [start + 5, start + 5], "g");
        editor.expect("A.java", &[]);
    }
}

#[test]
fn notices_changes_on_disk_by_itself() {
    let sandbox = Sandbox::with(&[("src/A.java", "class A { p.q.B b; }")]);
    let mut editor = Editor::start(&sandbox);
    editor.expect("src/A.java", &["0:10 err.doesnt.exist"]);
    sandbox.write("src/p/q/B.java", "package p.q; public class B {}");
    editor.expect("src/A.java", &[]);
    sandbox.write("src/p/q/B.java", "package p.q; public class B { Gone gone; }");
    editor.expect("src/p/q/B.java", &[&unresolved("0:30")]);
    std::fs::remove_dir_all(sandbox.root().join("src/p")).unwrap();
    editor.expect("src/p/q/B.java", &[]);
    editor.expect("src/A.java", &["0:10 err.doesnt.exist"]);
}

#[cfg(unix)]
#[test]
fn notices_changes_behind_a_link_to_a_file() {
    let sandbox =
        Sandbox::with(&[("A.java", "class A { int i = B.x; }"), ("../other/B.txt", "class B { static int x; }")]);
    std::os::unix::fs::symlink("../other/B.txt", sandbox.root().join("B.java")).unwrap();
    sandbox.write("C.java", "class C { Gone gone; }");
    let mut editor = Editor::start(&sandbox);
    editor.expect("C.java", &[&unresolved("0:10")]);
    sandbox.write("../other/B.txt", "class B {}");
    editor.expect("A.java", &[&unresolved("0:18")]);
    // As an editor saves it.
    sandbox.write("../other/new", "class B { static int x; }");
    std::fs::rename(sandbox.root().join("../other/new"), sandbox.root().join("../other/B.txt")).unwrap();
    editor.expect("A.java", &[]);
}

#[test]
fn notices_that_its_folder_is_back() {
    let sandbox = Sandbox::with(&[("src/A.java", "class A { Gone gone; }")]);
    let mut editor = Editor::start(&sandbox);
    editor.expect("src/A.java", &[&unresolved("0:10")]);
    std::fs::remove_dir_all(sandbox.root()).unwrap();
    editor.wait_to_be_shown("mon café");
    sandbox.write("src/A.java", "class A {  Gone gone; }");
    editor.expect("src/A.java", &[&unresolved("0:11")]);
    sandbox.write("src/A.java", "class A {}");
    editor.expect("src/A.java", &[]);
}

#[test]
fn applies_an_edit_that_has_half_a_surrogate_pair() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    let mut editor = Editor::start(&sandbox);
    let document = json!({ "uri": editor.uri("A.java"), "languageId": "java", "version": 0, "text": "class A { /*HALF*/ Gone gone; }" });
    let message = json!({ "jsonrpc": "2.0", "method": "textDocument/didOpen", "params": { "textDocument": document } });
    let body = message.to_string().replace("HALF", r"\ud83d");
    editor.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    editor.expect("A.java", &[&unresolved("0:16")]);
}

#[test]
fn keeps_the_last_good_configuration() {
    let sandbox = Sandbox::with(&[
        ("bromo.toml", "exclude = ['B.java']"),
        ("A.java", "class A { B b; }"),
        ("B.java", "class B {}"),
    ]);
    let mut editor = Editor::start(&sandbox);
    editor.expect("A.java", &[&unresolved("0:10")]);
    sandbox.write("bromo.toml", "\nexclude = 3");
    editor.expect("bromo.toml", &["1:10 bromo.configuration"]);
    assert_eq!(editor.request("workspace/symbol", json!({ "query": "A" }))[0]["name"], "A");
    sandbox.remove("bromo.toml");
    editor.expect("bromo.toml", &[]);
    editor.expect("A.java", &[]);
}

#[test]
fn gives_tags_and_related_places() {
    let text = "import java.util.List;\nclass A { Old old; int x; int x; }";
    let sandbox = Sandbox::with(&[("A.java", text), ("Old.java", "@Deprecated class Old {}")]);
    let mut editor = Editor::start(&sandbox);
    let expected = ["0:0 bromo.unused.import", "1:10 warn.has.been.deprecated", "1:30 err.already.defined"];
    let found = editor.expect("A.java", &expected);
    assert_eq!([&found[0]["tags"], &found[0]["severity"]], [&json!([1]), &json!(4)]);
    assert_eq!([&found[1]["tags"], &found[1]["severity"]], [&json!([2]), &json!(4)]);
    assert_eq!(found[2]["relatedInformation"][0]["location"]["range"]["start"], json!({ "line": 1, "character": 23 }));
}

#[test]
fn compiles_on_save() {
    let text = |value: &str| format!("class A {{ static final String NAME = {value}; }}");
    let sandbox = Sandbox::with(&[
        ("A.java", &text("\"first\"")),
        ("B.java", "class B { String name = A.NAME; }"),
        ("Broken.java", "class Broken { Gone gone; }"),
    ]);
    let before = files_under(&sandbox.root());
    let mut editor = Editor::start(&sandbox);
    editor.open("A.java", &text("\"first\""));
    editor.save("A.java", &text("\"first\""));
    eventually(|| sandbox.class_holds("B.class", "first"));
    editor.wait_for(|it| it["method"] == "$/progress" && it["params"]["value"]["title"] == "Compiling");
    editor.save("A.java", &text("\"second\""));
    eventually(|| sandbox.class_holds("B.class", "second"));
    assert_eq!(files_under(&sandbox.root()), before);

    // An error that both the build and the check find is not doubled, and follows an edit.
    let huge = format!(
        "class A {{ static final String NAME = \"\"; int[] a() {{ return new int[] {{ {} }}; }} }}",
        "1000,".repeat(12_000)
    );
    editor.save("A.java", &huge);
    editor.open("Broken.java", "class Broken { Gone gone; }");
    assert_eq!(editor.expect("Broken.java", &[&unresolved("0:15")])[0]["source"], "bromo");
    editor.save("Broken.java", "class Broken {}");
    let found = editor.expect("A.java", &["0:47 err.limit.code"]);
    assert_eq!(found[0]["source"], "bromo");
    assert!(sandbox.class_holds("A.class", "second"));
    editor.edit("A.java", 0, [0, 0], " ");
    editor.expect("A.java", &["0:48 err.limit.code"]);
}

#[test]
fn finds_symbols_and_definitions() {
    let text = "class A extends B { java.util.Map.Entry<B, B> entry; }";
    let sandbox = Sandbox::with(&[("A.java", text), ("B.java", "\nclass B { void run(int a) {} }")]);
    let mut editor = Editor::start(&sandbox);
    let outline =
        editor.request("textDocument/documentSymbol", json!({ "textDocument": { "uri": editor.uri("B.java") } }));
    assert_eq!(outline[0]["children"][0]["name"], "run(int)");
    let found = editor.request("workspace/symbol", json!({ "query": "ru" }));
    assert_eq!([&found[0]["containerName"], &found[0]["location"]["uri"]], ["B", &editor.uri("B.java")]);
    assert_eq!(editor.definition("A.java", 0, 16)["range"]["start"], json!({ "line": 1, "character": 6 }));

    let target = editor.definition("A.java", 0, 36);
    let uri = target["uri"].as_str().unwrap();
    let path = uri.parse::<Uri>().unwrap().to_file_path().unwrap().into_owned();
    assert!(
        path.ends_with("java/util/Map.java")
            && path.iter().any(|it| it == "java.base")
            && path.metadata().unwrap().permissions().readonly()
    );
    let source = std::fs::read_to_string(path).unwrap();
    let line = source.lines().nth(target["range"]["start"]["line"].as_u64().unwrap() as usize).unwrap();
    assert!(line.contains("interface Entry<K, V>"), "{line}");

    editor.open(uri, &source);
    editor.expect(uri, &[]);
    let (line, column) =
        source.lines().enumerate().find_map(|(line, text)| Some((line, text.find("Set<K> keySet(")?))).unwrap();
    assert!(editor.definition(uri, line, column)["uri"].as_str().unwrap().ends_with("java/util/Set.java"));
}

#[test]
fn serves_files_outside_any_folder() {
    let sandbox = Sandbox::with(&[("B.java", "class B {}"), ("Unrelated.java", "not Java")]);
    sandbox.write("A.java", "class A extends B { Gone gone; }");
    let mut editor = Editor::start_with(&sandbox, &mut sandbox.command(&["lsp"]), json!({ "workspaceFolders": null }));
    editor.open("A.java", "class A extends B { Gone gone; }");
    editor.expect("A.java", &[&unresolved("0:20")]);
    editor.open("untitled:Untitled-1", "public class New { Gone gone; }");
    editor.expect("untitled:Untitled-1", &[&unresolved("0:19")]);
    editor.close("A.java");
    editor.expect("A.java", &[]);
    assert!(!editor.heard.iter().any(|message| message.to_string().contains("Unrelated")));
}

#[test]
fn checks_syntax_until_there_is_a_jdk() {
    let sandbox = Sandbox::with(&[("A.java", "class A { Gone gone }")]);
    let mut editor =
        Editor::start_with(&sandbox, sandbox.command(&["lsp"]).env("JAVA_HOME", "/no/such/jdk"), json!({}));
    editor.wait_to_be_shown("JAVA_HOME is /no/such/jdk");
    editor.open("A.java", "class A { Gone gone }");
    editor.expect("A.java", &["0:15 err.expected"]);
    editor.edit("A.java", 0, [19, 19], ";");
    editor.expect("A.java", &[]);
    assert_eq!(editor.heard.iter().filter(|it| it["method"] == "window/showMessage").count(), 1);

    editor.notify("workspace/didChangeConfiguration", json!({ "settings": { "bromo": { "doclint": "yes" } } }));
    editor.wait_to_be_shown("the setting `bromo.doclint` is wrong");
    let jdk = bromo_project::Jdk::find(None).unwrap();
    editor.notify("workspace/didChangeConfiguration", json!({ "settings": { "bromo": { "jdk": jdk.home() } } }));
    editor.expect("A.java", &[&unresolved("0:10")]);
}

#[test]
fn names_a_truncated_jar_once() {
    let sandbox = Sandbox::with(&[("A.java", "class A extends lib.Base {}"), ("lib/cut.jar", "PK\u{3}\u{4}cut short")]);
    let mut editor = Editor::start(&sandbox);
    editor.wait_to_be_shown("cut.jar");
    editor.open("A.java", "class A extends lib.Base {}");
    editor.expect("A.java", &[]);
    sandbox.remove("lib/cut.jar");
    editor.expect("A.java", &["0:16 err.doesnt.exist"]);
}

#[test]
fn has_lenses_colours_and_hints_asked_for_again_when_a_library_arrives() {
    let sandbox = Sandbox::with(&[("A.java", "class A { B b; }"), (".b/B.java", "class B {}"), ("lib/.keep", "")]);
    let kinds = ["codeLens", "semanticTokens", "inlayHint"];
    let abilities =
        json!({ "workspace": Value::from_iter(kinds.map(|kind| (kind, json!({ "refreshSupport": true })))) });
    let mut editor = Editor::start_with(&sandbox, &mut sandbox.command(&["lsp"]), json!({ "capabilities": abilities }));
    let refreshed = |editor: &mut Editor<'_>| {
        kinds.iter().for_each(|kind| drop(editor.wait_for(|it| it["method"] == format!("workspace/{kind}/refresh"))));
    };
    editor.expect("A.java", &[&unresolved("0:10")]);
    refreshed(&mut editor);
    sandbox.jdk_tool("javac", &[".b/B.java"]);
    sandbox.jdk_tool("jar", &["cf", ".b/b.jar", "-C", ".b", "B.class"]);
    editor.heard.clear();
    std::fs::rename(sandbox.root().join(".b/b.jar"), sandbox.root().join("lib/b.jar")).unwrap();
    editor.expect("A.java", &[]);
    refreshed(&mut editor);
}

#[test]
fn survives_malformed_and_cancelled_messages() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    let mut editor = Editor::start(&sandbox);
    editor.send_bytes(b"Content-Length: 5\r\n\r\n{\xff[1}Content-Length: many\r\n\r\nstray");
    editor.send_bytes(b"Content-Length: 21\r\n\r\n{\"id\":900,\"method\":5}");
    assert_eq!(editor.response(900)["error"]["code"], -32600);
    assert_eq!(editor.heard.iter().filter(|it| it["error"]["code"] == -32700).count(), 2);
    let wrong = editor.begin_request("textDocument/definition", json!({ "position": 3 }));
    assert_eq!(editor.response(wrong)["error"]["code"], -32602);
    editor.edit("NeverOpened.java", 9, [9, 0], "x");
    assert_eq!(editor.definition("A.java", 1000, 1000), Value::Null);

    let cancelled = editor.begin_request("workspace/symbol", json!({ "query": "" }));
    editor.notify("$/cancelRequest", json!({ "id": cancelled }));
    let response = editor.response(cancelled);
    assert!(response["error"]["code"] == -32800 || response["result"].is_array(), "{response}");
    assert_eq!(editor.request("workspace/symbol", json!({ "query": "" }))[0]["name"], "A");
}

#[test]
fn exits_as_the_protocol_says() {
    let sandbox = Sandbox::with(&[]);
    for (shuts_down, code) in [(true, 0), (false, 1)] {
        let mut editor = Editor::start(&sandbox);
        if shuts_down {
            editor.request("shutdown", Value::Null);
        }
        editor.notify("exit", Value::Null);
        eventually(|| editor.server.try_wait().unwrap().is_some());
        assert_eq!(editor.server.wait().unwrap().code(), Some(code));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn takes_its_jvm_along_when_it_is_killed() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}"), ("bromo.toml", "engine = 'javac'")]);
    let mut editor = Editor::start(&sandbox);
    editor.open("A.java", "class A {}");
    editor.save("A.java", "class A {}");
    eventually(|| sandbox.class("A.class").is_some());
    let threads = std::fs::read_dir(format!("/proc/{}/task", editor.server.id())).unwrap().flatten();
    let jvm: String = threads.map(|thread| std::fs::read_to_string(thread.path().join("children")).unwrap()).collect();
    let is_running = || std::fs::read(format!("/proc/{}/cmdline", jvm.trim())).is_ok_and(|line| !line.is_empty());
    assert!(is_running());
    editor.server.kill().unwrap();
    eventually(|| !is_running());
}
