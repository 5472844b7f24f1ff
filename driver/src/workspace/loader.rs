//! Makes a [`Member`] from the disk and the editor's texts, keeping what has not changed.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_project::{Problem, Project, SourceSet};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::member::{Anchor, Member};
use super::{Inputs, Noted, Texts};
use crate::snapshot::{ProjectSnapshot, SetFiles};
use crate::source::Reading;
use crate::source_slot::{Purpose, SourceSlot};
use crate::{Environment, OpenLibraries, Snapshot, Source};

/// What a project is loaded with. Of the source files, it reads only those that are open or have changed.
pub(super) struct Loader<'a> {
    pub(super) inputs: &'a Inputs,
    pub(super) noted: &'a Noted,
    /// The project as it was. Whatever has not changed is taken from it.
    pub(super) earlier: Option<&'a Member>,
}

impl Loader<'_> {
    /// If the model does not load, the last good one serves on. With none, open files still get their syntax checked.
    pub(super) fn load(&self, anchor: Anchor) -> Member {
        let settings = &self.inputs.settings;
        let jdk = settings.jdk.as_deref();
        let model = match &anchor {
            Anchor::File(file) if !file.is_file() => Project::lone_file(file, jdk),
            Anchor::File(path) | Anchor::Folder(path) => Project::containing(path, jdk),
        };
        let failure = match model.and_then(|model| self.member(&anchor, Arc::new(settings.applied_to(model)))) {
            Ok(member) => return member,
            Err(problem) => problem,
        };
        let last_good = self.earlier.and_then(|earlier| self.member(&anchor, earlier.model.clone()?).ok());
        let mut member = last_good.unwrap_or_else(|| {
            let project = match &anchor {
                Anchor::File(file) => syntax_only(file, &self.inputs.open).project,
                Anchor::Folder(_) => ProjectSnapshot::new(Vec::new(), None),
            };
            Member::without_model(anchor, project)
        });
        member.problems = member.problems.iter().cloned().chain([failure]).collect();
        member
    }

    fn member(&self, anchor: &Anchor, model: Arc<Project>) -> Result<Member, Problem> {
        let libraries = self.earlier.map_or_else(OpenLibraries::default, |earlier| earlier.libraries.refreshed());
        libraries.classes.drop_unused();
        let earlier_sets = self.earlier_sets();
        let files_of = |(index, set): (usize, &SourceSet)| {
            let kept = earlier_sets.get(&*set.cache).filter(|(old, environment)| {
                old.level == set.level && old.has_same_libraries(set) && environment.is_current(set, &libraries)
            });
            let environment =
                kept.map_or_else(|| Environment::open(set, &libraries), |(_, it)| Ok(Environment::clone(it)))?;
            let written = self.written_files(&model, index);
            let files: Vec<_> = written.iter().copied().chain(&set.generated_files).collect();
            let slots: Vec<_> = files.into_par_iter().map(|file| self.slot(file, Reading::in_set(set, file))).collect();
            Ok(SetFiles { environment, slots: slots.into_iter().collect(), written: written.len() })
        };
        let files: Vec<SetFiles> =
            model.source_sets.par_iter().enumerate().map(files_of).collect::<Result<_, Problem>>()?;
        let dependencies = model.source_sets.iter().map(|set| &set.dependencies[..]);
        let project =
            ProjectSnapshot::new(files.into_iter().zip(dependencies).collect(), self.earlier.map(|it| &it.project));
        let of_sets: Vec<_> =
            (0..project.len()).into_par_iter().flat_map_iter(|set| project.snapshot(set).problems()).collect();
        let problems = model.problems.iter().cloned().chain(of_sets).collect();
        Ok(Member::new(anchor.clone(), Some(model), problems, libraries, project))
    }

    /// By their keys.
    fn earlier_sets(&self) -> FxHashMap<&Path, (&SourceSet, &Environment)> {
        let Some((earlier, model)) = self.earlier.and_then(|it| Some((it, it.model.as_ref()?))) else {
            return FxHashMap::default();
        };
        let sets = model.source_sets.iter().enumerate();
        sets.map(|(index, set)| (earlier.key_of(index), (set, &earlier.project.files(index).environment))).collect()
    }

    /// The files on disk, then the open ones that have yet to be saved under this source set's roots.
    fn written_files<'a>(&'a self, model: &'a Project, index: usize) -> Vec<&'a PathBuf> {
        let set = &model.source_sets[index];
        let is_guest = |file: &&PathBuf| {
            let is_near = index == 0 || set.roots.iter().any(|root| file.starts_with(&root.path));
            is_near && !set.contains(file) && !file.exists() && model.home_for(file) == Some(index)
        };
        set.files.iter().chain(self.inputs.open.keys().filter(is_guest)).collect()
    }

    fn slot(&self, file: &Path, reading: Reading) -> Arc<SourceSlot> {
        let open = self.inputs.open.get(file);
        let earlier = self.earlier.and_then(|it| Some(it.project.slot(it.project.sets.file_id(file)?)));
        let earlier = earlier.filter(|slot| slot.is_read_as(&reading));
        let old = earlier.and_then(|slot| slot.source_if_read());
        match (earlier, old) {
            (Some(slot), None) if open.is_none() => return Arc::clone(slot),
            (None, _) if open.is_none() => return SourceSlot::unread(file, reading, Purpose::Editing),
            (Some(slot), Some(old)) if open.is_none() && !old.file.is_open() && self.is_unchanged(old) => {
                return Arc::clone(slot);
            }
            _ => {}
        }
        let new = Source::in_workspace(file, &reading, open, old);
        match earlier.zip(old) {
            Some((slot, old)) if old.is_same_as(&new) => Arc::clone(slot),
            _ => SourceSlot::of(new),
        }
    }

    fn is_unchanged(&self, source: &Source) -> bool {
        !self.noted.may_have_changed(source.path()) || source.is_unchanged_on_disk()
    }
}

pub(super) fn syntax_only(file: &Path, open: &Texts) -> Snapshot {
    let environment = Environment::without_libraries();
    let source = Source::in_workspace(file, &Reading::at(environment.library.level), open.get(file), None);
    Snapshot::of_file(environment, source)
}
