use serde_json::json;

use crate::client::{Client, assert_contains};
use crate::programs::{jdk, on_each_jdk};

#[test]
fn commands_and_the_editors_panels_stay_in_step() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "bank.Bank", &["first"]);
        let (first, add) = (client.line("first"), client.line("add"));
        assert_eq!(client.evaluate(&format!("stop at bank.Bank:{add}")), format!("Set breakpoint bank.Bank:{add}"));
        let added = client.wait(|message| message["body"]["reason"] == "new")["body"]["breakpoint"].take();
        assert_eq!((&added["source"]["path"], &added["line"]), (&json!(client.source), &json!(add)));
        client.evaluate(&format!("clear bank.Bank:{first}"));
        client.wait(|message| message["body"]["reason"] == "removed");

        client.evaluate("monitor print amount");
        client.evaluate("cont");
        client.event("continued");
        client.expect_stop("add");
        client.expect_output(" amount = 5");
        client.evaluate("up");
        assert_eq!(client.evaluate("print grade"), " grade = a");

        client.break_at(&[], json!({}));
        assert_eq!(client.evaluate("stop"), "No breakpoints set.");
    });
}

#[test]
fn a_variable_may_be_named_like_a_command() {
    let mut client = Client::stopped_at(&jdk(17), "Values", &["ready"]);
    assert_contains(&client.evaluate("list"), "ArrayList@");
    assert_eq!(client.evaluate("list .size()"), "2");
    assert_contains(&client.evaluate("list main"), "=>");
}

#[test]
fn names_are_completed() {
    let mut client = Client::stopped_at(&jdk(17), "bank.Bank", &["add"]);
    for (text, expected) in [("1 + am", "amount"), ("threadl", "threadlocks"), ("names.isE", "isEmpty")] {
        let arguments = json!({ "frameId": client.frame["id"], "text": text, "column": text.len() + 1 });
        assert_eq!(client.ask("completions", arguments)["targets"][0]["label"], expected);
    }
}

#[test]
fn a_lock_shows_its_owner_and_waiters() {
    on_each_jdk(|jdk| {
        let text = Client::stopped_at(jdk, "bank.Bank", &["contended"]).evaluate("lock LOCK");
        assert_contains(&text, "Owned by: main, entry count: 1\n Waiting thread: teller");
    });
}

#[test]
fn one_thread_can_stop_by_itself() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "bank.Bank", &["first"]);
        client.evaluate(&format!("stop thread at bank.Bank:{}", client.line("teller")));
        assert_eq!(client.go("continue", "teller")["allThreadsStopped"], false);
        let call = json!({ "expression": "names.size()", "frameId": client.frame["id"] });
        assert_eq!(client.ask("evaluate", call)["result"], "2");
        assert_eq!(client.finish("continue"), 0);
    });
}
