//! One debug session: requests go to the engine, and what happens goes to the client.

use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};

use dap::events::{Event, ExitedEventBody, ProcessEventBody};
use dap::requests::{DisconnectArguments, RestartFrameArguments, ScopesArguments, SetExpressionArguments};
use dap::types::{OutputEventCategory, ProcessEventStartMethod};
use serde::Deserialize;
use serde_json::{Value, json};

use super::breakpoints::Breakpoints;
use super::hot_replace::{Changes, HotReplace};
use super::stacks::Stacks;
use super::starting::{Started, Starting};
use super::transport::{Client, Incoming, Request};
use super::variables::Variables;
use super::{Failure, Input, Result};
use crate::commands::Interpreter;
use crate::engine::{self, BreakpointId, Debugger, StepDepth, StepSize, ThreadId};
use crate::launch::{Exit, Launch, Progress, Stream};

pub(super) struct Session {
    pub(super) client: Client,
    inputs: Sender<Input>,
    has_terminal: bool,
    phase: Phase,
    /// Present from just before a launched program starts until it has ended.
    pub(super) launch: Option<Launch>,
    hot_replace: Option<HotReplace>,
    pub(super) debugger: Option<Debugger>,
    pub(super) breakpoints: Breakpoints,
    /// The breakpoint that `stopOnEntry` stands for.
    pub(super) entry: Vec<BreakpointId>,
    pub(super) stacks: Stacks,
    pub(super) variables: Variables,
    pub(super) interpreter: Interpreter,
    /// The frame that the client had selected at the last command in the console.
    pub(super) selected_frame: Option<i64>,
    /// Whether a command in the console has resumed the program, which the client cannot know.
    pub(super) is_resumed_unasked: bool,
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

/// The arguments of the requests that need no more than a thread, or a variable's name.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Subject {
    thread_id: i64,
    granularity: String,
    variables_reference: i64,
    name: String,
}

/// How the client counts lines and columns.
#[derive(Clone, Copy, Default)]
pub(super) struct Positions {
    first_line: i64,
    pub(super) first_column: i64,
}

