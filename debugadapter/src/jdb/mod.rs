//! `bromo jdb`: jdb's command line and prompt, as a front on the engine.

mod options;
mod screen;

use std::collections::VecDeque;
use std::env;
use std::net::TcpStream;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use bromo_project::Jdk;
pub(crate) use options::{CONNECTORS, VERSION};
use options::{Mode, Options, Request};
use screen::Screen;

use crate::commands::{Action, Interpreter, Setup};
use crate::engine::{Cause, Debugger, Event, Naming, Settings, Target};
use crate::launch::{Exit, Launch, Program, Progress, split_words};
use crate::remote::Listener;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);
/// How long a line editor holds its prompt back after a step, so that the prompt can name the new frame.
const PROMPT_DELAY: Duration = Duration::from_millis(500);

enum Input {
    Line(Option<String>),
    Program(Progress),
    Wake,
}

struct Session {
    options: Options,
    screen: Screen,
    interpreter: Interpreter,
    debugger: Option<Debugger>,
    launch: Option<Launch>,
    inputs: Sender<Input>,
    inbox: Receiver<Input>,
    /// What came while a JVM was starting.
    backlog: VecDeque<Input>,
    is_prompt_due: bool,
    /// Whether the program has just been resumed.
    is_stop_near: bool,
    is_over: bool,
}

