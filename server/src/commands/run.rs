//! `bromo run`.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io;
use std::path::PathBuf;
use std::process::{Command, ExitCode};

use bromo_debugadapter::launch::Program;
use bromo_driver::MainClass;
use bromo_project::{Problem, Project, RunPaths, normalize};

use super::{Outcome, build, project_at, project_needed_for, run_import, working_folder};
use crate::report::Format;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The project's folder, or the source file to run
    #[arg(default_value = ".")]
    path: PathBuf,
    /// The class to run, if the project has several
    #[arg(long, value_name = "CLASS")]
    main_class: Option<String>,
    /// The program's own arguments
    #[arg(last = true)]
    arguments: Vec<OsString>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    let mut project = project_needed_for(&arguments.path)?;
    let mut found = main_class(&project, arguments);
    // The program may be in a module that this one does not need.
    if found.is_err() {
        project = project_at(&arguments.path)?;
        found = main_class(&project, arguments);
    }
    let main = match found {
        Ok(main) => main,
        // A syntax error can hide a `main` method, and is then the better thing to report.
        Err(_) if build::build(&project, None, Format::Human)?.is_none() => return Ok(Outcome::Errors.into()),
        Err(problem) => return Err(problem),
    };
    if build::build(&project, Some(main.source_set), Format::Human)?.is_none() {
        return Ok(Outcome::Errors.into());
    }
    project.finish_classes(main.source_set, run_import)?;
    let set = &project.source_sets[main.source_set];
    let RunPaths { class_path, module_path, vm_args } = RunPaths::of(&project, main.source_set);
    let program = Program {
        java: set.jdk.program("java")?,
        java_version: set.jdk.version().into(),
        vm_args,
        class_path,
        module_path,
        main_class: main.launcher_name(),
        args: Vec::new(),
        cwd: working_folder()?,
        env: BTreeMap::new(),
    };
    let started = program.command(&set.cache).and_then(|mut command| hand_over(command.args(&arguments.arguments)));
    started.map_err(|cause| Problem::error("bromo.jdk", format!("cannot run {}: {cause}", program.java.display())))
}

fn main_class(project: &Project, arguments: &Arguments) -> Result<MainClass, Problem> {
    if arguments.main_class.is_some() || arguments.path.is_dir() {
        return MainClass::choose_under(project, &normalize(&arguments.path), arguments.main_class.as_deref());
    }
    MainClass::in_file(project, &normalize(&arguments.path)).ok_or_else(|| {
        let message = format!("{} has no `main` method; add one, or use `--main-class`", arguments.path.display());
        Problem::error("bromo.main.class", message)
    })
}

/// The JVM takes this process's place, so signals, the terminal and the exit code are its own.
#[cfg(unix)]
pub(super) fn hand_over(command: &mut Command) -> io::Result<ExitCode> {
    Err(std::os::unix::process::CommandExt::exec(command))
}

#[cfg(windows)]
pub(super) fn hand_over(command: &mut Command) -> io::Result<ExitCode> {
    std::process::exit(bromo_project::system::run_in_foreground(command)?.code().unwrap_or(1))
}
