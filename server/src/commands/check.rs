//! `bromo check`.

use std::cmp::Reverse;
use std::mem::ManuallyDrop;
use std::process::ExitCode;

use bromo_compiler::{Builder, OnError, awaits_processors};
use bromo_ide::{Cancellation, Diagnostic, Environment, Fault, Snapshot, Source, is_unresolved_name};
use bromo_project::options::{expand_argument_files, from_environment};
use bromo_project::{Problem, Selection};
use clap::ValueEnum;
use rayon::prelude::*;

use super::{Outcome, imported, no_sources, thread_pool, working_folder};
use crate::progress::Bar;
use crate::report::{Finding, Format, Printer, Severity, summary_notes};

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

/// The diagnostics of one file.
struct Checked<'a> {
    source: &'a Source,
    source_set: usize,
    diagnostics: Vec<Diagnostic>,
}

pub(crate) fn run(mut arguments: Arguments) -> Result<ExitCode, Problem> {
    arguments.take_late_format()?;
    let base = working_folder()?;
    let words = expand_argument_files(&[from_environment()?, arguments.rest].concat(), &base)?;
    let select = || imported(|| Selection::of_arguments(&words, &base), |selection| &mut selection.project);
    let selection = select()?;
    let sets = &selection.project.source_sets;
    let is_broken = selection.project.problems.iter().any(Problem::is_error);
    if !is_broken && !sets.iter().flat_map(|set| &set.files).any(|file| selection.contains(file)) {
        return Err(no_sources(&selection.project.root));
    }
    let printer = Printer::for_options(arguments.format, &sets[0].options)?;

    let files = sets.iter().map(|set| set.files.len()).sum::<usize>();
    let pool = ManuallyDrop::new(thread_pool((files == 1).then_some(1))?);
    let mut findings = pool.install(|| check(&selection))?;
    if findings.iter().any(|it| is_unresolved_name(&it.code)) && sets.iter().any(awaits_processors) {
        eprintln!("Running annotation processors...");
        Builder::default().build(&selection.project, None, OnError::KeepGoing, &mut |_| {})?;
        let selection = select()?;
        findings = pool.install(|| check(&selection))?;
    }

    let errors = printer.print(&findings)?;
    let has_fault = findings.iter().any(|finding| finding.code == Fault::CODE);
    Ok(match errors {
        _ if has_fault => Outcome::Fault,
        0 => Outcome::Clean,
        _ => Outcome::Errors,
    }
    .into())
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

/// What is built here is never dropped: the process is about to end, and that frees it faster.
fn check(selection: &Selection) -> Result<Vec<Finding>, Problem> {
    let (sets, bar) = (&selection.project.source_sets, Bar::new());
    let is_selected = |index: &usize| sets[*index].files.iter().any(|file| selection.contains(file));
    let selected: Vec<usize> = (0..sets.len()).filter(is_selected).collect();
    let (environments, sources) = rayon::join(
        || selected.par_iter().map(|&index| Environment::open(&sets[index])).collect::<Result<Vec<_>, _>>(),
        || ManuallyDrop::new(read_sources(selection, &selected, &bar)),
    );
    let snapshots = selected.par_iter().zip(environments?).map(|(&index, environment)| {
        let upstream = sets[index].dependencies.iter().flat_map(|&dependency| &sources[dependency]);
        let (own, generated) = sources[index].split_at(sets[index].files.len());
        (index, Snapshot::new(environment, own, generated.iter().chain(upstream)))
    });
    let snapshots = ManuallyDrop::new(snapshots.collect::<Vec<_>>());
    let mut problems = selection.project.problems.clone();
    for problem in snapshots.iter().flat_map(|(_, snapshot)| snapshot.problems()) {
        if !problems.contains(&problem) {
            problems.push(problem);
        }
    }
    let mut findings: Vec<Finding> = problems.iter().map(Finding::from).collect();
    // Without a library, every name from it would be an error.
    if problems.iter().any(Problem::is_error) {
        return Ok(findings);
    }

    let checked = check_sources(selection, &snapshots, &bar);
    for warning in snapshots.iter().flat_map(|(_, snapshot)| snapshot.class_file_warnings()) {
        if !problems.contains(&warning) {
            findings.push(Finding::from(&warning));
            problems.push(warning);
        }
    }
    let mut is_failed_by_warnings =
        problems.iter().any(|it| it.lint().is_some()) && sets[0].options.warnings_are_errors;
    for Checked { source, source_set, diagnostics } in &checked {
        let of_file = Finding::of_file(source, diagnostics);
        is_failed_by_warnings |=
            sets[*source_set].options.warnings_are_errors && of_file.iter().any(Finding::is_warning);
        findings.extend(of_file);
    }
    if is_failed_by_warnings {
        let message = "warnings found and -Werror specified";
        findings.push(Finding::general(Severity::Error, "compiler.err.warnings.and.werror", message));
    }
    findings.extend(summary_notes(checked.iter().map(|file| (file.source.path(), file.diagnostics.as_slice()))));
    Ok(findings)
}

/// The files of each source set followed by its generated ones, or none for a set that the selected ones do not need.
fn read_sources(selection: &Selection, selected: &[usize], bar: &Bar) -> Vec<Vec<Source>> {
    let sets = &selection.project.source_sets;
    let is_needed = |index| selected.iter().any(|&it| it == index || sets[it].dependencies.contains(&index));
    let files = |index: usize| -> Vec<_> {
        selection
            .files_in_order(index)
            .iter()
            .chain(&sets[index].generated_files)
            .filter(|_| is_needed(index))
            .collect()
    };
    bar.begin("Reading", (0..sets.len()).map(|index| files(index).len()).sum());
    let read_set = |index: usize| {
        let read = files(index).into_par_iter().map(|file| Source::of(&sets[index], file));
        read.inspect(|_| bar.advance()).collect()
    };
    (0..sets.len()).into_par_iter().map(read_set).collect()
}

/// As in javac, a syntax error in any file leaves nothing but syntax errors to report.
fn check_sources<'a>(selection: &Selection, snapshots: &'a [(usize, Snapshot)], bar: &Bar) -> Vec<Checked<'a>> {
    let each_file =
        snapshots.iter().flat_map(|(set, snapshot)| snapshot.own_sources().map(move |it| (it, *set, snapshot)));
    let mut work: Vec<_> = each_file.filter(|(source, ..)| selection.contains(source.path())).enumerate().collect();
    if work.iter().any(|(_, (source, ..))| source.has_syntax_errors()) {
        work.retain(|(_, (source, ..))| source.has_syntax_errors());
    }
    // With the longest files first, the threads finish together.
    work.sort_by_key(|(_, (source, ..))| Reverse(source.text().len()));
    bar.begin("Checking", work.len());
    let never = Cancellation::default();
    let check = |(position, (source, source_set, snapshot)): (usize, (&'a Source, usize, &Snapshot))| {
        let diagnostics = snapshot.diagnostics(source.path(), &never).unwrap_or_default();
        bar.advance();
        (!diagnostics.is_empty()).then_some((position, Checked { source, source_set, diagnostics }))
    };
    let mut checked: Vec<_> = work.into_iter().par_bridge().filter_map(check).collect();
    checked.sort_by_key(|(position, _)| *position);
    checked.into_iter().map(|(_, file)| file).collect()
}
