//! The projects that an editor has open, kept in step with its texts and with the disk.
//!
//! Changes are only noted as they come. [`Workspace::refresh`] takes them all in, and marks the edited and the open files
//! whose diagnostics they may have changed. An [`Invalidation`] then finds the closed ones. The owner runs that and the
//! checks wherever it likes, and hands the results back.

mod board;
mod candidates;
mod invalidation;
mod loader;
mod member;
mod memory;
mod refresh;
mod view;

use std::collections::{BTreeMap, BTreeSet};
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use board::Board;
use bromo_analysis::FileInput;
use bromo_project::Project;
pub use candidates::Candidates;
pub use invalidation::{Affected, Invalidation};
use refresh::Refresh;
pub use view::{CheckedFile, View};

use crate::Diagnostic;

type Texts = BTreeMap<PathBuf, Arc<str>>;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Settings {
    /// The JDK's folder. Without it, the environment decides.
    pub jdk: Option<PathBuf>,
    /// Checks doc comments, as `-Xdoclint` does, in a project whose own options say nothing of them.
    pub doclint: bool,
}

/// Paths must be absolute and normalized. Refreshing parses files, on the current rayon pool.
#[derive(Default)]
pub struct Workspace {
    inputs: Inputs,
    view: View,
    /// The view for whose declarations the closed files' reads hold.
    baseline: View,
    board: Board,
    noted: Noted,
    /// While a [`Reload`] runs, what has been taken in since it began.
    since_reload: Option<Noted>,
    /// Whether symbols have been released between waves of checks since the workspace was last idle.
    has_checked_waves: bool,
}

/// What the editor has told of itself.
#[derive(Clone, Default)]
struct Inputs {
    settings: Settings,
    folders: Vec<PathBuf>,
    open: Texts,
}

/// Takes in changes on disk, which may mean loading projects again, while the workspace goes on serving.
pub struct Reload {
    inputs: Inputs,
    noted: Noted,
    before: View,
}

pub struct Reloaded {
    noted: Noted,
    view: View,
}

/// What a refresh has found.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Change {
    /// Results from an earlier view must not be recorded any more.
    pub is_in_sources: bool,
    /// The problems, or the folders to watch, may be others.
    pub is_in_projects: bool,
}

/// The changes since the last refresh.
#[derive(Clone, Default, PartialEq)]
struct Noted {
    edited: BTreeSet<PathBuf>,
    /// Opening or closing a file also has it read again.
    on_disk: BTreeSet<PathBuf>,
    folders: bool,
    everything: bool,
}

impl Settings {
    fn applied_to(&self, mut project: Project) -> Project {
        for set in project.source_sets.iter_mut().filter(|_| self.doclint) {
            set.options.doclint.default_to_recommended();
        }
        project
    }
}

impl Noted {
    fn may_have_changed(&self, file: &Path) -> bool {
        self.everything || file.ancestors().any(|path| self.on_disk.contains(path))
    }

    fn extend(&mut self, later: &Self) {
        self.edited.extend(later.edited.iter().cloned());
        self.on_disk.extend(later.on_disk.iter().cloned());
        self.folders |= later.folders;
        self.everything |= later.everything;
    }
}

impl Reload {
    /// It runs on the current rayon pool.
    pub fn run(self) -> Reloaded {
        let view = Refresh { inputs: &self.inputs, noted: &self.noted, before: &self.before }.run();
        Reloaded { noted: self.noted, view }
    }
}

impl Workspace {
    pub fn configure(&mut self, settings: Settings) {
        self.noted.everything |= mem::replace(&mut self.inputs.settings, settings) != self.inputs.settings;
    }

    pub fn folders(&self) -> &[PathBuf] {
        &self.inputs.folders
    }

    pub fn set_folders(&mut self, folders: Vec<PathBuf>) {
        self.inputs.folders = folders;
        self.noted.folders = true;
    }

    /// The editor has opened a file, or changed an open one.
    pub fn set_text(&mut self, file: &Path, text: Arc<str>) {
        let was_open = self.inputs.open.insert(file.to_owned(), text).is_some();
        if was_open { &mut self.noted.edited } else { &mut self.noted.on_disk }.insert(file.to_owned());
    }

    pub fn close(&mut self, file: &Path) {
        self.inputs.open.remove(file);
        self.noted.on_disk.insert(file.to_owned());
    }

    /// Something has been made, changed or removed at this path, which may be a folder.
    pub fn changed_on_disk(&mut self, path: &Path) {
        self.noted.on_disk.insert(path.to_owned());
    }

    /// Changes on disk may have been missed.
    pub fn distrust_disk(&mut self) {
        self.noted.everything = true;
    }

    /// Says whether all projects are to be loaded again, and leaves that to a [`Reload`] of everything, which the caller must
    /// then start. A first load is not put off, since nothing could be answered meanwhile.
    pub fn put_off_loading_again(&mut self) -> bool {
        !self.noted.folders && mem::take(&mut self.noted.everything)
    }

