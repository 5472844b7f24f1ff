//! What one run of either engine gives. Nothing of it is on disk yet.

use std::collections::BTreeMap;
use std::path::PathBuf;

use bromo_analysis::reads::{Api, Reads};
use bromo_classfile::ClassFile;

use crate::Diagnostic;
use crate::javac::Event;

#[derive(Default)]
pub(crate) struct Compilation {
    pub(crate) classes: Vec<ClassOutput>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// By source file. Only the native engine knows them.
    pub(crate) reads: BTreeMap<PathBuf, Reads>,
    /// Only javac runs annotation processors.
    pub(crate) events: Vec<Event>,
}

pub(crate) struct ClassOutput {
    pub(crate) path: PathBuf,
    pub(crate) source: PathBuf,
    pub(crate) bytes: Vec<u8>,
    /// Absent if no other file can be compiled against the class.
    pub(crate) api: Option<Api>,
}

impl ClassOutput {
    pub(crate) fn new(path: PathBuf, source: PathBuf, bytes: Vec<u8>) -> Self {
        let api = ClassFile::parse(bytes.clone()).and_then(|class| Api::of_class_file(&class)).ok().flatten();
        Self { path, source, bytes, api }
    }
}

impl Compilation {
    /// Takes in a run on other files. What both say of the compilation as a whole is kept once.
    pub(crate) fn append(&mut self, mut later: Self) {
        later.diagnostics.retain(|it| {
            it.path().is_some_and(|file| later.reads.contains_key(file)) || !self.diagnostics.contains(it)
        });
        self.classes.append(&mut later.classes);
        self.diagnostics.append(&mut later.diagnostics);
        self.reads.append(&mut later.reads);
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}
