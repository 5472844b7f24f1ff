//! Turns string literals that are joined into several lines into a text block.

use bromo_analysis::body::Body;
use bromo_syntax::SyntaxKind::{BinaryExpr, Literal, Plus, StringLiteral};
use bromo_syntax::{Feature, ast, literal, make};

use super::Rewrite;
use crate::actions::operations::Aspect;
use crate::actions::rehearsal::Intent;
use crate::actions::spot::Spot;

pub(super) fn rewrite(spot: &Spot<'_>, _: &Body) -> Rewrite {
    let chain = spot
        .path
        .iter()
        .rev()
        .skip_while(|it| it.is_token())
        .take_while(|it| matches!(it.kind(), Literal | BinaryExpr));
    // What is joined from the left is one constant, whatever follows it.
    let chain: Vec<ast::Expr> = chain.filter_map(|it| it.cast()).collect();
    let (old, value) = chain.into_iter().rev().find_map(|it| Some((it, joined(it)?)))?;
    if !spot.cx.allows(Feature::TextBlocks) || !value.trim_end_matches('\n').contains('\n') {
        return None;
    }
    let outcome = spot.rehearsed(Intent::Change(&[Aspect::Literal, Aspect::Operator]), |editor, _| {
        editor.replace_expr(old, make::text_block(&value))
    });
    Some(("Convert to a text block".to_owned(), outcome))
}

/// The value of string literals with `+` between them.
fn joined(mut expr: ast::Expr<'_>) -> Option<String> {
    let mut literals = Vec::new();
    while let ast::Expr::BinaryExpr(sum) = expr {
        literals.push(sum.right().filter(|_| sum.has(Plus))?);
        expr = sum.left()?;
    }
    literals.push(expr);
    let parts = literals.iter().rev().map(|it| it.has(StringLiteral).then(|| literal::string(it.text())));
    String::from_utf16(&parts.collect::<Option<Vec<_>>>()?.concat()).ok()
}