impl Session {
    pub(super) fn new(client: Client, inputs: Sender<Input>) -> Self {
        Self {
            client,
            inputs,
            has_terminal: false,
            phase: Phase::Idle,
            launch: None,
            hot_replace: None,
            debugger: None,
            breakpoints: Breakpoints::default(),
            entry: Vec::new(),
            stacks: Stacks::default(),
            variables: Variables::default(),
            interpreter: Interpreter::default(),
            selected_frame: None,
            is_resumed_unasked: false,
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
                Input::Rebuilt(request, changes) => {
                    let result = changes.and_then(|changes| self.replace_code(changes));
                    if let Err(Failure(cause)) = &result {
                        self.client.note(&format!("The program goes on with its old code. {cause}"));
                    }
                    self.client.respond(&request, result);
                }
                Input::Wake => {}
            }
            self.report_events();
        }
    }

    fn request(&mut self, request: Request) {
        match (&*request.command, &self.phase, self.hot_replace.clone()) {
            ("launch" | "attach", Phase::Idle, _) => {
                match Starting::begin(request, self.has_terminal, self.inputs.clone()) {
                    Ok(starting) => self.phase = Phase::Starting(Box::new(starting)),
                    Err((request, failure)) => self.client.respond(&request, Err(failure)),
                }
            }
            ("redefineClasses", _, Some(hot_replace)) if self.debugger.is_some() => {
                let inputs = self.inputs.clone();
                std::thread::spawn(move || drop(inputs.send(Input::Rebuilt(request, hot_replace.changes()))));
            }
            _ => {
                let result = self.answer(&request);
                self.client.respond(&request, result);
            }
        }
    }

    fn answer(&mut self, request: &Request) -> Result<Value> {
        let debugger = self.debugger.as_mut();
        Ok(match &*request.command {
            "initialize" => self.initialize(request.arguments()?)?,
            "launch" | "attach" => return Err("This session has had its program. Start another.".into()),
            "setBreakpoints" => self.breakpoints.set_in_source(debugger, request.arguments()?)?,
            "setFunctionBreakpoints" => self.breakpoints.set_on_functions(debugger, &request.arguments()?)?,
            "setExceptionBreakpoints" => self.breakpoints.set_on_exceptions(debugger, &request.arguments()?)?,
            "setDataBreakpoints" => self.breakpoints.set_on_data(debugger, &request.arguments()?)?,
            "dataBreakpointInfo" => self.data_breakpoint_info(&request.arguments()?)?,
            "configurationDone" => json!(debugger.map(|debugger| debugger.start(false))),
            "threads" => json!(self.stacks.threads(debugger)?),
            "stackTrace" => json!(self.stacks.trace(present(debugger)?, request.arguments()?)?),
            "scopes" => {
                self.variables.scopes(self.stacks.frames.get(request.arguments::<ScopesArguments>()?.frame_id)?)
            }
            "variables" => self.variables.list(present(debugger)?, request.arguments()?)?,
            "setVariable" => self.variables.set(present(debugger)?, &request.arguments()?)?,
            "setExpression" => self.set_expression(&request.arguments()?)?,
            "evaluate" => self.evaluate(request.arguments()?)?,
            "completions" => self.completions(&request.arguments()?)?,
            "exceptionInfo" => self.exception_info(self.thread(request)?)?,
            "continue" => present(debugger)?.resume().map(|()| json!({ "allThreadsContinued": true }))?,
            "next" => self.step(request, StepDepth::Over)?,
            "stepIn" => self.step(request, StepDepth::Into)?,
            "stepOut" => self.step(request, StepDepth::Out)?,
            "restartFrame" => {
                let RestartFrameArguments { frame_id } = request.arguments()?;
                json!(present(debugger)?.reenter(self.stacks.frames.get(frame_id)?)?)
            }
            "pause" => {
                let thread = self.thread(request).ok();
                json!(present(self.debugger.as_mut())?.pause(thread)?)
            }
            "redefineClasses" => return Err("Only a program that was launched for debugging can take new code.".into()),
            other => return Err(Failure(format!("bromo does not support the {other} request."))),
        })
    }

    fn initialize(&mut self, client: ClientCapabilities) -> Result<Value> {
        if client.path_format.as_ref().is_some_and(|format| format != "path") {
            return Err("bromo names sources by path. Set the client's pathFormat to \"path\".".into());
        }
        let first = |starts_at_1: Option<bool>| i64::from(starts_at_1 != Some(false));
        let positions =
            Positions { first_line: first(client.lines_start_at1), first_column: first(client.columns_start_at1) };
        (self.stacks.positions, self.breakpoints.positions) = (positions, positions);
        self.variables.client_pages = client.supports_variable_paging;
        self.has_terminal = client.supports_run_in_terminal_request;
        Ok(json!({
            "supportsConfigurationDoneRequest": true,
            "supportsDelayedStackTraceLoading": true,
            "supportsConditionalBreakpoints": true,
            "supportsHitConditionalBreakpoints": true,
            "supportsLogPoints": true,
            "supportsFunctionBreakpoints": true,
            "supportsDataBreakpoints": true,
            "supportsExceptionInfoRequest": true,
            "supportsEvaluateForHovers": true,
            "supportsSetVariable": true,
            "supportsSetExpression": true,
            "supportsCompletionsRequest": true,
            "supportsRestartFrame": true,
            "supportsSteppingGranularity": true,
            "exceptionBreakpointFilters": [
                { "filter": "uncaught", "label": "Uncaught exceptions", "default": true },
                { "filter": "caught", "label": "Caught exceptions" },
            ],
        }))
    }

    fn thread(&self, request: &Request) -> Result<ThreadId> {
        self.stacks.threads.get(request.arguments::<Subject>()?.thread_id)
    }

    fn step(&mut self, request: &Request, depth: StepDepth) -> Result<Value> {
        let is_instruction = request.arguments::<Subject>()?.granularity == "instruction";
        let (thread, size) =
            (self.thread(request)?, if is_instruction { StepSize::Instruction } else { StepSize::Line });
        Ok(json!(present(self.debugger.as_mut())?.step(thread, size, depth)?))
    }

    fn set_expression(&mut self, arguments: &SetExpressionArguments) -> Result<Value> {
        let place = self.place(arguments.frame_id).ok_or(engine::Error::Running)?;
        let debugger = present(self.debugger.as_mut())?;
        let value = debugger.evaluate(place, &format!("{} = {}", arguments.expression, arguments.value))?;
        self.variables.result(debugger, place, value, Some(arguments.expression.clone()), "value")
    }

    fn data_breakpoint_info(&mut self, Subject { variables_reference, name, .. }: &Subject) -> Result<Value> {
        Ok(match self.variables.data_id(present(self.debugger.as_mut())?, *variables_reference, name)? {
            Some(id) => json!({
                "description": format!("{}.{}", id.class, id.field),
                "dataId": json!(id).to_string(),
                "accessTypes": ["write", "read", "readWrite"],
            }),
            None => json!({ "dataId": null, "description": "The JVM can watch only fields." }),
        })
    }

    fn replace_code(&mut self, changes: Changes) -> Result<Value> {
        let names = present(self.debugger.as_mut())?.redefine(changes.class_files)?;
        self.hot_replace.iter_mut().for_each(|hot_replace| hot_replace.since = changes.found_at);
        if !names.is_empty() {
            self.client.note(&format!("Replaced the code of {}.", names.join(", ")));
        }
        Ok(json!({ "changedClasses": names }))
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
                self.hot_replace = starting.hot_replace();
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
}

impl Positions {
    pub(super) fn line_to_client(self, line: u32) -> i64 {
        i64::from(line) - 1 + self.first_line
    }

    pub(super) fn line_from_client(self, line: i64) -> u32 {
        u32::try_from(line.saturating_add(1 - self.first_line)).unwrap_or(0)
    }
}

pub(super) fn present(debugger: Option<&mut Debugger>) -> Result<&mut Debugger> {
    debugger.ok_or("No program is being debugged.".into())
}
