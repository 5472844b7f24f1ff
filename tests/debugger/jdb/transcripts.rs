//! `bromo jdb` beside the real one, on the same scripts.

use std::io::Write;
use std::process::Command;

use bromo_project::Jdk;

use super::bromo;
use super::terminal::Terminal;
use crate::attaching::Listening;
use crate::programs::{self, jdk, on_each_jdk};

/// Commands for the first prompt, and those for after it. In them, `{mark}` is a line of Bank.java, and each `+` at the
/// start of a line is one more prompt to wait for.
struct Script(&'static str, &'static str);

/// jdb 25 cannot launch an older JVM, so that one is attached to.
fn transcript(command: Command, jvm: &Jdk, &Script(before, script): &Script) -> String {
    let (folder, sources) = (tempfile::tempdir().unwrap(), programs::folder());
    // Not `print`, whose result races in jdb with the prompt that ends `read`.
    programs::write(&folder.path().join("commands"), "where\n");
    std::fs::copy(programs::classes().join("bank/Base.class"), folder.path().join("Base.class")).unwrap();
    let paths = [programs::classes(), &sources].map(|path| path.to_str().unwrap());
    let program = (jvm.version() < 25).then(|| Listening::suspended(jvm, programs::classes(), &["bank.Bank", "fail"]));
    let address = program.as_ref().map(|it| format!("127.0.0.1:{}", it.port));
    let arguments = match &address {
        Some(address) => vec!["-sourcepath", paths[1], "-attach", address],
        None => vec!["-sourcepath", paths[1], "-classpath", paths[0], "bank.Bank", "fail"],
    };
    let mut terminal = Terminal::start(command, &jdk(25), folder.path(), &arguments);
    let with_lines = |line: &str| match line.trim().split_once('{') {
        Some((start, mark)) => {
            format!("{start}{}", programs::line(&programs::source_of("bank.Bank"), mark.trim_end_matches('}')))
        }
        None => line.trim().to_owned(),
    };
    if program.is_some() {
        terminal.read(|text| text.contains("No frames") && text.contains("Initializing") && text.contains("main[1] "));
        // The JVM is at its start while jdb still greets, and the two texts mingle.
        terminal.settle();
        terminal.transcript.clear();
        before.lines().filter(|&line| line != "cont").for_each(|line| drop(terminal.enter(&with_lines(line), 1)));
    } else {
        terminal.read(|text| text.ends_with("> "));
        before.lines().for_each(|line| drop(terminal.enter(&with_lines(line), 0)));
    }
    let mut lines: Vec<_> = script.lines().map(with_lines).collect();
    // A second `run` is refused in a JVM that was launched, but would let one that is attached to run to its end.
    lines.dedup_by(|line, earlier| program.is_some() && line == "run" && earlier == "run");
    for line in lines {
        match line.trim_start_matches('+') {
            "reenter" => terminal.enter_past_stray_prompt("reenter"),
            command => drop(terminal.enter(command, 1 + line.len() - command.len())),
        }
    }
    masked(&terminal.transcript.replace(folder.path().to_str().unwrap(), "FOLDER"))
}

/// Without ids and hashes, the padding that depends on them, and the bare prompt, which jdb prints in a race.
fn masked(text: &str) -> String {
    let mut text = text.replace("> ", "");
    for before in ["id=", "@", "Thread)", "Handler)", "ThreadGroup)"] {
        let mask = |(index, part): (usize, &str)| match index {
            0 => part.to_owned(),
            _ => part.trim_start_matches(|c: char| c.is_ascii_hexdigit()).to_owned(),
        };
        text = text.split(before).enumerate().map(mask).collect::<Vec<_>>().join(before);
    }
    let unpadded = |line: &str| {
        if line.starts_with("  (") { line.split_whitespace().collect::<Vec<_>>().join(" ") } else { line.to_owned() }
    };
    // This thread starts just before the program does, and on a busy machine has not yet begun to wait.
    text.lines()
        .map(|line| unpadded(line).replace("Common-Cleaner running", "Common-Cleaner cond. waiting") + "\n")
        .collect()
}

fn real() -> Command {
    Command::new(jdk(25).program("jdb").unwrap())
}

fn assert_same_as_jdb(script: &Script) {
    on_each_jdk(|jvm| assert_same(&transcript(real(), jvm, script), &transcript(bromo(), jvm, script)));
}

fn assert_same(expected: &str, found: &str) {
    let same = expected.lines().zip(found.lines()).take_while(|(expected, found)| expected == found).count();
    let rest = |text: &str| text.lines().skip(same.saturating_sub(2)).take(12).collect::<Vec<_>>().join("\n");
    assert!(expected == found, "jdb:\n{}\n\nbromo:\n{}", rest(expected), rest(found));
}

const BREAKPOINTS: Script = Script(
    "cont\nfrobnicate\nstop\nstop in bank.Bank.<clinit>\nstop\nexclude",
    "run
    run
    stop in bank.Bank.<init>
    cont
    next
    stop in bank.Bank.deposit(int)
    stop at bank.Bank:{contended}
    stop at bank.Bank:2
    stop in bank.Bank.absent
    stop go at bank.Bank:{parse}
    clear
    cont
    stepi
    step
    step up
    cont
    clear bank.Bank.deposit(int)
    clear bank.Bank.deposit(int)
    where
    wherei
    up
    list
    up 1
    up
    down 2
    down x
    list 3
    list fail
    list deposit
    list 300
    pop
    where
    step
    next
    reenter
    exclude java.*,jdk.*
    exclude
    cont
    clear bank.Bank:2
    stop",
);

