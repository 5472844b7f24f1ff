//! The build of one source set.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use bromo_analysis::UNMODELLED;
use bromo_analysis::reads::Reads;
use bromo_compiler::native::UNRESOLVED;
use bromo_project::{Problem, SourceSet};
use rustc_hash::FxHashSet;

use super::changes::Changes;
use super::ledger::Ledger;
use super::native::Native;
use super::packed::Packed;
use super::processing::{Outcome, Processing, Record, Staging};
use super::rounds::Rounds;
use super::settings::Settings;
use super::upstream::Upstream;
use super::{OnError, Progress, Report, javac_verdict, output, plan};
use crate::engine::reason_of;
use crate::javac::Javac;
use crate::{Compilation, Diagnostic, Fault, Severity};

/// How many times a build that keeps going sets broken files aside and tries the rest.
const RETRIES: usize = 2;

pub(super) struct Job<'a> {
    pub(super) set: &'a SourceSet,
    pub(super) settings: Settings,
    /// Absent where javac compiles.
    pub(super) native: Option<&'a mut Native>,
    /// Why it does.
    pub(super) need_for_javac: Option<String>,
    /// Present where javac runs the processors as it compiles, which takes the whole source set.
    pub(super) generated_by_javac: Option<Record>,
    pub(super) javac: &'a mut Javac,
    pub(super) report: &'a mut Report,
    pub(super) progress: &'a mut (dyn FnMut(Progress) + Send),
}

/// What a job starts from.
#[derive(Clone, Copy)]
struct State<'a> {
    ledger: &'a Ledger,
    changes: &'a Changes,
    upstream: &'a Upstream<'a>,
    /// The files that have been set aside, and keep their old classes.
    held: &'a BTreeSet<PathBuf>,
}

/// One try at bringing the classes up to date.
#[derive(Default)]
struct Attempt {
    /// The files that are out of date. Those that are not held have been compiled.
    planned: BTreeSet<PathBuf>,
    compilation: Compilation,
    /// New reads for files that need not be compiled.
    inherited: BTreeMap<PathBuf, Reads>,
}

