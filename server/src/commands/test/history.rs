//! What earlier runs have shown of the tests of a source set, for `--affected` and `--failed`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;

use bromo_project::{Problem, SourceSet, cache};
use serde::{Deserialize, Serialize};

use super::choice::{Choice, method_of};
use super::events::{Results, Subject, Verdict};

/// The number rises when the meaning of the content changes.
const FILE: &str = "tests-1.json";

/// Stands for a whole class, among the names of methods.
const WHOLE: &str = "";

/// By the binary names of classes.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct History(BTreeMap<String, Class>);

#[derive(Default, Serialize, Deserialize)]
struct Class {
    /// Of all that it could reach when `passed` did.
    fingerprint: u64,
    passed: BTreeSet<String>,
    /// The methods whose last result is a failure.
    failed: BTreeSet<String>,
}

impl History {
    /// Empty if there is none, or it cannot be read.
    pub(super) fn read(set: &SourceSet) -> Self {
        fs::read(path(set)).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok()).unwrap_or_default()
    }

    pub(super) fn has_passed(&self, choice: &Choice, fingerprint: u64) -> bool {
        let Some(class) = self.0.get(&choice.class).filter(|it| it.fingerprint == fingerprint) else { return false };
        class.passed.contains(WHOLE) || parts_of(choice).iter().all(|&part| class.passed.contains(part))
    }

    /// A failure that is of no method which the class declares takes all that is chosen of it.
    pub(super) fn failed_part(&self, choice: &Choice) -> Option<Choice> {
        let failed = &self.0.get(&choice.class)?.failed;
        if failed.contains(WHOLE) || choice.is_whole && failed.iter().any(|it| !choice.methods.contains(it)) {
            return Some(choice.clone());
        }
        let methods: Vec<_> = choice.methods.iter().filter(|it| failed.contains(method_of(it))).cloned().collect();
        (!methods.is_empty()).then(|| Choice { methods, is_whole: false, ..choice.clone() })
    }

    /// Adds a run. A class with no fingerprint is not taken to have passed.
    pub(super) fn record(
        set: &SourceSet,
        choices: &[Choice],
        fingerprints: &BTreeMap<String, u64>,
        results: &Results,
    ) -> Result<(), Problem> {
        let mut history = Self::read(set);
        history.forget_failures(choices, results);
        history.add_passes(choices, fingerprints, results);
        history.add_failures(choices, results);
        let path = path(set);
        let bytes = serde_json::to_vec(&history).map_err(|cause| Problem::unwritable(&path, cause))?;
        cache::write_atomically(&path, &bytes).map_err(|cause| Problem::unwritable(&path, cause))
    }

    /// Those of all that has run again. One parameter set says nothing of the others.
    fn forget_failures(&mut self, choices: &[Choice], results: &Results) {
        for choice in choices.iter().filter(|it| it.is_whole && results.is_complete) {
            self.class(&choice.class).failed.clear();
        }
        let run_in_part: BTreeSet<_> = choices
            .iter()
            .flat_map(|choice| choice.parameter_sets().map(|it| (&*choice.class, method_of(it))))
            .collect();
        let tests = results.all.iter().filter_map(|(it, _)| it.class.as_deref().zip(it.method.as_deref()));
        for (class, method) in tests.filter(|it| !run_in_part.contains(it)) {
            self.class(class).failed.retain(|it| it != method && it != WHOLE);
        }
    }

    fn add_passes(&mut self, choices: &[Choice], fingerprints: &BTreeMap<String, u64>, results: &Results) {
        let with_passes: BTreeSet<_> = results.with(Verdict::Passed).filter_map(|it| it.class.as_ref()).collect();
        let has_failures = results.with(Verdict::Failed).next().is_some();
        // A failure elsewhere may be why a class was skipped, or has no results.
        for choice in
            choices.iter().filter(|it| results.is_complete && (!has_failures || with_passes.contains(&it.class)))
        {
            let Some(&fingerprint) = fingerprints.get(&choice.class) else { continue };
            let class = self.class(&choice.class);
            if std::mem::replace(&mut class.fingerprint, fingerprint) != fingerprint {
                class.passed.clear();
            }
            class.passed.extend(parts_of(choice).into_iter().map(str::to_owned));
        }
    }

    fn add_failures(&mut self, choices: &[Choice], results: &Results) {
        let chosen: BTreeSet<_> = choices.iter().map(|it| &it.class).collect();
        let mut has_stray_failure = false;
        for Subject { class, method, .. } in results.with(Verdict::Failed) {
            has_stray_failure |= class.as_ref().is_none_or(|it| !chosen.contains(it));
            class.iter().for_each(|class| self.add_failure(class, method.as_deref().unwrap_or(WHOLE)));
        }
        // A suite has its results under the names of other classes, and a JVM that does not start has them under none.
        let with_results: BTreeSet<_> = results.all.iter().filter_map(|(it, _)| it.class.as_ref()).collect();
        for choice in choices.iter().filter(|it| has_stray_failure && !with_results.contains(&it.class)) {
            parts_of(choice).into_iter().for_each(|part| self.add_failure(&choice.class, method_of(part)));
        }
    }

    fn add_failure(&mut self, class: &str, method: &str) {
        let class = self.class(class);
        class.passed.clear();
        class.failed.insert(method.to_owned());
    }

    fn class(&mut self, name: &str) -> &mut Class {
        self.0.entry(name.to_owned()).or_default()
    }
}

fn parts_of(choice: &Choice) -> Vec<&str> {
    if choice.is_whole { vec![WHOLE] } else { choice.methods.iter().map(String::as_str).collect() }
}

fn path(set: &SourceSet) -> PathBuf {
    set.cache.join(FILE)
}
