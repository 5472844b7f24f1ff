//! Code that needs all the supertypes of a library's class, where the class path lacks one.

use crate::Reporter;
use crate::body::{Body, Expr, ExprKind, Receiver, RefTarget};
use crate::tree::Span;
use crate::types::Ty;

/// Even where the member that is meant has been found, another may be in the class that cannot be read.
pub(super) fn check_supertypes(cx: &Reporter<'_>, body: &Body) {
    // A class that has source has the error at its declaration.
    let is_incomplete =
        |ty: Ty| ty.class_id().is_some_and(|it| cx.has_missing_ancestor(it) && cx.class(it).decl().is_none());
    let mut reported = Vec::new();
    for (_, expr) in body.exprs() {
        if let Some((site, span)) = searched_type(cx, body, expr, &is_incomplete)
            && !reported.contains(&site)
        {
            cx.report_missing_ancestor(site, span);
            reported.push(site);
        }
    }
}

/// An incomplete type whose supertypes javac goes through for this expression, and where it says so.
fn searched_type(
    cx: &Reporter<'_>,
    body: &Body,
    expr: &Expr,
    is_incomplete: &impl Fn(Ty) -> bool,
) -> Option<(Ty, Span)> {
    let incomplete = |ty: Ty| is_incomplete(ty).then_some(ty);
    let site_of = |receiver| match receiver {
        Receiver::Value(value) => incomplete(body[value].ty),
        Receiver::Type(ty) => incomplete(ty),
        Receiver::Implicit(_) | Receiver::Super { .. } => None,
    };
    let site = match &expr.kind {
        ExprKind::Call(call) => return site_of(call.receiver).map(|site| (site, call.name)),
        ExprKind::Lambda(_) => incomplete(expr.ty),
        ExprKind::MethodRef(reference) if matches!(reference.target, RefTarget::Method { .. }) => {
            incomplete(expr.ty).or_else(|| site_of(reference.qualifier))
        }
        &ExprKind::Cast(to, operand) => incomplete(body[operand].ty)
            .filter(|&from| cx.is_interface(to) && !cx.is_subtype(cx.erasure(from), cx.erasure(to))),
        _ => None,
    };
    site.map(|site| (site, expr.span))
}
