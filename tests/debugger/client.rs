//! An editor's side of DAP, on the real binary. Every message that it gets must conform to the protocol's schema.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::Receiver;
use std::thread;

use bromo_project::Jdk;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::peer::{PATIENCE, framed, messages_from};
use crate::{programs, schema};

pub(crate) struct Client {
    pub(crate) adapter: Child,
    /// The file whose marks name lines.
    pub(crate) source: PathBuf,
    /// Of the last stop.
    pub(crate) thread: Value,
    pub(crate) frame: Value,
    /// All that the program and the adapter have printed so far.
    pub(crate) output: String,
    inbox: Receiver<Value>,
    unclaimed: Vec<Value>,
    last_seq: u64,
    cache: TempDir,
}

impl Client {
    pub(crate) fn new(jdk: &Jdk, capabilities: Value) -> Self {
        Self::with_environment(jdk, capabilities, &[])
    }

    pub(crate) fn with_environment(jdk: &Jdk, capabilities: Value, variables: &[(&str, &Path)]) -> Self {
        let cache = tempfile::tempdir().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_bromo"));
        command
            .arg("dap")
            .env("JAVA_HOME", jdk.home())
            .env("XDG_CACHE_HOME", cache.path())
            .envs(variables.iter().copied());
        let mut adapter = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let inbox = messages_from(&mut adapter);
        let mut client = Self {
            adapter,
            source: PathBuf::new(),
            thread: Value::Null,
            frame: Value::Null,
            output: String::new(),
            inbox,
            unclaimed: Vec::new(),
            last_seq: 0,
            cache,
        };
        client.ask("initialize", merged(json!({ "adapterID": "java" }), capabilities));
        client
    }

    /// Launches one of the programs, up to the point where breakpoints are set.
    pub(crate) fn launch(jdk: &Jdk, class: &str, more: Value) -> Self {
        let mut client = Self::new(jdk, json!({}));
        client.source = programs::source_of(class);
        client.ask("launch", merged(configuration(class), more));
        client.event("initialized");
        client
    }

    /// Launches one of the programs, and lets it reach the first of `marks`.
    pub(crate) fn stopped_at(jdk: &Jdk, class: &str, marks: &[&str]) -> Self {
        let mut client = Self::launch(jdk, class, json!({}));
        client.break_at(marks, json!({}));
        client.go("configurationDone", marks[0]);
        client
    }

    /// Launches the source file `Main.java` with this text, up to the point where breakpoints are set.
    pub(crate) fn launch_text(jdk: &Jdk, text: &str, more: Value) -> Self {
        let mut client = Self::new(jdk, json!({ "clientID": "vscode", "supportsInvalidatedEvent": true }));
        client.source = client.cache.path().join("project/Main.java");
        programs::write(&client.source, text);
        client.ask("launch", merged(json!({ "mainClass": client.source, "timeout": PATIENCE.as_millis() }), more));
        client.event("initialized");
        client
    }

    /// Launches a text, and lets it reach the first of `marks`.
    pub(crate) fn text_stopped_at(jdk: &Jdk, text: &str, marks: &[&str]) -> Self {
        let mut client = Self::launch_text(jdk, text, json!({}));
        client.break_at(marks, json!({}));
        client.go("configurationDone", marks[0]);
        client
    }

    /// Attaches to a JVM on loopback that runs one of the programs.
    pub(crate) fn attach(jdk: &Jdk, class: &str, port: u16) -> Self {
        let mut client = Self::new(jdk, json!({}));
        client.source = programs::source_of(class);
        client.ask("attach", json!({ "hostName": "127.0.0.1", "port": port, "timeout": PATIENCE.as_millis() }));
        client.event("initialized");
        client
    }

    /// Replaces the breakpoints, giving each `details`.
    pub(crate) fn break_at(&mut self, marks: &[&str], details: Value) -> Value {
        let breakpoints: Vec<_> =
            marks.iter().map(|it| merged(json!({ "line": self.line(it) }), details.clone())).collect();
        let arguments = json!({ "source": { "path": self.source }, "breakpoints": breakpoints });
        self.ask("setBreakpoints", arguments)["breakpoints"].take()
    }

    /// Lets the program run by `command`, and expects it to stop at `mark`. Gives the event.
    #[track_caller]
    pub(crate) fn go(&mut self, command: &str, mark: &str) -> Value {
        self.ask(command, json!({ "threadId": self.thread }));
        self.expect_stop(mark)
    }

    #[track_caller]
    pub(crate) fn expect_stop(&mut self, mark: &str) -> Value {
        let stop = self.stop();
        assert_eq!(
            (&self.frame["source"]["path"], &self.frame["line"]),
            (&json!(self.source), &json!(self.line(mark)))
        );
        stop
    }

    pub(crate) fn stop(&mut self) -> Value {
        let stop = self.event("stopped");
        self.thread = stop["threadId"].clone();
        self.frame = self.stack()[0].clone();
        stop
    }

    /// Lets the program run by `command` to its end, and gives its exit code.
    pub(crate) fn finish(&mut self, command: &str) -> Value {
        self.ask(command, json!({ "threadId": self.thread }));
        self.exit_code()
    }

    pub(crate) fn exit_code(&mut self) -> Value {
        let end = self.wait(|message| message["event"] == "exited" || message["event"] == "stopped");
        assert_eq!(end["event"], "exited", "{end}");
        self.event("terminated");
        end["body"]["exitCode"].clone()
    }

