//! Checks many files at once as one run of javac would, and if asked generates their classes.

use std::cmp::Reverse;
use std::path::Path;

use bromo_compiler::native::{self, ClassBytes, Target};
use bromo_project::{Gap, Problem, Selection, Undecodable};
use rayon::prelude::*;

use crate::summary_notes::summary_notes;
use crate::{Cancellation, Diagnostic, Environment, Fault, Severity, Snapshot, Source, thread_pool};

/// Receives progress updates.
pub trait Watcher: Sync {
    fn begin(&self, stage: Stage, files: usize);
    fn advance(&self, stage: Stage);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Reading,
    Checking,
}

pub struct Batch<'a> {
    pub selection: &'a Selection,
    /// Absent if no classes are wanted.
    pub target: Option<&'a Target>,
    pub watcher: &'a dyn Watcher,
    /// Messages name the files in this folder by their relative paths.
    pub base: &'a Path,
}

pub struct Outcome<'a> {
    pub diagnostics: Vec<Diagnostic>,
    /// The classes of each file that has no error.
    pub classes: Vec<(&'a Path, Vec<ClassBytes>)>,
    /// With the number of each one's source set.
    pub(crate) snapshots: &'a [(usize, Snapshot)],
}

/// What has become of one file.
struct Checked<'a> {
    source: &'a Source,
    source_set: usize,
    diagnostics: Vec<Diagnostic>,
    /// Absent if none were wanted, or none could be made.
    classes: Option<Vec<ClassBytes>>,
}

impl Outcome<'_> {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|it| it.is_error())
    }

    /// The first bug in bromo that was met. That something is unresolved is one, if no error explains it.
    pub fn fault(&self) -> Option<&Diagnostic> {
        let errors = || self.diagnostics.iter().filter(|it| it.is_error());
        let is_unexplained = errors().all(|error| error.code == native::UNRESOLVED);
        errors().find(|error| error.code == Fault::CODE || is_unexplained)
    }
}

