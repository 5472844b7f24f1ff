//! When the program runs and when it stands still.
//!
//! Every event that may be a reason to stop suspends all threads, and is then judged. When several threads have one at
//! once, one stop is reported and the others are held, each to be reported as the one before it is resumed.

use super::stepping::Stride;
use super::{Cause, Debugger, Error, Event, FramePlace, Halt, Result, State, Suspend};
use crate::jdwp::{
    self, EventSet, Location, Notice, Occurrence, RequestId, StepDepth, StepSize, SuspendPolicy, ThreadId,
};

impl Debugger {
    /// Lets a JVM that waits for its debugger begin. With `halt`, it first stops before any code has run.
    pub(crate) fn start(&mut self, halt: bool) {
        if let State::Configuring = self.state {
            self.state = State::Running;
            self.steps.halts_at_start = halt;
        }
    }

    /// Acts on all that the JVM has said, and lets it run unless there is a reason to stop.
    pub(crate) fn poll(&mut self) -> Vec<Event> {
        let received = self.receive(None);
        self.note_failure(received);
        while let State::Running = self.state
            && let Some(set) = self.suspension.held.pop_front()
        {
            let judged = self.judge(&set).and_then(|halt| halt.map_or(Ok(()), |halt| self.halt(halt)));
            self.note_failure(judged);
        }
        if let State::Running = self.state {
            let released = self.release().and_then(|()| self.steps.confirm());
            self.note_failure(released);
        }
        std::mem::take(&mut self.events)
    }

    pub(crate) fn is_running(&self) -> bool {
        matches!(self.state, State::Running)
    }

    /// Why every thread stands still, if they do.
    pub(crate) fn stop(&self) -> Option<&Halt> {
        if let State::Stopped(halt) = &self.state { Some(halt) } else { None }
    }

    /// Undoes the stop, and one suspension of each thread that was suspended by itself.
    pub(crate) fn resume(&mut self) -> Result<()> {
        if self.stop().is_none() && self.suspension.alone.is_empty() {
            return Err(Error::Running);
        }
        let mut alone = self.suspension.alone.clone();
        alone.sort();
        alone.dedup();
        alone.into_iter().try_for_each(|thread| self.resume_thread(thread))?;
        self.state = State::Running;
        self.events.push(Event::Resumed);
        Ok(())
    }

    /// Resumes the program until `thread` reaches another line or instruction.
    pub(crate) fn step(&mut self, thread: ThreadId, size: StepSize, depth: StepDepth) -> Result<()> {
        self.begin_step(thread, Stride { size, depth, aim: None })
    }

    /// Steps into the method that is called at `site`, whatever the filters say, and over the calls before it.
    pub(crate) fn step_into(&mut self, thread: ThreadId, site: Location) -> Result<()> {
        self.begin_step(thread, Stride { size: StepSize::Line, depth: StepDepth::Into, aim: Some(site) })
    }

    /// Stops the program, and names `preferred` as the stopped thread if it is alive.
    pub(crate) fn pause(&mut self, preferred: Option<ThreadId>) -> Result<()> {
        if !self.is_running() {
            return Ok(());
        }
        self.suspend_all()?;
        let threads = self.vm.all_threads().wait()?;
        let thread = preferred.filter(|thread| threads.contains(thread)).or(threads.first().copied());
        let thread = thread.ok_or(jdwp::Error::Refused(jdwp::ErrorCode::VM_DEAD))?;
        self.steps.cancel_all();
        self.halt(Halt { thread, location: None, causes: vec![Cause::Pause], suspend: Suspend::All })
    }

    pub(crate) fn suspend_thread(&mut self, thread: ThreadId) -> Result<()> {
        self.vm.suspend_thread(thread).wait()?;
        self.suspension.alone.push(thread);
        Ok(())
    }

    /// Undoes [`Self::suspend_thread`], or else lets `thread` alone out of the stop.
    pub(crate) fn resume_thread(&mut self, thread: ThreadId) -> Result<()> {
        match self.suspension.alone.iter().position(|&alone| alone == thread) {
            Some(index) => drop(self.suspension.alone.remove(index)),
            None if self.stop().is_none() => return Ok(()),
            None => {}
        }
        self.suspension.stacks.remove(&thread);
        Ok(self.vm.resume_thread(thread).wait()?)
    }

    /// Pops a frame and those above it. What they have done to objects stays done.
    pub(crate) fn pop(&mut self, place: FramePlace) -> Result<()> {
        self.pop_quietly(place)?;
        self.events.push(Event::StackChanged(place.thread));
        Ok(())
    }

    /// Pops a frame, and stops when its method has been entered again.
    pub(crate) fn reenter(&mut self, place: FramePlace) -> Result<()> {
        self.pop_quietly(place)?;
        self.step(place.thread, StepSize::Line, StepDepth::Into)
    }

    pub(super) fn suspend_all(&mut self) -> Result<()> {
        if !std::mem::replace(&mut self.suspension.is_total, true) {
            self.vm.suspend().wait()?;
        }
        Ok(())
    }

