//! What happens in a run of tests. The runner sends these as JSON, and `--format json` passes them on.

use std::path::{Path, PathBuf};

use bromo_project::Project;
use serde::{Deserialize, Serialize};

use super::coverage::{FileCoverage, Summary};

#[derive(Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "camelCase")]
pub(super) enum Event {
    Started(Subject),
    Passed {
        #[serde(flatten)]
        subject: Subject,
        millis: u64,
    },
    Failed(Failure),
    Skipped {
        #[serde(flatten)]
        subject: Subject,
        message: Option<String>,
    },
    Output {
        text: String,
    },
    /// The runner's last word.
    Done,
    /// Asks the caller to launch this, and to send a line once that session is over.
    #[serde(skip_deserializing)]
    Debug {
        configuration: serde_json::Value,
    },
    /// A class is not run, since it needs `file`, which has an error.
    #[serde(skip_deserializing)]
    Blocked {
        class: String,
        file: PathBuf,
        message: String,
    },
    #[serde(skip_deserializing)]
    FileCoverage(FileCoverage),
    #[serde(skip_deserializing)]
    Coverage(Summary),
    #[serde(skip_deserializing)]
    Summary(Tally),
    /// Under `--watch`, a round is over.
    #[serde(skip_deserializing)]
    Waiting,
    /// Under `--watch`, another round starts.
    #[serde(skip_deserializing)]
    Changed {
        files: Vec<PathBuf>,
    },
}

/// What one JVM has reported.
#[derive(Default)]
pub(super) struct Results {
    pub(super) all: Vec<(Subject, Verdict)>,
    /// Whether the runner has come to its end.
    pub(super) is_complete: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Passed,
    Failed,
    Skipped,
}

impl Event {
    pub(super) fn result(&self) -> Option<(&Subject, Verdict)> {
        match self {
            Self::Passed { subject, .. } => Some((subject, Verdict::Passed)),
            Self::Failed(failure) => Some((&failure.subject, Verdict::Failed)),
            Self::Skipped { subject, .. } => Some((subject, Verdict::Skipped)),
            _ => None,
        }
    }
}

impl Results {
    pub(super) fn with(&self, verdict: Verdict) -> impl Iterator<Item = &Subject> {
        self.all.iter().filter(move |(_, it)| *it == verdict).map(|(subject, _)| subject)
    }
}

/// A test or, if it fails outside its tests, a class. With no class, it is the run itself.
#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Subject {
    pub(super) class: Option<String>,
    pub(super) method: Option<String>,
    /// Which of a method's runs it is.
    pub(super) case: Option<String>,
    /// As the framework shows it.
    pub(super) name: String,
    /// What `--test` takes to run it, with as little else as can be.
    pub(super) test: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Failure {
    #[serde(flatten)]
    pub(super) subject: Subject,
    pub(super) millis: u64,
    pub(super) message: String,
    pub(super) expected: Option<String>,
    pub(super) actual: Option<String>,
    pub(super) trace: String,
    pub(super) file: Option<PathBuf>,
    pub(super) line: Option<u32>,
    #[serde(skip_serializing)]
    pub(super) frames: Vec<Frame>,
}

/// The class, the file's name and the line.
#[derive(Deserialize)]
pub(super) struct Frame(String, Option<String>, i64);

#[derive(Clone, Copy, Default, Serialize)]
pub(super) struct Tally {
    pub(super) passed: usize,
    pub(super) failed: usize,
    pub(super) skipped: usize,
    /// This and the next count classes.
    pub(super) blocked: usize,
    pub(super) unaffected: usize,
}

impl Failure {
    /// Takes the innermost frame that is in the test's own file, else in its source set, else in the project.
    pub(super) fn place(&mut self, project: &Project, set: usize, own_file: Option<&Path>) {
        let in_sources = |Frame(class, name, line): &Frame| {
            let package = class.rsplit_once('.').map_or("", |(package, _)| package);
            let relative = Path::new(&package.replace('.', "/")).join(name.as_ref()?);
            let mut files = project.with_dependencies(set).flat_map(|set| &set.files);
            Some((files.find(|file| file.ends_with(&relative))?, u32::try_from(*line).ok()?))
        };
        let distance =
            |(file, _): &(&PathBuf, u32)| (Some(&***file) != own_file, !project.source_sets[set].contains(file));
        (self.file, self.line) = self
            .frames
            .iter()
            .filter_map(in_sources)
            .min_by_key(distance)
            .map(|(file, line)| (file.clone(), line))
            .unzip();
    }
}
