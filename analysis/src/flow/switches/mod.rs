//! The rules for a switch block as a whole (JLS 14.11.1, 15.28.1). The checker has typed each label on its own.

mod dominance;
mod duplicates;
mod exhaustiveness;
mod labels;

pub(crate) use exhaustiveness::labels_cover;

use crate::body::{Body, Case, ExprId, LabelKind, Pattern, PatternKind, StmtId, Switch};
use crate::diagnostics::catalogue::switches::*;
use crate::tree::{ClassKind, Span};
use crate::types::{Primitive, Ty, TyKind, known};
use crate::{Context, Reporter};

/// From this version on, javac too says which cases are missing, and has other codes for that.
const NAMES_MISSING_CASES: u16 = 27;

pub(super) fn check_statement(cx: &Reporter<'_>, body: &Body, id: StmtId, switch: &Switch) {
    check_block(cx, body, switch);
    if is_enhanced(cx, body, switch)
        && let Some(example) = exhaustiveness::missing_case(cx, body, switch)
    {
        let span = head(body, body[id].span, switch);
        match cx.javac_version() {
            ..NAMES_MISSING_CASES => cx.report(span, StatementNotExhaustive { example }),
            _ => cx.report(span, StatementLacksCases { example }),
        }
    }
}

pub(super) fn check_expression(cx: &Reporter<'_>, body: &Body, id: ExprId, switch: &Switch) {
    check_block(cx, body, switch);
    let span = head(body, body[id].span, switch);
    if switch.cases.is_empty() {
        cx.report(span, EmptySwitchExpression {});
    } else if let Some(example) = exhaustiveness::missing_case(cx, body, switch) {
        match cx.javac_version() {
            ..NAMES_MISSING_CASES => cx.report(span, ExpressionNotExhaustive { example }),
            _ => cx.report(span, ExpressionLacksCases { example }),
        }
    }
}

/// Whether a switch statement can be skipped because no label matches. An enhanced one is required to be exhaustive.
pub(super) fn may_match_nothing(cx: &Context<'_>, body: &Body, switch: &Switch) -> bool {
    !any_label(switch, |kind| matches!(kind, LabelKind::Default)) && !is_enhanced(cx, body, switch)
}

/// Where the selector could not be resolved and the labels are bare names, javac assumes that they cover it, though only
/// for definite assignment.
pub(super) fn is_on_unknown_enum(body: &Body, switch: &Switch) -> bool {
    body[switch.selector].ty.is_error() && !any_label(switch, |kind| !matches!(kind, LabelKind::Error))
}

fn check_block(cx: &Reporter<'_>, body: &Body, switch: &Switch) {
    duplicates::check(cx, body, switch);
    labels::check(cx, body, switch);
    dominance::check(cx, body, switch);
}

/// The keyword and the selector.
fn head(body: &Body, switch_span: Span, switch: &Switch) -> Span {
    Span { end: body[switch.selector].span.end.max(switch_span.start), ..switch_span }
}

fn any_label(switch: &Switch, test: impl Fn(&LabelKind) -> bool) -> bool {
    switch.cases.iter().flat_map(|case| &case.labels).any(|label| test(&label.kind))
}

/// JLS 14.11.2: whether the statement could not have been written before Java 21.
fn is_enhanced(cx: &Context<'_>, body: &Body, switch: &Switch) -> bool {
    let mut selector = body[switch.selector].ty;
    while let TyKind::Capture(_) = selector.kind() {
        selector = cx.upper_bound(selector);
    }
    let is_traditional = selector.is_error()
        || selector == known().string
        || cx.primitive_of(selector).is_some_and(|it| (Primitive::Byte..=Primitive::Int).contains(&it))
        || selector.class_id().is_some_and(|class| cx.class(class).kind == ClassKind::Enum);
    !is_traditional || any_label(switch, |kind| matches!(kind, LabelKind::Pattern(_) | LabelKind::Null))
}

/// JLS 14.11.1: whether there is no guard, or one that is the constant `true`.
fn is_unguarded(body: &Body, case: &Case) -> bool {
    case.guard.is_none_or(|guard| body.truth(guard) == Some(true))
}

fn is_erroneous(pattern: &Pattern) -> bool {
    pattern.ty.is_error() || matches!(pattern.kind, PatternKind::Error)
}

/// JLS 14.30.3: whether the pattern matches every value of the type.
fn is_unconditional(cx: &Context<'_>, pattern: &Pattern, ty: Ty) -> bool {
    matches!(pattern.kind, PatternKind::Binding(_)) && is_unconditionally_exact(cx, ty, pattern.ty)
}

/// JLS 5.7.2: whether every value of `from` passes a test for `to`.
fn is_unconditionally_exact(cx: &Context<'_>, from: Ty, to: Ty) -> bool {
    match (from.as_primitive(), to.as_primitive()) {
        (Some(from), Some(to)) => from.widens_exactly_to(to),
        (None, Some(_)) => false,
        (_, None) => cx.is_subtype(cx.erasure(from.boxed()), cx.erasure(to)),
    }
}
