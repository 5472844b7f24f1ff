use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::client::{Client, assert_contains, configuration, merged};
use crate::peer::eventually;
use crate::programs::{self, jdk, on_each_jdk, write};

fn is_alive(pid: &Value) -> bool {
    let state = Command::new("ps").args(["-o", "state=", "-p", &pid.to_string()]).output().unwrap().stdout;
    state.first().is_some_and(|&state| state != b'Z')
}

#[test]
fn arguments_input_output_and_exit_code_pass_through() {
    on_each_jdk(|jdk| {
        let keys = json!({ "args": r#"one "twö words" @file #"#, "vmArgs": ["-Dsize=a b"], "env": { "MODE": "test" } });
        let mut client = Client::launch(jdk, "Echo", keys);
        client.ask("configurationDone", json!({}));
        let prompt = client.wait(|message| message["body"]["category"] == "stderr");
        assert_contains(prompt["body"]["output"].as_str().unwrap(), "name?");
        client.ask("evaluate", json!({ "expression": "Zoë", "context": "repl" }));
        assert_eq!(client.exit_code(), 3);
        assert_contains(&client.output, "one|twö words|@file|# test a b");
        assert_contains(&client.output, "hello Zoë €");
    });
}

#[test]
fn a_launch_builds_the_project_and_finds_its_main_class() {
    on_each_jdk(|jdk| {
        let folder = tempfile::Builder::new().prefix("my prøject").tempdir().unwrap();
        let (main, tax) = (folder.path().join("src/app/Main.java"), folder.path().join("src/app/Tax.java"));
        write(&main, "package app; class Main { public static void main(String[] args) { Tax.on(4); } }");
        write(&tax, "package app;\r\nclass Tax { static int on(int sum) {\r\n return sum / 2; // tax\r\n} }");
        for keys in [json!({ "cwd": folder.path() }), json!({ "mainClass": tax })] {
            let mut client = Client::new(jdk, json!({}));
            client.source = tax.clone();
            client.ask("launch", keys);
            client.break_at(&["tax"], json!({}));
            client.go("configurationDone", "tax");
            assert_eq!(client.locals()["sum"]["value"], "4");
            assert_eq!(client.stack()[1]["source"]["path"], json!(main));
            assert_eq!(client.finish("continue"), 0);
        }
    });
}

#[test]
fn a_launch_that_cannot_work_says_why() {
    let folder = tempfile::tempdir().unwrap();
    let broken = folder.path().join("Broken.java");
    write(&broken, "class Broken {\n public static void main(String[] args) { int i = true; } }");
    for (keys, cause) in [
        (json!({ "mainClass": broken }), "Broken.java:2: incompatible types"),
        (json!({ "mainClass": folder.path().join("Absent.java") }), "Absent.java"),
        (merged(configuration("Echo"), json!({ "vmArgs": "-XX:+NoSuchFlag" })), "NoSuchFlag"),
        (merged(configuration("Echo"), json!({ "javaExec": "/no/such/java" })), "javaExec is /no/such/java"),
        (merged(configuration("Echo"), json!({ "projectFolder": "/no", "javaExec": "bin/java" })), "is /no/bin/java"),
        (merged(configuration("Echo"), json!({ "cwd": "/no/such/folder" })), "not a folder"),
        (merged(configuration("Echo"), json!({ "envFile": "/no/such/.env" })), "Cannot read envFile"),
        (merged(configuration("Echo"), json!({ "args": 3 })), "args"),
    ] {
        assert_contains(&Client::new(&jdk(25), json!({})).refusal("launch", keys), cause);
    }
}

#[test]
fn the_program_runs_in_the_editors_terminal_if_it_has_one() {
    on_each_jdk(|jdk| {
        let mut client = Client::new(jdk, json!({ "supportsRunInTerminalRequest": true }));
        client.source = programs::source_of("bank.Bank");
        let launch = client.send("launch", merged(configuration("bank.Bank"), json!({ "vmArgs": ["-Dx=$(id)"] })));
        let request = client.wait(|message| message["command"] == "runInTerminal");
        // An editor types the command into a shell, so the user's words are in a file.
        assert!(!request.to_string().contains("$(id)"));
        let words: Vec<String> = serde_json::from_value(request["arguments"]["args"].clone()).unwrap();
        let terminal = Command::new(&words[0]).args(&words[1..]).stdout(Stdio::piped()).spawn().unwrap();
        client.write(json!({ "type": "response", "request_seq": request["seq"], "success": true }));
        client.answer(launch).unwrap();
        client.break_at(&["report"], json!({}));
        client.go("configurationDone", "report");
        assert_eq!(client.evaluate("System.getProperty(\"x\")"), "\"$(id)\"");
        assert_eq!(client.finish("continue"), 0);
        assert_eq!(terminal.wait_with_output().unwrap().stdout, b"balance 118\n");
    });
}

#[test]
fn stop_on_entry_and_no_debug() {
    on_each_jdk(|jdk| {
        let mut client = Client::launch(jdk, "bank.Bank", json!({ "stopOnEntry": true }));
        assert_eq!(client.go("configurationDone", "start")["reason"], "entry");

        let mut client = Client::launch(jdk, "bank.Bank", json!({ "noDebug": true }));
        assert_eq!(client.break_at(&["start"], json!({}))[0]["verified"], false);
        assert_eq!(client.finish("configurationDone"), 0);
    });
}

#[test]
fn no_jvm_is_left_behind() {
    let endings: [fn(&mut Client); 3] = [
        |client| drop(client.ask("disconnect", json!({}))),
        |client| drop(client.adapter.stdin.take()),
        |client| client.adapter.kill().unwrap(),
    ];
    on_each_jdk(|jdk| {
        for end in endings {
            let mut client = Client::stopped_at(jdk, "Spin", &["turn"]);
            let pid = client.event("process")["systemProcessId"].take();
            assert!(is_alive(&pid));
            end(&mut client);
            eventually(|| !is_alive(&pid));
        }
    });
}

#[test]
fn a_program_that_is_killed_ends_the_session_with_the_cause() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "Spin", &["turn"]);
        let pid = client.event("process")["systemProcessId"].to_string();
        assert!(Command::new("kill").args(["-9", &pid]).status().unwrap().success());
        assert_eq!(client.exit_code(), 137);
        assert_contains(&client.output, "killed by signal 9");
    });
}

