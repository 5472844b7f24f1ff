//! Where the program stops, and how it goes on.

use std::net::TcpListener;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::client::{Client, assert_contains};
use crate::peer::PATIENCE;
use crate::programs::{jdk, on_each_jdk};

const SHOP: &str = r#"import java.io.*; import java.util.*;
public class Main {
    static class Base { int stock; }
    static class Desk extends Base {
        int stock;
        Desk() {} // made
        long ring(String item) {
            return item.length(); // ring
        }
    }
    static void fail(Exception fault) {
        try { throw fault; } catch (Exception e) {} // thrown
    }
    public static void main(String[] args) {
        List.of(1, 2, 3).forEach(it -> System.out.print(it)); // each
        Desk desk = new Desk(); // after
        System.out.println(" total " + desk.ring("tea")); // call
        desk.stock = 1;
        ((Base) desk).stock = 2; // hidden
        fail(new IllegalStateException("first"));
        fail(new FileNotFoundException("second"));
        fail(new EOFException("third"));
    }
}"#;

#[test]
fn a_step_over_passes_the_lambda_on_its_line() {
    on_each_jdk(|jdk| {
        Client::text_stopped_at(jdk, SHOP, &["each"]).go("next", "after");
        let mut client = Client::text_stopped_at(jdk, SHOP, &["each"]);
        client.go("continue", "each");
        assert_eq!(client.evaluate("it"), "1");
    });
}

#[test]
fn a_function_is_named_as_in_source_and_a_wrong_name_is_explained() {
    let jdk = jdk(17);
    let set = |client: &mut Client, names: &[&str]| {
        let breakpoints: Vec<_> = names.iter().map(|name| json!({ "name": name })).collect();
        client.ask("setFunctionBreakpoints", json!({ "breakpoints": breakpoints }))["breakpoints"].take()
    };
    let mut client = Client::launch_text(&jdk, SHOP, json!({}));
    let answers = set(&mut client, &["Dusk.ring", "Desk.sing", "Desk.ring(int)", "Desk.ring", "Desk ring"]);
    let causes = [
        "No class named Dusk",
        "No method sing is declared in Main$Desk",
        "There is ring(String)",
        "not loaded yet",
        "Name a method",
    ];
    for (answer, cause) in answers.as_array().unwrap().iter().zip(causes) {
        assert_contains(answer["message"].as_str().unwrap(), cause);
    }
    set(&mut client, &["Main.Desk.Desk", "Main.Desk#ring", "Desk.ring(String)", "Main$Desk.ring", "ring"]);
    client.go("configurationDone", "made");
    assert_eq!(client.go("continue", "ring")["hitBreakpointIds"].as_array().unwrap().len(), 4);
}

#[test]
fn exceptions_can_be_chosen_by_class_and_condition() {
    let filter =
        |condition: &str| json!({ "filters": [], "filterOptions": [{ "filterId": "caught", "condition": condition }] });
    let by_path = json!({ "filters": [], "exceptionOptions": [{ "path": [{ "names": ["java.io.EOFException"] }], "breakMode": "always" }] });
    for (arguments, expected) in [
        (filter("IOException"), &["second", "third"][..]),
        (filter("IllegalStateException, EOFException if fault != null"), &["first", "third"]),
        (filter("$exception.getMessage().startsWith(\"s\")"), &["second"]),
        (by_path, &["third"]),
    ] {
        let mut client = Client::launch_text(&jdk(17), SHOP, json!({}));
        assert_eq!(client.ask("setExceptionBreakpoints", arguments)["breakpoints"][0]["verified"], true);
        for (index, message) in expected.iter().enumerate() {
            client.go(if index == 0 { "configurationDone" } else { "continue" }, "thrown");
            assert_eq!(client.ask("exceptionInfo", json!({ "threadId": client.thread }))["description"], *message);
        }
        let wrong = client.ask("setExceptionBreakpoints", filter("IOExeption"));
        assert_contains(wrong["breakpoints"][0]["message"].as_str().unwrap(), "No class named IOExeption");
        assert_eq!(client.finish("continue"), 0);
    }
}

