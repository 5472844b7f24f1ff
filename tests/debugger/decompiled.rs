//! Stopping and stepping in a jar that has no sources.

use std::fs;
use std::process::Command;

use serde_json::json;

use crate::client::Client;
use crate::programs::{self, jdk};

fn code_at_stop(client: &mut Client) -> String {
    client.stop();
    let text = fs::read_to_string(client.frame["source"]["path"].as_str().unwrap()).unwrap();
    text.lines().nth(client.frame["line"].as_u64().unwrap() as usize - 1).unwrap().trim().to_owned()
}

#[test]
fn breakpoints_and_steps_follow_the_decompiled_lines() {
    let (jdk, folder) = (jdk(25), tempfile::tempdir().unwrap());
    let (jar, mut packer) = (folder.path().join("bank.jar"), Command::new(jdk.program("jar").unwrap()));
    assert!(packer.arg("cf").arg(&jar).arg("-C").arg(programs::classes()).arg("bank").status().unwrap().success());
    let mut client = Client::with_environment(&jdk, json!({}), &[("BROMO_TRUSTED", folder.path())]);
    client.ask(
        "launch",
        json!({ "mainClass": "bank.Bank", "classPaths": [jar], "cwd": folder.path(), "stopOnEntry": true }),
    );
    client.event("initialized");
    client.ask("configurationDone", json!({}));
    assert!(code_at_stop(&mut client).contains("Bank bank = new "));

    let source = client.frame["source"].clone();
    let text = fs::read_to_string(source["path"].as_str().unwrap()).unwrap();
    let line = text.lines().position(|it| it.contains("long before = ")).unwrap() + 1;
    let set =
        client.ask("setBreakpoints", json!({ "source": source, "breakpoints": [{ "line": line }, { "line": 1 }] }));
    let (bound, refused) = (&set["breakpoints"][0], &set["breakpoints"][1]);
    assert_eq!((&bound["verified"], &bound["line"], &refused["verified"]), (&json!(true), &json!(line), &json!(false)));

    let mut after = |command: &str| {
        client.ask(command, json!({ "threadId": client.thread }));
        code_at_stop(&mut client)
    };
    assert_eq!(after("continue"), "long before = this.balance;");
    assert!(after("next").starts_with("this.balance = before + "));
    assert_eq!(after("stepOut"), "bank.deposit(5);");
    assert_eq!(client.evaluate("bank.balance"), "15");
    // VS Code would pass over a subtle frame.
    assert!(client.frame["presentationHint"].is_null() && client.frame["source"]["presentationHint"].is_null());
}
