//! The part of a project that a tool is pointed at.

use std::path::{Path, PathBuf};

use bromo_driver::MainClass;
use bromo_project::{Jdk, Problem, Project, RunPaths, SourceSet, normalize};

use super::call::Call;
use crate::commands::{build, project_at};
use crate::report::Format;

pub(super) struct Subject {
    pub(super) project: Project,
    path: PathBuf,
    /// Never empty: the source sets that have files at the path.
    sets: Vec<usize>,
}

impl Subject {
    /// Absent if it does not compile, which has then been reported. Tests count if the path holds nothing else.
    pub(super) fn built(path: &Path, with_tests: bool) -> Result<Option<Self>, Problem> {
        let (project, path) = (project_at(path)?, normalize(path));
        let is_there = |set: &SourceSet| set.folder == path || set.files.iter().any(|file| file.starts_with(&path));
        let mut sets: Vec<_> =
            (0..project.source_sets.len()).filter(|&it| is_there(&project.source_sets[it])).collect();
        let is_main = |&set: &usize| !project.source_sets[set].is_test;
        if !with_tests && sets.iter().any(is_main) {
            sets.retain(is_main);
        }
        if sets.is_empty() {
            return Err(crate::commands::no_sources(&path));
        }
        // The last depends on the others in most projects, and one build then does for all.
        let mut built = Vec::new();
        for &set in sets.iter().rev() {
            if !built.contains(&set) && build::build(&project, Some(set), Format::Human)?.is_none() {
                return Ok(None);
            }
            built.extend(project.needed_to_run(set));
            project.finish_classes(set, crate::commands::run_import)?;
        }
        Ok(Some(Self { project, path, sets }))
    }

    pub(super) fn sets(&self) -> impl Iterator<Item = &SourceSet> + Clone {
        self.sets.iter().map(|&index| &self.project.source_sets[index])
    }

    /// The one with the latest JDK, which can read the classes of all.
    pub(super) fn leading_set(&self) -> &SourceSet {
        self.sets().max_by_key(|set| set.jdk.version()).unwrap_or(&self.project.source_sets[0])
    }

    pub(super) fn jdk(&self) -> &Jdk {
        &self.leading_set().jdk
    }

    pub(super) fn call(&self, tool: &str) -> Result<Call, Problem> {
        Call::new(self.jdk(), tool)
    }

    /// Its classes and all that they need to run, as if there were no modules.
    pub(super) fn class_path(&self) -> Vec<PathBuf> {
        once_each(self.sets.iter().flat_map(|&set| RunPaths::without_modules(&self.project, set)))
    }

    /// The libraries that are modules, and the project's own.
    pub(super) fn module_path(&self) -> Vec<PathBuf> {
        once_each(self.sets.iter().flat_map(|&set| RunPaths::of(&self.project, set).module_path))
    }

    /// As `bromo run` chooses it. Absent if there is none, as in a library.
    pub(super) fn main_class(&self, named: Option<&str>) -> Result<Option<MainClass>, Problem> {
        if named.is_none() {
            let is_own = |it: &MainClass| self.sets.contains(&it.source_set);
            if let Some(in_file) = MainClass::in_file(&self.project, &self.path) {
                return Ok(Some(in_file));
            } else if !MainClass::all(&self.project).iter().any(is_own) {
                return Ok(None);
            }
        }
        MainClass::choose_under(&self.project, &self.path, named).map(Some)
    }

    /// The source set of the main class with all that it needs, or else those at the path.
    pub(super) fn shipped_sets(&self, main: Option<&MainClass>) -> Vec<&SourceSet> {
        let indexes = main.map_or_else(|| self.sets.clone(), |main| self.project.on_run_path(main.source_set));
        indexes.into_iter().map(|index| &self.project.source_sets[index]).collect()
    }
}

pub(super) fn once_each(paths: impl Iterator<Item = PathBuf>) -> Vec<PathBuf> {
    let mut seen = rustc_hash::FxHashSet::default();
    paths.filter(|path| seen.insert(path.clone())).collect()
}
