//! The source sets of a project at one moment. A file is outlined and declared once, in the set that owns it.

use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::index::Index;
use super::{FileId, Library, Program, SharedList, SourceFile, Symbols};
use crate::symbols::Lazy;
use crate::types::ClassId;

/// A source file that may be read and outlined only when it is first needed.
pub trait FileInput: Send + Sync {
    fn path(&self) -> &Arc<Path>;
    fn file(&self) -> &Arc<SourceFile>;
    /// Absent if the file has not been needed so far.
    fn file_if_read(&self) -> Option<&Arc<SourceFile>>;
}

/// What one run of javac would be given.
pub struct SetInput {
    pub library: Arc<Library>,
    /// Where two files declare one class, the earlier wins.
    pub files: Vec<Arc<dyn FileInput>>,
    /// The earlier sets whose classes this one can use, in the order of a class path.
    pub dependencies: Vec<usize>,
    /// Whether the files are a part of a module that one of those declares.
    pub patches_module: bool,
}

/// Immutable. Clones share their content, and a changed copy shares all that the change leaves valid.
#[derive(Clone)]
pub struct SourceSets {
    sets: SharedList<Arc<Set>>,
    by_path: Arc<FxHashMap<Arc<Path>, FileId>>,
}

#[derive(Clone)]
pub(super) struct Set {
    pub(super) library: Arc<Library>,
    pub(super) dependencies: Arc<[usize]>,
    pub(super) patches_module: bool,
    pub(super) files: SharedList<Arc<dyn FileInput>>,
    index: Arc<Lazy<Index>>,
    /// Replaced when an outline changes here or in a set that this one depends on.
    pub(super) symbols: Arc<Symbols>,
}

impl FileInput for Arc<SourceFile> {
    fn path(&self) -> &Arc<Path> {
        &self.path
    }

    fn file(&self) -> &Arc<SourceFile> {
        self
    }

    fn file_if_read(&self) -> Option<&Arc<SourceFile>> {
        Some(self)
    }
}

impl SourceSets {
    /// Reads no file. A set that is at the same position in `earlier`, with the same inputs, keeps its symbols.
    pub fn new(inputs: Vec<SetInput>, earlier: Option<&Self>) -> Self {
        let (mut sets, mut is_kept) = (Vec::new(), Vec::<bool>::new());
        for (position, input) in inputs.into_iter().enumerate() {
            let old = earlier.filter(|it| position < it.sets.len()).map(|it| &it.sets[position]);
            let with_same_files = old.filter(|old| {
                old.files.len() == input.files.len()
                    && old.files.iter().zip(&input.files).all(|(a, b)| Arc::ptr_eq(a, b))
            });
            let kept = with_same_files.filter(|old| {
                Arc::ptr_eq(&old.library, &input.library)
                    && (&*old.dependencies, old.patches_module) == (&input.dependencies[..], input.patches_module)
                    && input.dependencies.iter().all(|&dependency| is_kept[dependency])
            });
            is_kept.push(kept.is_some());
            sets.push(kept.cloned().unwrap_or_else(|| {
                Arc::new(Set {
                    library: input.library,
                    dependencies: input.dependencies.into(),
                    patches_module: input.patches_module,
                    files: input.files.into_iter().collect(),
                    index: with_same_files.map(|old| Arc::clone(&old.index)).unwrap_or_default(),
                    symbols: Arc::default(),
                })
            }));
        }
        Self::of(sets.into_iter().collect())
    }

    /// The source sets after edits. A set keeps its symbols if no outline that it can see has changed.
    #[must_use]
    pub fn with_files(&self, edited: impl IntoIterator<Item = (FileId, Arc<dyn FileInput>)>) -> Self {
        let mut sets = self.sets.clone();
        let (mut redeclared, mut has_moved) = (Vec::new(), false);
        let mut edited = Vec::from_iter(edited);
        edited.sort_by_key(|(id, _)| id.set());
        for (id, new) in edited {
            let mut set = Set::clone(&sets[id.set()]);
            let old = &set.files[id.position()];
            has_moved |= old.path() != new.path();
            let versions = old.file_if_read().zip(new.file_if_read()).filter(|_| old.path() == new.path());
            if versions.is_none_or(|(old, new)| old.names() != new.names()) {
                set.index = Arc::default();
            }
            // Comparing outlines can mean parsing a file again.
            let loses_symbols =
                set.dependencies.iter().chain([&id.set()]).any(|it| redeclared.binary_search(it).is_ok());
            if !loses_symbols && !versions.is_some_and(|(old, new)| old.has_same_outline(new)) {
                redeclared.push(id.set());
            }
            set.files.set(id.position(), new);
            sets.set(id.set(), Arc::new(set));
        }
        let edited = if has_moved { Self::of(sets) } else { Self { sets, by_path: Arc::clone(&self.by_path) } };
        if redeclared.is_empty() { edited } else { edited.without_symbols_of(&redeclared) }
    }

