use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread;

use bromo_project::Jdk;
use serde_json::json;

use crate::client::{Client, assert_contains};
use crate::programs::{self, jdk, on_each_jdk};

/// A program whose debug agent listens on loopback.
pub(crate) struct Listening {
    pub(crate) jvm: Child,
    pub(crate) port: u16,
}

impl Listening {
    /// `Spin`, once it spins.
    pub(crate) fn start(jdk: &Jdk) -> Self {
        let (port, classes) = (free_port(), programs::classes());
        let mut jvm = Self::spawn(jdk, &format!("suspend=n,address=127.0.0.1:{port}"), classes, &["Spin"]);
        BufReader::new(jvm.stdout.as_mut().unwrap()).lines().find(|line| line.as_ref().unwrap() == "spinning");
        Self { jvm, port }
    }

    /// A program that waits for its debugger.
    pub(crate) fn suspended(jdk: &Jdk, classes: &Path, arguments: &[&str]) -> Self {
        let (mut jvm, mut line) = (Self::spawn(jdk, "address=127.0.0.1:0", classes, arguments), String::new());
        BufReader::new(jvm.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        Self { jvm, port: line.split_whitespace().last().unwrap().parse().unwrap() }
    }

    fn spawn(jdk: &Jdk, agent_options: &str, classes: &Path, arguments: &[&str]) -> Child {
        let mut java = Command::new(jdk.program("java").unwrap());
        java.arg(format!("-agentlib:jdwp=transport=dt_socket,server=y,{agent_options}")).arg("-cp").arg(classes);
        java.args(arguments).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap()
    }
}

impl Drop for Listening {
    fn drop(&mut self) {
        self.jvm.kill().unwrap();
        self.jvm.wait().unwrap();
    }
}

fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

#[test]
fn detaching_leaves_the_program_running() {
    on_each_jdk(|jdk| {
        let program = Listening::start(jdk);
        let by_port = json!({ "hostName": "127.0.0.1", "port": program.port, "timeout": 60_000 });
        // The second stop can come only if the first session let the program go on.
        for keys in [by_port, json!({ "processId": program.jvm.id().to_string(), "timeout": 60_000 })] {
            let mut client = Client::new(jdk, json!({}));
            client.source = programs::source_of("Spin");
            client.ask("attach", keys);
            assert_eq!(client.break_at(&["turn"], json!({}))[0]["verified"], true);
            client.go("configurationDone", "turn");
            client.ask("disconnect", json!({}));
        }
    });
}

#[test]
fn a_port_that_is_closed_silent_or_not_jdwp_is_named() {
    let attach = |port: u16| {
        Client::new(&jdk(17), json!({}))
            .refusal("attach", json!({ "hostName": "127.0.0.1", "port": port, "timeout": 500 }))
    };
    assert_contains(&attach(free_port()), "-agentlib:jdwp");

    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    thread::scope(|scope| {
        scope.spawn(|| listener.accept().unwrap().0.write_all(b"HTTP/1.1 400 Bad Request\r\n\r\n"));
        assert_contains(&attach(port), "does not speak JDWP");
    });
    assert_contains(&attach(port), "did not answer within 0.5 s");
}

#[test]
fn a_jvm_can_connect_to_us() {
    let mut client = Client::new(&jdk(25), json!({}));
    client.source = programs::source_of("bank.Bank");
    let attach = client.send("attach", json!({ "listen": true, "port": 0 }));
    client.expect_output("Listening at 127.0.0.1:");
    let address = client.output.trim_start_matches("Listening at ").trim_end_matches(".\n");
    let mut java = Command::new(jdk(25).program("java").unwrap());
    java.arg(format!("-agentlib:jdwp=transport=dt_socket,address={address}")).arg("-cp").arg(programs::classes());
    let jvm = java.arg("bank.Bank").stdout(Stdio::piped()).spawn().unwrap();
    client.answer(attach).unwrap();
    client.break_at(&["report"], json!({}));
    client.go("configurationDone", "report");
    client.ask("disconnect", json!({}));
    assert_eq!(jvm.wait_with_output().unwrap().stdout, b"balance 118\n");
}

#[test]
fn jps_lists_a_jvm_as_the_jdks_own_does() {
    on_each_jdk(|jdk| {
        let program = Listening::start(jdk);
        for flags in ["-l", "-q", "-mlvV"] {
            let row = |mut command: Command| {
                let listing = String::from_utf8(command.arg(flags).output().unwrap().stdout).unwrap();
                let is_ours = |line: &&str| line.split(' ').next() == Some(&program.jvm.id().to_string());
                listing.lines().find(is_ours).unwrap().to_owned()
            };
            let mut bromo = Command::new(env!("CARGO_BIN_EXE_bromo"));
            bromo.arg("jps");
            assert_eq!(row(bromo), row(Command::new(jdk.program("jps").unwrap())));
        }
    });
}

#[test]
fn jps_leaves_another_host_to_the_jdks_own() {
    let registry = TcpListener::bind("127.0.0.1:0").unwrap();
    let host = registry.local_addr().unwrap().to_string();
    let (sender, greeting) = std::sync::mpsc::channel();
    thread::spawn(move || {
        for mut peer in registry.incoming().flatten() {
            let mut magic = [0; 4];
            let _ = peer.read_exact(&mut magic).map(|()| sender.send(magic));
        }
    });
    let output = Command::new(env!("CARGO_BIN_EXE_bromo")).args(["jps", &host]).output().unwrap();
    assert!(!output.status.success());
    assert_eq!(&greeting.try_recv().unwrap(), b"JRMI");
}

#[test]
fn a_restart_attaches_again() {
    let program = Listening::start(&jdk(17));
    let mut client = Client::attach(&jdk(17), "Spin", program.port);
    for _ in 0..2 {
        client.break_at(&["turn"], json!({}));
        client.go("configurationDone", "turn");
        client.ask("restart", json!({}));
        client.event("initialized");
    }
}

#[test]
fn a_jvm_that_dies_in_a_step_ends_the_session_with_the_cause() {
    on_each_jdk(|jdk| {
        let mut program = Listening::suspended(jdk, programs::classes(), &["Spin", "600000"]);
        let mut client = Client::attach(jdk, "Spin", program.port);
        client.break_at(&["rest"], json!({}));
        client.go("configurationDone", "rest");
        client.ask("next", json!({ "threadId": client.thread }));
        program.jvm.kill().unwrap();
        client.event("terminated");
        assert_contains(&client.output, "The connection to the JVM was lost");
    });
}

#[test]
fn waiting_for_a_jvm_can_be_cancelled() {
    let mut client = Client::new(&jdk(25), json!({}));
    let attach = client.send("attach", json!({ "listen": true, "port": 0 }));
    client.expect_output("Listening at");
    client.ask("cancel", json!({ "requestId": attach }));
    assert_eq!(client.answer(attach), Err("cancelled".to_owned()));
}
