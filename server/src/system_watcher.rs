//! The system's file watcher, made to behave on macOS and Windows as it does on Linux.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use notify::{Event, RecommendedWatcher, RecursiveMode, Result, Watcher as _};

/// inotify takes one folder at a time, and so need never look at build output. Elsewhere a whole tree costs no more, and
/// on Windows a watch on an inner folder would keep others from renaming or deleting those above it.
pub(crate) const MODE: RecursiveMode =
    if cfg!(target_os = "linux") { RecursiveMode::NonRecursive } else { RecursiveMode::Recursive };

/// For each watched path, the name by which the system knows it.
type Names = BTreeMap<PathBuf, PathBuf>;

/// Events name a file under the path that was given to [`Self::watch`], and a path may be given again.
pub(crate) struct SystemWatcher {
    system: RecommendedWatcher,
    names: Arc<Mutex<Names>>,
    /// FSEvents reports paths with all links followed.
    uses_real_paths: bool,
}

impl SystemWatcher {
    pub(crate) fn new(handler: impl FnMut(Result<Event>) + Send + 'static) -> Result<Self> {
        Self::start(cfg!(target_os = "macos"), handler)
    }

    fn start(uses_real_paths: bool, mut handler: impl FnMut(Result<Event>) + Send + 'static) -> Result<Self> {
        let names = Arc::<Mutex<Names>>::default();
        let known = Arc::clone(&names);
        let system = notify::recommended_watcher(move |mut event: Result<Event>| {
            if uses_real_paths && let Ok(event) = &mut event {
                let names = lock(&known);
                event.paths = event.paths.iter().flat_map(|real| as_given(real, &names)).collect();
            }
            handler(event);
        })?;
        Ok(Self { system, names, uses_real_paths })
    }

    pub(crate) fn watch(&mut self, path: &Path, mode: RecursiveMode) -> Result<()> {
        // inotify keeps one watch for a folder. Windows would add a second, and hold the folder open for each.
        if !cfg!(target_os = "linux") {
            self.unwatch(path);
        }
        let name = if self.uses_real_paths { path.canonicalize()? } else { path.to_owned() };
        lock(&self.names).insert(path.to_owned(), name.clone());
        self.system.watch(&name, mode)
    }

    pub(crate) fn unwatch(&mut self, path: &Path) {
        let Some(name) = lock(&self.names).remove(path) else { return };
        let has_other_link = self.uses_real_paths && lock(&self.names).values().any(|other| *other == name);
        if !has_other_link {
            let _gone_with_its_folder = self.system.unwatch(&name);
        }
    }
}

/// The names of a file under each watched path that leads to it.
fn as_given(real: &Path, names: &Names) -> Vec<PathBuf> {
    let under = |(given, name): (&PathBuf, &PathBuf)| Some(given.iter().chain(real.strip_prefix(name).ok()?).collect());
    names.iter().filter_map(under).collect()
}

fn lock(names: &Mutex<Names>) -> MutexGuard<'_, Names> {
    names.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(all(test, unix))]
mod tests {
    use std::fs;
    use std::sync::mpsc;
    use std::time::Duration;

    use super::*;

    /// Given real paths, inotify reports what FSEvents does.
    #[test]
    fn a_change_under_a_link_is_reported_under_that_link() {
        let scratch = tempfile::tempdir().unwrap();
        let [real, first, second] = ["real", "first", "second"].map(|name| scratch.path().join(name));
        fs::create_dir_all(real.join("src")).unwrap();
        let (sender, events) = mpsc::channel();
        let mut watcher = SystemWatcher::start(true, move |event| _ = sender.send(event.unwrap().paths)).unwrap();
        for link in [&first, &second] {
            std::os::unix::fs::symlink(&real, link).unwrap();
            watcher.watch(link, RecursiveMode::Recursive).unwrap();
        }
        let reported_for = |file: &str| {
            fs::write(real.join(file), "").unwrap();
            let mut all = std::iter::repeat_with(|| events.recv_timeout(Duration::from_secs(60)).unwrap());
            all.find(|paths| paths.iter().any(|it| it.ends_with(file))).unwrap()
        };
        assert_eq!(reported_for("src/A.java"), [first.join("src/A.java"), second.join("src/A.java")]);
        watcher.unwatch(&first);
        assert_eq!(reported_for("src/B.java"), [second.join("src/B.java")]);
    }
}
