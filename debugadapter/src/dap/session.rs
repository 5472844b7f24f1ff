//! One debug session: requests go to the engine, and what happens goes to the client.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};

use dap::requests::{DisconnectArguments, SetExpressionArguments};
use dap::types::ValueFormat;
use serde::Deserialize;
use serde_json::{Value, json};

use super::breakpoints::Breakpoints;
use super::cancellation::{self, Cancellations};
use super::hot_replace::HotReplace;
use super::life_cycle::Phase;
use super::positions::Positions;
use super::stacks::Stacks;
use super::transport::{Client, Incoming, Request};
use super::variables::Variables;
use super::{Failure, Input, Result, exception_filters};
use crate::commands::Interpreter;
use crate::engine::{self, BreakpointId, Debugger, Sources, StepDepth, StepSize, ThreadId};
use crate::launch::Launch;

pub(super) struct Session {
    pub(super) client: Client,
    pub(super) inputs: Sender<Input>,
    pub(super) cancellations: Arc<Cancellations>,
    pub(super) has_terminal: bool,
    pub(super) phase: Phase,
    /// The launch or attach request, for a restart.
    pub(super) configuration: Option<Request>,
    /// Present from just before a launched program starts until it has ended.
    pub(super) launch: Option<Launch>,
    pub(super) hot_replace: Option<HotReplace>,
    pub(super) debugger: Option<Debugger>,
    /// The program's own. They outlast the debugger, as the program's last words may.
    pub(super) sources: Sources,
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

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct ClientCapabilities {
    #[serde(rename = "clientID")]
    client_id: String,
    lines_start_at1: Option<bool>,
    columns_start_at1: Option<bool>,
    path_format: Option<String>,
    supports_variable_paging: bool,
    supports_invalidated_event: bool,
    supports_run_in_terminal_request: bool,
}

/// The arguments of the requests that need no more than a thread, a frame or a variable's name.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Subject {
    thread_id: i64,
    frame_id: i64,
    granularity: String,
    target_id: Option<i64>,
    variables_reference: i64,
    name: String,
}

#[derive(Deserialize)]
struct Formatted {
    format: Option<ValueFormat>,
}

impl Session {
    pub(super) fn new(client: Client, inputs: Sender<Input>, cancellations: Arc<Cancellations>) -> Self {
        Self {
            client,
            inputs,
            cancellations,
            configuration: None,
            has_terminal: false,
            phase: Phase::Idle,
            launch: None,
            hot_replace: None,
            debugger: None,
            sources: Sources::default(),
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
                Input::ClientGone => return self.end(None, inbox),
                Input::Client(Incoming::Request(request)) if request.command == "disconnect" => {
                    let arguments: DisconnectArguments = request.arguments().unwrap_or_default();
                    self.end(arguments.terminate_debuggee, inbox);
                    return self.client.respond(&request, Ok(Value::Null));
                }
                Input::Client(Incoming::Request(request)) => {
                    if Arc::clone(&self.cancellations).serve(&request, || self.request(request.clone())).is_none() {
                        self.client.respond(&request, Err(cancellation::MESSAGE.into()));
                    }
                }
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
                    let plan = *plan?;
                    session.sources = Sources::new(plan.sources.roots.clone());
                    session.launch = Some(starting.launch(plan, &mut session.client)?);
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
            ("launch" | "attach", Phase::Idle, _) => self.start(&request),
            ("restart", Phase::Active | Phase::Over, _) => self.restart(request),
            ("cancel", Phase::Starting(starting), _)
                if cancellation::target_of(&request) == Some(starting.request.seq) =>
            {
                self.fail_to_start(cancellation::MESSAGE.into());
                self.client.respond(&request, Ok(Value::Null));
            }
            ("redefineClasses", _, Some(hot_replace)) if self.debugger.is_some() => {
                let inputs = self.inputs.clone();
                std::thread::spawn(move || drop(inputs.send(Input::Rebuilt(request, hot_replace.changes()))));
            }
            _ => {
                let result = self.in_format_of(&request, |session| session.answer(&request));
                self.client.respond(&request, result);
            }
        }
    }

    /// A request may ask for numbers in hexadecimal, or in decimal, for its own answer.
    fn in_format_of<T>(&mut self, request: &Request, work: impl FnOnce(&mut Self) -> T) -> T {
        let asked = request.arguments::<Formatted>().ok().and_then(|it| it.format?.hex);
        let Some((asked, debugger)) = asked.zip(self.debugger.as_mut()) else { return work(self) };
        let usual = std::mem::replace(&mut debugger.display.is_hexadecimal, asked);
        let outcome = work(self);
        self.debugger.iter_mut().for_each(|debugger| debugger.display.is_hexadecimal = usual);
        outcome
    }

