//! Saying the same in other words, within one member.

mod anonymous_class;
mod instanceof_pattern;
mod invert_if;
mod method_reference;
mod static_import;
mod switch_expression;
mod switch_rules;
mod text_block;
mod variable_type;

use bromo_analysis::body::{Body, Expr, ExprId, ExprKind, Node};
use bromo_syntax::{Element, TextRange, ast, make};

use super::spot::Spot;
use super::{Action, ActionKind, Outcome, selection};

/// A title, and what comes of it. Absent where the rewrite has nothing to work on.
type Rewrite = Option<(String, Outcome)>;

const ALL: [fn(&Spot<'_>, &Body) -> Rewrite; 12] = [
    anonymous_class::from_lambda,
    anonymous_class::to_lambda,
    instanceof_pattern::rewrite,
    invert_if::rewrite,
    method_reference::from_lambda,
    method_reference::to_lambda,
    static_import::rewrite,
    switch_expression::rewrite,
    switch_rules::rewrite,
    text_block::rewrite,
    variable_type::to_explicit,
    variable_type::to_var,
];

pub(super) fn offer(spot: &Spot<'_>) -> Vec<Action> {
    let Some(body) = spot.inspection.body() else { return Vec::new() };
    let offered = ALL.iter().filter_map(|rewrite| rewrite(spot, body));
    offered.map(|(title, outcome)| spot.refactoring(ActionKind::Rewrite, title, outcome)).collect()
}

fn typed<'b>(spot: &Spot<'_>, body: &'b Body, expr: Element<'_>) -> Option<&'b Expr> {
    Some(&body[spot.expr_in(expr.range())?])
}

/// Whether the test holds for an expression or for one within it.
fn any_within(body: &Body, expr: ExprId, test: impl Fn(&ExprKind) -> bool) -> bool {
    let mut found = false;
    body.for_each_within(expr.into(), &mut |node| found |= matches!(node, Node::Expr(it) if test(&body[it].kind)));
    found
}

/// JLS 14.22, for the statements in a range. It holds if there are none.
fn can_complete_normally(spot: &Spot<'_>, body: &Body, range: TextRange) -> bool {
    selection::statements(&spot.at(range), body).is_none_or(|it| spot.inspection.can_complete_normally(&it.ids))
}

/// A copy of the statements of a block, or of a statement that is not one.
fn statements_of(statement: ast::Stmt<'_>) -> Vec<make::Stmt> {
    let ast::Stmt::Block(block) = statement else { return vec![statement.into()] };
    Vec::from_iter(make::Stmt::contents_of(block))
}

/// The expression of a block that does nothing but evaluate or return one.
fn only_expr(block: ast::Block<'_>) -> Option<ast::Expr<'_>> {
    match block.stmts().collect::<Vec<_>>()[..] {
        [ast::Stmt::ExprStmt(statement)] => statement.expr(),
        [ast::Stmt::ReturnStmt(statement)] => statement.value(),
        _ => None,
    }
}
