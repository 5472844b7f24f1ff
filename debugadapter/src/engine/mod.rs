//! The debugger itself: breakpoints, stepping, stacks, values and expressions. It never knows which front drives it.
//!
//! One thread owns a [`Debugger`]. After every call, and whenever the debugger wakes it, it calls [`Debugger::poll`] for
//! the [`Event`]s that followed. Events do not say who asked, so two fronts on one debugger stay in step.

mod breakpoints;
pub(crate) mod classes;
mod collections;
mod control;
pub(crate) mod evaluate;
mod invoke;
mod redefine;
pub(crate) mod signatures;
mod sources;
mod stack;
mod stepping;
mod values;

use std::collections::{HashMap, VecDeque};
use std::net::TcpStream;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use breakpoints::Breakpoints;
pub use breakpoints::{Access, Breakpoint, BreakpointId, HitCondition, Status, Suspend, Target};
use classes::Classes;
pub use collections::Collection;
pub use evaluate::SUBJECT;
pub use sources::{SourceName, Sources};
pub use stack::{Frame, FramePlace, Thread};
pub use stepping::StepFilters;
use stepping::Steps;
pub use values::{Contents, Locals, Variable};

use crate::jdwp::{self, Connection, EventKind, EventSet, FrameId, Modifier, Notice, SuspendPolicy};
pub use crate::jdwp::{Location, ObjectId, Occurrence, StepDepth, StepSize, ThreadId, Value};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Jdwp(#[from] jdwp::Error),
    #[error("the program is running; pause it first")]
    Running,
    #[error("the frame is no longer on the stack")]
    NoSuchFrame,
    #[error("a method can be called only in a thread that stopped at a breakpoint or after a step")]
    CannotCall,
    #[error("the call did not return within {} s; it goes on when the program does", .0.as_secs())]
    CallHangs(Duration),
    /// The expression is not valid Java, or not in this frame.
    #[error("{0}")]
    Invalid(String),
    /// The class of the exception, and its message.
    #[error("the expression throws {}{}", .0, .1.as_ref().map(|message| format!(": {message}")).unwrap_or_default())]
    Throws(String, Option<String>),
    #[error("{0}")]
    CannotRedefine(String),
}

#[derive(Debug)]
pub enum Event {
    /// A JVM that waited for its debugger is about to begin.
    Started,
    Halted(Halt),
    Resumed,
    /// Frames were popped or added while the thread stood still.
    StackChanged(ThreadId),
    BreakpointChanged(BreakpointId, Status),
    /// The text of a log point.
    Logged(String),
    /// Something went wrong that no call was waiting for.
    Failed(String),
    ThreadStarted(ThreadId),
    ThreadEnded(ThreadId),
    /// The connection has closed, `orderly` if the JVM announced its end.
    Disconnected {
        orderly: bool,
    },
}

/// A thread has come to a place of interest.
#[derive(Debug, Clone)]
pub struct Halt {
    pub thread: ThreadId,
    /// Absent at the start and after a pause.
    pub location: Option<Location>,
    /// Never empty.
    pub causes: Vec<Cause>,
    /// What stays suspended.
    pub suspend: Suspend,
}

#[derive(Debug, Clone, Copy)]
pub enum Cause {
    Start,
    Pause,
    Step,
    Breakpoint(BreakpointId, Occurrence),
}

pub struct Debugger {
    vm: Connection,
    notices: Receiver<Notice>,
    classes: Classes,
    sources: Sources,
    breakpoints: Breakpoints,
    steps: Steps,
    state: State,
    suspension: Suspension,
    events: Vec<Event>,
}

enum State {
    /// Before [`Debugger::start`], while the first breakpoints are set.
    Configuring,
    Running,
    Stopped(Halt),
    Ended,
}

/// What we keep suspended, and what holds only while we do.
#[derive(Default)]
struct Suspension {
    /// The JVM counts suspensions. However many events suspend every thread, we keep the count at one.
    is_total: bool,
    /// Threads that were suspended by themselves, once for each time.
    alone: Vec<ThreadId>,
    /// Event sets that suspended every thread and have yet to be looked at.
    held: VecDeque<EventSet>,
    stacks: HashMap<ThreadId, Vec<(FrameId, Location)>>,
    /// Objects that expressions have made or given, and that must not be collected.
    pinned: Vec<ObjectId>,
}

impl Halt {
    pub fn is_passing_trace(&self) -> bool {
        self.is_trace() && self.suspend == Suspend::Nothing
    }

    /// Whether it is only the entry or the exit of a method.
    pub fn is_trace(&self) -> bool {
        self.causes.iter().all(|cause| matches!(cause, Cause::Breakpoint(_, Occurrence::Enter | Occurrence::Return(_))))
    }
}

impl Error {
    /// Whether this only says that the JVM has ended, which is reported by an event as well.
    pub fn is_end_of_jvm(&self) -> bool {
        matches!(self, Self::Jdwp(jdwp::Error::Disconnected | jdwp::Error::Refused(jdwp::ErrorCode::VM_DEAD)))
    }

    /// The message, with a capital and a full stop.
    pub fn sentence(&self) -> String {
        let text = self.to_string();
        let mut rest = text.chars();
        rest.next().into_iter().flat_map(char::to_uppercase).chain(rest).chain(['.']).collect()
    }
}

impl Debugger {
    /// Takes over the JVM on `stream`. `wake` is called on another thread when there is something to poll. No answer
    /// from the JVM is awaited for longer than `deadline`.
    pub fn connect(
        stream: TcpStream,
        deadline: Duration,
        sources: Sources,
        filters: StepFilters,
        wake: impl Fn() + Send + 'static,
    ) -> Result<Self> {
        let (sender, notices) = mpsc::channel();
        let vm = Connection::open(stream, deadline, move |notice| {
            let _ = sender.send(notice);
            wake();
        })?;
        // Virtual threads come and go by the million; only those that stop are of interest.
        let threads: &[_] = if vm.version().wait()?.major >= 19 { &[Modifier::PlatformThreadsOnly] } else { &[] };
        let kinds = [EventKind::ThreadStart, EventKind::ThreadDeath];
        for request in kinds.map(|kind| vm.request(kind, SuspendPolicy::None, threads)) {
            request.wait()?;
        }
        Ok(Self {
            classes: Classes::new(&vm),
            breakpoints: Breakpoints::new(vm.clone()),
            steps: Steps::new(vm.clone(), filters),
            vm,
            notices,
            sources,
            state: State::Configuring,
            suspension: Suspension::default(),
            events: Vec::new(),
        })
    }

    pub fn sources(&mut self) -> &mut Sources {
        &mut self.sources
    }

    pub fn step_filters(&mut self) -> &mut StepFilters {
        &mut self.steps.filters
    }

    /// For questions, and for commands that neither suspend nor resume.
    pub(crate) fn vm(&self) -> &Connection {
        &self.vm
    }

    pub(crate) fn classes(&mut self) -> &mut Classes {
        &mut self.classes
    }

    /// Leaves the program running, with no breakpoints.
    pub fn detach(self) {
        // A JVM that cannot answer has nothing left to undo, and one that is slow does so as the socket closes.
        let _ = self.vm.dispose().wait();
    }

    /// Ends the JVM at once.
    pub fn terminate(self) {
        // The JVM may be gone before its reply is.
        let _ = self.vm.exit(1).wait();
    }
}
