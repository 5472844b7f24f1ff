//! Which findings are wanted, and where they lie in the file.

use bromo_project::options::DoclintGroup;
use bromo_syntax::doc::{DocText, Piece};

use super::subjects::Subject;
use crate::Reporter;
use crate::diagnostics::{Problem, Severity};
use crate::symbols::{Annotation, ElementValue};
use crate::tree::Span;

const GROUPS: [(&str, DoclintGroup); 5] = [
    ("accessibility", DoclintGroup::Accessibility),
    ("html", DoclintGroup::Html),
    ("missing", DoclintGroup::Missing),
    ("reference", DoclintGroup::Reference),
    ("syntax", DoclintGroup::Syntax),
];

/// Reports on one declaration and its comment.
#[derive(Clone, Copy)]
pub(super) struct DocReporter<'a> {
    pub(super) cx: &'a Reporter<'a>,
    pub(super) subject: &'a Subject<'a>,
    pub(super) text: Option<&'a DocText>,
}

impl DocReporter<'_> {
    pub(super) fn at_declaration(self, problem: impl Problem) {
        self.report(self.subject.span, problem);
    }

    pub(super) fn at(self, piece: Piece<'_>, problem: impl Problem) {
        self.at_caret(piece, piece.start, problem);
    }

    /// Underlines `piece`, which may be too short to reach the caret.
    pub(super) fn at_caret(self, piece: Piece<'_>, caret: usize, problem: impl Problem) {
        let Some(text) = self.text else { return };
        let (span, caret) = (source_span(text, piece), text.source_offset(caret));
        self.report(Span { end: span.end.max(caret), caret, ..span }, problem);
    }

    /// As in javac, `@SuppressWarnings` leaves errors alone.
    fn report(self, span: Span, problem: impl Problem) {
        let Some(group) = problem.doclint_group() else { return };
        let is_suppressed = problem.severity() == Severity::Warning && self.subject.suppressed.has(group);
        if !is_suppressed && self.cx.program.library().options.doclint.checks(group, self.subject.access) {
            self.cx.report(span, problem);
        }
    }
}

pub(super) fn source_span(text: &DocText, piece: Piece<'_>) -> Span {
    let start = text.source_offset(piece.start);
    Span { start, end: text.source_offset(piece.end()), caret: start }
}

fn group_named(name: &str) -> Option<DoclintGroup> {
    GROUPS.iter().find(|(known, _)| *known == name).map(|&(_, group)| group)
}

/// The groups whose warnings are suppressed.
#[derive(Clone, Copy, Default)]
pub(super) struct Suppressed(u8);

impl Suppressed {
    /// Adds what `@SuppressWarnings` names, as `"doclint"` or `"doclint:html,missing"`.
    pub(super) fn with(self, annotations: &[Annotation]) -> Self {
        let suppressions = annotations.iter().filter(|it| it.class.is("java/lang/SuppressWarnings"));
        let keys = suppressions.filter_map(|it| it.element("value")).flat_map(ElementValue::each);
        let bits = keys.map(|key| match key {
            ElementValue::Constant(key) => Self::bits_of(&key.to_string()),
            _ => 0,
        });
        Self(bits.fold(self.0, |all, bits| all | bits))
    }

    fn bits_of(key: &str) -> u8 {
        match key.strip_prefix("doclint:") {
            Some(names) => names.split(',').filter_map(group_named).fold(0, |bits, group| bits | 1 << group as u8),
            None if key == "doclint" => u8::MAX,
            None => 0,
        }
    }

    fn has(self, group: DoclintGroup) -> bool {
        self.0 & 1 << group as u8 != 0
    }
}