    /// Whether the next refresh loads projects from scratch, and so may take a moment.
    pub fn is_about_to_load(&self) -> bool {
        self.noted.everything || self.noted.folders
    }

    pub fn has_changes(&self) -> bool {
        self.noted != Noted::default()
    }

    pub fn refresh(&mut self) -> Change {
        let noted = mem::take(&mut self.noted);
        self.since_reload.iter_mut().for_each(|since| since.extend(&noted));
        let view = Refresh { inputs: &self.inputs, noted: &noted, before: &self.view }.run();
        self.move_to(view, &noted)
    }

    /// For the paths that have changed on disk or, with `None`, for anything that may have. One must be finished before the
    /// next is started.
    pub fn start_reload(&mut self, changed: Option<BTreeSet<PathBuf>>) -> Reload {
        self.since_reload = Some(Noted::default());
        let noted = Noted { everything: changed.is_none(), on_disk: changed.unwrap_or_default(), ..Noted::default() };
        Reload { inputs: self.inputs.clone(), noted, before: self.view.clone() }
    }

    pub fn is_reloading(&self) -> bool {
        self.since_reload.is_some()
    }

    /// Also takes in all that has been noted. `None` stands for a reload that has failed.
    pub fn finish_reload(&mut self, reloaded: Option<Reloaded>) -> Change {
        let mut noted = self.since_reload.take().unwrap_or_default();
        let Some(reloaded) = reloaded else { return self.refresh() };
        noted.extend(&mem::take(&mut self.noted));
        let view = Refresh { inputs: &self.inputs, noted: &noted, before: &reloaded.view }.run();
        noted.extend(&reloaded.noted);
        self.move_to(view, &noted)
    }

    pub fn view(&self) -> &View {
        &self.view
    }

    /// Present after a change to declarations, until its result is applied. No closed file may be checked before that.
    pub fn invalidation(&self) -> Option<Invalidation> {
        (!self.view.are_reads_current)
            .then(|| Invalidation { baseline: self.baseline.clone(), view: self.view.clone() })
    }

    /// Marks the files as outdated, unless declarations have changed again in the meantime.
    pub fn apply(&mut self, Affected { view, findings }: Affected) {
        if self.view.are_reads_current || !view.has_same_declarations(&self.view) {
            return;
        }
        // An open file has been marked already, and may have been checked since.
        let is_closed = |file: &Path| !self.inputs.open.contains_key(file);
        for slot in findings.outdated {
            slot.set_reads(None);
            self.board.outdated.extend(Some(slot.path()).filter(|file| is_closed(file)).cloned());
        }
        findings.inherited.into_iter().for_each(|(slot, reads)| slot.set_reads(Some(reads)));
        findings.changed.iter().filter(|file| is_closed(file)).for_each(|file| self.board.text_changed(file));
        self.view.are_reads_current = true;
        drop_elsewhere(mem::replace(&mut self.baseline, self.view.clone()));
    }

    /// The files that must be checked again. One that has left the workspace is among them, and has no diagnostics.
    pub fn outdated(&self) -> &BTreeSet<Arc<Path>> {
        &self.board.outdated
    }

    /// The check must have been made in the current view, or in one that differs from it in no source.
    pub fn record(&mut self, file: &Path, CheckedFile { diagnostics, reads }: CheckedFile) {
        if let Some(slot) = self.view.slot(file) {
            slot.set_reads(reads.filter(|_| self.view.are_reads_current));
        }
        self.board.record(file, diagnostics);
    }

    /// What was last recorded.
    pub fn diagnostics(&self, file: &Path) -> &[Diagnostic] {
        self.board.get(file)
    }

    fn move_to(&mut self, mut view: View, noted: &Noted) -> Change {
        view.are_reads_current = self.view.are_reads_current && view.has_same_declarations(&self.baseline);
        let before = mem::replace(&mut self.view, view);
        let mut is_in_sources = !self.view.has_same_declarations(&before);
        for file in self.inputs.open.keys().filter(|_| is_in_sources) {
            let (old, new) = (before.snapshot_of(file), self.view.snapshot_of(file));
            if !old.zip(new).is_some_and(|(old, new)| old.program.has_same_declarations(&new.program)) {
                self.board.text_changed(file);
            }
        }
        for file in noted.edited.union(&noted.on_disk) {
            let (old, new) = (before.slot(file), self.view.slot(file));
            if old.map(Arc::as_ptr) != new.map(Arc::as_ptr) {
                self.board.text_changed(file);
                is_in_sources = true;
            } else if !self.view.are_reads_current && self.inputs.open.contains_key(file) {
                // It has been opened just now, and the invalidation to come will leave it out.
                self.board.outdated.insert(file.as_path().into());
            }
        }
        let change = Change { is_in_sources, is_in_projects: !self.view.has_same_projects(&before) };
        let baseline = self.view.are_reads_current.then(|| mem::replace(&mut self.baseline, self.view.clone()));
        drop_elsewhere((before, baseline));
        change
    }
}

/// The last owner of a view frees all its symbols, which can take long.
fn drop_elsewhere(views: impl Send + 'static) {
    rayon::spawn(move || drop(views));
}
