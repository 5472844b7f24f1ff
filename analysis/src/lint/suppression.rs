//! `@SuppressWarnings`, and the deprecated declarations within which deprecation goes unsaid (JLS 9.6.4.5, 9.6.4.6).
//!
//! Checking a declaration notes the stretch of text in which it turns a category off. The driver then drops the
//! warnings that fall within one, so no rule needs to know where it stands.

use bromo_project::options::Lint;

use crate::constant::Constant;
use crate::diagnostics::catalogue::declaration_lints::{DeprecatedOnlyInComment, DeprecationWithoutEffect};
use crate::flags::Flags;
use crate::symbols::{Annotation, ElementValue, Standing, Symbol};
use crate::tree::Span;
use crate::{Context, Reporter};

#[derive(Clone, Copy)]
pub(crate) struct Suppression {
    lint: Lint,
    pub(crate) span: Span,
}

impl Suppression {
    pub(crate) fn covers(self, lint: Lint, offset: u32) -> bool {
        self.lint == lint && (self.span.start..self.span.end).contains(&offset)
    }
}

/// A class, a member or a module, with its modifiers and the values of its annotations.
pub(crate) fn note_declaration(cx: &Reporter<'_>, span: Span, flags: Flags, annotations: &[Annotation]) {
    note_suppressions(cx, span, annotations);
    if Standing::of(flags, annotations).contains(Standing::DEPRECATED) {
        cx.findings.borrow_mut().suppressions.push(Suppression { lint: Lint::Deprecation, span });
        if !has_deprecated_annotation(annotations) {
            cx.report(Span { start: span.caret, end: span.caret + 1, ..span }, DeprecatedOnlyInComment {});
        }
    }
}

/// A declaration that cannot be deprecated, such as a package.
pub(crate) fn note_undeprecatable(cx: &Reporter<'_>, span: Span, annotations: &[Annotation], what: &'static str) {
    note_suppressions(cx, span, annotations);
    warn_if_deprecated(cx, span, annotations, what);
}

pub(crate) fn warn_if_deprecated(cx: &Reporter<'_>, span: Span, annotations: &[Annotation], what: &'static str) {
    if has_deprecated_annotation(annotations) {
        cx.report(span, DeprecationWithoutEffect { what });
    }
}

pub(crate) fn note_suppressions(cx: &Reporter<'_>, span: Span, annotations: &[Annotation]) {
    let suppressions = suppressed_by(annotations).map(|lint| Suppression { lint, span });
    cx.findings.borrow_mut().suppressions.extend(suppressions);
}

/// Whether a symbol's own annotations turn a category off.
pub(crate) fn suppresses(cx: &Context<'_>, symbol: Symbol, lint: Lint) -> bool {
    suppressed_by(&cx.annotations(symbol)).any(|it| it == lint)
        || lint == Lint::Deprecation && cx.standing(symbol).contains(Standing::DEPRECATED)
}

/// The lexer's warnings are given before any annotation is read, and cannot be suppressed.
fn suppressed_by(annotations: &[Annotation]) -> impl Iterator<Item = Lint> {
    let values =
        annotations.iter().filter(|it| it.class.is("java/lang/SuppressWarnings")).filter_map(|it| it.element("value"));
    let named = |value: &ElementValue| match value {
        ElementValue::Constant(key @ Constant::String(_)) => Lint::from_key(&key.to_string()),
        _ => None,
    };
    values.flat_map(ElementValue::each).filter_map(named).filter(|&lint| lint != Lint::TextBlocks)
}

fn has_deprecated_annotation(annotations: &[Annotation]) -> bool {
    annotations.iter().any(|it| it.class.is("java/lang/Deprecated"))
}
