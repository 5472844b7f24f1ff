//! Paths whose changes show only outside the watched folders: links, and the outermost folders themselves.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use notify::RecursiveMode;
use rustc_hash::{FxHashMap, FxHashSet};

use super::inbox::Inbox;
use crate::system_watcher::SystemWatcher;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// For each path that is followed, the real paths at which a change means that it has changed.
type Triggers = FxHashMap<PathBuf, Vec<PathBuf>>;

pub(super) struct IndirectWatcher {
    /// Started on first need. It is not the main watcher, since inotify keeps one name for each folder, and the
    /// editor's name for a folder may differ from the real one.
    system: Option<SystemWatcher>,
    triggers: Arc<Mutex<Triggers>>,
    inbox: Arc<Inbox>,
}

impl IndirectWatcher {
    pub(super) fn new(inbox: Arc<Inbox>) -> Self {
        Self { system: None, triggers: Arc::default(), inbox }
    }

    pub(super) fn is_following(&self, path: &Path) -> bool {
        lock(&self.triggers).contains_key(path)
    }

    /// Follows each link in the folder.
    pub(super) fn follow_links_in(&mut self, folder: &Path) {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        for link in entries.filter(|entry| entry.file_type().is_ok_and(|it| it.is_symlink())) {
            self.follow(&link.path());
        }
    }

    /// Reports `path` when it, or what it links to, is changed, removed or put back. An ordinary file is not followed.
    pub(super) fn follow(&mut self, path: &Path) {
        let triggers = triggers_of(path);
        let earlier = match triggers.is_empty() {
            true => lock(&self.triggers).remove(path),
            false => lock(&self.triggers).insert(path.to_owned(), triggers.clone()),
        };
        self.release(earlier.unwrap_or_default());
        if triggers.is_empty() {
            return;
        }
        if self.system.is_none() {
            self.system = self.start().ok();
        }
        let Some(system) = &mut self.system else { return };
        for folder in triggers.iter().filter_map(|it| it.parent()) {
            let _may_not_be_read = system.watch(folder, RecursiveMode::NonRecursive);
        }
        // It may have changed before the watch began.
        if triggers_of(path) != triggers {
            self.inbox.add(vec![path.to_owned()], false);
        }
    }

    /// Stops following the paths that are not wanted.
    pub(super) fn retain(&mut self, is_wanted: impl Fn(&Path) -> bool) {
        let dropped = lock(&self.triggers).extract_if(|path, _| !is_wanted(path)).flat_map(|(_, it)| it).collect();
        self.release(dropped);
    }

    /// Stops watching the folders of these triggers, unless another trigger is in them.
    fn release(&mut self, triggers: Vec<PathBuf>) {
        let Some(system) = &mut self.system else { return };
        let mut folders: FxHashSet<_> = triggers.iter().filter_map(|it| it.parent()).collect();
        folders.retain(|&folder| !lock(&self.triggers).values().flatten().any(|it| it.parent() == Some(folder)));
        for folder in folders {
            system.unwatch(folder);
        }
    }

    fn start(&self) -> notify::Result<SystemWatcher> {
        let (triggers, inbox) = (Arc::clone(&self.triggers), Arc::clone(&self.inbox));
        let mut system = SystemWatcher::new(move |event| {
            let Some(event) = inbox.sift(event) else { return };
            let is_hit =
                |trigger: &PathBuf| event.need_rescan() || event.paths.iter().any(|it| trigger.starts_with(it));
            let triggers = lock(&triggers);
            let changed: Vec<_> =
                triggers.iter().filter(|(_, it)| it.iter().any(is_hit)).map(|(path, _)| path.clone()).collect();
            if !changed.is_empty() {
                inbox.add(changed, false);
            }
        })?;
        self.inbox.enlist(&mut system);
        Ok(system)
    }
}

fn triggers_of(path: &Path) -> Vec<PathBuf> {
    if path.is_file() && !path.is_symlink() {
        return Vec::new();
    }
    let target = |link: &PathBuf| real_entry(&link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(real_entry(path), target).take(MOST_LINKS).collect()
}

/// The path with its folder's links resolved. If that folder is missing, the outermost folder that is.
fn real_entry(path: &Path) -> Option<PathBuf> {
    path.ancestors().find_map(|it| Some(it.parent()?.canonicalize().ok()?.join(it.file_name()?)))
}

fn lock(triggers: &Mutex<Triggers>) -> MutexGuard<'_, Triggers> {
    triggers.lock().unwrap_or_else(PoisonError::into_inner)
}
