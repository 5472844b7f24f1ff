//! The workspace at one moment.

use std::path::Path;
use std::sync::Arc;

use bromo_analysis::FileId;
use bromo_analysis::reads::{Reads, Recorder};
use bromo_project::{Import, Problem, Project, SourceSet};
use rustc_hash::FxHashSet;

use super::member::{Anchor, Member};
use crate::source_slot::SourceSlot;
use crate::{Cancellation, Cancelled, Diagnostic, Environment, Severity, Snapshot, Source, guarded};

/// Immutable, and cheap to clone.
#[derive(Clone, Default)]
pub struct View {
    /// Those of folders come first, and of those the innermost.
    pub(super) members: Vec<Arc<Member>>,
    /// Whether what the closed files have read holds for these declarations.
    pub(super) are_reads_current: bool,
}

/// The result of checking one file, for the workspace to record.
#[derive(Default)]
pub struct CheckedFile {
    pub diagnostics: Vec<Diagnostic>,
    /// Absent for an open file, which is checked again after any change to declarations that it can see.
    pub(super) reads: Option<Reads>,
}

impl View {
    /// The snapshot of the source set that owns a file.
    pub fn snapshot_of(&self, file: &Path) -> Option<&Snapshot> {
        self.owner_of(file)?.snapshot_of(file)
    }

    /// A view that also has a library's source that no editor has open. Any other file is there already, or never will be.
    #[must_use]
    pub fn with_library_source(&self, file: &Path) -> Self {
        let is_wanted = Environment::is_library_source(file) && self.source(file).is_none();
        let opened = is_wanted.then(|| self.environments().find_map(|it| it.open_library_source(file))).flatten();
        let member = opened.map(|it| Arc::new(Member::without_model(Anchor::File(file.to_owned()), it.project)));
        Self { members: self.members.iter().cloned().chain(member).collect(), ..*self }
    }

    /// A view to try edits on, in which these files have new versions. The new ones may have other paths.
    #[must_use]
    pub fn with_sources(&self, sources: &[(&Path, Source)]) -> Self {
        let edited = |member: &Arc<Member>| {
            let own = sources.iter().filter_map(|(path, it)| Some((member.project.written_file(path)?, it.clone())));
            let own: Vec<(FileId, Source)> = own.collect();
            if own.is_empty() {
                return Arc::clone(member);
            }
            Arc::new(member.with(member.anchor.clone(), member.project.with_sources(own)))
        };
        Self { members: self.members.iter().map(edited).collect(), are_reads_current: false }
    }

    /// A view to try edits on, which has more files. Each comes with a file of the source set that it joins.
    #[must_use]
    pub fn with_added(&self, sources: &[(&Path, Source)]) -> Self {
        let extended = |member: &Arc<Member>| {
            let own =
                sources.iter().filter_map(|(path, it)| Some((member.project.written_file(path)?.set(), it.clone())));
            let own: Vec<(usize, Source)> = own.collect();
            if own.is_empty() {
                return Arc::clone(member);
            }
            Arc::new(member.with(member.anchor.clone(), member.project.with_added(&own)))
        };
        Self { members: self.members.iter().map(extended).collect(), are_reads_current: false }
    }

    pub fn source(&self, file: &Path) -> Option<&Source> {
        self.snapshot_of(file)?.source(file)
    }

    /// The snapshot of a source set of one of the projects, which need have no file.
    pub fn snapshot_for(&self, set: &SourceSet) -> Option<&Snapshot> {
        self.members.iter().find_map(|member| {
            Some(member.snapshot(member.model.as_ref()?.source_sets.iter().position(|it| std::ptr::eq(it, set))?))
        })
    }

    /// The project that a file is built with.
    pub fn project_of(&self, file: &Path) -> Option<&Arc<Project>> {
        self.owner_of(file)?.model.as_ref().filter(|project| project.source_set_of(file).is_some())
    }

