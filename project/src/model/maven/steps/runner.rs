//! Having Maven run the steps of some modules, and as little else as it can.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::super::compilation::Part;
use super::super::fetch::IN_PARALLEL;
use super::super::lifecycle::Phase;
use super::super::log;
use super::super::pom::Pom;
use super::answer::Answer;
use super::inputs::Layout;
use super::spy::{self, Report};
use crate::model::import::{Outcome, Tool};
use crate::model::steps::{Done, Input, Step, StepKind};
use crate::{Problem, cache};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct StepRunner {
    /// In the order of the reactor.
    pub(in crate::model::maven) modules: Arc<Vec<Module>>,
    pub(in crate::model::maven) repository_option: OsString,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(in crate::model::maven) struct Module {
    pom: PathBuf,
    /// As `--projects` takes it.
    selector: String,
    layout: Layout,
    runs: Vec<Run>,
    /// The parts of other modules that it depends on.
    pub(in crate::model::maven) dependencies: Vec<(usize, Part)>,
    /// The modules that are its plug-ins or on its processor path, or that those depend on.
    pub(in crate::model::maven) plugins: Vec<usize>,
    /// The modules that it inherits from.
    pub(in crate::model::maven) parents: Vec<usize>,
}

/// One goal of an execution.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Run {
    /// As `plugin@execution`.
    pub(super) name: String,
    pub(super) is_wanted: bool,
    pub(super) is_foreign: bool,
    pub(super) is_for_running: bool,
    pub(super) phase: Option<Phase>,
    pub(super) reads_class_path: bool,
}

/// For each step, what Maven has told of it, or the cause of its failure.
type Results = Vec<Result<Done, String>>;

/// The last phase of each module, if it is built at all.
type Extents = Vec<Option<Phase>>;

impl Module {
    pub(super) fn new(pom: &Pom, runs: Vec<Run>, layout: Layout) -> Self {
        Self { pom: pom.file().path.clone(), selector: pom.selector(), layout, runs, ..Self::default() }
    }

    /// What only running needs is made for a program that is to run, and for a jar.
    fn runs_until(&self, last: Phase, is_for_running: bool) -> impl Iterator<Item = &Run> {
        let needs_all = is_for_running || last == Phase::PACKAGE;
        let wanted = self.runs.iter().filter(move |run| run.is_wanted && (needs_all || !run.is_for_running));
        wanted.filter(move |run| run.phase.is_none_or(|it| it <= last))
    }

    /// As the spy reads it.
    fn plan(&self, last: Phase, is_for_running: bool) -> String {
        let names = self.runs.iter().map(|run| run.name.as_str());
        let unwanted = names.filter(|name| !self.runs_until(last, is_for_running).any(|run| run.name == *name));
        let lines = last.names_after().iter().copied().chain(["test"]).chain(unwanted);
        lines.fold(self.pom.display().to_string(), |plan, line| plan + "\n" + line)
    }
}

impl StepRunner {
    /// A generator that is built here may have changed. Classes that are finished depend on those of other modules.
    pub(super) fn inputs_from_other_modules(&self, module: usize, kind: StepKind) -> Vec<Input> {
        let Module { plugins, dependencies, .. } = &self.modules[module];
        let used = dependencies.iter().copied().filter(|_| kind == StepKind::Finish);
        let parts = plugins.iter().map(|&index| (index, Part::Main)).chain(used);
        parts.flat_map(|(index, part)| self.modules[index].layout.all_sources(part)).collect()
    }

    /// Whether any Java of a module is compiled with or against one of its parts.
    pub(super) fn is_used_by_own_java(&self, module: usize, part: Part) -> bool {
        self.modules[module].layout.has_files((part == Part::Test).then_some(part), &["java"])
    }

    /// The same for the Java of other modules.
    pub(super) fn is_used_by_other_java(&self, module: usize, part: Part) -> bool {
        let mut users = self.modules.iter().filter(|it| it.dependencies.contains(&(module, part)));
        users.any(|it| it.layout.has_files(None, &["java"]))
    }

    pub(in crate::model) fn run(&self, steps: &[Step], maven: &Tool) -> Result<Results, Problem> {
        let (mut results, log) = self.attempt(steps, false, maven)?;
        // Goals that unpack or copy another module insist on its jar.
        if log.contains("has not been packaged yet") {
            let failed: Vec<_> =
                steps.iter().zip(&results).filter(|(_, it)| it.is_err()).map(|(step, _)| step.clone()).collect();
            let (second, _) = self.attempt(&failed, true, maven)?;
            results.iter_mut().filter(|it| it.is_err()).zip(second).for_each(|(result, second)| *result = second);
        }
        Ok(results)
    }

