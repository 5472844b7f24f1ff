//! Calling a method in the program. Only the calling thread runs, and no breakpoint stops it.

use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::time::{Duration, Instant};

use super::{Debugger, Error, Event, Result};
use crate::jdwp::{self, Call, ErrorCode, MethodId, ObjectId, Pending, ThreadId, Value};

/// A call that takes longer most likely waits for a thread that is suspended.
const LONGEST_CALL: Duration = Duration::from_secs(10);
/// How long a class that the call loads, or a breakpoint that it passes, may keep it waiting.
const EVENT_LATENCY: Duration = Duration::from_millis(1);
/// Editors cancel a hover whenever the mouse moves on. A call that is about to return is better waited for.
const GRACE: Duration = Duration::from_millis(200);

/// How another thread tells the debugger that the user no longer waits for what it is doing.
#[derive(Default)]
pub(crate) struct Interruption {
    /// Ends the wait for any call.
    pub(crate) is_cancelled: AtomicBool,
    /// The requests to go on that have yet to be served. Showing values never keeps one waiting.
    pub(crate) waiting_steps: AtomicU32,
}

impl Interruption {
    pub(super) fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed)
    }

    pub(super) fn is_step_waiting(&self) -> bool {
        self.waiting_steps.load(Ordering::Relaxed) > 0
    }
}

impl Debugger {
    pub(super) fn invoke(&mut self, thread: ThreadId, call: Call, method: MethodId, args: &[Value]) -> Result<Value> {
        if self.interruption.is_cancelled() {
            return Err(Error::Cancelled);
        }
        // The call undoes one suspension of its thread, so there must be exactly one.
        self.suspend_all()?;
        let surplus = self.suspension.alone.iter().filter(|&&alone| alone == thread).count();
        (0..surplus).try_for_each(|_| self.vm.resume_thread(thread).wait())?;
        self.suspension.stacks.remove(&thread);
        self.suspension.threads = None;
        let outcome = self.await_call(thread, self.vm.invoke(call, method, thread, args));
        (0..surplus).try_for_each(|_| self.vm.suspend_thread(thread).wait())?;
        match outcome {
            Ok((result, Value::Null)) => Ok(self.pin(result)),
            Ok((_, exception)) => Err(self.thrown(exception)?),
            Err(Error::Jdwp(jdwp::Error::Refused(ErrorCode::INVALID_THREAD))) => Err(Error::CannotCall),
            Err(error) => Err(error),
        }
    }

    /// Keeps `value` from being collected until the program resumes.
    pub(super) fn pin(&mut self, value: Value) -> Value {
        if let Some(object) = value.object() {
            drop(self.vm.disable_collection(object));
            self.suspension.pinned.push(object);
        }
        value
    }

    /// Keeps `object` from being collected, or with `false` allows that again.
    pub(crate) fn keep(&mut self, object: ObjectId, is_kept: bool) -> Result<()> {
        self.suspension.pinned.retain(|&pinned| pinned != object);
        Ok(if is_kept { self.vm.disable_collection(object) } else { self.vm.enable_collection(object) }.wait()?)
    }

    /// The class of an exception, and the message that it was made with. No code is run for that.
    pub(crate) fn exception_parts(&mut self, exception: Value) -> Result<(String, Option<String>)> {
        let object = exception.object().ok_or(jdwp::Error::Malformed)?;
        let class = self.vm.class_of(object).wait()?;
        let message = match self.field_of(object, class, "detailMessage")?.and_then(Value::object) {
            Some(message) => self.vm.string_value(message).wait_unless_refused()?,
            None => None,
        };
        Ok((self.classes.name(class)?, message))
    }

    pub(super) fn thrown(&mut self, exception: Value) -> Result<Error> {
        self.exception_parts(exception).map(|(class, message)| Error::Throws(class, message))
    }

    fn await_call(&mut self, thread: ThreadId, reply: Pending<(Value, Value)>) -> Result<(Value, Value)> {
        let deadline = Instant::now() + LONGEST_CALL;
        while Instant::now() < deadline && !self.interruption.is_cancelled() {
            if let Some(outcome) = reply.wait_for(EVENT_LATENCY)? {
                return Ok(outcome);
            }
            self.receive(Some(thread))?;
        }
        let is_cancelled = Instant::now() < deadline;
        if let Some(outcome) = reply.wait_for(GRACE)? {
            return Ok(outcome);
        }
        // A call cannot be taken back. The thread stands still in it, like the others. When it does return, the JVM
        // suspends the thread once more, for a caller that is no longer there.
        self.vm.suspend_thread(thread).wait()?;
        let vm = self.vm.clone();
        std::thread::spawn(move || reply.wait_for(Duration::MAX).and_then(|_| vm.resume_thread(thread).wait()));
        self.events.push(Event::StackChanged(thread));
        Err(if is_cancelled { Error::Cancelled } else { Error::CallHangs(LONGEST_CALL) })
    }
}
