//! `bromo test`.
//!
//! ```text
//! choice -> build_choice -> build -> launcher -> jvm -> events -> screen
//! ```
//!
//! Each source set gets a JVM of its own, in which the classes in `java/` drive the project's own frameworks.

mod build_choice;
mod choice;
mod events;
mod jvm;
mod launcher;
mod screen;

use std::path::PathBuf;
use std::process::ExitCode;

use bromo_project::{Problem, Severity, normalize};
use clap::ValueEnum;
use jvm::{BuildFilters, Jvm};
use screen::Screen;

use super::{Outcome, build, project_needed_for, run_import};
use crate::report::{Format, Printer};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A folder of the project, or a source file. The tests in it are run
    #[arg(default_value = ".")]
    path: PathBuf,
    /// Only these: Class, Class#method or #method. The package may be left out, and * stands for any text
    #[arg(long = "test", short, value_name = "NAME")]
    tests: Vec<String>,
    /// Name the tests, without building or running them
    #[arg(long, conflicts_with_all = ["format", "show_output"])]
    list: bool,
    /// Also show what the tests that pass have printed
    #[arg(long)]
    show_output: bool,
    /// An option for the JVM
    #[arg(long = "vm-arg", value_name = "OPTION", allow_hyphen_values = true)]
    vm_args: Vec<String>,
    /// How to print results
    #[arg(long, value_enum, default_value_t)]
    format: Layout,
    /// For editors: have the caller launch each JVM in its debugger. It implies `--format json`
    #[arg(long)]
    debug: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Layout {
    #[default]
    Human,
    Json,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    let project = project_needed_for(&arguments.path)?;
    let mut chosen = choice::choose(&project, &normalize(&arguments.path), &arguments.tests)?;
    if chosen.is_empty() {
        // A missing library or a syntax error can hide every test, and is then the better thing to report.
        return match build::build(&project, None, Format::Human)? {
            Some(_) => Err(choice::nothing_found(&arguments.path, &arguments.tests)),
            None => Ok(Outcome::Errors.into()),
        };
    }
    let is_explicit = choice::is_explicit(&arguments.path, &arguments.tests);
    if !is_explicit {
        chosen.iter_mut().for_each(|(&set, choices)| build_choice::narrow(&project, set, choices));
        chosen.retain(|_, choices| !choices.is_empty());
    }
    if chosen.is_empty() {
        return Err(left_out_by_build());
    }
    if arguments.list {
        chosen.values().flatten().flat_map(choice::Choice::names).for_each(|name| screen::line(&name));
        return Ok(Outcome::Clean.into());
    }
    let only_set = chosen.keys().next().copied().filter(|_| chosen.len() == 1);
    if build::build(&project, only_set, Format::Human)?.is_none() {
        return Ok(Outcome::Errors.into());
    }
    let layout = if arguments.debug { Layout::Json } else { arguments.format };
    let mut screen = Screen::new(layout, arguments.show_output);
    let names_methods = arguments.tests.iter().any(|name| name.contains('#'));
    let filters = BuildFilters { suites: !is_explicit, groups: !names_methods };
    for (&set, choices) in &chosen {
        project.finish_classes(set, run_import)?;
        // The tests may well pass without it.
        if let Err(problem) = project.fill_build_folder(set, run_import) {
            let warning = Problem { severity: Severity::Warning, ..problem };
            Printer::new(Format::Human).print_alone(&bromo_driver::diagnostic_of(&warning));
        }
        let jvm = Jvm::prepare(&project, set, choices, filters, &arguments.vm_args)?;
        if arguments.debug { jvm.debug(&mut screen) } else { jvm.run(&mut screen) }?;
    }
    if screen.has_no_results() && chosen.keys().any(|&set| project.source_sets[set].tests.groups != Default::default())
    {
        return Err(left_out_by_build());
    }
    Ok(if screen.finish() { Outcome::Clean } else { Outcome::Errors }.into())
}

fn left_out_by_build() -> Problem {
    let message = "the build leaves out all of these tests; to run one all the same, name it as `--test Class#method`";
    Problem::error("bromo.test", message)
}
