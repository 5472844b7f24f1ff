//! jdb's command language, for `bromo jdb` and for the debug console of an editor.
//!
//! What the commands print is laid out as jdb has it, since scripts and Emacs's GUD read it.

mod breakpoints;
mod classes;
mod report;
mod source;
mod table;
mod threads;
mod values;

use std::collections::{BTreeMap, VecDeque};

pub(crate) use table::{TRACE_STREAM, names};

use crate::engine::{self, Breakpoint, Debugger, FramePlace, Halt, ObjectId, Sources, StepFilters, Suspend};
use crate::jdwp;

/// More than any script needs. It ends a file that reads itself, or an absurd count.
const MAX_QUEUED: usize = 100_000;

#[derive(Default)]
pub(crate) struct Interpreter {
    /// The current thread and frame.
    pub(crate) focus: Option<FramePlace>,
    /// What is set before there is a JVM.
    pub(crate) setup: Setup,
    group: Option<ObjectId>,
    /// The `trace` command that is in effect.
    trace: Option<String>,
    monitors: BTreeMap<u32, String>,
    last_monitor: u32,
    last_line: String,
    /// Whether an empty line repeats the last command, as in GDB.
    repeats: bool,
    ready: VecDeque<String>,
    /// What followed a command that resumed the program, in a file or a count.
    after_stop: VecDeque<String>,
    /// The commands that the last line typed has led to.
    queued: usize,
}

#[derive(Default)]
pub(crate) struct Setup {
    pub(crate) breakpoints: Vec<Breakpoint>,
    pub(crate) sources: Sources,
    pub(crate) filters: StepFilters,
    pub(crate) trace: jdwp::Trace,
}

#[derive(Default)]
pub(crate) struct Reply {
    /// Whole lines.
    pub(crate) text: String,
    pub(crate) action: Option<Action>,
    /// Whether the next reply follows with no prompt between.
    pub(crate) is_heading: bool,
}

/// What only the front can do.
pub(crate) enum Action {
    /// With the class and its arguments, if the command names them.
    Run(String),
    /// The program is about to run, and the front need do nothing.
    Resume,
    Quit,
}

/// One command, while it runs.
struct Context<'a> {
    name: &'a str,
    state: &'a mut Interpreter,
    debugger: Option<&'a mut Debugger>,
    reply: Reply,
}

/// What is printed instead of the rest of a command's output.
struct Complaint(String);

type Result<T = ()> = std::result::Result<T, Complaint>;

impl Interpreter {
    /// Takes a line as it was typed, and gives what to echo for it. [`Self::next`] runs it.
    pub(crate) fn submit(&mut self, line: &str) -> Option<String> {
        let repeated = match line.trim() {
            "" if self.repeats && table::is_repeatable(&self.last_line) => Some(self.last_line.clone()),
            line => line.strip_prefix("!!").map(|rest| self.last_line.clone() + rest),
        };
        let line = repeated.as_deref().unwrap_or(line).trim();
        if !line.is_empty() {
            self.last_line = line.to_owned();
        }
        self.queued = 0;
        self.ready.push_back(line.to_owned());
        repeated
    }

    /// Runs the next command that is ready, if there is one.
    pub(crate) fn next(&mut self, debugger: Option<&mut Debugger>) -> Option<Reply> {
        let mut line = self.ready.pop_front()?;
        while let (Ok(count), command) = (first_word(&line).0.parse::<usize>(), first_word(&line).1.to_owned())
            && !command.is_empty()
        {
            self.run_first(std::iter::repeat_n(command, count));
            line = self.ready.pop_front()?;
        }
        let (name, arguments) = first_word(&line);
        let name = name.to_lowercase();
        let mut context = Context { name: &name, state: self, debugger, reply: Reply::default() };
        if let Err(Complaint(text)) = table::run(&mut context, arguments) {
            context.say(text);
        }
        let reply = context.reply;
        if let Some(Action::Resume | Action::Run(_)) = reply.action {
            self.ready.append(&mut self.after_stop);
            std::mem::swap(&mut self.ready, &mut self.after_stop);
            self.focus = None;
        }
        Some(reply)
    }

    /// Makes the thread current if all have stopped, and readies the commands that waited for that.
    pub(crate) fn halted(&mut self, halt: &Halt) {
        if halt.suspend == Suspend::All {
            self.focus = Some(FramePlace { thread: halt.thread, depth: 0 });
            self.ready.extend(self.monitors.values().cloned().chain(self.after_stop.drain(..)));
        }
    }

    pub(crate) fn prompt(&self, debugger: Option<&Debugger>) -> String {
        let prompt = self.focus.zip(debugger).and_then(|(focus, debugger)| {
            Some(format!("{}[{}] ", debugger.vm().thread_name(focus.thread).wait().ok()?, focus.depth + 1))
        });
        prompt.unwrap_or_else(|| "> ".to_owned())
    }

    fn run_first(&mut self, lines: impl Iterator<Item = String>) {
        let lines: Vec<_> = lines.take(MAX_QUEUED.saturating_sub(self.queued)).collect();
        self.queued += lines.len();
        lines.into_iter().rev().for_each(|line| self.ready.push_front(line));
    }
}

impl Context<'_> {
    fn say(&mut self, line: impl AsRef<str>) {
        self.reply.text.extend([line.as_ref(), "\n"]);
    }

    fn debugger(&mut self) -> Result<&mut Debugger> {
        let name = self.name;
        let not_yet = || format!("Command '{name}' is not valid until the VM is started with the 'run' command").into();
        self.debugger.as_deref_mut().ok_or_else(not_yet)
    }

    fn vm(&mut self) -> Result<jdwp::Connection> {
        Ok(self.debugger()?.vm().clone())
    }

    fn focus(&mut self) -> Result<FramePlace> {
        self.debugger()?;
        self.state.focus.ok_or("Current thread not set.".into())
    }

    fn sources(&mut self) -> &mut Sources {
        self.debugger.as_deref_mut().map_or(&mut self.state.setup.sources, Debugger::sources)
    }

    fn step_filters(&mut self) -> &mut StepFilters {
        self.debugger.as_deref_mut().map_or(&mut self.state.setup.filters, Debugger::step_filters)
    }
}

/// The first word, and the rest without the space around it.
pub(crate) fn first_word(text: &str) -> (&str, &str) {
    text.trim().split_once(char::is_whitespace).map_or((text.trim(), ""), |(word, rest)| (word, rest.trim_start()))
}

impl From<String> for Complaint {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl From<&str> for Complaint {
    fn from(text: &str) -> Self {
        Self(text.to_owned())
    }
}

impl From<engine::Error> for Complaint {
    fn from(error: engine::Error) -> Self {
        Self(error.sentence())
    }
}

impl From<jdwp::Error> for Complaint {
    fn from(error: jdwp::Error) -> Self {
        engine::Error::from(error).into()
    }
}