    fn answer(&mut self, request: &Request) -> Result<Value> {
        let (debugger, frame_id) = (self.debugger.as_mut(), || request.arguments::<Subject>().map(|it| it.frame_id));
        Ok(match &*request.command {
            "initialize" => self.initialize(request.arguments()?)?,
            "launch" | "attach" => {
                return Err("This debug session has already started a program. Start a new session.".into());
            }
            "restart" => return Err("There is no program to restart yet.".into()),
            "cancel" => Value::Null,
            "breakpointLocations" => self.breakpoints.locations(&request.arguments()?)?,
            "setInstructionBreakpoints" => {
                self.breakpoints.set_on_instructions(debugger, &self.stacks.addresses, &request.arguments()?)?
            }
            "setBreakpoints" => self.breakpoints.set_in_source(debugger, request.arguments()?)?,
            "setFunctionBreakpoints" => self.breakpoints.set_on_functions(debugger, &request.arguments()?)?,
            "setExceptionBreakpoints" => self.breakpoints.set_on_exceptions(debugger, &request.arguments()?)?,
            "setDataBreakpoints" => self.breakpoints.set_on_data(debugger, &request.arguments()?)?,
            "dataBreakpointInfo" => self.data_breakpoint_info(&request.arguments()?)?,
            "configurationDone" => json!(debugger.map(|debugger| debugger.start(false))),
            "threads" => json!(self.stacks.threads(debugger)?),
            "stackTrace" => self.stacks.trace(present(debugger)?, request.arguments()?)?,
            "stepInTargets" => self.stacks.step_in_targets(present(debugger)?, frame_id()?)?,
            "disassemble" => {
                self.stacks.addresses.disassemble(present(debugger)?, &request.arguments()?, self.stacks.positions)?
            }
            "scopes" => self.variables.scopes(self.stacks.frames.get(frame_id()?)?),
            "variables" => self.variables.list(present(debugger)?, request.arguments()?)?,
            "setVariable" => self.variables.set(present(debugger)?, &request.arguments()?)?,
            "setExpression" => self.set_expression(&request.arguments()?)?,
            "evaluate" => self.evaluate(request.arguments()?)?,
            "completions" => self.completions(&request.arguments()?)?,
            "exceptionInfo" => self.exception_info(self.thread(request)?)?,
            "continue" => {
                let (thread, debugger) = (self.thread(request), present(self.debugger.as_mut())?);
                let are_all =
                    if let Ok(thread) = thread { debugger.go_on(thread)? } else { debugger.resume().map(|()| true)? };
                json!({ "allThreadsContinued": are_all })
            }
            "next" => self.step(request, StepDepth::Over)?,
            "stepIn" => self.step(request, StepDepth::Into)?,
            "stepOut" => self.step(request, StepDepth::Out)?,
            "restartFrame" => json!(present(debugger)?.reenter(self.stacks.frames.get(frame_id()?)?)?),
            "pause" => {
                let thread = self.thread(request).ok();
                json!(present(self.debugger.as_mut())?.pause(thread)?)
            }
            "toggleHexadecimal" => {
                let display = &mut present(debugger)?.display;
                display.is_hexadecimal = !display.is_hexadecimal;
                self.client.invalidate_variables();
                json!({ "hex": display.is_hexadecimal })
            }
            "redefineClasses" => {
                present(debugger)?;
                return Err("Hot code replace is off: hotCodeReplace is false, or an attach configuration has no projectFolder.".into());
            }
            other => return Err(Failure(format!("bromo does not support the {other} request."))),
        })
    }

    fn initialize(&mut self, client: ClientCapabilities) -> Result<Value> {
        if client.path_format.as_ref().is_some_and(|format| format != "path") {
            return Err("bromo names sources by path. Set the client's pathFormat to \"path\".".into());
        }
        let positions = Positions::new(client.lines_start_at1, client.columns_start_at1);
        (self.stacks.positions, self.breakpoints.positions) = (positions, positions);
        self.variables.client_pages = client.supports_variable_paging;
        // The protocol has no capability for this. These are VS Code and nvim-dap.
        self.variables.client_is_lazy = matches!(&*client.client_id, "vscode" | "neovim");
        self.client.takes_invalidation = client.supports_invalidated_event;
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
            "supportsRestartRequest": true,
            "supportsSteppingGranularity": true,
            "supportsStepInTargetsRequest": true,
            "supportsBreakpointLocationsRequest": true,
            "supportsDisassembleRequest": true,
            "supportsInstructionBreakpoints": true,
            "supportsCancelRequest": true,
            "supportTerminateDebuggee": true,
            "supportsValueFormattingOptions": true,
            "supportsClipboardContext": true,
            "supportsExceptionFilterOptions": true,
            "supportsExceptionOptions": true,
            "completionTriggerCharacters": ["."],
            "exceptionBreakpointFilters": exception_filters::offered(),
        }))
    }

    fn thread(&self, request: &Request) -> Result<ThreadId> {
        self.stacks.threads.get(request.arguments::<Subject>()?.thread_id)
    }

    fn step(&mut self, request: &Request, depth: StepDepth) -> Result<Value> {
        let (Subject { granularity, target_id, .. }, thread) = (request.arguments()?, self.thread(request)?);
        let size = if granularity == "instruction" { StepSize::Instruction } else { StepSize::Line };
        let debugger = present(self.debugger.as_mut())?;
        Ok(json!(match target_id {
            Some(target) => debugger.step_into(thread, self.stacks.targets.get(target)?)?,
            None => debugger.step(thread, size, depth)?,
        }))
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
}

pub(super) fn present(debugger: Option<&mut Debugger>) -> Result<&mut Debugger> {
    debugger.ok_or("No program is being debugged.".into())
}
