//! One debug session: requests go to the engine, and what happens goes to the client.

use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};

use dap::events::{BreakpointEventBody, Event, ExitedEventBody, ProcessEventBody, StoppedEventBody, ThreadEventBody};
use dap::requests::{ContinueArguments, DisconnectArguments, EvaluateArguments, PauseArguments};
use dap::types::{
    BreakpointEventReason, EvaluateArgumentsContext, OutputEventCategory, ProcessEventStartMethod, StoppedEventReason,
    ThreadEventReason,
};
use serde::Deserialize;
use serde_json::{Value, json};

use super::breakpoints::SourceBreakpoints;
use super::inspection::Inspection;
use super::starting::{Started, Starting};
use super::transport::{Client, Incoming, Request};
use super::{Failure, Input, Result};
use crate::engine::{self, BreakpointId, Debugger, Notice, StepDepth, StopReason, ThreadId};
use crate::launch::{Exit, Launch, Progress, Stream};

pub(super) struct Session {
    client: Client,
    inputs: Sender<Input>,
    capabilities: ClientCapabilities,
    phase: Phase,
    /// Present from just before a launched program starts until it has ended.
    launch: Option<Launch>,
    debugger: Option<Debugger>,
    breakpoints: SourceBreakpoints,
    /// The breakpoint that `stopOnEntry` stands for.
    entry: Vec<BreakpointId>,
    inspection: Inspection,
}

enum Phase {
    Idle,
    Starting(Box<Starting>),
    Active,
    Over,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct ClientCapabilities {
    lines_start_at1: Option<bool>,
    columns_start_at1: Option<bool>,
    path_format: Option<String>,
    supports_variable_paging: bool,
    supports_run_in_terminal_request: bool,
}

/// How the client counts lines and columns.
#[derive(Clone, Copy)]
pub(super) struct Positions {
    first_line: i64,
    pub(super) first_column: i64,
}

impl Session {
    pub(super) fn new(client: Client, inputs: Sender<Input>) -> Self {
        Self {
            client,
            inputs,
            capabilities: ClientCapabilities::default(),
            phase: Phase::Idle,
            launch: None,
            debugger: None,
            breakpoints: SourceBreakpoints::default(),
            entry: Vec::new(),
            inspection: Inspection::default(),
        }
    }

    pub(super) fn run(mut self, inbox: &Receiver<Input>) {
        for input in inbox {
            match input {
                Input::ClientGone => return self.end(false, inbox),
                Input::Client(Incoming::Request(request)) if request.command == "disconnect" => {
                    let arguments: DisconnectArguments = request.arguments().unwrap_or_default();
                    self.end(arguments.terminate_debuggee == Some(true), inbox);
                    return self.client.respond(&request, Ok(Value::Null));
                }
                Input::Client(Incoming::Request(request)) => self.request(request),
                Input::Client(Incoming::Response { success: true, .. }) => {}
                Input::Client(Incoming::Response { message, .. }) => self.fail_to_start(Failure(format!(
                    "The editor could not open a terminal: {}. Set console to internalConsole.",
                    message.as_deref().unwrap_or("it gave no reason").trim_end_matches('.')
                ))),
                Input::Client(Incoming::Malformed(cause)) => {
                    self.client.note(&format!("Ignored a malformed message from the editor: {cause}."));
                }
                Input::Note(text) => self.client.note(&text),
                Input::Planned(plan) => self.advance(|starting, session| {
                    session.launch = Some(starting.launch(*plan?, &mut session.client)?);
                    Ok(None)
                }),
                Input::Connected(debugger) => self.advance(|starting, _| starting.connected(*debugger?).map(Some)),
                Input::Program(progress) => self.progress(progress),
                Input::Vm(notice) => self.notice(notice),
            }
            self.report_events();
        }
    }

    fn request(&mut self, request: Request) {
        if !matches!(&*request.command, "launch" | "attach") {
            let result = self.answer(&request);
            return self.client.respond(&request, result);
        }
        let terminal = self.capabilities.supports_run_in_terminal_request;
        let Phase::Idle = self.phase else {
            return self.client.respond(&request, Err("This session has had its program. Start another.".into()));
        };
        match Starting::begin(request, terminal, self.inputs.clone()) {
            Ok(starting) => self.phase = Phase::Starting(Box::new(starting)),
            Err((request, failure)) => self.client.respond(&request, Err(failure)),
        }
    }

