//! The Debug Adapter Protocol, as a front on the engine.
//!
//! One loop owns the [`Session`] and is the only writer to the client. Everything that can take long, or that comes
//! unasked, happens on another thread and reaches the loop as an [`Input`].

mod attach;
mod breakpoints;
mod configuration;
mod inspection;
mod plan;
mod session;
mod starting;
mod transport;

use std::io::{BufReader, Read, Write};
use std::process::ExitCode;
use std::sync::mpsc;
use std::thread;

use session::Session;
use transport::{Client, Incoming};

use crate::engine::{self, Debugger, Notice};
use crate::launch::Progress;

/// Why a request failed, in words for the user.
#[derive(Debug)]
struct Failure(String);

type Result<T> = std::result::Result<T, Failure>;

enum Input {
    Client(Incoming),
    ClientGone,
    /// A line for the debug console.
    Note(String),
    Planned(Result<Box<plan::Plan>>),
    Program(Progress),
    Connected(Result<Box<Debugger>>),
    Vm(Notice),
}

/// Serves one session, until the client disconnects or its input ends.
pub fn serve(input: impl Read + Send + 'static, output: impl Write + 'static) -> ExitCode {
    let (sender, inbox) = mpsc::channel();
    thread::spawn({
        let sender = sender.clone();
        move || {
            let mut input = BufReader::new(input);
            while let Some(message) = transport::read(&mut input) {
                let _ = sender.send(Input::Client(message));
            }
            let _ = sender.send(Input::ClientGone);
        }
    });
    Session::new(Client::new(output), sender).run(&inbox);
    ExitCode::SUCCESS
}

impl From<engine::Error> for Failure {
    fn from(error: engine::Error) -> Self {
        let text = error.to_string();
        let mut rest = text.chars();
        Self(rest.next().into_iter().flat_map(char::to_uppercase).chain(rest).chain(['.']).collect())
    }
}

impl From<bromo_project::Problem> for Failure {
    fn from(problem: bromo_project::Problem) -> Self {
        Self(format!("Cannot launch: {problem}"))
    }
}

impl<Text: AsRef<str> + ?Sized> From<&Text> for Failure {
    fn from(text: &Text) -> Self {
        Self(text.as_ref().to_owned())
    }
}
