//! Bazel workspaces. `bazel aquery` shows how each target would be compiled, and its answer is kept.
//!
//! ```text
//! survey -> query -> graph -> kept -> source_sets
//! ```

mod arguments;
mod graph;
mod kept;
mod query;
mod source_sets;
mod survey;

use std::path::{Path, PathBuf};

pub use arguments::{BuilderArguments, StrictDeps};
use kept::KeptModel;
pub(super) use query::Query;
use survey::Survey;

use super::configuration::Configuration;
use super::described::Build;
use super::import::Need;
use super::{Project, plain};
use crate::{Jdk, Place, Problem};

pub(super) const WORKSPACE_FILES: [&str; 3] = ["MODULE.bazel", "WORKSPACE.bazel", "WORKSPACE"];
pub(super) const PACKAGE_FILES: [&str; 2] = ["BUILD.bazel", "BUILD"];

/// The workspace that a folder is the root of, or a package in.
pub(super) fn workspace_of(folder: &Path) -> Option<&Path> {
    let candidates = if file_in(folder, &PACKAGE_FILES).is_some() { usize::MAX } else { 1 };
    folder.ancestors().take(candidates).find(|folder| file_in(folder, &WORKSPACE_FILES).is_some())
}

/// With no descriptions if Bazel has never been asked. Also returns the folders that were searched.
pub(super) fn describe(root: &Path, configuration: &Configuration) -> (Build, Vec<PathBuf>) {
    let (survey, model) = (Survey::of(root), KeptModel::read(root).unwrap_or_default());
    let mut build = source_sets::describe(root, &model, survey.fingerprint);
    if configuration.keys.build_steps == Some(false) {
        build.need = None;
    }
    if model.fingerprint != survey.fingerprint {
        build.need = Some(Need::Bazel(Query::for_targets(root, survey.fingerprint)));
    }
    build.inputs.extend(survey.build_files);
    (build, survey.folders)
}

/// The folder as a plain one. Unresolved names are held back until Bazel has answered.
pub(super) fn guess(root: &Path, build: &Build, configuration: &Configuration, jdk: &Jdk) -> Result<Project, Problem> {
    let (mut project, _) = plain::load_folder(root, configuration, Some(jdk.home()), plain::Nested::OfBazel)?;
    if let Some(Need::Bazel(query)) = &build.need {
        project.source_sets.iter_mut().for_each(|set| set.gap = Some(query.gap()));
    }
    Ok(project)
}

fn file_in(folder: &Path, names: &[&str]) -> Option<PathBuf> {
    names.iter().map(|name| folder.join(name)).find(|file| file.is_file())
}

fn problem(root: &Path, message: String) -> Problem {
    Problem { place: file_in(root, &WORKSPACE_FILES).map(Place::start_of), ..Problem::error("bromo.bazel", message) }
}
