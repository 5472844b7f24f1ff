//! `bromo jdb` beside the real one, on the same scripts.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use bromo_project::Jdk;

use crate::attaching::Listening;
use crate::client::{PATIENCE, assert_contains};
use crate::programs::{self, jdk, on_each_jdk};

struct Terminal {
    jdb: Child,
    output: Receiver<Vec<u8>>,
    transcript: String,
}

impl Terminal {
    /// Starts in `folder`, which is also the home folder.
    fn start(mut command: Command, jdk: &Jdk, folder: &Path, arguments: &[&str]) -> Self {
        let ((mut reader, writer), (sender, output)) = (std::io::pipe().unwrap(), mpsc::channel());
        command.args(arguments).current_dir(folder).env("HOME", folder).env("JAVA_HOME", jdk.home());
        let jdb = command.stdin(Stdio::piped()).stderr(writer.try_clone().unwrap()).stdout(writer).spawn().unwrap();
        thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut bytes) {
                let _ = sender.send(bytes[..length].to_vec());
            }
        });
        Self { jdb, output, transcript: String::new() }
    }

    /// Types a line, and waits for `prompts` of the current thread, or with 0 for any prompt.
    fn enter(&mut self, line: &str, prompts: usize) -> String {
        let typed = if line.contains("MAIN") { line.replace("MAIN", &self.main_thread()) } else { line.to_owned() };
        if let Err(cause) = writeln!(self.jdb.stdin.as_mut().unwrap(), "{typed}") {
            self.transcript += &format!("({cause}) ");
        }
        self.transcript += &format!("{line}\n");
        self.read(|text| {
            if prompts == 0 {
                text.ends_with("> ")
            } else {
                text.matches("main[").count() >= prompts && text.ends_with("] ")
            }
        })
    }

    /// The id that `MAIN` stands for. The JVM numbers threads as it first tells of them, so it is not always 1.
    fn main_thread(&mut self) -> String {
        let length = self.transcript.len();
        let listing = self.enter("threads main", 1);
        self.transcript.truncate(length);
        let line = listing.lines().find(|line| line.starts_with("  (") && line.contains(" main ")).unwrap();
        line.split_once(')').unwrap().1.split_whitespace().next().unwrap().to_owned()
    }

    /// Reads until `is_complete`, or to the end.
    fn read(&mut self, is_complete: impl Fn(&str) -> bool) -> String {
        let mut text = String::new();
        while !is_complete(&text) {
            match self.output.recv_timeout(PATIENCE) {
                Ok(bytes) => text += &String::from_utf8_lossy(&bytes),
                Err(mpsc::RecvTimeoutError::Disconnected) => break,
                Err(_) => panic!("waited in vain after:\n{}{text}", self.transcript),
            }
        }
        self.transcript += &text;
        text
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        drop(self.jdb.stdin.take());
        self.jdb.wait().unwrap();
    }
}

fn bromo() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bromo"));
    command.arg("jdb");
    command
}

/// Runs `before` at the first prompt, and then `script`. In that, `{mark}` is a line of Bank.java, and each `+` at the
/// start of a line is one more prompt to wait for.
fn transcript(command: Command, before: &str, script: &str) -> String {
    let (folder, sources) = (tempfile::tempdir().unwrap(), programs::folder());
    programs::write(&folder.path().join("commands"), "print 1\n");
    std::fs::copy(programs::classes().join("bank/Base.class"), folder.path().join("Base.class")).unwrap();
    let paths = [programs::classes(), &sources].map(|path| path.to_str().unwrap());
    let arguments = ["-classpath", paths[0], "-sourcepath", paths[1], "bank.Bank", "fail"];
    let mut terminal = Terminal::start(command, &jdk(25), folder.path(), &arguments);
    let with_lines = |line: &str| match line.trim().split_once('{') {
        Some((start, mark)) => {
            format!("{start}{}", programs::line(&programs::source_of("bank.Bank"), mark.trim_end_matches('}')))
        }
        None => line.trim().to_owned(),
    };
    terminal.read(|text| text.ends_with("> "));
    before.lines().for_each(|line| drop(terminal.enter(&with_lines(line), 0)));
    for line in script.lines().map(with_lines) {
        let command = line.trim_start_matches('+');
        terminal.enter(command, 1 + line.len() - command.len());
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
    text.lines().map(|line| unpadded(line) + "\n").collect()
}

fn assert_same_as_jdb(before: &str, script: &str) {
    let expected = transcript(Command::new(jdk(25).program("jdb").unwrap()), before, script);
    let found = transcript(bromo(), before, script);
    let same = expected.lines().zip(found.lines()).take_while(|(expected, found)| expected == found).count();
    let rest = |text: &str| text.lines().skip(same.saturating_sub(2)).take(12).collect::<Vec<_>>().join("\n");
    assert!(expected == found, "jdb:\n{}\n\nbromo:\n{}", rest(&expected), rest(&found));
}

#[test]
fn breakpoints_and_steps() {
    assert_same_as_jdb(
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
}

#[test]
fn values_classes_and_threads() {
    assert_same_as_jdb(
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
        read absent
        monitor where
        monitor
        unmonitor 1
        unmonitor 1",
    );
}

#[test]
fn watches_traces_and_exceptions() {
    assert_same_as_jdb(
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
        assert_contains(&terminal.enter("classes", 1), "\nSpin\n");
        assert_contains(&terminal.enter("help", 1), "threadlocks");
        assert_contains(&terminal.enter("version", 1), jdk.full_version());
        assert_contains(&terminal.enter("resume", 0), "All threads resumed.");
        terminal.enter("exit", 0);
        assert!(terminal.jdb.wait().unwrap().success());
        assert!(program.jvm.try_wait().unwrap().is_none());
    });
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
