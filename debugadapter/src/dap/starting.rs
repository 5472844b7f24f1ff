//! A launch, attach or restart request, from its arrival to its answer. Its slow stages run on threads of their own.

use std::net::TcpStream;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread;

use serde_json::json;

use super::configuration::{AttachConfiguration, Common, Console, LaunchConfiguration};
use super::hot_replace::HotReplace;
use super::plan::{self, Plan};
use super::transport::{Client, Request};
use super::{Failure, Input, Result};
use crate::engine::{
    self, BreakpointId, Debugger, Display, Interruption, Naming, Settings, Sources, StepFilters, Target,
};
use crate::jdwp::Trace;
use crate::launch::{Exit, Launch};
use crate::remote::Listener;

pub(super) struct Starting {
    pub(super) request: Request,
    pub(super) early_output: String,
    link: Link,
    has_terminal: bool,
    /// The port of an attach request with `listen`.
    _listener: Option<Arc<Listener>>,
    common: Common,
    /// Known once a launch is planned.
    plan: Option<Plan>,
}

/// How other threads reach the session, and how the session reaches a debugger that is busy.
#[derive(Clone)]
pub(super) struct Link {
    pub(super) inputs: Sender<Input>,
    pub(super) interruption: Arc<Interruption>,
}

pub(super) struct Started {
    /// `None` when the program runs without debugging.
    pub(super) debugger: Option<Debugger>,
    pub(super) entry: Vec<BreakpointId>,
}

impl Starting {
    /// `request` is the one to answer. Unless it is a restart, it is also the `configuration`.
    pub(super) fn begin(request: &Request, configuration: &Request, has_terminal: bool, link: Link) -> Result<Self> {
        let listener = match &*configuration.command {
            "launch" => begin_launch(configuration, link.inputs.clone()).map(|()| None)?,
            _ => begin_attach(configuration, request.command == "restart", link.clone())?,
        };
        Ok(Self {
            request: request.clone(),
            early_output: String::new(),
            link,
            has_terminal,
            _listener: listener,
            common: configuration.arguments()?,
            plan: None,
        })
    }

    pub(super) fn launch(&mut self, plan: Plan, client: &mut Client) -> Result<Launch> {
        let plan = self.plan.insert(plan);
        let failure = |error| Failure(format!("Cannot start the program: {error}."));
        let inputs = self.link.inputs.clone();
        let notify = move |progress| drop(inputs.send(Input::Program(progress)));
        let mut launch = Launch::prepare(&plan.program, plan.debug, plan.common.timeout(), notify).map_err(failure)?;
        let kind = match (plan.console, self.has_terminal) {
            (Some(Console::Internal), _) | (_, false) => {
                return launch.start_captured().map(|()| launch).map_err(failure);
            }
            (Some(Console::External), _) => "external",
            (Some(Console::Integrated) | None, _) => "integrated",
        };
        let args: Vec<_> = launch.command.iter().map(|word| word.to_string_lossy()).collect();
        let (title, cwd) = (&plan.program.main_class, launch.cwd.to_string_lossy());
        client.request(
            "runInTerminal",
            json!({ "kind": kind, "title": title, "cwd": cwd, "args": args, "env": launch.env }),
        );
        Ok(launch)
    }

    pub(super) fn hot_replace(&self) -> Option<HotReplace> {
        match &self.plan {
            _ if self.common.hot_code_replace == Some(false) => None,
            Some(plan) => plan.debug.then(|| HotReplace::of_launch(plan)),
            None => plan::folder_for_attach(&self.common).map(HotReplace::of_project),
        }
    }

    /// Frees the port, if there is one, before the request has its answer.
    pub(super) fn into_request(self) -> Request {
        self.request
    }

    pub(super) fn program_name(&self) -> &str {
        self.plan.as_ref().map_or("java", |plan| &plan.program.main_class)
    }

    /// Without debugging, there is nothing more to wait for.
    pub(super) fn process_started(&self) -> Option<Started> {
        self.plan.as_ref().is_some_and(|plan| !plan.debug).then_some(Started { debugger: None, entry: Vec::new() })
    }

