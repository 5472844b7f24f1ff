//! What bromo or javac says of a program.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_project::options::Lint;
use bromo_project::{DiagnosticKind, Severity};
use bromo_syntax::{SyntaxError, TextRange, TextSize};

use crate::SourceFile;
use crate::tree::Span;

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
    pub related: Box<[Related]>,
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
    pub location: TextLocation,
    pub message: String,
}

/// A range in one version of a file.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TextLocation {
    pub file: PathBuf,
    pub text: Arc<str>,
    pub range: TextRange,
}

pub fn range_of(span: Span) -> TextRange {
    TextRange::new(span.start.into(), span.end.max(span.start).into())
}

impl SourceFile {
    pub fn location(&self, range: TextRange) -> TextLocation {
        TextLocation { file: self.path().to_owned(), text: Arc::clone(self.text()), range }
    }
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
            related: Box::default(),
            is_from_javac: false,
        }
    }

    /// Whoever asked for the check adds the file.
    pub fn at(span: Span, severity: Severity, code: &'static str, message: String) -> Self {
        Self { range: range_of(span), caret: span.caret.into(), ..Self::general(severity, code, message) }
    }

    pub(crate) fn of_syntax(error: &SyntaxError, file: &SourceFile) -> Self {
        let unclosed = |brace| Related { location: file.location(brace), message: "never closed".to_owned() };
        Self {
            range: error.range,
            caret: error.caret,
            related: error.unclosed_brace.map(unclosed).into_iter().collect(),
            ..Self::general(Severity::Error, error.code(), error.message())
        }
    }

    pub fn error_at(code: impl Into<Cow<'static, str>>, message: String, offset: usize) -> Self {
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

    /// The first line of the message, and the others.
    pub fn headline_and_details(&self) -> (&str, &str) {
        self.message.split_once('\n').unwrap_or((&self.message, ""))
    }

    /// The file's path, if there is one, and the first line of the message.
    pub fn summary(&self) -> String {
        let (headline, _) = self.headline_and_details();
        self.path().map_or_else(|| headline.to_owned(), |path| format!("{}: {headline}", path.display()))
    }
}