#[test]
fn a_frame_can_be_made_to_return_and_a_hidden_field_can_be_watched() {
    on_each_jdk(|jdk| {
        let mut client = Client::text_stopped_at(jdk, SHOP, &["ring"]);
        let this = client.locals()["this"].take();
        let field = json!({ "variablesReference": this["variablesReference"], "name": "Main$Base.stock" });
        let id = client.ask("dataBreakpointInfo", field)["dataId"].take();
        client.ask("setDataBreakpoints", json!({ "breakpoints": [{ "dataId": id }] }));

        client.expect_values(&[("return item", "cannot be converted to `long`"), ("return;", "Give the value")]);
        client.evaluate("return 'a' + item.length();");
        client.expect_stop("call");
        client.go("continue", "hidden");
        client.expect_output("total 100");
    });
}

const THREADS: &str = r#"public class Main {
    static volatile long turns;
    static void work(String name) {
        int n = name.length(); // work
        System.out.println("done " + name); // print
    }
    public static void main(String[] args) throws Exception {
        new Thread(() -> work("left")).start();
        new Thread(() -> work("right")).start();
        while (true) {
            if (++turns == 100) System.out.println("turning");
            Thread.sleep(1);
        }
    }
}"#;

#[test]
fn one_thread_stops_and_goes_on_while_the_others_run() {
    on_each_jdk(|jdk| {
        let mut client = Client::launch_text(jdk, THREADS, json!({ "suspendAllThreads": false }));
        client.break_at(&["work"], json!({}));
        assert_eq!(client.go("configurationDone", "work")["allThreadsStopped"], false);
        let (first_thread, first_frame) = (client.thread.clone(), client.frame.clone());
        client.expect_stop("work");
        client.expect_output("turning");

        let name = client.evaluate("name.toUpperCase().toLowerCase()");
        assert_eq!(client.go("next", "print")["allThreadsStopped"], false);
        assert_eq!(client.ask("continue", json!({ "threadId": client.thread }))["allThreadsContinued"], false);
        client.expect_output(&format!("done {}", name.trim_matches('"')));
        (client.thread, client.frame) = (first_thread, first_frame);
        assert_ne!(client.locals()["name"]["value"], name);
        assert_eq!(client.output.matches("done").count(), 1);
    });
}

#[test]
fn pausing_a_virtual_thread_reports_that_thread() {
    let text = r#"void main() throws Exception {
        Thread.ofVirtual().name("courier").start(() -> {
            IO.println("off"); // start
            while (true) LockSupport.parkNanos(1_000_000);
        }).join();
    }"#;
    let mut client = Client::text_stopped_at(&jdk(25), text, &["start"]);
    let courier = client.thread.clone();
    client.ask("continue", json!({ "threadId": courier }));
    client.expect_output("off");
    client.ask("pause", json!({ "threadId": courier }));
    assert_eq!(client.stop()["threadId"], courier);
    assert_contains(&client.stack().to_string(), "Main.lambda$main$0");
}

#[test]
fn a_launched_program_can_be_left_running() {
    let text = r#"public class Main {
        public static void main(String[] args) throws Exception {
            System.out.println("still here"); // stop
            Thread.sleep(1000);
            System.out.println("to nobody");
            new java.io.File(args[0]).createNewFile();
        }
    }"#;
    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("proof");
    let mut client = Client::launch_text(&jdk(25), text, json!({ "args": [proof] }));
    client.break_at(&["stop"], json!({}));
    client.go("configurationDone", "stop");
    client.ask("disconnect", json!({ "terminateDebuggee": false }));
    client.adapter.wait().unwrap();
    let deadline = Instant::now() + PATIENCE;
    while !proof.exists() {
        assert!(Instant::now() < deadline, "the program has not gone on");
        std::thread::sleep(Duration::from_millis(50));
    }
}

#[test]
fn a_cancelled_listen_frees_its_port() {
    let mut client = Client::new(&jdk(17), json!({}));
    let request = client.send("attach", json!({ "listen": true, "port": 0 }));
    client.expect_output("Listening at");
    let address = client.output.split_whitespace().last().unwrap().trim_end_matches('.').to_owned();
    assert!(TcpListener::bind(&address).is_err());
    assert_eq!(client.ask("cancel", json!({ "requestId": request })), Value::Null);
    assert_eq!(client.answer(request).unwrap_err(), "cancelled");
    TcpListener::bind(&address).unwrap();
}
