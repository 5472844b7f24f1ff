//! One source set at one moment.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_analysis::{FileId, Library, Program, SharedList};
use bromo_project::options::Lints;
use bromo_project::{Level, Libraries, Options, Problem, SourceSet, Stamp};
use bromo_syntax::{LanguageLevel, TextRange};
use rayon::prelude::*;

use crate::checking::SUMMARIZED;
use crate::library_source::RecentSources;
use crate::{Location, Source};

/// What a source set's files are checked against. It outlives edits. Clones share their content.
#[derive(Clone)]
pub struct Environment {
    pub library: Arc<Library>,
    /// As the options ask. Analysis itself is asked for more.
    pub(crate) lints: Lints,
    pub(crate) knowledge: Knowledge,
    /// Whether the sources are a part of a module that another source set declares.
    pub(crate) patches_module: bool,
    /// A hash of the libraries' sizes and times when they were opened.
    pub(crate) stamp: u64,
    pub(crate) recent_sources: RecentSources,
}

/// How much of what the sources need could be found. What is said of a file must not be an artefact of the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Knowledge {
    Complete,
    LacksLibraries,
    LacksJdk,
}

/// Immutable. Clones share their content.
#[derive(Clone)]
pub struct Snapshot {
    pub environment: Environment,
    pub program: Arc<Program>,
    /// In the order of the program's files.
    pub sources: SharedList<Source>,
    /// How many of them are the source set's own. They come first.
    own: usize,
}

impl Environment {
    /// Fails only if the JDK cannot be read.
    pub fn open(set: &SourceSet) -> Result<Self, Problem> {
        let stamp = stamp_of_libraries(set);
        let mut options = set.options_for_checking();
        let mut libraries = Libraries::open(&set.jdk, &options, set.level)?;
        libraries.problems.extend(set.options.level_warnings(&set.jdk, set.level));
        // A project can have several modules in one source set without the option that javac would need for them.
        if options.module_source_path.is_empty() && set.modules().nth(1).is_some() {
            options.module_source_path =
                set.modules().map(|(name, root)| format!("{name}={}", root.display())).collect();
        }
        SUMMARIZED.iter().for_each(|&lint| options.lints.enable(lint));
        let is_complete = set.is_complete() && !libraries.problems.iter().any(Problem::is_error);
        let knowledge = if is_complete { Knowledge::Complete } else { Knowledge::LacksLibraries };
        Ok(Self {
            library: Arc::new(Library::new(libraries, options, set.level)),
            lints: set.options.lints,
            knowledge,
            patches_module: set.patched.is_some(),
            stamp,
            recent_sources: RecentSources::default(),
        })
    }

    pub(crate) fn without_libraries() -> Self {
        let latest = LanguageLevel::LATEST.release.into();
        let level = Level { source: latest, target: latest, preview: false };
        let library = Arc::new(Library::new(Libraries::default(), Options::default(), level));
        Self {
            library,
            lints: Lints::default(),
            knowledge: Knowledge::LacksJdk,
            patches_module: false,
            stamp: 0,
            recent_sources: RecentSources::default(),
        }
    }

    /// Whether the libraries of the source set for which this was opened are the same files still.
    pub(crate) fn is_current(&self, set: &SourceSet) -> bool {
        self.stamp == stamp_of_libraries(set)
    }

    pub(crate) fn has_all_libraries(&self) -> bool {
        self.knowledge == Knowledge::Complete
    }

    /// What is wrong with the options and the libraries, as far as can be told without the sources.
    pub fn problems(&self) -> &[Problem] {
        &self.library.libraries.problems
    }
}

