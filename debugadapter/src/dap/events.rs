//! Telling the client what has happened in the program.

use dap::events::{BreakpointEventBody, Event, StoppedEventBody, ThreadEventBody};
use dap::types::{BreakpointEventReason, StoppedEventReason, ThreadEventReason};
use serde_json::{Value, json};

use super::Result;
use super::session::{Session, present};
use crate::commands::Interpreter;
use crate::engine::{self, Cause, Debugger, FramePlace, Halt, Occurrence, Suspend, Target, ThreadId};

impl Session {
    pub(super) fn report_events(&mut self) {
        while let Some(events) = self.debugger.as_mut().map(Debugger::poll).filter(|events| !events.is_empty()) {
            events.into_iter().for_each(|event| self.report(event));
            // Monitors, and what followed a command that resumed the program.
            let text = self.run_commands();
            if text.is_empty() && !self.is_resumed_unasked {
                return;
            }
            text.lines().for_each(|line| self.client.note(line));
        }
    }

    pub(super) fn exception_info(&mut self, thread: ThreadId) -> Result<Value> {
        let debugger = present(self.debugger.as_mut())?;
        let thrown = debugger.halt_of(thread).and_then(thrown);
        let (exception, is_caught) = thrown.ok_or("The thread did not stop on an exception.")?;
        let (class, plain_message) = debugger.exception_parts(exception)?;
        let place = FramePlace { thread, depth: 0 };
        let mut ask = |method| {
            debugger.call(place, exception, "java.lang.Throwable", method).ok().filter(|it| it.object().is_some())
        };
        let [message, cause] = [ask("getMessage"), ask("getCause")].map(|it| debugger.string_of(place, it?).ok());
        let (message, cause) = (message.or(plain_message), cause.map(|cause| [json!({ "message": cause })]));
        let (simple_name, trace) = (class.rsplit('.').next(), stack_trace(debugger, place, exception).ok());
        let details = json!({
            "message": message,
            "typeName": simple_name,
            "fullTypeName": class,
            "stackTrace": trace,
            "innerException": cause,
        });
        let mode = if is_caught { "always" } else { "unhandled" };
        Ok(json!({ "exceptionId": class, "description": message, "breakMode": mode, "details": details }))
    }

    fn report(&mut self, event: engine::Event) {
        match event {
            engine::Event::Started => {}
            engine::Event::Halted(halt) => self.halted(&halt),
            engine::Event::Resumed(thread) => {
                self.interpreter.focus.take_if(|focus| thread.is_none_or(|thread| thread == focus.thread));
                self.expire_handles(thread);
                if std::mem::take(&mut self.is_resumed_unasked) {
                    let threads = &mut self.stacks.threads;
                    self.client.continued(thread.map_or(threads.any(), |it| threads.number(it)), thread.is_none());
                }
            }
            engine::Event::StackChanged(thread) => {
                let are_all = self.debugger.as_ref().is_some_and(|debugger| debugger.stop().is_some());
                self.expire_handles((!are_all).then_some(thread));
                let event = stopped(StoppedEventReason::Pause, self.stacks.threads.number(thread));
                self.client.event(Event::Stopped(StoppedEventBody { all_threads_stopped: Some(are_all), ..event }));
            }
            engine::Event::BreakpointChanged(id) => {
                if let Some(breakpoint) = self.debugger.as_mut().and_then(|it| self.breakpoints.describe(it, id)) {
                    let reason = BreakpointEventReason::Changed;
                    self.client.event(Event::Breakpoint(BreakpointEventBody { reason, breakpoint }));
                }
            }
            engine::Event::Logged(text) | engine::Event::Failed(text) => self.client.note(&text),
            engine::Event::ThreadStarted(thread) => {
                let thread_id = self.stacks.threads.number(thread);
                self.client.event(Event::Thread(ThreadEventBody { reason: ThreadEventReason::Started, thread_id }));
            }
            engine::Event::ThreadEnded(thread) => {
                if let Some(thread_id) = self.stacks.threads.forget(thread) {
                    self.client.thread_ended(thread_id);
                }
            }
            engine::Event::Disconnected { orderly } => self.disconnected(orderly),
        }
    }

