//! Where javac runs: in a JVM that a persistent worker keeps, or else in a new one.
//!
//! The driver's resident javac does not serve. It keeps its own classes in bromo's cache, which a sandbox cannot write, and
//! does not run in the execution root, where processors look for the files that their options name.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::Mutex;

use bromo_project::Problem;

use super::inputs::Inputs;
use super::supervisor::lock;

/// The files in a run's folder.
pub(super) const ARGUMENTS: &str = "arguments";
pub(super) const LOG: &str = "log";

/// From this release on, `java` runs a source file.
const SOURCE_LAUNCHER: u16 = 11;
/// A quick start matters more than peak speed. The JVM's own messages must stay off the standard output.
const VM_OPTIONS: [&str; 6] = [
    "-XX:+UseSerialGC",
    "-XX:TieredStopAtLevel=1",
    "-XX:-UsePerfData",
    "-XX:+DisplayVMOutputToStderr",
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-Xlog:disable",
];

/// Those that are idle.
#[derive(Default)]
pub(super) struct Jvms(Mutex<Vec<Resident>>);

/// It runs `Resident.java`, one request at a time.
struct Resident {
    process: Child,
    replies: BufReader<ChildStdout>,
}

impl Jvms {
    /// Runs javac on a folder's [`ARGUMENTS`], and returns its exit code.
    pub(super) fn run(&self, inputs: &Inputs<'_>, folder: &Path) -> Result<i32, Problem> {
        let (settings, is_sandboxed) = (inputs.settings, !inputs.request.sandbox_dir.is_empty());
        if !settings.is_persistent || is_sandboxed || settings.jdk.version() < SOURCE_LAUNCHER {
            return run_once(inputs, folder);
        }
        let idle = lock(&self.0).pop();
        let mut resident = idle.map_or_else(|| Resident::start(inputs), Ok)?;
        let code = resident.run(folder).map_err(|cause| cannot_run(inputs, cause))?;
        // With a higher code, javac has met trouble that may last, such as a lack of memory.
        lock(&self.0).extend((code <= 1).then_some(resident));
        Ok(code)
    }
}

impl Resident {
    fn start(inputs: &Inputs<'_>) -> Result<Self, Problem> {
        let source = inputs.scratch_folder()?.join("Resident.java");
        super::write(&source, include_bytes!("Resident.java"))?;
        let mut command = command(inputs, "java")?;
        command.args(VM_OPTIONS).arg(source).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = command.spawn().map_err(|cause| cannot_run(inputs, cause))?;
        let replies = process.stdout.take().ok_or_else(|| cannot_run(inputs, io::ErrorKind::BrokenPipe.into()))?;
        Ok(Self { process, replies: BufReader::new(replies) })
    }

    fn run(&mut self, folder: &Path) -> io::Result<i32> {
        writeln!(self.process.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?, "{}", folder.display())?;
        let mut reply = String::new();
        self.replies.read_line(&mut reply)?;
        reply.trim().parse().map_err(|_| io::Error::other("its JVM has ended"))
    }
}

impl Drop for Resident {
    fn drop(&mut self) {
        let _already_dead = self.process.kill().and_then(|()| self.process.wait());
    }
}

fn run_once(inputs: &Inputs<'_>, folder: &Path) -> Result<i32, Problem> {
    let mut command = command(inputs, "javac")?;
    command.args(VM_OPTIONS.map(|option| format!("-J{option}"))).arg(format!("@{}", folder.join(ARGUMENTS).display()));
    let mut run = |log: File| command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log).status();
    let status = File::create(folder.join(LOG)).and_then(&mut run).map_err(|cause| cannot_run(inputs, cause))?;
    status.code().ok_or_else(|| cannot_run(inputs, io::Error::other(status.to_string())))
}

fn command(inputs: &Inputs<'_>, program: &str) -> Result<Command, Problem> {
    let mut command = Command::new(inputs.settings.jdk.program(program)?);
    for variable in ["JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVAC_OPTIONS"] {
        command.env_remove(variable);
    }
    // Processors see the JVM's class path, which would otherwise be the working folder.
    command.env("CLASSPATH", inputs.settings.jdk.home().join("none"));
    // The locale decides how a JVM encodes the names of files.
    if cfg!(target_os = "linux") {
        command.env("LC_ALL", "C.UTF-8");
    }
    command.current_dir(&inputs.base);
    Ok(command)
}

fn cannot_run(inputs: &Inputs<'_>, cause: io::Error) -> Problem {
    let home = inputs.settings.jdk.home().display();
    Problem::error("bromo.engine", format!("cannot run the javac of {home}: {cause}"))
}
