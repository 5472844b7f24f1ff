//! When the program runs and when it stands still.
//!
//! Every event that may be a reason to stop suspends all threads, and is then judged. When several threads have one at
//! once, one stop is reported and the others are held, each to be reported as the one before it is resumed.

use super::stepping::Stride;
use super::{Cause, Debugger, Error, Event, FramePlace, Halt, Result, State, Suspend};
use crate::jdwp::{
    self, EventSet, Location, Notice, Occurrence, RequestId, StepDepth, StepSize, SuspendPolicy, ThreadId, ThreadStatus,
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

    /// Why `thread` stands still, if it is the one that came to a stop.
    pub(crate) fn halt_of(&self, thread: ThreadId) -> Option<&Halt> {
        self.stop().filter(|halt| halt.thread == thread).or(self.suspension.halts.get(&thread))
    }

    /// One that can most likely call methods.
    pub(super) fn thread_at_event(&self) -> Option<ThreadId> {
        let mut halts = self.stop().into_iter().chain(self.suspension.halts.values());
        halts.find(|halt| halt.location.is_some()).map(|halt| halt.thread)
    }

    /// Lets the program go on after a stop of `thread`. Gives whether all threads do.
    pub(crate) fn go_on(&mut self, thread: ThreadId) -> Result<bool> {
        if !self.stops_one_thread || self.stop().is_some() {
            return self.resume().map(|()| true);
        }
        if !self.suspension.alone.contains(&thread) {
            return Err(Error::Running);
        }
        self.resume_thread(thread)?;
        self.events.push(Event::Resumed(Some(thread)));
        Ok(false)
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
        self.events.push(Event::Resumed(None));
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

    /// Stops the program or that thread, and names `preferred` as the stopped thread if it is alive.
    pub(crate) fn pause(&mut self, preferred: Option<ThreadId>) -> Result<()> {
        if !self.is_running() || preferred.is_some_and(|thread| self.suspension.halts.contains_key(&thread)) {
            return Ok(());
        }
        self.suspend_all()?;
        // A virtual thread is in no list of the JVM's, so the thread itself is asked.
        let status = preferred.map(|thread| self.vm.thread_status(thread).wait_unless_refused()).transpose()?.flatten();
        let thread = match status {
            None | Some(ThreadStatus::Ended) => self.threads()?.first().map(|thread| thread.id),
            Some(_) => preferred,
        };
        let thread = thread.ok_or(jdwp::Error::Refused(jdwp::ErrorCode::VM_DEAD))?;
        if !self.stops_one_thread {
            self.steps.cancel_all();
        }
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
        self.suspension.halts.remove(&thread);
        self.suspension.returned.take_if(|it| it.0 == thread);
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

    /// Has a frame return at once, with the value of `expression` unless that is empty, and stops in its caller.
    pub(crate) fn force_return(&mut self, place: FramePlace, expression: &str) -> Result<()> {
        let value = self.result_for(place, expression)?;
        if let Some(depth) = place.depth.checked_sub(1) {
            self.pop_quietly(FramePlace { depth, ..place })?;
        }
        self.vm.force_return(place.thread, value).wait()?;
        self.step(place.thread, StepSize::Line, StepDepth::Out)
    }

    pub(super) fn suspend_all(&mut self) -> Result<()> {
        if !std::mem::replace(&mut self.suspension.is_total, true) {
            self.vm.suspend().wait()?;
        }
        Ok(())
    }

    /// Takes in the JVM's notices, and holds those that may be a reason to stop. Nothing that happens in the thread
    /// `calling` or in a helper is such a reason, since it runs a method for us.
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
            let is_ours = set.thread().is_some_and(|thread| Some(thread) == calling || self.helpers.has(thread));
            let awaited = self.helpers.awaited.take_if(|awaited| set.events.iter().any(|(it, _)| it == awaited));
            let noted = set.events.iter().try_for_each(|(request, event)| self.note(*request, event, is_ours));
            self.note_failure(noted);
            match (set.policy, set.thread()) {
                (SuspendPolicy::None, _) | (SuspendPolicy::EventThread, None) => {}
                (SuspendPolicy::EventThread, _) if awaited.is_some() => {}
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
        self.go_on(thread).map(drop)
    }

    fn note(&mut self, request: RequestId, event: &jdwp::Event, is_in_our_call: bool) -> Result<()> {
        match *event {
            jdwp::Event::ClassPrepare(_, ref class) => self.bind_breakpoints(std::slice::from_ref(class))?,
            jdwp::Event::ThreadStart(thread) if self.helpers.has(thread) => {}
            jdwp::Event::ThreadDeath(thread) if self.helpers.has(thread) => self.helpers.forget(thread),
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

    fn halt(&mut self, mut halt: Halt) -> Result<()> {
        if self.stops_one_thread {
            halt.suspend = halt.suspend.min(Suspend::Thread);
        }
        match halt.suspend {
            Suspend::Nothing => {}
            Suspend::Thread => {
                self.suspend_thread(halt.thread)?;
                self.suspension.halts.insert(halt.thread, halt.clone());
            }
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
        (self.suspension.threads, self.suspension.spare) = (None, None);
        self.suspension.returned.take_if(|it| !self.suspension.alone.contains(&it.0));
        if self.suspension.alone.is_empty() {
            let unused = self.suspension.pinned.drain(..).filter(|&object| !self.console.holds(object));
            unused.for_each(|object| drop(self.vm.enable_collection(object)));
        }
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
