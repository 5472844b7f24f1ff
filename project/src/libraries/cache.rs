//! The JDKs and jars that have been opened, for the many source sets that have them in common.

use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use bromo_classfile::Container;
use rustc_hash::FxHashMap;

use super::platform::Platform;
use super::{LibraryModule, sources_beside};
use crate::{Problem, Stamp};

/// It looks at each file once, and then stands for the disk as it was. [`Self::refreshed`] looks again.
#[derive(Default)]
pub struct LibraryCache {
    files: Memo<PathBuf, Option<LibraryFile>>,
    /// By the file that holds the classes, and the release.
    pub(super) platforms: Memo<(PathBuf, u16), Result<Platform, Problem>>,
    /// These two are by path and release.
    pub(super) containers: Memo<(PathBuf, u16), Result<Container, Problem>>,
    pub(super) modules: Memo<(PathBuf, u16), Result<LibraryModule, Problem>>,
}

/// What can be told of a jar or folder without opening it.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct LibraryFile {
    pub stamp: Stamp,
    pub is_folder: bool,
    pub sources: Option<PathBuf>,
}

/// Computes each value once, while other threads that want it wait.
pub(super) struct Memo<K, V>(Mutex<FxHashMap<K, Arc<OnceLock<V>>>>);

impl LibraryCache {
    /// Absent if there is no such file.
    pub fn file(&self, path: &Path) -> Option<LibraryFile> {
        self.files.get(path.to_owned(), || {
            Some(LibraryFile { stamp: Stamp::of(path)?, is_folder: path.is_dir(), sources: sources_beside(path) })
        })
    }

    /// A cache for the disk as it is now. It keeps what has been opened from files that are unchanged. A folder is opened
    /// again, since its stamp says nothing of what is in its subfolders.
    #[must_use]
    pub fn refreshed(&self) -> Self {
        let fresh = Self::default();
        let is_current = |(path, _): &(PathBuf, u16)| {
            let before = self.file(path).filter(|file| !file.is_folder);
            before.is_some() && before == fresh.file(path)
        };
        let (platforms, containers) = (self.platforms.filtered(is_current), self.containers.filtered(is_current));
        let modules = self.modules.filtered(is_current);
        Self { platforms, containers, modules, files: fresh.files }
    }

    /// Has these files looked at again when they are next needed. Whoever has them open keeps what they have.
    pub fn forget(&self, is_stale: impl Fn(&Path) -> bool) {
        self.files.cells().retain(|path, _| !is_stale(path));
        self.containers.cells().retain(|(path, _), _| !is_stale(path));
        self.modules.cells().retain(|(path, _), _| !is_stale(path));
    }
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Clone + Eq + Hash, V: Clone> Memo<K, V> {
    pub(super) fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let cell = Arc::clone(self.cells().entry(key).or_default());
        cell.get_or_init(compute).clone()
    }

    fn filtered(&self, keeps: impl Fn(&K) -> bool) -> Self {
        let mut cells = self.cells().clone();
        cells.retain(|key, _| keeps(key));
        Self(Mutex::new(cells))
    }

    fn cells(&self) -> MutexGuard<'_, FxHashMap<K, Arc<OnceLock<V>>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
