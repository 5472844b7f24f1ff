//! What is printed when something happens in the program.

use super::Interpreter;
use super::breakpoints::describe_status;
use super::source::lines_of;
use super::values::plain;
use crate::engine::{
    BreakpointId, Cause, Debugger, Frame, FramePlace, Halt, Location, Occurrence, Result, Suspend, ThreadId,
};
use crate::jdwp::{ClassId, FieldId};

impl Interpreter {
    /// Why and where a thread has halted, with the line of source.
    pub(crate) fn describe_halt(debugger: &mut Debugger, halt: &Halt) -> Result<String> {
        let Some(at) = halt.location else {
            let is_start = matches!(halt.causes[..], [Cause::Start]);
            return Ok(if is_start { "No frames on the current call stack\n\n" } else { "" }.to_owned());
        };
        // A trace that does not stop comes as a list, with no gaps and no source.
        let is_listed = halt.is_passing_trace();
        let mut text = String::new();
        for &cause in &halt.causes {
            text.extend([if is_listed { "" } else { "\n" }, &describe_cause(debugger, halt.thread, cause)?]);
        }
        let (name, frame) = (debugger.vm().thread_name(halt.thread).wait()?, frame_at(debugger, halt.thread, at)?);
        text += &format!("\"thread={name}\", {}\n", describe_place(&frame));
        let lines = frame.source.as_deref().filter(|_| !is_listed).and_then(lines_of).unwrap_or_default();
        if let Some((line, source)) =
            frame.line.and_then(|line| Some((line, lines.get((line as usize).checked_sub(1)?)?)))
        {
            text += &format!("{line}    {source}\n");
        }
        Ok(if halt.suspend == Suspend::All { text + "\n" } else { text })
    }

    /// What became of a breakpoint when its class was loaded.
    pub(crate) fn describe_binding(debugger: &Debugger, id: BreakpointId) -> Option<String> {
        debugger
            .breakpoint(id)
            .map(|(breakpoint, status)| describe_status(&breakpoint.target, status, "deferred ") + "\n")
    }
}

fn describe_cause(debugger: &mut Debugger, thread: ThreadId, cause: Cause) -> Result<String> {
    let Cause::Breakpoint(_, occurrence) = cause else { return Ok("Step completed: ".to_owned()) };
    Ok(match occurrence {
        Occurrence::Step | Occurrence::Breakpoint => "Breakpoint hit: ".to_owned(),
        Occurrence::Enter => "Method entered: ".to_owned(),
        Occurrence::Return(value) => format!("Method exited: return value = {}, ", plain(debugger, value)?),
        Occurrence::Read { class, field, .. } => {
            format!("Field ({}) access encountered: ", field_name(debugger, class, field)?)
        }
        Occurrence::Write { class, field, object, value } => {
            let vm = debugger.vm();
            let old =
                object.object().map_or_else(|| vm.static_values(class, &[field]), |it| vm.field_values(it, &[field]));
            let (old, new) = (plain(debugger, old.wait()?.pop().unwrap_or(value))?, plain(debugger, value)?);
            format!("Field ({}) is {old}, will be {new}: ", field_name(debugger, class, field)?)
        }
        Occurrence::Throw { exception, handler } => {
            let fate = match handler {
                Some(at) => format!("to be caught at: {}", describe_place(&frame_at(debugger, thread, at)?)),
                None => "uncaught".to_owned(),
            };
            format!("Exception occurred: {} ({fate})", debugger.exception_parts(exception)?.0)
        }
    })
}

fn frame_at(debugger: &mut Debugger, thread: ThreadId, at: Location) -> Result<Frame> {
    debugger.frame(FramePlace { thread, depth: 0 }, at)
}

fn describe_place(frame: &Frame) -> String {
    format!(
        "{}.{}(), line={} bci={}",
        frame.class,
        frame.method,
        frame.line.map_or(-1, i64::from),
        frame.location.index
    )
}

fn field_name(debugger: &mut Debugger, class: ClassId, field: FieldId) -> Result<String> {
    let fields = debugger.classes().fields(class)?;
    let name = fields.iter().find(|own| own.id == field).map_or("", |own| &own.name);
    Ok(format!("{}.{name}", debugger.classes().name(class)?))
}
