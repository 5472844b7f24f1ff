//! The workspace at one moment, as the editor's features see it.

use std::cmp::Reverse;
use std::ops::Deref;
use std::path::Path;
use std::sync::Arc;

use bromo_driver::batch::FILES_IN_WAVE;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Edits, FileEdit, Source};

/// Immutable, and cheap to clone.
#[derive(Clone, Default)]
pub struct View(bromo_driver::View);

impl From<bromo_driver::View> for View {
    fn from(view: bromo_driver::View) -> Self {
        Self(view)
    }
}

impl Deref for View {
    type Target = bromo_driver::View;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl View {
    /// A copy in which the edits have been made, to try them on.
    #[must_use]
    pub fn after(&self, edits: &Edits) -> Self {
        let edited: FxHashMap<&Path, &FileEdit> = edits.edited.iter().map(|it| (it.file.as_path(), it)).collect();
        let moved: FxHashMap<&Path, &Path> =
            edits.moved.iter().map(|(old, new)| (old.as_path(), new.as_path())).collect();
        let paths: FxHashSet<&Path> = edited.keys().chain(moved.keys()).copied().collect();
        let has_many = paths.len() > FILES_IN_WAVE;
        let version = |path| {
            let source = self.source(path)?;
            let text = edited.get(path).map_or_else(|| Arc::clone(source.text()), |edit| edit.apply().into());
            let new = match moved.get(path) {
                None if !has_many => source.with_text(text),
                new_path => source.copy(new_path.unwrap_or(&path), text),
            };
            if has_many {
                // Parsing again costs less than keeping thousands of trees.
                new.file.set_open(false);
            }
            Some((path, new))
        };
        let mut replaced: Vec<(&Path, Source)> = paths.into_par_iter().filter_map(version).collect();
        let mut added = Vec::new();
        for (path, text) in &edits.created {
            added.extend(self.nearest_source(path).map(|it| (it.path(), it.copy(path, text.as_str().into()))));
        }
        // A file that moves to another source set leaves an empty one behind.
        let mut homes = FxHashMap::default();
        for (old, new) in replaced.iter_mut().filter(|(old, new)| old.parent() != new.path().parent()) {
            let folder = new.path().parent().map(Path::to_owned);
            let Some(neighbour) = *homes.entry(folder).or_insert_with(|| self.nearest_source(new.path())) else {
                continue;
            };
            if self.snapshot_of(old).map(std::ptr::from_ref)
                != self.snapshot_of(neighbour.path()).map(std::ptr::from_ref)
            {
                added.push((neighbour.path(), neighbour.copy(new.path(), Arc::clone(new.text()))));
                *new = new.copy(old, "".into());
            }
        }
        match added.is_empty() {
            true => Self(self.0.with_sources(&replaced)),
            false => Self(self.0.with_added(&added).with_sources(&replaced)),
        }
    }

    /// The file whose path has the most in common with one that is yet to be made.
    fn nearest_source(&self, path: &Path) -> Option<&Source> {
        let shared = |other: &Path| other.iter().zip(path).take_while(|(a, b)| a == b).count();
        self.sources().max_by_key(|it| (shared(it.path()), Reverse(it.path().iter().count())))
    }

    /// A view that also has a library's source that no editor has open.
    #[must_use]
    pub fn with_library_source(&self, file: &Path) -> Self {
        Self(self.0.with_library_source(file))
    }
}
