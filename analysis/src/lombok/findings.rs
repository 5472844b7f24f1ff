//! Lombok's own errors and warnings, and what the model cannot vouch for.

use std::fmt;
use std::sync::Arc;

use bromo_project::options::Lint;

use super::Expander;
use crate::diagnostics::{Citation, Diagnostic, Problem, Severity};
use crate::tree::Span;
use crate::{Context, Reporter};

/// The code of the error for a file that only javac with Lombok can compile. It is not for showing.
pub const UNMODELLED: &str = "bromo.lombok.unmodelled";

/// What expanding a file has turned up.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Findings {
    pub(crate) reports: Vec<Finding>,
    /// The first thing that is not modelled.
    pub(crate) unmodelled: Option<(Span, String)>,
    /// Whether the file has anything of Lombok's.
    pub(crate) is_used: bool,
    /// Whether it has a feature in which Lombok resolves types, by rules of its own.
    pub(crate) resolves_types: bool,
}

#[derive(Clone)]
pub(crate) struct Finding {
    pub(crate) span: Span,
    problem: Arc<dyn Problem + Send + Sync>,
}

impl Expander<'_> {
    pub(super) fn report(&self, span: Span, problem: impl Problem + Send + Sync) {
        self.findings.borrow_mut().reports.push(Finding { span, problem: Arc::new(problem) });
    }

    /// Leaves the file to javac. `what` is the subject of "is not modelled".
    pub(super) fn give_up(&self, span: Span, what: impl fmt::Display) {
        self.findings.borrow_mut().give_up(span, what);
    }

    /// Gives up unless Lombok's version is `1.18.patch` or later.
    pub(super) fn require(&self, patch: u8, span: Span, what: impl fmt::Display) {
        if !self.is_since(patch) {
            self.give_up(span, format_args!("{what} before Lombok 1.18.{patch}"));
        }
    }
}

impl Findings {
    pub(crate) fn give_up(&mut self, span: Span, what: impl fmt::Display) {
        self.unmodelled.get_or_insert_with(|| (span, format!("{what} is not modelled")));
    }

    pub(crate) fn obstacle(&self) -> Option<Diagnostic> {
        let (span, reason) = self.unmodelled.clone()?;
        Some(Diagnostic::at(span, Severity::Error, UNMODELLED, reason))
    }
}

impl Finding {
    pub(crate) fn report(&self, cx: &Reporter<'_>) {
        cx.report(self.span, self.clone());
    }
}

impl Problem for Finding {
    fn code(&self) -> &'static str {
        self.problem.code()
    }

    fn severity(&self) -> Severity {
        self.problem.severity()
    }

    fn lint(&self) -> Option<Lint> {
        None
    }

    fn message(&self, cx: &Context<'_>) -> String {
        self.problem.message(cx)
    }

    fn related(&self, _: &Context<'_>) -> Vec<Citation> {
        Vec::new()
    }
}

impl PartialEq for Finding {
    fn eq(&self, other: &Self) -> bool {
        self.span == other.span && self.code() == other.code()
    }
}

impl fmt::Debug for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {:?}", self.code(), self.span)
    }
}
