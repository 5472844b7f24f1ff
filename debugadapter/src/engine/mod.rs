//! The debugger itself: breakpoints, stepping, stacks, values and expressions. It never knows which front drives it.
//!
//! One thread owns a [`Debugger`]. After every call, and whenever the debugger wakes it, it calls [`Debugger::poll`] for
//! the [`Event`]s that followed. Events do not say who asked, so two fronts on one debugger stay in step.

mod breakpoints;
pub(crate) mod classes;
mod code;
mod control;
mod describe;
mod disk;
pub(crate) mod evaluate;
mod facts;
mod helper_thread;
mod invoke;
mod locks;
mod redefine;
pub(crate) mod signatures;
mod sources;
mod stack;
mod stepping;
mod values;

use std::collections::{HashMap, VecDeque};
use std::net::TcpStream;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use breakpoints::Breakpoints;
pub(crate) use breakpoints::{
    Access, Breakpoint, BreakpointId, HitCondition, LineSpots, Naming, Status, Suspend, Target,
};
use classes::Classes;
pub(crate) use code::Instruction;
pub(crate) use describe::{Collection, Contents, Display, Variable};
pub(crate) use evaluate::{SUBJECT, StreamTrace};
pub(crate) use invoke::Interruption;
pub(crate) use locks::Lock;
pub(crate) use redefine::Replacement;
pub(crate) use sources::{SourceName, Sources};
pub(crate) use stack::{Frame, FramePlace, Thread};
pub(crate) use stepping::StepFilters;
use stepping::Steps;
pub(crate) use values::Locals;

use crate::jdwp::{
    self, ClassId, Connection, EventKind, EventSet, FrameId, Later, Modifier, Notice, SuspendPolicy, Trace, Version,
};
pub(crate) use crate::jdwp::{Location, ObjectId, Occurrence, StepDepth, StepSize, ThreadId, Value};

pub(crate) type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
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
    #[error("cancelled")]
    Cancelled,
    /// The expression is not valid Java, or not in this frame.
    #[error("{0}")]
    Invalid(String),
    /// The class of the exception, and its message.
    #[error("the expression throws {}{}", .0, .1.as_ref().map(|message| format!(": {message}")).unwrap_or_default())]
    Throws(String, Option<String>),
    /// Only a restart can bring the new code into the program.
    #[error("{0}")]
    CannotRedefine(String),
}

#[derive(Debug)]
pub(crate) enum Event {
    /// A JVM that waited for its debugger is about to begin.
    Started,
    Halted(Halt),
    /// One thread, or with `None` all of them.
    Resumed(Option<ThreadId>),
    /// Frames were popped or added while the thread stood still.
    StackChanged(ThreadId),
    BreakpointChanged(BreakpointId),
    /// The text of a log point, or a line about a packet.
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
pub(crate) struct Halt {
    pub(crate) thread: ThreadId,
    /// Absent at the start and after a pause.
    pub(crate) location: Option<Location>,
    /// Never empty.
    pub(crate) causes: Vec<Cause>,
    /// What stays suspended.
    pub(crate) suspend: Suspend,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Cause {
    Start,
    Pause,
    Step,
    Breakpoint(BreakpointId, Occurrence),
}

/// All that a debugger is told before it begins.
pub(crate) struct Settings {
    /// No answer from the JVM is awaited for longer.
    pub(crate) deadline: Duration,
    pub(crate) sources: Sources,
    pub(crate) filters: StepFilters,
    /// Whether the JVM is known to wait for us, before it has run any code.
    pub(crate) is_launched: bool,
    /// Whether to follow every virtual thread, and not only those that stop.
    pub(crate) tracks_all_threads: bool,
    pub(crate) trace: Trace,
    pub(crate) interruption: Arc<Interruption>,
}

pub(crate) struct Debugger {
    vm: Connection,
    version: Version,
    pub(crate) is_launched: bool,
    pub(crate) display: Display,
    /// Whether a stop, and the step or the resumption after it, concern one thread and leave the others alone.
    pub(crate) stops_one_thread: bool,
    interruption: Arc<Interruption>,
    heap: describe::Heap,
    helpers: helper_thread::Helpers,
    console: evaluate::Console,
    /// Opened on first need.
    disk: Option<Arc<disk::Disk>>,
    memory: evaluate::Memory,
    hosts: evaluate::Hosts,
    redefined: HashMap<ClassId, redefine::Redefinition>,
    threads: stack::Threads,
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
    /// Why those of them stopped that the user did not suspend.
    halts: HashMap<ThreadId, Halt>,
    /// A thread of the JDK that we have brought to an event, so that it can call methods.
    spare: Option<ThreadId>,
    /// Event sets that suspended every thread and have yet to be looked at.
    held: VecDeque<EventSet>,
    stacks: HashMap<ThreadId, Later<Vec<(FrameId, Location)>>>,
    threads: Option<stack::AskedThreads>,
    /// The method that a step has just left, with its result.
    returned: Option<(ThreadId, Location, Value)>,
    /// Objects that expressions have made or given, and that must not be collected.
    pinned: Vec<ObjectId>,
}

impl Halt {
    pub(crate) fn is_passing_trace(&self) -> bool {
        self.is_trace() && self.suspend == Suspend::Nothing
    }

