//! `bromo tool`: a program of the JDK, with what the project can say for it added to the user's arguments.

mod call;
mod inspecting;
mod packaging;
mod processes;
mod subject;

use std::path::PathBuf;
use std::process::ExitCode;

use bromo_project::{Jdk, Problem};
use call::Call;
use subject::Subject;

use super::Outcome;

const HELP_OPTIONS: [&str; 6] = ["--help", "-help", "-h", "-?", "--version", "-version"];

#[derive(clap::Args)]
#[command(after_help = "\
The project is filled in for javap, jdeps, javadoc, jshell, jar, jmod and jlink, and the process for jstack, jinfo, \
jmap, jstat and jcmd. Any other tool is run as it is.")]
pub(crate) struct Arguments {
    /// A folder of the project, or a source file
    #[arg(long, value_name = "PATH", default_value = ".")]
    project: PathBuf,
    /// The process id of the JVM to inspect. By default, the one that runs the project's classes
    #[arg(long)]
    pid: Option<u32>,
    /// The tool, and its own arguments
    #[arg(required = true, trailing_var_arg = true, value_name = "NAME [ARGUMENTS]")]
    words: Vec<String>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    let [name, words @ ..] = &arguments.words[..] else { return Ok(Outcome::WrongCall.into()) };
    let (name, mut path) = (name.as_str(), arguments.project.as_path());
    let fill: fn(&Subject, &[String]) -> Result<Call, Problem> = match name {
        _ if matches!(words, [only] if HELP_OPTIONS.contains(&only.as_str())) => return as_it_is(name, words),
        "jstack" | "jinfo" | "jmap" | "jstat" | "jcmd" => {
            return processes::call(name, words, arguments.pid, path)?.run();
        }
        "javap" if !inspecting::names_only_class_files(words) => {
            path = inspecting::source_file(words).unwrap_or(path);
            inspecting::javap
        }
        "jdeps" => inspecting::jdeps,
        "javadoc" => inspecting::javadoc,
        "jshell" => inspecting::jshell,
        "jar" if packaging::creates_jar(words) => packaging::jar,
        "jmod" if words.first().is_some_and(|mode| mode == "create") => packaging::jmod,
        "jlink" => packaging::jlink,
        _ => return as_it_is(name, words),
    };
    // A shell and a look at bytecode are as useful for tests. What is shipped or documented has none.
    match Subject::built(path, matches!(name, "javap" | "jshell"))? {
        Some(subject) => fill(&subject, words)?.run(),
        None => Ok(Outcome::Errors.into()),
    }
}

fn as_it_is(name: &str, words: &[String]) -> Result<ExitCode, Problem> {
    Call::new(&Jdk::find(None)?, name)?.with(words).run()
}
