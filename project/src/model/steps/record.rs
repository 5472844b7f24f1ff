//! What the cache keeps of a step's last run.

use std::fs;
use std::path::PathBuf;
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::inputs::Survey;
use super::{Done, Input, Step, StepKind};
use crate::{Problem, Stamp, cache, trust};

/// A record of another version is ignored, so the step runs again.
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Record {
    version: u32,
    /// Those that the tool has named, beyond the step's own.
    inputs: Vec<Input>,
    /// Of all the inputs, after the run.
    fingerprint: u64,
    /// Whether an input changed while the tool ran. That calls for one more run, and no more, since the tool itself
    /// may be what changes it.
    needs_second_run: bool,
    /// The folders that the run has left. Cleaning removes them.
    pub(super) outputs: Vec<PathBuf>,
    /// Of finished classes, which any other compiler may overwrite with plain ones.
    outputs_fingerprint: Option<u64>,
    failure: Option<Failure>,
}

#[derive(Serialize, Deserialize)]
struct Failure {
    cause: String,
    /// `bromo trust` changes this, which is how a user asks for another try.
    trust: Option<Stamp>,
}

pub(super) enum State {
    Current,
    /// With the fingerprint of its inputs.
    Due(u64),
    /// With what the tool said. Nothing has changed since.
    Failed(String),
}

impl Record {
    pub(super) fn read(step: &Step) -> Option<Self> {
        let record: Self = serde_json::from_slice(&fs::read(file(step)).ok()?).ok()?;
        (record.version == VERSION).then_some(record)
    }

    pub(super) fn lacks_outputs(&self) -> bool {
        !self.outputs.iter().all(|it| it.exists())
    }

    pub(super) fn write(step: &Step, result: Result<Done, String>, start: SystemTime) -> Result<(), Problem> {
        let earlier = Self::read(step);
        let is_second_run = earlier.as_ref().is_some_and(|it| it.needs_second_run);
        let (done, failure) = match result {
            Ok(done) => (done, None),
            Err(cause) => {
                let inputs = earlier.map(|it| it.inputs).unwrap_or_default();
                (Done { inputs, outputs: Vec::new() }, Some(Failure { cause, trust: trust::stamp() }))
            }
        };
        let survey = Survey::of(step.inputs.iter().chain(&done.inputs));
        let outputs: Vec<_> = step.outputs.iter().cloned().chain(done.outputs).filter(|it| it.exists()).collect();
        let record = Self {
            version: VERSION,
            inputs: done.inputs,
            fingerprint: survey.fingerprint(),
            needs_second_run: !is_second_run && survey.has_changed_between(start, SystemTime::now()),
            outputs_fingerprint: (step.kind == StepKind::Finish).then(|| fingerprint_of(&outputs)),
            outputs,
            failure,
        };
        let file = file(step);
        let bytes = serde_json::to_vec(&record).map_err(|cause| Problem::unwritable(&file, cause))?;
        cache::write_atomically(&file, &bytes).map_err(|cause| Problem::unwritable(&file, cause))
    }
}

impl State {
    /// Also returns the inputs as they are now.
    pub(super) fn of(step: &Step, record: Option<&Record>) -> (Self, Survey) {
        let survey = Survey::of(step.inputs.iter().chain(record.iter().flat_map(|it| &it.inputs)));
        let fingerprint = survey.fingerprint();
        let Some(record) = record.filter(|it| it.fingerprint == fingerprint && !it.needs_second_run) else {
            return (Self::Due(fingerprint), survey);
        };
        let is_intact = || {
            !record.lacks_outputs() && record.outputs_fingerprint.is_none_or(|it| it == fingerprint_of(&record.outputs))
        };
        let state = match &record.failure {
            Some(failure) if failure.trust == trust::stamp() => Self::Failed(failure.cause.clone()),
            None if is_intact() => Self::Current,
            _ => Self::Due(fingerprint),
        };
        (state, survey)
    }
}

fn fingerprint_of(folders: &[PathBuf]) -> u64 {
    Survey::of(&folders.iter().cloned().map(Input::All).collect::<Vec<_>>()).fingerprint()
}

fn file(step: &Step) -> PathBuf {
    let name = format!("{:?}-{:016x}.json", step.kind, cache::hash(step.target.as_bytes()));
    cache::folder_for("steps", &step.place.file).join(name)
}
