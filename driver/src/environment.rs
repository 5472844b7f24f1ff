//! The JDK, the libraries and the options of one source set, opened.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use bromo_analysis::{ClassCache, Library};
use bromo_project::options::Lints;
use bromo_project::{Level, Libraries, LibraryCache, Options, Problem, SourceSet};
use bromo_syntax::LanguageLevel;

use crate::Launcher;
use crate::checking::SUMMARIZED;
use crate::library_source::RecentSources;
use crate::name_counts::KeptCounts;

/// The JDKs and jars that have been opened, and the classes that have been read from them. Clones share their content.
#[derive(Clone, Default)]
pub struct OpenLibraries {
    pub(crate) files: Arc<LibraryCache>,
    pub(crate) classes: Arc<ClassCache>,
}

/// What a source set's files are checked against. It outlives edits. Clones share their content.
#[derive(Clone)]
pub struct Environment {
    pub library: Arc<Library>,
    pub launcher: Launcher,
    /// As the options ask. Analysis itself is asked for more.
    pub(crate) lints: Lints,
    pub(crate) knowledge: Knowledge,
    /// Whether the sources are a part of a module that another source set declares.
    pub(crate) patches_module: bool,
    /// A hash of the libraries' sizes and times when they were opened.
    pub(crate) stamp: u64,
    pub(crate) recent_sources: RecentSources,
    pub(crate) name_counts: KeptCounts,
}

/// How much of what the sources need could be found. What is said of a file must not be an artefact of the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Knowledge {
    Complete,
    LacksLibraries,
    LacksJdk,
}

impl OpenLibraries {
    /// For the disk as it is now. What has not changed stays open.
    #[must_use]
    pub fn refreshed(&self) -> Self {
        Self { files: Arc::new(self.files.refreshed()), classes: Arc::clone(&self.classes) }
    }

    /// Closes these jars. A run that is under way keeps those that it has.
    pub fn forget(&self, is_stale: impl Fn(&std::path::Path) -> bool) {
        self.files.forget(is_stale);
        self.drop_unused_classes();
    }

    /// Frees what was read from the jars that are no longer open.
    pub fn drop_unused_classes(&self) {
        self.classes.drop_unused();
    }
}

impl Environment {
    /// Fails only if the JDK cannot be read.
    pub fn open(set: &SourceSet, open: &OpenLibraries) -> Result<Self, Problem> {
        let _span = tracing::debug_span!("open_libraries").entered();
        let stamp = stamp_of_libraries(set, open);
        let mut options = set.options_for_checking();
        let mut libraries = Libraries::open_with(&open.files, &set.jdk, &options, set.level)?;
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
            library: Arc::new(Library::sharing(&open.classes, libraries, options, set.level)),
            launcher: Launcher::of(set),
            lints: set.options.lints,
            knowledge,
            patches_module: set.patched.is_some(),
            stamp,
            recent_sources: RecentSources::default(),
            name_counts: KeptCounts::default(),
        })
    }

    pub(crate) fn without_libraries() -> Self {
        let latest = LanguageLevel::LATEST.release.into();
        let level = Level { source: latest, target: latest, preview: false };
        let library = Arc::new(Library::new(Libraries::default(), Options::default(), level));
        Self {
            library,
            launcher: Launcher::default(),
            lints: Lints::default(),
            knowledge: Knowledge::LacksJdk,
            patches_module: false,
            stamp: 0,
            recent_sources: RecentSources::default(),
            name_counts: KeptCounts::default(),
        }
    }

    /// Whether the libraries of the source set for which this was opened are the same files still.
    pub(crate) fn is_current(&self, set: &SourceSet, open: &OpenLibraries) -> bool {
        self.stamp == stamp_of_libraries(set, open)
    }

    pub(crate) fn has_all_libraries(&self) -> bool {
        self.knowledge == Knowledge::Complete
    }

    /// What is wrong with the options and the libraries, as far as can be told without the sources.
    pub fn problems(&self) -> &[Problem] {
        &self.library.libraries.problems
    }
}

fn stamp_of_libraries(set: &SourceSet, open: &OpenLibraries) -> u64 {
    let mut stamp = DefaultHasher::new();
    // Sources that are fetched later count as a change.
    for library in set.options.class_path.iter().flatten().chain(&set.options.module_path) {
        open.files.file(library).hash(&mut stamp);
    }
    stamp.finish()
}
