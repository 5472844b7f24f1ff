//! One project of the workspace, with a snapshot of each of its source sets.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_analysis::Library;
use bromo_project::{Problem, Project};

use super::loader::read;
use crate::{Environment, Snapshot, Source};

/// Why a project is in the workspace.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Anchor {
    /// The editor has this folder open.
    Folder(PathBuf),
    /// The editor has this file open, and it is in none of the folders' projects.
    File(PathBuf),
}

#[derive(Clone)]
pub(super) struct Member {
    pub(super) anchor: Anchor,
    /// The last model that loaded.
    pub(super) model: Option<Arc<Project>>,
    pub(super) problems: Vec<Problem>,
    pub(super) snapshots: Vec<Snapshot>,
}

impl Anchor {
    pub(super) fn path(&self) -> &Path {
        let (Self::Folder(path) | Self::File(path)) = self;
        path
    }
}

impl Member {
    pub(super) fn snapshot_of(&self, file: &Path) -> Option<&Snapshot> {
        self.snapshots.iter().find(|snapshot| snapshot.owns(file))
    }

    pub(super) fn sources(&self) -> impl Iterator<Item = &Source> {
        self.snapshots.iter().flat_map(Snapshot::own_sources)
    }

    /// Whether this is one file and what that names, and not a whole folder.
    pub(super) fn stands_alone(&self) -> bool {
        matches!(&self.anchor, Anchor::File(file) if self.model.as_ref().is_none_or(|model| model.root == *file))
    }

    pub(super) fn folders_to_watch(&self) -> impl Iterator<Item = &Path> {
        let own = match &self.anchor {
            Anchor::Folder(folder) => Some(folder.as_path()),
            Anchor::File(file) => file.parent().filter(|_| !Environment::is_library_source(file)),
        };
        let of_model = self.model.iter().flat_map(|model| {
            model
                .folders
                .iter()
                .map(PathBuf::as_path)
                .chain(model.inputs.iter().flat_map(|input| folders_to_find(input, &model.root)))
        });
        let of_problems = self.problems.iter().filter_map(|problem| problem.place.as_ref()?.file.parent());
        own.into_iter().chain(of_model).chain(of_problems)
    }

    /// Whether a change to this path, which is no source file, is one to a file that the project was read from.
    pub(super) fn has_input(&self, path: &Path) -> bool {
        let is_input = self.model.as_ref().is_some_and(|model| model.has_input(path));
        is_input || self.problems.iter().any(|problem| problem.place.as_ref().is_some_and(|place| place.file == path))
    }

    /// Whether a file or folder that has come or gone here could change the project.
    pub(super) fn surrounds(&self, path: &Path) -> bool {
        let is_subject = path.is_dir()
            || path.extension().is_some_and(|extension| extension == "java" || extension == "jar")
            || path.file_name().is_some_and(Project::is_settings_file);
        self.folders_to_watch().any(|folder| folder.starts_with(path) || is_subject && path.starts_with(folder))
    }

    /// Takes in a new text or, with `None`, whatever is on disk. Returns whether the project's layout may have changed.
    pub(super) fn update(&mut self, file: &Path, text: Option<&Arc<str>>, has_changed_on_disk: bool) -> bool {
        let Some(snapshot) = self.snapshot_of(file) else { return false };
        let Some(old) = snapshot.source(file) else { return false };
        let Library { options, level, .. } = &*snapshot.environment.library;
        let source = match text {
            Some(text) if !has_changed_on_disk => old.with_text(Arc::clone(text)),
            _ => read(file, options.encoding, *level, old.file.lombok().cloned(), text, Some(old)),
        };
        source.file.set_open(text.is_some());
        let has_moved = source.header_on_disk != old.header_on_disk;
        self.snapshots.iter_mut().for_each(|snapshot| snapshot.replace(&source));
        has_moved || has_changed_on_disk && self.stands_alone()
    }
}

/// A file's folder and, within the project, the folders in which that one would appear.
fn folders_to_find<'a>(file: &'a Path, root: &'a Path) -> impl Iterator<Item = &'a Path> {
    file.parent().into_iter().chain(file.ancestors().skip(2).take_while(move |folder| folder.starts_with(root)))
}
