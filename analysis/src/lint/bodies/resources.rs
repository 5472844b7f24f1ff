//! `-Xlint:try`, in a `try`-with-resources statement.

use bromo_syntax::stack;

use crate::body::{Body, Call, ExprKind, LocalId, LocalKind, Node, Receiver, Try};
use crate::diagnostics::catalogue::body_lints::*;
use crate::types::{ClassId, MethodType, Ty, known};
use crate::{Context, Reporter};

pub(super) fn check_declared(cx: &Reporter<'_>, body: &Body, statement: &Try) {
    for (index, resource) in statement.resources.iter().enumerate() {
        let Some(variable) = resource.variable else { continue };
        let (name, ty) = (body[variable].name.name, body[variable].ty);
        if resource.close.as_ref().is_some_and(|close| can_be_interrupted(cx, ty, close)) {
            cx.report(resource.span, ResourceCanBeInterrupted { ty });
        }
        let later = statement.resources[index..].iter().map(|it| Node::from(it.value));
        if name != "_" && !later.chain([statement.block.into()]).any(|node| is_read_in(body, variable, node)) {
            cx.report(resource.span, ResourceNeverUsed { name });
        }
    }
}

/// An `InterruptedException` that is suppressed is lost, and the thread's interrupt with it. `AutoCloseable` itself is
/// excused.
fn can_be_interrupted(cx: &Context<'_>, resource: Ty, close: &MethodType) -> bool {
    let interrupted = ClassId::named("java/lang/InterruptedException").erased();
    resource != known().auto_closeable && close.throws.iter().any(|&thrown| cx.is_subtype(interrupted, thrown))
}

fn is_read_in(body: &Body, variable: LocalId, node: Node) -> bool {
    if stack::is_low() {
        return stack::grow(|| is_read_in(body, variable, node));
    }
    match node {
        Node::Expr(expr) if matches!(body[expr].kind, ExprKind::Local(it) if it == variable) => true,
        Node::Expr(expr)
            if let ExprKind::Assign(target, value) = body[expr].kind
                && body.as_local(target).is_some() =>
        {
            is_read_in(body, variable, value.into())
        }
        _ => {
            let mut is_read = false;
            body.for_each_child(node, &mut |child| is_read = is_read || is_read_in(body, variable, child));
            is_read
        }
    }
}

/// The resource would then be closed twice.
pub(super) fn check_explicit_close(cx: &Reporter<'_>, body: &Body, call: &Call) {
    if let Receiver::Value(receiver) = call.receiver
        && let Some(resource) = body.as_local(receiver).map(|it| &body[it]).filter(|it| it.kind == LocalKind::Resource)
        && call.invocation.ty.params.is_empty()
        && cx.method(call.invocation.method).name == "close"
    {
        cx.report(call.name, ResourceClosedExplicitly { name: resource.name.name });
    }
}
