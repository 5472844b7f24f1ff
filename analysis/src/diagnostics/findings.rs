//! What checking turns up, and how it becomes the diagnostics of a file.

use std::cell::RefCell;
use std::ops::Deref;

use bromo_project::DiagnosticKind;
use bromo_project::options::Lint;
use rustc_hash::FxHashSet;

use super::follow_on::is_about_unresolved_exception;
use super::{Citation, Diagnostic, Problem, Related, Severity, range_of};
use crate::Context;
use crate::inspect::Focus;
use crate::lint::Suppression;
use crate::program::{FileId, Program};
use crate::symbols::Symbol;
use crate::tree::Span;
use crate::types::Ty;

/// A name in the source, and what it refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Use {
    pub(crate) span: Span,
    pub(crate) symbol: Symbol,
}

/// What checking has turned up in one context.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) uses: Vec<Use>,
    pub(crate) focus: Option<Focus>,
    /// For each argument that holds the cursor, its parameter's type in each method that the call may mean.
    pub(crate) parameter_types: Vec<(Span, Ty)>,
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

/// A [`Context`] that can also report diagnostics, and note for the editor what each name refers to. A function that takes
/// a plain context does neither.
pub(crate) struct Reporter<'a> {
    pub(crate) cx: &'a Context<'a>,
    pub(crate) findings: RefCell<Findings>,
    /// The offset whose look-up an editor wants noted.
    pub(crate) focus: Option<u32>,
    /// Whether the code there is being typed.
    pub(crate) is_completing: bool,
}

impl<'a> Deref for Reporter<'a> {
    type Target = Context<'a>;

    fn deref(&self) -> &Context<'a> {
        self.cx
    }
}

impl<'a> Reporter<'a> {
    pub(crate) fn new(cx: &'a Context<'a>) -> Self {
        Self { cx, findings: RefCell::default(), focus: None, is_completing: false }
    }

    pub(crate) fn report(&self, span: Span, problem: impl Problem) {
        self.report_for(span.caret, span, problem);
    }

    /// For a warning that the declaration at offset `charged_to` can suppress, though it stands outside it.
    pub(crate) fn report_for(&self, charged_to: u32, span: Span, problem: impl Problem) {
        if problem.lint().is_none_or(|lint| self.wants(lint)) {
            self.findings.borrow_mut().reports.push(Report { span, charged_to, problem: Box::new(problem) });
        }
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.findings.borrow().reports.iter().any(|it| it.problem.severity() == Severity::Error)
    }

    pub(crate) fn record_use(&self, span: Span, symbol: Symbol) {
        self.findings.borrow_mut().uses.push(Use { span, symbol });
    }

    pub(crate) fn note_preview_use(&self, offset: u32) {
        self.first_preview_use.update(|first| Some(first.map_or(offset, |it| it.min(offset))));
    }

    pub(crate) fn take_findings(&self) -> Findings {
        self.findings.take()
    }
}

/// Gathers the findings of the parts of one file, each of which is checked in a context.
#[derive(Clone, Default)]
pub(crate) struct FileDiagnostics {
    /// Each with the number of its part, and in order of that.
    diagnostics: Vec<(usize, Worded)>,
    suppressions: Vec<(usize, Suppression)>,
    part_count: usize,
}

/// A report that has been put into words, and so outlives its context.
#[derive(Clone)]
struct Worded {
    severity: Severity,
    code: &'static str,
    lint: Option<Lint>,
    message: String,
    span: Span,
    related: Vec<Citation>,
    /// Whether it only follows from another error, so that an editor leaves it out.
    is_follow_on: bool,
}

impl Worded {
    fn to_diagnostic(&self, program: &Program) -> Diagnostic {
        let related = self.related.iter().map(|Citation { location, message }| Related {
            location: program.file(location.file).location(range_of(location.span)),
            message: message.clone(),
        });
        let diagnostic = Diagnostic::at(self.span, self.severity, self.code, self.message.clone());
        Diagnostic { lint: self.lint, related: related.collect(), ..diagnostic }
    }
}

