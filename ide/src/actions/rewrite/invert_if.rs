//! Negates the condition of an `if`, and swaps its branches. The rest of its block can stand for an absent `else`.

use bromo_analysis::body::{Body, ExprKind};
use bromo_analysis::types::{Primitive, Ty};
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{ast, make};

use super::{Rewrite, can_complete_normally, statements_of, typed};
use crate::actions::operations::Aspect;
use crate::actions::rehearsal::Intent;
use crate::actions::spot::{Spot, nodes_to};
use crate::actions::{Outcome, selection};
use crate::code::between;

const INTENT: Intent<'static> = Intent::Change(&[Aspect::Operator]);

pub(super) fn rewrite(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let statement: ast::IfStmt = spot.innermost::<ast::Stmt>()?.cast()?;
    let parentheses = statement.condition().filter(|it| spot.range.end() <= it.range().end())?;
    let (condition, then_branch) = (parentheses.expr()?, statement.then_branch()?);
    let negation = opposite(spot, body, condition).unwrap_or_else(|| make::not(condition.into()));
    let outcome = match statement.else_branch() {
        Some(else_branch) => spot.rehearsed(INTENT, |editor, _| {
            editor.replace_expr(condition, negation);
            put(editor, then_branch, else_branch);
            put(editor, else_branch, then_branch);
        }),
        None => swap_with_rest(spot, body, statement, negation)?,
    };
    Some(("Invert the `if`".to_owned(), outcome))
}

/// Absent unless both ways leave the block, or can be made to.
fn swap_with_rest<'a>(
    spot: &Spot<'a>,
    body: &Body,
    statement: ast::IfStmt<'a>,
    negation: make::Expr,
) -> Option<Outcome> {
    let (block, then_branch) = (statement.parent_as::<ast::Block>()?, statement.then_branch()?);
    let last = block.stmts().last()?;
    let rest = between(statement.end(), last.end());
    let then_goes_on = can_complete_normally(spot, body, then_branch.range());
    let rest_goes_on = can_complete_normally(spot, body, rest);
    let exit = exit_at_end(spot, body, block);
    let is_exit = |it: &make::Stmt| exit.as_ref().is_some_and(|exit| exit.to_string() == it.to_string());
    let mut after = statements_of(then_branch);
    after.retain(|it| !is_exit(it));
    // A comment after the last statement would come to follow another.
    let has_closing_comment = spot.text()[between(last.end(), block.end())].trim() != "}";
    if has_closing_comment || then_goes_on && *last != *statement || rest_goes_on && exit.is_none() {
        return None;
    }
    Some(spot.rehearsed(INTENT, |editor, _| {
        let mut inside = Vec::from_iter(editor.take_statements_between(statement.end(), last.end()));
        inside.extend(exit.filter(|_| rest_goes_on && !after.is_empty()));
        after.insert(0, make::if_stmt(negation, inside));
        editor.replace_statements(ast::Stmt::IfStmt(statement), last, after);
    }))
}

/// The jump that does the same as reaching the end of a block.
fn exit_at_end(spot: &Spot<'_>, body: &Body, block: ast::Block<'_>) -> Option<make::Stmt> {
    let holder = block.parent()?;
    if matches!(holder.kind(), ForStmt | ForEachStmt | WhileStmt | DoStmt) {
        return Some(make::continue_stmt());
    }
    let first = *selection::statements(&spot.at(block.range()), body)?.ids.first()?;
    let function = spot.function_around(&nodes_to(body, first.into()))?;
    (matches!(holder.kind(), MethodDecl | LambdaExpr) && function.result == Ty::VOID).then(|| make::return_stmt(None))
}

/// The negation, if it can be written without a new `!`.
fn opposite(spot: &Spot<'_>, body: &Body, condition: ast::Expr<'_>) -> Option<make::Expr> {
    match condition {
        ast::Expr::PrefixExpr(negation) if negation.has(Bang) => {
            Some(negation.operand()?.without_parentheses()?.into())
        }
        ast::Expr::BinaryExpr(comparison) => {
            let ExprKind::Binary(_, left, _) = typed(spot, body, *condition)?.kind else { return None };
            // With NaN, `a < b` and `a >= b` are both false.
            let is_ordered = body[left].ty.as_primitive().is_some_and(Primitive::is_integral);
            let operator = match comparison.operator_token()?.kind() {
                EqEq => BangEq,
                BangEq => EqEq,
                Lt if is_ordered => GtEq,
                GtEq if is_ordered => Lt,
                Gt if is_ordered => LtEq,
                LtEq if is_ordered => Gt,
                _ => return None,
            };
            Some(make::binary(comparison.left()?.into(), operator, comparison.right()?.into()))
        }
        _ => None,
    }
}

/// Both branches get braces, so that no `else` changes its `if`.
fn put<'a>(editor: &mut SyntaxEditor<'a>, old: ast::Stmt<'a>, new: ast::Stmt<'a>) {
    match (old, new) {
        (ast::Stmt::Block(_), ast::Stmt::Block(_)) => editor.replace(*old, make::Stmt::from(new)),
        _ => editor.replace_with_statements(*old, statements_of(new)),
    }
}
