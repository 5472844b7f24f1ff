//! Negates the condition of an `if`, and swaps its branches.

use bromo_analysis::body::{Body, ExprKind};
use bromo_analysis::types::Primitive;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{ast, make};

use super::{Rewrite, statements_of, typed};
use crate::actions::operations::Aspect;
use crate::actions::rehearsal::Intent;
use crate::actions::spot::Spot;

pub(super) fn rewrite(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let statement: ast::IfStmt = spot.innermost::<ast::Stmt>()?.cast()?;
    let parentheses = statement.condition().filter(|it| spot.range.end() <= it.range().end())?;
    let (condition, then_branch, else_branch) =
        (parentheses.expr()?, statement.then_branch()?, statement.else_branch()?);
    let outcome = spot.rehearsed(Intent::Change(&[Aspect::Operator]), |editor, _| {
        editor.replace_expr(condition, opposite(spot, body, condition).unwrap_or_else(|| make::not(condition.into())));
        put(editor, then_branch, else_branch);
        put(editor, else_branch, then_branch);
    });
    Some(("Invert the `if`".to_owned(), outcome))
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
