//! Threads and thread groups, their stacks, and making them run.

use super::values::{self, plain};
use super::{Action, Context, Result, first_word};
use crate::engine::classes::NATIVE;
use crate::engine::{self, Cause, FramePlace, ObjectId, Occurrence, StepDepth, StepSize, ThreadId, Value};
use crate::jdwp::{ObjectKind, ThreadStatus};

pub(super) fn cont(cx: &mut Context<'_>, _: &str) -> Result {
    let thread = cx.state.focus.map(|focus| focus.thread);
    let debugger = cx.debugger()?;
    match if let Some(thread) = thread { debugger.go_on(thread).map(drop) } else { debugger.resume() } {
        Err(engine::Error::Running) => return Err("Nothing suspended.".into()),
        result => result?,
    }
    cx.reply.action = Some(Action::Resume);
    Ok(())
}

pub(super) fn step(cx: &mut Context<'_>, direction: &str) -> Result {
    take_step(cx, StepSize::Line, if direction == "up" { StepDepth::Out } else { StepDepth::Into })
}

pub(super) fn stepi(cx: &mut Context<'_>, _: &str) -> Result {
    take_step(cx, StepSize::Instruction, StepDepth::Into)
}

pub(super) fn next(cx: &mut Context<'_>, _: &str) -> Result {
    take_step(cx, StepSize::Line, StepDepth::Over)
}

pub(super) fn pop(cx: &mut Context<'_>, _: &str) -> Result {
    let place = cx.focus()?;
    cx.debugger()?.pop(place).map_err(|error| format!("Error popping frame - {error}"))?;
    cx.state.focus = Some(FramePlace { depth: 0, ..place });
    Ok(())
}

pub(super) fn reenter(cx: &mut Context<'_>, _: &str) -> Result {
    let place = cx.focus()?;
    cx.debugger()?.reenter(place).map_err(|error| format!("Error popping frame - {error}"))?;
    cx.reply.action = Some(Action::Resume);
    Ok(())
}

pub(super) fn force_return(cx: &mut Context<'_>, expression: &str) -> Result {
    let place = cx.focus()?;
    cx.debugger()?.force_return(place, expression.trim_end_matches(';').trim_end())?;
    cx.reply.action = Some(Action::Resume);
    Ok(())
}

pub(super) fn suspend(cx: &mut Context<'_>, ids: &str) -> Result {
    if ids.is_empty() {
        let thread = cx.state.focus.map(|focus| focus.thread);
        cx.debugger()?.pause(thread)?;
        cx.say("All threads suspended.");
    }
    ids.split_whitespace()
        .try_for_each(|id| named(cx, id).and_then(|thread| Ok(cx.debugger()?.suspend_thread(thread)?)))
}

pub(super) fn resume(cx: &mut Context<'_>, ids: &str) -> Result {
    if ids.is_empty() {
        cont(cx, "")?;
        cx.say("All threads resumed.");
    }
    ids.split_whitespace()
        .try_for_each(|id| named(cx, id).and_then(|thread| Ok(cx.debugger()?.resume_thread(thread)?)))
}

pub(super) fn kill(cx: &mut Context<'_>, arguments: &str) -> Result {
    let (id, expression) =
        Some(first_word(arguments)).filter(|it| !it.1.is_empty()).ok_or("Usage: kill <thread id> <throwable>")?;
    let (thread, exception, vm) = (named(cx, id)?, values::object(cx, expression)?, cx.vm()?);
    if !cx.debugger()?.classes().is_subclass(vm.class_of(exception).wait()?, "java.lang.Throwable")? {
        return Err("Invalid exception object".into());
    }
    cx.say(format!("killing thread: {}", vm.thread_name(thread).wait()?));
    vm.stop_thread(thread, exception).wait()?;
    let killed = plain(cx.debugger()?, Value::Object(ObjectKind::Other, ObjectId(thread.0)))?;
    cx.say(format!("{killed} killed"));
    Ok(())
}

pub(super) fn interrupt(cx: &mut Context<'_>, id: &str) -> Result {
    let thread = if id.is_empty() { cx.focus()?.thread } else { named(cx, id)? };
    Ok(cx.vm()?.interrupt(thread).wait()?)
}

