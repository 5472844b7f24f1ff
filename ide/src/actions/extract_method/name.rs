//! A name for the new method, from what it gives or else from the last thing that it does.

use bromo_analysis::Context;
use bromo_analysis::body::{Body, ExprId, ExprKind, Node, StmtKind};
use bromo_analysis::types::Ty;

use super::Exit;
use crate::actions::naming::{capitalized, for_expr, for_type};

pub(super) fn guess(cx: &Context<'_>, body: &Body, nodes: &[Node], exit: Exit) -> String {
    let giving = |noun: String, ty: Ty| match noun.strip_prefix("is").or(noun.strip_prefix("has")) {
        _ if ty != Ty::BOOLEAN => format!("compute{}", capitalized(&noun)),
        Some(rest) if rest.starts_with(char::is_uppercase) => noun,
        _ if noun == "flag" => "isMet".to_owned(),
        _ => format!("is{}", capitalized(&noun)),
    };
    let guessed = match (exit, nodes.last().copied()) {
        (Exit::Value(_), Some(Node::Expr(expr))) if matches!(body[expr].kind, ExprKind::New(_)) => {
            Some(format!("create{}", capitalized(&for_type(cx, body[expr].ty))))
        }
        (Exit::Value(ty), Some(Node::Expr(expr))) if ty != Ty::VOID => Some(giving(for_expr(cx, body, expr), ty)),
        (Exit::Onwards(Some(local)), _) => Some(giving(body[local].name.name.to_string(), body[local].ty)),
        (Exit::Return(ty) | Exit::Yield(ty), _) if ty != Ty::VOID => Some(giving(for_type(cx, ty), ty)),
        (_, last) => last.and_then(|it| doing(cx, body, it)),
    };
    guessed.unwrap_or_else(|| "extracted".to_owned())
}

/// `names.clear()` gives `clearNames`, and `if (size < 0) throw` gives `checkSize`.
fn doing(cx: &Context<'_>, body: &Body, node: Node) -> Option<String> {
    let variable = |expr: ExprId| {
        matches!(body[body.unwrapped(expr)].kind, ExprKind::Local(_) | ExprKind::Field(..))
            .then(|| capitalized(&for_expr(cx, body, expr)))
    };
    let (mut action, mut first_variable) = (None, None);
    body.for_each_within(node, &mut |node| match node {
        Node::Expr(expr) => first_variable = first_variable.take().or_else(|| variable(expr)),
        Node::Stmt(stmt) if matches!(body[stmt].kind, StmtKind::Expr(_) | StmtKind::Throw(_)) => action = Some(stmt),
        Node::Stmt(_) => {}
    });
    let expr = match (node, action.map(|it| &body[it].kind)) {
        (Node::Expr(expr), _) | (_, Some(&StmtKind::Expr(expr))) => expr,
        _ => return action.and(first_variable).map(|it| format!("check{it}")),
    };
    match &body[expr].kind {
        ExprKind::Call(call) => {
            let object = call.invocation.args.iter().copied().chain(call.receiver.value()).find_map(variable)?;
            Some(format!("{}{object}", cx.method(call.invocation.method).name))
        }
        _ => Some(format!("update{}", variable(body.assigned_by(expr)?)?)),
    }
}
