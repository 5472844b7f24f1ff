//! `bromo jdb`: its options, its start-up files and its terminal.

mod terminal;
mod transcripts;

use std::io::Write;
use std::process::{Command, Stdio};

use terminal::Terminal;

use crate::attaching::Listening;
use crate::client::assert_contains;
use crate::programs::{self, jdk, on_each_jdk};

fn bromo() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bromo"));
    command.arg("jdb");
    command
}

#[test]
fn a_launched_programs_main_thread_is_the_first_and_packets_can_be_logged() {
    let (folder, classes) = (tempfile::tempdir().unwrap(), programs::classes().to_str().unwrap());
    programs::write(&folder.path().join("jdb.ini"), "stop in bank.Bank.fail\nrun\nthreads main\nexit\n");
    let arguments = ["-dbgtrace", "4", "-Dsize=1", "-Xss2m", "-classpath", classes, "bank.Bank"];
    let text = Terminal::start(bromo(), &jdk(25), folder.path(), &arguments).read(|_| false);
    assert_contains(&text.split_whitespace().collect::<Vec<_>>().join(" "), "(java.lang.Thread)1 main running");
    assert_contains(&text, "ClassPrepare");
    assert!(!text.contains("[JDWP: sending"));
}

#[test]
fn a_jvm_connects_to_us_and_all_its_threads_are_tracked() {
    let (jdk, folder) = (jdk(25), tempfile::tempdir().unwrap());
    let source = folder.path().join("Idle.java");
    let text = "void main() throws Exception {
        var idler = Thread.ofVirtual().name(\"idler\").start(LockSupport::park);
        while (idler.getState() != Thread.State.WAITING) Thread.sleep(1);
        done();
    }
    void done() {}";
    programs::write(&source, text);
    programs::compile(&jdk, "-g", &[source], folder.path());
    let mut terminal = Terminal::start(bromo(), &jdk, folder.path(), &["-listenany", "-trackallthreads"]);
    let greeting = terminal.read(|text| text.ends_with('\n'));
    let agent = format!("-agentlib:jdwp=transport=dt_socket,address={}", greeting.split_whitespace().last().unwrap());
    let mut jvm =
        Command::new(jdk.program("java").unwrap()).args([&agent, "Idle"]).current_dir(&folder).spawn().unwrap();
    terminal.read(|text| text.ends_with("main[1] "));
    terminal.enter("stop in Idle.done", 1);
    terminal.enter("run", 1);
    assert_contains(&terminal.enter("threads", 1), " idler ");
    // The JVM's agent can abort if the program ends just as the debugger leaves, so this one stays to the end.
    assert_contains(&terminal.enter("cont", 1), "The application exited");
    assert!(jvm.wait().unwrap().success());
}

#[test]
fn a_terminal_has_history_completion_and_colour() {
    let (folder, mut python) = (tempfile::tempdir().unwrap(), Command::new("python3"));
    python.args(["-c", "import pty, sys; pty.spawn(sys.argv[1:])", env!("CARGO_BIN_EXE_bromo"), "jdb"]);
    python.env("TERM", "xterm").env_remove("NO_COLOR").env_remove("INSIDE_EMACS");
    let mut terminal = Terminal::start(python, &jdk(25), folder.path(), &[]);
    let prompt = "\x1b[1;32m> ";
    terminal.read(|text| text.contains(prompt));
    for (keys, answer) in [("repe\t\r", "Repeat is off"), ("\x1b[A\r", "Repeat is off"), ("exit\r", "never")] {
        terminal.jdb.stdin.as_mut().unwrap().write_all(keys.as_bytes()).unwrap();
        terminal.read(|text| text.split_once(answer).is_some_and(|(_, rest)| rest.contains(prompt)));
    }
    assert_eq!(terminal.transcript.matches("Repeat is off").count(), 2);
}

#[test]
fn a_startup_file_is_read_and_its_commands_wait_for_each_stop() {
    on_each_jdk(|jdk| {
        let folder = tempfile::tempdir().unwrap();
        programs::write(
            &folder.path().join(".jdbrc"),
            "\u{feff}stop in bank.Bank.deposit(int)\r\nrun\r\n2 cont\r\nprint amount\r\ncont\r\n",
        );
        let arguments = ["-classpath", programs::classes().to_str().unwrap(), "bank.Bank"];
        let text = Terminal::start(bromo(), jdk, folder.path(), &arguments).read(|_| false);
        assert_contains(&text, " amount = 97");
        assert_contains(&text, "balance 118\n\nThe application exited\n");
    });
}

#[test]
fn attaching_suspending_and_leaving() {
    on_each_jdk(|jdk| {
        let (mut program, folder) = (Listening::start(jdk), tempfile::tempdir().unwrap());
        let connector = format!("com.sun.jdi.SocketAttach:hostname=127.0.0.1,port={}", program.port);
        let mut terminal = Terminal::start(bromo(), jdk, folder.path(), &["-connect", &connector]);
        terminal.read(|text| text.ends_with("> "));
        assert_contains(&terminal.enter("suspend", 0), "All threads suspended.");
        assert_contains(&terminal.enter("where all", 1), "Spin.main (Spin.java:");
        assert_contains(&terminal.enter("version", 1), jdk.full_version());
        assert_contains(&terminal.enter("resume", 0), "All threads resumed.");
        terminal.enter("exit", 0);
        assert!(terminal.jdb.wait().unwrap().success());
        assert!(program.jvm.try_wait().unwrap().is_none());
    });
}

#[test]
fn an_unclosed_quote_after_run_does_not_end_the_session() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::start(bromo(), &jdk(25), folder.path(), &[]);
    terminal.read(|text| text.ends_with("> "));
    assert_contains(&terminal.enter("run Spin it's", 0), "unclosed '");
    assert_contains(&terminal.enter("repeat", 0), "Repeat is off");
}

#[test]
fn a_wrong_call_says_what_is_wrong() {
    for (arguments, cause) in [
        (&["-frobnicate"][..], "invalid option: -frobnicate"),
        (&["-attach"], "-attach needs a value"),
        (&["-attach", "here"], "here is not a port"),
        (&["-launch"], "name the class"),
        (&["-connect", "com.sun.jdi.SocketListen:colour=red"], "has no argument colour"),
        (&["-launch", "-XX:+NoSuchFlag", "Spin"], "NoSuchFlag"),
    ] {
        let output = bromo().args(arguments).stdin(Stdio::null()).output().unwrap();
        assert!(!output.status.success());
        assert_contains(&String::from_utf8_lossy(&[output.stdout, output.stderr].concat()), cause);
    }
}

#[test]
fn a_stream_is_traced_as_text_and_a_declaration_lasts() {
    let (folder, classes) = (tempfile::tempdir().unwrap(), programs::classes().to_str().unwrap());
    let script = "stop in Values.stroll\nrun\neval int limit = 3;\n\
        tracestream IntStream.range(0, limit).map(n -> n * n).sum()\nexit\n";
    programs::write(&folder.path().join("jdb.ini"), script);
    let text = Terminal::start(bromo(), &jdk(25), folder.path(), &["-classpath", classes, "Values"]).read(|_| false);
    let stages =
        "IntStream.range(0, limit)\n    3 elements: 0, 1, 2\nmap(n -> n * n)\n    3 elements: 0, 1, 4\nsum()\n    5\n";
    assert_contains(&text, stages);
    assert_contains(&text, "evaluated once more");
}
