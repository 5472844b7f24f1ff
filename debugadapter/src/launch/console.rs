//! The standard streams of a program that has no terminal. A thread serves each, so none can block the debugger.

use std::collections::BTreeMap;
use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Condvar, Mutex};
use std::thread;
use std::time::Duration;

use encoding_rs::Encoding;

use super::{Program, encodings};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stream {
    Stdout,
    Stderr,
}

pub(super) struct Console {
    /// Of standard input, output and error.
    encodings: [&'static Encoding; 3],
    input: Option<Sender<Vec<u8>>>,
    output: Arc<Output>,
}

/// Counts the output streams that are still being read.
#[derive(Default)]
pub(super) struct Output {
    open: Mutex<u8>,
    changed: Condvar,
}

impl Console {
    pub(super) fn new(program: &Program, env: &BTreeMap<String, String>) -> Self {
        let encodings = ["stdin", "stdout", "stderr"].map(|stream| encodings::of_stream(stream, program, env));
        Self { encodings, input: None, output: Arc::default() }
    }

    pub(super) fn output(&self) -> Arc<Output> {
        self.output.clone()
    }

    pub(super) fn spawn(
        &mut self,
        mut command: Command,
        emit: impl Fn(Stream, String) + Clone + Send + 'static,
    ) -> io::Result<()> {
        let ((stdout, stdout_end), (stderr, stderr_end)) = (io::pipe()?, io::pipe()?);
        let [_, stdout_encoding, stderr_encoding] = self.encodings;
        for (stream, pipe, encoding) in
            [(Stream::Stdout, stdout, stdout_encoding), (Stream::Stderr, stderr, stderr_encoding)]
        {
            let (emit, output) = (emit.clone(), self.output.clone());
            output.update(|open| open + 1);
            thread::spawn(move || {
                decode(pipe, encoding, |text| emit(stream, text));
                output.update(|open| open - 1);
            });
        }
        let mut child = command.stdin(Stdio::piped()).stdout(stdout_end).stderr(stderr_end).spawn()?;
        if let Some(mut stdin) = child.stdin.take() {
            let (input, lines) = mpsc::channel::<Vec<u8>>();
            self.input = Some(input);
            thread::spawn(move || lines.iter().try_for_each(|line| stdin.write_all(&line)));
        }
        thread::spawn(move || child.wait());
        Ok(())
    }

    pub(super) fn write_input(&self, text: &str) -> bool {
        self.input.as_ref().is_some_and(|input| input.send(self.encodings[0].encode(text).0.into_owned()).is_ok())
    }
}

impl Output {
    /// A process that the program started may hold the pipes for ever, so this does not wait long.
    pub(super) fn wait_until_drained(&self) {
        if let Ok(open) = self.open.lock() {
            drop(self.changed.wait_timeout_while(open, Duration::from_secs(2), |open| *open > 0));
        }
    }

    fn update(&self, change: fn(u8) -> u8) {
        if let Ok(mut open) = self.open.lock() {
            *open = change(*open);
            self.changed.notify_all();
        }
    }
}

/// Emits text as it arrives. A character that is split between two reads comes out whole.
fn decode(mut pipe: impl Read, encoding: &'static Encoding, mut emit: impl FnMut(String)) {
    let (mut decoder, mut bytes) = (encoding.new_decoder_without_bom_handling(), vec![0; 1 << 16]);
    loop {
        let length = match pipe.read(&mut bytes) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            result => result.unwrap_or(0),
        };
        let mut text = String::with_capacity(decoder.max_utf8_buffer_length(length).unwrap_or(length));
        let _ = decoder.decode_to_string(&bytes[..length], &mut text, length == 0);
        if !text.is_empty() {
            emit(text);
        }
        if length == 0 {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_character_split_between_reads_comes_out_whole() {
        let (start, end) = "a€b".as_bytes().split_at(2);
        let mut texts = Vec::new();
        decode(start.chain(end), encoding_rs::UTF_8, |text| texts.push(text));
        assert_eq!(texts, ["a", "€b"]);
    }
}
