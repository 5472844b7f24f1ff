//! Diagnostics as data. Every code and every sentence is in the [`catalogue`].

pub(crate) mod catalogue;
mod feature;
mod show;

use bromo_project::options::Lint;
use bromo_syntax::{SyntaxError, TextRange};

pub use show::Show;
pub(crate) use show::Suggestion;

use crate::Context;
use crate::program::{FileId, Location};
use crate::symbols::Symbol;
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub location: Location,
    pub message: String,
}

/// An entry of the catalogue, with its particulars.
pub(crate) trait Problem {
    fn code(&self) -> &'static str;
    fn severity(&self) -> Severity;
    fn lint(&self) -> Option<Lint>;
    fn message(&self, cx: &Context<'_>) -> String;
    /// The declarations that the message speaks of.
    fn related(&self, cx: &Context<'_>) -> Vec<Related>;
}

/// A name in the source, and what it refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Use {
    pub span: Span,
    pub symbol: Symbol,
}

/// What checking has turned up in one context.
#[derive(Default)]
pub struct Findings {
    pub diagnostics: Vec<Diagnostic>,
    pub uses: Vec<Use>,
}

impl Context<'_> {
    pub(crate) fn report(&self, span: Span, problem: impl Problem) {
        let library = self.program.library();
        if problem.lint().is_some_and(|lint| !library.options.lints.is_enabled(lint, library.level.source)) {
            return;
        }
        let (severity, code, lint) = (problem.severity(), problem.code(), problem.lint());
        let (message, related) = (problem.message(self), problem.related(self));
        self.findings.borrow_mut().diagnostics.push(Diagnostic { severity, code, lint, message, span, related });
    }

    pub(crate) fn record_use(&self, span: Span, symbol: Symbol) {
        self.findings.borrow_mut().uses.push(Use { span, symbol });
    }

    pub fn take_findings(&self) -> Findings {
        self.findings.take()
    }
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
