//! `bromo jps`: the JVMs on this machine, read from the counters that each keeps in a file named after its process.

mod counters;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs, io};

use bromo_project::Jdk;
pub use counters::Counters;

const USAGE: &str = "usage: bromo jps [-q] [-mlvV] [<hostid>]
    -q  only process ids      -l  the full name of the class or jar      -m  the program's arguments
    -v  the JVM's arguments   -V  those from a flags file";

/// Anyone can write to the folder, so a file there need not be a JVM's. Those of HotSpot have 2 MB at most.
const MAX_FILE_SIZE: u64 = 4 << 20;

/// Runs the command, given the words after `jps`.
pub fn run(arguments: &[String]) -> ExitCode {
    let (options, hosts): (Vec<_>, Vec<_>) = arguments.iter().partition(|word| word.starts_with('-'));
    let flags: String = options.iter().map(|option| &option[1..]).collect();
    if options.iter().any(|option| matches!(option.as_str(), "-?" | "-h" | "-help" | "--help")) {
        println!("{USAGE}");
        return ExitCode::SUCCESS;
    }
    if let Some(flag) = flags.chars().find(|&flag| !"qmlvV".contains(flag)) {
        eprintln!("illegal argument: -{flag}\n{USAGE}");
        return ExitCode::FAILURE;
    }
    if !hosts.is_empty() {
        return ask_the_jdk(arguments).inspect_err(|cause| eprintln!("error: {cause}")).unwrap_or(ExitCode::FAILURE);
    }
    let lines: String = processes().iter().map(|(pid, counters)| counters.describe(*pid, &flags) + "\n").collect();
    io::stdout().write_all(lines.as_bytes()).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// Another host is reached through RMI, which takes a JVM.
fn ask_the_jdk(arguments: &[String]) -> Result<ExitCode, Box<dyn std::error::Error>> {
    let status = Command::new(Jdk::find(None)?.program("jps")?).args(arguments).status()?;
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

pub fn processes() -> Vec<(u32, Counters)> {
    let entries = |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten();
    // On Linux the JVM takes no notice of TMPDIR.
    let temporary = if cfg!(target_os = "linux") { PathBuf::from("/tmp") } else { env::temp_dir() };
    let users = entries(&temporary).filter(|entry| entry.file_name().to_string_lossy().starts_with("hsperfdata_"));
    let read = |file: fs::DirEntry| {
        let pid = file.file_name().to_str()?.parse().ok().filter(|&pid| is_alive(pid))?;
        file.metadata().ok().filter(|it| it.is_file() && it.len() <= MAX_FILE_SIZE)?;
        Some((pid, Counters::parse(&fs::read(file.path()).ok()?)?))
    };
    let mut processes: Vec<_> = users.flat_map(|user| entries(&user.path())).filter_map(read).collect();
    processes.sort_by_key(|(pid, _)| *pid);
    processes
}

/// A JVM that is killed leaves its file behind, except on Windows.
fn is_alive(pid: u32) -> bool {
    match env::consts::OS {
        "linux" => Path::new("/proc").join(pid.to_string()).exists(),
        "windows" => true,
        _ => crate::remote::command_line(pid).is_some(),
    }
}
