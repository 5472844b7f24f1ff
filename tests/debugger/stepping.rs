use serde_json::{Value, json};

use crate::client::{Client, assert_contains};
use crate::programs::{jdk, on_each_jdk};

#[test]
fn over_in_and_out() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "bank.Bank", &["first"]);
        assert_eq!(client.go("next", "second")["reason"], "step");
        client.go("stepIn", "parse");
        // `Integer.parseInt` comes first, and the JDK is skipped.
        client.go("stepIn", "deposit");
        let names: Vec<_> = client.stack().as_array().unwrap().iter().map(|frame| frame["name"].clone()).collect();
        assert_eq!(names, ["Bank.deposit(int)", "Bank.deposit(String)", "Bank.main(String[])"]);
        client.go("stepOut", "parse");
    });
}

#[test]
fn a_breakpoint_ends_a_step_over() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "bank.Bank", &["first", "add"]);
        assert_eq!(client.go("next", "add")["reason"], "breakpoint");
        client.break_at(&[], json!({}));
        assert_eq!(client.finish("continue"), 0);
    });
}

#[test]
fn pause_stops_a_running_program() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "Spin", &["turn"]);
        client.break_at(&[], json!({}));
        client.ask("continue", json!({ "threadId": client.thread }));
        assert_contains(&client.refusal("stackTrace", json!({ "threadId": client.thread })), "running");
        client.ask("pause", json!({ "threadId": client.thread }));
        assert_eq!(client.stop()["reason"], "pause");
        assert_contains(&client.stack().to_string(), "Spin.main(String[])");
    });
}

#[test]
fn a_frame_restarts() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "bank.Bank", &["deposited"]);
        client.ask("restartFrame", json!({ "frameId": client.frame["id"] }));
        client.expect_stop("deposit");
        client.go("continue", "deposited");
        assert_eq!(client.evaluate("balance"), "20");
    });
}

#[test]
fn a_step_out_of_a_method_shows_its_result() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "bank.Bank", &["deposit"]);
        client.go("stepOut", "first");
        assert_eq!(client.locals()["(returned by deposit)"]["value"], "15");
        client.go("continue", "deposit");
        for mark in ["add", "deposited"] {
            client.go("next", mark);
            assert_eq!(client.locals()["(returned by deposit)"], Value::Null);
        }
        client.go("next", "parse");
        assert_eq!(client.locals()["(returned by deposit)"]["value"], "21");
    });
}

/// Steps into the target that has this label, of just those that are `offered`.
fn step_into(client: &mut Client, offered: &[&str], label: &str) {
    let targets = client.ask("stepInTargets", json!({ "frameId": client.frame["id"] }))["targets"].take();
    let targets = targets.as_array().unwrap();
    assert_eq!(targets.iter().map(|it| it["label"].as_str().unwrap()).collect::<Vec<_>>(), offered);
    let target = targets.iter().rfind(|it| it["label"] == label).unwrap();
    client.ask("stepIn", json!({ "threadId": client.thread, "targetId": target["id"] }));
}

#[test]
fn a_step_goes_into_the_call_that_is_chosen() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "Nesting", &["calls"]);
        step_into(&mut client, &["IntSupplier.getAsInt()"; 2], "IntSupplier.getAsInt()");
        client.expect_stop("lambdas");
        assert_contains(client.frame["name"].as_str().unwrap(), "lambda$main$1");
    });
}

/// JDK 25 has its `src.zip`.
#[test]
fn the_jdks_code_is_shown_in_its_sources() {
    let mut client = Client::stopped_at(&jdk(25), "bank.Bank", &["parse"]);
    step_into(&mut client, &["Integer.parseInt(String)", "Bank.deposit(int)"], "Integer.parseInt(String)");
    client.stop();
    let file = std::fs::read_to_string(client.frame["source"]["path"].as_str().unwrap()).unwrap();
    assert_contains(file.lines().nth(client.frame["line"].as_u64().unwrap() as usize - 1).unwrap(), "parseInt(s, 10)");
    assert_eq!(client.evaluate("s + MAX_VALUE"), "\"62147483647\"");
    assert_eq!(client.evaluate("s.chars().map(it -> it + IntegerCache.high).sum()"), "181");

    client.ask("stepIn", json!({ "threadId": client.thread }));
    client.stop();
    assert_eq!(client.frame["name"], "Integer.parseInt(String, int)");
}

#[test]
fn filters_say_what_a_step_passes_through() {
    on_each_jdk(|jdk| {
        let mut client = Client::launch(
            jdk,
            "Nesting",
            json!({ "stepFilters": { "skipClasses": ["$JDK", "*$Nested"], "skipConstructors": true } }),
        );
        client.break_at(&["begin"], json!({}));
        client.go("configurationDone", "begin");
        client.go("stepIn", "create");
        client.ask("stepIn", json!({ "threadId": client.thread }));
        client.stop();
        assert_eq!(client.frame["name"], "Nesting.main(String[])");
    });
}