    /// What an editor shows for a file, whether it is open or closed. A library's source has nothing to be mended.
    pub fn diagnostics(&self, file: &Path, cancellation: &Cancellation) -> Result<Vec<Diagnostic>, Cancelled> {
        Ok(self.examine(file, false, cancellation)?.diagnostics)
    }

    /// The same, with what the workspace needs to tell when the file must be checked again.
    pub fn check(&self, file: &Path, cancellation: &Cancellation) -> Result<CheckedFile, Cancelled> {
        self.examine(file, true, cancellation)
    }

    fn examine(&self, file: &Path, wants_reads: bool, cancellation: &Cancellation) -> Result<CheckedFile, Cancelled> {
        let snapshot = self.snapshot_of(file).filter(|_| !Environment::is_library_source(file));
        let Some((snapshot, source)) = snapshot.zip(self.source(file)) else { return Ok(CheckedFile::default()) };
        snapshot.project.read(snapshot.project.visible_from(snapshot.program.set()));
        // A closed file's tree is then parsed once, for the check and for the hints.
        let _tree = guarded(|| source.file.parse());
        let recorder = (wants_reads && !source.file.is_open()).then(Recorder::default);
        let mut diagnostics = snapshot.diagnostics_and_hints(file, recorder.as_ref(), cancellation)?;
        let reads = recorder.and_then(|recorder| snapshot.reads(file, recorder, &diagnostics));
        diagnostics.retain(|diagnostic| diagnostic.severity != Severity::HeldBack);
        Ok(CheckedFile { diagnostics, reads })
    }

    /// What is wrong with the JDK, the libraries and the configuration.
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.members.iter().flat_map(|member| member.problems.iter())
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
        let platforms = self.environments().filter_map(|it| it.library.libraries.system_modules.first());
        let mut seen = FxHashSet::default();
        platforms.filter(|module| seen.insert(module.classes.id())).for_each(|module| module.classes.release_pages());
    }

    /// Each of the user's files, once. Those that have not been read yet are read on the current rayon pool.
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        let mut seen = FxHashSet::default();
        self.members.iter().for_each(|member| member.project.read(0..member.project.len()));
        let all = self.snapshots().flat_map(Snapshot::own_sources);
        all.filter(move |source| !Environment::is_library_source(source.path()) && seen.insert(source.path()))
    }

    pub fn snapshots(&self) -> impl Iterator<Item = &Snapshot> {
        self.members.iter().flat_map(|member| member.snapshots())
    }

    pub(super) fn slot(&self, file: &Path) -> Option<&Arc<SourceSlot>> {
        let project = &self.owner_of(file)?.project;
        Some(project.slot(project.written_file(file)?))
    }

    pub(super) fn environments(&self) -> impl Iterator<Item = &Environment> {
        let projects = self.members.iter().map(|member| &member.project);
        projects.flat_map(|project| (0..project.len()).map(|set| &project.files(set).environment))
    }

    /// The project that an anchor leads to. Any open file of a project will do to keep it loaded.
    pub(super) fn member_for(&self, anchor: &Anchor) -> Option<&Arc<Member>> {
        self.members.iter().find(|member| match (&member.anchor, anchor) {
            (Anchor::File(_), Anchor::File(file)) if !member.stands_alone() => member.owns(file),
            (earlier, anchor) => earlier == anchor,
        })
    }

    /// Whether a file with the same text in both has the same diagnostics in both.
    pub(super) fn has_same_declarations(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&Arc<Member>, &Arc<Member>)| {
            Arc::ptr_eq(a, b) || a.project.sets.has_same_declarations(&b.project.sets)
        };
        self.members.len() == other.members.len() && self.members.iter().zip(&other.members).all(is_same)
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
        let holders = self.members.iter().filter(|member| member.owns(file));
        let is_bystander =
            |member: &&Arc<Member>| member.stands_alone() && member.anchor != Anchor::File(file.to_owned());
        holders.min_by_key(is_bystander).map(Arc::as_ref)
    }
}
