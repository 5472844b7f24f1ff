//! The base protocol: framing, and the envelopes of requests, responses and events.

use std::io::{BufRead, Write};

use dap::events::{ContinuedEventBody, Event, OutputEventBody, ThreadEventBody};
use dap::types::{OutputEventCategory, ThreadEventReason};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::{Failure, Result};
use crate::framing;

#[derive(Debug, Deserialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub(super) enum Incoming {
    Request(Request),
    /// The answer to one of our own requests.
    Response {
        success: bool,
        message: Option<String>,
    },
    #[serde(skip)]
    Malformed(String),
}

#[derive(Debug, Clone, Deserialize)]
pub(super) struct Request {
    pub(super) seq: i64,
    pub(super) command: String,
    #[serde(default)]
    arguments: Value,
}

pub(super) struct Client {
    output: Box<dyn Write>,
    last_seq: i64,
    pub(super) takes_invalidation: bool,
}

/// The next message, or `None` at the end of the input.
pub(super) fn read(input: &mut impl BufRead) -> Option<Incoming> {
    let body = framing::read(input)?.map_err(|error| error.to_string());
    let message = body.and_then(|body| framing::parse(&body).map_err(|error| error.to_string()));
    Some(message.unwrap_or_else(Incoming::Malformed))
}

impl Request {
    /// This launch or attach request once more, with the configuration that `restart` has if it has one.
    pub(super) fn renewed(&self, restart: &Self) -> Self {
        let newer = restart.arguments.get("arguments").filter(|it| it.is_object());
        Self { arguments: newer.unwrap_or(&self.arguments).clone(), ..self.clone() }
    }

    pub(super) fn arguments<T: DeserializeOwned>(&self) -> Result<T> {
        // Lua cannot tell an empty table from an empty list.
        let is_empty = self.arguments.is_null() || self.arguments.as_array().is_some_and(Vec::is_empty);
        serde_path_to_error::deserialize(if is_empty { json!({}) } else { self.arguments.clone() })
            .map_err(|error| Failure(format!("The {} request is not valid: {error}.", self.command)))
    }
}

impl Client {
    pub(super) fn new(output: impl Write + 'static) -> Self {
        Self { output: Box::new(output), last_seq: 0, takes_invalidation: false }
    }

    pub(super) fn respond(&mut self, request: &Request, result: Result<Value>) {
        let mut response = match result {
            Ok(body) => json!({ "success": true, "body": body }),
            Err(Failure(text)) => {
                let show = matches!(&*request.command, "launch" | "attach" | "restart");
                // The text goes in a variable, since braces in a format have a meaning.
                let error = json!({ "id": 1, "format": "{_text}", "variables": { "_text": text }, "showUser": show });
                json!({ "success": false, "message": text, "body": { "error": error } })
            }
        };
        response["request_seq"] = request.seq.into();
        response["command"] = request.command.as_str().into();
        self.send("response", response);
    }

    pub(super) fn request(&mut self, command: &str, arguments: Value) {
        self.send("request", json!({ "command": command, "arguments": arguments }));
    }

    pub(super) fn event(&mut self, event: Event) {
        self.send("event", json!(event));
    }

    /// Even if all threads run again, the protocol wants one of them named.
    pub(super) fn continued(&mut self, thread_id: i64, are_all: bool) {
        self.event(Event::Continued(ContinuedEventBody { thread_id, all_threads_continued: Some(are_all) }));
    }

    /// Has the client ask again for the scopes and variables that it shows, if it can be told so.
    pub(super) fn invalidate_variables(&mut self) {
        if self.takes_invalidation {
            self.send("event", json!({ "event": "invalidated", "body": { "areas": ["variables"] } }));
        }
    }

    pub(super) fn thread_ended(&mut self, thread_id: i64) {
        self.event(Event::Thread(ThreadEventBody { reason: ThreadEventReason::Exited, thread_id }));
    }

    /// A line of our own in the debug console.
    pub(super) fn note(&mut self, text: &str) {
        let (category, output) = (Some(OutputEventCategory::Console), format!("{}\n", text.trim_end()));
        self.event(Event::Output(OutputEventBody { category, output, ..Default::default() }));
    }

    fn send(&mut self, kind: &str, mut message: Value) {
        self.last_seq += 1;
        message["seq"] = self.last_seq.into();
        message["type"] = kind.into();
        remove_nulls(&mut message);
        let framed = framing::framed(message.to_string().as_bytes());
        // A client that is gone also closes our input, and that ends the session.
        let _ = self.output.write_all(&framed).and_then(|()| self.output.flush());
    }
}

/// The payload types write an absent property as `null`, which the protocol's schema allows only of `dataId`.
fn remove_nulls(value: &mut Value) {
    match value {
        Value::Object(properties) => {
            properties.retain(|name, value| !value.is_null() || name == "dataId");
            properties.values_mut().for_each(remove_nulls);
        }
        Value::Array(elements) => elements.iter_mut().for_each(remove_nulls),
        _ => {}
    }
}