pub(super) fn select(cx: &mut Context<'_>, id: &str) -> Result {
    if id.is_empty() {
        return Err("Thread number not specified.".into());
    }
    cx.state.focus = Some(FramePlace { thread: named(cx, id)?, depth: 0 });
    Ok(())
}

/// `up` and `down`
pub(super) fn change_frame(cx: &mut Context<'_>, count: &str) -> Result {
    let FramePlace { thread, depth } = cx.focus()?;
    let count =
        if count.is_empty() { Ok(1) } else { count.parse() }.map_err(|_| format!("Usage: {} [n frames]", cx.name))?;
    let depth = if cx.name == "up" { depth.checked_add(count) } else { depth.checked_sub(count) };
    let frames = cx.debugger()?.frame_count(thread)?;
    cx.state.focus = Some(FramePlace { thread, depth: depth.filter(|&depth| depth < frames).ok_or("End of stack.")? });
    Ok(())
}

/// `where` and `wherei`
pub(super) fn stack(cx: &mut Context<'_>, which: &str) -> Result {
    for thread in chosen(cx, which)? {
        if which == "all" {
            let name = cx.vm()?.thread_name(thread).wait()?;
            cx.say(name + ":");
        }
        let first = cx.state.focus.filter(|focus| focus.thread == thread).map_or(0, |focus| focus.depth);
        for frame in cx.debugger()?.frames(thread, first..usize::MAX)? {
            let (classes, at) = (cx.debugger()?.classes(), frame.location);
            let is_native = classes.method(at)?.is_some_and(|method| method.modifiers & NATIVE != 0);
            let place = match (classes.source(at.class)?, frame.line) {
                _ if is_native => "native method".to_owned(),
                (Some(source), Some(line)) => format!("{}:{line}", source.file),
                _ => "null".to_owned(),
            };
            let index = if cx.name == "wherei" && !is_native { format!(", pc = {}", at.index) } else { String::new() };
            cx.say(format!("  [{}] {}.{} ({place}){index}", frame.place.depth + 1, frame.class, frame.method));
        }
    }
    Ok(())
}

pub(super) fn locks(cx: &mut Context<'_>, which: &str) -> Result {
    let vm = cx.vm()?;
    for thread in chosen(cx, which)? {
        cx.say(format!("Monitor information for thread {}:", vm.thread_name(thread).wait()?));
        let (owned, wanted) = (vm.owned_monitors(thread).wait()?, vm.contended_monitor(thread).wait()?);
        if owned.is_empty() {
            cx.say("  No monitors owned");
        }
        for monitor in owned {
            let monitor = plain(cx.debugger()?, monitor)?;
            cx.say(format!("  Owned monitor: {monitor}"));
        }
        match wanted {
            Value::Null => cx.say("  Not waiting for a monitor"),
            _ => plain(cx.debugger()?, wanted).map(|monitor| cx.say(format!("   Waiting for monitor: {monitor}")))?,
        }
    }
    Ok(())
}

pub(super) fn list(cx: &mut Context<'_>, group: &str) -> Result {
    let (vm, root) = (cx.vm()?, if group.is_empty() { cx.state.group } else { Some(group_named(cx, group)?) });
    let mut rows = Vec::new();
    // A virtual thread is among the children of no group, but has one.
    let mut threads = Vec::new();
    for thread in cx.debugger()?.threads()? {
        threads.extend(vm.thread_group(thread.id).wait_unless_refused()?.map(|group| (group, thread)));
    }
    for group in groups_under(cx, root)? {
        for (_, thread) in threads.iter().filter(|(own, _)| *own == group) {
            rows.push((group, typed_id(cx, ObjectId(thread.id.0))?, &thread.name, status(cx, thread.id)?));
        }
    }
    let id_width = rows.iter().map(|row| row.1.chars().count()).max().unwrap_or(0);
    let name_width = rows.iter().map(|row| row.2.chars().count()).max().unwrap_or(0);
    for rows in rows.chunk_by(|a, b| a.0 == b.0) {
        cx.say(format!("Group {}:", vm.group_name(rows[0].0).wait()?));
        rows.iter().for_each(|(_, id, name, status)| cx.say(format!("  {id:id_width$} {name:name_width$} {status}")));
    }
    Ok(())
}

