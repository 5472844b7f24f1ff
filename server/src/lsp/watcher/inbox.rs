//! Where the system's watchers leave what they see, and a way to wait until they have seen all that has happened so far.

use std::fs::File;
use std::io::Write;
use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use notify::{EventKind, RecursiveMode};

use crate::lsp::Event;
use crate::system_watcher::SystemWatcher;

/// A watcher that has not reported the marker by then has lost it.
const PATIENCE: Duration = Duration::from_secs(1);

pub(super) struct Inbox {
    state: Mutex<State>,
    marked: Condvar,
    /// A file of our own, with its path. inotify reports in order, so once a write to this has come, all before it have.
    marker: Option<(File, PathBuf)>,
    events: Sender<Event>,
}

#[derive(Default)]
struct State {
    changes: Changes,
    /// How many watchers report the marker, and how many have since it was last written.
    watchers: usize,
    marks: usize,
}

#[derive(Default)]
pub(in crate::lsp) struct Changes {
    pub(in crate::lsp) paths: Vec<PathBuf>,
    /// Whether others have been missed.
    pub(in crate::lsp) is_incomplete: bool,
}

impl Inbox {
    pub(super) fn new(events: Sender<Event>) -> Self {
        Self { state: Mutex::default(), marked: Condvar::new(), marker: new_marker(), events }
    }

    /// Has a watcher report the marker too. Returns whether it will.
    pub(super) fn enlist(&self, watcher: &mut SystemWatcher) -> bool {
        let is_watched =
            self.marker.as_ref().is_some_and(|(_, path)| watcher.watch(path, RecursiveMode::NonRecursive).is_ok());
        self.lock().watchers += usize::from(is_watched);
        is_watched
    }

    /// Gives the event back if it tells of a change, other than to the marker.
    pub(super) fn sift(&self, event: notify::Result<notify::Event>) -> Option<notify::Event> {
        let event = event.ok().filter(|it| !matches!(it.kind, EventKind::Access(_)))?;
        if !self.marker.as_ref().is_some_and(|(_, path)| event.paths.contains(path)) {
            return Some(event);
        }
        self.lock().marks += 1;
        self.marked.notify_one();
        None
    }

    pub(super) fn add(&self, paths: Vec<PathBuf>, is_incomplete: bool) {
        let changes = &mut self.lock().changes;
        changes.paths.extend(paths);
        changes.is_incomplete |= is_incomplete;
        let _exiting = self.events.send(Event::Watched);
    }

    pub(super) fn take(&self) -> Changes {
        std::mem::take(&mut self.lock().changes)
    }

    /// Returns whether the enlisted watchers have now reported every change that was made before the call.
    pub(super) fn wait_for_watchers(&self) -> bool {
        let Some((file, _)) = &self.marker else { return false };
        self.lock().marks = 0;
        if { file }.write_all(b".").is_err() {
            return false;
        }
        let waited = self.marked.wait_timeout_while(self.lock(), PATIENCE, |state| state.marks < state.watchers);
        waited.is_ok_and(|(_, wait)| !wait.timed_out())
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// It has no name, so nothing is left behind however the server ends.
#[cfg(target_os = "linux")]
fn new_marker() -> Option<(File, PathBuf)> {
    let file = tempfile::tempfile().ok()?;
    let path = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(&file));
    Some((file, path.into()))
}

/// The other systems' watchers keep no order between folders.
#[cfg(not(target_os = "linux"))]
fn new_marker() -> Option<(File, PathBuf)> {
    None
}