    /// Whether it is only the entry or the exit of a method.
    pub(crate) fn is_trace(&self) -> bool {
        self.causes.iter().all(|cause| matches!(cause, Cause::Breakpoint(_, Occurrence::Enter | Occurrence::Return(_))))
    }
}

impl Error {
    /// Whether this only says that the JVM has ended, which is reported by an event as well.
    pub(crate) fn is_end_of_jvm(&self) -> bool {
        matches!(self, Self::Jdwp(jdwp::Error::Disconnected | jdwp::Error::Refused(jdwp::ErrorCode::VM_DEAD)))
    }

    /// Whether this only says that the thread cannot call any method now.
    fn is_inability_to_call(&self) -> bool {
        matches!(self, Self::CannotCall | Self::Jdwp(jdwp::Error::Refused(jdwp::ErrorCode::ALREADY_INVOKING)))
    }

    /// The message, with a capital and a full stop.
    pub(crate) fn sentence(&self) -> String {
        let text = self.to_string();
        let mut rest = text.chars();
        rest.next()
            .into_iter()
            .flat_map(char::to_uppercase)
            .chain(rest)
            .chain((!text.ends_with('?')).then_some('.'))
            .collect()
    }
}

impl Debugger {
    /// Takes over the JVM on `stream`. `wake` is called on another thread when there is something to poll.
    pub(crate) fn connect(
        stream: TcpStream,
        settings: Settings,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Result<Self> {
        let Settings { deadline, sources, filters, is_launched, tracks_all_threads, trace, interruption } = settings;
        let ((sender, notices), (has_spoken, first_word)) = (mpsc::channel(), mpsc::channel());
        let vm = Connection::open(stream, deadline, move |notice| {
            let _ = (sender.send(notice), has_spoken.send(()));
            wake();
        })?;
        // The JVM numbers objects as it first tells of them. Scripts for jdb count on the main thread being the first.
        if is_launched {
            first_word.recv_timeout(deadline).map_err(|_| jdwp::Error::Timeout(deadline))?;
        }
        vm.trace(trace);
        // Virtual threads come and go by the million; only those that stop are of interest.
        let version = vm.version().wait()?;
        let only: &[_] =
            if version.major >= 19 && !tracks_all_threads { &[Modifier::PlatformThreadsOnly] } else { &[] };
        let kinds = [EventKind::ThreadStart, EventKind::ThreadDeath];
        for request in kinds.map(|kind| vm.request(kind, SuspendPolicy::None, only)) {
            request.wait()?;
        }
        Ok(Self {
            classes: Classes::new(&vm),
            heap: describe::Heap::new(&vm),
            breakpoints: Breakpoints::new(vm.clone()),
            steps: Steps::new(vm.clone(), filters),
            vm,
            version,
            is_launched,
            display: Display::default(),
            stops_one_thread: false,
            interruption,
            helpers: helper_thread::Helpers::default(),
            console: evaluate::Console::default(),
            disk: None,
            memory: evaluate::Memory::default(),
            hosts: evaluate::Hosts::default(),
            redefined: HashMap::new(),
            threads: stack::Threads::new(tracks_all_threads),
            notices,
            sources,
            state: State::Configuring,
            suspension: Suspension::default(),
            events: Vec::new(),
        })
    }

    pub(crate) fn sources(&mut self) -> &mut Sources {
        &mut self.sources
    }

    pub(crate) fn step_filters(&mut self) -> &mut StepFilters {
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
    pub(crate) fn detach(self) {
        // A JVM that cannot answer has nothing left to undo, and one that is slow does so as the socket closes.
        let _ = self.vm.dispose().wait();
    }

    /// Ends the JVM at once.
    pub(crate) fn terminate(self) {
        // The JVM may be gone before its reply is.
        let _ = self.vm.exit(1).wait();
    }
}

/// A fault in the front end costs one answer, and not the session.
fn catching_faults<T>(work: impl FnOnce() -> T) -> Result<T> {
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
    outcome.map_err(|_| Error::Invalid("this expression triggered a bug in bromo; please report it".to_owned()))
}
