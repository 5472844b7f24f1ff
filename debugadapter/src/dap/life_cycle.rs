//! How a session gets its program, gets it anew, and ends.

use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use dap::events::{Event, ExitedEventBody, ProcessEventBody};
use dap::types::ProcessEventStartMethod;
use serde_json::Value;

use super::session::Session;
use super::stacks::Stacks;
use super::starting::{Link, Started, Starting};
use super::transport::Request;
use super::{Failure, Input, Result};
use crate::commands::Interpreter;
use crate::engine::Debugger;
use crate::launch::{Exit, Launch, Progress};

pub(super) enum Phase {
    Idle,
    Starting(Box<Starting>),
    Active,
    /// Until the program that was launched before has ended.
    Restarting(Request),
    Over,
}

impl Session {
    /// Begins to answer a launch, attach or restart request.
    pub(super) fn start(&mut self, request: &Request) {
        let configuration = self.configuration.take().filter(|_| request.command == "restart");
        let configuration =
            self.configuration.insert(configuration.map_or_else(|| request.clone(), |it| it.renewed(request)));
        let link = Link { inputs: self.inputs.clone(), interruption: Arc::clone(&self.cancellations.interruption) };
        match Starting::begin(request, configuration, self.has_terminal, link) {
            Ok(starting) => self.phase = Phase::Starting(Box::new(starting)),
            Err(failure) => self.refuse(request, failure),
        }
    }

    /// The client sets its breakpoints again, since it is told `initialized` again.
    pub(super) fn restart(&mut self, request: Request) {
        if self.debugger.as_ref().is_some_and(|debugger| debugger.stop().is_some()) {
            self.client.continued(self.stacks.threads.any(), true);
        }
        self.expire_handles(None);
        self.breakpoints.forget();
        self.interpreter = Interpreter::default();
        let Stacks { threads, addresses, .. } = &mut self.stacks;
        *addresses = Default::default();
        for thread in threads.forget_all() {
            self.client.thread_ended(thread);
        }
        if let Some(launch) = &self.launch {
            launch.kill();
            self.phase = Phase::Restarting(request);
        } else {
            self.debugger.take().into_iter().for_each(Debugger::detach);
            self.start(&request);
        }
    }

    /// A client ends the session by itself after a launch that fails, but not after such a restart.
    fn refuse(&mut self, request: &Request, failure: Failure) {
        self.client.respond(request, Err(failure));
        if request.command == "restart" {
            self.terminated();
        }
    }

    /// Takes the launch or attach request one stage further, and answers it if that was the last or it failed.
    pub(super) fn advance(&mut self, stage: impl FnOnce(&mut Starting, &mut Self) -> Result<Option<Started>>) {
        let mut starting = match std::mem::replace(&mut self.phase, Phase::Over) {
            Phase::Starting(starting) => starting,
            other => return self.phase = other,
        };
        match stage(&mut starting, self) {
            Ok(None) => self.phase = Phase::Starting(starting),
            Ok(Some(Started { debugger, entry })) => {
                (self.phase, self.debugger, self.entry) = (Phase::Active, debugger, entry);
                self.hot_replace = starting.hot_replace();
                self.client.respond(&starting.into_request(), Ok(Value::Null));
                self.client.event(Event::Initialized);
            }
            Err(failure) => {
                self.launch.iter().for_each(Launch::kill);
                self.refuse(&starting.into_request(), failure);
            }
        }
    }

    pub(super) fn fail_to_start(&mut self, failure: Failure) {
        self.advance(|_, _| Err(failure));
    }

    pub(super) fn progress(&mut self, progress: Progress) {
        match progress {
            Progress::Started { pid } => self.advance(|starting, session| {
                session.client.event(Event::Process(ProcessEventBody {
                    name: starting.program_name().to_owned(),
                    system_process_id: Some(pid.into()),
                    is_local_process: Some(true),
                    start_method: Some(ProcessEventStartMethod::Launch),
                    pointer_size: None,
                }));
                Ok(starting.process_started())
            }),
            Progress::Connected(stream) => self.advance(|starting, _| starting.agent_connected(stream).map(|()| None)),
            Progress::TimedOut => {
                self.fail_to_start(
                    "The JVM did not reach the debugger in time. See its output, or raise timeout.".into(),
                );
            }
            Progress::Output(stream, text) => {
                if let Phase::Starting(starting) = &mut self.phase {
                    starting.early_output.push_str(&text);
                }
                self.print(stream, &text);
            }
            Progress::Ended(exit) => self.program_ended(&exit),
        }
    }

    fn program_ended(&mut self, exit: &Exit) {
        self.launch = None;
        self.advance(|starting, _| Err(starting.ended_early(exit)));
        let debugger = self.debugger.take();
        if let Phase::Restarting(request) = &self.phase {
            return self.start(&request.clone());
        }
        let Phase::Active = self.phase else { return };
        match exit {
            Exit::Code(_) | Exit::NotStarted(_) => {}
            Exit::Signal(signal) => self.client.note(&format!("The program was killed by signal {signal}.")),
            Exit::Lost => {
                debugger.into_iter().for_each(Debugger::terminate);
                self.client.note("The program was ended because its terminal or parent process went away.");
            }
        }
        self.client.event(Event::Exited(ExitedEventBody { exit_code: exit.code().into() }));
        self.terminated();
    }

    /// A launched program's session goes on until its exit is known.
    pub(super) fn disconnected(&mut self, orderly: bool) {
        self.debugger = None;
        if self.launch.is_none() {
            if !orderly {
                self.client.note("The connection to the JVM was lost: it was killed, or the network failed.");
            }
            self.terminated();
        }
    }

    fn terminated(&mut self) {
        self.phase = Phase::Over;
        self.client.event(Event::Terminated(None));
    }

    /// Unless `terminate` says otherwise, a launched program ends with its session, and one that we attached to goes on.
    pub(super) fn end(&mut self, terminate: Option<bool>, inbox: &Receiver<Input>) {
        const CAUSE: &str = "The session was ended while it was starting.";
        self.fail_to_start(CAUSE.into());
        if let Phase::Restarting(request) = &self.phase {
            self.client.respond(request, Err(CAUSE.into()));
        }
        let is_released = terminate == Some(false) && matches!(self.phase, Phase::Active);
        self.launch.take_if(|_| is_released).into_iter().for_each(Launch::release);
        if let Some(launch) = &self.launch {
            launch.kill();
            let deadline = Instant::now() + Duration::from_secs(5);
            let next = || inbox.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok();
            std::iter::from_fn(next).find(|input| matches!(input, Input::Program(Progress::Ended(_))));
        } else if let Some(debugger) = self.debugger.take() {
            if terminate == Some(true) { debugger.terminate() } else { debugger.detach() }
        }
        if let Phase::Active = self.phase {
            self.terminated();
        }
    }
}