impl Job<'_> {
    /// `upstream` has the ledger of each source set that this one depends on.
    pub(super) fn run(mut self, upstream: &[Option<&Ledger>], on_error: OnError) -> Result<Ledger, Problem> {
        let _lock = Ledger::lock(self.set)?;
        let ledger = Ledger::read(self.set);
        output::prepare(self.set, ledger.is_some())?;
        let mut ledger = ledger.unwrap_or_default();
        ledger.take_settings(self.settings.hash);
        let kept = self.native.as_deref().and_then(Native::kept);
        let has_processors = self.settings.processors.is_some() || self.set.lombok.is_some();
        let changes = Changes::find(self.set, has_processors, kept, &mut ledger)?;
        let upstream = Upstream::since(&ledger, upstream);
        let record = Record::read(self.set, self.settings.hash);
        if self.settings.may_generate() {
            let record = record.unwrap_or_else(|| Record::new(self.settings.hash));
            self.process_and_compile(record, &mut ledger, changes, &upstream, on_error)?;
        } else {
            record.map(|record| record.discard(self.set)).transpose()?;
            self.compile(&mut ledger, &changes, &upstream, on_error)?;
        }
        Ok(ledger)
    }

    fn process_and_compile(
        &mut self,
        mut record: Record,
        ledger: &mut Ledger,
        mut changes: Changes,
        upstream: &Upstream<'_>,
        on_error: OnError,
    ) -> Result<(), Problem> {
        let outcome = match &self.need_for_javac {
            Some(reason) => Outcome::NeedsJavac(reason.clone()),
            None => {
                let Self { set, settings, javac, report, progress, .. } = self;
                Processing { set, settings, record: &mut record, javac, report, progress }
                    .run(ledger, &changes, upstream)?
            }
        };
        match outcome {
            Outcome::Failed => Ok(()),
            Outcome::Unparsed(files) => {
                let state = State { ledger, changes: &changes, upstream, held: &BTreeSet::new() };
                let compilation = self.compile_natively(&files, state)?;
                self.report.diagnostics.extend(compilation.diagnostics);
                self.report.compiled.extend(files);
                Ok(())
            }
            Outcome::Current => {
                changes.add_generated(record.generated_sources(), self.set, ledger)?;
                if self.compile(ledger, &changes, upstream, on_error)? { record.publish(self.set) } else { Ok(()) }
            }
            Outcome::NeedsJavac(reason) => {
                // The sources may be as they were last compiled, and only what the processors read may have changed.
                if record.need_for_javac.is_none() || !record.is_intact() {
                    changes.add_all(ledger);
                }
                (self.native, self.generated_by_javac) = (None, Some(record));
                let has_succeeded = self.compile(ledger, &changes, upstream, on_error)?;
                let Some(mut record) = self.generated_by_javac.take() else { return Ok(()) };
                // A processor that has thrown an exception in both ways gets another chance.
                if has_succeeded {
                    record.need_for_javac = Some(reason);
                    record.publish(self.set)?;
                }
                record.write(self.set)
            }
        }
    }

    /// Returns whether every class is up to date.
    fn compile(
        &mut self,
        ledger: &mut Ledger,
        changes: &Changes,
        upstream: &Upstream<'_>,
        on_error: OnError,
    ) -> Result<bool, Problem> {
        if changes.is_empty() && ledger.upstream == upstream.versions {
            if changes.has_restamped {
                ledger.write(self.set)?;
            }
            return Ok(true);
        }
        // The user has not deleted the generated files, so their classes outlast a build that fails.
        let generated_folder = self.set.generated_folder();
        let (generated, written): (Vec<_>, Vec<_>) =
            changes.deleted.iter().partition(|it| it.starts_with(&generated_folder));
        output::remove_classes_of(written.into_iter(), ledger, self.set)?;

        let mut held = BTreeSet::new();
        for number in 0..=if on_error == OnError::KeepGoing { RETRIES } else { 0 } {
            let mut attempt = self.attempt(State { ledger, changes, upstream, held: &held })?;
            let files = &attempt.planned - &held;
            let (has_errors, broken) = (attempt.compilation.has_errors(), broken_files(&attempt.compilation));
            // An error in a later attempt may be due only to the files that were set aside.
            if number == 0 {
                self.report.compiled.extend(files.iter().cloned());
                self.report
                    .diagnostics
                    .extend(attempt.compilation.diagnostics.drain(..).filter(|it| it.code != UNRESOLVED));
            }
            if !has_errors {
                ledger.upstream.clone_from(&upstream.versions);
                output::remove_classes_of(generated.into_iter(), ledger, self.set)?;
                self.commit(attempt, &files, changes, ledger)?;
                return Ok(held.is_empty());
            }
            if self.generated_by_javac.is_some()
                || broken.is_disjoint(&files)
                || broken.iter().any(|it| plan::is_module_declaration(it))
            {
                break;
            }
            held.extend(broken);
            if self.native.is_some() {
                held.extend(plan::files_that_wait(&held, ledger, changes));
            }
        }
        Ok(false)
    }

    fn attempt(&mut self, state: State<'_>) -> Result<Attempt, Problem> {
        if self.native.is_some() {
            let attempt = self.attempt_natively(state)?;
            let errors = || attempt.compilation.diagnostics.iter().filter(|it| it.is_error());
            let is_unexplained = state.held.is_empty() && errors().all(|it| it.code == UNRESOLVED);
            if let Some(obstacle) = errors().find(|it| it.code == UNMODELLED) {
                self.need_for_javac = Some(reason_of(obstacle));
            } else if let Some(fault) = errors().find(|it| it.code == Fault::CODE || is_unexplained) {
                let message = format!("{}\njavac has compiled this in place of the native engine", fault.message);
                let warning =
                    Diagnostic { severity: Severity::Warning, code: Fault::CODE.into(), message, ..fault.clone() };
                self.report.diagnostics.push(warning);
            } else {
                return Ok(attempt);
            }
            self.native = None;
        }
        if let Some(reason) =
            self.need_for_javac.take().filter(|_| self.set.lombok.is_some() && !self.set.may_run_processors)
        {
            let message =
                format!("javac compiles this, since {reason}; Lombok does not run there until `bromo trust` allows it");
            self.report.diagnostics.push(Diagnostic::general(Severity::Warning, "bromo.untrusted", message));
        }
        self.attempt_with_javac(state)
    }

    fn attempt_natively(&mut self, state: State<'_>) -> Result<Attempt, Problem> {
        let (mut rounds, mut due) = Rounds::start(state.ledger, state.changes, &state.upstream.changes, state.held);
        let mut attempt = Attempt::default();
        while !due.is_empty() {
            let files = &due - state.held;
            attempt.planned.append(&mut due);
            let compilation = self.compile_natively(&files, state)?;
            if !compilation.has_errors() {
                due = rounds.after(&files, &compilation);
            }
            attempt.compilation.append(compilation);
        }
        Ok(Attempt { inherited: rounds.into_inherited(), ..attempt })
    }

    fn compile_natively(&mut self, files: &BTreeSet<PathBuf>, state: State<'_>) -> Result<Compilation, Problem> {
        let Some(native) = self.native.as_mut().filter(|_| !files.is_empty()) else {
            return Ok(Compilation::default());
        };
        let (read, total) = (plan::files_to_read(files, state.ledger, state.changes, state.upstream), files.len());
        (self.progress)(Progress { done: 0, total });
        let progress = Mutex::new((0, &mut *self.progress));
        native.compile((self.set, &self.settings, state.upstream), (files, read), &|| {
            let (done, report) = &mut *progress.lock().unwrap_or_else(PoisonError::into_inner);
            *done += 1;
            report(Progress { done: *done, total });
        })
    }

    fn attempt_with_javac(&mut self, State { ledger, changes, upstream, held }: State<'_>) -> Result<Attempt, Problem> {
        let mut planned = plan::files_to_compile(ledger, changes, upstream, held);
        if self.generated_by_javac.is_some()
            && !(planned.is_empty() && changes.deleted.is_empty() && upstream.changes.is_empty())
        {
            planned.extend(self.set.files.iter().filter(|file| file.exists()).cloned());
        }
        let files = &planned - held;
        let compilation =
            if files.is_empty() { Compilation::default() } else { self.compile_with_javac(&files, ledger, changes)? };
        Ok(Attempt { planned, compilation, inherited: BTreeMap::new() })
    }

    fn compile_with_javac(
        &mut self,
        files: &BTreeSet<PathBuf>,
        ledger: &Ledger,
        changes: &Changes,
    ) -> Result<Compilation, Problem> {
        let staging = self.generated_by_javac.as_ref().map(|_| Staging::empty(self.set)).transpose()?;
        let request = if staging.is_some() {
            self.settings.request_with_processors(self.set, files.iter().cloned().collect())
        } else {
            let outdated = files.iter().chain(&changes.deleted).filter_map(|file| ledger.files.get(file));
            let outdated = outdated.flat_map(|record| &record.classes).map(|(class, _)| class.clone());
            self.settings.request(self.set, files.iter().cloned().collect(), outdated.collect())
        };
        let (mut done, total) = (FxHashSet::default(), files.len());
        (self.progress)(Progress { done: 0, total });
        let mut compilation = self.javac.compile(&self.set.jdk, self.set.options.encoding, &request, &mut |class| {
            if done.insert(class.source.clone()) {
                (self.progress)(Progress { done: done.len().min(total), total });
            }
        })?;
        if let Some((record, staging)) = self.generated_by_javac.as_mut().zip(staging) {
            record.take_compilation(&staging, &mut compilation, self.set)?;
            self.report.has_run_processors = true;
        }
        javac_verdict::adjust(&mut compilation.diagnostics, self.set);
        Ok(compilation)
    }

    fn commit(
        &mut self,
        Attempt { planned, compilation, inherited }: Attempt,
        compiled: &BTreeSet<PathBuf>,
        changes: &Changes,
        ledger: &mut Ledger,
    ) -> Result<(), Problem> {
        // What javac has changed has not been held against the reads of the other files.
        if self.native.is_none() {
            ledger.files.values_mut().for_each(|record| record.reads = None);
        }
        self.report.written.extend(output::commit(compiled, compilation, changes, ledger, self.set)?);
        for file in planned.difference(compiled) {
            ledger.files.entry(file.clone()).and_modify(|record| record.is_stale = true);
        }
        for (file, reads) in inherited {
            ledger.files.entry(file).and_modify(|record| record.reads = Some(Packed::new(&reads)));
        }
        ledger.write(self.set)
    }
}

fn broken_files(compilation: &Compilation) -> BTreeSet<PathBuf> {
    let errors = compilation.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    errors.filter_map(|error| Some(error.path()?.to_owned())).collect()
}
