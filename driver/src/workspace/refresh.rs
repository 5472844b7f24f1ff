//! From one view and the changes since, to the next view.

use std::sync::Arc;

use super::loader::{self, Loader};
use super::member::{Anchor, Member, Update};
use super::{Inputs, Noted, View};
use crate::{Environment, Snapshot};

pub(super) struct Refresh<'a> {
    pub(super) inputs: &'a Inputs,
    pub(super) noted: &'a Noted,
    pub(super) before: &'a View,
}

impl Refresh<'_> {
    /// Unless a project has to be loaded, this takes time by the size of the change.
    pub(super) fn run(&self) -> View {
        let mut view = View::default();
        let mut folders = self.inputs.folders.clone();
        folders.sort_by(|a, b| b.cmp(a));
        folders.dedup();
        for folder in folders {
            view.members.push(self.member(Anchor::Folder(folder), &view));
        }
        // A library's source needs the project that it came from.
        let mut files: Vec<_> = self.inputs.open.keys().collect();
        files.sort_by_key(|file| Environment::is_library_source(file));
        for file in files {
            if view.owner_of(file).is_none_or(Member::stands_alone) {
                view.members.push(self.member(Anchor::File(file.clone()), &view));
            }
        }
        view
    }

    fn member(&self, anchor: Anchor, so_far: &View) -> Arc<Member> {
        match self.before.member_for(&anchor) {
            Some(earlier) if Environment::is_library_source(anchor.path()) => Arc::clone(earlier),
            Some(earlier) => self.brought_up_to_date(earlier, anchor),
            None if Environment::is_library_source(anchor.path()) => Arc::new(self.library_source(anchor, so_far)),
            None => self.load(anchor, None),
        }
    }

    fn brought_up_to_date(&self, earlier: &Arc<Member>, anchor: Anchor) -> Arc<Member> {
        let (mut reloads, mut updates) = (self.noted.everything, Vec::new());
        for path in self.noted.edited.union(&self.noted.on_disk) {
            let has_changed_on_disk = self.noted.on_disk.contains(path);
            let is_modelled =
                |set: usize| earlier.model.as_ref().is_none_or(|model| model.source_sets[set].contains(path));
            match earlier.project.written_file(path) {
                Some(file) if !has_changed_on_disk || is_modelled(file.set()) && path.is_file() => {
                    updates.push(Update { file, text: self.inputs.open.get(path), has_changed_on_disk });
                }
                Some(_) => reloads = true,
                None => {
                    reloads = reloads || has_changed_on_disk && (earlier.has_input(path) || earlier.surrounds(path))
                }
            }
        }
        let (project, has_moved) = earlier.updated(&updates);
        let member = match project {
            None if earlier.anchor == anchor => Arc::clone(earlier),
            project => Arc::new(earlier.with(anchor, project.unwrap_or_else(|| earlier.project.clone()))),
        };
        if reloads || has_moved { self.load(member.anchor.clone(), Some(&member)) } else { member }
    }

    fn load(&self, anchor: Anchor, earlier: Option<&Member>) -> Arc<Member> {
        Arc::new(Loader { inputs: self.inputs, noted: self.noted, earlier }.load(anchor))
    }

    /// The file that led here may have been closed just now, so its project is looked for in the view before too.
    fn library_source(&self, anchor: Anchor, so_far: &View) -> Member {
        let mut environments = so_far.environments().chain(self.before.environments());
        let snapshot = environments.find_map(|it| it.open_library_source(anchor.path()));
        snapshot.iter().flat_map(Snapshot::own_sources).for_each(|source| source.file.set_open(true));
        let snapshot = snapshot.unwrap_or_else(|| loader::syntax_only(anchor.path(), &self.inputs.open));
        Member::without_model(anchor, snapshot.project)
    }
}