    /// Forgets what has been worked out about these sets and all that depend on them.
    #[must_use]
    pub fn without_symbols_of(&self, sets: &[usize]) -> Self {
        let mut is_outdated = vec![false; self.len()];
        sets.iter().for_each(|&set| is_outdated[set] = true);
        let renewed = self.sets.iter().enumerate().map(|(position, set)| {
            is_outdated[position] |= set.dependencies.iter().any(|&dependency| is_outdated[dependency]);
            if is_outdated[position] {
                Arc::new(Set { symbols: Arc::default(), ..Set::clone(set) })
            } else {
                Arc::clone(set)
            }
        });
        Self { sets: renewed.collect(), by_path: Arc::clone(&self.by_path) }
    }

    /// Lets go of the outlines of a set's files that have not been declared since the set last lost its symbols.
    pub fn release_unused_outlines(&self, set: usize) {
        let (set, declared) = (&self.sets[set], self.sets[set].symbols.files.get());
        let unused = set
            .files
            .iter()
            .enumerate()
            .filter(|&(position, _)| declared.is_none_or(|it| it[position].get().is_none()));
        unused
            .filter_map(|(_, input)| input.file_if_read())
            .filter(|file| !file.is_open())
            .for_each(|file| file.release_outline());
    }

    /// Whether anything has been worked out about a set's classes.
    pub fn has_symbols(&self, set: usize) -> bool {
        self.sets[set].symbols.files.get().is_some()
    }

    /// Whether a file with the same text in both has the same errors in both.
    pub fn has_same_declarations(&self, other: &Self) -> bool {
        self.len() == other.len()
            && self.sets.iter().zip(other.sets.iter()).all(|(a, b)| Arc::ptr_eq(&a.symbols, &b.symbols))
    }

    /// Whether the one was made from the other by edits that moved no file.
    pub fn has_same_paths(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.by_path, &other.by_path)
    }

    /// Whether every file of a set has been read.
    pub fn has_read(&self, set: usize) -> bool {
        self.sets[set].index.get().is_some()
    }

    pub fn len(&self) -> usize {
        self.sets.len()
    }

    pub fn is_empty(&self) -> bool {
        self.sets.is_empty()
    }

    /// One source set, with all that it can see.
    pub fn program(&self, set: usize) -> Program {
        Program { sets: self.clone(), set, symbols: Arc::clone(&self.sets[set].symbols) }
    }

    pub fn dependencies(&self, set: usize) -> &[usize] {
        &self.sets[set].dependencies
    }

    /// The sets whose files may declare a class. It reads every file.
    pub fn sets_declaring(&self, class: ClassId) -> Vec<usize> {
        let top_level = Index::top_level_classes_for(class);
        let declares = |set: &Set| top_level.iter().any(|it| set.index().top_level_classes.contains_key(it));
        (0..self.len()).filter(|&set| declares(&self.sets[set])).collect()
    }

    pub fn file_id(&self, path: &Path) -> Option<FileId> {
        self.by_path.get(path).copied()
    }

    pub(super) fn set(&self, set: usize) -> &Set {
        &self.sets[set]
    }

    fn of(sets: SharedList<Arc<Set>>) -> Self {
        let mut by_path = FxHashMap::default();
        by_path.reserve(sets.iter().map(|set| set.files.len()).sum());
        for (number, set) in sets.iter().enumerate() {
            for (position, file) in set.files.iter().enumerate() {
                by_path.entry(Arc::clone(file.path())).or_insert(FileId::new(number, position));
            }
        }
        Self { sets, by_path: Arc::new(by_path) }
    }
}

impl Set {
    /// Reads every file of the set that has not been read.
    pub(super) fn index(&self) -> &Index {
        self.index.get_or(|| Index::of(self.files.iter().map(|input| input.file().names())))
    }
}
