//! `bromo jps`: the JVMs on this machine, read from the counters that each keeps in a file named after its process.

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs, io};

use bromo_project::Jdk;

const USAGE: &str = "usage: bromo jps [-q] [-mlvV] [<hostid>]
    -q  only process ids      -l  the full name of the class or jar      -m  the program's arguments
    -v  the JVM's arguments   -V  those from a flags file";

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
    let lines: String = processes().iter().map(|(pid, counters)| describe(*pid, counters, &flags) + "\n").collect();
    io::stdout().write_all(lines.as_bytes()).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// Another host is reached through RMI, which takes a JVM.
fn ask_the_jdk(arguments: &[String]) -> Result<ExitCode, Box<dyn std::error::Error>> {
    let status = Command::new(Jdk::find(None)?.program("jps")?).args(arguments).status()?;
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn describe(pid: u32, counters: &HashMap<String, String>, flags: &str) -> String {
    let counter = |name| counters.get(name).map_or("", String::as_str);
    let (main, arguments) = crate::commands::first_word(counter("sun.rt.javaCommand"));
    let file = main.rsplit(['/', '\\']).next().unwrap_or(main);
    let short = if file.ends_with(".jar") { file } else { file.rsplit('.').next().unwrap_or(file) };
    let details = [('m', arguments), ('v', counter("java.rt.vmArgs")), ('V', counter("java.rt.vmFlags"))];
    let details = details.into_iter().filter(|&(flag, text)| flags.contains(flag) && !text.is_empty());
    match flags.contains('q') {
        true => pid.to_string(),
        false => {
            let name = if flags.contains('l') { main } else { short };
            details.fold(format!("{pid} {name}"), |line, (_, text)| line + " " + text)
        }
    }
}

pub fn processes() -> Vec<(u32, HashMap<String, String>)> {
    let entries = |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten();
    // On Linux the JVM takes no notice of TMPDIR.
    let temporary = if cfg!(target_os = "linux") { PathBuf::from("/tmp") } else { env::temp_dir() };
    let users = entries(&temporary).filter(|entry| entry.file_name().to_string_lossy().starts_with("hsperfdata_"));
    let read = |file: fs::DirEntry| {
        let pid = file.file_name().to_str()?.parse().ok().filter(|&pid| is_alive(pid))?;
        Some((pid, text_counters(&fs::read(file.path()).ok()?)?))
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

/// The file has a header, and then entries that each give their length and the offsets of their name and data.
fn text_counters(bytes: &[u8]) -> Option<HashMap<String, String>> {
    const MAGIC: [u8; 4] = [0xCA, 0xFE, 0xC0, 0xC0];
    let is_little_endian = *bytes.strip_prefix(&MAGIC)?.first()? == 1;
    let number = |bytes: &[u8], at: usize| {
        let word = *bytes.get(at..)?.first_chunk()?;
        Some(if is_little_endian { u32::from_le_bytes(word) } else { u32::from_be_bytes(word) } as usize)
    };
    let text =
        |bytes: &[u8], at: usize| Some(String::from_utf8_lossy(bytes.get(at..)?.split(|&it| it == 0).next()?).into());
    let (mut rest, count, mut counters) = (bytes.get(number(bytes, 24)?..)?, number(bytes, 28)?, HashMap::new());
    for _ in 0..count {
        let entry = rest.split_off(..number(rest, 0)?)?;
        if *entry.get(12)? == b'B' {
            counters.insert(text(entry, number(entry, 4)?)?, text(entry, number(entry, 16)?)?);
        }
    }
    Some(counters)
}
