//! Flow analysis: the rules that depend on the paths that execution can take through a typed body.
//!
//! Like javac, it also runs on a body that has type errors. The passes run in javac's order, because only the first
//! error at a position is kept.

mod assignment;
mod captures;
mod constructor_cycles;
mod exceptions;
mod reachability;
mod switches;

pub use exceptions::thrown_by;
pub(crate) use exceptions::thrown_by_lambda;
pub use reachability::can_complete_normally;
pub(crate) use switches::labels_cover;

use crate::Reporter;
use crate::body::{Body, ExprKind, Member, Node, StmtKind};

pub(crate) fn check(cx: &Reporter<'_>, body: &Body) {
    constructor_cycles::check(cx, body, &body.code);
    let has_nested_scopes = has_nested_scopes(body);
    if has_nested_scopes {
        check_structure(cx, body);
    }
    reachability::check(cx, body, has_nested_scopes);
    let reassigned = assignment::check(cx, body);
    exceptions::check(cx, body);
    if has_nested_scopes {
        captures::check(cx, body, &reassigned);
    }
}

/// Whether there is a class, a lambda, a switch or a resource. Most bodies have none, and are spared three walks.
fn has_nested_scopes(body: &Body) -> bool {
    let in_statement = |kind: &StmtKind| match kind {
        StmtKind::Class(_) | StmtKind::Switch(_) => true,
        StmtKind::Try(it) => !it.resources.is_empty(),
        _ => false,
    };
    let in_expression = |kind: &ExprKind| match kind {
        ExprKind::Lambda(_) | ExprKind::Switch(_) => true,
        ExprKind::New(new) => new.anonymous.is_some(),
        _ => false,
    };
    body.code.members.iter().any(|member| matches!(member, Member::Class(_)))
        || body.stmts().any(|(_, it)| in_statement(&it.kind))
        || body.exprs().any(|(_, it)| in_expression(&it.kind))
}

/// The rules that look at one switch or one class at a time.
fn check_structure(cx: &Reporter<'_>, body: &Body) {
    body.for_each_node(&mut |node| {
        match node {
            Node::Expr(expr) => {
                if let ExprKind::Switch(switch) = &body[expr].kind {
                    switches::check_expression(cx, body, expr, switch);
                }
            }
            Node::Stmt(stmt) => {
                if let StmtKind::Switch(switch) = &body[stmt].kind {
                    switches::check_statement(cx, body, stmt, switch);
                }
            }
        }
        if let Some(class) = body.class_declared_by(node) {
            class.for_each_class(&mut |class| constructor_cycles::check(cx, body, class));
        }
    });
}
