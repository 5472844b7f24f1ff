//! The source sets of a project at one moment.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_analysis::{FileId, FileInput, Program, SetInput, SharedList, SourceSets};
use bromo_project::{Problem, SourceSet};
use bromo_syntax::TextRange;
use rayon::prelude::*;

use crate::source_slot::SourceSlot;
use crate::{Environment, Location, Source};

/// One source set, with all that it can see. Immutable. Clones share their content.
#[derive(Clone)]
pub struct Snapshot {
    pub environment: Environment,
    pub program: Program,
    pub(crate) project: ProjectSnapshot,
}

/// Every source set of a project. Immutable. Clones share their content.
#[derive(Clone)]
pub(crate) struct ProjectSnapshot {
    pub(crate) sets: SourceSets,
    /// In the order of those sets and their files.
    files: SharedList<Arc<SetFiles>>,
}

#[derive(Clone)]
pub(crate) struct SetFiles {
    pub(crate) environment: Environment,
    pub(crate) slots: SharedList<Arc<SourceSlot>>,
    /// How many of them are the user's. They come first, and the rest have been generated.
    pub(crate) written: usize,
}

impl SetFiles {
    pub(crate) fn written(&self) -> impl Iterator<Item = &Arc<SourceSlot>> {
        self.slots.iter().take(self.written)
    }
}

