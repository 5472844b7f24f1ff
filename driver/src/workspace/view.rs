//! The workspace at one moment.

use std::path::Path;
use std::sync::Arc;

use bromo_project::{Import, Problem, Project};
use rustc_hash::FxHashSet;

use super::member::{Anchor, Member};
use crate::{Cancellation, Cancelled, Diagnostic, Environment, Snapshot, Source, guarded};

/// Immutable, and cheap to clone.
#[derive(Clone, Default)]
pub struct View {
    /// Those of folders come first, and of those the innermost.
    pub(super) members: Vec<Arc<Member>>,
}

impl View {
    /// The snapshot of the source set that owns a file.
    pub fn snapshot_of(&self, file: &Path) -> Option<&Snapshot> {
        self.owner_of(file)?.snapshot_of(file)
    }

    /// A view that also has a library's source that no editor has open. Any other file is there already, or never will be.
    #[must_use]
    pub fn with_library_source(&self, file: &Path) -> Self {
        let mut snapshots =
            self.snapshots().filter(|_| Environment::is_library_source(file) && self.source(file).is_none());
        let opened = snapshots.find_map(|it| it.environment.open_library_source(file));
        let member = opened.map(|it| Member {
            anchor: Anchor::File(file.to_owned()),
            model: None,
            problems: Vec::new(),
            snapshots: vec![it],
        });
        Self { members: self.members.iter().cloned().chain(member.map(Arc::new)).collect() }
    }

    pub fn source(&self, file: &Path) -> Option<&Source> {
        self.snapshot_of(file)?.source(file)
    }

    /// The project that a file is built with.
    pub fn project_of(&self, file: &Path) -> Option<&Arc<Project>> {
        self.owner_of(file)?.model.as_ref().filter(|project| project.source_set_of(file).is_some())
    }

    /// What an editor shows for a file, whether it is open or closed. A library's source has nothing to be mended.
    pub fn diagnostics(&self, file: &Path, cancellation: &Cancellation) -> Result<Vec<Diagnostic>, Cancelled> {
        let snapshot = self.snapshot_of(file).filter(|_| !Environment::is_library_source(file));
        let Some((snapshot, source)) = snapshot.zip(self.source(file)) else { return Ok(Vec::new()) };
        // A closed file's tree is then parsed once, for the check and for the hints.
        let _tree = guarded(|| source.file.parse());
        snapshot.diagnostics_and_hints(file, cancellation)
    }

    /// What is wrong with the JDK, the libraries and the configuration.
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.members.iter().flat_map(|member| &member.problems)
    }

    pub fn projects(&self) -> impl Iterator<Item = &Arc<Project>> {
        self.members.iter().flat_map(|member| &member.model)
    }

    /// What build tools could add to the projects. After one has run, the disk is to be distrusted.
    pub fn imports(&self) -> impl Iterator<Item = &Import> {
        self.projects().flat_map(|project| &project.imports)
    }

    /// The folders in which a change may matter. What is in their subfolders matters only if those are listed too.
    pub fn folders_to_watch(&self) -> FxHashSet<&Path> {
        self.members.iter().flat_map(|member| member.folders_to_watch()).collect()
    }

    /// For when there is nothing to do: lets go of the pages of the JDK's classes, which have been decoded.
    pub fn release_pages(&self) {
        let snapshots = self.snapshots();
        let platforms = snapshots.filter_map(|it| it.environment.library.libraries.system_modules.first());
        platforms.for_each(|module| module.classes.release_pages());
    }

    /// Each of the user's files, once.
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        let mut seen = FxHashSet::default();
        let all = self.members.iter().flat_map(|member| member.sources());
        all.filter(move |source| !Environment::is_library_source(source.path()) && seen.insert(source.path()))
    }

    pub fn snapshots(&self) -> impl Iterator<Item = &Snapshot> {
        self.members.iter().flat_map(|member| &member.snapshots)
    }

    pub(super) fn has_same_projects(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&Arc<Member>, &Arc<Member>)| {
            let models = [a, b].map(|member| member.model.as_ref().map(Arc::as_ptr));
            a.anchor == b.anchor && models[0] == models[1] && a.problems == b.problems
        };
        self.members.len() == other.members.len() && self.members.iter().zip(&other.members).all(is_same)
    }

    /// A file that stands alone brings along the files that it names. Each of those has its own project once it is open.
    pub(super) fn owner_of(&self, file: &Path) -> Option<&Member> {
        let holders = self.members.iter().filter(|member| member.snapshot_of(file).is_some());
        let is_bystander =
            |member: &&Arc<Member>| member.stands_alone() && member.anchor != Anchor::File(file.to_owned());
        holders.min_by_key(is_bystander).map(Arc::as_ref)
    }
}
