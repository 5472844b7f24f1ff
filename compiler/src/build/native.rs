//! The native engine's part in a build.

use std::collections::BTreeSet;
use std::path::PathBuf;

use bromo_project::{Problem, Selection, SourceSet};

use super::settings::Settings;
use crate::native::{ClassBytes, Target};
use crate::{ClassOutput, Compilation, Diagnostic};

/// Checks the selected files, and has [`crate::native::generate`] make the classes of those without errors. It calls
/// the function after each file.
pub type FrontEnd = fn(&Selection, &Target, &(dyn Fn() + Sync)) -> Result<Compiled, Problem>;

pub struct Compiled {
    pub diagnostics: Vec<Diagnostic>,
    /// By source file.
    pub classes: Vec<(PathBuf, Vec<ClassBytes>)>,
}

/// `read` has the files to compile, and all those of the source set whose declarations they may need.
pub(super) fn compile(
    front_end: FrontEnd,
    (set, settings): (&SourceSet, &Settings),
    (files, read): (&BTreeSet<PathBuf>, BTreeSet<PathBuf>),
    on_file: &(dyn Fn() + Sync),
) -> Result<Compilation, Problem> {
    let mut part = set.clone();
    (part.files, part.dependencies) = (read.into_iter().collect(), Vec::new());
    (part.options.class_path, part.options.module_path) =
        (Some(settings.class_path.clone()), settings.module_path.clone());
    let target = Target::new(&set.options, set.level).for_debugging(&set.options);
    let Compiled { diagnostics, classes } =
        front_end(&Selection::within(part, files.iter().cloned()), &target, on_file)?;
    let of_file = |(source, classes): (PathBuf, Vec<ClassBytes>)| {
        let is_modular = set.modules().next().is_some();
        classes.into_iter().map(move |it| ClassOutput {
            path: it.path_in(&set.output, is_modular),
            source: source.clone(),
            bytes: it.bytes,
        })
    };
    Ok(Compilation { diagnostics, classes: classes.into_iter().flat_map(of_file).collect() })
}