    pub(crate) fn stack(&mut self) -> Value {
        self.ask("stackTrace", json!({ "threadId": self.thread }))["stackFrames"].take()
    }

    pub(crate) fn scope(&mut self, index: usize) -> Value {
        self.ask("scopes", json!({ "frameId": self.frame["id"] }))["scopes"][index].take()
    }

    /// The local variables, by name.
    pub(crate) fn locals(&mut self) -> Value {
        let scope = self.scope(0);
        self.children(&scope)
    }

    pub(crate) fn children(&mut self, parent: &Value) -> Value {
        let body = self.ask("variables", json!({ "variablesReference": parent["variablesReference"] }));
        body["variables"].as_array().unwrap().iter().map(|it| (it["name"].as_str().unwrap(), it.clone())).collect()
    }

    /// The name and the value of each child, in their order.
    pub(crate) fn rows(&mut self, parent: &Value) -> Vec<String> {
        let body = self.ask("variables", json!({ "variablesReference": parent["variablesReference"] }));
        let row = |it: &Value| format!("{} = {}", it["name"].as_str().unwrap(), without_ids(&it["value"]));
        body["variables"].as_array().unwrap().iter().map(row).collect()
    }

    /// The result of an expression or a command, or the message of its failure.
    pub(crate) fn evaluate(&mut self, text: &str) -> String {
        let seq = self.send("evaluate", json!({ "expression": text, "frameId": self.frame["id"], "context": "repl" }));
        self.answer(seq).map_or_else(|message| message, |body| body["result"].as_str().unwrap().to_owned())
    }

    /// Each expression must give that result, or that part of a message.
    #[track_caller]
    pub(crate) fn expect_values(&mut self, cases: &[(&str, &str)]) {
        let is_right =
            |found: &str, expected: &str| found == expected || expected.contains(' ') && found.contains(expected);
        let outcomes = cases.iter().map(|&(text, expected)| (text, self.evaluate(text), expected));
        let wrong: Vec<_> = outcomes.filter(|(_, found, expected)| !is_right(found, expected)).collect();
        assert!(wrong.is_empty(), "{wrong:#?}");
    }

    pub(crate) fn line(&self, mark: &str) -> usize {
        programs::line(&self.source, mark)
    }

    #[track_caller]
    pub(crate) fn ask(&mut self, command: &str, arguments: Value) -> Value {
        let seq = self.send(command, arguments);
        self.answer(seq).unwrap_or_else(|message| panic!("{command} failed: {message}\n{}", self.output))
    }

    /// The message of a request that must fail.
    #[track_caller]
    pub(crate) fn refusal(&mut self, command: &str, arguments: Value) -> String {
        let seq = self.send(command, arguments);
        self.answer(seq).unwrap_err()
    }

    pub(crate) fn send(&mut self, command: &str, arguments: Value) -> u64 {
        self.write(json!({ "type": "request", "command": command, "arguments": arguments }))
    }

    pub(crate) fn write(&mut self, message: Value) -> u64 {
        self.last_seq += 1;
        self.write_raw(&framed(&merged(message, json!({ "seq": self.last_seq }))));
        self.last_seq
    }

    pub(crate) fn write_raw(&mut self, text: &str) {
        self.adapter.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    pub(crate) fn answer(&mut self, seq: u64) -> Result<Value, String> {
        let mut reply = self.wait(|message| message["request_seq"] == seq);
        if reply["success"] == true { Ok(reply["body"].take()) } else { Err(reply["message"].as_str().unwrap().into()) }
    }

    pub(crate) fn event(&mut self, name: &str) -> Value {
        self.wait(|message| message["event"] == name)["body"].take()
    }

    pub(crate) fn expect_output(&mut self, text: &str) {
        while !self.output.contains(text) {
            self.event("output");
        }
    }

    pub(crate) fn wait(&mut self, fits: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unclaimed.iter().position(&fits) {
                return self.unclaimed.remove(index);
            }
            let Ok(message) = self.inbox.recv_timeout(PATIENCE) else {
                panic!("waited in vain: {}", json!(self.unclaimed))
            };
            assert_conforms(&message);
            self.output += message["body"]["output"].as_str().unwrap_or_default();
            self.unclaimed.push(message);
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        drop(self.adapter.stdin.take());
        self.adapter.wait().unwrap();
        if !thread::panicking() {
            self.inbox.iter().for_each(|message| assert_conforms(&message));
        }
    }
}

pub(crate) fn configuration(class: &str) -> Value {
    let (classes, sources) = (programs::classes(), programs::folder());
    json!({ "mainClass": class, "classPaths": [classes], "sourcePaths": [sources], "timeout": PATIENCE.as_millis() })
}

/// The text of a value, with no number after any `@`.
pub(crate) fn without_ids(value: &Value) -> String {
    let parts = value.as_str().unwrap().split('@').enumerate();
    let parts = parts.map(|(index, part)| part.trim_start_matches(|c: char| index > 0 && c.is_ascii_digit()));
    parts.collect::<Vec<_>>().join("@")
}

pub(crate) fn merged(mut object: Value, more: Value) -> Value {
    object.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    object
}

#[track_caller]
pub(crate) fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

fn assert_conforms(message: &Value) {
    let faults = schema::faults(message);
    assert!(faults.is_empty(), "{faults:?} in {message}");
}