impl FileDiagnostics {
    /// A declaration's context must come before those of the bodies within it, since it may suppress their warnings.
    pub(crate) fn take_from(&mut self, cx: &Reporter<'_>) {
        let found = self.in_words(self.part_count, cx);
        self.diagnostics.extend(found);
        self.part_count += 1;
    }

    pub(crate) fn part_count(&self) -> usize {
        self.part_count
    }

    /// For a part that has been checked again.
    pub(crate) fn replace(&mut self, part: usize, cx: &Reporter<'_>) {
        self.suppressions.retain(|(owner, _)| *owner != part);
        let found = self.in_words(part, cx);
        let before = |part| self.diagnostics.partition_point(|(owner, _)| *owner < part);
        self.diagnostics.splice(before(part)..before(part + 1), found);
    }

    pub(crate) fn map_spans(&mut self, file: FileId, map: impl Fn(Span) -> Span) {
        self.suppressions.iter_mut().for_each(|(_, it)| it.span = map(it.span));
        for (_, diagnostic) in &mut self.diagnostics {
            let related = diagnostic.related.iter_mut().map(|it| &mut it.location).filter(|it| it.file == file);
            related.map(|it| &mut it.span).chain([&mut diagnostic.span]).for_each(|span| *span = map(*span));
        }
    }

    /// Those of the related places.
    pub(crate) fn cited_files(&self) -> impl Iterator<Item = FileId> {
        self.diagnostics.iter().flat_map(|(_, it)| &it.related).map(|it| it.location.file)
    }

    /// In order of position.
    pub(crate) fn finish(&self, program: &Program) -> Vec<Diagnostic> {
        self.finish_those(program, |_| true)
    }

    pub(crate) fn finish_without_follow_ons(&self, program: &Program) -> Vec<Diagnostic> {
        self.finish_those(program, |it| !it.is_follow_on)
    }

    fn finish_those(&self, program: &Program, is_wanted: impl Fn(&Worded) -> bool) -> Vec<Diagnostic> {
        let mut taken = Taken::default();
        let all = self.diagnostics.iter().map(|(_, it)| it).filter(|it| is_wanted(it));
        let mut diagnostics: Vec<_> = all.filter(|it| taken.claim(it.span, it.severity, it.code)).collect();
        diagnostics.sort_by_key(|it| it.span.caret);
        let mut features = FxHashSet::default();
        // javac says this only once in a file, however often it applies.
        let is_about_level = |it: &Worded| DiagnosticKind::of(it.code) == DiagnosticKind::FeatureNotAllowed;
        diagnostics.retain(|it| !is_about_level(it) || features.insert(&it.message));
        diagnostics.into_iter().map(|it| it.to_diagnostic(program)).collect()
    }

    fn in_words(&mut self, part: usize, cx: &Reporter<'_>) -> Vec<(usize, Worded)> {
        let Findings { suppressions, reports, .. } = cx.take_findings();
        self.suppressions.extend(suppressions.into_iter().map(|it| (part, it)));
        let (mut found, mut taken) = (Vec::new(), Taken::default());
        for Report { span, charged_to, problem } in reports {
            let (severity, code, lint) = (problem.severity(), problem.code(), problem.lint());
            let is_suppressed =
                lint.is_some_and(|lint| self.suppressions.iter().any(|(_, it)| it.covers(lint, charged_to)));
            if !is_suppressed && taken.claim(span, severity, code) {
                let (message, related) = (problem.message(cx), problem.related(cx));
                let is_follow_on = is_about_unresolved_exception(&*problem);
                found.push((part, Worded { severity, code, lint, message, span, related, is_follow_on }));
            }
        }
        found
    }
}

/// Each position that has an error, or a warning of some code. javac gives only the first that it finds there.
#[derive(Default)]
struct Taken(FxHashSet<(u32, Option<&'static str>)>);

impl Taken {
    fn claim(&mut self, span: Span, severity: Severity, code: &'static str) -> bool {
        self.0.insert((span.caret, (severity != Severity::Error).then_some(code)))
    }
}
