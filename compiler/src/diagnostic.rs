//! What a compiler says of a program.

use std::path::PathBuf;
use std::sync::Arc;

use bromo_syntax::{TextRange, TextSize};

pub(crate) const INACCESSIBLE_CAST: &str = "compiler.err.not.def.public.cant.access";

/// The code for a bug in bromo.
pub(crate) const FAULT: &str = "bromo.fault";

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// javac's code, such as `compiler.err.cant.resolve.location`.
    pub code: String,
    /// The `-Xlint` category, where the engine tells it.
    pub lint: Option<&'static str>,
    pub message: String,
    /// Absent for what is said of the compilation as a whole.
    pub excerpt: Option<Excerpt>,
    pub is_from_javac: bool,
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
    /// Whether checking the same text without compiling it gives this too.
    pub fn is_found_by_checking(&self) -> bool {
        !self.is_from_javac
            && !self.code.starts_with("compiler.err.limit.")
            && ![FAULT, INACCESSIBLE_CAST].contains(&&*self.code)
    }
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
