//! What one run of either engine gives. Nothing of it is on disk yet.

use std::path::PathBuf;

use crate::Diagnostic;

#[derive(Default)]
pub(crate) struct Compilation {
    pub(crate) classes: Vec<ClassOutput>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

pub(crate) struct ClassOutput {
    pub(crate) path: PathBuf,
    pub(crate) source: PathBuf,
    pub(crate) bytes: Vec<u8>,
}

impl Compilation {
    pub(crate) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}
