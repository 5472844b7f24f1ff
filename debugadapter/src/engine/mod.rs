//! The debugger itself: breakpoints, stepping, stacks and values. It never knows which front drives it.
//!
//! One thread owns a [`Debugger`]. It passes on each [`Notice`] from the connection, and after every call takes the
//! [`Event`]s that followed. Events do not say who asked, so two fronts on one debugger stay in step.
//!
//! A stop suspends every thread. When several threads reach a breakpoint at once, one stop is reported and the
//! others are held, each to be reported as the one before it is resumed.

mod breakpoints;
mod classes;
mod signatures;
mod sources;
mod stack;
mod stepping;
mod values;

use std::collections::{HashMap, VecDeque};
use std::net::TcpStream;
use std::time::Duration;

pub use breakpoints::{BreakpointId, Status, Target};
pub use sources::{SourceName, Sources};
pub use stack::{Frame, FramePlace, Thread};
pub use stepping::StepFilters;
pub use values::{Contents, Variable};

use crate::jdwp::{self, Connection, EventKind, EventSet, FrameId, Location, Modifier, SuspendPolicy};
pub use crate::jdwp::{Notice, ObjectId, StepDepth, ThreadId};
use breakpoints::Breakpoints;
use classes::Classes;
use stepping::Steps;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Jdwp(#[from] jdwp::Error),
    #[error("the program is running; pause it first")]
    Running,
    #[error("the frame is no longer on the stack")]
    NoSuchFrame,
}

#[derive(Debug)]
pub enum Event {
    Stopped(ThreadId, StopReason),
    BreakpointChanged(BreakpointId, Status),
    ThreadStarted(ThreadId),
    ThreadEnded(ThreadId),
    /// The connection has closed, `orderly` if the JVM announced its end.
    Disconnected {
        orderly: bool,
    },
}

#[derive(Debug)]
pub enum StopReason {
    Breakpoint(Vec<BreakpointId>),
    Step,
    Pause,
}

pub struct Debugger {
    vm: Connection,
    classes: Classes,
    sources: Sources,
    breakpoints: Breakpoints,
    steps: Steps,
    state: State,
    /// Event sets that suspended every thread and have yet to be looked at.
    held: VecDeque<EventSet>,
    events: Vec<Event>,
}

enum State {
    /// Before [`Debugger::start`], while the first breakpoints are set.
    Configuring,
    Running,
    Stopped(Stop),
    Ended,
}

/// What holds only while the program stands still.
struct Stop {
    thread: ThreadId,
    stacks: HashMap<ThreadId, Vec<(FrameId, Location)>>,
}

impl Error {
    /// Whether this only says that the JVM has ended, which is reported by an event as well.
    pub fn is_end_of_jvm(&self) -> bool {
        matches!(self, Self::Jdwp(jdwp::Error::Disconnected | jdwp::Error::Refused(jdwp::ErrorCode::VM_DEAD)))
    }
}

impl Debugger {
    /// Takes over the JVM on `stream`. `notify` is called on another thread, and what it is given must reach
    /// [`Self::handle`] in order. No answer from the JVM is awaited for longer than `deadline`.
    pub fn connect(
        stream: TcpStream,
        deadline: Duration,
        sources: Sources,
        filters: StepFilters,
        notify: impl Fn(Notice) + Send + 'static,
    ) -> Result<Self> {
        let vm = Connection::open(stream, deadline, notify)?;
        // Virtual threads come and go by the million; only those that stop are of interest.
        let threads: &[_] = if vm.version().wait()? >= 19 { &[Modifier::PlatformThreadsOnly] } else { &[] };
        let kinds = [EventKind::ThreadStart, EventKind::ThreadDeath];
        for request in kinds.map(|kind| vm.request(kind, SuspendPolicy::None, threads)) {
            request.wait()?;
        }
        Ok(Self {
            classes: Classes::new(&vm),
            breakpoints: Breakpoints::new(vm.clone()),
            steps: Steps::new(vm.clone(), filters),
            vm,
            sources,
            state: State::Configuring,
            held: VecDeque::new(),
            events: Vec::new(),
        })
    }

    /// Lets a JVM that waits for its debugger begin.
    pub fn start(&mut self) -> Result<()> {
        if let State::Configuring = self.state {
            self.state = State::Running;
        }
        self.release_held()
    }

