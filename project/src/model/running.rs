//! What a JVM needs to run the classes of a source set.

use std::path::PathBuf;

use super::{Listing, Project, SourceSet};
use crate::libraries;

impl Project {
    /// The indexes of the source sets whose classes a JVM is given, its own first. A build tool leaves out those that
    /// are only compiled against.
    pub fn on_run_path(&self, set: usize) -> Vec<usize> {
        let own = &self.source_sets[set];
        if own.resolved_run_libraries.is_none() {
            return self.needed_to_run(set);
        }
        [set].iter().chain(&own.run_dependencies).copied().collect()
    }
}

impl SourceSet {
    /// In order, whether they go on the class path or the module path.
    pub fn libraries_to_run(&self) -> Vec<PathBuf> {
        let of_options =
            || self.options.class_path.iter().flatten().chain(&self.options.module_path).cloned().collect();
        self.resolved_run_libraries.clone().unwrap_or_else(of_options)
    }

    /// Takes from libraries those that go on the module path when the source set's own module runs.
    pub fn take_modules_to_run(&self, libraries: &mut Vec<PathBuf>) -> Vec<PathBuf> {
        let mut modules: Vec<_> = libraries.extract_if(.., |it| self.options.module_path.contains(it)).collect();
        if self.runs_named_modules && self.modules().next().is_some() {
            modules.extend(libraries::take_named_modules(libraries, self.level));
        }
        modules
    }

    /// The folders from which a JVM is to load the classes. See [`Project::finish_classes`].
    pub fn classes_to_run(&self) -> Vec<PathBuf> {
        self.finishing.as_ref().and_then(|it| it.class_folders()).unwrap_or_else(|| self.class_folders())
    }

    /// The resources that the user edits, which a build may copy.
    pub fn listings_of_resources(&self) -> Vec<Listing> {
        match &self.copied_resources {
            Some(copied) => vec![copied.listing()],
            None => self.resources.iter().map(|folder| Listing::of(folder)).collect(),
        }
    }

    /// The folders from which a JVM is to load the resources.
    pub fn resources_to_run(&self) -> Vec<PathBuf> {
        self.finishing.as_ref().and_then(|it| it.resource_folders()).unwrap_or_else(|| self.resources.clone())
    }
}
