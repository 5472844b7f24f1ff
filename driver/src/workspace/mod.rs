//! The projects that an editor has open, kept in step with its texts and with the disk.
//!
//! Changes are only noted as they come. [`Workspace::refresh`] takes them all in, and marks the files whose diagnostics
//! they may have changed. The owner checks those wherever it likes, and records the results.

mod board;
mod loader;
mod member;
mod view;

use std::collections::{BTreeMap, BTreeSet};
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use board::Board;
use bromo_project::Project;
use loader::Loader;
use member::{Anchor, Member};
pub use view::View;

use crate::{Diagnostic, Environment, Snapshot};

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
    settings: Settings,
    folders: Vec<PathBuf>,
    open: Texts,
    view: View,
    board: Board,
    noted: Noted,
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
#[derive(Default, PartialEq)]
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

impl Workspace {
    pub fn configure(&mut self, settings: Settings) {
        self.noted.everything |= mem::replace(&mut self.settings, settings) != self.settings;
    }

    pub fn folders(&self) -> &[PathBuf] {
        &self.folders
    }

    pub fn set_folders(&mut self, folders: Vec<PathBuf>) {
        self.folders = folders;
        self.noted.folders = true;
    }

    /// The editor has opened a file, or changed an open one.
    pub fn set_text(&mut self, file: &Path, text: Arc<str>) {
        let was_open = self.open.insert(file.to_owned(), text).is_some();
        if was_open { &mut self.noted.edited } else { &mut self.noted.on_disk }.insert(file.to_owned());
    }

    pub fn close(&mut self, file: &Path) {
        self.open.remove(file);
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

    /// Whether the next refresh loads projects from scratch, and so may take a moment.
    pub fn is_about_to_load(&self) -> bool {
        self.noted.everything || self.noted.folders
    }

    pub fn has_changes(&self) -> bool {
        self.noted != Noted::default()
    }

    pub fn refresh(&mut self) -> Change {
        let (noted, before) = (mem::take(&mut self.noted), mem::take(&mut self.view));
        let mut folders = self.folders.clone();
        folders.sort_by(|a, b| b.cmp(a));
        folders.dedup();
        for folder in folders {
            self.add(Anchor::Folder(folder), &before, &noted);
        }
        // A library's source needs the project that it came from.
        let mut files: Vec<_> = self.open.keys().cloned().collect();
        files.sort_by_key(|file| Environment::is_library_source(file));
        for file in files {
            if self.view.owner_of(&file).is_none_or(Member::stands_alone) {
                self.add(Anchor::File(file), &before, &noted);
            }
        }
        let is_in_sources = self.mark_outdated(&before, &noted);
        Change { is_in_sources, is_in_projects: !self.view.has_same_projects(&before) }
    }

    pub fn view(&self) -> &View {
        &self.view
    }

    /// The files that must be checked again. One that has left the workspace is among them, and has no diagnostics.
    pub fn outdated(&self) -> &BTreeSet<PathBuf> {
        &self.board.outdated
    }

    pub fn record(&mut self, file: &Path, diagnostics: Vec<Diagnostic>) {
        self.board.record(file, diagnostics);
    }

    /// What was last recorded.
    pub fn diagnostics(&self, file: &Path) -> &[Diagnostic] {
        self.board.get(file)
    }

    fn add(&mut self, anchor: Anchor, before: &View, noted: &Noted) {
        // Any open file of a project will do to keep it loaded.
        let is_same = |member: &&Arc<Member>| match (&member.anchor, &anchor) {
            (Anchor::File(_), Anchor::File(file)) if !member.stands_alone() => member.snapshot_of(file).is_some(),
            (earlier, anchor) => earlier == anchor,
        };
        let earlier = before.members.iter().find(is_same);
        let member = match earlier {
            Some(earlier) if Environment::is_library_source(anchor.path()) => Arc::clone(earlier),
            Some(earlier) => self.brought_up_to_date(Member { anchor, ..Member::clone(earlier) }, noted),
            None if Environment::is_library_source(anchor.path()) => Arc::new(self.library_source(anchor, before)),
            None => Arc::new(self.load(anchor, None)),
        };
        self.view.members.push(member);
    }

    fn brought_up_to_date(&self, mut member: Member, noted: &Noted) -> Arc<Member> {
        let mut reloads = noted.everything;
        for path in noted.edited.union(&noted.on_disk) {
            let has_changed_on_disk = noted.on_disk.contains(path);
            let is_modelled = member.model.as_ref().is_none_or(|model| model.source_set_of(path).is_some());
            if member.snapshot_of(path).is_some() && (!has_changed_on_disk || is_modelled && path.is_file()) {
                reloads |= member.update(path, self.open.get(path), has_changed_on_disk);
            } else if has_changed_on_disk {
                reloads |= member.has_input(path) || member.surrounds(path) || member.snapshot_of(path).is_some();
            }
        }
        Arc::new(if reloads { self.load(member.anchor.clone(), Some(&member)) } else { member })
    }

    fn load(&self, anchor: Anchor, earlier: Option<&Member>) -> Member {
        Loader { settings: &self.settings, open: &self.open, earlier }.load(anchor)
    }

    /// The file that led here may have been closed just now, so its project is looked for in the view before too.
    fn library_source(&self, anchor: Anchor, before: &View) -> Member {
        let mut snapshots = self.view.snapshots().chain(before.snapshots());
        let snapshot = snapshots.find_map(|it| it.environment.open_library_source(anchor.path()));
        snapshot.iter().flat_map(Snapshot::own_sources).for_each(|source| source.file.set_open(true));
        let snapshots = vec![snapshot.unwrap_or_else(|| loader::syntax_only(anchor.path(), &self.open))];
        Member { anchor, model: None, problems: Vec::new(), snapshots }
    }

    /// Compares each file's snapshot with the one that it had. Returns whether anything differs.
    fn mark_outdated(&mut self, before: &View, noted: &Noted) -> bool {
        let mut has_changed = false;
        for (one, other) in [(before, &self.view), (&self.view, before)] {
            for snapshot in one.snapshots() {
                let mut others = other.snapshots();
                if !others.any(|it| it.has_same_declarations(snapshot)) {
                    self.board.outdated.extend(snapshot.own_sources().map(|source| source.path().to_owned()));
                    has_changed = true;
                }
            }
        }
        for file in noted.edited.union(&noted.on_disk) {
            let (old, new) = (before.source(file), self.view.source(file));
            if old.zip(new).is_some_and(|(old, new)| !old.is_same_as(new)) {
                self.board.text_changed(file);
                has_changed = true;
            }
        }
        has_changed
    }
}