pub(super) fn groups(cx: &mut Context<'_>, _: &str) -> Result {
    for (group, number) in groups_under(cx, None)?.into_iter().zip(1..) {
        let line = format!("{number}. {} {}", typed_id(cx, group)?, cx.vm()?.group_name(group).wait()?);
        cx.say(line);
    }
    Ok(())
}

pub(super) fn select_group(cx: &mut Context<'_>, name: &str) -> Result {
    cx.state.group = if name.is_empty() { None } else { Some(group_named(cx, name)?) };
    Ok(())
}

/// The thread with a number from `threads`. It may be in hexadecimal, as older jdbs print it.
pub(super) fn named(cx: &mut Context<'_>, id: &str) -> Result<ThreadId> {
    let digits = id.strip_prefix("t@").unwrap_or(id);
    let number = digits.strip_prefix("0x").map_or_else(|| digits.parse(), |hex| u64::from_str_radix(hex, 16)).ok();
    let thread = cx.debugger()?.threads()?.into_iter().find(|thread| Some(thread.id.0) == number);
    Ok(thread.ok_or(format!("\"{id}\" is not a valid thread id."))?.id)
}

fn take_step(cx: &mut Context<'_>, size: StepSize, depth: StepDepth) -> Result {
    cx.debugger()?;
    let thread = cx.state.focus.ok_or("Nothing suspended.")?.thread;
    cx.debugger()?.step(thread, size, depth)?;
    cx.reply.action = Some(Action::Resume);
    Ok(())
}

fn chosen(cx: &mut Context<'_>, which: &str) -> Result<Vec<ThreadId>> {
    Ok(match which {
        "" => vec![cx.focus()?.thread],
        "all" => cx.debugger()?.threads()?.iter().map(|thread| thread.id).collect(),
        id => vec![named(cx, id)?],
    })
}

/// `root` and the groups in it, or all, each before those that it holds.
fn groups_under(cx: &mut Context<'_>, root: Option<ObjectId>) -> Result<Vec<ObjectId>> {
    let (vm, mut found) = (cx.vm()?, Vec::new());
    let mut unvisited = root.map_or_else(|| vm.top_level_groups().wait(), |root| Ok(vec![root]))?;
    while let Some(group) = unvisited.pop() {
        found.push(group);
        unvisited.extend(vm.group_children(group).wait()?.1.into_iter().rev());
    }
    Ok(found)
}

fn group_named(cx: &mut Context<'_>, name: &str) -> Result<ObjectId> {
    let vm = cx.vm()?;
    let group =
        groups_under(cx, None)?.into_iter().find(|&group| vm.group_name(group).wait().is_ok_and(|own| own == name));
    Ok(group.ok_or(format!("\"{name}\" is not a valid threadgroup name."))?)
}

fn typed_id(cx: &mut Context<'_>, object: ObjectId) -> Result<String> {
    let class = cx.vm()?.class_of(object).wait()?;
    Ok(format!("({}){}", cx.debugger()?.classes().name(class)?, object.0))
}

fn status(cx: &mut Context<'_>, thread: ThreadId) -> Result<String> {
    let causes = cx.debugger()?.stop().filter(|halt| halt.thread == thread).map_or(&[][..], |halt| &halt.causes);
    let is_at_breakpoint = causes.iter().any(|cause| matches!(cause, Cause::Breakpoint(_, Occurrence::Breakpoint)));
    let status = match cx.vm()?.thread_status(thread).wait()? {
        ThreadStatus::Ended => "zombie",
        ThreadStatus::Running => "running",
        ThreadStatus::Sleeping => "sleeping",
        ThreadStatus::Blocked => "waiting in a monitor",
        ThreadStatus::Waiting => "cond. waiting",
        ThreadStatus::NotStarted => "not started",
    };
    Ok(format!("{status}{}", if is_at_breakpoint { " (at breakpoint)" } else { "" }))
}
