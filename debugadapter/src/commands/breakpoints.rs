//! `stop`, `catch`, `watch` and `trace`, and their opposites.

use super::{Context, Result, first_word, threads};
use crate::engine::{Access, Breakpoint, Naming, Status, Suspend, Target};

const STOP_USAGE: &str = "Usage: stop [go|thread] [<thread_id>] <at|in> <location>";
const LOCATIONS: &str = "<location> is <class>:<line_number> or <class>.<method_name>[(argument_type,...)]";

pub(super) fn stop(cx: &mut Context<'_>, arguments: &str) -> Result {
    if arguments.is_empty() {
        return list_breakpoints(cx);
    }
    let (suspend, rest) = match first_word(arguments) {
        ("go", rest) => (Suspend::Nothing, rest),
        ("thread", rest) => (Suspend::Thread, rest),
        _ => (Suspend::All, arguments),
    };
    let (thread, rest) = match first_word(rest) {
        (id, rest) if id.parse::<u64>().is_ok() => (Some(threads::named(cx, id)?), rest),
        _ => (None, rest),
    };
    let location = Some(first_word(rest)).filter(|(word, _)| matches!(*word, "at" | "in"));
    let target = location
        .and_then(|(_, location)| Target::parse(location, Naming::Binary))
        .ok_or(format!("{STOP_USAGE}\n{LOCATIONS}"))?;
    add(cx, Breakpoint { thread, suspend, ..target.into() })
}

pub(super) fn clear(cx: &mut Context<'_>, location: &str) -> Result {
    if location.is_empty() {
        return list_breakpoints(cx);
    }
    remove(cx, &Target::parse(location, Naming::Binary).ok_or(format!("Usage: clear <location>\n{LOCATIONS}"))?)
}

/// Also `ignore`.
pub(super) fn catch(cx: &mut Context<'_>, arguments: &str) -> Result {
    let (caught, uncaught, class) = match first_word(arguments) {
        ("", _) => {
            let is_listed = |target: &Target| matches!(target, Target::Exception { .. });
            return list(cx, is_listed, "Break when these exceptions occur:", "No exceptions caught.");
        }
        ("caught" | "uncaught" | "all", "") => {
            return Err(format!("Usage: {} [uncaught|caught|all] <class id>|<class pattern>", cx.name).into());
        }
        (when @ ("caught" | "uncaught" | "all"), class) => (when != "uncaught", when != "caught", class),
        (class, _) => (true, true, class),
    };
    let target = Target::Exception { class: Some(class.to_owned()), naming: Naming::Binary, caught, uncaught };
    if cx.name == "catch" { add(cx, target.into()) } else { remove(cx, &target) }
}

/// Also `unwatch`.
pub(super) fn watch(cx: &mut Context<'_>, arguments: &str) -> Result {
    let (accesses, field): (&[_], _) = match first_word(arguments) {
        ("access", field) => (&[Access::Read], field),
        ("all", field) => (&[Access::Read, Access::Write], field),
        (field, _) => (&[Access::Write], field),
    };
    let (class, name) = field.rsplit_once('.').ok_or(format!("Field to {} not specified.", cx.name))?;
    for &access in accesses {
        let target = Target::Field { class: class.to_owned(), name: name.to_owned(), access, object: None };
        if cx.name == "watch" { add(cx, target.into()) } else { remove(cx, &target) }?;
    }
    Ok(())
}

pub(super) fn trace(cx: &mut Context<'_>, arguments: &str) -> Result {
    cx.debugger()?;
    let words: Vec<_> = arguments.split_whitespace().collect();
    let (suspend, rest) = words.strip_prefix(&["go"]).map_or((Suspend::All, &*words), |rest| (Suspend::Nothing, rest));
    let excluded = cx.step_filters().classes.clone();
    let (targets, thread) = match rest {
        [] => {
            cx.state.trace.clone().into_iter().for_each(|trace| cx.say(format!("trace {trace} in effect")));
            return Ok(());
        }
        ["methods", thread @ ..] => {
            (vec![Target::Entries { excluded: excluded.clone() }, Target::Exits { excluded }], thread)
        }
        ["method", "exits", thread @ ..] => (vec![Target::Exits { excluded }], thread),
        ["method", "exit", thread @ ..] => {
            let place = cx.focus()?;
            (vec![Target::ExitsOf(cx.debugger()?.locate(place)?.1)], thread)
        }
        _ => return Err("Can only trace 'methods' or 'method exit' or 'method exits'".into()),
    };
    let description = words[..words.len() - thread.len()].join(" ");
    let thread = thread.first().map(|id| threads::named(cx, id)).transpose()?;
    untrace(cx, "")?;
    cx.debugger()?
        .add_breakpoints(targets.into_iter().map(|it| Breakpoint { thread, suspend, ..it.into() }).collect())?;
    cx.state.trace = Some(description);
    Ok(())
}

