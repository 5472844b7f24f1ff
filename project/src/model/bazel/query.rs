//! Asking Bazel for a workspace's targets, or to make the files that they are compiled from.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::graph::{self, Folders, Graph};
use super::kept::{self, KeptModel};
use super::problem;
use crate::model::import::Tool;
use crate::{Gap, Problem, cache, trust};

/// How many of Bazel's errors are quoted.
const QUOTED: usize = 3;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct Query {
    root: PathBuf,
    fingerprint: u64,
    /// The targets that lack an input. Empty if it is the targets that are not known.
    lacking: Vec<String>,
}

impl Query {
    pub(super) fn for_targets(root: &Path, fingerprint: u64) -> Self {
        Self::for_inputs(root, fingerprint, Vec::new())
    }

    pub(super) fn for_inputs(root: &Path, fingerprint: u64, lacking: Vec<String>) -> Self {
        Self { root: root.to_owned(), fingerprint, lacking }
    }

    pub(in crate::model) fn builds(&self) -> bool {
        !self.lacking.is_empty()
    }

    /// What the project lacks until Bazel has run.
    pub(in crate::model) fn gap(&self) -> Gap {
        let lack = match self.lacking.first() {
            Some(label) => {
                format!("some generated sources or libraries are missing until `bazel build {label}` has run")
            }
            None => "the targets and their libraries are not known until `bazel aquery` has run".to_owned(),
        };
        let remedy = if trust::is_trusted(&self.root) { "" } else { "; allow that with `bromo trust`" };
        Gap::new(problem(&self.root, lack + remedy))
    }

    pub(in crate::model) fn run(&self, bazel: &Tool) -> Result<(), Problem> {
        if self.builds() { self.build(bazel) } else { self.read_targets(bazel) }
    }

    fn read_targets(&self, bazel: &Tool) -> Result<(), Problem> {
        let (outcome, info) = bazel.run_for_output(&arguments(&["info", "output_base", "execution_root"]), news)?;
        let info = String::from_utf8_lossy(&info);
        let folder = |key: &str| info.lines().find_map(|line| line.strip_prefix(key)).map(PathBuf::from);
        let Some((output_base, execution_root)) = folder("output_base: ").zip(folder("execution_root: ")) else {
            return Err(self.failure(&outcome.log));
        };
        let query = ["aquery", "--keep_going", "--output=jsonproto", "--include_artifacts=false", graph::QUERY];
        let (outcome, answer) = bazel.run_for_output(&arguments(&query), news)?;
        let graph = match serde_json::from_slice::<Graph>(&answer) {
            Ok(graph) if outcome.has_succeeded || !graph.is_empty() => graph,
            Err(cause) if outcome.has_succeeded => {
                return Err(problem(&self.root, format!("Bazel's answer makes no sense: {cause}")));
            }
            _ => return Err(self.failure(&outcome.log)),
        };
        let targets = graph.targets(&Folders { workspace: &self.root, output_base, execution_root });
        let failure = (!outcome.has_succeeded).then(|| errors_in(&outcome.log));
        KeptModel { fingerprint: self.fingerprint, targets, failure }.write(&self.root)
    }

    /// Bazel cannot be asked for a target's inputs alone. Whether the target itself then compiles does not matter.
    fn build(&self, bazel: &Tool) -> Result<(), Problem> {
        let list = kept::folder(&self.root).join("targets");
        cache::write_atomically(&list, self.lacking.join("\n").as_bytes())
            .map_err(|it| Problem::unwritable(&list, it))?;
        let list = format!("--target_pattern_file={}", list.display());
        let outcome = bazel.run_with_progress(&arguments(&["build", "--keep_going", &list]), news)?;
        let model = KeptModel::read(&self.root).unwrap_or_default();
        match model.targets.iter().find_map(|target| target.missing_input(&self.root)) {
            None => Ok(()),
            Some(_) if !outcome.has_succeeded => Err(self.failure(&outcome.log)),
            Some(file) => Err(problem(&self.root, format!("`bazel build` has not made {}", file.display()))),
        }
    }

    fn failure(&self, log: &str) -> Problem {
        problem(&self.root, format!("Bazel failed, so fix the build file and save it\n{}", errors_in(log)))
    }
}

fn arguments(words: &[&str]) -> Vec<OsString> {
    words.iter().chain(&["--color=no", "--curses=no"]).map(OsString::from).collect()
}

fn news(line: &str) -> Option<&str> {
    ["Loading: ", "Analyzing: ", "Another command", "["].iter().any(|start| line.starts_with(start)).then_some(line)
}

/// Or else its last words.
fn errors_in(log: &str) -> String {
    let errors: Vec<_> = log.lines().filter_map(|line| line.strip_prefix("ERROR: ")).take(QUOTED).collect();
    if errors.is_empty() { log.lines().last().unwrap_or_default().to_owned() } else { errors.join("\n") }
}