#[test]
fn a_malformed_message_is_reported_and_the_session_goes_on() {
    let mut client = Client::new(&jdk(17), json!({}));
    client.write_raw("Content-Length: 5\r\n\r\n{oops");
    client.expect_output("Ignored a malformed message");
    assert_contains(&client.refusal("stackTrace", json!({ "threadId": 1 })), "No program");
    assert_contains(&client.refusal("dance", json!({})), "does not support the dance request");
}

#[test]
fn a_restart_builds_and_launches_anew() {
    on_each_jdk(|jdk| {
        let (folder, mut client) = (tempfile::tempdir().unwrap(), Client::new(jdk, json!({})));
        let program = |value| {
            format!(
                "class Again {{ public static void main(String[] args) {{\nint value = {value};\nvalue++; // stop\n}} }}"
            )
        };
        client.source = folder.path().join("Again.java");
        let mut pids = Vec::new();
        for (command, value, args) in [("launch", "1", "a"), ("restart", "args.length", "a b")] {
            write(&client.source, &program(value));
            let keys = json!({ "mainClass": client.source, "args": args });
            client.ask(command, if command == "launch" { keys } else { json!({ "arguments": keys }) });
            client.event("initialized");
            client.break_at(&["stop"], json!({}));
            client.go("configurationDone", "stop");
            pids.push(client.event("process")["systemProcessId"].take());
            assert_eq!(client.evaluate("value"), pids.len().to_string());
        }
        assert!(!is_alive(&pids[0]) && is_alive(&pids[1]));
        write(&client.source, &program("true"));
        assert_contains(&client.refusal("restart", json!({})), "does not compile");
        client.event("terminated");
    });
}

/// The class path is longer than a command line may be, and the source is not in the encoding of the output.
#[test]
fn a_long_class_path_and_a_name_outside_ascii_launch() {
    on_each_jdk(|jdk| {
        let folder = tempfile::Builder::new().prefix("größe").tempdir().unwrap();
        let source = folder.path().join("Café.java");
        let text =
            "class Café { public static void main(String[] args) {\nSystem.out.println(\"naïve\"); // print\n} }";
        std::fs::write(&source, text.chars().map(|c| c as u8).collect::<Vec<_>>()).unwrap();
        let mut javac = Command::new(jdk.program("javac").unwrap());
        assert!(
            javac
                .env("LC_ALL", "C.UTF-8")
                .args(["-g", "-encoding", "ISO-8859-1"])
                .arg(&source)
                .status()
                .unwrap()
                .success()
        );

        let padding = (0..3_000).map(|number| folder.path().join(format!("library-{number:040}.jar")));
        let class_path: Vec<_> = [folder.path().to_owned()].into_iter().chain(padding).collect();
        let mut client = Client::launch(jdk, "Café", json!({ "classPaths": class_path }));
        client.ask("setBreakpoints", json!({ "source": { "path": source }, "breakpoints": [{ "line": 2 }] }));
        client.ask("configurationDone", json!({}));
        client.stop();
        assert_eq!(client.frame["source"]["path"], json!(source));
        assert_eq!(client.evaluate("Café.class.getName()"), "\"Café\"");
        assert_eq!(client.finish("continue"), 0);
        assert_contains(&client.output, "naïve");
    });
}

#[test]
fn a_launched_jvm_gets_only_an_agent_that_connects_on_loopback() {
    let mut client = Client::stopped_at(&jdk(25), "Spin", &["turn"]);
    let options =
        client.evaluate("java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments() + \"\"");
    let options: Vec<_> =
        options.trim_matches(['"', '[', ']']).split(", ").filter(|it| !it.starts_with("-D")).collect();
    assert!(
        matches!(options[..], [agent] if agent.starts_with("-agentlib:jdwp=") && agent.contains("address=127.0.0.1:") && !agent.contains("server=y")),
        "{options:?}"
    );
}

#[test]
fn the_frames_of_a_stack_trace_in_the_console_have_their_source() {
    let mut client = Client::launch(&jdk(25), "bank.Bank", json!({ "args": "fail", "noDebug": true }));
    client.finish("configurationDone");
    let frame = client.wait(|message| message["body"]["source"].is_object())["body"].take();
    assert_eq!(frame["source"]["path"], json!(client.source));
    assert_contains(frame["output"].as_str().unwrap(), &format!("(Bank.java:{})", frame["line"]));
}
