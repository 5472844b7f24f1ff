//! Checks many files at once as one run of javac would, and if asked generates their classes.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use bromo_analysis::reads::{Reads, Recorder};
use bromo_analysis::{ConstantUse, SharedList, UNMODELLED};
use bromo_compiler::native::{self, ClassBytes, Target};
use bromo_project::{Gap, Problem, Selection, SourceSet, Undecodable};
use rayon::ThreadPool;
use rayon::prelude::*;

use crate::engine::reason_of;
use crate::snapshot::{ProjectSnapshot, SetFiles};
use crate::source::Reading;
use crate::source_slot::{Purpose, SourceSlot};
use crate::summary_notes::summary_notes;
use crate::{
    Cancellation, Diagnostic, Environment, Fault, OpenLibraries, Severity, Snapshot, Source, diagnostic_of, guarded,
    thread_pool,
};

/// Enough to keep the threads busy, and few enough that their trees and symbols take little memory.
pub const FILES_IN_WAVE: usize = 400;
/// About as many as can be read in the time that it takes to open a JDK.
const FILES_READ_EARLY: usize = 8;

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

pub struct Outcome {
    pub diagnostics: Vec<Diagnostic>,
    /// The files that were compiled. One that has an error has no classes.
    pub compiled: Vec<CompiledFile>,
    pub(crate) remains: Remains,
}

/// What a run leaves in memory. It is freed on the run's own threads, and nobody waits for that.
pub(crate) struct Remains {
    pub(crate) project: Option<ProjectSnapshot>,
    pool: Option<ThreadPool>,
}

impl Drop for Remains {
    fn drop(&mut self) {
        if let Some((pool, project)) = self.pool.take().zip(self.project.take()) {
            pool.spawn(move || drop(project));
        }
    }
}

pub struct CompiledFile {
    pub source: PathBuf,
    pub classes: Vec<ClassBytes>,
    pub constants_used: Vec<ConstantUse>,
    pub(crate) reads: Option<Reads>,
}

/// What has become of one file.
struct Checked {
    source: PathBuf,
    source_set: usize,
    has_syntax_errors: bool,
    diagnostics: Vec<Diagnostic>,
    /// Absent if none were wanted, or none could be made.
    classes: Option<Vec<ClassBytes>>,
    constants_used: Vec<ConstantUse>,
    reads: Option<Reads>,
}

/// A batch that is under way.
struct Run<'a> {
    batch: &'a Batch<'a>,
    records_reads: bool,
    /// Takes the place of the usual check of a file.
    compile: Option<&'a CompileFile<'a>>,
}

type CompileFile<'a> = dyn Fn(&Snapshot, &Path) -> (Vec<Diagnostic>, Option<Vec<ClassBytes>>) + Sync + 'a;

impl Outcome {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|it| it.is_error())
    }

    /// Why only the real Lombok can compile these files.
    pub fn need_for_real_lombok(&self) -> Option<String> {
        self.diagnostics.iter().find(|it| it.code == UNMODELLED).map(reason_of)
    }

    /// The first bug in bromo that was met. That something is unresolved is one, if no error explains it.
    pub fn fault(&self) -> Option<&Diagnostic> {
        let errors = || self.diagnostics.iter().filter(|it| it.is_error());
        let is_unexplained = errors().all(|error| error.code == native::UNRESOLVED);
        errors().find(|error| error.code == Fault::CODE || is_unexplained)
    }
}

