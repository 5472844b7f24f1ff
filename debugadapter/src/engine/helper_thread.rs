//! Running code that only serves to show a value, in a daemon thread that the debugger starts for it.
//!
//! A call in one of the program's own threads cannot be taken back. A helper that does not finish is simply left running,
//! and the program can be stepped as ever.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use super::evaluate::{Machine, OBJECT};
use super::{Debugger, Error, FramePlace, Result};
use crate::jdwp::{self, Call, ClassId, EventKind, Modifier, ObjectId, RequestId, SuspendPolicy, ThreadId, Value};

const SOURCE: &str = include_str!("Helper.java");
/// For one value. The first string concatenation of a program can take a good part of it.
const DEADLINE: Duration = Duration::from_secs(2);
const BETWEEN_LOOKS: Duration = Duration::from_micros(200);
/// Threads of the JDK that wait for work, and take an interrupt for nothing more than a wake-up.
const SPARE_THREADS: [&str; 2] = ["Common-Cleaner", "Finalizer"];

#[derive(Default)]
pub(super) struct Helpers {
    /// Defined on first need.
    class: Option<ClassId>,
    /// All that are alive. One that was left running has the class of its subject.
    threads: HashMap<ThreadId, Option<ClassId>>,
    /// The request whose event is awaited from a spare thread. It leaves that thread suspended.
    pub(super) awaited: Option<RequestId>,
}

/// What a helper is to find out about an object.
#[derive(Clone, Copy)]
pub(super) enum Question {
    ToString,
    /// At most this many elements or entries.
    Items(u32),
}

pub(super) struct Answer {
    /// A string, or an array in which each key of a map is followed by its value.
    pub(super) result: Value,
    /// Of a whole collection or map.
    pub(super) size: u32,
}

impl Helpers {
    pub(super) fn has(&self, thread: ThreadId) -> bool {
        self.threads.contains_key(&thread)
    }

    pub(super) fn forget(&mut self, ended: ThreadId) {
        self.threads.remove(&ended);
    }
}

impl Debugger {
    /// Gives up at the deadline, or as soon as the user takes a step. While an earlier helper is still busy with an object
    /// of the same class, no other is started.
    pub(super) fn ask_helper(&mut self, subject: Value, question: Question) -> Result<Answer> {
        let subject_class = self.vm.class_of(subject.object().ok_or(jdwp::Error::Malformed)?).wait()?;
        if self.interruption.is_step_waiting() {
            return Err(Error::Cancelled);
        }
        if self.helpers.threads.values().any(|&busy_with| busy_with == Some(subject_class)) {
            return Err(Error::CallHangs(DEADLINE));
        }
        let count = if let Question::Items(count) = question { count.cast_signed() } else { -1 };
        let (class, helper) = self.in_any_thread(|debugger, place| debugger.start_helper(place, subject, count))?;
        if let Err(error) = self.await_helper(class, helper) {
            self.helpers.threads.entry(ThreadId(helper.0)).and_modify(|busy_with| *busy_with = Some(subject_class));
            return Err(error);
        }
        let mut field = |name| Ok::<_, Error>(self.field_of(helper, class, name)?.unwrap_or(Value::Null));
        match (field("thrown")?, field("size")?) {
            (Value::Null, Value::Int(size)) => {
                Ok(Answer { result: field("result")?, size: size.max(0).cast_unsigned() })
            }
            (thrown, _) => Err(self.thrown(thrown)?),
        }
    }

    /// Like [`Question::Items`], but in the thread of `place`.
    pub(super) fn items_in_thread(&mut self, place: FramePlace, subject: Value, count: u32) -> Result<Value> {
        let class = self.helper_class(place)?;
        let args = [(OBJECT, subject), ("I", Value::Int(count.cast_signed()))];
        Machine::new(self, place)?.invoke(Call::Static(class), "items", &args)
    }

