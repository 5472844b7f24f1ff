//! What a compiler says of a program.

use std::path::PathBuf;
use std::sync::Arc;

use bromo_syntax::{TextRange, TextSize};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// javac's code, such as `compiler.err.cant.resolve.location`.
    pub code: String,
    pub message: String,
    /// Absent for what is said of the compilation as a whole.
    pub excerpt: Option<Excerpt>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    Note,
}

/// A part of a source file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Excerpt {
    pub file: PathBuf,
    /// The whole file, as it was compiled.
    pub text: Arc<str>,
    pub range: TextRange,
    pub caret: TextSize,
}

impl Diagnostic {
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