impl Snapshot {
    /// `upstream` are the files that it uses and does not own: generated ones, and those of other source sets.
    pub fn new<'a>(environment: Environment, own: &'a [Source], upstream: impl Iterator<Item = &'a Source>) -> Self {
        // Code outside any module sees the modules that it depends on as it would see them on the class path.
        let declares_module = |source: &Source| source.file.outline().module.is_some();
        let is_modular = environment.patches_module || own.iter().any(declares_module);
        let upstream = upstream.filter(|source| is_modular || !declares_module(source));
        let sources: SharedList<Source> = own.iter().chain(upstream).cloned().collect();
        let files = sources.iter().map(|source| Arc::clone(&source.file)).collect();
        Self {
            program: Arc::new(Program::new(Arc::clone(&environment.library), files)),
            environment,
            sources,
            own: own.len(),
        }
    }

    /// The files of a source set that depends on no other, as they are on disk now. If they are the same files, and
    /// differ only within bodies, every symbol is kept.
    #[must_use]
    pub fn read_again(mut self, set: &SourceSet) -> Self {
        let read = |file: &PathBuf| self.source(file).map_or_else(|| Source::of(set, file), |it| it.read_again(set));
        let sources: Vec<Source> = set.files.par_iter().chain(&set.generated_files).map(read).collect();
        let has_same_files =
            self.own == set.files.len() && sources.iter().map(Source::path).eq(self.sources.iter().map(Source::path));
        let has_same_outline = |(new, old): (&Source, &Source)| new.file.has_same_outline(&old.file);
        if has_same_files && sources.iter().zip(self.sources.iter()).all(has_same_outline) {
            sources.iter().for_each(|source| self.replace(source));
            return self;
        }
        let (own, generated) = sources.split_at(set.files.len());
        Self::new(self.environment, own, generated.iter())
    }

    /// Leaves these files nothing but their texts and outlines.
    pub fn free_trees(&self, of: impl Fn(&Path) -> bool) {
        self.sources.iter().filter(|source| of(source.path())).for_each(|source| source.file.set_open(false));
    }

    pub fn source(&self, file: &Path) -> Option<&Source> {
        Some(&self.sources[self.program.file_id(file)?.0 as usize])
    }

    /// The warnings on the class files that checking has read so far.
    pub fn class_file_warnings(&self) -> Vec<Problem> {
        if self.environment.lints.only_mandatory { Vec::new() } else { self.program.class_file_warnings() }
    }

    /// Whether the checks so far have needed one of the file's classes.
    pub fn has_been_used(&self, file: &Path) -> bool {
        self.program.file_id(file).is_some_and(|id| self.program.has_been_named(id))
    }

    pub fn own_sources(&self) -> impl Iterator<Item = &Source> {
        self.sources.iter().take(self.own)
    }

    pub fn owns(&self, file: &Path) -> bool {
        self.program.file_id(file).is_some_and(|id| (id.0 as usize) < self.own)
    }

    /// A snapshot of what `change` makes of each file. The files keep their numbers.
    pub fn map(&self, change: impl Fn(&Source) -> Source + Sync + Send) -> Self {
        let sources: Vec<Source> =
            (0..self.sources.len()).into_par_iter().map(|index| change(&self.sources[index])).collect();
        Self::new(self.environment.clone(), &sources[..self.own], sources[self.own..].iter())
    }

    /// Takes in a new version of a file, if the file is in the snapshot.
    pub fn replace(&mut self, source: &Source) {
        let Some(id) = self.program.file_id(source.path()) else { return };
        if !Arc::ptr_eq(self.program.file(id), &source.file) {
            self.program = Arc::new(self.program.with_file(id, Arc::clone(&source.file)));
        }
        self.sources.set(id.0 as usize, source.clone());
    }

    /// Whether a file that is the same in both has the same diagnostics in both.
    pub(crate) fn has_same_declarations(&self, other: &Self) -> bool {
        self.program.has_same_declarations(&other.program)
    }

    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.environment.library, &other.environment.library)
            && (self.own, self.sources.len()) == (other.own, other.sources.len())
            && self
                .sources
                .iter()
                .zip(other.sources.iter())
                .all(|(a, b)| a.is_same_as(b) && a.header_on_disk == b.header_on_disk)
    }

    pub fn location(&self, file: FileId, range: TextRange) -> Location {
        let file = self.program.file(file);
        Location { file: file.path().to_owned(), text: Arc::clone(file.text()), range }
    }
}

fn stamp_of_libraries(set: &SourceSet) -> u64 {
    let mut stamp = DefaultHasher::new();
    for library in set.options.class_path.iter().flatten().chain(&set.options.module_path) {
        // Sources that are fetched later count as a change.
        let sources = bromo_project::sources_beside(library);
        (Stamp::of(library), sources).hash(&mut stamp);
    }
    stamp.finish()
}
