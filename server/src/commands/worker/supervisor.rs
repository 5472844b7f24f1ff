//! Keeps the native engine in a child process, and has javac compile what the engine dies of.

use std::io::{self, BufReader, Write};
use std::process::{ChildStdin, Command, Stdio};
use std::sync::atomic::{AtomicI32, Ordering};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{env, thread};

use rustc_hash::FxHashMap;

use super::protocol::{self, WorkRequest, WorkResponse};
use super::{Builder, PERSISTENT, Settings};

pub(super) struct Supervisor {
    settings: Settings,
    /// The one that a persistent worker's requests share.
    engine: Mutex<Option<Arc<Engine>>>,
}

/// A child process that answers any number of requests at once. It ends when its input does.
struct Engine {
    input: Mutex<ChildStdin>,
    next_id: AtomicI32,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    waiting: FxHashMap<i32, Sender<WorkResponse>>,
    /// How the process has ended.
    end: Option<String>,
}

impl Supervisor {
    pub(super) fn new(settings: Settings) -> Self {
        Self { settings, engine: Mutex::new(None) }
    }

    /// A shared engine may have died of another request. Each is therefore tried alone before it goes to javac, whose
    /// class files would differ from those in other people's caches.
    pub(super) fn answer(&self, request: &WorkRequest) -> WorkResponse {
        let shared = self.settings.is_persistent.then(|| self.shared_engine()?.ask(request).ok()).flatten();
        let alone = || Engine::start(&self.settings).map_err(|cause| cause.to_string())?.ask(request);
        let by_javac = |end: String| {
            Builder::new(Settings { is_persistent: false, ..self.settings.clone() }).answer(request, Some(&end))
        };
        shared.map_or_else(alone, Ok).unwrap_or_else(by_javac)
    }

    fn shared_engine(&self) -> Option<Arc<Engine>> {
        let mut engine = lock(&self.engine);
        if engine.as_ref().is_none_or(|engine| lock(&engine.state).end.is_some()) {
            *engine = Engine::start(&self.settings).ok().map(Arc::new);
        }
        engine.clone()
    }
}

impl Engine {
    fn start(settings: &Settings) -> io::Result<Self> {
        let mut command = Command::new(env::current_exe()?);
        command.args(["worker", "--engine", "--jdk"]).arg(settings.jdk.home());
        command.args(settings.makes_headers.then_some("--header")).args(settings.is_persistent.then_some(PERSISTENT));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (input, output) = child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let engine = Self { input: Mutex::new(input), next_id: AtomicI32::new(1), state: Arc::default() };
        let (state, mut output) = (Arc::clone(&engine.state), BufReader::new(output));
        thread::Builder::new().spawn(move || {
            while let Ok(Some(response)) = protocol::read::<WorkResponse>(&mut output) {
                let waiter = lock(&state).waiting.remove(&response.request_id);
                let _nobody_waits = waiter.map(|waiter| waiter.send(response));
            }
            let _already_dead = child.kill();
            let end = child.wait().map_or_else(|cause| cause.to_string(), |status| status.to_string());
            *lock(&state) = State { waiting: FxHashMap::default(), end: Some(end) };
        })?;
        Ok(engine)
    }

    /// The error says how the process has ended.
    fn ask(&self, request: &WorkRequest) -> Result<WorkResponse, String> {
        let (request_id, (waiter, response)) = (self.next_id.fetch_add(1, Ordering::Relaxed), mpsc::channel());
        match &mut *lock(&self.state) {
            State { end: Some(end), .. } => return Err(end.clone()),
            State { waiting, .. } => waiting.insert(request_id, waiter),
        };
        let message = protocol::encode(&WorkRequest { request_id, ..request.clone() });
        let _shows_as_no_response = lock(&self.input).write_all(&message);
        response.recv().map_err(|_| lock(&self.state).end.clone().unwrap_or_default())
    }
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
