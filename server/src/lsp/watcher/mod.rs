//! Changes on disk. Not every editor reports them, so the server watches for itself.

mod inbox;
mod indirect;
mod scan;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::Sender;

use bromo_driver::View;
use bromo_project::Problem;
pub(super) use inbox::Changes;
use inbox::Inbox;
use indirect::IndirectWatcher;
use notify::{ErrorKind, RecursiveMode};
use rustc_hash::FxHashSet;
use scan::Scanner;

use super::Event;
use super::client::Outbox;
use crate::system_watcher::{MODE, SystemWatcher};

pub(super) struct Watcher {
    /// Absent once the system has refused us.
    system: Option<SystemWatcher>,
    watched: FxHashSet<PathBuf>,
    indirect: IndirectWatcher,
    inbox: Arc<Inbox>,
    /// Whether the system's watcher can be waited for.
    is_enlisted: bool,
    scanner: Scanner,
    outbox: Outbox,
}

impl Watcher {
    pub(super) fn new(events: Sender<Event>, outbox: Outbox) -> Self {
        let inbox = Arc::new(Inbox::new(events));
        let system = SystemWatcher::new({
            let inbox = Arc::clone(&inbox);
            move |event| {
                if let Some(event) = inbox.sift(event) {
                    let is_incomplete = event.need_rescan();
                    inbox.add(event.paths, is_incomplete);
                }
            }
        });
        let mut system = system.inspect_err(|cause| give_up(cause, &outbox)).ok();
        let is_enlisted = system.as_mut().is_some_and(|it| inbox.enlist(it));
        let indirect = IndirectWatcher::new(Arc::clone(&inbox));
        Self { system, watched: FxHashSet::default(), indirect, inbox, is_enlisted, scanner: Scanner::new(), outbox }
    }

    /// What has been seen since the last call.
    pub(super) fn take_changes(&self) -> Changes {
        self.inbox.take()
    }

    /// All that has changed up to now. Where that takes a look at every file, it is done only if `may_scan`.
    pub(super) fn take_all_changes(&mut self, view: &View, may_scan: bool) -> Changes {
        let has_seen_all = self.is_enlisted && self.system.is_some() && self.inbox.wait_for_watchers();
        let mut changes = self.inbox.take();
        if !has_seen_all && may_scan {
            changes.paths.extend(self.scanner.changes_in(&view.folders_to_watch()));
        }
        changes
    }

    /// Returns the folders that are newly watched. Something may have happened in them since they were listed.
    pub(super) fn watch(&mut self, folders: &FxHashSet<&Path>) -> Vec<PathBuf> {
        let Some(system) = &mut self.system else { return Vec::new() };
        let is_wanted = |folder: &Path| {
            // A watch on a tree does not follow the links in it.
            let mut above = folder.ancestors().take_while(|it| !it.is_symlink()).filter_map(Path::parent);
            let mut is_covered = || above.any(|it| folders.contains(it));
            folders.contains(folder) && (MODE == RecursiveMode::NonRecursive || !is_covered())
        };
        for folder in self.watched.extract_if(|folder| !is_wanted(folder)) {
            system.unwatch(&folder);
        }
        let mut added = Vec::new();
        for &folder in folders.iter().filter(|folder| is_wanted(folder) && !self.watched.contains(**folder)) {
            match system.watch(folder, MODE) {
                Ok(()) => added.push(folder.to_owned()),
                Err(cause) if matches!(cause.kind, ErrorKind::MaxFilesWatch) => {
                    give_up(&cause, &self.outbox);
                    self.system = None;
                    return Vec::new();
                }
                // It does not exist, or may not be read.
                Err(_) => {}
            }
        }
        self.watched.extend(added.iter().cloned());
        self.indirect.retain(|path| folders.contains(path) || path.parent().is_some_and(|it| folders.contains(it)));
        // A folder does not report its own removal while a process works in it, and cannot report its return.
        let is_outermost = |folder: &&PathBuf| !folder.parent().is_some_and(|above| folders.contains(above));
        added.iter().filter(is_outermost).for_each(|folder| self.indirect.follow(folder));
        match MODE {
            RecursiveMode::NonRecursive => added.iter().for_each(|folder| self.indirect.follow_links_in(folder)),
            RecursiveMode::Recursive => folders.iter().for_each(|folder| self.indirect.follow_links_in(folder)),
        }
        added
    }

    /// A folder that is removed loses its watch, also if another takes its place at once.
    pub(super) fn changed(&mut self, path: &Path) {
        if self.indirect.is_following(path) || path.is_symlink() {
            self.indirect.follow(path);
        }
        if self.watched.contains(path) {
            self.watched.retain(|folder| !folder.starts_with(path));
        }
    }
}

fn give_up(cause: &notify::Error, outbox: &Outbox) {
    if !outbox.ask_to_watch_files() {
        let message = format!("cannot watch for changes made outside the editor: {cause}; raise the system's limit");
        outbox.show(&Problem::warning("bromo.watch", message));
    }
}
