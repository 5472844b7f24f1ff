//! Gives an expression a local variable, just before its statement.

use bromo_analysis::body::{Body, ExprKind, Node, StmtKind};
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, ast, make};

use super::effects::Effects;
use super::naming::{self, Names};
use super::rehearsal::Intent;
use super::selection::{self, Expression};
use super::spot::{Spot, span_of};
use super::{Action, ActionKind, Outcome, first_success, require};

/// How the variable is declared. The later ones are tried if the first would change the meaning.
#[derive(Clone, Copy, PartialEq)]
enum Declared {
    WithType,
    /// A constant may have to stay one.
    Final,
    /// A type that cannot be written can still be inferred.
    WithVar,
}

/// What becomes of the expression after an arrow, once that is in a block.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Value {
    Unused,
    Yielded,
    Returned,
}

/// What changes if an expression is evaluated just before its statement.
pub(super) enum Hoisting {
    Unnoticed,
    /// It overtakes something that could tell.
    Earlier,
    /// It is evaluated conditionally or repeatedly now.
    Once,
}

pub(super) fn offer(spot: &Spot<'_>) -> Option<Action> {
    let body = spot.inspection.body()?;
    let selected = selection::expression(spot, body)?;
    let (spot, expr) = (&spot.at(selected.written.range()), &body[selected.id]);
    let statement = statement_around(*selected.written)?;
    if expr.ty == Ty::VOID || expr.ty == Ty::NULL {
        return None;
    }
    let title = match hoisting(spot, body, &selected, statement) {
        Hoisting::Unnoticed => "Extract variable",
        Hoisting::Earlier => "Extract variable, which is evaluated before the rest of the statement",
        Hoisting::Once => "Extract variable, which is always evaluated once, before the statement",
    };
    let name = Names::around(spot.outermost_member()?).fresh(&naming::for_extracted(spot, body, &selected));
    let outcome = extract(spot, body, &selected, statement, &name);
    Some(spot.refactoring(ActionKind::ExtractVariable, title, outcome).naming(&name))
}

fn extract<'a>(spot: &Spot<'a>, body: &Body, selected: &Expression<'a>, statement: Element<'a>, name: &str) -> Outcome {
    let expr = &body[selected.id];
    require(!expr.ty.has_error(), "The expression has an error")?;
    let value = use_of_value(spot, body, selected, statement);
    let choices = [Declared::WithType, Declared::Final, Declared::WithVar];
    first_success(choices.into_iter().filter(|&it| it != Declared::Final || expr.constant.is_some()).map(|declared| {
        spot.rehearsed(Intent::Introduce(name), |editor, importer| {
            let modifiers = make::modifiers((declared == Declared::Final).then_some(FinalKw));
            let ty = if declared == Declared::WithVar { make::var() } else { importer.type_node(expr.ty) };
            let declaration = make::local(modifiers, ty, name, Some(selected.written.into()));
            declare(editor, statement, value, selected.outer, declaration, make::name(name));
        })
    }))
}

pub(super) fn hoisting(spot: &Spot<'_>, body: &Body, selected: &Expression<'_>, statement: Element<'_>) -> Hoisting {
    let own = Effects::of(spot.cx, body, selected.id.into());
    match Effects::before(spot.cx, body, &selected.nodes, statement.start()) {
        Some(earlier) if own.commute_with(&earlier) => Hoisting::Unnoticed,
        Some(_) => Hoisting::Earlier,
        None => {
            let whole = selected.nodes.iter().find(|&&it| span_of(body, it).start >= statement.start());
            let is_stable = whole.is_some_and(|&it| own.commute_with(&Effects::of(spot.cx, body, it)));
            if own.is_inert() && is_stable { Hoisting::Unnoticed } else { Hoisting::Once }
        }
    }
}

/// With its labels. A lambda's expression counts as a statement.
pub(super) fn statement_around(expr: Element<'_>) -> Option<Element<'_>> {
    let mut inner = expr;
    for outer in expr.ancestors().take_while(|it| it.kind() != ClassBody) {
        if outer.kind() == LambdaExpr || inner.kind().is_statement() && outer.kind() != LabeledStmt {
            return Some(inner);
        }
        inner = outer;
    }
    None
}

/// Puts the declaration before the statement, and the variable in place of `old`.
pub(super) fn declare<'a>(
    editor: &mut SyntaxEditor<'a>,
    statement: Element<'a>,
    value: Value,
    old: ast::Expr<'a>,
    declaration: make::Stmt,
    variable: make::Expr,
) {
    let whole_expr = statement.cast().or_else(|| statement.cast().and_then(ast::ExprStmt::expr));
    if value == Value::Unused && whole_expr.is_some_and(|it| *it == *old) {
        return editor.replace_with_statements(statement, vec![declaration]);
    }
    let rest = match (statement.cast::<ast::Stmt>(), whole_expr) {
        (Some(it), _) if it.is_in_list() => {
            editor.insert_before(statement, declaration);
            return editor.replace_expr(old, variable);
        }
        (_, Some(whole)) => {
            let whole = make::Expr::with_part(whole, old, variable);
            match value {
                Value::Unused => make::expr_stmt(whole),
                Value::Yielded => make::yield_stmt(whole),
                Value::Returned => make::return_stmt(Some(whole)),
            }
        }
        (Some(it), None) => make::Stmt::with_part(it, old, variable),
        (None, None) => return,
    };
    editor.replace_with_statements(statement, vec![declaration, rest]);
}

pub(super) fn use_of_value(spot: &Spot<'_>, body: &Body, selected: &Expression<'_>, statement: Element<'_>) -> Value {
    let value = selected.nodes.iter().rev().skip(1).find_map(|&node| match node {
        Node::Stmt(stmt) if statement.kind() == ExprStmt && matches!(body[stmt].kind, StmtKind::Yield(..)) => {
            Some(Value::Yielded)
        }
        Node::Stmt(_) => Some(Value::Unused),
        Node::Expr(expr) if matches!(body[expr].kind, ExprKind::Lambda(_)) => {
            Some(if spot.function_around(&selected.nodes)?.result == Ty::VOID {
                Value::Unused
            } else {
                Value::Returned
            })
        }
        Node::Expr(_) => None,
    });
    value.unwrap_or(Value::Unused)
}
