//! Gradle projects. A build script is a program, so Gradle itself describes the project, and its answer is kept.
//!
//! ```text
//! query -> script -> answer -> kept -> source_sets
//! ```

mod answer;
mod guess;
mod invocation;
mod jdk;
mod kept;
mod query;
mod source_jars;
mod source_sets;
mod steps;
mod store;

use std::path::Path;

pub(super) use guess::{guess, is_data};
pub(super) use jdk::jdk_for;
use kept::KeptModel;
pub(super) use query::Query;
pub(super) use source_jars::SourceJars;
pub(super) use steps::run_steps;
pub(super) use store::Store;

use super::described::Build;
use super::import::Need;
use super::skipped::Skipped;
use crate::{Place, Problem, read_file};

const SETTINGS_FILES: [&str; 2] = ["settings.gradle", "settings.gradle.kts"];
pub(super) const BUILD_FILES: [&str; 4] = ["build.gradle", "build.gradle.kts", SETTINGS_FILES[0], SETTINGS_FILES[1]];

/// The nearest folder with a settings file, as Gradle finds it, or else a build above which includes that folder. Gradle
/// ignores the settings file of a subproject, which is often left from when it stood alone.
pub(super) fn build_root(project: &Path) -> &Path {
    let has_settings = |folder: &&Path| SETTINGS_FILES.iter().any(|name| folder.join(name).is_file());
    let roots = project.ancestors().filter(has_settings);
    roots.reduce(|inner, outer| if includes(outer, inner) { outer } else { inner }).unwrap_or(project)
}

/// Whether a build's settings name a folder as a subproject, as in `include 'tools:cli'`. This only reads their text.
fn includes(root: &Path, folder: &Path) -> bool {
    let Ok(relative) = folder.strip_prefix(root) else { return false };
    let path = relative.iter().map(|name| name.to_string_lossy()).collect::<Vec<_>>().join(":");
    let names_it = |line: &str| {
        let is_list = line.starts_with(['\'', '"']) || line.starts_with("include") && !line.starts_with("includeBuild");
        is_list && line.split(['\'', '"']).skip(1).step_by(2).any(|it| it.trim_start_matches(':') == path)
    };
    let mut texts = SETTINGS_FILES.iter().filter_map(|name| read_file(&root.join(name)).ok());
    texts.any(|bytes| String::from_utf8_lossy(&bytes).lines().map(str::trim).any(names_it))
}

/// With no descriptions if Gradle has never been asked.
pub(super) fn describe(root: &Path) -> Build {
    let model = KeptModel::read(root).unwrap_or_default();
    let inputs = model.inputs(root);
    let fingerprint = kept::fingerprint(&inputs);
    let need = if model.fingerprint == fingerprint && model.has_its_libraries() {
        SourceJars::if_new(root, &model).map(Need::GradleSourceJars)
    } else {
        Some(Need::Gradle(Query::new(root, fingerprint)))
    };
    let mut skipped = Vec::new();
    for project in &model.projects {
        let parts = project.skipped.iter().chain(project.source_sets.iter().flat_map(|set| &set.skipped));
        let place = place_in(root, &project.build_file);
        skipped.extend(parts.map(|what| Skipped {
            is_generator: false,
            what: what.clone(),
            remedy: None,
            place: place.clone(),
        }));
    }
    let mut own_projects = model.projects.iter().filter(|project| project.is_outermost);
    Build {
        descriptions: source_sets::describe(root, &model.projects),
        main_class: own_projects.find_map(|project| project.main_class.clone()),
        need,
        inputs,
        problems: Vec::new(),
        skipped,
    }
}

/// A project need not have a build file. The build's first stands for it then.
fn place_in(root: &Path, build_file: &Path) -> Place {
    let candidates = [build_file.to_owned()].into_iter().chain(BUILD_FILES.iter().map(|name| root.join(name)));
    Place::start_of(candidates.into_iter().find(|file| file.is_file()).unwrap_or_else(|| build_file.to_owned()))
}

fn lacking_library(failure: &str, place: Place) -> Problem {
    let message = format!("Gradle lacks a library, so check its name, its version and the network\n{failure}");
    Problem { place: Some(place), ..Problem::error("bromo.gradle", message) }
}