    fn halted(&mut self, halt: &Halt) {
        self.interpreter.halted(halt);
        let Some(debugger) = &mut self.debugger else { return };
        // The editor has no way to show what `stop go` and `trace` report.
        if halt.suspend == Suspend::Nothing || halt.is_trace() {
            self.client.note(Interpreter::describe_halt(debugger, halt).unwrap_or_default().trim_start());
        }
        let hits = halt.causes.iter().filter_map(|it| if let Cause::Breakpoint(id, _) = it { Some(*id) } else { None });
        let hits: Vec<_> = hits.collect();
        let reason = match hits.first().and_then(|&id| debugger.breakpoint(id)).map(|(it, _)| &it.target) {
            _ if halt.suspend == Suspend::Nothing => return,
            _ if hits.iter().any(|hit| self.entry.contains(hit)) => {
                // Only a JVM that is gone can fail this, and its end is reported by itself.
                let _ = debugger.remove_breakpoints(&self.entry);
                StoppedEventReason::Entry
            }
            Some(Target::Exception { .. }) => StoppedEventReason::Exception,
            // The `dap` crate's own variants for these leave out a word.
            Some(Target::Field { .. }) => StoppedEventReason::String("data breakpoint".to_owned()),
            Some(Target::Method { .. }) => StoppedEventReason::String("function breakpoint".to_owned()),
            Some(Target::Instruction(_)) => StoppedEventReason::String("instruction breakpoint".to_owned()),
            Some(_) => StoppedEventReason::Breakpoint,
            None if halt.location.is_some() => StoppedEventReason::Step,
            None => StoppedEventReason::Pause,
        };
        self.client.event(Event::Stopped(StoppedEventBody {
            text: thrown(halt).and_then(|(exception, _)| Some(debugger.exception_parts(exception).ok()?.0)),
            all_threads_stopped: Some(halt.suspend == Suspend::All),
            hit_breakpoint_ids: (!hits.is_empty()).then(|| hits.iter().map(|hit| hit.0.into()).collect()),
            ..stopped(reason, self.stacks.threads.number(halt.thread))
        }));
    }

    /// Those of one thread, or with `None` all.
    pub(super) fn expire_handles(&mut self, thread: Option<ThreadId>) {
        let has_moved = |place: &FramePlace| thread.is_none_or(|thread| thread == place.thread);
        self.stacks.frames.expire(has_moved);
        self.stacks.targets.expire(|_| true);
        self.variables.expire(has_moved);
    }
}

fn stopped(reason: StoppedEventReason, thread: i64) -> StoppedEventBody {
    StoppedEventBody {
        reason,
        description: None,
        thread_id: Some(thread),
        preserve_focus_hint: None,
        text: None,
        all_threads_stopped: Some(true),
        hit_breakpoint_ids: None,
    }
}

/// The exception, and whether it will be caught.
fn thrown(halt: &Halt) -> Option<(engine::Value, bool)> {
    halt.causes.iter().find_map(|cause| match cause {
        Cause::Breakpoint(_, Occurrence::Throw { exception, handler }) => Some((*exception, handler.is_some())),
        _ => None,
    })
}

/// Where the exception was made, which need not be where it is thrown.
fn stack_trace(debugger: &mut Debugger, place: FramePlace, exception: engine::Value) -> engine::Result<String> {
    const FRAMES_SHOWN: u32 = 50;
    let frames = debugger.call(place, exception, "java.lang.Throwable", "getStackTrace")?.object();
    let Some(frames) = frames else { return Ok(String::new()) };
    let count = debugger.vm().array_length(frames).wait()?.min(FRAMES_SHOWN);
    let frames = debugger.array_values(frames, 0..count)?;
    frames.into_iter().map(|frame| Ok(format!("    at {}\n", debugger.string_of(place, frame)?))).collect()
}
