//! Incremental builds.
//!
//! The ledger says what the class files were compiled from. What differs from it, and what depends on that, goes to
//! an engine in one piece. Class files and the ledger change only if it finds no error in that piece.

mod changes;
mod compiled_face;
mod javac_verdict;
mod ledger;
mod native;
mod output;
mod plan;
mod processors;
mod settings;
mod summary;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use bromo_compiler::native::UNRESOLVED;
use bromo_project::{Problem, Project, SourceSet};
use changes::Changes;
use ledger::Ledger;
use native::Native;
use plan::Upstream;
pub use processors::awaits_processors;
pub(crate) use processors::{Processors, provides_processor};
use rustc_hash::FxHashSet;
use settings::Settings;

use crate::javac::Javac;
use crate::{Compilation, Diagnostic, Fault, Severity, need_to_build_with_javac};

/// How many times a build that keeps going sets broken files aside and tries the rest.
const RETRIES: usize = 2;

/// Builds projects. Once javac has been needed, it keeps a JVM until it is dropped.
#[derive(Default)]
pub struct Builder {
    native: Native,
    javac: Javac,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum OnError {
    /// An error in one file leaves every class file as it was.
    Stop,
    /// The files that compile without the broken ones still get their classes. A source set that lacks a
    /// library is skipped, since javac would only list every name from it.
    KeepGoing,
}

/// Counts source files.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
}

#[derive(Debug, Default)]
pub struct Report {
    /// The source files that were given to the compiler. Only these can have diagnostics.
    pub compiled: Vec<PathBuf>,
    /// The class files whose content is new.
    pub written: Vec<PathBuf>,
    pub diagnostics: Vec<Diagnostic>,
    /// If so, the project's generated files may be others now.
    pub has_run_processors: bool,
}

impl Report {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

impl Builder {
    /// Builds one source set and those that it needs to run, or with `None` all of them. An error in the sources is part
    /// of the report; `Err` means that they could not be compiled at all.
    pub fn build(
        &mut self,
        project: &Project,
        source_set: Option<usize>,
        on_error: OnError,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Report, Problem> {
        let sets = &project.source_sets;
        let mut wanted = source_set.map_or_else(|| (0..sets.len()).collect(), |set| project.needed_to_run(set));
        for index in (0..sets.len()).rev() {
            if wanted.contains(&index) {
                wanted.extend(&sets[index].dependencies);
            }
        }
        let is_wanted =
            |index: &usize| wanted.contains(index) && (sets[*index].is_complete() || on_error == OnError::Stop);
        let mut report = Report::default();
        let mut ledgers: Vec<Option<Ledger>> = sets.iter().map(|_| None).collect();
        for index in (0..sets.len()).filter(is_wanted) {
            sets[index].copy_resources()?;
            let upstream = sets[index].dependencies.iter().filter_map(|&dependency| ledgers[dependency].as_ref());
            let upstream = upstream.flat_map(|ledger| &ledger.files);
            let job = Job {
                set: &sets[index],
                settings: Settings::of(project, index),
                upstream: upstream.map(|(file, record)| (file.as_path(), record)).collect(),
                native: need_to_build_with_javac(&sets[index]).is_none().then_some(&mut self.native),
                javac: &mut self.javac,
                report: &mut report,
                progress,
            };
            ledgers[index] = Some(job.run(on_error)?);
            if on_error == OnError::Stop && report.has_errors() {
                break;
            }
        }
        Ok(report)
    }

    /// The JVM's process, while there is one.
    pub fn process_id(&self) -> Option<u32> {
        self.javac.process_id()
    }

    /// Frees what is kept from build to build, and ends the JVM. The next build that needs one starts another.
    pub fn rest(&mut self) {
        self.native.forget();
        self.javac.stop();
    }
}

/// The build of one source set.
struct Job<'a> {
    set: &'a SourceSet,
    settings: Settings,
    upstream: Upstream<'a>,
    /// Absent where javac compiles.
    native: Option<&'a mut Native>,
    javac: &'a mut Javac,
    report: &'a mut Report,
    progress: &'a mut (dyn FnMut(Progress) + Send),
}

impl Job<'_> {
    fn run(mut self, on_error: OnError) -> Result<Ledger, Problem> {
        let _lock = Ledger::lock(self.set)?;
        let ledger = Ledger::read(self.set);
        output::prepare(self.set, ledger.is_some())?;
        let mut ledger = ledger.unwrap_or_default();
        if std::mem::replace(&mut ledger.settings, self.settings.hash) != self.settings.hash {
            ledger.files.values_mut().for_each(|record| record.is_stale = true);
        }
        let changes = Changes::find(self.set, self.settings.processors.is_some(), &mut ledger)?;
        output::remove_classes_of(&changes.deleted, &ledger, self.set)?;

        let mut held = BTreeSet::new();
        for attempt in 0..=if on_error == OnError::KeepGoing { RETRIES } else { 0 } {
            let mut planned = plan::files_to_compile(&ledger, &changes, &self.upstream, &held);
            let is_whole = self.settings.processors.as_ref().is_some_and(|it| it.need_all_files);
            if is_whole && !(planned.is_empty() && changes.deleted.is_empty()) {
                planned.extend(self.set.files.iter().filter(|file| file.exists()).cloned());
                output::clear_generated(self.set)?;
                self.report.has_run_processors = true;
            }
            let files = &planned - &held;
            let mut compilation = self.compile(&files, &ledger, &changes, !held.is_empty())?;
            let (has_errors, broken) = (compilation.has_errors(), broken_files(&compilation));
            // An error in a later attempt may be due only to the files that were set aside.
            if attempt == 0 {
                self.report.compiled.extend(files.iter().cloned());
                self.report.diagnostics.extend(compilation.diagnostics.drain(..).filter(|it| it.code != UNRESOLVED));
            }
            if !has_errors {
                self.commit(&planned, &files, compilation, &changes, &mut ledger)?;
                break;
            }
            if is_whole || broken.is_disjoint(&files) || broken.iter().any(|file| plan::is_module_declaration(file)) {
                break;
            }
            held.extend(broken);
            if self.native.is_some() {
                held.extend(plan::files_that_wait(&held, &ledger, &changes));
            }
        }
        Ok(ledger)
    }