    fn answer(&mut self, request: &Request) -> Result<Value> {
        let positions = self.positions();
        let debugger = self.debugger.as_mut();
        Ok(match &*request.command {
            "initialize" => self.initialize(request.arguments()?)?,
            "setBreakpoints" => json!(self.breakpoints.set(debugger, positions, request.arguments()?)?),
            // Some clients send these whether or not we say that we have such breakpoints.
            "setFunctionBreakpoints" | "setExceptionBreakpoints" => refuse_breakpoints(&request.arguments()?),
            "configurationDone" => json!(debugger.map(Debugger::start).transpose()?),
            "threads" => json!(self.inspection.threads(debugger)?),
            "stackTrace" => json!(self.inspection.stack_trace(present(debugger)?, positions, request.arguments()?)?),
            "scopes" => json!(self.inspection.scopes(request.arguments()?)?),
            "variables" => json!(self.inspection.variables(present(debugger)?, request.arguments()?)?),
            "continue" => {
                present(debugger)?.resume()?;
                self.inspection.resumed();
                json!({ "allThreadsContinued": true })
            }
            "next" => self.step(request.arguments()?, StepDepth::Over)?,
            "stepIn" => self.step(request.arguments()?, StepDepth::Into)?,
            "stepOut" => self.step(request.arguments()?, StepDepth::Out)?,
            "pause" => {
                let PauseArguments { thread_id } = request.arguments()?;
                json!(present(debugger)?.pause(self.inspection.thread(thread_id).ok())?)
            }
            "evaluate" => self.evaluate(request.arguments()?)?,
            other => return Err(Failure(format!("bromo does not support the {other} request."))),
        })
    }

    fn initialize(&mut self, capabilities: ClientCapabilities) -> Result<Value> {
        if capabilities.path_format.as_ref().is_some_and(|format| format != "path") {
            return Err("bromo names sources by path. Set the client's pathFormat to \"path\".".into());
        }
        self.inspection.client_pages = capabilities.supports_variable_paging;
        self.capabilities = capabilities;
        Ok(json!({ "supportsConfigurationDoneRequest": true, "supportsDelayedStackTraceLoading": true }))
    }

    fn step(&mut self, arguments: ContinueArguments, depth: StepDepth) -> Result<Value> {
        present(self.debugger.as_mut())?.step(self.inspection.thread(arguments.thread_id)?, depth)?;
        self.inspection.resumed();
        Ok(Value::Null)
    }

    /// While the program runs, a line typed in the debug console is its input.
    fn evaluate(&mut self, arguments: EvaluateArguments) -> Result<Value> {
        let is_input = matches!(arguments.context, Some(EvaluateArgumentsContext::Repl))
            && !self.debugger.as_ref().is_some_and(Debugger::is_stopped)
            && self.launch.as_ref().is_some_and(|launch| launch.write_input(&(arguments.expression + "\n")));
        if !is_input {
            return Err("bromo does not evaluate expressions. Values are in the variables view.".into());
        }
        Ok(json!({ "result": "", "variablesReference": 0 }))
    }

    /// Takes the launch or attach request one stage further, and answers it if that was the last or it failed.
    fn advance(&mut self, stage: impl FnOnce(&mut Starting, &mut Self) -> Result<Option<Started>>) {
        let mut starting = match std::mem::replace(&mut self.phase, Phase::Over) {
            Phase::Starting(starting) => starting,
            other => return self.phase = other,
        };
        match stage(&mut starting, self) {
            Ok(None) => self.phase = Phase::Starting(starting),
            Ok(Some(Started { debugger, entry })) => {
                (self.phase, self.debugger, self.entry) = (Phase::Active, debugger, entry);
                self.client.respond(&starting.request, Ok(Value::Null));
                self.client.event(Event::Initialized);
                starting.early_notices.into_iter().for_each(|notice| self.notice(notice));
            }
            Err(failure) => {
                self.launch.iter().for_each(Launch::kill);
                self.client.respond(&starting.request, Err(failure));
            }
        }
    }

    fn fail_to_start(&mut self, failure: Failure) {
        self.advance(|_, _| Err(failure));
    }

