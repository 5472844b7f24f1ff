//! Gradle's cache, as a source of [`Artifacts`](crate::Artifacts). Only Gradle knows where it keeps a file, so bromo
//! records each answer.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use super::invocation;
use crate::model::import::Tool;
use crate::{Coordinates, Problem, cache};

const SCRIPT: &str = include_str!("script/fetch.gradle");

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct Store {
    root: PathBuf,
}

impl Store {
    pub(in crate::model) fn new(root: &Path) -> Self {
        Self { root: root.to_owned() }
    }

    pub(in crate::model) fn file(&self, artifact: &Coordinates) -> Option<PathBuf> {
        fs::read_to_string(self.record(artifact)).ok().map(PathBuf::from)
    }

    /// Asks the repositories of the build's root project, and then Maven Central, since the build may be broken or name
    /// its repositories only in subprojects. Returns what Gradle says of a failure, if there is one.
    pub(in crate::model) fn fetch(&self, wanted: &[Coordinates], gradle: &Tool) -> Result<String, Problem> {
        let folder = self.folder();
        let write = |name: &str, text: &str| {
            let file = folder.join(name);
            cache::write_atomically(&file, text.as_bytes()).map_err(|cause| Problem::unwritable(&file, cause))
        };
        let line = |it: &Coordinates| format!("{it}@{} {}\n", it.extension, record_name(it));
        write("wanted", &wanted.iter().map(line).collect::<String>())?;
        write("fetch.gradle", SCRIPT)?;
        write("central/settings.gradle", "")?;
        write("central/build.gradle", "repositories { mavenCentral() }")?;
        let mut cause = String::new();
        for project in [self.root.clone(), folder.join("central")] {
            let words = [OsString::from("--project-dir"), project.into(), ":bromoFetch".into()];
            let outcome = invocation::run_with_script(gradle, &self.root, &folder.join("fetch.gradle"), words)?;
            if outcome.has_succeeded {
                break;
            }
            cause = invocation::cause_in(&outcome.log);
        }
        Ok(cause)
    }

    fn folder(&self) -> PathBuf {
        cache::folder_for("gradle", &self.root).join("artifacts")
    }

    fn record(&self, artifact: &Coordinates) -> PathBuf {
        self.folder().join(record_name(artifact))
    }
}

fn record_name(artifact: &Coordinates) -> String {
    format!("{:016x}.path", cache::hash(format!("{artifact}@{}", artifact.extension).as_bytes()))
}