impl Batch<'_> {
    /// It starts threads of its own.
    pub fn run(&self) -> Result<Outcome, Problem> {
        self.run_sharing(&OpenLibraries::default())
    }

    /// The same, with the jars that earlier runs have opened.
    pub fn run_sharing(&self, libraries: &OpenLibraries) -> Result<Outcome, Problem> {
        self.run_with(libraries, None)
    }

    pub(crate) fn run_with(
        &self,
        libraries: &OpenLibraries,
        compile: Option<&CompileFile<'_>>,
    ) -> Result<Outcome, Problem> {
        self.on_pool(|| Ok(Run { batch: self, records_reads: false, compile }.outcome(self.snapshot(libraries)?)))
    }

    /// For a build of one source set, which needs to know what each file has read. `earlier` is from a run on the same set
    /// with the same libraries.
    pub(crate) fn run_for_build(
        &self,
        libraries: &OpenLibraries,
        earlier: Option<Snapshot>,
    ) -> Result<Outcome, Problem> {
        self.on_pool(|| {
            let project = match earlier {
                Some(earlier) => earlier.read_again(&self.selection.project.source_sets[0]).project,
                None => self.snapshot(libraries)?,
            };
            Ok(Run { batch: self, records_reads: true, compile: None }.outcome(project))
        })
    }

    fn on_pool(&self, work: impl FnOnce() -> Result<Outcome, Problem> + Send) -> Result<Outcome, Problem> {
        let files: usize = self.selection.project.source_sets.iter().map(|set| set.files.len()).sum();
        let pool = thread_pool((files == 1).then_some(1))?;
        let mut outcome = pool.install(work)?;
        outcome.remains.pool = Some(pool);
        Ok(outcome)
    }

    /// The source sets that have a selected file.
    fn selected_sets(&self) -> Vec<usize> {
        let sets = &self.selection.project.source_sets;
        (0..sets.len()).filter(|&set| sets[set].files.iter().any(|file| self.selection.contains(file))).collect()
    }

    /// A source set that the selected ones do not need is left empty.
    fn snapshot(&self, libraries: &OpenLibraries) -> Result<ProjectSnapshot, Problem> {
        let _span = tracing::info_span!("open_source_sets").entered();
        let sets = &self.selection.project.source_sets;
        let mut purposes = vec![None; sets.len()];
        self.selected_sets().into_iter().for_each(|set| purposes[set] = Some(Purpose::Checking));
        for set in (0..sets.len()).rev() {
            for &dependency in sets[set].dependencies.iter().filter(|_| purposes[set].is_some()).collect::<Vec<_>>() {
                purposes[dependency].get_or_insert(Purpose::Declaring);
            }
        }
        let files_of = |(index, set): (usize, &SourceSet)| {
            let Some(purpose) = purposes[index] else {
                return Ok(SetFiles {
                    environment: Environment::without_libraries(),
                    slots: [].into_iter().collect(),
                    written: 0,
                });
            };
            let slot = |file: &PathBuf, purpose| SourceSlot::unread(file, Reading::in_set(set, file), purpose);
            let written = self.selection.files_in_order(index).iter().map(|file| slot(file, purpose));
            let slots: SharedList<_> =
                written.chain(set.generated_files.iter().map(|it| slot(it, Purpose::Declaring))).collect();
            // A run on one source set is the usual one, and opening the JDK takes a good part of a small run.
            let read =
                || slots.iter().filter(|_| sets.len() == 1).take(FILES_READ_EARLY).for_each(|it| _ = it.source());
            let (environment, ()) = rayon::join(|| Environment::open(set, libraries), read);
            Ok(SetFiles { environment: environment?, slots, written: set.files.len() })
        };
        let files: Vec<SetFiles> = sets.par_iter().enumerate().map(files_of).collect::<Result<_, Problem>>()?;
        Ok(ProjectSnapshot::new(files.into_iter().zip(sets.iter().map(|set| &set.dependencies[..])).collect(), None))
    }
}

