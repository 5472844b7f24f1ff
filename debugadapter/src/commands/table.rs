//! Every command, and those that concern the language itself.

use std::path::Path;

use bromo_project::{Encoding, SourceText};

use super::{Action, Context, Result, breakpoints, classes, first_word, source, threads, values};
use crate::engine::{Cause, Debugger};
use crate::jdwp::Trace;

pub(crate) const TRACE_STREAM: &str = "tracestream";

struct Command {
    names: &'static [&'static str],
    /// How it is written, and what it does.
    forms: &'static [(&'static str, &'static str)],
    run: fn(&mut Context<'_>, &str) -> Result,
}

const fn command(
    names: &'static [&'static str],
    run: fn(&mut Context<'_>, &str) -> Result,
    forms: &'static [(&'static str, &'static str)],
) -> Command {
    Command { names, forms, run }
}

#[rustfmt::skip]
const COMMANDS: &[Command] = &[
    command(&["run"], launch, &[("[class [args]]", "start the program")]),
    command(&["cont"], threads::cont, &[("", "let the program go on")]),
    command(&["step"], threads::step, &[("", "go to the next line, into calls"), ("up", "go on until the method returns")]),
    command(&["stepi"], threads::stepi, &[("", "go to the next instruction")]),
    command(&["next"], threads::next, &[("", "go to the next line, over calls")]),
    command(&["stop"], breakpoints::stop, &[
        ("", "list the breakpoints"),
        ("[go|thread] [<thread>] at|in <location>", "break, suspending all threads, none, or the one that is there"),
    ]),
    command(&["clear"], breakpoints::clear, &[("<location>", "remove a breakpoint")]),
    command(&["catch"], breakpoints::catch, &[("[uncaught|caught|all] <class>", "break on an exception")]),
    command(&["ignore"], breakpoints::catch, &[("[uncaught|caught|all] <class>", "undo catch")]),
    command(&["watch"], breakpoints::watch, &[("[access|all] <class>.<field>", "break on writes, reads, or both")]),
    command(&["unwatch"], breakpoints::watch, &[("[access|all] <class>.<field>", "undo watch")]),
    command(&["trace"], breakpoints::trace, &[
        ("[go] methods [<thread>]", "break on, or with go only print, entries and exits"),
        ("[go] method exit|exits [<thread>]", "the same for the exit of this method, or of all"),
    ]),
    command(&["untrace"], breakpoints::untrace, &[("", "undo trace")]),
    command(&["exclude"], breakpoints::exclude, &[("[<class>,...|none]", "the classes that steps and traces skip")]),
    command(&["print", "eval"], values::print, &[("<expr>", "print a value or its toString, or run statements")]),
    command(&["dump"], values::print, &[("<expr>", "print the fields or elements of an object")]),
    command(&["set"], values::set, &[("<variable> = <expr>", "assign")]),
    command(&["locals"], values::locals, &[("", "print the frame's variables")]),
    command(&[TRACE_STREAM], values::trace_stream, &[("[<expr>]", "run this line's stream again, and print its stages")]),
    command(&["disablegc"], values::collect, &[("<expr>", "keep an object from being collected")]),
    command(&["enablegc"], values::collect, &[("<expr>", "undo disablegc")]),
    command(&["lock"], values::lock, &[("<expr>", "print who owns an object's monitor, and who waits")]),
    command(&["threadlocks"], threads::locks, &[("[<thread>|all]", "print the monitors that a thread owns or wants")]),
    command(&["threads"], threads::list, &[("[<group>]", "list threads")]),
    command(&["thread"], threads::select, &[("<thread>", "make a thread current")]),
    command(&["threadgroups"], threads::groups, &[("", "list thread groups")]),
    command(&["threadgroup"], threads::select_group, &[("[<group>]", "choose the group that threads lists")]),
    command(&["suspend"], threads::suspend, &[("[<thread>...]", "suspend some threads, or all")]),
    command(&["resume"], threads::resume, &[("[<thread>...]", "resume some threads, or all")]),
    command(&["kill"], threads::kill, &[("<thread> <expr>", "have a thread throw an exception")]),
    command(&["interrupt"], threads::interrupt, &[("[<thread>]", "interrupt a thread")]),
    command(&["where"], threads::stack, &[("[<thread>|all]", "print a stack")]),
    command(&["wherei"], threads::stack, &[("[<thread>|all]", "the same, with the index of each instruction")]),
    command(&["up"], threads::change_frame, &[("[<count>]", "make the caller's frame current")]),
    command(&["down"], threads::change_frame, &[("[<count>]", "undo up")]),
    command(&["pop"], threads::pop, &[("", "pop the current frame and those above it")]),
    command(&["reenter"], threads::reenter, &[("", "pop, and enter the method again")]),
    command(&["return"], threads::force_return, &[("[<expr>]", "have the current frame return at once")]),
    command(&["classes"], classes::list, &[("", "list the loaded classes")]),
    command(&["class"], classes::show, &[("<class>", "print its supertypes, subtypes and nested classes")]),
    command(&["methods"], classes::methods, &[("<class>", "list its methods")]),
    command(&["fields"], classes::fields, &[("<class>", "list its fields")]),
    command(&["classpath"], classes::path, &[("", "print the program's class path")]),
    command(&["redefine"], classes::redefine, &[("<class> <file>", "replace the code of a class")]),
    command(&["list"], source::list, &[("[<line>|<method>]", "print source code")]),
    command(&["use", "sourcepath"], source::path, &[("[<path>]", "print or set the source path")]),
    command(&["monitor"], monitor, &[("[<command>]", "run a command at every stop, or list those")]),
    command(&["unmonitor"], unmonitor, &[("<number>", "undo monitor")]),
    command(&["read"], read, &[("<file>", "run the commands in a file")]),
    command(&["repeat"], repeat, &[("[on|off]", "whether an empty line repeats the last command")]),
    command(&["connectors"], connectors, &[("", "list the ways to reach a JVM")]),
    command(&["dbgtrace"], trace_packets, &[("[<flags>]", "log JDWP packets: 1 for commands, 2 for replies, 4 for events")]),
    command(&["version"], version, &[("", "print the versions of the debugger and the JVM")]),
    command(&["help", "?"], help, &[("", "print this")]),
    command(&["exit", "quit"], quit, &[("", "end the session")]),
];

