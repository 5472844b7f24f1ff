//! The process in which a bundled program runs, and answers requests on its standard streams.

use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::thread::{self, JoinHandle};

use bromo_project::options::join_path;
use bromo_project::{Jdk, Problem};

use super::Bundled;
use super::class_archive::{ClassArchive, Wish};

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
    /// What a message calls the program.
    title: &'static str,
    stderr_tail: Option<JoinHandle<Vec<String>>>,
    archive: Option<ClassArchive>,
}

impl Jvm {
    /// The first of the program's sources has `main`. Also returns the program's output.
    pub(super) fn start(
        program: &Bundled,
        title: &'static str,
        jdk: &Jdk,
        archive: Option<Wish>,
    ) -> Result<(Self, BufReader<ChildStdout>), Problem> {
        let java = jdk.program("java")?;
        // Never the project's folder, where a JVM would find a `.hotspotrc` and leave its crash logs.
        let classes = program.classes(jdk)?;
        let mut command = jdk_command(&java, &classes);
        let archive = archive.and_then(|wish| ClassArchive::find(wish, &classes, jdk));
        let own = archive.as_ref().map_or_else(|| PathBuf::from("."), |it| it.jar.clone());
        let class_path = join_path("", &[&[own], program.libraries].concat());
        command
            .args(VM_OPTIONS)
            .args(archive.iter().map(ClassArchive::option))
            .arg("-cp")
            .arg(class_path)
            .arg(program.sources[0].0);
        let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut process = started.map_err(|cause| cannot_run(&java, cause))?;
        let (Some(replies), Some(errors)) = (process.stdout.take(), process.stderr.take()) else {
            return Err(cannot_run(&java, "it has no standard streams"));
        };
        let stderr_tail = thread::spawn(move || {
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
        Ok((
            Self { jdk: jdk.clone(), process, title, stderr_tail: Some(stderr_tail), archive },
            BufReader::new(replies),
        ))
    }

    pub(super) fn id(&self) -> u32 {
        self.process.id()
    }

    pub(super) fn send(&mut self, request: &[u8]) -> io::Result<()> {
        self.process.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?.write_all(request)
    }

    /// Ends a JVM that has stopped making sense, and says what is known of the cause.
    pub(super) fn into_failure(mut self, cause: &io::Error) -> Problem {
        let _already_dead = self.process.kill();
        let status = self.process.wait().map_or_else(|error| error.to_string(), |status| status.to_string());
        let mut details = self.stderr_tail.take().and_then(|thread| thread.join().ok()).unwrap_or_default();
        details.extend((cause.kind() == io::ErrorKind::InvalidData).then(|| cause.to_string()));
        let details: String = details.iter().map(|line| format!("\n{}", line.trim_end())).collect();
        let home = self.jdk.home().display();
        Problem::error(
            "bromo.engine",
            format!("{}'s JVM ended ({status}); check that {home} is a working JDK{details}", self.title),
        )
    }
}

impl Drop for Jvm {
    fn drop(&mut self) {
        // Waiting closes the JVM's input, at which it exits.
        if let Some(archive) = self.archive.take().filter(ClassArchive::is_being_written)
            && self.process.wait().is_ok_and(|status| status.success())
        {
            archive.publish();
        }
        let _already_dead = self.process.kill().and_then(|()| self.process.wait());
    }
}

pub(super) fn jdk_command(program: &Path, folder: &Path) -> Command {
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

pub(super) fn cannot_run(program: &Path, cause: impl std::fmt::Display) -> Problem {
    Problem::error("bromo.jdk", format!("cannot run {}: {cause}; set JAVA_HOME to a working JDK", program.display()))
}