    /// Also returns Maven's log.
    fn attempt(&self, steps: &[Step], needs_jars: bool, maven: &Tool) -> Result<(Results, String), Problem> {
        let parent = cache::folder().join("steps");
        let unwritable = |cause| Problem::unwritable(&parent, cause);
        let exchange = fs::create_dir_all(&parent).and_then(|()| tempfile::tempdir_in(&parent)).map_err(unwritable)?;
        let extents = self.extents(steps, needs_jars);
        let planned: Vec<_> = self.modules.iter().zip(extents).filter_map(|(it, last)| Some((it, last?))).collect();
        for (index, (module, last)) in planned.iter().enumerate() {
            fs::write(exchange.path().join(format!("{index}.plan")), module.plan(*last, is_for_running(steps)))
                .map_err(unwritable)?;
        }
        let log = self.run_maven(steps, &planned, exchange.path(), maven)?.log;
        let errors = log::errors(&log);
        let result = |step: &Step| {
            let index = planned.iter().position(|(module, _)| module.pom == step.place.file);
            match index.and_then(|index| Some((planned[index].0, read_report(exchange.path(), index)?))) {
                Some((module, report)) => module.take_report(step, report).map(Ok),
                None => Ok(Err(log::cause(&errors, |line| line.starts_with(log::FAILURE)))),
            }
        };
        Ok((steps.iter().map(result).collect::<Result<_, _>>()?, log))
    }

    fn run_maven(
        &self,
        steps: &[Step],
        planned: &[(&Module, Phase)],
        exchange: &Path,
        maven: &Tool,
    ) -> Result<Outcome, Problem> {
        let property = |name: &str, path: &Path| {
            let mut option = OsString::from(format!("-D{name}="));
            option.push(path);
            option
        };
        let modules = planned.iter().map(|(it, _)| it.selector.as_str()).collect::<Vec<_>>().join(",");
        let last = planned.iter().map(|&(_, last)| last).max().unwrap_or(Phase::PROCESS_RESOURCES);
        let mut words = vec!["--batch-mode", "--fail-at-end", "--also-make", "--projects", &modules, last.name()];
        words.extend([IN_PARALLEL, "-Dmaven.build.cache.enabled=false"]);
        // An error in the Java that is being edited must not keep code from being generated.
        if steps.iter().all(|step| step.kind != StepKind::Finish) {
            words.push("-Dmaven.compiler.failOnError=false");
        }
        let extension = property("maven.ext.class.path", &spy::class_folder(maven.jdk())?);
        let options = [self.repository_option.clone(), extension, property("bromo.exchange", exchange)];
        maven.run_with_progress(&words.into_iter().map(OsString::from).chain(options).collect::<Vec<_>>(), log::news)
    }

    /// Other modules are compiled only for a goal that reads its class path.
    fn extents(&self, steps: &[Step], needs_jars: bool) -> Extents {
        let mut extents = vec![None; self.modules.len()];
        let start = |step: &Step| {
            Some((self.modules.iter().position(|it| it.pom == step.place.file)?, Phase::named(&step.target)?))
        };
        let mut pending: Vec<_> = steps.iter().filter_map(start).collect();
        while let Some((index, last)) = pending.pop() {
            if extents[index] >= Some(last) {
                continue;
            }
            extents[index] = Some(last);
            let module = &self.modules[index];
            let extent_for = |part: Part| match needs_jars || last == Phase::PACKAGE {
                true => Phase::PACKAGE,
                false => part.either(Phase::PROCESS_CLASSES, Phase::PROCESS_TEST_CLASSES),
            };
            pending.extend(module.parents.iter().map(|&parent| (parent, Phase::PROCESS_RESOURCES)));
            pending.extend(module.plugins.iter().map(|&plugin| (plugin, extent_for(Part::Main))));
            if needs_jars || module.runs_until(last, is_for_running(steps)).any(|run| run.reads_class_path) {
                pending.extend(module.dependencies.iter().map(|&(other, part)| (other, extent_for(part))));
            }
        }
        extents
    }
}

impl Module {
    fn take_report(&self, step: &Step, report: Report) -> Result<Done, Problem> {
        let Report { folder, sources, test_sources, properties, configurations } = report;
        let own = |paths: Vec<PathBuf>| paths.iter().map(|it| self.layout.own_path(it, &folder)).collect::<Vec<_>>();
        let is_foreign = |name: &String| self.runs.iter().any(|run| run.is_foreign && run.name == *name);
        let configurations = configurations.iter().filter(|(name, _)| is_foreign(name));
        let inputs = configurations.flat_map(|(_, text)| self.layout.named_in(text, &folder)).collect();
        if step.kind != StepKind::Generate {
            return Ok(Done { inputs, outputs: Vec::new() });
        }
        let answer = Answer { sources: own(sources), test_sources: own(test_sources), properties };
        answer.write(&self.pom)?;
        Ok(Done { inputs, outputs: [answer.sources, answer.test_sources, self.layout.class_folders.to_vec()].concat() })
    }
}

fn is_for_running(steps: &[Step]) -> bool {
    steps.iter().any(|step| step.kind.is_for_running())
}

fn read_report(exchange: &Path, index: usize) -> Option<Report> {
    serde_json::from_slice(&fs::read(exchange.join(format!("{index}.json"))).ok()?).ok()
}
