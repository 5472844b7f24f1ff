//! `-Xlint:serial`, in a serializable lambda: whoever deserializes it can reach the platform's members that it uses.

use crate::body::{Body, ExprId, ExprKind, Node, Receiver, RefTarget};
use crate::diagnostics::catalogue::body_lints::ExposedBySerializableLambda;
use crate::flags::Flags;
use crate::symbols::{MethodId, Symbol};
use crate::tree::Span;
use crate::types::{ClassId, known};
use crate::{Context, Reporter};

pub(super) fn check(cx: &Reporter<'_>, body: &Body, function: ExprId) {
    let ty = body[function].ty;
    if !ty.has_error() && cx.is_subtype(ty, known().serializable) {
        body.for_each_within(function.into(), &mut |node| {
            if let Node::Expr(expr) = node {
                check_use(cx, body, expr);
            }
        });
    }
}

fn check_use(cx: &Reporter<'_>, body: &Body, id: ExprId) {
    let method = |id: MethodId, span: Span| (Symbol::Method(id), id.class, cx.method(id).flags, span);
    let (member, class, flags, span) = match &body[id].kind {
        &ExprKind::Field(_, field) => (Symbol::Field(field), field.class, cx.field(field).flags, body[id].span),
        ExprKind::Call(call) if is_selected_from_a_class(body, call.receiver) => {
            method(call.invocation.method, call.name)
        }
        ExprKind::MethodRef(reference) => match &reference.target {
            RefTarget::Method { invocation, .. } | RefTarget::Constructor(invocation) => {
                method(invocation.method, body[id].span)
            }
            RefTarget::Array => return,
        },
        _ => return,
    };
    let is_public = flags.contains(Flags::PUBLIC)
        && cx.enclosing_classes(class).all(|it| cx.class(it).flags.contains(Flags::PUBLIC));
    if !is_public && is_of_the_platform(cx, class) {
        cx.report(span, ExposedBySerializableLambda { member });
    }
}

/// javac passes over a method that is called by its simple name, and the `clone()` of an array is public.
fn is_selected_from_a_class(body: &Body, receiver: Receiver) -> bool {
    match receiver {
        Receiver::Implicit(_) => false,
        Receiver::Value(value) => body[value].ty.element().is_none(),
        Receiver::Type(_) | Receiver::Super { .. } => true,
    }
}

fn is_of_the_platform(cx: &Context<'_>, class: ClassId) -> bool {
    ["java/", "javax/", "sun/", "com/sun/"].iter().any(|prefix| cx.class(class).package.starts_with(prefix))
}