/// Runs a session, given the words after `jdb`.
pub fn run(arguments: &[String]) -> ExitCode {
    let result = match options::parse(arguments) {
        Ok(Request::Print(text)) => {
            println!("{text}");
            Ok(())
        }
        Ok(Request::Debug(options)) => Session::new(*options).run(),
        Err(cause) => {
            eprintln!("error: {cause}\n\n{}", options::USAGE);
            return ExitCode::from(2);
        }
    };
    result.inspect_err(|cause| eprintln!("\nFatal error:\n{cause}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

impl Session {
    fn new(options: Options) -> Self {
        let ((inputs, inbox), mut interpreter) = (mpsc::channel(), Interpreter::default());
        interpreter.setup.sources.roots = options.source_path.clone().unwrap_or_default();
        interpreter.setup.trace = options.trace;
        let lines = inputs.clone();
        let screen = Screen::open(move |line| drop(lines.send(Input::Line(line))));
        Self {
            options,
            screen,
            interpreter,
            debugger: None,
            launch: None,
            inputs,
            inbox,
            backlog: VecDeque::new(),
            is_prompt_due: false,
            is_stop_near: false,
            is_over: false,
        }
    }

    fn run(mut self) -> Result<(), String> {
        let timeout = self.options.timeout;
        match &self.options.mode {
            Mode::LaunchOnRun => {}
            Mode::Launch => self.launch()?,
            Mode::Attach(address) => self.connect(address.connect(self.timeout(), timeout.is_some())?)?,
            Mode::Listen(address) => {
                let stream = address.listen().and_then(|listener| {
                    println!("Listening at address: {}", listener.address);
                    Listener::accept(&Arc::downgrade(&listener), timeout)
                })?;
                self.connect(stream)?;
            }
        }
        self.screen.print("Initializing jdb ...\n");
        if let Some(debugger) = &mut self.debugger {
            debugger.start(true);
            self.is_stop_near = true;
        }
        let files = startup_files();
        files.iter().for_each(|file| drop(self.interpreter.submit(&format!("read {}", file.display()))));
        if files.is_empty() {
            self.offer_prompt();
        }
        while !self.is_over {
            if let Some(reply) = self.interpreter.next(self.debugger.as_mut()) {
                self.screen.print(&reply.text);
                self.is_stop_near = reply.action.is_some();
                reply.action.map_or(Ok(()), |action| self.act(action))?;
                if !reply.is_heading {
                    self.offer_prompt();
                }
            } else if let Some(input) = self.backlog.pop_front().or_else(|| self.wait()) {
                self.take(input);
            }
            self.report_events();
        }
        self.end();
        Ok(())
    }

    fn wait(&mut self) -> Option<Input> {
        if self.is_prompt_due {
            if let Ok(input) = self.inbox.recv_timeout(if self.is_stop_near { PROMPT_DELAY } else { Duration::ZERO }) {
                return Some(input);
            }
            self.is_prompt_due = false;
            self.screen.prompt(self.interpreter.prompt(self.debugger.as_ref()));
        }
        self.inbox.recv().ok()
    }

    fn take(&mut self, input: Input) {
        match input {
            Input::Line(Some(line)) => {
                self.screen.line_was_read();
                self.interpreter.submit(&line).into_iter().for_each(|echo| self.screen.print(&(echo + "\n")));
            }
            Input::Line(None) => self.finish("Input stream closed.\n"),
            Input::Program(Progress::Output(_, text)) => self.screen.print(&text),
            Input::Program(Progress::Ended(_)) => {
                self.launch = None;
                self.finish("\nThe application exited\n");
            }
            Input::Program(_) | Input::Wake => {}
        }
    }

    fn act(&mut self, action: Action) -> Result<(), String> {
        match action {
            Action::Resume => {}
            Action::Quit => self.is_over = true,
            Action::Run(words) => {
                match split_words(&words) {
                    Ok(main) if main.is_empty() => {}
                    Ok(main) => self.options.main = main,
                    Err(cause) => {
                        self.screen.print(&format!("In the arguments, {cause}.\n"));
                        return Ok(());
                    }
                }
                if self.options.main.is_empty() {
                    self.screen.print("Main class and arguments must be specified\n");
                    return Ok(());
                }
                self.screen.print(&format!("run {}\n", self.options.main.join(" ")));
                self.launch()?;
                self.debugger.iter_mut().for_each(|debugger| debugger.start(false));
            }
        }
        Ok(())
    }

    fn report_events(&mut self) {
        let (mut has_halted, mut text) = (false, String::new());
        let Some(debugger) = &mut self.debugger else { return };
        for event in debugger.poll() {
            match event {
                Event::Started => text += "\nVM Started: ",
                Event::Halted(halt) => {
                    text +=
                        &Interpreter::describe_halt(debugger, &halt).unwrap_or_else(|error| error.sentence() + "\n");
                    self.interpreter.halted(&halt);
                    // `suspend` has had its prompt, and a trace that does not stop is a list with none between.
                    has_halted |= !matches!(halt.causes[..], [Cause::Pause]) && !halt.is_passing_trace();
                }
                Event::BreakpointChanged(id) => text.extend(Interpreter::describe_binding(debugger, id)),
                Event::Logged(line) | Event::Failed(line) => text.extend([&line, "\n"]),
                // A launched program's session goes on until all its output has come.
                Event::Disconnected { orderly } if self.launch.is_none() => {
                    text += if orderly {
                        "\nThe application exited\n"
                    } else {
                        "\nThe application has been disconnected\n"
                    };
                    self.is_over = true;
                }
                _ => {}
            }
        }
        self.screen.print(&text);
        if has_halted {
            self.is_stop_near = false;
            self.offer_prompt();
        }
    }

    fn launch(&mut self) -> Result<(), String> {
        let Options { jdk, vm_args, class_path, main, .. } = &self.options;
        let jdk = Jdk::find(jdk.as_deref()).map_err(|problem| problem.to_string())?;
        let program = Program {
            java: jdk.program("java").map_err(|problem| problem.to_string())?,
            java_version: jdk.version().into(),
            vm_args: vm_args.clone(),
            class_path: class_path.clone().unwrap_or_default(),
            module_path: Vec::new(),
            main_class: main.first().cloned().unwrap_or_default(),
            args: main.iter().skip(1).cloned().collect(),
            cwd: ".".into(),
            env: Default::default(),
        };
        let inputs = self.inputs.clone();
        let notify = move |progress| drop(inputs.send(Input::Program(progress)));
        let failure = |error| format!("Cannot start the program: {error}.");
        let mut launch = Launch::prepare(&program, true, self.timeout(), notify).map_err(failure)?;
        launch.start_captured().map_err(failure)?;
        (self.launch, self.interpreter.setup.sources.jdk) = (Some(launch), Some(jdk));
        while let Ok(input) = self.inbox.recv() {
            match input {
                Input::Program(Progress::Output(_, text)) => self.screen.print(&text),
                Input::Program(Progress::Connected(stream)) => match self.connect(stream) {
                    Ok(()) => return Ok(()),
                    // The JVM is failing to start, and has yet to say why.
                    Err(_) => continue,
                },
                Input::Program(Progress::Ended(Exit::NotStarted(cause))) => {
                    return Err(format!("Cannot start the program: {cause}."));
                }
                Input::Program(Progress::TimedOut | Progress::Ended(_)) => break,
                other => self.backlog.push_back(other),
            }
        }
        Err("Target VM failed to initialize.".to_owned())
    }

    fn connect(&mut self, stream: TcpStream) -> Result<(), String> {
        let (Setup { mut breakpoints, sources, filters, trace }, inputs) =
            (std::mem::take(&mut self.interpreter.setup), self.inputs.clone());
        let class = Some("java.lang.Throwable".to_owned());
        breakpoints.push(Target::Exception { class, naming: Naming::Binary, caught: false, uncaught: true }.into());
        let wake = move || drop(inputs.send(Input::Wake));
        let settings = Settings {
            deadline: self.timeout(),
            sources,
            filters,
            is_launched: self.launch.is_some(),
            tracks_all_threads: self.options.tracks_all_threads,
            trace,
            interruption: Default::default(),
        };
        let connected = Debugger::connect(stream, settings, wake).and_then(|mut debugger| {
            debugger.add_breakpoints(breakpoints)?;
            if debugger.sources().roots.is_empty() {
                debugger.sources().roots =
                    debugger.vm().class_paths().wait()?.1.into_iter().map(PathBuf::from).collect();
            }
            Ok(debugger)
        });
        self.debugger = Some(connected.map_err(|error| format!("Unable to attach to target VM: {error}."))?);
        self.screen.print("Set uncaught java.lang.Throwable\nSet deferred uncaught java.lang.Throwable\n");
        Ok(())
    }

    /// Plain streams get a prompt after every command, as jdb gives them. A line editor gets one when all is quiet.
    fn offer_prompt(&mut self) {
        match self.screen {
            _ if self.is_over => {}
            Screen::Plain => self.screen.prompt(self.interpreter.prompt(self.debugger.as_ref())),
            Screen::Editing { .. } => self.is_prompt_due = true,
        }
    }

    fn finish(&mut self, farewell: &str) {
        self.screen.print(farewell);
        self.is_over = true;
    }

    /// A launched program ends with the session, and one that we attached to goes on.
    fn end(self) {
        match (self.launch, self.debugger) {
            (Some(launch), _) => {
                launch.kill();
                let next = || self.inbox.recv_timeout(Duration::from_secs(5)).ok();
                std::iter::from_fn(next).find(|input| matches!(input, Input::Program(Progress::Ended(_))));
            }
            (None, debugger) => debugger.into_iter().for_each(Debugger::detach),
        }
    }

    fn timeout(&self) -> Duration {
        self.options.timeout.unwrap_or(DEFAULT_TIMEOUT)
    }
}

/// `jdb.ini`, or else `.jdbrc`, in the home folder and then in the working folder.
fn startup_files() -> Vec<PathBuf> {
    let folders = env::home_dir().into_iter().chain(env::current_dir().ok());
    let first_in =
        |folder: PathBuf| ["jdb.ini", ".jdbrc"].map(|name| folder.join(name)).into_iter().find(|it| it.is_file());
    let mut files: Vec<_> = folders.filter_map(first_in).collect();
    files.dedup();
    files
}
