//! The Debug Adapter Protocol, as a front on the engine.
//!
//! One loop owns the [`Session`] and is the only writer to the client. Everything that can take long, or that comes
//! unasked, happens on another thread and reaches the loop as an [`Input`].

mod breakpoints;
mod cancellation;
mod configuration;
mod console;
mod disassembly;
mod env_file;
mod events;
mod exception_filters;
mod handles;
mod hot_replace;
mod life_cycle;
mod output;
mod plan;
mod positions;
mod session;
mod stacks;
mod starting;
mod transport;
mod variables;

use std::io::{BufReader, Read, Write};
use std::process::ExitCode;
use std::sync::{Arc, mpsc};
use std::thread;

use cancellation::Cancellations;
use session::Session;
use transport::{Client, Incoming, Request};

use crate::engine::{self, Debugger};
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
    /// For a `redefineClasses` request.
    Rebuilt(Request, Result<hot_replace::Changes>),
    /// The debugger has something to poll.
    Wake,
}

/// Serves one session, until the client disconnects or its input ends.
pub fn serve(input: impl Read + Send + 'static, output: impl Write + 'static) -> ExitCode {
    let ((sender, inbox), cancellations) = (mpsc::channel(), Arc::new(Cancellations::default()));
    thread::spawn({
        let (sender, cancellations) = (sender.clone(), Arc::clone(&cancellations));
        move || {
            let mut input = BufReader::new(input);
            while let Some(message) = transport::read(&mut input) {
                if let Incoming::Request(request) = &message {
                    cancellations.overtake(request);
                }
                let _ = sender.send(Input::Client(message));
            }
            let _ = sender.send(Input::ClientGone);
        }
    });
    Session::new(Client::new(output), sender, cancellations).run(&inbox);
    ExitCode::SUCCESS
}

impl From<engine::Error> for Failure {
    fn from(error: engine::Error) -> Self {
        Self(if let engine::Error::Cancelled = error { cancellation::MESSAGE.to_owned() } else { error.sentence() })
    }
}

impl From<bromo_project::Problem> for Failure {
    fn from(problem: bromo_project::Problem) -> Self {
        Self(problem.to_string())
    }
}

impl<Text: AsRef<str> + ?Sized> From<&Text> for Failure {
    fn from(text: &Text) -> Self {
        Self(text.as_ref().to_owned())
    }
}
