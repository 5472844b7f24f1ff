//! The tasks of a source set that only Gradle can run, as steps, and having it run them.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::answer::{GradleSourceSet, OtherCompiler, Task};
use super::{invocation, kept};
use crate::model::import::{Outcome, Tool};
use crate::model::steps::{Done, Input, Runner, Step, StepKind};
use crate::{Place, Problem};

/// Ends the names of the tasks that `script/testing.gradle` adds.
const LATE_SETTINGS: &str = "SettingsForBromo";

/// What the steps of one project have in common.
pub(super) struct Steps<'a> {
    pub(super) root: &'a Path,
    pub(super) place: Place,
}

impl Steps<'_> {
    /// Java that `is_used_by_java` may name classes of the set's other languages. Otherwise only programs need those.
    pub(super) fn of(&self, set: &GradleSourceSet, is_used_by_java: bool) -> Vec<Step> {
        let mut steps: Vec<_> = set.generators.iter().map(|task| self.of_task(StepKind::Generate, task)).collect();
        for compiler in set.other_compilers.iter().filter(|it| it.has_sources()) {
            let is_needed = is_used_by_java || set.compile.contains(&compiler.output) || compiler.has_java();
            let inputs = compiler.sources.iter().cloned().map(Input::OtherThanJava);
            let kind = if is_needed { StepKind::Compile } else { StepKind::Prepare };
            steps.push(self.step(kind, &compiler.task, inputs, vec![compiler.output.clone()]));
        }
        steps.extend(set.weaving.iter().map(|task| self.of_task(StepKind::Finish, task)));
        steps.extend(set.resource_processing.iter().map(|task| self.of_task(StepKind::ProcessResources, task)));
        steps.extend(
            set.preparations.iter().chain(&set.late_test_settings).map(|task| self.of_task(StepKind::Prepare, task)),
        );
        steps
    }

    /// Has Gradle generate and compile a whole source set, before a program runs.
    pub(super) fn building(&self, set: &GradleSourceSet) -> Step {
        let inputs = set.generators.iter().flat_map(|task| self.of_task(StepKind::Prepare, task).inputs);
        self.step(StepKind::Prepare, &set.task, inputs, set.outputs.clone())
    }

    fn of_task(&self, kind: StepKind, task: &Task) -> Step {
        let inputs = task.inputs.iter().cloned().map(Input::All);
        let inputs = inputs.chain(task.inputs_other_than_java.iter().cloned().map(Input::OtherThanJava));
        Step { name: task.name.clone(), ..self.step(kind, &task.task, inputs, task.outputs.clone()) }
    }

    fn step(&self, kind: StepKind, task: &str, inputs: impl Iterator<Item = Input>, outputs: Vec<PathBuf>) -> Step {
        Step {
            kind,
            name: task.to_owned(),
            target: task.to_owned(),
            place: self.place.clone(),
            // The kept model changes with any file that the build is configured from, and so may what a task does.
            inputs: inputs.chain([Input::All(kept::file(self.root))]).collect(),
            outputs,
            runner: Runner::Gradle { root: self.root.to_owned() },
        }
    }
}

impl OtherCompiler {
    /// Whether it also compiles the Java files among its own.
    pub(super) fn is_joint(&self) -> bool {
        self.language != "kotlin"
    }

    fn has_sources(&self) -> bool {
        self.has_file(if self.is_joint() { &self.language } else { "kt" })
    }

    fn has_java(&self) -> bool {
        self.is_joint() && self.has_file("java")
    }

    fn has_file(&self, extension: &str) -> bool {
        let mut entries =
            self.sources.iter().flat_map(|it| ignore::WalkBuilder::new(it).standard_filters(false).build());
        entries.any(|entry| entry.is_ok_and(|it| it.path().extension().is_some_and(|own| own == extension)))
    }
}

/// Returns a result for each step. A task that fails stops only those that depend on it.
pub(in crate::model) fn run_steps(
    root: &Path,
    steps: &[Step],
    gradle: &Tool,
) -> Result<Vec<Result<Done, String>>, Problem> {
    let is_of_script = |step: &Step| step.target.ends_with(LATE_SETTINGS);
    let arguments = |of_script: bool| {
        let tasks: Vec<_> = steps.iter().filter(|it| is_of_script(it) == of_script).map(|it| &*it.target).collect();
        (!tasks.is_empty()).then(|| [&["--continue"], &tasks[..]].concat())
    };
    let of_build = arguments(false).map(|it| invocation::run(gradle, root, it.into_iter().map(OsString::from)));
    let of_build = of_build.transpose()?;
    let of_script = arguments(true).map(|it| invocation::run_script(gradle, root, &it, None)).transpose()?;
    let outcome = |step: &Step| if is_of_script(step) { of_script.as_ref() } else { of_build.as_ref() };
    Ok(steps.iter().filter_map(|step| Some(result_of(step, outcome(step)?))).collect())
}

fn result_of(step: &Step, outcome: &Outcome) -> Result<Done, String> {
    let reports = outcome.log.lines().filter_map(|line| line.strip_prefix("> Task ")?.strip_prefix(&step.target));
    let states: Vec<_> = reports.filter(|rest| rest.is_empty() || rest.starts_with(' ')).collect();
    match outcome.has_succeeded || !states.is_empty() && !states.contains(&" FAILED") {
        true => Ok(Done::default()),
        false => Err(invocation::cause_in(&outcome.log)),
    }
}
