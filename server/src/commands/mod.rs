//! One module for each subcommand.

pub(crate) mod build;
pub(crate) mod check;
pub(crate) mod code;
pub(crate) mod dap;
pub(crate) mod doctor;
pub(crate) mod format;
pub(crate) mod javac;
pub(crate) mod run;
pub(crate) mod test;
pub(crate) mod tool;
pub(crate) mod trust;
pub(crate) mod with;
pub(crate) mod worker;

use std::env;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

pub(crate) use bromo_driver::{cannot_start_thread, thread_pool};
use bromo_project::{Import, Problem, Project};

use crate::progress::Activity;
use crate::report::{Format, Printer};

/// The exit codes, which are javac's.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Clean = 0,
    Errors = 1,
    /// The command line, the configuration or the JDK kept the work from starting.
    WrongCall = 2,
    /// A bug in bromo.
    Fault = 4,
}

/// The values of `--format`, for a command whose results are no diagnostics.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Layout {
    #[default]
    Human,
    /// One JSON object per line
    Json,
}

impl Outcome {
    /// Ends the process without dropping anything.
    fn exit(self) -> ! {
        std::process::exit(self as i32)
    }
}

impl From<Outcome> for ExitCode {
    fn from(outcome: Outcome) -> Self {
        Self::from(outcome as u8)
    }
}

pub(crate) fn give_up(problem: &Problem) -> ExitCode {
    Printer::new(Format::Human).print_alone(&bromo_driver::diagnostic_of(problem));
    if problem.code == bromo_driver::Fault::CODE { Outcome::Fault } else { Outcome::WrongCall }.into()
}

fn working_folder() -> Result<PathBuf, Problem> {
    env::current_dir().map_err(|cause| Problem::unreadable(Path::new("the working folder"), cause))
}

/// The project that holds a folder or a source file, which must have something in it.
fn project_at(path: &Path) -> Result<Project, Problem> {
    load_project(path, || Project::containing(path, None))
}

/// The same for a command that works only within the path. It may lack the modules that the path does not need.
fn project_needed_for(path: &Path) -> Result<Project, Problem> {
    load_project(path, || Project::needed_for(path))
}

fn check_is_source_or_folder(path: &Path) -> Result<(), Problem> {
    if path.is_file() && path.extension().is_none_or(|extension| extension != "java") {
        return Err(Problem::error("bromo.option", format!("{} is neither a .java file nor a folder", path.display())));
    }
    Ok(())
}

fn load_project(path: &Path, load: impl Fn() -> Result<Project, Problem>) -> Result<Project, Problem> {
    check_is_source_or_folder(path)?;
    let project = imported(load, |project| project)?;
    if project.source_sets.iter().all(|set| set.files.is_empty()) {
        return Err(no_sources(&project.root));
    }
    Ok(project)
}

/// Loads something that has a project, and again after each run of a build tool that the project asks for.
fn imported<T>(load: impl Fn() -> Result<T, Problem>, project: impl Fn(&mut T) -> &mut Project) -> Result<T, Problem> {
    let (mut tried, mut failures) = (Vec::new(), Vec::new());
    loop {
        let mut loaded = load()?;
        let project = project(&mut loaded);
        let Some(import) =
            project.imports.iter().find(|it| failures.is_empty() && !it.is_for_reading_only() && !tried.contains(*it))
        else {
            project.problems.extend(failures);
            return Ok(loaded);
        };
        failures.extend(run_import(import).err());
        tried.push(import.clone());
    }
}

fn run_import(import: &Import) -> Result<(), Problem> {
    eprintln!("{}...", import.title());
    let activity = Activity::new();
    import.run(None, &|news| activity.show(news))
}

fn no_sources(folder: &Path) -> Problem {
    Problem::error("bromo.option", format!("no source files in {}; name a folder or a .java file", folder.display()))
}

/// To standard output.
fn print(bytes: &[u8]) -> Result<(), Problem> {
    let mut output = io::stdout().lock();
    match output.write_all(bytes).and_then(|()| output.flush()) {
        // A reader such as `head` has seen enough.
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Problem::unwritable(Path::new("the output"), cause))
        }
        _ => Ok(()),
    }
}
