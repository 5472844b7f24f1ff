//! Incremental builds.
//!
//! The ledger says what the class files were compiled from. What differs from it, and what depends on that, goes to
//! an engine. A source set's class files and ledger change only if the engine finds no error in any of those files.
//! Annotation processors run before that, in [`processing`].

mod changes;
mod history;
mod javac_verdict;
mod job;
mod ledger;
mod native;
mod outdated;
mod output;
mod packed;
mod plan;
mod processing;
mod processors;
mod rounds;
mod settings;
mod summary;
mod upstream;

use std::path::{Path, PathBuf};

use bromo_project::{LibraryCache, Problem, Project};
use job::Job;
use ledger::Ledger;
use native::Native;
pub use outdated::OutdatedFile;
pub(crate) use processors::{Processors, Services, processor_path};
pub use processors::{awaits_processors, generates_sources};
use rustc_hash::FxHashSet;
use settings::Settings;

use crate::javac::Javac;
use crate::{Diagnostic, need_to_build_with_javac};

/// Builds projects. Once javac has been needed, it keeps a JVM until it is dropped, or on Windows until the build ends.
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
    /// The source files that were given to the compiler, generated ones included.
    pub compiled: Vec<PathBuf>,
    /// The source files that annotation processors were run for, ahead of the native engine.
    pub processed: Vec<PathBuf>,
    /// The class files whose content is new.
    pub written: Vec<PathBuf>,
    /// Of the files that were compiled or processed, and of the build as a whole.
    pub diagnostics: Vec<Diagnostic>,
    /// All the processors' warnings that hold now, whichever build they were first given in.
    pub standing: Vec<Diagnostic>,
    /// If so, the project's generated files may be others now.
    pub has_run_processors: bool,
}

impl Report {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// A file that is compiled shows its warnings, whether or not the processors had to run.
    fn repeat_standing_warnings(&mut self) {
        let files: FxHashSet<&Path> = self.compiled.iter().chain(&self.processed).map(PathBuf::as_path).collect();
        let due = self.standing.iter().filter(|it| it.path().is_some_and(|file| files.contains(file)));
        let new: Vec<_> = due.filter(|it| !self.diagnostics.contains(it)).cloned().collect();
        self.diagnostics.splice(..0, new);
    }
}

impl Builder {
    /// For a process that builds once. It leaves in the cache what lets the next one's JVM start sooner.
    pub fn for_one_build() -> Self {
        let mut builder = Self::default();
        builder.javac.is_short_lived = true;
        builder
    }

    /// Builds one source set and those that it needs to run, or with `None` all of them. An error in the sources is part
    /// of the report; `Err` means that they could not be compiled at all.
    pub fn build(
        &mut self,
        project: &Project,
        source_set: Option<usize>,
        on_error: OnError,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Report, Problem> {
        // Windows lets nobody delete or replace a jar that a JVM has open, and processors keep theirs open for good.
        self.javac.is_short_lived |= cfg!(windows);
        let report = self.build_sets(project, source_set, on_error, progress);
        if cfg!(windows) {
            self.javac.stop();
        }
        report
    }

    fn build_sets(
        &mut self,
        project: &Project,
        source_set: Option<usize>,
        on_error: OnError,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Report, Problem> {
        let sets = &project.source_sets;
        let is_wanted = |&index: &usize| sets[index].is_complete() || on_error == OnError::Stop;
        let mut report = Report::default();
        let mut ledgers: Vec<Option<Ledger>> = sets.iter().map(|_| None).collect();
        self.native.refresh_libraries();
        for index in needed_sets(project, source_set).filter(is_wanted) {
            sets[index].copy_resources()?;
            let upstream: Vec<_> =
                sets[index].dependencies.iter().map(|&dependency| ledgers[dependency].as_ref()).collect();
            let need_for_javac = need_to_build_with_javac(&sets[index]);
            let job = Job {
                set: &sets[index],
                settings: Settings::of(project, index, &self.native.libraries.files),
                native: need_for_javac.is_none().then_some(&mut self.native),
                need_for_javac,
                generated_by_javac: None,
                javac: &mut self.javac,
                report: &mut report,
                progress,
            };
            ledgers[index] = Some(job.run(&upstream, on_error)?);
            if on_error == OnError::Stop && report.has_errors() {
                break;
            }
        }
        report.repeat_standing_warnings();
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

/// The indexes of the source sets that a build of one, or of all, takes in. Each comes after those that it depends on.
fn needed_sets(project: &Project, source_set: Option<usize>) -> impl Iterator<Item = usize> {
    let sets = &project.source_sets;
    let mut is_needed = vec![source_set.is_none(); sets.len()];
    source_set.iter().flat_map(|&set| project.needed_to_run(set)).for_each(|index| is_needed[index] = true);
    for index in (0..sets.len()).rev() {
        if is_needed[index] {
            sets[index].dependencies.iter().for_each(|&dependency| is_needed[dependency] = true);
        }
    }
    (0..sets.len()).filter(move |&index| is_needed[index])
}

/// Why a source set's annotation processors keep it on javac. This runs none of them, so before the first build it goes
/// by their class files.
pub fn need_of_processors_for_javac(project: &Project, index: usize) -> Option<String> {
    let (set, settings) = (&project.source_sets[index], Settings::of(project, index, &LibraryCache::default()));
    let processors = settings.processors.as_ref().filter(|it| it.may_generate)?;
    match processing::Record::read(set, settings.hash) {
        Some(record) if record.need_for_javac.is_some() || record.has_seen_every_file() => record.need_for_javac,
        _ => processors.foreseen_use_of_trees(set),
    }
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

    #[test]
    fn javac_then_compiles_what_processors_have_generated_too() {
        let processor = r#"import java.util.Set; import javax.annotation.processing.*; import javax.lang.model.element.*;
            @SupportedAnnotationTypes("java.lang.Deprecated") public class Maker extends AbstractProcessor {
                public boolean process(Set<? extends TypeElement> found, RoundEnvironment round) {
                    if (!found.isEmpty()) try (java.io.Writer out = processingEnv.getFiler().createSourceFile("Made").openWriter()) {
                        out.write("class Made {}");
                    } catch (java.io.IOException e) { throw new Error(e); }
                    return false;
                }
            }"#;
        let maker = crate::Bundled { title: "it", sources: &[("Maker", processor)], package: "", libraries: &[] };
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("A.java"), "@Deprecated class A { Made made; }").unwrap();
        std::fs::write(folder.path().join("bromo.toml"), "javac-options = ['-processor', 'Maker']").unwrap();
        let mut project = Project::in_folder(folder.path(), None).unwrap();
        let set = &mut project.source_sets[0];
        (set.cache, set.output) = (folder.path().join("cache"), folder.path().join("cache/classes"));
        (set.may_run_processors, set.options.processor_path) = (true, Some(vec![maker.classes(&set.jdk).unwrap()]));
        let mut builder = Builder::default();
        builder.native.fault = crate::guarded(|| panic!("a bug")).err();
        let report = builder.build(&project, None, OnError::Stop, &mut |_| {}).unwrap();
        assert!(
            !report.has_errors() && report.diagnostics.iter().any(|it| it.message.contains("javac has compiled this"))
        );
        assert!(report.diagnostics.iter().any(|it| it.message.contains("annotation processor 'Maker'")));
        assert!(folder.path().join("cache/classes/Made.class").is_file());
    }
}
