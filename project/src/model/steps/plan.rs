//! What the steps of a build mean for its model, as it is loaded.

use std::path::{Path, PathBuf};

use super::batch::Finishing;
use super::record::{Record, State};
use super::{Batch, Step, StepKind};
use crate::model::configuration::Configuration;
use crate::model::described::{Build, Description};
use crate::model::import::Need;
use crate::model::skipped::Skipped;
use crate::{Gap, Jdk, Problem, trust};

/// Gives the build its gaps, its class folders, and the need to run what is due. Returns the folders in which a new
/// file would make a step due.
pub(in crate::model) fn plan(build: &mut Build, root: &Path, configuration: &Configuration, jdk: &Jdk) -> Vec<PathBuf> {
    if build.descriptions.iter().all(|it| it.steps.is_empty()) {
        return Vec::new();
    }
    let refusal = if configuration.keys.build_steps == Some(false) {
        Some("`build-steps = false` in bromo.toml keeps bromo from running the build tool")
    } else {
        (!trust::is_trusted(root)).then_some("after `bromo trust`, bromo has the build tool run them")
    };
    let mut planner = Planner { refusal, ..Planner::default() };
    let mut gaps = Vec::new();
    for description in &mut build.descriptions {
        gaps.push(description.steps.iter().filter_map(|step| planner.add(step)).reduce(|first, _| first));
        let steps: Vec<_> = description.steps.iter().filter(|it| it.kind.is_for_running()).cloned().collect();
        if refusal.is_some() {
            description.tests.late_settings = None;
        } else if !steps.is_empty() {
            description.finishing = Some(Finishing { steps, root: root.to_owned(), jdk: jdk.clone() });
        }
    }
    pass_on(&mut build.descriptions, &gaps);
    build.inputs.extend(planner.inputs);
    build.skipped.extend(planner.skipped);
    build.problems.extend(planner.failures);
    // Libraries come first, since the steps may depend on what their POMs say.
    if let Some(batch) = Batch::of(planner.due)
        && build.need.as_ref().is_none_or(Need::is_for_reading_only)
    {
        build.need = Some(Need::Steps(batch));
    }
    planner.folders
}

#[derive(Default)]
struct Planner {
    /// Why no step may run, as a remedy.
    refusal: Option<&'static str>,
    due: Vec<(Step, u64)>,
    skipped: Vec<Skipped>,
    failures: Vec<Problem>,
    inputs: Vec<PathBuf>,
    folders: Vec<PathBuf>,
}

impl Planner {
    /// Returns the gap that the step leaves in its source set.
    fn add(&mut self, step: &Step) -> Option<Gap> {
        if let Some(remedy) = self.refusal {
            let remedy = Some(remedy.to_owned());
            self.skipped.push(Skipped {
                what: step.description(),
                remedy,
                place: step.place.clone(),
                is_generator: step.kind == StepKind::Generate,
            });
        }
        if step.kind.is_for_running() {
            return None;
        }
        self.inputs.extend_from_slice(&step.outputs);
        let has_outputs = step.outputs.is_empty() || step.outputs.iter().any(|it| it.exists());
        if self.refusal.is_some() {
            return (!has_outputs).then(|| self.awaiting(step));
        }
        let record = Record::read(step);
        let (state, survey) = State::of(step, record.as_ref());
        self.inputs.extend(survey.files.into_iter().map(|(file, _)| file));
        self.inputs.extend(record.into_iter().flat_map(|it| it.outputs));
        self.folders.extend(survey.folders);
        match state {
            State::Current => None,
            State::Due(fingerprint) => {
                if !self.due.iter().any(|(known, _)| known == step) {
                    self.due.push((step.clone(), fingerprint));
                }
                (!has_outputs).then(|| self.awaiting(step))
            }
            State::Failed(cause) => {
                let gap = Gap::new(step.failure(&cause));
                // One cause often stops many modules.
                if !self.failures.iter().any(|known| known.message.ends_with(&cause)) {
                    self.failures.push(gap.cause().clone());
                }
                (!step.outputs.is_empty()).then_some(gap)
            }
        }
    }

    fn awaiting(&self, step: &Step) -> Gap {
        let (name, command) = (&step.name, step.runner.command_line());
        let other_way = self.refusal.map(|it| format!("; {it}")).unwrap_or_default();
        let message = format!("unresolved names are held back until {name} has run; run `{command}`{other_way}");
        Gap::new(Problem { place: Some(step.place.clone()), ..Problem::warning("bromo.build.step", message) })
    }
}

/// A step matters also to the source sets that use its own, even if that one has no Java file.
fn pass_on(descriptions: &mut [Description], gaps: &[Option<Gap>]) {
    let compiled = |description: &Description| -> Vec<PathBuf> {
        let steps = description.steps.iter().filter(|it| it.kind == StepKind::Compile);
        steps.flat_map(|it| &it.outputs).filter(|it| it.exists()).cloned().collect()
    };
    let class_folders: Vec<_> = descriptions.iter().map(compiled).collect();
    for (index, Description { gap, compile, run, .. }) in descriptions.iter_mut().enumerate() {
        if gap.is_none() {
            *gap = [index].iter().chain(&compile.source_sets).find_map(|&it| gaps[it].clone());
        }
        for paths in [compile, run] {
            let folders = [index].into_iter().chain(paths.source_sets.clone()).flat_map(|it| &class_folders[it]);
            let added: Vec<_> = folders.filter(|it| !paths.libraries.contains(it)).cloned().collect();
            paths.libraries.splice(..0, added);
        }
    }
}
