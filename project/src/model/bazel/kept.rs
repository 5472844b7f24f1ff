//! What the cache keeps of Bazel's last answer.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::{Problem, cache};

/// Raise it when the meaning of a field changes.
pub(super) const FORMAT: u32 = 1;

#[derive(Default, Serialize, Deserialize)]
pub(super) struct KeptModel {
    /// That of the survey before Bazel was asked.
    pub(super) fingerprint: u64,
    pub(super) targets: Vec<Target>,
    /// What Bazel said, if it could not analyze every target.
    pub(super) failure: Option<String>,
}

/// One that compiles files of the workspace. Paths are absolute.
#[derive(Serialize, Deserialize)]
pub(super) struct Target {
    pub(super) label: String,
    pub(super) is_test: bool,
    /// Some may be generated.
    pub(super) sources: Vec<PathBuf>,
    pub(super) roots: Vec<PathBuf>,
    pub(super) source_jars: Vec<PathBuf>,
    /// Indexes of targets, direct or not.
    pub(super) dependencies: Vec<usize>,
    /// The rest of the class path.
    pub(super) libraries: Vec<PathBuf>,
    pub(super) processor_path: Vec<PathBuf>,
    pub(super) options: Vec<String>,
}

impl KeptModel {
    pub(super) fn read(root: &Path) -> Option<Self> {
        cache::read_json(&file(root))
    }

    pub(super) fn write(&self, root: &Path) -> Result<(), Problem> {
        cache::write_json(&file(root), self)
    }
}

impl Target {
    /// The first file that Bazel has yet to fetch or to generate for it. A source of the workspace has been deleted instead.
    pub(super) fn missing_input(&self, root: &Path) -> Option<&PathBuf> {
        let generated = self.sources.iter().filter(|file| !file.starts_with(root));
        generated.chain(&self.source_jars).chain(&self.libraries).chain(&self.processor_path).find(|it| !it.exists())
    }
}

pub(super) fn folder(root: &Path) -> PathBuf {
    cache::folder_for("bazel", root)
}

fn file(root: &Path) -> PathBuf {
    folder(root).join("model.json")
}
