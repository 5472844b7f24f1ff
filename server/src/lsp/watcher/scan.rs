//! Finding changes by the times of files, for where the system's watcher cannot be waited for.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use bromo_project::Stamp;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Scanner {
    last_scan: SystemTime,
    /// File systems round their times, so a scan also finds some of what the last one did. Those are not reported again.
    reported: FxHashMap<PathBuf, Stamp>,
}

impl Scanner {
    pub(super) fn new() -> Self {
        Self { last_scan: SystemTime::now(), reported: FxHashMap::default() }
    }

    /// The folders and their entries that have changed since the last scan. A removal shows as a change to its folder.
    pub(super) fn changes_in(&mut self, folders: &FxHashSet<&Path>) -> Vec<PathBuf> {
        let since = std::mem::replace(&mut self.last_scan, SystemTime::now());
        let with_entries = |&folder: &&Path| {
            let entries = fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path());
            entries.chain([folder.to_owned()])
        };
        let if_recent = |path: PathBuf| Stamp::of(&path).filter(|it| it.may_be_after(since)).map(|stamp| (path, stamp));
        let recent: FxHashMap<_, _> = folders.par_iter().flat_map_iter(with_entries).filter_map(if_recent).collect();
        let earlier = std::mem::replace(&mut self.reported, recent);
        self.reported
            .iter()
            .filter(|&(path, stamp)| earlier.get(path) != Some(stamp))
            .map(|(path, _)| path.clone())
            .collect()
    }
}