const NOTES: &str = "
!! repeats the last command, a number before a command repeats it, and # starts a comment.
<class> is a full name, or a pattern that begins or ends with *. <thread> is a number from `threads`.
<location> is <class>:<line>, <class>.<method> or <class>.<method>(<type>,...). <expr> is a Java expression.";

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().flat_map(|command| command.names).copied()
}

pub(super) fn run(cx: &mut Context<'_>, arguments: &str) -> Result {
    match COMMANDS.iter().find(|command| command.names.contains(&cx.name)) {
        Some(command) => (command.run)(cx, arguments),
        None if cx.name.is_empty() || cx.name.starts_with('#') => Ok(()),
        None => Err(format!("Unrecognized command: '{}'.  Try help...", cx.name).into()),
    }
}

pub(super) fn is_repeatable(line: &str) -> bool {
    ["cont", "step", "stepi", "next", "up", "down", "pop", "list"].contains(&first_word(line).0)
}

fn help(cx: &mut Context<'_>, _: &str) -> Result {
    cx.say("** command list **");
    for Command { names, forms, .. } in COMMANDS {
        for (form, meaning) in *forms {
            cx.say(format!("{:45} -- {meaning}", format!("{} {form}", names.join("|"))));
        }
    }
    cx.say(NOTES);
    Ok(())
}

fn launch(cx: &mut Context<'_>, arguments: &str) -> Result {
    let is_at_start = |it: &Debugger| it.stop().is_some_and(|halt| matches!(halt.causes[..], [Cause::Start]));
    if cx.debugger.as_ref().is_some_and(|it| !it.is_launched || is_at_start(it)) {
        return threads::cont(cx, "");
    }
    if cx.debugger.is_some() {
        return Err("VM already running. Use 'cont' to continue after events.".into());
    }
    cx.reply.action = Some(Action::Run(arguments.to_owned()));
    Ok(())
}

fn quit(cx: &mut Context<'_>, _: &str) -> Result {
    cx.reply.action = Some(Action::Quit);
    Ok(())
}

fn monitor(cx: &mut Context<'_>, command: &str) -> Result {
    if command.is_empty() {
        cx.state.monitors.clone().iter().for_each(|(number, command)| cx.say(format!("{number}:  {command}")));
    } else {
        cx.state.last_monitor += 1;
        cx.state.monitors.insert(cx.state.last_monitor, command.to_owned());
    }
    Ok(())
}

fn unmonitor(cx: &mut Context<'_>, number: &str) -> Result {
    let number: u32 = number.parse().map_err(|_| "Usage: unmonitor <monitor#>")?;
    let command = cx.state.monitors.remove(&number).ok_or(format!("No monitor numbered: {number}"))?;
    cx.say(format!("Unmonitoring {number}:  {command} "));
    Ok(())
}

fn read(cx: &mut Context<'_>, file: &str) -> Result {
    if file.is_empty() {
        return Err("Usage: read <command-filename>".into());
    }
    let source =
        SourceText::read(Path::new(file), Encoding::default()).map_err(|_| format!("Could not open: {file}"))?;
    cx.say(format!("*** Reading commands from {file}"));
    // The prompt of `read` itself comes after those of the file's commands, and an empty command gives it.
    cx.reply.is_heading = true;
    cx.state.run_first(source.text.trim_start_matches('\u{feff}').lines().chain([""]).map(str::to_owned));
    Ok(())
}

fn repeat(cx: &mut Context<'_>, setting: &str) -> Result {
    match setting {
        "" => cx.say(if cx.state.repeats { "Repeat is on" } else { "Repeat is off" }),
        "on" | "off" => cx.state.repeats = setting == "on",
        _ => return Err("Usage: repeat <on|off>".into()),
    }
    Ok(())
}

fn connectors(cx: &mut Context<'_>, _: &str) -> Result {
    cx.say(crate::jdb::CONNECTORS);
    Ok(())
}

fn trace_packets(cx: &mut Context<'_>, flags: &str) -> Result {
    let trace = if flags.is_empty() { Some(Trace::ALL) } else { Trace::parse(flags) };
    let trace = trace.ok_or(format!("dbgtrace flag must be an integer: {flags}"))?;
    match &cx.debugger {
        Some(debugger) => debugger.vm().trace(trace),
        None => cx.state.setup.trace = trace,
    }
    Ok(())
}

fn version(cx: &mut Context<'_>, _: &str) -> Result {
    cx.say(crate::jdb::VERSION);
    let version = cx.vm().map_err(|_| "No VM connected")?.version().wait()?;
    cx.say(format!("JVM version {} ({})", version.vm_version, version.vm_name));
    Ok(())
}
