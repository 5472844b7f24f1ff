//! Building for tests. If some files have errors, the others are still compiled, so that their tests can run.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use bromo_driver::{Builder, Diagnostic, OnError, OutdatedFile};
use bromo_project::{Problem, Project};
use rustc_hash::FxHashMap;

use super::choice::Choice;
use super::reach::Reach;
use crate::commands::build::{compile, print};
use crate::report::Format;

/// What no test may run on, each with the broken file that is the cause. It is empty after a build with no errors.
#[derive(Default)]
pub(super) struct Outdated {
    sources: BTreeMap<PathBuf, OutdatedFile>,
    class_files: FxHashMap<PathBuf, PathBuf>,
}

/// Prints the diagnostics. Returns nothing if there is an error that may bear on any class.
pub(super) fn build(project: &Project, set: Option<usize>) -> Result<Option<Outdated>, Problem> {
    let mut builder = Builder::for_one_build();
    let mut diagnostics = compile(&mut builder, project, set, OnError::Stop)?.diagnostics;
    let is_in_source = |error: &Diagnostic| error.path().is_some_and(|file| project.source_set_of(file).is_some());
    if errors(&diagnostics).next().is_none() || !errors(&diagnostics).all(is_in_source) {
        return Ok((print(project, set, Format::Human, &diagnostics)? == 0).then(Outdated::default));
    }
    // That build has stopped at the first source set with an error. In the later ones, an error may only follow from it.
    let later = compile(&mut builder, project, set, OnError::KeepGoing)?.diagnostics;
    let mut broken: Vec<_> = errors(&diagnostics).chain(errors(&later)).filter_map(Diagnostic::path).collect();
    broken.dedup();
    let sources = builder.outdated_files(project, set, &broken)?;
    let is_own_fault = |file: &Path| sources.get(file).is_none_or(|it| it.cause == file);
    let further = errors(&later).filter(|it| it.path().is_none_or(is_own_fault) && !diagnostics.contains(it));
    diagnostics.extend(further.cloned().collect::<Vec<_>>());
    print(project, set, Format::Human, &diagnostics)?;
    let class_files = sources.values().flat_map(|it| it.classes.iter().map(|class| (class.clone(), it.cause.clone())));
    let outdated = Outdated { class_files: class_files.collect(), sources };
    Ok((errors(&diagnostics).all(is_in_source) && !outdated.is_empty()).then_some(outdated))
}

fn errors(diagnostics: &[Diagnostic]) -> impl Iterator<Item = &Diagnostic> {
    diagnostics.iter().filter(|it| it.is_error())
}

impl Outdated {
    pub(super) fn is_empty(&self) -> bool {
        self.sources.is_empty()
    }

    pub(super) fn has_class_file(&self, file: &Path) -> bool {
        self.class_files.contains_key(file)
    }

    /// What keeps every test of a source set from running: where the build tool makes the classes that run, it needs all.
    pub(super) fn cause_for_whole(&self, project: &Project, set: usize) -> Option<&Path> {
        let sets = || project.needed_to_run(set).into_iter().map(|index| &project.source_sets[index]);
        if sets().all(|it| it.classes_to_run() == it.class_folders()) {
            return None;
        }
        sets().flat_map(|it| &it.files).find_map(|file| self.cause_of_source(file))
    }

    /// What keeps one class of tests from running.
    pub(super) fn cause_for(&self, choice: &Choice, reach: &Reach<'_>, project: &Project, set: usize) -> Option<&Path> {
        if self.is_empty() {
            return None;
        }
        // A scan would also find the classes that have never been compiled.
        let scanned = project.on_run_path(set).into_iter().map(|index| &project.source_sets[index]);
        let mut scanned = scanned.filter(|it| reach.scans() && !it.is_test).flat_map(|it| &it.files);
        self.cause_of_source(&choice.file)
            .or_else(|| reach.files().find_map(|file| self.class_files.get(file)).map(PathBuf::as_path))
            .or_else(|| scanned.find_map(|file| self.cause_of_source(file)))
    }

    fn cause_of_source(&self, file: &Path) -> Option<&Path> {
        self.sources.get(file).map(|it| it.cause.as_path())
    }
}
