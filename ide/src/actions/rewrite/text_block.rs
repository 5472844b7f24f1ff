//! Turns string literals that are joined into a text block.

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
    let (old, parts) = chain.into_iter().rev().find_map(|it| Some((it, joined(it)?)))?;
    let value = parts.concat();
    // A text of one line is wrapped where its literals end.
    let lines: Vec<&str> = match value.trim_end_matches('\n').contains('\n') {
        true => value.split_inclusive('\n').collect(),
        false => parts.iter().flat_map(|it| it.split_inclusive('\n')).collect(),
    };
    if !spot.cx.allows(Feature::TextBlocks) || lines.len() < 2 {
        return None;
    }
    let outcome = spot.rehearsed(Intent::Change(&[Aspect::Literal, Aspect::Operator]), |editor, _| {
        editor.replace_expr(old, make::text_block(lines))
    });
    Some(("Convert to a text block".to_owned(), outcome))
}

/// The values of string literals with `+` between them.
fn joined(mut expr: ast::Expr<'_>) -> Option<Vec<String>> {
    let mut literals = Vec::new();
    while let ast::Expr::BinaryExpr(sum) = expr {
        literals.push(sum.right().filter(|_| sum.has(Plus))?);
        expr = sum.left()?;
    }
    literals.push(expr);
    let value =
        |it: &ast::Expr<'_>| String::from_utf16(&it.has(StringLiteral).then(|| literal::string(it.text()))?).ok();
    literals.iter().rev().map(value).collect()
}
