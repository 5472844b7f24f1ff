//! `--watch`: a round of the affected tests after each change.
//!
//! An event from the system only wakes this up. The stamps of the project's files say whether anything has changed.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use bromo_project::{Listing, Problem, Project, Stamp};
use notify::{ErrorKind, EventKind, RecursiveMode};

use super::events::Event;
use super::screen::Screen;
use super::{Arguments, round, warn};
use crate::commands::{Outcome, give_up, project_needed_for};
use crate::system_watcher::{MODE, SystemWatcher};

/// An editor saves in several steps, and often several files. A round starts after this long with no event.
const QUIET: Duration = Duration::from_millis(100);
/// Events that never pause put a look at the files off no longer than this. With no watcher, this is the time between looks.
const LONGEST_WAIT: Duration = Duration::from_secs(1);

/// The files that can change the result of a test, or why the project does not load.
type Stamps = Result<BTreeMap<PathBuf, Stamp>, Problem>;

/// Returns only if the first round cannot start, or nobody reads the results any more.
pub(super) fn run(project: Project, arguments: &Arguments) -> Result<Outcome, Problem> {
    let mut watch = Watch::new();
    let mut seen = watch.look_at(Ok(&project));
    round::run(&project, arguments)?;
    drop(project);
    let mut screen = Screen::new(arguments.layout(), false);
    while screen.show_waiting() {
        let now = loop {
            watch.wait();
            let now = watch.look_at(Project::needed_for(&arguments.path).as_ref());
            if now != seen {
                break now;
            }
        };
        screen.show(&Event::Changed { files: differences(&seen, &now) });
        // The build tool may generate files now, and those are no further change.
        let project = project_needed_for(&arguments.path);
        seen = project.as_ref().map_or(now, |project| watch.look_at(Ok(project)));
        if let Err(problem) = project.and_then(|project| round::run(&project, arguments)) {
            give_up(&problem);
        }
    }
    Ok(Outcome::Clean)
}

fn differences(before: &Stamps, after: &Stamps) -> Vec<PathBuf> {
    let (Ok(before), Ok(after)) = (before, after) else { return Vec::new() };
    let files = before.keys().chain(after.keys()).filter(|&file| before.get(file) != after.get(file));
    files.cloned().collect::<BTreeSet<_>>().into_iter().collect()
}

struct Watch {
    /// Absent once the system has refused us.
    system: Option<SystemWatcher>,
    events: Receiver<()>,
    folders: BTreeSet<PathBuf>,
    /// Something may have happened in a folder before it was watched.
    has_new_folders: bool,
}

impl Watch {
    fn new() -> Self {
        let (sender, events) = mpsc::channel();
        let system = SystemWatcher::new(move |event: notify::Result<notify::Event>| {
            if !event.is_ok_and(|it| matches!(it.kind, EventKind::Access(_))) {
                let _exiting = sender.send(());
            }
        });
        Self { system: system.map_err(fall_back).ok(), events, folders: BTreeSet::new(), has_new_folders: false }
    }

    /// Returns when something may have changed.
    fn wait(&mut self) {
        if std::mem::take(&mut self.has_new_folders) {
            return;
        }
        if self.system.is_none() || self.events.recv().is_err() {
            return thread::sleep(LONGEST_WAIT);
        }
        let start = Instant::now();
        while self.events.recv_timeout(QUIET).is_ok() && start.elapsed() < LONGEST_WAIT {}
    }

    /// Also watches the folders of the files. While the project does not load, those of the last one stay watched.
    fn look_at(&mut self, project: Result<&Project, &Problem>) -> Stamps {
        let project = project.map_err(Problem::clone)?;
        let Listing { files, folders } = inputs_of(project);
        let holders: BTreeSet<_> =
            files.iter().filter_map(|it| it.parent()).chain(folders.iter().map(|it| &**it)).collect();
        // A folder that is missing appears in one above it.
        let above = holders.iter().flat_map(|it| it.ancestors().take_while(|it| it.starts_with(&project.root)));
        self.watch(holders.iter().copied().chain(above).map(PathBuf::from).collect());
        Ok(files
            .into_iter()
            .filter(|it| it.is_file())
            .filter_map(|file| Stamp::of(&file).map(|it| (file, it)))
            .collect())
    }

    /// A folder that has been removed and made again has lost its watch, so each is asked for anew.
    fn watch(&mut self, mut folders: BTreeSet<PathBuf>) {
        let Some(system) = &mut self.system else { return };
        folders.retain(|it| it.is_dir());
        if MODE == RecursiveMode::Recursive {
            let real: BTreeSet<_> = folders.iter().filter_map(|it| it.canonicalize().ok()).collect();
            let is_outermost = |folder: &&PathBuf| !folder.ancestors().skip(1).any(|above| real.contains(above));
            folders = real.iter().filter(is_outermost).cloned().collect();
        }
        for folder in self.folders.difference(&folders) {
            system.unwatch(folder);
        }
        let mut failures = folders.iter().filter_map(|it| system.watch(it, MODE).err());
        if let Some(cause) = failures.find(|it| matches!(it.kind, ErrorKind::MaxFilesWatch)) {
            fall_back(cause);
            self.system = None;
        }
        self.has_new_folders |= !folders.is_subset(&self.folders);
        self.folders = folders;
    }
}

/// Sources, resources, libraries and the files of the build.
fn inputs_of(project: &Project) -> Listing {
    let mut inputs = Listing { files: project.inputs.clone(), folders: project.folders.clone() };
    for set in &project.source_sets {
        let libraries = set.libraries_to_run();
        let class_folders = libraries.iter().filter(|it| it.is_dir()).map(|it| Listing::of(it));
        for Listing { files, folders } in class_folders.chain(set.listings_of_resources()) {
            inputs.files.extend(files);
            inputs.folders.extend(folders);
        }
        inputs.files.extend(set.files.iter().chain(&set.tests.suites).cloned().chain(libraries));
    }
    inputs.files.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    inputs.files.dedup();
    inputs
}

fn fall_back(cause: notify::Error) {
    warn(Problem::warning("bromo.watch", format!("cannot watch for changes, so bromo looks every second: {cause}")));
}
