use serde_json::json;

use crate::client::{Client, assert_contains};
use crate::programs::{jdk, on_each_jdk, write};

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
fn one_of_ten_thousand_virtual_threads_stops_and_steps() {
    let folder = tempfile::tempdir().unwrap();
    let mut client = Client::new(&jdk(25), json!({}));
    client.source = folder.path().join("Crowd.java");
    write(
        &client.source,
        "void main() throws Exception {
            for (int i = 0; i < 10_000; i++) Thread.startVirtualThread(LockSupport::park);
            Thread.ofVirtual().name(\"courier\").start(() -> {
                int parcels = 20; // load
                IO.println(parcels); // deliver
            }).join();
        }",
    );
    client.ask("launch", json!({ "mainClass": client.source }));
    client.break_at(&["load"], json!({}));
    client.go("configurationDone", "load");
    let threads = client.ask("threads", json!({}))["threads"].take();
    assert!(threads.as_array().unwrap().contains(&json!({ "id": client.thread, "name": "courier" })));
    assert!(threads.as_array().unwrap().len() < 1_000);
    client.go("next", "deliver");
    assert_eq!(client.locals()["parcels"]["value"], "20");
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
