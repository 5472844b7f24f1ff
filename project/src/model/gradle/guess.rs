//! The model of a build that Gradle has not described, as in a folder that is not trusted.

use std::fs;
use std::path::Path;

use super::{BUILD_FILES, Query};
use crate::model::configuration::Configuration;
use crate::model::plain;
use crate::{Jdk, Problem, Project};

/// What stands before the number in the usual ways to name a version of Java.
const BEFORE_VERSION: [&str; 7] = [
    "JavaLanguageVersion.of(",
    "JavaVersion.VERSION_",
    "jvmToolchain(",
    "release = ",
    "release.set(",
    "sourceCompatibility = ",
    "sourceCompatibility = '",
];

/// The folder as a plain one, with unresolved names held back.
pub(in crate::model) fn guess(
    root: &Path,
    query: &Query,
    configuration: &Configuration,
    jdk: &Jdk,
) -> Result<Project, Problem> {
    let needed = latest_version_named(root);
    let later = (needed > jdk.version()).then(|| Jdk::installed().into_iter().find(|it| it.version() >= needed));
    let jdk = later.flatten().unwrap_or_else(|| jdk.clone());
    let (mut project, _) = plain::load_folder(root, configuration, Some(jdk.home()), plain::Nested::OfGradle)?;
    project.source_sets.iter_mut().for_each(|set| set.gap = Some(query.gap()));
    Ok(project)
}

/// Whether a file lies in a folder such as `src/test/resources` or `src/main/java-templates`.
pub(in crate::model) fn is_data(file: &Path) -> bool {
    file.ancestors().any(|folder| {
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        let is_in_source_set = folder.ancestors().nth(2).is_some_and(|it| it.ends_with("src"));
        is_in_source_set && (name.starts_with("resources") || name.ends_with("templates"))
    })
}

/// In the build files at the root, and one folder below it.
fn latest_version_named(root: &Path) -> u16 {
    let below = fs::read_dir(root).into_iter().flatten().flatten().map(|entry| entry.path());
    let files = below.chain([root.to_owned()]).flat_map(|folder| BUILD_FILES.map(|name| folder.join(name)));
    let latest_in = |text: &str| {
        let after = BEFORE_VERSION.iter().flat_map(|start| text.split(start).skip(1));
        after.filter_map(|rest| rest.split(|it: char| !it.is_ascii_digit()).next()?.parse::<u16>().ok()).max()
    };
    let texts = files.filter_map(|file| crate::read_file(&file).ok());
    texts.filter_map(|bytes| latest_in(&String::from_utf8_lossy(&bytes))).max().unwrap_or(0)
}
