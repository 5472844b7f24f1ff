//! Diagnostics as data. The [`catalogue`] has the code and the wording of what checking a file reports.

pub(crate) mod catalogue;
mod feature;
mod findings;
mod show;

use bromo_project::options::Lint;
use bromo_syntax::{SyntaxError, TextRange};

pub use bromo_project::Severity;
pub(crate) use findings::{FileDiagnostics, Report, Reporter, Use};
pub use show::Show;
pub(crate) use show::Suggestion;

use crate::Context;
use crate::program::{FileId, Location};
use crate::tree::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// javac's code, such as `compiler.err.cant.resolve.location`.
    pub code: &'static str,
    /// The `-Xlint` category of a warning, if it has one.
    pub lint: Option<Lint>,
    /// The first line stands alone. Further lines give details.
    pub message: String,
    pub span: Span,
    pub related: Vec<Related>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub location: Location,
    pub message: String,
}

/// An entry of the catalogue, with its particulars.
pub(crate) trait Problem: std::any::Any {
    fn code(&self) -> &'static str;
    fn severity(&self) -> Severity;
    fn lint(&self) -> Option<Lint>;
    fn message(&self, cx: &Context<'_>) -> String;
    /// The declarations that the message speaks of.
    fn related(&self, cx: &Context<'_>) -> Vec<Related>;
}

impl Diagnostic {
    pub(crate) fn of_syntax(error: &SyntaxError, file: FileId) -> Self {
        let span = |range: TextRange| Span {
            start: range.start().into(),
            end: range.end().into(),
            caret: range.start().into(),
        };
        let unclosed =
            |brace| Related { location: Location { file, span: span(brace) }, message: "never closed".to_owned() };
        Self {
            severity: Severity::Error,
            code: error.code(),
            lint: None,
            message: error.message(),
            span: span(error.range).with_caret(error.caret.into()),
            related: error.unclosed_brace.map(unclosed).into_iter().collect(),
        }
    }
}
