//! `bromo check`.

use std::process::ExitCode;

use bromo_driver::{Builder, Diagnostic, OnError, awaits_processors, generates_sources, is_unresolved_name};
use bromo_project::options::{expand_argument_files, from_environment};
use bromo_project::system::expand_wildcards;
use bromo_project::{Gap, Problem, Selection};
use clap::ValueEnum;

use super::{Outcome, imported, no_sources, project_at, working_folder};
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
    let words = expand_argument_files(&[from_environment()?, expand_wildcards(arguments.rest)].concat(), &base)?;
    let select = || imported(|| Selection::of_arguments(&words, &base), |selection| &mut selection.project);
    let selection = select()?;
    let sets = &selection.project.source_sets;
    let is_broken = selection.project.problems.iter().any(Problem::is_error);
    if !is_broken && !sets.iter().flat_map(|set| &set.files).any(|file| selection.contains(file)) {
        return Err(no_sources(&selection.project.root));
    }
    // Once processors have run, their sources must not be out of date. The first run is put off until it is needed.
    if !sets.iter().any(|set| generates_sources(set) && !awaits_processors(set)) {
        let outcome = check(&selection)?;
        let lacks_name = outcome.diagnostics.iter().any(|it| is_unresolved_name(&it.code) || it.code == Gap::CODE);
        if !lacks_name || !sets.iter().any(awaits_processors) {
            return report(&outcome, &selection, arguments.format);
        }
        eprintln!("Running annotation processors...");
    }
    // Options that are typed are for this check. In a build, they would have everything compiled again.
    let has_options = words.iter().any(|word| word.starts_with('-'));
    let plain = has_options.then(|| project_at(&selection.project.root)).transpose()?;
    let built = Builder::for_one_build().build(
        plain.as_ref().unwrap_or(&selection.project),
        None,
        OnError::KeepGoing,
        &mut |_| {},
    )?;
    let selection = if built.has_run_processors { select()? } else { selection };
    let mut outcome = check(&selection)?;
    // After a run that has failed, the check has seen the sources of an earlier one.
    if !outcome.has_errors() {
        let is_selected = |it: &Diagnostic| it.path().is_none_or(|file| selection.contains(file));
        outcome
            .diagnostics
            .extend(built.diagnostics.into_iter().filter(|it| it.is_error() && it.is_from_javac && is_selected(it)));
    }
    report(&outcome, &selection, arguments.format)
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
