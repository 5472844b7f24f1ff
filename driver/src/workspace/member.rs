//! One project of the workspace, with a snapshot of each of its source sets.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use bromo_analysis::FileId;
use bromo_project::{Problem, Project};
use rayon::prelude::*;

use crate::snapshot::ProjectSnapshot;
use crate::{Environment, OpenLibraries, Snapshot, Source};

/// Why a project is in the workspace.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Anchor {
    /// The editor has this folder open.
    Folder(PathBuf),
    /// The editor has this file open, and it is in none of the folders' projects.
    File(PathBuf),
}

pub(super) struct Member {
    pub(super) anchor: Anchor,
    /// The last model that loaded.
    pub(super) model: Option<Arc<Project>>,
    pub(super) problems: Arc<[Problem]>,
    pub(super) libraries: OpenLibraries,
    pub(super) project: ProjectSnapshot,
    /// For each source set, made when it is first asked for.
    snapshots: Box<[OnceLock<Box<Snapshot>>]>,
}

/// A file that has a new text in the editor, or has changed on disk.
pub(super) struct Update<'a> {
    pub(super) file: FileId,
    /// Absent unless the file is open.
    pub(super) text: Option<&'a Arc<str>>,
    pub(super) has_changed_on_disk: bool,
}

impl Anchor {
    pub(super) fn path(&self) -> &Path {
        let (Self::Folder(path) | Self::File(path)) = self;
        path
    }
}

impl Member {
    pub(super) fn new(
        anchor: Anchor,
        model: Option<Arc<Project>>,
        problems: Arc<[Problem]>,
        libraries: OpenLibraries,
        project: ProjectSnapshot,
    ) -> Self {
        let snapshots = (0..project.len()).map(|_| OnceLock::new()).collect();
        Self { anchor, model, problems, libraries, project, snapshots }
    }

    /// For files that belong to no project.
    pub(super) fn without_model(anchor: Anchor, project: ProjectSnapshot) -> Self {
        Self::new(anchor, None, Arc::default(), OpenLibraries::default(), project)
    }

    #[must_use]
    pub(super) fn with(&self, anchor: Anchor, project: ProjectSnapshot) -> Self {
        Self::new(anchor, self.model.clone(), Arc::clone(&self.problems), self.libraries.clone(), project)
    }

    pub(super) fn owns(&self, file: &Path) -> bool {
        self.project.written_file(file).is_some()
    }

    pub(super) fn snapshot(&self, set: usize) -> &Snapshot {
        self.snapshots[set].get_or_init(|| Box::new(self.project.snapshot(set)))
    }

    pub(super) fn snapshot_of(&self, file: &Path) -> Option<&Snapshot> {
        Some(self.snapshot(self.project.written_file(file)?.set()))
    }

    pub(super) fn snapshots(&self) -> impl Iterator<Item = &Snapshot> {
        (0..self.project.len()).map(|set| self.snapshot(set))
    }

    /// What tells a source set from the others, in this version of the project and in the next.
    pub(super) fn key_of(&self, set: usize) -> &Path {
        self.model.as_ref().map_or(self.anchor.path(), |model| &model.source_sets[set].cache)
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

    /// The project after these changes, if any file differs, and whether its layout may have changed.
    pub(super) fn updated(&self, updates: &[Update<'_>]) -> (Option<ProjectSnapshot>, bool) {
        let read = |&Update { file, text, has_changed_on_disk }: &Update<'_>| {
            let slot = self.project.slot(file);
            // If the file has not been read before, there is no telling whether it has moved.
            let is_new = slot.source_if_read().is_none() && text.is_none();
            let old = slot.source();
            let new = match text {
                Some(text) if !has_changed_on_disk => old.with_text(Arc::clone(text)),
                _ => Source::in_workspace(old.path(), &old.reading, text, Some(old)),
            };
            new.file.set_open(text.is_some());
            let has_moved = is_new || new.header_on_disk != old.header_on_disk;
            let changed = (!new.is_same_as(old)).then(|| {
                // No later change is held against the old version's reads, though another view may still have it.
                slot.set_reads(None);
                (file, new)
            });
            (changed, has_moved || has_changed_on_disk && self.stands_alone())
        };
        let (sources, moves): (Vec<_>, Vec<bool>) = updates.par_iter().map(read).unzip();
        let sources: Vec<_> = sources.into_iter().flatten().collect();
        ((!sources.is_empty()).then(|| self.project.with_sources(sources)), moves.contains(&true))
    }
}

/// A file's folder and, within the project, the folders in which that one would appear.
fn folders_to_find<'a>(file: &'a Path, root: &'a Path) -> impl Iterator<Item = &'a Path> {
    file.parent().into_iter().chain(file.ancestors().skip(2).take_while(move |folder| folder.starts_with(root)))
}
