//! What checking turns up, and how it becomes the diagnostics of a file.

use rustc_hash::FxHashSet;

use super::{Diagnostic, Problem, Severity};
use crate::Context;
use crate::inspect::Focus;
use crate::lint::Suppression;
use crate::symbols::Symbol;
use crate::tree::Span;

/// A name in the source, and what it refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Use {
    pub span: Span,
    pub symbol: Symbol,
}

/// What checking has turned up in one context.
#[derive(Default)]
pub struct Findings {
    pub uses: Vec<Use>,
    pub(crate) focus: Option<Focus>,
    pub(crate) suppressions: Vec<Suppression>,
    pub(crate) reports: Vec<Report>,
}

/// Not yet in words. Finding the declarations that a message points to can mean parsing other files, which a warning
/// that is suppressed should not cost.
pub(crate) struct Report {
    pub(crate) span: Span,
    /// The offset at which `@SuppressWarnings` is looked for.
    charged_to: u32,
    pub(crate) problem: Box<dyn Problem>,
}

impl Context<'_> {
    pub(crate) fn report(&self, span: Span, problem: impl Problem) {
        self.report_for(span.caret, span, problem);
    }

    /// For a warning that the declaration at offset `charged_to` can suppress, though it stands outside it.
    pub(crate) fn report_for(&self, charged_to: u32, span: Span, problem: impl Problem) {
        if problem.lint().is_none_or(|lint| self.wants(lint)) {
            self.findings.borrow_mut().reports.push(Report { span, charged_to, problem: Box::new(problem) });
        }
    }

    pub(crate) fn record_use(&self, span: Span, symbol: Symbol) {
        self.findings.borrow_mut().uses.push(Use { span, symbol });
    }

    pub fn take_findings(&self) -> Findings {
        self.findings.take()
    }
}

/// Gathers the findings of all the contexts in which one file is checked.
#[derive(Default)]
pub(crate) struct FileDiagnostics {
    diagnostics: Vec<Diagnostic>,
    suppressions: Vec<Suppression>,
    /// Each position that has an error, or a warning of some code.
    taken: FxHashSet<(u32, Option<&'static str>)>,
}

impl FileDiagnostics {
    /// A declaration's context must come before those of the bodies within it, since it may suppress their warnings.
    pub(crate) fn take_from(&mut self, cx: &Context<'_>) {
        let Findings { suppressions, reports, .. } = cx.take_findings();
        self.suppressions.extend(suppressions);
        for Report { span, charged_to, problem } in reports {
            let (severity, code, lint) = (problem.severity(), problem.code(), problem.lint());
            let is_suppressed = lint.is_some_and(|lint| self.suppressions.iter().any(|it| it.covers(lint, charged_to)));
            // javac gives one error at a position, the first that it finds.
            if !is_suppressed && self.taken.insert((span.caret, (severity != Severity::Error).then_some(code))) {
                let (message, related) = (problem.message(cx), problem.related(cx));
                self.diagnostics.push(Diagnostic { severity, code, lint, message, span, related });
            }
        }
    }

    /// In order of position.
    pub(crate) fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|it| it.span.caret);
        let mut features = FxHashSet::default();
        self.diagnostics.retain(|it| !it.is_about_level() || features.insert(it.message.clone()));
        self.diagnostics
    }
}
