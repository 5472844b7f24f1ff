//! `-Xlint:cast`.

use crate::body::{Body, ExprId, ExprKind};
use crate::diagnostics::catalogue::body_lints::RedundantCast;
use crate::{Context, Reporter};

use crate::tree::Span;
use crate::types::Ty;

/// A cast to the very type that its operand has.
pub(super) fn check(cx: &Reporter<'_>, body: &Body, ty: Ty, operand: ExprId, span: Span) {
    let from = body[body.unconverted(operand)].ty;
    let parentheses = Span { end: body[operand].span.start, ..span };
    if !ty.has_error()
        && !from.has_error()
        && cx.is_same_type(from, ty)
        && !takes_its_type_from_the_cast(cx, body, operand)
        && !is_annotated(body.text(cx, parentheses.start..parentheses.end))
    {
        cx.report(parentheses, RedundantCast { ty });
    }
}

/// A lambda, a method reference, or a call of a signature-polymorphic method (JLS 15.12.3).
fn takes_its_type_from_the_cast(cx: &Context<'_>, body: &Body, operand: ExprId) -> bool {
    match &body[body.unwrapped(operand)].kind {
        ExprKind::Lambda(_) | ExprKind::MethodRef(_) => true,
        ExprKind::Call(call) => cx.is_signature_polymorphic(cx.method(call.invocation.method)),
        _ => false,
    }
}

/// The cast may be there to tell an annotation checker something.
fn is_annotated(cast: &str) -> bool {
    let mut outside_comments = cast.split("*/").filter_map(|piece| piece.split("/*").next());
    outside_comments.any(|code| code.contains('@'))
}