    fn progress(&mut self, progress: Progress) {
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
                let category = match stream {
                    Stream::Stdout => OutputEventCategory::Stdout,
                    Stream::Stderr => OutputEventCategory::Stderr,
                };
                self.client.output(category, text);
            }
            Progress::Ended(exit) => self.program_ended(&exit),
        }
    }

    fn program_ended(&mut self, exit: &Exit) {
        self.launch = None;
        self.advance(|starting, _| Err(starting.ended_early(exit)));
        let debugger = self.debugger.take();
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

    fn notice(&mut self, notice: Notice) {
        if let Phase::Starting(starting) = &mut self.phase {
            starting.early_notices.push(notice);
        } else if let Some(Err(error)) = self.debugger.as_mut().map(|debugger| debugger.handle(notice))
            && !error.is_end_of_jvm()
        {
            self.client.note(&Failure::from(error).0);
        }
    }

    fn report_events(&mut self) {
        for event in self.debugger.as_mut().map(Debugger::take_events).unwrap_or_default() {
            match event {
                engine::Event::Stopped(thread, reason) => self.stopped(thread, reason),
                engine::Event::BreakpointChanged(id, status) => {
                    if let Some(breakpoint) = self.breakpoints.describe(id, status, self.positions()) {
                        let reason = BreakpointEventReason::Changed;
                        self.client.event(Event::Breakpoint(BreakpointEventBody { reason, breakpoint }));
                    }
                }
                engine::Event::ThreadStarted(thread) => {
                    let thread_id = self.inspection.thread_number(thread);
                    self.client.event(Event::Thread(ThreadEventBody { reason: ThreadEventReason::Started, thread_id }));
                }
                engine::Event::ThreadEnded(thread) => {
                    if let Some(thread_id) = self.inspection.forget_thread(thread) {
                        self.client
                            .event(Event::Thread(ThreadEventBody { reason: ThreadEventReason::Exited, thread_id }));
                    }
                }
                engine::Event::Disconnected { orderly } => self.disconnected(orderly),
            }
        }
    }

    fn stopped(&mut self, thread: ThreadId, reason: StopReason) {
        let (reason, hits) = match reason {
            StopReason::Step => (StoppedEventReason::Step, None),
            StopReason::Pause => (StoppedEventReason::Pause, None),
            StopReason::Breakpoint(hits) if hits.iter().any(|hit| self.entry.contains(hit)) => {
                // Only a JVM that is gone can fail this, and its end is reported by itself.
                let _ = self.debugger.as_mut().map(|debugger| debugger.remove_breakpoints(&self.entry));
                (StoppedEventReason::Entry, None)
            }
            StopReason::Breakpoint(hits) => (StoppedEventReason::Breakpoint, Some(hits)),
        };
        self.client.event(Event::Stopped(StoppedEventBody {
            reason,
            description: None,
            thread_id: Some(self.inspection.thread_number(thread)),
            preserve_focus_hint: None,
            text: None,
            all_threads_stopped: Some(true),
            hit_breakpoint_ids: hits.map(|hits| hits.into_iter().map(|hit| hit.0.into()).collect()),
        }));
    }

    /// A launched program's session goes on until its exit is known.
    fn disconnected(&mut self, orderly: bool) {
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

    /// A launched program always ends with its session; one that we attached to, only if `terminate`.
    fn end(&mut self, terminate: bool, inbox: &Receiver<Input>) {
        self.fail_to_start("The session was ended while it was starting.".into());
        if let Some(launch) = &self.launch {
            launch.kill();
            let deadline = Instant::now() + Duration::from_secs(5);
            let next = || inbox.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok();
            std::iter::from_fn(next).find(|input| matches!(input, Input::Program(Progress::Ended(_))));
        } else if let Some(debugger) = self.debugger.take() {
            if terminate { debugger.terminate() } else { debugger.detach() }
        }
        if let Phase::Active = self.phase {
            self.terminated();
        }
    }

    fn positions(&self) -> Positions {
        let first = |starts_at_1: Option<bool>| i64::from(starts_at_1 != Some(false));
        let ClientCapabilities { lines_start_at1, columns_start_at1, .. } = self.capabilities;
        Positions { first_line: first(lines_start_at1), first_column: first(columns_start_at1) }
    }
}

impl Positions {
    pub(super) fn line_to_client(self, line: u32) -> i64 {
        i64::from(line) - 1 + self.first_line
    }

    pub(super) fn line_from_client(self, line: i64) -> u32 {
        u32::try_from(line.saturating_add(1 - self.first_line)).unwrap_or(0)
    }
}

fn present(debugger: Option<&mut Debugger>) -> Result<&mut Debugger> {
    debugger.ok_or("No program is being debugged.".into())
}

fn refuse_breakpoints(arguments: &Value) -> Value {
    let count = ["breakpoints", "filters"].iter().filter_map(|key| arguments[key].as_array()).map(Vec::len).sum();
    json!({ "breakpoints": vec![json!({ "verified": false, "message": "bromo has line breakpoints only." }); count] })
}
