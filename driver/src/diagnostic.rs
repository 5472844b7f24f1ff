//! What bromo or javac says of a program.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_compiler::native::INACCESSIBLE_CAST;
use bromo_project::options::Lint;
use bromo_project::{DiagnosticKind, Encoding, Problem, Severity, SourceText};
use bromo_syntax::{self as syntax, LineCol, LineIndex, TextRange, TextSize};

use crate::{Fault, Location};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// javac's code, such as `compiler.err.cant.resolve.location`, or one of bromo's own.
    pub code: Cow<'static, str>,
    pub lint: Option<Lint>,
    /// The first line stands alone. Further lines give details.
    pub message: String,
    /// Absent for what is said of a compilation as a whole. The range and the caret then mean nothing.
    pub file: Option<FileText>,
    pub range: TextRange,
    /// Where javac points.
    pub caret: TextSize,
    pub related: Vec<Related>,
    pub is_from_javac: bool,
}

/// A whole file, as it was when it was checked.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct FileText {
    pub path: PathBuf,
    pub text: Arc<str>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Related {
    pub location: Location,
    pub message: String,
}

impl Diagnostic {
    /// One that has no place.
    pub fn general(severity: Severity, code: impl Into<Cow<'static, str>>, message: impl Into<String>) -> Self {
        Self {
            severity,
            code: code.into(),
            lint: None,
            message: message.into(),
            file: None,
            range: TextRange::default(),
            caret: TextSize::default(),
            related: Vec::new(),
            is_from_javac: false,
        }
    }

    pub(crate) fn error_at(code: impl Into<Cow<'static, str>>, message: String, offset: usize) -> Self {
        let caret = TextSize::new(offset as u32);
        Self { range: TextRange::empty(caret), caret, ..Self::general(Severity::Error, code, message) }
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| file.path.as_path())
    }

    pub fn kind(&self) -> DiagnosticKind {
        DiagnosticKind::of(&self.code)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Whether javac would print this as it stands.
    pub fn is_printed(&self) -> bool {
        matches!(self.severity, Severity::Error | Severity::Warning | Severity::Note)
    }

    /// Whether this is about a use of something deprecated.
    pub fn is_deprecation(&self) -> bool {
        self.kind() == DiagnosticKind::Deprecated
    }

    /// Whether checking the same text without compiling it gives this too.
    pub fn is_found_by_checking(&self) -> bool {
        !self.is_from_javac
            && self.kind() != DiagnosticKind::GeneratedCodeLimit
            && ![Fault::CODE, INACCESSIBLE_CAST].contains(&&*self.code)
    }

    /// The first line of the message, and the others.
    pub fn headline_and_details(&self) -> (&str, &str) {
        self.message.split_once('\n').unwrap_or((&self.message, ""))
    }

    /// The file's path, if there is one, and the first line of the message.
    pub(crate) fn summary(&self) -> String {
        let (headline, _) = self.headline_and_details();
        self.path().map_or_else(|| headline.to_owned(), |path| format!("{}: {headline}", path.display()))
    }
}

impl From<Fault> for Diagnostic {
    fn from(fault: Fault) -> Self {
        Self::general(Severity::Error, Fault::CODE, fault.to_string())
    }
}

/// Reads the file that the problem is in.
impl From<&Problem> for Diagnostic {
    fn from(problem: &Problem) -> Self {
        let general = Self { lint: problem.lint(), ..Self::general(problem.severity, problem.code, &problem.message) };
        let Some(place) = &problem.place else { return general };
        let text = SourceText::read(&place.file, Encoding::default()).map(|it| it.text).unwrap_or_default();
        let text = text.trim_start_matches('\u{feff}');
        let position = LineCol { line: place.line.saturating_sub(1), col: place.column.saturating_sub(1) };
        let caret = LineIndex::new(text).offset(position, syntax::Encoding::Utf16);
        let file = FileText { path: place.file.clone(), text: text.into() };
        Self { file: Some(file), range: TextRange::empty(caret), caret, ..general }
    }
}
