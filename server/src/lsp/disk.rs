//! The changes on disk that the workspace has yet to take in.
//!
//! They wait a moment for more to come, and are then taken in on another thread. A request does not wait for either.

use std::collections::BTreeSet;
use std::mem;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use bromo_project::Stamp;

/// A `git checkout` comes as a burst of changes, and an editor may save by removing the file first.
const SETTLES: Duration = Duration::from_millis(50);

#[derive(Default)]
pub(super) struct DiskChanges {
    due: Option<Instant>,
    changed: BTreeSet<PathBuf>,
    /// Folders that have been watched only since they were listed, and show no sign of a change.
    doubtful: BTreeSet<PathBuf>,
    /// What the reload that is running takes in.
    reloading: BTreeSet<PathBuf>,
}

impl DiskChanges {
    pub(super) fn add(&mut self, paths: Vec<PathBuf>) {
        if !paths.is_empty() {
            self.due.get_or_insert_with(|| Instant::now() + SETTLES);
            self.changed.extend(paths);
        }
    }

    /// Something may have happened in these folders before the watch began.
    pub(super) fn add_newly_watched(&mut self, folders: Vec<PathBuf>) {
        for folder in folders {
            self.due.get_or_insert_with(|| Instant::now() + SETTLES);
            let is_quiet = Stamp::of(&folder).is_some_and(Stamp::is_settled);
            if is_quiet { &mut self.doubtful } else { &mut self.changed }.insert(folder);
        }
    }

    pub(super) fn due(&self) -> Option<Instant> {
        self.due
    }

    pub(super) fn start_reload(&mut self) -> BTreeSet<PathBuf> {
        (self.due, self.reloading) = (None, mem::take(&mut self.changed));
        &mem::take(&mut self.doubtful) | &self.reloading
    }

    pub(super) fn finish_reload(&mut self) {
        self.reloading.clear();
    }

    /// All that an answer must reflect.
    pub(super) fn take_for_request(&mut self) -> BTreeSet<PathBuf> {
        self.due.take_if(|_| self.doubtful.is_empty());
        &mem::take(&mut self.changed) | &mem::take(&mut self.reloading)
    }
}
