//! `bromo build`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use bromo_driver::{Builder, Diagnostic, OnError, Progress, Report};
use bromo_project::{Problem, Project};

use super::{Outcome, project_at};
use crate::progress::Bar;
use crate::report::{Format, Printer, count};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The project's folder, or a source file
    #[arg(default_value = ".")]
    path: PathBuf,
    /// How to print diagnostics
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    let (start, project) = (Instant::now(), project_at(&arguments.path)?);
    let Some(report) = build(&project, None, arguments.format)? else { return Ok(Outcome::Errors.into()) };
    if arguments.format == Format::Human {
        let place = match project.source_sets.as_slice() {
            [only] => format!(" in {}", only.output.display()),
            _ => String::new(),
        };
        match report.compiled.len() {
            0 => eprintln!("The classes{place} are up to date"),
            files => eprintln!("Compiled {}{place} ({:.1?})", count(files, "file"), start.elapsed()),
        }
    }
    Ok(Outcome::Clean.into())
}

/// Prints the diagnostics, and returns the report unless one of them is an error.
pub(super) fn build(project: &Project, source_set: Option<usize>, format: Format) -> Result<Option<Report>, Problem> {
    let report = compile(&mut Builder::for_one_build(), project, source_set, OnError::Stop)?;
    let errors = print(project, source_set, format, &report.diagnostics)?;
    Ok((errors == 0).then_some(report))
}

/// Builds with a progress bar.
pub(super) fn compile(
    builder: &mut Builder,
    project: &Project,
    source_set: Option<usize>,
    on_error: OnError,
) -> Result<Report, Problem> {
    // Without a library, every name from it would be an error.
    if project.problems.iter().any(Problem::is_error) {
        return Ok(Report::default());
    }
    let bar = Bar::new();
    let mut progress = |Progress { done, total }| if done == 0 { bar.begin("Compiling", total) } else { bar.advance() };
    builder.build(project, source_set, on_error, &mut progress)
}

/// Prints the project's problems and the diagnostics of a build, and returns the number of errors.
pub(super) fn print(
    project: &Project,
    source_set: Option<usize>,
    format: Format,
    diagnostics: &[Diagnostic],
) -> Result<usize, Problem> {
    let all = project.problems.iter().map(bromo_driver::diagnostic_of).chain(diagnostics.iter().cloned());
    let options = &project.source_sets[source_set.unwrap_or(0)].options;
    Printer::for_options(format, options)?.print(&all.collect::<Vec<_>>())
}
