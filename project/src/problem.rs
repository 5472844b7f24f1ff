//! What is wrong with a JDK, an option, a library or a configuration file.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::options::Lint;
use crate::{DiagnosticKind, Severity};

/// A finding that is not about Java source. The message names the cause and the remedy.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    pub severity: Severity,
    /// javac's code where it has one, else one that starts with `bromo.`.
    pub code: &'static str,
    pub message: String,
    pub place: Option<Place>,
}

/// Lines and columns count from 1, and columns are in UTF-16 units.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Place {
    pub file: PathBuf,
    pub line: u32,
    pub column: u32,
}

impl Place {
    pub(crate) fn start_of(file: PathBuf) -> Self {
        Self { file, line: 1, column: 1 }
    }

    /// At a byte offset in a file's text.
    pub(crate) fn at(file: &Path, text: &str, offset: usize) -> Self {
        let before = text.get(..offset).unwrap_or(text);
        let last_line = before.rsplit('\n').next().unwrap_or_default();
        let (line, column) = (before.matches('\n').count() + 1, last_line.encode_utf16().count() + 1);
        Self { file: file.to_owned(), line: line as u32, column: column as u32 }
    }
}

impl Problem {
    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, code, message: message.into(), place: None }
    }

    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, message) }
    }

    pub fn unreadable(path: &Path, cause: impl fmt::Display) -> Self {
        let message = format!("cannot read {}: {cause}; check that it exists and may be read", path.display());
        Self::error("compiler.err.error.reading.file", message)
    }

    pub const UNWRITABLE: &str = "bromo.write";

    pub fn unwritable(path: &Path, cause: impl fmt::Display) -> Self {
        let message = format!("cannot write {}: {cause}; check its permissions and the free space", path.display());
        Self::error(Self::UNWRITABLE, message)
    }

    /// The `-Xlint` category of one of javac's warnings.
    pub fn lint(&self) -> Option<Lint> {
        match DiagnosticKind::of(self.code) {
            DiagnosticKind::BadPathElement => Some(Lint::Path),
            DiagnosticKind::IncubatingModules => Some(Lint::Incubating),
            DiagnosticKind::UnknownAnnotationElementInClassFile => Some(Lint::ClassFile),
            DiagnosticKind::DoubtfulOption => Some(Lint::Options),
            _ => None,
        }
    }

    /// Whether it is one of the warnings for which `-Werror` fails a compilation.
    pub fn fails_under_werror(&self) -> bool {
        self.lint().is_some() || DiagnosticKind::of(self.code) == DiagnosticKind::UnknownEnumConstantInClassFile
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Places the problem at a byte offset in a file's text.
    pub(crate) fn at(self, file: &Path, text: &str, offset: usize) -> Self {
        Self { place: Some(Place::at(file, text, offset)), ..self }
    }
}

impl From<bromo_classfile::Error> for Problem {
    fn from(error: bromo_classfile::Error) -> Self {
        Self::error("compiler.err.error.reading.file", error.to_string())
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(formatter, "{}:{}: ", place.file.display(), place.line)?;
        }
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}
