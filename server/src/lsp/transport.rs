//! Messages on the standard streams. tower-lsp-server's own transport stops at the first malformed one.

use std::io::{BufRead, BufReader, Read, Write};
use std::sync::mpsc;
use std::thread;

use bromo_debugadapter::framing;
use futures_util::{SinkExt, StreamExt};
use serde::Serialize;
use serde_json::Value;
use tokio::sync::mpsc::unbounded_channel;
use tower_lsp_server::jsonrpc::{Error, Id, Request, Response};
use tower_lsp_server::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

use super::{capabilities, leniency};

enum Incoming {
    Call(Request),
    Answer(Response),
    /// With the error to send back.
    Malformed(Response),
    End,
}

/// Returns whether the client asked for `shutdown` before the end.
pub(super) async fn serve(
    mut service: LspService<impl LanguageServer>,
    socket: ClientSocket,
    input: impl Read + Send + 'static,
    output: impl Write + Send + 'static,
) -> bool {
    let (arrived, mut inbox) = unbounded_channel();
    thread::spawn(move || {
        let mut input = BufReader::new(input);
        while read(&mut input).is_some_and(|message| arrived.send(message).is_ok()) {}
        let _already_over = arrived.send(Incoming::End);
    });
    let outlet = Outlet::new(output);
    let (mut calls, mut answers) = socket.split();
    tokio::spawn({
        let outlet = outlet.clone();
        async move {
            while let Some(call) = calls.next().await {
                outlet.send(&call);
            }
        }
    });

    let mut has_shut_down = false;
    loop {
        match inbox.recv().await.unwrap_or(Incoming::End) {
            Incoming::Call(call) if call.method() == "exit" => break,
            Incoming::Call(call) => {
                has_shut_down |= call.method() == "shutdown";
                if std::future::poll_fn(|cx| service.poll_ready(cx)).await.is_err() {
                    break;
                }
                // Tasks on this one thread start in order, and each handler queues its event before it first waits.
                let is_greeting = call.method() == "initialize";
                let (handling, outlet) = (service.call(call), outlet.clone());
                tokio::spawn(async move {
                    let (id, mut body) = handling.await.ok()??.into_parts();
                    body.iter_mut().filter(|_| is_greeting).for_each(capabilities::complete);
                    outlet.send(&Response::from_parts(id, body));
                    Some(())
                });
                tokio::task::yield_now().await;
            }
            Incoming::Answer(answer) => drop(answers.send(answer).await),
            Incoming::Malformed(error) => outlet.send(&error),
            Incoming::End => break,
        }
    }
    outlet.flush();
    has_shut_down
}

/// Writes on a thread of its own, so that a client that is slow to read cannot keep us from reading.
#[derive(Clone)]
struct Outlet(mpsc::Sender<Writing>);

enum Writing {
    Message(Vec<u8>),
    /// Dropped when all before it has been written.
    Mark(mpsc::Sender<()>),
}

impl Outlet {
    fn new(mut output: impl Write + Send + 'static) -> Self {
        let (sender, queue) = mpsc::channel();
        thread::spawn(move || {
            queue.into_iter().try_for_each(|writing| match writing {
                Writing::Message(body) => {
                    output.write_all(&framing::framed(&body))?;
                    output.flush()
                }
                Writing::Mark(mark) => {
                    drop(mark);
                    Ok(())
                }
            })
        });
        Self(sender)
    }

    fn send(&self, message: &impl Serialize) {
        if let Ok(body) = serde_json::to_vec(message) {
            let _client_is_gone = self.0.send(Writing::Message(body));
        }
    }

    fn flush(&self) {
        let (mark, reached) = mpsc::channel();
        let _client_is_gone = self.0.send(Writing::Mark(mark));
        let _reached_or_given_up = reached.recv_timeout(std::time::Duration::from_secs(1));
    }
}

fn read(input: &mut impl BufRead) -> Option<Incoming> {
    Some(match framing::read(input)? {
        Ok(body) => decode(&body),
        Err(cause) => malformed(Id::Null, Error::parse_error(), &cause.to_string()),
    })
}

fn decode(body: &[u8]) -> Incoming {
    let mut message: Value = match framing::parse(body) {
        Ok(message) => message,
        Err(cause) => return malformed(Id::Null, Error::parse_error(), &format!("a message is not JSON: {cause}")),
    };
    leniency::repair(&mut message);
    let id = message.get("id").and_then(|id| serde_json::from_value(id.clone()).ok()).unwrap_or(Id::Null);
    let decoded = match message.get("method") {
        Some(_) => serde_json::from_value(message).map(Incoming::Call),
        None => serde_json::from_value(message).map(Incoming::Answer),
    };
    decoded
        .unwrap_or_else(|cause| malformed(id, Error::invalid_request(), &format!("a message is not JSON-RPC: {cause}")))
}

fn malformed(id: Id, error: Error, cause: &str) -> Incoming {
    Incoming::Malformed(Response::from_error(id, Error { message: format!("{cause}; it was skipped").into(), ..error }))
}