pub(super) fn untrace(cx: &mut Context<'_>, _: &str) -> Result {
    cx.state.trace = None;
    remove_all(cx, |it| matches!(it, Target::Entries { .. } | Target::Exits { .. } | Target::ExitsOf(_))).map(drop)
}

pub(super) fn exclude(cx: &mut Context<'_>, patterns: &str) -> Result {
    if patterns.is_empty() {
        let listed: String = cx.step_filters().classes.iter().map(|pattern| format!("{pattern},")).collect();
        cx.say(listed);
    } else {
        let patterns = patterns.split([',', ' ', ';']).filter(|pattern| !matches!(*pattern, "" | "none"));
        cx.step_filters().classes = patterns.map(str::to_owned).collect();
    }
    Ok(())
}

/// A breakpoint of the editor's reads the same as one of `stop at`, so `clear` removes either.
pub(super) fn describe(target: &Target) -> String {
    match target {
        Target::Line { source, line, .. } => format!("breakpoint {}:{line}", source.class_name()),
        Target::ClassLine { class, line } => format!("breakpoint {class}:{line}"),
        Target::Method { class, name, parameters: None, .. } => format!("breakpoint {class}.{name}"),
        Target::Method { class, name, parameters: Some(types), .. } => {
            format!("breakpoint {class}.{name}({})", types.join(","))
        }
        Target::Field { class, name, access: Access::Read, .. } => format!("watch accesses of {class}.{name}"),
        Target::Field { class, name, access: Access::Write, .. } => format!("watch modification of {class}.{name}"),
        Target::Exception { class, caught, uncaught, .. } => {
            let when = if caught == uncaught {
                "all"
            } else if *caught {
                "caught"
            } else {
                "uncaught"
            };
            format!("{when} {}", class.as_deref().unwrap_or("java.lang.Throwable"))
        }
        Target::Instruction(at) => format!("breakpoint at bci={}", at.index),
        Target::Entries { .. } | Target::Exits { .. } | Target::ExitsOf(_) => "trace".to_owned(),
    }
}

/// `manner` is empty or `deferred `.
pub(super) fn describe_status(target: &Target, status: Status, manner: &str) -> String {
    let what = describe(target);
    let cause = match (status, target) {
        (Status::Deferred, _) => return format!("Deferring {what}.\nIt will be set after the class is loaded."),
        (Status::Bound, _) => return format!("Set {manner}{what}"),
        (Status::NoCode, Target::ClassLine { class, line }) => format!("No code at line {line} in {class}"),
        (Status::NoSuchMember, Target::Method { class, name, .. }) => format!("No method {name} in {class}"),
        (Status::NoSuchMember, Target::Field { class, name, .. }) => format!("No field {name} in {class}"),
        _ => status.to_string(),
    };
    format!("Unable to set {manner}{what} : {cause}")
}

fn add(cx: &mut Context<'_>, breakpoint: Breakpoint) -> Result {
    let target = breakpoint.target.clone();
    let status = match &mut cx.debugger {
        Some(debugger) => {
            debugger.add_breakpoints(vec![breakpoint])?.pop().and_then(|id| Some(debugger.breakpoint(id)?.1))
        }
        None => {
            cx.state.setup.breakpoints.push(breakpoint);
            None
        }
    };
    cx.say(describe_status(&target, status.unwrap_or(Status::Deferred), ""));
    Ok(())
}

fn remove(cx: &mut Context<'_>, target: &Target) -> Result {
    let what = describe(target);
    let outcome = if remove_all(cx, |other| describe(other) == what)? > 0 { "Removed" } else { "Not found" };
    cx.say(format!("{outcome}: {what}"));
    Ok(())
}

fn remove_all(cx: &mut Context<'_>, is_removed: impl Fn(&Target) -> bool) -> Result<usize> {
    let Some(debugger) = &mut cx.debugger else {
        return Ok(cx.state.setup.breakpoints.extract_if(.., |breakpoint| is_removed(&breakpoint.target)).count());
    };
    let ids: Vec<_> = debugger.breakpoints().filter(|(_, it)| is_removed(&it.target)).map(|(id, _)| id).collect();
    debugger.remove_breakpoints(&ids)?;
    Ok(ids.len())
}

fn list_breakpoints(cx: &mut Context<'_>) -> Result {
    let is_listed = |it: &Target| matches!(it, Target::Line { .. } | Target::ClassLine { .. } | Target::Method { .. });
    list(cx, is_listed, "Breakpoints set:", "No breakpoints set.")
}

fn list(cx: &mut Context<'_>, is_listed: fn(&Target) -> bool, heading: &str, if_none: &str) -> Result {
    let set = cx.debugger.iter().flat_map(|debugger| debugger.breakpoints()).map(|(_, breakpoint)| breakpoint);
    let targets = set.chain(&cx.state.setup.breakpoints).map(|breakpoint| &breakpoint.target);
    let lines: String = targets.filter(|target| is_listed(target)).map(|it| format!("\n\t{}", describe(it))).collect();
    cx.say(if lines.is_empty() { if_none.to_owned() } else { format!("{heading}{lines}") });
    Ok(())
}
