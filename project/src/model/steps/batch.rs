//! Having the build tool run the steps that are due, all in one go.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::record::{Record, State};
use super::{Input, Runner, Step, StepKind};
use crate::model::gradle;
use crate::model::import::{Need, Tool};
use crate::{Import, Jdk, Problem, Project, SourceSet};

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
            Runner::Gradle { .. } if finishes => "Preparing to run with Gradle",
            Runner::Gradle { .. } => "Generating code with Gradle",
        }
    }

    pub(in crate::model) fn program(&self) -> &'static str {
        match self.runner {
            Runner::Maven(_) => "mvn",
            Runner::Gradle { .. } => "gradle",
        }
    }

    /// A step that fails is recorded as such, and the next load reports it. `Err` means that the tool did not run.
    pub(in crate::model) fn run(&self, tool: &Tool) -> Result<(), Problem> {
        let start = SystemTime::now();
        let results = match &self.runner {
            Runner::Maven(runner) => runner.run(&self.steps, tool)?,
            Runner::Gradle { root } => gradle::run_steps(root, &self.steps, tool)?,
        };
        self.steps.iter().zip(results).try_for_each(|(step, result)| Record::write(step, result, start))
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
    pub fn finish_classes(
        &self,
        set: usize,
        mut run: impl FnMut(&Import) -> Result<(), Problem>,
    ) -> Result<(), Problem> {
        let sets = self.needed_to_run(set).into_iter().map(|index| &self.source_sets[index]);
        let finishings: Vec<_> = sets.filter_map(|set: &SourceSet| set.finishing.as_ref()).collect();
        let Some(Finishing { root, jdk, .. }) = finishings.first() else { return Ok(()) };
        let steps: Vec<_> = finishings.iter().flat_map(|it| &it.steps).collect();
        if let Some(batch) = Batch::of(due_among(&steps)?) {
            import_of(batch, root, jdk).iter().try_for_each(&mut run)?;
        }
        due_among(&steps).map(drop)
    }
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
