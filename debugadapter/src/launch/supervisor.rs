//! The process between us and a launched JVM: `bromo dap --supervise PORT JAVA ARGUMENTS...`.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::Path;
use std::process::{Command, ExitCode, ExitStatus};
use std::sync::Arc;
use std::thread;

use serde::{Deserialize, Serialize};
use shared_child::SharedChild;

/// All that we ever say on the lifeline: that the program is to outlive it.
pub(super) const RELEASE: &[u8] = b"release\n";

/// How a program ended.
#[derive(Debug, Serialize, Deserialize)]
pub enum Exit {
    Code(i32),
    Signal(i32),
    NotStarted(String),
    /// The supervisor itself was killed, as when its terminal is closed.
    Lost,
}

/// What the supervisor says on the lifeline, as a line of JSON.
#[derive(Serialize, Deserialize)]
pub(super) enum Report {
    Started { pid: u32 },
    Ended(Exit),
}

impl Exit {
    /// The status as a shell would show it.
    pub fn code(&self) -> i32 {
        match *self {
            Self::Code(code) => code,
            Self::Signal(signal) => 128 + signal,
            Self::NotStarted(_) | Self::Lost => 1,
        }
    }
}

impl From<ExitStatus> for Exit {
    fn from(status: ExitStatus) -> Self {
        #[cfg(unix)]
        if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
            return Self::Signal(signal);
        }
        status.code().map_or(Self::Lost, Self::Code)
    }
}

/// The start of a command line that runs `java` under a supervisor whose lifeline leads to `port`.
pub(super) fn command(port: u16, java: &Path) -> io::Result<Vec<OsString>> {
    let bromo = std::env::current_exe()?.into();
    Ok(vec![bromo, "dap".into(), "--supervise".into(), port.to_string().into(), java.into()])
}

/// The supervisor's `main`, given what follows its flag.
pub fn supervise(arguments: &[OsString]) -> ExitCode {
    let connect = |port: &OsString| TcpStream::connect((Ipv4Addr::LOCALHOST, port.to_str()?.parse::<u16>().ok()?)).ok();
    let [port, java, arguments @ ..] = arguments else { return session_is_over() };
    let Some(lifeline) = connect(port) else { return session_is_over() };
    let exit = run(Command::new(java).args(arguments), &lifeline)
        .unwrap_or_else(|error| Exit::NotStarted(format!("cannot run {}: {error}", java.display())));
    let code = exit.code();
    report(&lifeline, &Report::Ended(exit));
    ExitCode::from(u8::try_from(code).unwrap_or(1))
}

fn session_is_over() -> ExitCode {
    eprintln!("error: this command belongs to a debug session that is over; start another from the editor");
    ExitCode::from(2)
}

fn run(java: &mut Command, lifeline: &TcpStream) -> io::Result<Exit> {
    // Ctrl-C in the terminal reaches the JVM too. Outlive it, so that its shutdown hooks run and its exit is reported.
    signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::default())?;
    #[cfg(target_os = "linux")]
    die_with_this_thread(java);
    let mut incoming = lifeline.try_clone()?;
    #[cfg(not(windows))]
    let child = java.spawn()?;
    // The JVM then ends with this process too, even if that is killed.
    #[cfg(windows)]
    let (child, tree) = bromo_project::system::ProcessTree::spawn(java)?;
    let child = Arc::new(SharedChild::new(child)?);
    report(lifeline, &Report::Started { pid: child.id() });
    thread::spawn({
        let child = child.clone();
        move || {
            let mut said = Vec::new();
            let _ = incoming.read_to_end(&mut said);
            if said != RELEASE {
                let _ = child.kill();
            }
        }
    });
    let status = child.wait()?;
    #[cfg(windows)]
    tree.release();
    Ok(status.into())
}

/// Covers the one case that the lifeline does not: both we and the debugger are killed at once.
#[cfg(target_os = "linux")]
#[expect(unsafe_code)]
fn die_with_this_thread(command: &mut Command) {
    use std::os::unix::process::CommandExt;
    // SAFETY: the closure runs between fork and exec. It makes one system call, and neither allocates nor locks.
    unsafe {
        command.pre_exec(|| {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL as libc::c_ulong);
            Ok(())
        });
    }
}

/// If nobody listens any more, the closed lifeline already ends the JVM.
fn report(mut lifeline: &TcpStream, report: &Report) {
    if let Ok(line) = serde_json::to_string(report) {
        let _ = lifeline.write_all((line + "\n").as_bytes());
    }
}
