//! The steps of a build that only its own tool can do: generating sources, compiling other languages, and changing
//! classes after they are compiled.
//!
//! A reader attaches [`Step`]s to its source sets. [`plan`] finds those that are due, from the [`record`] of their last
//! run, and says what their absence means for the model. A [`Batch`] has the tool run them.

mod batch;
mod inputs;
mod plan;
mod record;

use std::path::PathBuf;

pub(super) use batch::{Batch, Done, Finishing, run_due};
pub(super) use inputs::Input;
pub(super) use plan::plan;

use super::maven;
use crate::Place;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Step {
    pub(super) kind: StepKind,
    /// The plug-ins or tasks that do it, for messages.
    pub(super) name: String,
    /// What the runner asks the tool for. With the kind and the build file, it identifies the step.
    pub(super) target: String,
    /// Where the build file asks for it.
    pub(super) place: Place,
    /// The step is due when any of these has changed.
    pub(super) inputs: Vec<Input>,
    /// Folders. If none exists, the tool is taken never to have run the step. A step that has none here
    /// makes no code, and so leaves no gap.
    pub(super) outputs: Vec<PathBuf>,
    pub(super) runner: Runner,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum StepKind {
    /// Makes sources or resources. It runs before the source set is checked.
    Generate,
    /// Compiles another language. It runs before the source set is checked, and its outputs join the class path of that
    /// set and of those that use it.
    Compile,
    /// Changes compiled classes. It runs before a program starts, which then loads the set's classes from its outputs.
    Finish,
    /// Changes resources as it copies them. It runs before a program starts, which then loads them from its outputs.
    ProcessResources,
    /// Makes other files that a program needs. It runs before the program starts.
    Prepare,
}

impl StepKind {
    pub(super) fn is_for_running(self) -> bool {
        !matches!(self, Self::Generate | Self::Compile)
    }
}

/// The tool that runs a step, with what it needs to know.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Runner {
    Maven(maven::StepRunner),
    MavenResources(maven::ResourceCopier),
    Gradle { root: PathBuf },
}

impl Step {
    /// The step as a noun phrase. Its name may be that of several plug-ins, which "may" suits too.
    fn description(&self) -> String {
        let purpose = match self.kind {
            StepKind::Generate => "may generate sources or resources",
            StepKind::Compile => "may compile another language",
            StepKind::Finish => "may change classes after they are compiled",
            StepKind::ProcessResources => "may change resources",
            StepKind::Prepare => "may create files that the program needs at run time",
        };
        format!("{}, which {purpose}", self.name)
    }
}

impl Runner {
    /// What a user would type to run every step.
    fn command_line(&self) -> &'static str {
        match self {
            Self::Maven(_) | Self::MavenResources(_) => "mvn test-compile",
            Self::Gradle { .. } => "gradle testClasses",
        }
    }
}