#[test]
fn breakpoints_and_steps() {
    assert_same_as_jdb(&BREAKPOINTS);
}

const VALUES: Script = Script(
    "stop at bank.Bank:{contended}",
    "run
    locals
    print grade
    print bank
    print bank.names
    eval bank.balance + 1
    print bank.counts
    print bank.deposit(1)
    print null
    print
    dump bank
    dump bank.counts
    dump bank.title
    set bank.title = \"second\"
    set bank.counts[1] = 9
    set grade
    lock bank
    threadlocks
    disablegc bank
    enablegc bank
    disablegc 1
    class bank.Bank
    class bank.Base
    class int[]
    class absent
    fields bank.Bank
    methods bank.Base
    classpath
    redefine bank.Base Base.class
    redefine absent Base.class
    use
    use nowhere
    list
    threadgroups
    threadgroup main
    threads
    threadgroup absent
    threadgroup
    threads system
    thread MAIN
    thread 99999
    suspend MAIN
    resume MAIN
    interrupt MAIN
    # a comment
    +2 where
    +!!
    repeat
    repeat on
    repeat
    repeat off
    dbgtrace 0
    read absent
    +read commands
    sourcepath
    monitor where
    monitor
    unmonitor 1
    unmonitor 1",
);

#[test]
fn values_classes_and_threads() {
    assert_same_as_jdb(&VALUES);
}

const WATCHES: Script = Script(
    "stop at bank.Bank:{first}",
    "run
    watch all bank.Bank.balance
    cont
    cont
    unwatch all bank.Bank.balance
    trace method exit
    cont
    untrace
    trace methods MAIN
    trace
    cont
    cont
    cont
    untrace
    stop in bank.Bank.fail
    cont
    catch caught java.lang.IllegalStateException
    catch
    cont
    ignore caught java.lang.IllegalStateException
    stop at bank.Bank:{report}
    cont
    kill MAIN new java.lang.Error(\"killed\")
    cont",
);

#[test]
fn watches_traces_and_exceptions() {
    assert_same_as_jdb(&WATCHES);
}

/// Each prints what is the debugger's own, or what differs from run to run. Both debuggers must print this part.
const IN_PART: [(&str, &str); 7] = [
    ("help", "** command list **\n"),
    ("?", "\nthreadlocks ["),
    ("connectors", "  Connector: com.sun.jdi.SocketAttach  Transport: dt_socket\n"),
    ("version", "JVM version 25"),
    ("classes", "\nbank.Base\n"),
    ("dbgtrace 1", ""),
    ("where", "[JD"),
];
const LAST: [&str; 2] = ["exit", "quit"];

/// Gives the help.
fn run_the_rest(command: Command, last: &str) -> String {
    let (folder, classes) = (tempfile::tempdir().unwrap(), programs::classes().to_str().unwrap());
    let mut terminal = Terminal::start(command, &jdk(25), folder.path(), &["-classpath", classes, "bank.Bank"]);
    terminal.read(|text| text.ends_with("> "));
    terminal.enter("stop in bank.Bank.fail", 0);
    terminal.enter("run", 1);
    let outputs = IN_PART.map(|(line, part)| {
        writeln!(terminal.jdb.stdin.as_mut().unwrap(), "{line}").unwrap();
        terminal.read(|text| text.contains(part) && text.contains("main[1] "))
    });
    assert!(outputs.iter().zip(IN_PART).all(|(text, (_, part))| text.contains(part)));
    writeln!(terminal.jdb.stdin.as_mut().unwrap(), "{last}").unwrap();
    assert!(terminal.jdb.wait().unwrap().success());
    outputs[0].clone()
}

#[test]
fn every_command_in_jdbs_help_is_compared() {
    let help = LAST.map(|last| [real(), bromo()].map(|command| run_the_rest(command, last)))[0][0].clone();
    let forms = help.lines().skip(1).take_while(|line| !line.starts_with("<class id>:"));
    let forms = forms.map(|line| line.split("--").next().unwrap()).filter(|form| form.starts_with(|c| c != ' '));
    let mut listed = Vec::new();
    for form in forms {
        listed.extend(form.split_whitespace().next());
        listed.extend(form.split_once("(or ").and_then(|(_, rest)| rest.split(')').next()));
    }
    assert!(listed.len() > 60 && listed.contains(&"sourcepath"), "{listed:?}");

    let scripts = [BREAKPOINTS, VALUES, WATCHES].into_iter().flat_map(|it| it.0.lines().chain(it.1.lines()));
    let lines = scripts.chain(IN_PART.map(|(line, _)| line)).chain(LAST);
    let names = lines.filter_map(|line| line.trim().trim_start_matches('+').split(' ').next());
    let typed: Vec<_> = names.map(|name| if name.parse::<u32>().is_ok() { "<n>" } else { name }).collect();
    listed.retain(|name| !typed.contains(name));
    assert!(listed.is_empty(), "no script has {listed:?}");
}