impl Batch<'_> {
    /// `conclude` runs on the threads that did the work. A process that is about to end can end there, which frees all
    /// that was built faster than dropping it would.
    pub fn run<T: Send>(&self, conclude: impl FnOnce(Outcome<'_>) -> Result<T, Problem> + Send) -> Result<T, Problem> {
        self.run_after(None, conclude)
    }

    /// `earlier` is from a run on the same source set, which is the only one and has the same libraries still.
    pub(crate) fn run_after<T: Send>(
        &self,
        earlier: Option<Snapshot>,
        conclude: impl FnOnce(Outcome<'_>) -> Result<T, Problem> + Send,
    ) -> Result<T, Problem> {
        let sets = &self.selection.project.source_sets;
        let files = sets.iter().map(|set| set.files.len()).sum::<usize>();
        thread_pool((files == 1).then_some(1))?.install(|| {
            let snapshots = match earlier {
                Some(earlier) => vec![(0, earlier.read_again(&sets[0]))],
                None => self.snapshots()?,
            };
            let conclusion = conclude(self.outcome(&snapshots));
            // The caller need not wait for this.
            rayon::spawn(move || drop(snapshots));
            conclusion
        })
    }

    /// Of each source set that has a selected file.
    fn snapshots(&self) -> Result<Vec<(usize, Snapshot)>, Problem> {
        let sets = &self.selection.project.source_sets;
        let is_selected = |index: &usize| sets[*index].files.iter().any(|file| self.selection.contains(file));
        let selected: Vec<usize> = (0..sets.len()).filter(is_selected).collect();
        let (environments, sources) = rayon::join(
            || selected.par_iter().map(|&index| Environment::open(&sets[index])).collect::<Result<Vec<_>, _>>(),
            || self.read_sources(&selected),
        );
        let snapshots = selected.par_iter().zip(environments?).map(|(&index, environment)| {
            let upstream = sets[index].dependencies.iter().flat_map(|&dependency| &sources[dependency]);
            let (own, generated) = sources[index].split_at(sets[index].files.len());
            (index, Snapshot::new(environment, own, generated.iter().chain(upstream)))
        });
        Ok(snapshots.collect())
    }

    /// The files of each source set followed by its generated ones, or none for a set that the selected ones do not need.
    fn read_sources(&self, selected: &[usize]) -> Vec<Vec<Source>> {
        let sets = &self.selection.project.source_sets;
        let is_needed = |index| selected.iter().any(|&it| it == index || sets[it].dependencies.contains(&index));
        let files = |index: usize| -> Vec<_> {
            let all = self.selection.files_in_order(index).iter().chain(&sets[index].generated_files);
            all.filter(|_| is_needed(index)).collect()
        };
        self.watcher.begin(Stage::Reading, (0..sets.len()).map(|index| files(index).len()).sum());
        let read_set = |index: usize| {
            let read = files(index).into_par_iter().map(|file| Source::of(&sets[index], file));
            read.inspect(|_| self.watcher.advance(Stage::Reading)).collect()
        };
        (0..sets.len()).into_par_iter().map(read_set).collect()
    }

    fn outcome<'a>(&self, snapshots: &'a [(usize, Snapshot)]) -> Outcome<'a> {
        let (sets, mut problems) = (&self.selection.project.source_sets, self.selection.project.problems.clone());
        let mut add_problems = |of: fn(&Snapshot) -> Vec<Problem>| {
            for problem in snapshots.iter().flat_map(|(_, snapshot)| of(snapshot)) {
                if !problems.contains(&problem) {
                    problems.push(problem);
                }
            }
            problems.iter().any(Problem::is_error)
        };
        // Without a library, every name from it would be an error.
        let checked = if add_problems(Snapshot::problems) { Vec::new() } else { self.check_all(snapshots) };
        add_problems(Snapshot::class_file_warnings);
        let mut diagnostics: Vec<Diagnostic> = problems.iter().map(Diagnostic::from).collect();
        let mut is_failed_by_warnings =
            !checked.is_empty() && problems.iter().any(|it| it.lint().is_some()) && sets[0].options.warnings_are_errors;
        for Checked { source_set, diagnostics: found, .. } in checked.iter().filter(|it| !it.diagnostics.is_empty()) {
            let of_file = found.iter().filter(|it| it.is_printed());
            is_failed_by_warnings |= sets[*source_set].options.warnings_are_errors
                && of_file.clone().any(|it| it.severity == Severity::Warning && it.code != Undecodable::TOLERATED);
            diagnostics.extend(of_file.cloned());
        }
        if is_failed_by_warnings {
            let message = "warnings found and -Werror specified";
            diagnostics.push(Diagnostic::general(Severity::Error, "compiler.err.warnings.and.werror", message));
        }
        diagnostics.extend(self.held_back(&checked));
        let has_failed = diagnostics.iter().any(|it| it.is_error());
        if let Some(file) = checked.iter().find(|file| self.target.is_some() && !has_failed && file.classes.is_none()) {
            let message =
                format!("{} has no error, and yet no classes; this is a bug in bromo", file.source.path().display());
            diagnostics.push(Diagnostic::general(Severity::Error, Fault::CODE, message));
        }
        diagnostics.extend(summary_notes(
            self.base,
            checked.iter().map(|file| (file.source.path(), file.diagnostics.as_slice())),
        ));
        let classes = checked.into_iter().map(|file| (file.source.path(), file.classes.unwrap_or_default())).collect();
        Outcome { diagnostics, classes, snapshots }
    }

    /// Nothing that was held back may pass for success, so each cause gives one error.
    fn held_back(&self, checked: &[Checked<'_>]) -> Vec<Diagnostic> {
        let mut causes: Vec<(Option<&Gap>, Vec<String>)> = Vec::new();
        for file in checked {
            let gap = self.selection.project.source_sets[file.source_set].gap.as_ref();
            for error in file.diagnostics.iter().filter(|it| it.severity == Severity::HeldBack) {
                let summary = error.summary();
                match causes.iter_mut().find(|(known, _)| *known == gap) {
                    Some((_, errors)) => errors.push(summary),
                    None => causes.push((gap, vec![summary])),
                }
            }
        }
        let message = |(gap, errors): (Option<&Gap>, Vec<String>)| {
            gap.map_or_else(|| errors.join("\n"), |it| it.failure(&errors))
        };
        causes.into_iter().map(|cause| Diagnostic::general(Severity::Error, Gap::CODE, message(cause))).collect()
    }

    /// A file that was not named joins in once another has used one of its classes. As in javac, a syntax error in any
    /// file leaves nothing but syntax errors to report, unless folders were asked for.
    fn check_all<'a>(&self, snapshots: &'a [(usize, Snapshot)]) -> Vec<Checked<'a>> {
        let each_file =
            snapshots.iter().flat_map(|(set, snapshot)| snapshot.own_sources().map(move |it| (it, *set, snapshot)));
        let mut waiting: Vec<_> =
            each_file.filter(|(source, ..)| self.selection.contains(source.path())).enumerate().collect();
        let mut checked = Vec::new();
        loop {
            let is_due = |(_, (source, _, snapshot)): &mut (usize, (&Source, usize, &Snapshot))| {
                !self.selection.is_implicit(source.path()) || snapshot.has_been_used(source.path())
            };
            let mut work: Vec<_> = waiting.extract_if(.., is_due).collect();
            if work.is_empty() {
                break;
            }
            if work.iter().any(|(_, (source, ..))| source.has_syntax_errors()) && !self.selection.is_of_folders() {
                work.retain(|(_, (source, ..))| source.has_syntax_errors());
                (waiting, checked) = (Vec::new(), Vec::new());
            }
            // With the longest files first, the threads finish together.
            work.sort_by_key(|(_, (source, ..))| Reverse(source.text().len()));
            self.watcher.begin(Stage::Checking, work.len());
            let check = |(position, (source, set, snapshot))| (position, self.check(source, set, snapshot));
            checked.par_extend(work.into_iter().par_bridge().map(check));
        }
        checked.sort_by_key(|(position, _)| *position);
        checked.into_iter().map(|(_, file)| file).collect()
    }

    fn check<'a>(&self, source: &'a Source, source_set: usize, snapshot: &Snapshot) -> Checked<'a> {
        let (diagnostics, classes) = match self.target {
            Some(target) => snapshot.compile(source.path(), |checked| native::generate(checked, target)),
            None => (snapshot.diagnostics(source.path(), &Cancellation::default()).unwrap_or_default(), None),
        };
        self.watcher.advance(Stage::Checking);
        Checked { source, source_set, diagnostics, classes }
    }
}