    pub(super) fn agent_connected(&mut self, stream: TcpStream) -> Result<()> {
        let Some(plan) = &mut self.plan else { return Ok(()) };
        let (sources, common, link) = (std::mem::take(&mut plan.sources), plan.common.clone(), self.link.clone());
        let filters = common.step_filters()?;
        thread::spawn(move || match connect(stream, &common, sources, filters, true, &link) {
            // The JVM has failed to start, and its exit says more about that.
            Err(error) if error.is_end_of_jvm() => Ok(()),
            result => link.inputs.send(Input::Connected(result.map_err(Failure::from))),
        });
        Ok(())
    }

    pub(super) fn connected(&self, mut debugger: Debugger) -> Result<Started> {
        let main = self.plan.as_ref().filter(|plan| plan.stop_on_entry).map(|plan| {
            let class = plan.program.main_class.rsplit('/').next().unwrap_or_default().to_owned();
            Target::Method { class, naming: Naming::Binary, name: "main".to_owned(), parameters: None }.into()
        });
        let entry = debugger.add_breakpoints(main.into_iter().collect())?;
        Ok(Started { debugger: Some(debugger), entry })
    }

    pub(super) fn ended_early(&self, exit: &Exit) -> Failure {
        Failure(match (exit, self.early_output.trim()) {
            (Exit::NotStarted(cause), _) => format!("Cannot start the program: {cause}."),
            (_, "") => {
                format!("The JVM failed to start, with exit code {}. See the terminal for its message.", exit.code())
            }
            (_, output) => format!("The JVM failed to start:\n{output}"),
        })
    }
}

fn begin_launch(request: &Request, inputs: Sender<Input>) -> Result<()> {
    let (configuration, common): (LaunchConfiguration, Common) = (request.arguments()?, request.arguments()?);
    common.step_filters()?;
    thread::spawn(move || {
        let plan = plan::launch(&configuration, common, &|note| drop(inputs.send(Input::Note(note))));
        inputs.send(Input::Planned(plan.map(Box::new)))
    });
    Ok(())
}

/// A JVM that we have only just left takes a moment to listen again.
fn begin_attach(request: &Request, is_again: bool, link: Link) -> Result<Option<Arc<Listener>>> {
    let (configuration, common): (AttachConfiguration, Common) = (request.arguments()?, request.arguments()?);
    let (address, filters) = (configuration.address()?, common.step_filters()?);
    let listener = configuration.listen.then(|| address.listen()).transpose().map_err(Failure)?;
    let awaited = listener.as_ref().map(|listener| (Arc::downgrade(listener), listener.address));
    thread::spawn(move || {
        let note = |text| drop(link.inputs.send(Input::Note(text)));
        let sources = plan::sources_for_attach(&common);
        let stream = if let Some((listener, bound)) = &awaited {
            note(format!("Listening at {bound}."));
            let stream = Listener::accept(listener, common.timeout.map(|_| common.timeout()));
            // The request has been cancelled, and has had its answer.
            if listener.strong_count() == 0 {
                return Ok(());
            }
            stream
        } else {
            note(format!("Attaching to {address}."));
            address.connect(common.timeout(), is_again || common.timeout.is_some())
        };
        let debugger = stream.map_err(Failure).and_then(|stream| {
            connect(stream, &common, sources, filters, false, &link).map_err(|error| {
                Failure(format!("Cannot attach to {address}: {error}. Check that this is the JVM's debug port."))
            })
        });
        link.inputs.send(Input::Connected(debugger))
    });
    Ok(listener)
}

fn connect(
    stream: TcpStream,
    common: &Common,
    sources: Sources,
    filters: StepFilters,
    is_launched: bool,
    link: &Link,
) -> engine::Result<Box<Debugger>> {
    let (Link { inputs, interruption }, deadline, trace) = (link.clone(), common.timeout(), Trace::default());
    let settings = Settings { deadline, sources, filters, is_launched, tracks_all_threads: false, trace, interruption };
    let mut debugger = Debugger::connect(stream, settings, move || drop(inputs.send(Input::Wake)))?;
    debugger.display = Display { is_hexadecimal: common.show_hex, runs_code: common.show_to_string != Some(false) };
    debugger.stops_one_thread = common.suspend_all_threads == Some(false);
    Ok(Box::new(debugger))
}