    fn compile(
        &mut self,
        files: &BTreeSet<PathBuf>,
        ledger: &Ledger,
        changes: &Changes,
        has_broken_files: bool,
    ) -> Result<Compilation, Problem> {
        if files.is_empty() {
            return Ok(Compilation::default());
        }
        let Some(native) = &mut self.native else { return self.compile_with_javac(files, ledger) };
        let (read, total) = (plan::files_to_read(files, ledger, changes, &self.upstream), files.len());
        (self.progress)(Progress { done: 0, total });
        let progress = Mutex::new((0, &mut *self.progress));
        let compilation = native.compile((self.set, &self.settings, &self.upstream), (files, read), &|| {
            let (done, report) = &mut *progress.lock().unwrap_or_else(PoisonError::into_inner);
            *done += 1;
            report(Progress { done: *done, total });
        })?;
        let errors = || compilation.diagnostics.iter().filter(|it| it.is_error());
        let is_unexplained = !has_broken_files && errors().all(|it| it.code == UNRESOLVED);
        let Some(fault) = errors().find(|it| it.code == Fault::CODE || is_unexplained) else { return Ok(compilation) };
        let message = format!("{}\njavac has compiled this in place of the native engine", fault.message);
        self.report.diagnostics.push(Diagnostic {
            severity: Severity::Warning,
            code: Fault::CODE.into(),
            message,
            ..fault.clone()
        });
        self.native = None;
        self.compile_with_javac(files, ledger)
    }

    fn compile_with_javac(&mut self, files: &BTreeSet<PathBuf>, ledger: &Ledger) -> Result<Compilation, Problem> {
        let outdated = files.iter().filter_map(|file| ledger.files.get(file)).flat_map(|record| &record.classes);
        let outdated = outdated.map(|(class, _)| class.clone()).collect();
        let request = self.settings.request(files.iter().cloned().collect(), outdated);
        let (mut done, total) = (FxHashSet::default(), files.len());
        (self.progress)(Progress { done: 0, total });
        let mut compilation = self.javac.compile(&self.set.jdk, self.set.options.encoding, &request, &mut |class| {
            if done.insert(class.source.clone()) {
                (self.progress)(Progress { done: done.len().min(total), total });
            }
        })?;
        javac_verdict::adjust(&mut compilation.diagnostics, self.set);
        Ok(compilation)
    }

    fn commit(
        &mut self,
        planned: &BTreeSet<PathBuf>,
        compiled: &BTreeSet<PathBuf>,
        compilation: Compilation,
        changes: &Changes,
        ledger: &mut Ledger,
    ) -> Result<(), Problem> {
        self.report.written.extend(output::commit(compiled, compilation.classes, changes, ledger, self.set)?);
        for file in planned.difference(compiled) {
            ledger.files.entry(file.clone()).and_modify(|record| record.is_stale = true);
        }
        let upstream = self
            .upstream
            .iter()
            .map(|(&file, record)| (file.to_owned(), (record.version.summary.face.clone(), record.compiled_face)))
            .collect();
        let is_same_upstream = std::mem::replace(&mut ledger.upstream, upstream) == ledger.upstream;
        if planned.is_empty() && changes.deleted.is_empty() && !changes.has_restamped && is_same_upstream {
            return Ok(());
        }
        ledger.write(self.set)
    }
}

fn broken_files(compilation: &Compilation) -> BTreeSet<PathBuf> {
    let errors = compilation.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    errors.filter_map(|error| Some(error.path()?.to_owned())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn javac_takes_over_when_the_native_engine_fails() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("A.java"), "class A {}").unwrap();
        let mut project = Project::in_folder(folder.path(), None).unwrap();
        project.source_sets[0].cache = folder.path().join("cache");
        project.source_sets[0].output = folder.path().join("cache/classes");
        let mut builder = Builder::default();
        builder.native.fault = crate::guarded(|| panic!("a bug")).err();
        let report = builder.build(&project, None, OnError::Stop, &mut |_| {}).unwrap();
        assert!(!report.has_errors() && report.diagnostics[0].message.contains("javac has compiled this"));
        assert!(folder.path().join("cache/classes/A.class").is_file());
    }
}