    /// Does `work` in a thread that can call methods, whether the program runs, is paused or has stopped.
    pub(super) fn in_any_thread<T>(&mut self, work: impl Fn(&mut Self, FramePlace) -> Result<T>) -> Result<T> {
        self.suspend_all()?;
        let stopped = self.thread_at_event().map(|thread| FramePlace { thread, depth: 0 });
        // A frame whose code has been replaced has no scope to compile in.
        if let Some(place) = stopped
            && let at = self.locate(place)?.1
            && self.classes.method(at)?.is_some()
        {
            match work(self, place) {
                Err(error) if error.is_inability_to_call() => {}
                outcome => return outcome,
            }
        }
        let thread = self.spare_thread()?;
        work(self, FramePlace { thread, depth: 0 })
    }

    fn helper_class(&mut self, place: FramePlace) -> Result<ClassId> {
        // The class goes with its loader, as when a server deploys an application again.
        if let Some(class) = self.helpers.class
            && self.vm.is_initialized(class).wait_unless_refused()?.is_some()
        {
            return Ok(class);
        }
        let class = self.define_class(place, SOURCE)?;
        Ok(*self.helpers.class.insert(class))
    }

    fn start_helper(&mut self, place: FramePlace, subject: Value, count: i32) -> Result<(ClassId, ObjectId)> {
        let class = self.helper_class(place)?;
        let args = [(OBJECT, subject), ("I", Value::Int(count))];
        let helper = Machine::new(self, place)?.invoke(Call::Constructor(class), "<init>", &args)?;
        let id = helper.object().ok_or(jdwp::Error::Malformed)?;
        self.helpers.threads.insert(ThreadId(id.0), None);
        self.call(place, helper, "java.lang.Thread", "start").map(|_| (class, id))
    }

    fn await_helper(&mut self, class: ClassId, helper: ObjectId) -> Result<()> {
        let (thread, deadline, mut is_resumed) = (ThreadId(helper.0), Instant::now() + DEADLINE, false);
        while self.field_of(helper, class, "isDone")? != Some(Value::Boolean(true)) {
            // A thread that starts while all are suspended is suspended too, before it runs any code.
            if !is_resumed && self.vm.suspend_count(thread).wait()? > 0 {
                self.vm.resume_thread(thread).wait()?;
                is_resumed = true;
            }
            if self.interruption.is_step_waiting() || self.interruption.is_cancelled() {
                return Err(Error::Cancelled);
            }
            if Instant::now() > deadline {
                return Err(Error::CallHangs(DEADLINE));
            }
            std::thread::sleep(BETWEEN_LOOKS);
            self.receive(None)?;
        }
        Ok(())
    }

    /// Only a thread that an event has suspended can call methods. So one of the JDK's own is woken, and runs alone until
    /// it enters a method. Whether it does or not, it is then suspended as it was before.
    fn spare_thread(&mut self) -> Result<ThreadId> {
        if let Some(spare) = self.suspension.spare {
            return Ok(spare);
        }
        let threads = self.threads()?;
        let spare = SPARE_THREADS.iter().find_map(|name| threads.iter().find(|thread| thread.name == *name));
        let spare = spare.ok_or(Error::CannotCall)?.id;
        let only_once = [Modifier::ThreadOnly(spare), Modifier::Count(1)];
        let request = self.vm.request(EventKind::MethodEntry, SuspendPolicy::EventThread, &only_once).wait()?;
        self.helpers.awaited = Some(request);
        self.suspension.stacks.remove(&spare);
        self.vm.interrupt(spare).wait()?;
        self.vm.resume_thread(spare).wait()?;
        let deadline = Instant::now() + DEADLINE;
        while self.helpers.awaited.is_some() && Instant::now() < deadline {
            std::thread::sleep(BETWEEN_LOOKS);
            self.receive(Some(spare))?;
        }
        self.vm.clear_request(EventKind::MethodEntry, request).wait()?;
        if self.helpers.awaited.take().is_some() {
            self.vm.suspend_thread(spare).wait()?;
            return Err(Error::CannotCall);
        }
        Ok(*self.suspension.spare.insert(spare))
    }
}
