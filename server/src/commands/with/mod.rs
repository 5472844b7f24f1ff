//! `bromo with`: runs Maven, Gradle or Ant with bromo as the compiler.
//!
//! A *hook* runs inside the build tool. For each compile it finds the JDK that the build has chosen. It has Maven or Ant
//! fork the `javac` of a *stand-in* for that JDK, which is bromo, and under Gradle it runs bromo itself. Hooks
//! and stand-ins note each compile in a *journal*.

pub(crate) mod gradle;
mod hook;
mod journal;
pub(crate) mod stand_in;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::{Command, ExitCode, ExitStatus};
use std::{env, io};

use bromo_project::{Jdk, Problem, system};
use hook::Tool;
use journal::Journal;

use super::Outcome;

/// Tells a hook where bromo is. Without it, a hook looks on `PATH`.
const PROGRAM_VARIABLE: &str = "BROMO";

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub(crate) struct Arguments {
    /// Print the path of the hook that a build tool must load, for a permanent set-up
    #[arg(long, value_name = "TOOL")]
    hook: Option<Tool>,
    /// Print the path of a stand-in for this JDK, in which javac is bromo
    #[arg(long, value_name = "FOLDER")]
    jdk: Option<PathBuf>,
    /// Such as `mvn verify`, `./gradlew build` or `ant jar`
    #[arg(trailing_var_arg = true)]
    command: Vec<OsString>,
}

pub(crate) fn run(arguments: Arguments) -> Result<ExitCode, Problem> {
    let path = match arguments {
        Arguments { hook: Some(tool), .. } => tool.hook()?,
        Arguments { jdk: Some(home), .. } => stand_in::home_for(&Jdk::at(&home)?)?,
        Arguments { command, .. } => return build(command),
    };
    println!("{}", path.display());
    Ok(Outcome::Clean.into())
}

fn build(mut words: Vec<OsString>) -> Result<ExitCode, Problem> {
    let found = words.iter().enumerate().find_map(|(index, word)| Some((index, Tool::started_by(word)?)));
    let Some((index, tool)) = found else {
        let message = "the command starts none of mvn, mvnw, gradle, gradlew and ant; put `bromo with` right before one \
            of them, or see `--hook` for a script that starts it";
        return Err(Problem::error("bromo.option", message));
    };
    let own_arguments = words.split_off(index + 1);
    words.extend(tool.arguments_with_hook(own_arguments)?);
    let (journal, mut command) = (Journal::new()?, Command::new(system::program(&words[0])));
    command.args(&words[1..]).env(PROGRAM_VARIABLE, own_program()?).env(journal::VARIABLE, journal.path());
    let status = run_to_end(&mut command)
        .map_err(|cause| Problem::error("bromo.option", format!("cannot run {}: {cause}", words[0].display())))?;
    eprint!("{}", journal.summary()?);
    Ok(exit_code(status))
}

fn own_program() -> Result<PathBuf, Problem> {
    env::current_exe().map_err(|cause| Problem::error("bromo.engine", format!("cannot find bromo's own file: {cause}")))
}

/// A terminal's Ctrl-C reaches the child by itself. A request to terminate is passed on. Either way the child decides.
#[cfg(unix)]
fn run_to_end(command: &mut Command) -> io::Result<ExitStatus> {
    use rustix::process::{Pid, Signal, kill_process};
    use signal_hook::consts::{SIGCHLD, SIGINT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGCHLD, SIGINT, SIGTERM])?;
    let mut child = command.spawn()?;
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        if signals.wait().any(|signal| signal == SIGTERM) {
            kill_process(Pid::from_child(&child), Signal::TERM)?;
        }
    }
}

#[cfg(windows)]
fn run_to_end(command: &mut Command) -> io::Result<ExitStatus> {
    system::run_in_foreground(command)
}

/// As a shell gives it.
fn exit_code(status: ExitStatus) -> ExitCode {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return ExitCode::from(128 + signal as u8);
    }
    status.code().and_then(|code| u8::try_from(code).ok()).map_or(ExitCode::FAILURE, ExitCode::from)
}