    pub fn handle(&mut self, notice: Notice) -> Result<()> {
        match notice {
            Notice::Events(set) if set.policy == SuspendPolicy::All => {
                self.held.push_back(set);
                self.release_held()
            }
            Notice::Events(set) => self.process(&set),
            Notice::Closed => {
                let orderly = matches!(std::mem::replace(&mut self.state, State::Ended), State::Ended);
                self.events.push(Event::Disconnected { orderly });
                Ok(())
            }
        }
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    pub fn is_stopped(&self) -> bool {
        matches!(self.state, State::Stopped(_))
    }

    pub fn sources(&mut self) -> &mut Sources {
        &mut self.sources
    }

    /// Sets breakpoints, at once in the classes that are loaded and in the others as they load.
    pub fn add_breakpoints(&mut self, targets: Vec<Target>) -> Result<Vec<BreakpointId>> {
        self.breakpoints.add(targets, &mut self.classes)
    }

    pub fn breakpoint_status(&self, id: BreakpointId) -> Option<Status> {
        self.breakpoints.status(id)
    }

    pub fn remove_breakpoints(&mut self, ids: &[BreakpointId]) -> Result<()> {
        self.breakpoints.remove(ids)
    }

    pub fn resume(&mut self) -> Result<()> {
        self.leave_stop()?;
        self.vm.resume().wait()?;
        self.release_held()
    }

    /// Resumes the program until `thread` reaches another line.
    pub fn step(&mut self, thread: ThreadId, depth: StepDepth) -> Result<()> {
        let origin = self.stack(thread)?.first().ok_or(Error::NoSuchFrame)?.1;
        self.steps.begin(thread, depth, origin)?;
        self.resume()
    }

    /// Stops the program, and names `preferred` as the stopped thread if it is alive.
    pub fn pause(&mut self, preferred: Option<ThreadId>) -> Result<()> {
        if !matches!(self.state, State::Running) {
            return Ok(());
        }
        let (suspended, threads) = (self.vm.suspend(), self.vm.all_threads());
        suspended.wait()?;
        let threads = threads.wait()?;
        let thread = preferred.filter(|thread| threads.contains(thread)).or(threads.first().copied());
        self.steps.cancel_all();
        self.stop(thread.ok_or(jdwp::Error::Refused(jdwp::ErrorCode::VM_DEAD))?, StopReason::Pause);
        Ok(())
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

    fn release_held(&mut self) -> Result<()> {
        while let State::Running = self.state
            && let Some(set) = self.held.pop_front()
        {
            self.process(&set)?;
        }
        Ok(())
    }

    /// Acts on `set`, and undoes its suspension unless it is a reason to stop.
    fn process(&mut self, set: &EventSet) -> Result<()> {
        let reason = self.reason_to_stop(set);
        let Some(thread) = set.thread() else { return reason.map(drop) };
        if let Ok(Some(reason)) = reason {
            self.steps.cancel(thread);
            self.stop(thread, reason);
            return Ok(());
        }
        match set.policy {
            SuspendPolicy::None => {}
            SuspendPolicy::EventThread => self.vm.resume_thread(thread).wait()?,
            SuspendPolicy::All => self.vm.resume().wait()?,
        }
        reason.map(drop)
    }

    fn reason_to_stop(&mut self, set: &EventSet) -> Result<Option<StopReason>> {
        let (mut hits, mut stepped) = (Vec::new(), false);
        for (request, event) in &set.events {
            match event {
                jdwp::Event::Breakpoint(..) => hits.extend(self.breakpoints.owner(*request)),
                jdwp::Event::Step(thread, at) => {
                    stepped |= self.steps.arrive(*thread, *request, *at, &mut self.classes, &self.sources)?
                }
                jdwp::Event::ClassPrepare(_, class) => {
                    let changes = self.breakpoints.bind(std::slice::from_ref(class), &mut self.classes)?;
                    self.events.extend(changes.into_iter().map(|(id, status)| Event::BreakpointChanged(id, status)));
                }
                jdwp::Event::ThreadStart(thread) => self.events.push(Event::ThreadStarted(*thread)),
                jdwp::Event::ThreadDeath(thread) => {
                    self.steps.cancel(*thread);
                    self.events.push(Event::ThreadEnded(*thread));
                }
                jdwp::Event::VmDeath => self.state = State::Ended,
                jdwp::Event::VmStart(_) => {}
            }
        }
        Ok(if hits.is_empty() { stepped.then_some(StopReason::Step) } else { Some(StopReason::Breakpoint(hits)) })
    }

    fn stop(&mut self, thread: ThreadId, reason: StopReason) {
        self.state = State::Stopped(Stop { thread, stacks: HashMap::new() });
        self.events.push(Event::Stopped(thread, reason));
    }

    fn leave_stop(&mut self) -> Result<()> {
        if !self.is_stopped() {
            return Err(Error::Running);
        }
        self.state = State::Running;
        Ok(())
    }
}
