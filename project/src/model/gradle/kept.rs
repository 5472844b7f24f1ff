//! What the cache keeps of Gradle's last answer, and which files that answer depends on.

use std::env;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::answer::GradleProject;
use super::invocation::SCRIPT;
use super::{BUILD_FILES, jdk};
use crate::{Problem, cache};

/// What Gradle itself reads at the root of a build, beside scripts.
const BUILD_INPUTS: [&str; 4] = [
    "gradle/libs.versions.toml",
    "gradle/gradle-daemon-jvm.properties",
    "gradle/verification-metadata.xml",
    jdk::WRAPPER_PROPERTIES,
];
/// The same in the folder of each project.
const PROJECT_INPUTS: [&str; 4] = [BUILD_FILES[0], BUILD_FILES[1], "gradle.properties", "gradle.lockfile"];

/// One that another version of bromo has kept is not read, or has another fingerprint.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct KeptModel {
    /// Of its inputs, when Gradle answered.
    pub(super) fingerprint: u64,
    pub(super) projects: Vec<GradleProject>,
    /// The scripts that were applied, and the files that they opened.
    pub(super) files_read: Vec<PathBuf>,
}

impl KeptModel {
    pub(super) fn read(root: &Path) -> Option<Self> {
        cache::read_json(&file(root))
    }

    pub(super) fn write(&self, root: &Path) -> Result<(), Problem> {
        cache::write_json(&file(root), self)
    }

    /// The files that the answer depends on, or would if they existed.
    pub(super) fn inputs(&self, root: &Path) -> Vec<PathBuf> {
        let mut inputs = self.files_read.clone();
        inputs.extend(user_properties());
        for build in self.projects.iter().map(|project| &*project.build_root).chain([root]) {
            inputs.extend(BUILD_FILES.iter().chain(&BUILD_INPUTS).chain(&PROJECT_INPUTS).map(|name| build.join(name)));
        }
        for project in &self.projects {
            inputs.push(project.build_file.clone());
            inputs.extend(PROJECT_INPUTS.map(|name| project.build_file.with_file_name(name)));
            if project.is_plugin && !project.is_outermost {
                inputs.extend(files_under(&project.build_file.with_file_name("src").join("main")));
            }
        }
        inputs.extend(files_under(&root.join("gradle")).filter(|file| file.extension().is_some_and(|it| it == "toml")));
        inputs.extend(files_under(&root.join("buildSrc")));
        inputs.sort();
        inputs.dedup();
        inputs
    }

    /// False if one could not be resolved, or if Gradle has since cleaned it out of its own cache.
    pub(super) fn has_its_libraries(&self) -> bool {
        let mut sets = self.projects.iter().flat_map(|project| &project.source_sets);
        sets.all(|set| set.failures.is_empty()) && self.fetched_libraries().iter().all(|file| file.exists())
    }

    /// Those in Gradle's own cache, each once.
    pub(super) fn fetched_libraries(&self) -> Vec<&PathBuf> {
        let sets = self.projects.iter().flat_map(|project| &project.source_sets);
        let mut files: Vec<_> = sets.flat_map(|set| set.compile.iter().chain(&set.run)).collect();
        files.sort_unstable_by_key(|file| file.as_os_str());
        files.dedup();
        files.retain(|file| file.ancestors().any(|folder| folder.ends_with("caches")));
        files
    }
}

/// The script is part of it, so a model that another version of bromo kept is made again.
pub(super) fn fingerprint(inputs: &[PathBuf]) -> u64 {
    let contents = inputs.iter().filter_map(|file| crate::read_file(file).ok()).chain([SCRIPT.into()]);
    cache::hash(&contents.flat_map(|content| cache::hash(&content).to_le_bytes()).collect::<Vec<_>>())
}

/// The `gradle.properties` in Gradle's folder for the user.
pub(super) fn user_properties() -> Option<PathBuf> {
    let named = env::var_os("GRADLE_USER_HOME").map(PathBuf::from);
    Some(named.or_else(|| Some(env::home_dir()?.join(".gradle")))?.join("gradle.properties"))
}

/// Without what Gradle builds there, which is in a folder `build` beside a build file.
fn files_under(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let is_built = |path: &Path| {
        let is_project = || BUILD_FILES.iter().any(|name| path.with_file_name(name).is_file());
        path.ends_with("buildSrc/build") || path.ends_with("build") && is_project()
    };
    let walk = ignore::WalkBuilder::new(folder).parents(false).filter_entry(move |it| !is_built(it.path())).build();
    walk.flatten().map(ignore::DirEntry::into_path).filter(|path| path.is_file())
}

pub(super) fn file(root: &Path) -> PathBuf {
    cache::folder_for("gradle", root).join("model.json")
}
