//! The process in which `Engine.java` runs.

use std::fs;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::thread::{self, JoinHandle};

use bromo_project::{Jdk, Problem, cache};

use super::wire::{Reply, Request};

const SOURCE: &str = include_str!("Engine.java");

/// A quick start and a small heap matter more here than peak speed.
const VM_OPTIONS: &[&str] = &[
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:+DisplayVMOutputToStderr",
    "-Xlog:disable",
    "-XX:+UseSerialGC",
    "-XX:TieredStopAtLevel=1",
    "-XX:-UsePerfData",
    "-XX:-ShrinkHeapInSteps",
    "-Xms96m",
    "-Xss32m",
];

/// How much of the JVM's standard error is kept to explain its death.
const KEPT_LINES: usize = 8;

/// Dropping this ends the JVM. So does the end of our own process, which closes the JVM's input.
pub(super) struct Jvm {
    pub(super) jdk: Jdk,
    process: Child,
    replies: BufReader<ChildStdout>,
    last_words: Option<JoinHandle<Vec<String>>>,
}

impl Jvm {
    pub(super) fn start(jdk: &Jdk) -> Result<Self, Problem> {
        let java = jdk.program("java")?;
        // Never the project's folder, where a JVM would find a `.hotspotrc` and leave its crash logs.
        let classes = engine_classes(jdk)?;
        let mut command = jdk_command(&java, &classes);
        command.args(VM_OPTIONS).args(["-cp", ".", "Engine"]);
        let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut process = started.map_err(|cause| cannot_run(&java, cause))?;
        let (Some(replies), Some(errors)) = (process.stdout.take(), process.stderr.take()) else {
            return Err(cannot_run(&java, "it has no standard streams"));
        };
        let last_words = thread::spawn(move || {
            let lines = BufReader::new(errors).split(b'\n').map_while(Result::ok);
            lines.fold(Vec::new(), |mut kept, line| {
                let line = String::from_utf8_lossy(&line);
                if !line.starts_with('\t') {
                    kept.drain(..kept.len().saturating_sub(KEPT_LINES - 1));
                    kept.push(line.into_owned());
                }
                kept
            })
        });
        Ok(Self { jdk: jdk.clone(), process, replies: BufReader::new(replies), last_words: Some(last_words) })
    }

    pub(super) fn id(&self) -> u32 {
        self.process.id()
    }

    pub(super) fn send(&mut self, request: &Request) -> io::Result<()> {
        self.process.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?.write_all(&request.encode())
    }

    pub(super) fn receive(&mut self) -> io::Result<Reply> {
        Reply::read(&mut self.replies)
    }

    /// Ends a JVM that has stopped making sense, and says what is known of the cause.
    pub(super) fn bury(mut self, cause: &io::Error) -> Problem {
        let _already_dead = self.process.kill();
        let status = self.process.wait().map_or_else(|error| error.to_string(), |status| status.to_string());
        let mut details = self.last_words.take().and_then(|thread| thread.join().ok()).unwrap_or_default();
        details.extend((cause.kind() == io::ErrorKind::InvalidData).then(|| cause.to_string()));
        let details: String = details.iter().map(|line| format!("\n{}", line.trim_end())).collect();
        let home = self.jdk.home().display();
        Problem::error(
            "bromo.engine",
            format!("javac's JVM ended ({status}); check that {home} is a working JDK{details}"),
        )
    }
}

impl Drop for Jvm {
    fn drop(&mut self) {
        let _already_dead = self.process.kill().and_then(|()| self.process.wait());
    }
}

/// The folder with the compiled engine. It is made aside and then moved, so it is whole if it is there.
fn engine_classes(jdk: &Jdk) -> Result<PathBuf, Problem> {
    let engines = cache::folder().join("engines");
    let folder = engines.join(format!("jdk{}-{:016x}", jdk.version(), cache::hash(SOURCE.as_bytes())));
    if is_whole(&folder) {
        return Ok(folder);
    }
    let javac = jdk.program("javac")?;
    let unwritable = |cause| Problem::unwritable(&engines, cause);
    let draft = fs::create_dir_all(&engines).and_then(|()| tempfile::tempdir_in(&engines)).map_err(unwritable)?;
    fs::write(draft.path().join("Engine.java"), SOURCE).map_err(unwritable)?;
    let mut command = jdk_command(&javac, draft.path());
    command.args(["-J-XX:TieredStopAtLevel=1", "-proc:none", "-cp", ".", "Engine.java"]);
    let output = command.stdin(Stdio::null()).output().map_err(|cause| cannot_run(&javac, cause))?;
    if !output.status.success() {
        return Err(cannot_run(&javac, String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).trim_end()));
    }
    // Another process may have got there first, which is as good.
    if !is_whole(&folder) {
        let _absent = fs::remove_dir_all(&folder);
        fs::rename(draft.path(), &folder)
            .or_else(|cause| if is_whole(&folder) { Ok(()) } else { Err(unwritable(cause)) })?;
    }
    Ok(folder)
}

/// Programs that clean caches delete single files.
fn is_whole(folder: &Path) -> bool {
    ["", "$Request", "$Capture", "$Capture$1", "$Capture$1$1"]
        .iter()
        .all(|nested| folder.join(format!("Engine{nested}.class")).is_file())
}

fn jdk_command(program: &Path, folder: &Path) -> Command {
    let mut command = Command::new(program);
    // These are meant for the user's programs, and may well hold an agent that listens on a port.
    for variable in ["JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVAC_OPTIONS", "CLASSPATH"] {
        command.env_remove(variable);
    }
    // The locale decides how a JVM encodes the names of files.
    if cfg!(target_os = "linux") {
        command.env("LC_ALL", "C.UTF-8");
    }
    command.current_dir(folder);
    command
}

fn cannot_run(program: &Path, cause: impl std::fmt::Display) -> Problem {
    Problem::error("bromo.jdk", format!("cannot run {}: {cause}; set JAVA_HOME to a working JDK", program.display()))
}
