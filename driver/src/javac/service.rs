//! A resident JVM that answers requests with the help of some libraries, such as a formatter's.
//!
//! A request is a list of texts, written as in `wire.rs`. A reply is a tag byte and one text. The JVM works on several
//! requests at once, and replies in their order.

use std::io::{self, Read};
use std::path::PathBuf;
use std::sync::mpsc::{self, Sender};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use bromo_project::{Jdk, Problem};

use super::jvm::Jvm;
use super::{Bundled, wire};

/// The JVM starts on first need, ends by itself after ten idle minutes, and starts again if it has ended.
pub struct Service {
    title: &'static str,
    source: (&'static str, &'static str),
    libraries: Vec<PathBuf>,
    jdk: Jdk,
    running: Mutex<Option<Running>>,
}

struct Running {
    jvm: Jvm,
    /// Takes a receiver for each reply, in the order of the requests.
    waiting: Sender<Sender<io::Result<Reply>>>,
}

/// The answer, or what the program has thrown.
type Reply = Result<String, String>;

impl Service {
    /// `source` is the name and the text of a class in the unnamed package, whose `main` calls `Service.serve`. `title` is
    /// what a message calls the library.
    pub fn new(title: &'static str, source: (&'static str, &'static str), libraries: Vec<PathBuf>, jdk: Jdk) -> Self {
        Self { title, source, libraries, jdk, running: Mutex::new(None) }
    }

    /// Any number of threads may ask at once.
    pub fn ask(&self, request: &[&str]) -> Result<String, Problem> {
        let mut bytes = Vec::new();
        wire::put_list(&mut bytes, request);
        // A JVM that has ended since its last request gets a successor, and one that ends again is reported.
        let reply = self.exchange(&bytes).or_else(|_| self.exchange(&bytes))?;
        reply.map_err(|thrown| Problem::error("bromo.engine", format!("{} failed: {thrown}", self.title)))
    }

    fn exchange(&self, request: &[u8]) -> Result<Reply, Problem> {
        let (receiver, reply) = mpsc::channel();
        let mut slot = self.running();
        let running = match &mut *slot {
            Some(running) => running,
            None => slot.insert(self.start()?),
        };
        let process = running.jvm.id();
        // Either failure shows as a missing reply.
        let _has_ended = (running.waiting.send(receiver), running.jvm.send(request));
        drop(slot);
        reply.recv().unwrap_or_else(|_| Err(io::ErrorKind::UnexpectedEof.into())).map_err(|cause| {
            let ended = self.running().take_if(|running| running.jvm.id() == process);
            let taken_by_another = || Problem::error("bromo.engine", format!("{}'s JVM ended", self.title));
            ended.map_or_else(taken_by_another, |running| running.jvm.into_failure(&cause))
        })
    }

    fn running(&self) -> MutexGuard<'_, Option<Running>> {
        self.running.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn start(&self) -> Result<Running, Problem> {
        let sources = [self.source, ("Service", include_str!("Service.java"))];
        let program = Bundled { title: "bromo's adapter", sources: &sources, package: "", libraries: &self.libraries };
        let (jvm, mut replies) = Jvm::start(&program, self.title, &self.jdk, None)?;
        let (waiting, queue) = mpsc::channel::<Sender<_>>();
        thread::spawn(move || {
            for receiver in queue {
                let reply = read_reply(&mut replies);
                let has_ended = reply.is_err();
                let _nobody_waits = receiver.send(reply);
                if has_ended {
                    return;
                }
            }
        });
        Ok(Running { jvm, waiting })
    }
}

fn read_reply(input: &mut impl Read) -> io::Result<Reply> {
    let mut tag = [0];
    input.read_exact(&mut tag)?;
    match tag[0] {
        1 => wire::text(input).map(Ok),
        2 => wire::text(input).map(Err),
        first => Err(wire::unexpected(first, input)),
    }
}