impl ProjectSnapshot {
    /// Each source set comes with those that it depends on. Whatever is the same in `earlier` keeps its symbols.
    pub(crate) fn new(sets: Vec<(SetFiles, &[usize])>, earlier: Option<&Self>) -> Self {
        let input = |(files, dependencies): &(SetFiles, &[usize])| SetInput {
            library: Arc::clone(&files.environment.library),
            files: files.slots.iter().map(|slot| Arc::clone(slot) as Arc<dyn FileInput>).collect(),
            dependencies: dependencies.to_vec(),
            patches_module: files.environment.patches_module,
        };
        Self {
            sets: SourceSets::new(sets.iter().map(input).collect(), earlier.map(|it| &it.sets)),
            files: sets.into_iter().map(|(files, _)| Arc::new(files)).collect(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.files.len()
    }

    pub(crate) fn snapshot(&self, set: usize) -> Snapshot {
        Snapshot {
            environment: self.files[set].environment.clone(),
            program: self.sets.program(set),
            project: self.clone(),
        }
    }

    pub(crate) fn files(&self, set: usize) -> &SetFiles {
        &self.files[set]
    }

    pub(crate) fn slot(&self, file: FileId) -> &Arc<SourceSlot> {
        &self.files[file.set()].slots[file.position()]
    }

    /// Absent also for a generated file.
    pub(crate) fn written_file(&self, path: &Path) -> Option<FileId> {
        self.sets.file_id(path).filter(|file| file.position() < self.files[file.set()].written)
    }

    #[must_use]
    pub(crate) fn with_sources(&self, sources: impl IntoIterator<Item = (FileId, Source)>) -> Self {
        let (mut files, mut inputs) = (self.files.clone(), Vec::new());
        for (id, source) in sources {
            let (mut set, slot) = (SetFiles::clone(&files[id.set()]), SourceSlot::of(source));
            set.slots.set(id.position(), Arc::clone(&slot));
            files.set(id.set(), Arc::new(set));
            inputs.push((id, slot as Arc<dyn FileInput>));
        }
        Self { sets: self.sets.with_files(inputs), files }
    }

    /// With more of the user's files, each in the source set that it comes with.
    #[must_use]
    pub(crate) fn with_added(&self, added: &[(usize, Source)]) -> Self {
        let with_own = |set: usize| {
            let SetFiles { environment, slots, written } = self.files(set);
            let own: Vec<_> = added.iter().filter(|it| it.0 == set).map(|it| SourceSlot::of(it.1.clone())).collect();
            let slots = slots.iter().take(*written).chain(&own).chain(slots.iter().skip(*written)).cloned().collect();
            let files = SetFiles { environment: environment.clone(), slots, written: written + own.len() };
            (files, self.sets.dependencies(set))
        };
        Self::new((0..self.len()).map(with_own).collect(), Some(self))
    }

    /// Forgets what has been worked out about these source sets and those that depend on them. Of their outlines, it keeps
    /// those that were needed for that, since they may well be needed again.
    #[must_use]
    pub(crate) fn without_symbols_of(&self, sets: &[usize]) -> Self {
        sets.iter().for_each(|&set| self.sets.release_unused_outlines(set));
        Self { sets: self.sets.without_symbols_of(sets), files: self.files.clone() }
    }

    /// The files of these source sets that have yet to be read.
    pub(crate) fn unread(&self, sets: impl IntoIterator<Item = usize>) -> Vec<&Arc<SourceSlot>> {
        let slots =
            sets.into_iter().filter(|&set| !self.sets.has_read(set)).flat_map(|set| self.files[set].slots.iter());
        slots.filter(|slot| slot.source_if_read().is_none()).collect()
    }

    /// Reads them on the current rayon pool. Otherwise the first thread to need a source set reads it alone.
    pub(crate) fn read(&self, sets: impl IntoIterator<Item = usize>) {
        self.unread(sets).into_par_iter().for_each(|slot| _ = slot.source());
    }

    /// A source set, then those that it depends on.
    pub(crate) fn visible_from(&self, set: usize) -> impl Iterator<Item = usize> {
        std::iter::once(set).chain(self.sets.dependencies(set).iter().copied())
    }
}

impl Snapshot {
    /// Of one file that sees no other.
    pub(crate) fn of_file(environment: Environment, source: Source) -> Self {
        let files = SetFiles { environment, slots: [SourceSlot::of(source)].into_iter().collect(), written: 1 };
        ProjectSnapshot::new(vec![(files, &[])], None).snapshot(0)
    }

    /// The files of a source set that depends on no other, as they are on disk now. If they are the same files, and
    /// differ only within bodies, every symbol is kept.
    #[must_use]
    pub(crate) fn read_again(self, set: &SourceSet) -> Self {
        let read = |file: &PathBuf| self.source(file).map_or_else(|| Source::of(set, file), Source::read_again);
        let sources: Vec<Source> = set.files.par_iter().chain(&set.generated_files).map(read).collect();
        let earlier = self.project.files(0);
        if earlier.written == set.files.len()
            && sources.iter().map(Source::path).eq(earlier.slots.iter().map(|it| &**it.path()))
        {
            let sources = self.program.file_ids().zip(sources);
            return self.with_sources(sources.filter(|(id, source)| {
                !source.is_same_as(self.source_of(*id)) || !source.has_same_stamp(self.source_of(*id))
            }));
        }
        let slots = sources.into_iter().map(SourceSlot::of).collect();
        let files = SetFiles { environment: self.environment, slots, written: set.files.len() };
        ProjectSnapshot::new(vec![(files, &[])], None).snapshot(0)
    }

    /// The snapshot with new versions of files, which may be in any source set of the project and have other paths.
    #[must_use]
    pub fn with_sources(&self, sources: impl IntoIterator<Item = (FileId, Source)>) -> Self {
        self.project.with_sources(sources).snapshot(self.program.set())
    }

    /// Leaves these files nothing but their texts and outlines.
    pub(crate) fn free_trees(&self, of: impl Fn(&Path) -> bool) {
        let sources = self.project.files(self.program.set()).slots.iter().filter_map(|slot| slot.source_if_read());
        sources.filter(|source| of(source.path())).for_each(|source| source.file.set_open(false));
    }

    /// Absent unless the source set can see the file.
    pub fn source(&self, file: &Path) -> Option<&Source> {
        Some(self.source_of(self.program.file_id(file)?))
    }

    pub fn source_of(&self, file: FileId) -> &Source {
        self.project.slot(file).source()
    }

    /// What is wrong with the class files that checking has read so far.
    pub(crate) fn class_file_problems(&self) -> Vec<Problem> {
        let _span = tracing::debug_span!("check_class_files").entered();
        let mut problems = self.program.class_file_problems();
        problems.retain(|it| it.is_error() || !self.environment.lints.only_mandatory);
        problems
    }

    /// Whether the checks so far have needed one of the file's classes.
    pub(crate) fn has_been_used(&self, file: &Path) -> bool {
        self.program.file_id(file).is_some_and(|id| self.program.has_been_named(id))
    }

    /// The source set's files, but for the generated ones.
    pub(crate) fn own_sources(&self) -> impl Iterator<Item = &Source> {
        self.project.files(self.program.set()).written().map(|slot| slot.source())
    }

    pub(crate) fn owns(&self, file: &Path) -> bool {
        self.project.written_file(file).is_some_and(|id| id.set() == self.program.set())
    }

    pub fn location(&self, file: FileId, range: TextRange) -> Location {
        self.source_of(file).file.location(range)
    }
}
