//! One source set at one moment.

use std::path::Path;
use std::sync::Arc;

use bromo_analysis::{FileId, Library, Program};
use bromo_project::options::Lints;
use bromo_project::{Libraries, Problem, SourceSet};
use bromo_syntax::TextRange;

use crate::diagnostics::SUMMARIZED;
use crate::{Location, Source};

/// What a source set's files are checked against. It outlives edits. Clones share their content.
#[derive(Clone)]
pub struct Environment {
    pub(crate) library: Arc<Library>,
    /// As the options ask. Analysis itself is asked for more.
    pub(crate) lints: Lints,
}

/// Immutable. Clones share their content.
#[derive(Clone)]
pub struct Snapshot {
    pub(crate) environment: Environment,
    pub(crate) program: Arc<Program>,
    /// In the order of the program's files.
    pub(crate) sources: Arc<[Source]>,
}

impl Environment {
    /// Fails only if the JDK cannot be read.
    pub fn open(set: &SourceSet) -> Result<Self, Problem> {
        let mut libraries = Libraries::open(&set.jdk, &set.options, set.level)?;
        libraries.problems.extend(set.options.level_warnings(&set.jdk, set.level));
        let mut options = set.options.clone();
        SUMMARIZED.iter().for_each(|&lint| options.lints.enable(lint));
        Ok(Self { library: Arc::new(Library::new(libraries, options, set.level)), lints: set.options.lints })
    }

    /// What is wrong with the options and the libraries.
    pub fn problems(&self) -> &[Problem] {
        &self.library.libraries.problems
    }
}

impl Snapshot {
    /// `upstream` are the files of the source sets that this one depends on.
    pub fn new<'a>(environment: Environment, own: &'a [Source], upstream: impl Iterator<Item = &'a Source>) -> Self {
        // Code outside any module sees the modules that it depends on as it would see them on the class path.
        let declares_module = |source: &Source| source.file.outline().module.is_some();
        let is_modular = own.iter().any(declares_module);
        let upstream = upstream.filter(|source| is_modular || !declares_module(source));
        let sources: Arc<[Source]> = own.iter().chain(upstream).cloned().collect();
        let files = sources.iter().map(|source| Arc::clone(&source.file)).collect();
        Self { program: Arc::new(Program::new(Arc::clone(&environment.library), files)), environment, sources }
    }

    pub fn source(&self, file: &Path) -> Option<&Source> {
        Some(&self.sources[self.program.file_id(file)?.0 as usize])
    }

    pub(crate) fn location(&self, file: FileId, range: TextRange) -> Location {
        let file = self.program.file(file);
        Location { file: file.path().to_owned(), text: Arc::clone(file.text()), range }
    }
}
