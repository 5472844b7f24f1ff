//! Which kind of project a folder is, and what is the same for every kind.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::configuration::{Configuration, Engine};
use super::described::{self, Build};
use super::import::Need;
use super::{CONFIGURATION_FILE, Project, bazel, eclipse, gradle, maven, plain, processors, skipped, steps, untrusted};
use crate::{Jdk, Problem, trust};

/// How much of a build is loaded for one of its modules.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Whole,
    /// The module, those in it, and what they need. So nothing is fetched or generated for the rest.
    Needed,
}

/// Whether a file of this name makes its folder a project, or a part of one.
pub(super) fn is_description(name: &OsStr) -> bool {
    descriptions().any(|description| name == description)
}

pub(super) fn is_described(folder: &Path) -> bool {
    descriptions().any(|name| folder.join(name).is_file()) || eclipse::describes(folder)
}

pub(super) fn build_file_in(folder: &Path) -> Option<PathBuf> {
    build_files().map(|name| folder.join(name)).find(|file| file.is_file())
}

fn descriptions() -> impl Iterator<Item = &'static str> {
    [CONFIGURATION_FILE].into_iter().chain(build_files()).chain(bazel::WORKSPACE_FILES)
}

fn build_files() -> impl Iterator<Item = &'static str> {
    [maven::BUILD_FILE].into_iter().chain(gradle::BUILD_FILES)
}

/// `sources` in `bromo.toml` makes a folder plain. Otherwise Maven comes before Gradle, since it needs no JVM, and both
/// come before Bazel.
pub(super) fn folder(folder: &Path, jdk: Option<&Path>, extent: Extent) -> Result<Project, Problem> {
    let _span = tracing::info_span!("load_project", folder = %folder.display()).entered();
    let configuration = Configuration::read(folder)?;
    let has = |name: &str| configuration.keys.sources.is_none() && folder.join(name).is_file();
    let is_maven = has(maven::BUILD_FILE);
    if eclipse::describes(folder) && !configuration.has_layout() {
        return of_eclipse(folder, &configuration, jdk);
    }
    if !is_maven && !gradle::BUILD_FILES.into_iter().any(has) {
        if let Some(root) = bazel::workspace_of(folder).filter(|_| !configuration.has_layout()) {
            return of_bazel(root, jdk);
        }
        let (project, nested) = plain::load_folder(folder, &configuration, jdk, plain::Nested::Apart)?;
        let mut project = finished(project, &configuration);
        for inner in nested {
            project.take_in(self::folder(&inner, jdk, Extent::Whole));
        }
        return Ok(project);
    }
    let root = build_root(folder);
    let configuration = Configuration::read(root)?;
    configuration.refuse_layout()?;
    let found = configuration.jdk(jdk)?;
    let wanted = if extent == Extent::Needed { folder } else { root };
    let mut build = if is_maven { maven::describe(root, wanted, &found)? } else { gradle::describe(root) };
    let step_folders = steps::plan(&mut build, root, &configuration, &found);
    let mut project = if let (true, Some(Need::Gradle(query))) = (build.descriptions.is_empty(), &build.need) {
        gradle::guess(root, query, &configuration, &found)?
    } else {
        described::assemble(root, &build, &configuration, &found)?
    };
    project.folders.extend_from_slice(&step_folders);
    project.step_folders = step_folders;
    Ok(with_build(project, build, &configuration, &found))
}

fn of_bazel(root: &Path, jdk: Option<&Path>) -> Result<Project, Problem> {
    let configuration = Configuration::read(root)?;
    let (found, (build, folders)) = (configuration.jdk(jdk)?, bazel::describe(root, &configuration));
    let mut project = match build.descriptions.is_empty() {
        true => bazel::guess(root, &build, &configuration, &found)?,
        false => described::assemble(root, &build, &configuration, &found)?,
    };
    project.folders.extend(folders);
    Ok(with_build(project, build, &configuration, &found))
}

/// Adds all that a build says beside its source sets.
fn with_build(mut project: Project, build: Build, configuration: &Configuration, jdk: &Jdk) -> Project {
    let Build { inputs, main_class, problems, skipped, need, .. } = build;
    project.problems.extend(problems.into_iter().chain(skipped::warning(&skipped)));
    project.main_class = configuration.keys.main_class.clone().or(main_class);
    project.inputs.extend(inputs.into_iter().chain([project.root.join(CONFIGURATION_FILE)]));
    match need.map(|need| need.into_import(&project.root, jdk)) {
        Some(Ok(import)) => project.imports.push(import),
        Some(Err(problem)) => project.problems.extend(problem),
        None => {}
    }
    finished(project, configuration)
}

/// The top of the Maven, Gradle or Bazel build that a folder is a module of, or else the folder.
pub(super) fn build_root(folder: &Path) -> &Path {
    match build_file_in(folder) {
        Some(file) if file.ends_with(maven::BUILD_FILE) => maven::reactor_root(folder),
        Some(_) => gradle::build_root(folder),
        None => bazel::workspace_of(folder).unwrap_or(folder),
    }
}

fn of_eclipse(folder: &Path, configuration: &Configuration, jdk: Option<&Path>) -> Result<Project, Problem> {
    let build = eclipse::describe(folder)?;
    let mut project = described::assemble(folder, &build, configuration, &configuration.jdk(jdk)?)?;
    project.problems.extend(build.problems);
    project.main_class.clone_from(&configuration.keys.main_class);
    project.inputs.extend(build.inputs.into_iter().chain([folder.join(CONFIGURATION_FILE)]));
    Ok(finished(project, configuration))
}

/// Every model that was read from a project's files passes through here.
fn finished(mut project: Project, configuration: &Configuration) -> Project {
    project.source_sets.iter_mut().for_each(|set| set.prefers_javac = configuration.keys.engine == Engine::Javac);
    if !trust::is_trusted(&project.root) {
        untrusted::restrict(&mut project, configuration);
    }
    processors::configure(&mut project);
    project.inputs.extend(trust::file());
    project
}

impl Project {
    /// Adds a project that lies inside this one's folder.
    fn take_in(&mut self, inner: Result<Self, Problem>) {
        let inner = match inner {
            Ok(inner) => inner,
            Err(problem) => return self.problems.push(problem),
        };
        let offset = self.source_sets.len();
        for mut set in inner.source_sets {
            set.dependencies.iter_mut().chain(&mut set.run_dependencies).for_each(|index| *index += offset);
            set.files.retain(|file| self.source_set_of(file).is_none());
            self.source_sets.push(set);
        }
        self.unwritten_tests.extend(inner.unwritten_tests);
        self.inputs.extend(inner.inputs);
        self.folders.extend(inner.folders);
        self.step_folders.extend(inner.step_folders);
        self.imports.extend(inner.imports);
        self.problems.extend(inner.problems);
    }
}
