//! Having the build tool run the steps that are due, all in one go.

use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use super::record::{Record, State};
use super::{Input, Runner, Step, StepKind};
use crate::model::import::{Need, Tool};
use crate::model::{gradle, maven};
use crate::{Import, Jdk, Problem, Project, SourceSet};

/// For a build of the user's. One such as `mvn clean quarkus:dev` never ends.
const LONGEST_WAIT: Duration = Duration::from_secs(600);

/// Steps of one build, so they have one runner.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct Batch {
    runner: Runner,
    steps: Vec<Step>,
    /// Of each step's inputs. They make a batch for newer inputs another import.
    fingerprints: Vec<u64>,
}

/// What the tool has told of a step that it has run, beyond what the step says of itself.
#[derive(Default)]
pub(in crate::model) struct Done {
    pub(in crate::model) inputs: Vec<Input>,
    pub(in crate::model) outputs: Vec<PathBuf>,
}

/// The steps that must run before a source set's classes do, in a folder where they may run.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::model) struct Finishing {
    pub(super) steps: Vec<Step>,
    pub(super) root: PathBuf,
    pub(super) jdk: Jdk,
}

impl Batch {
    pub(super) fn of(due: Vec<(Step, u64)>) -> Option<Self> {
        let runner = due.first()?.0.runner.clone();
        let (steps, fingerprints) = due.into_iter().unzip();
        Some(Self { runner, steps, fingerprints })
    }

    pub(in crate::model) fn title(&self) -> &'static str {
        let finishes = self.steps.iter().any(|step| step.kind.is_for_running());
        match self.runner {
            Runner::Maven(_) if finishes => "Finishing the classes with Maven",
            Runner::Maven(_) => "Generating code with Maven",
            Runner::MavenResources(_) => "Copying resources with Maven",
            Runner::Gradle { .. } if finishes => "Preparing to run with Gradle",
            Runner::Gradle { .. } => "Generating code with Gradle",
        }
    }

    pub(in crate::model) fn program(&self) -> &'static str {
        match self.runner {
            Runner::Maven(_) | Runner::MavenResources(_) => "mvn",
            Runner::Gradle { .. } => "gradle",
        }
    }

    /// A step that fails is recorded as such, and the next load reports it. `Err` means that the tool did not run.
    pub(in crate::model) fn run(&self, tool: &Tool) -> Result<(), Problem> {
        let steps = self.due_after_users_build(tool);
        if steps.is_empty() {
            return Ok(());
        }
        let start = SystemTime::now();
        let results = match &self.runner {
            Runner::Maven(runner) => runner.run(&steps, tool)?,
            Runner::MavenResources(copier) => vec![copier.run(tool)?],
            Runner::Gradle { root } => gradle::run_steps(root, &steps, tool)?,
        };
        steps.iter().zip(results).try_for_each(|(step, result)| Record::write(step, result, start))
    }

    /// A user's `mvn clean install` removes the outputs, and then makes them again. Two Mavens in one folder would
    /// spoil each other's files, so this waits for that one.
    fn due_after_users_build(&self, tool: &Tool) -> Vec<Step> {
        let start = Instant::now();
        let is_cleaned = |step: &Step| Record::read(step).is_some_and(|it| it.lacks_outputs());
        while matches!(self.runner, Runner::Maven(_))
            && start.elapsed() < LONGEST_WAIT
            && !tool.is_cancelled()
            && self.steps.iter().any(is_cleaned)
            && maven::is_clean_build_running(tool.folder())
        {
            tool.show("waiting for the `mvn clean` that is running");
            thread::sleep(Duration::from_secs(1));
        }
        let is_due = |step: &&Step| !matches!(State::of(step, Record::read(step).as_ref()).0, State::Current);
        self.steps.iter().filter(is_due).cloned().collect()
    }
}

impl Finishing {
    /// Absent if no step changes the classes.
    pub(in crate::model) fn class_folders(&self) -> Option<Vec<PathBuf>> {
        self.outputs_of(StepKind::Finish)
    }

    /// Absent if no step changes the resources.
    pub(in crate::model) fn resource_folders(&self) -> Option<Vec<PathBuf>> {
        self.outputs_of(StepKind::ProcessResources)
    }

    fn outputs_of(&self, kind: StepKind) -> Option<Vec<PathBuf>> {
        let folders: Vec<_> =
            self.steps.iter().filter(|it| it.kind == kind).flat_map(|it| it.outputs.clone()).collect();
        (!folders.is_empty()).then_some(folders)
    }
}

impl Project {
    /// Brings up to date the classes that the build tool changes after compiling, for a source set and all that it
    /// needs to run. This must come before a JVM is given [`SourceSet::classes_to_run`]. `run` runs the import, if one
    /// is needed.
    pub fn finish_classes(&self, set: usize, run: impl FnMut(&Import) -> Result<(), Problem>) -> Result<(), Problem> {
        let sets = self.needed_to_run(set).into_iter().map(|index| &self.source_sets[index]);
        let finishings: Vec<_> = sets.filter_map(|set: &SourceSet| set.finishing.as_ref()).collect();
        let Some(Finishing { root, jdk, .. }) = finishings.first() else { return Ok(()) };
        let steps: Vec<_> = finishings.iter().flat_map(|it| &it.steps).collect();
        run_due(&steps, root, jdk, run)
    }
}

/// Fails if one of the steps fails, or has failed with the same inputs.
pub(in crate::model) fn run_due(
    steps: &[&Step],
    root: &Path,
    jdk: &Jdk,
    run: impl FnMut(&Import) -> Result<(), Problem>,
) -> Result<(), Problem> {
    if let Some(batch) = Batch::of(due_among(steps)?) {
        import_of(batch, root, jdk).iter().try_for_each(run)?;
    }
    due_among(steps).map(drop)
}

/// Fails if one of them has failed.
fn due_among(steps: &[&Step]) -> Result<Vec<(Step, u64)>, Problem> {
    let mut due = Vec::new();
    for &step in steps {
        match State::of(step, Record::read(step).as_ref()).0 {
            State::Current => {}
            State::Due(fingerprint) => due.push((step.clone(), fingerprint)),
            State::Failed(cause) => return Err(step.failure(&cause)),
        }
    }
    Ok(due)
}

pub(super) fn import_of(batch: Batch, root: &Path, jdk: &Jdk) -> Option<Import> {
    Need::Steps(batch).into_import(root, jdk).ok()
}

impl Step {
    pub(super) fn failure(&self, cause: &str) -> Problem {
        let message = format!(
            "the build failed to run {}; it is tried again when its inputs change, or after `bromo trust`\n{cause}",
            self.name
        );
        Problem { place: Some(self.place.clone()), ..Problem::error("bromo.build.step", message) }
    }
}
