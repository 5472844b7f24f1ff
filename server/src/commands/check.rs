//! `bromo check`.

use std::process::ExitCode;

use bromo_driver::{Builder, OnError, awaits_processors, is_unresolved_name};
use bromo_project::options::{expand_argument_files, from_environment};
use bromo_project::{Gap, Problem, Selection};
use clap::ValueEnum;

use super::{Outcome, imported, no_sources, working_folder};
use crate::progress::Bar;
use crate::report::{Format, Printer};
use bromo_driver::batch::{self, Batch};

#[derive(clap::Args)]
#[command(disable_help_flag = true)]
pub(crate) struct Arguments {
    /// How to print diagnostics
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Print help
    #[arg(long, action = clap::ArgAction::Help)]
    help: Option<bool>,
    /// javac's options and @files, and the files or folders to check [default: the project here]
    #[arg(allow_hyphen_values = true, trailing_var_arg = true, value_name = "JAVAC OPTIONS, FILES OR FOLDERS")]
    rest: Vec<String>,
}

pub(crate) fn run(mut arguments: Arguments) -> Result<ExitCode, Problem> {
    arguments.take_late_format()?;
    let base = working_folder()?;
    let words = expand_argument_files(&[from_environment()?, arguments.rest].concat(), &base)?;
    let select = || imported(|| Selection::of_arguments(&words, &base), |selection| &mut selection.project);
    let mut selection = select()?;
    let sets = &selection.project.source_sets;
    let is_broken = selection.project.problems.iter().any(Problem::is_error);
    if !is_broken && !sets.iter().flat_map(|set| &set.files).any(|file| selection.contains(file)) {
        return Err(no_sources(&selection.project.root));
    }
    if sets.iter().any(awaits_processors) {
        let outcome = check(&selection)?;
        if !outcome.diagnostics.iter().any(|it| is_unresolved_name(&it.code) || it.code == Gap::CODE) {
            return report(&outcome, &selection, arguments.format);
        }
        eprintln!("Running annotation processors...");
        Builder::for_one_build().build(&selection.project, None, OnError::KeepGoing, &mut |_| {})?;
        selection = select()?;
    }
    report(&check(&selection)?, &selection, arguments.format)
}

/// Ends the process, unless the findings cannot be printed.
fn report(outcome: &batch::Outcome, selection: &Selection, format: Format) -> Result<ExitCode, Problem> {
    match Printer::for_options(format, &selection.project.source_sets[0].options)?.print(&outcome.diagnostics)? {
        _ if outcome.fault().is_some() => Outcome::Fault.exit(),
        0 => Outcome::Clean.exit(),
        _ => Outcome::Errors.exit(),
    }
}

fn check(selection: &Selection) -> Result<batch::Outcome, Problem> {
    crate::allocator::expect_files(selection);
    Batch { selection, target: None, watcher: &Bar::new(), base: &working_folder()? }.run()
}

impl Arguments {
    /// clap leaves everything after the first of javac's arguments alone.
    fn take_late_format(&mut self) -> Result<(), Problem> {
        while let Some(at) = self.rest.iter().position(|word| word == "--format" || word.starts_with("--format=")) {
            let value = match self.rest.remove(at).split_once('=') {
                Some((_, value)) => value.to_owned(),
                None if at < self.rest.len() => self.rest.remove(at),
                None => String::new(),
            };
            let message = format!("bad value `{value}` for --format: expected human, javac or json");
            self.format = Format::from_str(&value, false).map_err(|_| Problem::error("bromo.option", message))?;
        }
        Ok(())
    }
}