    /// Takes in the JVM's notices, and holds those that may be a reason to stop. Nothing that happens in the thread
    /// `calling` is such a reason, since it runs a method for us.
    pub(super) fn receive(&mut self, calling: Option<ThreadId>) -> Result<()> {
        while let Ok(notice) = self.notices.try_recv() {
            let set = match notice {
                Notice::Events(set) => set,
                Notice::Traced(line) => {
                    self.events.push(Event::Logged(line));
                    continue;
                }
                Notice::Closed => {
                    let orderly = matches!(std::mem::replace(&mut self.state, State::Ended), State::Ended);
                    self.events.push(Event::Disconnected { orderly });
                    continue;
                }
            };
            let is_ours = calling.is_some() && set.thread() == calling;
            let noted = set.events.iter().try_for_each(|(request, event)| self.note(*request, event, is_ours));
            self.note_failure(noted);
            match (set.policy, set.thread()) {
                (SuspendPolicy::None, _) | (SuspendPolicy::EventThread, None) => {}
                (SuspendPolicy::EventThread, Some(thread)) => self.vm.resume_thread(thread).wait()?,
                (SuspendPolicy::All, _) => {
                    self.suspension.held.extend((!is_ours).then_some(set));
                    if std::mem::replace(&mut self.suspension.is_total, true) {
                        self.vm.resume().wait()?;
                    }
                }
            }
        }
        Ok(())
    }

    fn begin_step(&mut self, thread: ThreadId, stride: Stride) -> Result<()> {
        let stack = self.stack(thread)?;
        let origin = stack.first().map(|&(_, location)| (location, stack.len()));
        self.steps.begin(thread, stride, origin, &mut self.classes)?;
        self.resume()
    }

    fn note(&mut self, request: RequestId, event: &jdwp::Event, is_in_our_call: bool) -> Result<()> {
        match *event {
            jdwp::Event::ClassPrepare(_, ref class) => self.bind_breakpoints(std::slice::from_ref(class))?,
            jdwp::Event::ThreadStart(thread) => {
                self.threads.tracked.iter_mut().for_each(|tracked| _ = tracked.insert(thread));
                self.events.push(Event::ThreadStarted(thread));
            }
            jdwp::Event::ThreadDeath(thread) => {
                self.threads.tracked.iter_mut().for_each(|tracked| _ = tracked.remove(&thread));
                self.steps.cancel(thread);
                self.events.push(Event::ThreadEnded(thread));
            }
            jdwp::Event::VmDeath => self.state = State::Ended,
            jdwp::Event::InCode(thread, _, Occurrence::Step) if is_in_our_call => self.steps.renew(thread),
            jdwp::Event::InCode(thread, at, Occurrence::Return(value)) if !is_in_our_call => {
                self.steps.note_exit(thread, request, at, value);
            }
            jdwp::Event::VmStart(_) => self.events.push(Event::Started),
            jdwp::Event::InCode(..) => {}
        }
        Ok(())
    }

    fn judge(&mut self, set: &EventSet) -> Result<Option<Halt>> {
        let Some(thread) = set.thread() else { return Ok(None) };
        let mut halt = Halt { thread, location: None, causes: Vec::new(), suspend: Suspend::Nothing };
        for &(request, ref event) in &set.events {
            if let jdwp::Event::InCode(_, at, occurrence) = *event {
                halt.location = Some(at);
                if let Occurrence::Step | Occurrence::Breakpoint = occurrence {
                    self.prefetch_stop(thread, at);
                }
            }
            let verdict = match *event {
                jdwp::Event::VmStart(_) => self.steps.halts_at_start.then_some((Cause::Start, Suspend::All)),
                jdwp::Event::InCode(_, at, Occurrence::Step) => {
                    let is_over = self.steps.arrive(thread, request, at, &mut self.classes, &self.sources)?;
                    is_over.then_some((Cause::Step, Suspend::All))
                }
                jdwp::Event::InCode(_, at, occurrence) => self.fire(request, thread, at, occurrence)?,
                _ => None,
            };
            if let Some((cause, suspend)) = verdict {
                halt.causes.push(cause);
                halt.suspend = halt.suspend.max(suspend);
            }
        }
        Ok((!halt.causes.is_empty()).then_some(halt))
    }

    fn halt(&mut self, halt: Halt) -> Result<()> {
        match halt.suspend {
            Suspend::Nothing => {}
            Suspend::Thread => self.suspend_thread(halt.thread)?,
            Suspend::All => self.state = State::Stopped(halt.clone()),
        }
        if halt.suspend != Suspend::Nothing {
            if let Some((method, height, value)) = self.steps.result(halt.thread)
                && self.stack(halt.thread)?.len() < height
            {
                self.suspension.returned = Some((halt.thread, method, value));
            }
            self.steps.cancel(halt.thread);
        }
        self.events.push(Event::Halted(halt));
        Ok(())
    }

    fn release(&mut self) -> Result<()> {
        if !std::mem::take(&mut self.suspension.is_total) {
            return Ok(());
        }
        self.suspension.stacks.clear();
        (self.suspension.threads, self.suspension.returned) = (None, None);
        self.suspension.pinned.drain(..).for_each(|object| drop(self.vm.enable_collection(object)));
        Ok(self.vm.resume().wait()?)
    }

    fn pop_quietly(&mut self, place: FramePlace) -> Result<()> {
        let frame = self.locate(place)?.0;
        self.suspension.returned = None;
        self.suspension.stacks.remove(&place.thread);
        Ok(self.vm.pop_frames(place.thread, frame).wait()?)
    }

    fn note_failure(&mut self, result: Result<()>) {
        self.events.extend(result.err().filter(|error| !error.is_end_of_jvm()).map(|it| Event::Failed(it.sentence())));
    }
}
