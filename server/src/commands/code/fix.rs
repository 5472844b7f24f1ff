//! `bromo fix`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use bromo_driver::Diagnostic;
use bromo_ide::{Cancellation, Edits, FixScope, Fixed, Target, View};
use bromo_project::{Problem, normalize};
use bromo_syntax::TextRange;
use rayon::prelude::*;

use super::changes::{Changes, Output};
use super::subject::{self, Subject};
use super::{Access, cancelled, load};
use crate::commands::{Outcome, check_is_source_or_folder, no_sources};
use crate::report::{Format, Printer};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Files or folders of one project, a name for the file that declares it, or FILE:LINE:COLUMN for that line alone
    #[arg(default_value = ".", value_name = "FILES, FOLDERS, NAME OR POSITION")]
    subjects: Vec<String>,
    /// Only add and remove imports
    #[arg(long)]
    imports: bool,
    #[command(flatten)]
    output: Output,
}

/// Each file to fix, with the line in it if only that is to be.
type Selection = BTreeMap<PathBuf, Option<TextRange>>;

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    super::run(|| {
        let (view, files) = select(&arguments.subjects)?;
        let fix = |(path, &range): (&PathBuf, _)| {
            let scope = FixScope { range, is_for_imports: arguments.imports };
            subject::file_in(view, path)?.fix_unattended(scope, &Cancellation::default()).map_err(cancelled)
        };
        let fixed: Vec<Option<Fixed>> = files.par_iter().map(fix).collect::<Result<_, _>>()?;
        let (mut edits, mut titles) = (Edits::default(), BTreeMap::new());
        for Fixed { edit, titles: own } in fixed.into_iter().flatten() {
            titles.insert(edit.file.clone(), own);
            edits.edited.push(edit);
        }
        let changes = Changes::of(view, edits)?.with_fixes(titles);
        let errors = errors_in(&view.after(&changes.edits), &files)?;
        changes.carry_out(&arguments.output)?;
        Ok(if Printer::new(Format::Human).print(&errors)? == 0 { Outcome::Clean } else { Outcome::Errors })
    })
}

fn errors_in(view: &View, files: &Selection) -> Result<Vec<Diagnostic>, Problem> {
    let found = files.par_iter().map(|(file, _)| view.diagnostics(file, &Cancellation::default()).map_err(cancelled));
    Ok(found.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().filter(Diagnostic::is_error).collect())
}

fn select(subjects: &[String]) -> Result<(&'static View, Selection), Problem> {
    let is_path = |text: &String| {
        Path::new(text).exists() || text.ends_with(".java") || text.contains('/') && !text.contains(".java:")
    };
    match subjects {
        [only] if !is_path(only) => select_subject(only),
        _ => select_paths(&subjects.iter().map(|it| normalize(Path::new(it))).collect::<Vec<_>>()),
    }
}

fn select_subject(text: &str) -> Result<(&'static View, Selection), Problem> {
    let (view, subject) = Subject::find(text, Access::Editing)?;
    let file = match subject {
        Subject::At(at) => (at.file.path().to_owned(), Some(at.line)),
        Subject::Named(declarations) => match declarations.into_iter().next().map(|it| it.target) {
            Some(Target::Source(location)) => (location.file, None),
            _ => return Err(Problem::error("bromo.option", format!("`{text}` is declared in a library"))),
        },
    };
    Ok((view, [file].into()))
}

/// The first path says which project is meant.
fn select_paths(paths: &[PathBuf]) -> Result<(&'static View, Selection), Problem> {
    for path in paths {
        std::fs::metadata(path).map_err(|cause| Problem::unreadable(path, cause))?;
        check_is_source_or_folder(path)?;
    }
    let view = match paths.first().map_or(Path::new("."), PathBuf::as_path) {
        folder if folder.is_dir() => load(folder, Access::Editing)?,
        file => subject::load_for_file(file, Access::Editing)?,
    };
    let mut files = Selection::new();
    for path in paths {
        let sets = view.projects().flat_map(|project| &project.source_sets);
        let within: Vec<_> = sets.flat_map(|set| &set.files).filter(|it| it.starts_with(path)).collect();
        if within.is_empty() {
            return Err(subject::file_in(view, path)
                .err()
                .filter(|_| path.is_file())
                .unwrap_or_else(|| no_sources(path)));
        }
        files.extend(within.into_iter().map(|file| (file.clone(), None)));
    }
    Ok((view, files))
}
