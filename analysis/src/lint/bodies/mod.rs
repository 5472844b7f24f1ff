//! The lints that read a typed body one node at a time. Those that need flow analysis are in [`crate::flow`].

mod arithmetic;
mod cast;
mod empty;
mod identity;
mod resources;
mod serializable_lambda;
mod static_access;
mod varargs;

pub(crate) use identity::check_identity_argument;

use bromo_project::options::Lint;

use crate::Reporter;
use crate::body::{Body, ExprId, ExprKind, StmtId, StmtKind};

/// The categories that cost something to look for.
struct Wanted {
    cast: bool,
    resources: bool,
    serial: bool,
    static_access: bool,
    varargs: bool,
}

pub(crate) fn check_body(cx: &Reporter<'_>, body: &Body) {
    let wanted = Wanted {
        cast: cx.wants(Lint::Cast),
        resources: cx.wants(Lint::Try),
        serial: cx.wants(Lint::Serial),
        static_access: cx.wants(Lint::Static),
        varargs: cx.wants(Lint::Varargs),
    };
    if wanted.varargs {
        body.for_each_class(&mut |class| varargs::check_class(cx, body, class));
    }
    body.exprs().for_each(|(id, _)| check_expr(cx, body, id, &wanted));
    body.stmts().for_each(|(id, _)| check_stmt(cx, body, id, &wanted));
}

fn check_expr(cx: &Reporter<'_>, body: &Body, id: ExprId, wanted: &Wanted) {
    let expr = &body[id];
    match expr.kind {
        ExprKind::Cast(ty, operand) if wanted.cast => cast::check(cx, body, ty, operand, expr.span),
        ExprKind::Binary(op, _, right) => {
            arithmetic::check_division(cx, body, op, expr.ty, right);
            arithmetic::check_shift(cx, body, op, expr.ty, right);
        }
        ExprKind::CompoundAssign { op, variable, value, operation } => {
            arithmetic::check_division(cx, body, op, operation, value);
            arithmetic::check_shift(cx, body, op, operation, value);
            arithmetic::check_lossy_assignment(cx, body, variable, value);
        }
        ExprKind::Field(receiver, field) if wanted.static_access => {
            static_access::check_field(cx, receiver, field, expr.span)
        }
        ExprKind::Call(ref call) => {
            identity::check_arguments(cx, body, &call.invocation);
            if wanted.static_access {
                static_access::check_call(cx, call);
            }
            if wanted.resources {
                resources::check_explicit_close(cx, body, call);
            }
        }
        ExprKind::New(ref new) => identity::check_arguments(cx, body, &new.invocation),
        ExprKind::ConstructorCall(ref call) => {
            call.invocation.iter().for_each(|it| identity::check_arguments(cx, body, it))
        }
        ExprKind::Lambda(_) | ExprKind::MethodRef(_) if wanted.serial => serializable_lambda::check(cx, body, id),
        _ => {}
    }
}

fn check_stmt(cx: &Reporter<'_>, body: &Body, id: StmtId, wanted: &Wanted) {
    match body[id].kind {
        StmtKind::If(_, then, None) => empty::check(cx, body, then),
        StmtKind::Synchronized(lock, _) => identity::check_lock(cx, body, lock, body[id].span),
        StmtKind::Try(ref it) if wanted.resources => resources::check_declared(cx, body, it),
        _ => {}
    }
}

/// The value of an annotation's element has only casts and shifts to warn of.
pub(crate) fn check_element_value(cx: &Reporter<'_>, body: &Body) {
    for (_, expr) in body.exprs() {
        match expr.kind {
            ExprKind::Cast(ty, operand) => cast::check(cx, body, ty, operand, expr.span),
            ExprKind::Binary(op, _, right) => arithmetic::check_shift(cx, body, op, expr.ty, right),
            _ => {}
        }
    }
}
