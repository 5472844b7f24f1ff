//! Starting a program, and making sure that it ends. This module never knows DAP.
//!
//! The JVM is the child of a supervisor, which holds a loopback connection to us: the lifeline. The supervisor reports
//! the JVM's exit on it, and kills the JVM when it closes, as it does however this process ends, unless it has
//! been told to let it run. That works alike when we start the supervisor and when the editor starts it in a terminal.
//!
//! The JVM's debug agent connects to us, so the program never listens on a debug port.

mod command_line;
mod console;
mod encodings;
mod supervisor;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{Ipv4Addr, Shutdown, TcpListener, TcpStream};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

pub use command_line::split_words;
use console::Console;
pub use console::Stream;
use supervisor::Report;
pub use supervisor::{Exit, supervise};

/// All that it takes to run a program.
#[derive(Debug, Clone)]
pub struct Program {
    pub java: PathBuf,
    /// The feature release of `java`, such as 17.
    pub java_version: u32,
    pub vm_args: Vec<String>,
    pub class_path: Vec<PathBuf>,
    pub module_path: Vec<PathBuf>,
    /// A binary name, or `module/name`.
    pub main_class: String,
    pub args: Vec<String>,
    pub cwd: PathBuf,
    /// Added to the environment.
    pub env: BTreeMap<String, String>,
}

/// What becomes of a launch. `Ended` comes once, after all of the output.
#[derive(Debug)]
pub enum Progress {
    Started {
        pid: u32,
    },
    /// The debug agent has connected, and the JVM waits.
    Connected(TcpStream),
    /// The JVM runs, but its agent has not connected in time.
    TimedOut,
    Output(Stream, String),
    Ended(Exit),
}

/// A program from just before it starts. Dropping this ends the program.
pub struct Launch {
    /// Starts the supervisor, when run in `cwd` with `env` added.
    pub command: Vec<OsString>,
    pub cwd: PathBuf,
    pub env: BTreeMap<String, String>,
    console: Console,
    watch: Arc<Watch>,
    _argument_file: Option<tempfile::TempPath>,
}

/// Shared with the threads that wait on the program.
struct Watch {
    notify: Box<dyn Fn(Progress) + Send + Sync>,
    deadline: Instant,
    lifeline: OnceLock<TcpStream>,
    is_over: AtomicBool,
}

impl Launch {
    /// Gets ready for [`Self::command`] to be run within `timeout`: by [`Self::start_captured`], or in a terminal.
    /// `notify` is called on other threads.
    pub fn prepare(
        program: &Program,
        debug: bool,
        timeout: Duration,
        notify: impl Fn(Progress) + Send + Sync + 'static,
    ) -> io::Result<Self> {
        let lifeline = listen()?;
        let agent = debug.then(listen).transpose()?;
        let agent_address = agent.as_ref().map(TcpListener::local_addr).transpose()?;
        let (java_arguments, argument_file) = command_line::java_arguments(program, agent_address)?;
        let mut command = supervisor::command(lifeline.local_addr()?.port(), &program.java)?;
        command.extend(java_arguments);

        let mut env = program.env.clone();
        env.extend(encodings::locale_override(&program.env));
        let console = Console::new(program, &env);
        let watch = Arc::new(Watch {
            notify: Box::new(notify),
            deadline: Instant::now() + timeout,
            lifeline: OnceLock::new(),
            is_over: AtomicBool::new(false),
        });
        thread::spawn({
            let (watch, output) = (watch.clone(), console.output());
            move || {
                let exit = watch.follow(lifeline, agent);
                watch.is_over.store(true, Ordering::SeqCst);
                output.wait_until_drained();
                (watch.notify)(Progress::Ended(exit));
            }
        });
        Ok(Self { command, cwd: program.cwd.clone(), env, console, watch, _argument_file: argument_file })
    }

    /// Starts the program with its standard streams connected to us.
    pub fn start_captured(&mut self) -> io::Result<()> {
        let mut command = std::process::Command::new(&self.command[0]);
        command.args(&self.command[1..]).current_dir(&self.cwd).envs(&self.env);
        let watch = self.watch.clone();
        self.console.spawn(command, move |stream, text| (watch.notify)(Progress::Output(stream, text)))
    }

    /// Whether the program took `text` as input, which it does only if its streams are captured.
    pub fn write_input(&self, text: &str) -> bool {
        self.console.write_input(text)
    }

    /// Lets the program run on after we have gone.
    pub fn release(self) {
        if let Some(mut lifeline) = self.watch.lifeline.get() {
            // A supervisor that no longer listens has no program either.
            let _ = lifeline.write_all(supervisor::RELEASE);
        }
    }

    /// Has the program killed. [`Progress::Ended`] follows.
    pub fn kill(&self) {
        self.watch.is_over.store(true, Ordering::SeqCst);
        if let Some(lifeline) = self.watch.lifeline.get() {
            let _ = lifeline.shutdown(Shutdown::Write);
        }
    }
}

impl Drop for Launch {
    fn drop(&mut self) {
        self.kill();
    }
}

impl Watch {
    /// Relays the supervisor's reports until the last.
    fn follow(self: &Arc<Self>, listener: TcpListener, mut agent: Option<TcpListener>) -> Exit {
        let Some(lifeline) = self.accept(listener) else {
            return Exit::NotStarted("its command was not run in time; see the terminal".to_owned());
        };
        let lifeline = self.lifeline.get_or_init(|| lifeline);
        if self.is_over.load(Ordering::SeqCst) {
            let _ = lifeline.shutdown(Shutdown::Write);
        }
        for line in BufReader::new(lifeline).lines().map_while(Result::ok) {
            match serde_json::from_str(&line) {
                Ok(Report::Started { pid }) => (self.notify)(Progress::Started { pid }),
                Ok(Report::Ended(exit)) => return exit,
                Err(_) => break,
            }
            if let Some(agent) = agent.take() {
                let watch = self.clone();
                thread::spawn(move || watch.await_agent(agent));
            }
        }
        Exit::Lost
    }

    fn await_agent(&self, listener: TcpListener) {
        match self.accept(listener) {
            Some(stream) => (self.notify)(Progress::Connected(stream)),
            None if self.is_over.load(Ordering::SeqCst) => {}
            None => (self.notify)(Progress::TimedOut),
        }
    }

    /// The standard library's `accept` has no deadline and cannot be called off, so this polls.
    fn accept(&self, listener: TcpListener) -> Option<TcpStream> {
        while Instant::now() < self.deadline && !self.is_over.load(Ordering::SeqCst) {
            match listener.accept() {
                Ok((stream, _)) => return stream.set_nonblocking(false).is_ok().then_some(stream),
                Err(_) => thread::sleep(Duration::from_millis(2)),
            }
        }
        None
    }
}

fn listen() -> io::Result<TcpListener> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    listener.set_nonblocking(true)?;
    Ok(listener)
}
