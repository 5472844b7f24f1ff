use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::{Child, Command, Stdio};
use std::thread;

use bromo_project::Jdk;
use serde_json::json;

use crate::client::{Client, assert_contains};
use crate::programs::{self, jdk, on_each_jdk};

/// `Spin`, with its debug agent listening on loopback.
pub(crate) struct Listening {
    pub(crate) jvm: Child,
    pub(crate) port: u16,
}

impl Listening {
    pub(crate) fn start(jdk: &Jdk) -> Self {
        let port = free_port();
        let mut java = Command::new(jdk.program("java").unwrap());
        java.arg(format!("-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:{port}"));
        let mut jvm = java.arg("-cp").arg(programs::classes()).arg("Spin").stdout(Stdio::piped()).spawn().unwrap();
        BufReader::new(jvm.stdout.as_mut().unwrap()).lines().find(|line| line.as_ref().unwrap() == "spinning");
        Self { jvm, port }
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
