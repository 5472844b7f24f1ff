//! A folder of links to a JDK, in which `bin/javac` is bromo, and what bromo does when it is started through that link.
//!
//! The native engine runs in a child process. However that fails, be it with an error in the sources, a panic or a signal,
//! javac has the last word, so a build that javac would pass is never broken.

use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};
use std::process::{Command, ExitCode, Output, Stdio};
use std::{env, fs};

use bromo_project::{Jdk, Options, Problem, cache, system};

use super::{journal, own_program};
use crate::commands::{Outcome, javac, working_folder};

/// The link to the JDK's own folder.
const ORIGINAL: &str = "bromo-original";
/// Set in the child process.
const CHILD_VARIABLE: &str = "BROMO_NATIVE_ONLY";
/// The child's exit code when it has printed why only javac can go on.
const NEEDS_JAVAC: u8 = 3;
/// From Ant's hook. Maven and Gradle call javac's API, which lets a byte outside the encoding pass, and Ant does not.
const STRICT_ENCODING: &str = "-J-Dbromo.strictEncoding";

/// Why the native engine has not done a compile.
enum HandOver {
    /// Only javac can do it.
    Needed(String),
    /// With the first error.
    Rejected(String),
    Crashed(String),
}

/// The stand-in's folder, which is made or mended as needed.
pub(super) fn home_for(jdk: &Jdk) -> Result<PathBuf, Problem> {
    let home = fs::read_link(jdk.home().join(ORIGINAL)).or_else(|_| system::real_path(jdk.home()));
    let home = home.map_err(|cause| Problem::unreadable(jdk.home(), cause))?;
    let (real_javac, bromo) = (Jdk::at(&home)?.program("javac")?, own_program()?);
    let key = cache::hash(format!("{}\n{}\n{}", home.display(), jdk.full_version(), bromo.display()).as_bytes());
    let folder = cache::folder().join("with").join(format!("jdk{}-{key:016x}", jdk.version()));
    let fill = || {
        fs::create_dir_all(folder.join("bin"))?;
        link(&home, &folder.join(ORIGINAL))?;
        link(&bromo, &folder.join("bin").join(real_javac.file_name().unwrap_or_default()))?;
        link_entries(&home.join("bin"), &folder.join("bin"))?;
        link_entries(&home, &folder)
    };
    fill().map_err(|cause| Problem::unwritable(&folder, cause))?;
    Ok(folder)
}

fn link_entries(from: &Path, into: &Path) -> io::Result<()> {
    fs::read_dir(from)?.try_for_each(|entry| entry.and_then(|it| link(&it.path(), &into.join(it.file_name()))))
}

/// What is there already stays.
fn link(target: &Path, link: &Path) -> io::Result<()> {
    #[cfg(unix)]
    let made = std::os::unix::fs::symlink(target, link);
    #[cfg(windows)]
    let made = match target.is_dir() {
        true => std::os::windows::fs::symlink_dir(target, link),
        false => std::os::windows::fs::symlink_file(target, link),
    };
    made.or_else(|cause| if cause.kind() == io::ErrorKind::AlreadyExists { Ok(()) } else { Err(cause) })
}

/// The `javac` of a stand-in.
pub(crate) struct StandIn {
    program: PathBuf,
    original_home: PathBuf,
}

impl StandIn {
    pub(crate) fn started_as(program: &OsStr) -> Option<Self> {
        let program = path::absolute(program).ok().filter(|_| javac::is_called_as(program))?;
        let original_home = fs::read_link(program.parent()?.parent()?.join(ORIGINAL)).ok()?;
        Some(Self { program, original_home })
    }

    pub(crate) fn run(&self, words: &[String]) -> ExitCode {
        let result = Jdk::at(&self.original_home).and_then(|jdk| match env::var_os(CHILD_VARIABLE) {
            Some(_) => compile_as_child(&jdk, words),
            None => self.supervise(&jdk, words),
        });
        result.unwrap_or_else(|problem| javac::give_up(&problem))
    }

    fn supervise(&self, jdk: &Jdk, words: &[String]) -> Result<ExitCode, Problem> {
        let base = working_folder()?;
        let (output, hand_over) = match javac::read_options(words, &base) {
            // A build tool asks for the version before it compiles.
            Ok(options) if options.operands.is_empty() && options.modules.is_empty() => {
                return javac::compile(words, jdk);
            }
            Ok(options) => (options.output.clone(), self.try_natively(&options, jdk, words).err()),
            Err(problem) => (None, Some(HandOver::Needed(format!("bromo refuses an option: {}", problem.message)))),
        };
        let output = output.unwrap_or(base);
        let Some(hand_over) = hand_over else {
            journal::record(&output, None);
            return Ok(Outcome::Clean.into());
        };
        let report = |reason: &str| {
            if !journal::record(&output, Some(reason)) || matches!(hand_over, HandOver::Crashed(_)) {
                // Maven shows the line only if it starts like this, and comes before javac's totals.
                eprintln!("warning: bromo has left this compile to javac: {reason}");
            }
        };
        match &hand_over {
            HandOver::Needed(reason) => report(reason),
            HandOver::Crashed(cause) => report(&format!("the native engine has crashed ({cause})")),
            HandOver::Rejected(error) => {
                return javac::run_javac(jdk, words).inspect(|&code| match code == ExitCode::SUCCESS {
                    true => report(&format!("javac accepts what bromo rejects, so please report this: {error}")),
                    false => report("there are errors, which javac has confirmed"),
                });
            }
        }
        javac::run_javac(jdk, words)
    }

    fn try_natively(&self, options: &Options, jdk: &Jdk, words: &[String]) -> Result<(), HandOver> {
        let need = bromo_driver::guarded(|| bromo_driver::need_for_javac(options, jdk));
        if let Some(reason) = need.map_err(|fault| HandOver::Crashed(fault.to_string()))? {
            return Err(HandOver::Needed(reason));
        }
        let child = Command::new(&self.program).args(words).env(CHILD_VARIABLE, "1").stdout(Stdio::inherit()).output();
        let Output { status, stderr, .. } = child.map_err(|cause| HandOver::Crashed(cause.to_string()))?;
        if status.success() {
            let _nowhere_left_to_complain = io::stderr().write_all(&stderr);
            return Ok(());
        }
        let said = String::from_utf8_lossy(&stderr);
        let first_error = || said.lines().find(|line| line.contains("error: ")).unwrap_or(said.trim()).to_owned();
        let is_verdict = |code| code == Outcome::Errors as i32 || code == Outcome::WrongCall as i32;
        Err(match status.code() {
            Some(code) if is_verdict(code) => HandOver::Rejected(first_error()),
            Some(code) if code == i32::from(NEEDS_JAVAC) => HandOver::Needed(said.trim().to_owned()),
            Some(code) if code == Outcome::Fault as i32 => {
                HandOver::Crashed(said.lines().last().unwrap_or_default().to_owned())
            }
            _ => HandOver::Crashed(status.to_string()),
        })
    }
}

fn compile_as_child(jdk: &Jdk, words: &[String]) -> Result<ExitCode, Problem> {
    let base = working_folder()?;
    let mut options = javac::read_options(words, &base)?;
    options.tolerates_unmappable = !words.iter().any(|word| word == STRICT_ENCODING);
    let (message, code) = match javac::compile_natively(options, jdk, &base)? {
        javac::HandOver::Needed(reason) => (reason, NEEDS_JAVAC.into()),
        javac::HandOver::Fault(message) => (message, Outcome::Fault.into()),
    };
    eprintln!("{message}");
    Ok(code)
}
