//! `bromo doctor`. Its output is for people, and may change.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use bromo_driver::{Environment, OpenLibraries};
use bromo_project::{FormattingReader, Jdk, Problem, Project, cache, trust};

use super::Outcome;
use crate::report::{Format, Printer, count};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The project's folder, or a source file
    #[arg(default_value = ".")]
    path: PathBuf,
}

/// Runs nothing, so it also works where a build tool or the JDK is broken.
pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    let mut rows =
        vec![("bromo", env!("CARGO_PKG_VERSION").to_owned()), ("cache", cache::folder().display().to_string())];
    rows.extend(Jdk::installed().iter().map(|jdk| ("installed JDK", describe_jdk(jdk))));
    let mut problems = Vec::new();
    match Project::containing(&arguments.path, None) {
        Ok(project) => {
            let trust = if trust::is_trusted(&project.root) { "trusted" } else { "not trusted" };
            rows.push(("project", format!("{} ({trust})", project.root.display())));
            rows.extend(
                project
                    .imports
                    .iter()
                    .filter(|it| !it.is_for_reading_only())
                    .map(|import| ("next step", import.title().to_owned())),
            );
            problems.extend_from_slice(&project.problems);
            problems.extend(project.unreported_gaps(&project.problems.iter().collect::<Vec<_>>()).into_iter().cloned());
            let libraries = OpenLibraries::default();
            let mut styles = FormattingReader::default();
            for (index, set) in project.source_sets.iter().enumerate() {
                rows.extend([
                    ("", String::new()),
                    ("source set", format!("{index}, with {}", count(set.files.len(), "file"))),
                ]);
                rows.extend(describe_set(&project, index));
                match styles.read(&set.folder, None) {
                    Ok(formatting) => rows.push(("format style", formatting.description())),
                    Err(problem) if problems.contains(&problem) => {}
                    Err(problem) => problems.push(problem),
                }
                let found = Environment::open(set, &libraries)
                    .map_or_else(|problem| vec![problem], |it| it.problems().to_vec());
                problems.extend(found.into_iter().filter(|it| !problems.contains(it)).collect::<Vec<_>>());
            }
        }
        Err(problem) => problems.push(problem),
    }
    let mut output = io::stdout().lock();
    let _reader_has_left =
        rows.iter().try_for_each(|(label, value)| writeln!(output, "{}", format!("{label:15}{value}").trim_end()));
    let errors =
        Printer::new(Format::Human).print(&problems.iter().map(bromo_driver::diagnostic_of).collect::<Vec<_>>())?;
    Ok(if errors == 0 { Outcome::Clean } else { Outcome::Errors }.into())
}

fn describe_jdk(jdk: &Jdk) -> String {
    let lack = if jdk.sources().is_some() { "" } else { ", without src.zip" };
    format!("{} in {}{lack}", jdk.full_version(), jdk.home().display())
}

fn describe_set(project: &Project, index: usize) -> Vec<(&'static str, String)> {
    let set = &project.source_sets[index];
    let options = &set.options;
    let arguments = [vec!["-encoding".to_owned(), options.encoding.to_string()], options.compiler_arguments()].concat();
    let mut rows = vec![("JDK", describe_jdk(&set.jdk)), ("options", arguments.join(" "))];
    rows.extend(set.dependencies.iter().map(|index| ("uses", format!("source set {index}"))));
    rows.extend(
        set.lombok.iter().map(|it| ("Lombok", it.version.clone().unwrap_or_else(|| "of unknown version".to_owned()))),
    );
    let engine = bromo_driver::need_to_build_with_javac(set)
        .or_else(|| bromo_driver::need_of_processors_for_javac(project, index))
        .or_else(|| bromo_driver::unmodelled_use_of_lombok(set));
    rows.push(("engine", engine.map_or_else(|| "native".to_owned(), |reason| format!("javac, since {reason}"))));
    rows.extend(set.modules().map(|(name, _)| ("module", name.to_owned())));
    let roots: Vec<_> = set.roots.iter().map(|root| root.path.clone()).collect();
    let paths: [(_, &[PathBuf]); 7] = [
        ("sources", &roots),
        ("resources", &set.resources),
        ("class path", options.class_path.as_deref().unwrap_or_default()),
        ("module path", &options.module_path),
        ("run time only", &set.run_libraries),
        ("processors", options.processor_path.as_deref().unwrap_or_default()),
        ("output", std::slice::from_ref(&set.output)),
    ];
    let shown = |path: &Path| path.display().to_string();
    rows.extend(paths.into_iter().flat_map(|(label, paths)| paths.iter().map(move |path| (label, shown(path)))));
    rows
}
