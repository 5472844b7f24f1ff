//! What bromo adds to LSP, and to the shell.

use serde_json::{Value, json};

use crate::editor::Editor;
use crate::sandbox::{Output, Sandbox};

#[test]
fn the_status_is_sent_to_a_client_that_asks_for_it() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    let asking = json!({ "capabilities": { "experimental": { "bromoStatus": true } } });
    let mut editor = Editor::start_with(&sandbox, &mut sandbox.command(&["lsp"]), asking);
    let is_status = |it: &Value| it["method"] == "bromo/status";
    let jdk = bromo_project::Jdk::find(None).unwrap();
    let jdks = json!([{ "version": jdk.full_version(), "home": jdk.home() }]);
    assert_eq!(editor.wait_for(is_status)["params"], json!({ "importing": null, "jdks": jdks, "problems": [] }));
    sandbox.write("bromo.toml", "colour = 1");
    editor.wait_for(|it| is_status(it) && it["params"]["problems"][0]["severity"] == "error");

    let mut plain = Editor::start(&sandbox);
    plain.wait_to_be_shown("colour");
    plain.request("bromo/mainClasses", json!({}));
    assert!(!plain.heard.iter().any(is_status));
}

#[test]
fn classes_are_listed_to_launch_and_found_by_name() {
    let text = "package p; class A { static class B { public static void main(String[] args) {} } }\nclass Odd$Name {}";
    let sandbox = Sandbox::with(&[("p/A.java", text)]);
    let mut editor = Editor::start(&sandbox);
    assert_eq!(editor.request("bromo/mainClasses", json!({})), json!(["p.A$B"]));
    let names = ["p.A$B$1", "p.Odd$Name", "java.util.Map$Entry", "p.Gone"];
    let [nested, odd, library, gone] = names.map(|name| editor.request("bromo/classLocation", json!({ "name": name })));
    assert_eq!((&nested["uri"], &odd["range"]["start"]["line"]), (&json!(editor.uri("p/A.java")), &json!(1)));
    assert!(library["uri"].as_str().unwrap().ends_with("java/util/Map.java") && gone.is_null());
}

#[test]
fn bash_completes_the_commands() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("completions", sandbox.bromo(&["completions", "bash"]).expect(0).stdout);
    let script = "source completions; COMP_WORDS=(bromo doc); COMP_CWORD=1; _bromo bromo doc bromo; echo $COMPREPLY";
    let mut bash = std::process::Command::new("bash");
    assert_eq!(Output::of(bash.args(["-c", script]).current_dir(sandbox.root())).expect(0).stdout, "doctor\n");
}
