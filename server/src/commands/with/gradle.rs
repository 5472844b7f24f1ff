//! `bromo gradle-compiler`, which only the hook for Gradle runs: the native engine, kept from one compile to the next as Gradle
//! keeps its javac. The JDK and the jars are then opened, and their classes read, only once.
//!
//! All is in lines whose fields are divided by tabs. A request has the working folder and an argument file. The response has
//! what Gradle's incremental compiles need, with classes by their binary names.
//!
//! | First field | Second | The rest |
//! |---|---|---|
//! | `log` | A line of the diagnostics | |
//! | `source` | A file | Its classes |
//! | `passes-on` | A class | The classes from whose constants it has made constants of its own |
//! | `uses` | A class | Those whose constants its file has copied, and which its class files do not name |
//! | `end` | `done`, `rejected`, `needs-javac` or `crashed` | The reason, or the first error |

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use bromo_classfile::{ConstantPool, Operand};
use bromo_driver::OpenLibraries;
use bromo_driver::batch::{self, CompiledFile};
use bromo_project::options::expand_argument_files;
use bromo_project::{Jdk, Options, Problem};
use rayon::prelude::*;

use crate::commands::javac::{HandOver, Native};
use crate::commands::{Outcome, cannot_start_thread};

/// After this long without a request, the process ends. The hook starts another when it needs one.
const IDLE_TIME: Duration = Duration::from_secs(180);

#[derive(clap::Args)]
pub(crate) struct Arguments {
    jdk: PathBuf,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    let (sender, requests) = mpsc::channel();
    let read = move || io::stdin().lines().map_while(Result::ok).try_for_each(|line| sender.send(line));
    thread::Builder::new().spawn(read).map_err(cannot_start_thread)?;
    let mut libraries = OpenLibraries::default();
    while let Ok(request) = requests.recv_timeout(IDLE_TIME) {
        libraries = libraries.refreshed();
        let (base, file) = request.split_once('\t').unwrap_or_default();
        let mut log = Vec::new();
        let compiled = compile(&arguments.jdk, Path::new(base), file, &libraries, &mut log);
        if io::stdout().write_all(response(&compiled, &String::from_utf8_lossy(&log)).as_bytes()).is_err() {
            break;
        }
        libraries.drop_unused_classes();
    }
    Outcome::Clean.exit()
}

fn compile(
    jdk: &Path,
    base: &Path,
    argument_file: &str,
    libraries: &OpenLibraries,
    log: &mut Vec<u8>,
) -> Result<batch::Outcome, HandOver> {
    let refused = |problem: Problem| HandOver::Needed(problem.message);
    let jdk = &Jdk::at(jdk).map_err(refused)?;
    let words = expand_argument_files(&[format!("@{argument_file}")], base).map_err(refused)?;
    let mut options = Options::parse(&words, base)
        .map_err(|problem| HandOver::Needed(format!("bromo refuses an option: {}", problem.message)))?;
    if let Some(reason) = bromo_driver::need_for_javac(&options, jdk) {
        return Err(HandOver::Needed(reason));
    }
    options.tolerates_unmappable = true;
    options.class_path.get_or_insert_default();
    Native { jdk, base, libraries, log: Some(log) }.compile(options).map_err(refused)?
}

fn response(compiled: &Result<batch::Outcome, HandOver>, log: &str) -> String {
    let end = |verdict: &str, reason: &str| format!("end\t{verdict}\t{}\n", reason.replace(['\r', '\n'], " "));
    match compiled {
        Ok(outcome) if outcome.has_errors() => {
            end("rejected", log.lines().find(|it| it.contains("error: ")).unwrap_or(log))
        }
        Ok(outcome) => {
            let log: String = log.lines().map(|line| format!("log\t{line}\n")).collect();
            log + &outcome.compiled.par_iter().map(lines_for).collect::<String>() + &end("done", "")
        }
        Err(HandOver::Needed(reason)) => end("needs-javac", reason),
        Err(HandOver::Fault(cause)) => end("crashed", cause),
    }
}

fn lines_for(file: &CompiledFile) -> String {
    let line = |kind: &str, subject: &str, classes: &[&str]| {
        format!("{kind}\t{subject}\t{}\n", classes.join("\t").replace('/', "."))
    };
    let classes: Vec<_> = file.classes.iter().map(|class| class.name.as_str()).collect();
    let Some(&first) = classes.first() else { return String::new() };
    // Gradle reads the constant pools itself.
    let pools: Vec<_> =
        file.classes.iter().filter_map(|class| ConstantPool::of_class(class.bytes.clone()).ok()).collect();
    let operands = pools.iter().flat_map(ConstantPool::operands);
    let named: Vec<_> =
        operands.filter_map(|(_, it)| if let Operand::Class(name) = it { Some(name) } else { None }).collect();
    let mut owners = BTreeMap::<_, Vec<_>>::new();
    for used in &file.constants_used {
        let user = match used.passed_on_by {
            Some(class) => ("passes-on", class.as_str()),
            None if named.contains(&used.owner.as_str()) => continue,
            None => ("uses", first),
        };
        owners.entry(user).or_default().push(used.owner.as_str());
    }
    let constants = owners.iter().map(|((kind, user), owners)| line(kind, &user.replace('/', "."), owners));
    constants.chain([line("source", &file.source.to_string_lossy(), &classes)]).collect()
}
