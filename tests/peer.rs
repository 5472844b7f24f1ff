//! What the clients of `bromo lsp` and `bromo dap` share: how messages are framed, and how long they are waited for.

use std::io::{BufRead, BufReader, Read};
use std::process::Child;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::Value;

/// Only a test that is failing waits this long.
pub(crate) const PATIENCE: Duration = Duration::from_secs(60);

#[track_caller]
pub(crate) fn eventually(mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < PATIENCE, "it never came to hold");
        thread::sleep(Duration::from_millis(20));
    }
}

pub(crate) fn framed(message: &Value) -> String {
    let body = message.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

/// What a process writes to its standard output, as it comes.
pub(crate) fn messages_from(process: &mut Child) -> Receiver<Value> {
    let (mut output, (sender, messages)) = (BufReader::new(process.stdout.take().unwrap()), mpsc::channel());
    thread::spawn(move || std::iter::from_fn(|| read(&mut output)).all(|message| sender.send(message).is_ok()));
    messages
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let mut lines = output.by_ref().lines().map_while(Result::ok);
    let length = lines.next()?.strip_prefix("Content-Length: ").unwrap().parse().unwrap();
    assert_eq!(lines.next()?, "");
    Some(serde_json::from_reader(output.take(length)).unwrap())
}