impl Run<'_> {
    fn outcome(&self, mut project: ProjectSnapshot) -> Outcome {
        let (selection, selected) = (self.batch.selection, self.batch.selected_sets());
        let mut problems = selection.project.problems.clone();
        if let [only] = selected[..] {
            self.read(&project, &[only]);
        }
        add_new(&mut problems, selected.iter().flat_map(|&set| project.snapshot(set).problems()));
        let mut checked = Vec::new();
        // Without a library, every name from it would be an error.
        for wave in waves(&selected, &project) {
            if problems.iter().any(Problem::is_error) {
                break;
            }
            if !checked.is_empty() {
                project = project.without_symbols_of(&Vec::from_iter(0..project.len()));
            }
            self.read(&project, wave);
            let snapshots: Vec<Snapshot> = wave.iter().map(|&set| project.snapshot(set)).collect();
            self.check_all(&snapshots, &mut checked);
            add_new(&mut problems, snapshots.iter().flat_map(Snapshot::class_file_problems));
        }
        let diagnostics = self.diagnostics(&problems, &checked);
        let compiled = checked.into_iter().map(|Checked { source, classes, constants_used, reads, .. }| CompiledFile {
            source,
            classes: classes.unwrap_or_default(),
            constants_used,
            reads,
        });
        Outcome { diagnostics, compiled: compiled.collect(), remains: Remains { project: Some(project), pool: None } }
    }

    /// Reads the files of these source sets, and of all that they depend on.
    fn read(&self, project: &ProjectSnapshot, sets: &[usize]) {
        let _span = tracing::info_span!("read_sources").entered();
        let visible: BTreeSet<usize> = sets.iter().flat_map(|&set| project.visible_from(set)).collect();
        let unread = project.unread(visible);
        if !unread.is_empty() {
            self.batch.watcher.begin(Stage::Reading, unread.len());
        }
        unread.into_par_iter().for_each(|slot| {
            slot.source();
            self.batch.watcher.advance(Stage::Reading);
        });
    }

    fn diagnostics(&self, problems: &[Problem], checked: &[Checked]) -> Vec<Diagnostic> {
        let sets = &self.batch.selection.project.source_sets;
        let mut diagnostics: Vec<Diagnostic> = problems.iter().map(diagnostic_of).collect();
        let is_fatal = |set: usize, lint| sets[set].options.fatal_warnings.covers(lint);
        let mut is_failed_by_warnings =
            !checked.is_empty() && problems.iter().any(|it| it.fails_under_werror() && is_fatal(0, it.lint()));
        for Checked { source_set, diagnostics: found, .. } in checked.iter().filter(|it| !it.diagnostics.is_empty()) {
            let of_file = found.iter().filter(|it| it.is_printed());
            is_failed_by_warnings |= of_file.clone().any(|it| {
                it.severity == Severity::Warning && it.code != Undecodable::TOLERATED && is_fatal(*source_set, it.lint)
            });
            diagnostics.extend(of_file.cloned());
        }
        if is_failed_by_warnings {
            diagnostics.push(failure_by_warnings());
        }
        diagnostics.extend(self.held_back(checked));
        let has_failed = diagnostics.iter().any(|it| it.is_error());
        if let Some(file) =
            checked.iter().find(|file| self.batch.target.is_some() && !has_failed && file.classes.is_none())
        {
            let message =
                format!("{} has no errors, but produced no class files; this is a bug in bromo", file.source.display());
            diagnostics.push(Diagnostic::general(Severity::Error, Fault::CODE, message));
        }
        let each_file = checked.iter().map(|file| (file.source.as_path(), file.diagnostics.as_slice()));
        diagnostics.extend(summary_notes(self.batch.base, each_file));
        diagnostics
    }

    /// Nothing that was held back may pass for success, so each cause gives one error.
    fn held_back(&self, checked: &[Checked]) -> Vec<Diagnostic> {
        let mut causes: Vec<(Option<&Gap>, Vec<String>)> = Vec::new();
        for file in checked {
            let gap = self.batch.selection.project.source_sets[file.source_set].gap.as_ref();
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
    fn check_all(&self, snapshots: &[Snapshot], earlier: &mut Vec<Checked>) {
        let _span = tracing::info_span!("check_sources").entered();
        let selection = self.batch.selection;
        let each_file = snapshots.iter().flat_map(|snapshot| snapshot.own_sources().map(move |it| (it, snapshot)));
        let mut waiting: Vec<_> =
            each_file.filter(|(source, _)| selection.contains(source.path())).enumerate().collect();
        let mut checked = Vec::new();
        loop {
            let is_due = |(_, (source, snapshot)): &mut (usize, (&Source, &Snapshot))| {
                !selection.is_implicit(source.path()) || snapshot.has_been_used(source.path())
            };
            let mut work: Vec<_> = waiting.extract_if(.., is_due).collect();
            if work.is_empty() {
                break;
            }
            let has_syntax_errors = work.iter().any(|(_, (source, _))| source.has_syntax_errors())
                || earlier.iter().any(|file| file.has_syntax_errors);
            if has_syntax_errors && !selection.is_of_folders() {
                work.retain(|(_, (source, _))| source.has_syntax_errors());
                earlier.retain(|file| file.has_syntax_errors);
                (waiting, checked) = (Vec::new(), Vec::new());
            }
            // With the longest files first, the threads finish together.
            work.sort_by_key(|(_, (source, _))| Reverse(source.text().len()));
            self.batch.watcher.begin(Stage::Checking, work.len());
            let check = |(position, (source, snapshot))| (position, self.check(source, snapshot));
            checked.par_extend(work.into_iter().par_bridge().map(check));
        }
        checked.sort_by_key(|(position, _)| *position);
        earlier.extend(checked.into_iter().map(|(_, file)| file));
    }

    fn check(&self, source: &Source, snapshot: &Snapshot) -> Checked {
        let (file, recorder) = (source.path(), self.records_reads.then(Recorder::for_build));
        // The reads need the tree too.
        let _tree = recorder.as_ref().map(|_| guarded(|| source.file.parse()));
        let mut constants_used = Vec::new();
        let (diagnostics, classes) = match self.batch.target {
            _ if let Some(compile) = self.compile => compile(snapshot, file),
            Some(_) if source.file.lombok().is_some() && self.batch.selection.is_implicit(file) => {
                let message = format!("Lombok's work on {}, which is not named, is not modelled", file.display());
                (vec![Diagnostic::general(Severity::Error, UNMODELLED, message)], None)
            }
            Some(target) => snapshot.compile(file, recorder.as_ref(), |checked| {
                constants_used = checked.constants_used();
                native::generate(checked, target)
            }),
            None => (snapshot.diagnostics(file, &Cancellation::default()).unwrap_or_default(), None),
        };
        let reads = recorder.and_then(|recorder| snapshot.reads(file, recorder, &diagnostics));
        self.batch.watcher.advance(Stage::Checking);
        let (source_set, has_syntax_errors) = (snapshot.program.set(), source.has_syntax_errors());
        Checked { source: file.to_owned(), source_set, has_syntax_errors, diagnostics, classes, constants_used, reads }
    }
}

/// Runs of source sets that are checked together. Only one wave's trees and symbols are in memory at a time.
fn waves<'a>(sets: &'a [usize], project: &ProjectSnapshot) -> Vec<&'a [usize]> {
    let mut files = 0;
    let ends_wave = |&set: &usize| {
        files += project.files(set).written;
        files >= FILES_IN_WAVE && std::mem::take(&mut files) > 0
    };
    sets.split_inclusive(ends_wave).collect()
}

pub(crate) fn failure_by_warnings() -> Diagnostic {
    Diagnostic::general(Severity::Error, "compiler.err.warnings.and.werror", "warnings found and -Werror specified")
}

fn add_new(problems: &mut Vec<Problem>, found: impl Iterator<Item = Problem>) {
    for problem in found {
        if !problems.contains(&problem) {
            problems.push(problem);
        }
    }
}
