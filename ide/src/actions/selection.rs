//! The expression or the statements that a refactoring is about.

use bromo_analysis::body::{Body, ExprId, ExprKind, Node, StmtId};
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{Element, TextRange, ast};

use super::spot::{Spot, nodes_to};
use crate::code::{between, range_of, tokens_in};

pub(super) struct Expression<'a> {
    pub(super) id: ExprId,
    /// Without the parentheses around it.
    pub(super) written: ast::Expr<'a>,
    /// With those that a name in its place would not need.
    pub(super) outer: ast::Expr<'a>,
    /// The path to it in the typed tree.
    pub(super) nodes: Vec<Node>,
}

pub(super) struct Statements<'a> {
    pub(super) first: ast::Stmt<'a>,
    pub(super) last: ast::Stmt<'a>,
    pub(super) ids: Vec<StmtId>,
    pub(super) range: TextRange,
}

/// The expression that is selected, or the innermost one at the cursor that is more than a name. It is one whose value
/// is used, and not a variable that is assigned.
pub(super) fn expression<'a>(spot: &Spot<'a>, body: &Body) -> Option<Expression<'a>> {
    let within_statement = spot.path.iter().rev().take_while(|it| !it.kind().is_statement() && it.kind() != ClassBody);
    // A minus sign and its number are one constant.
    let is_negated =
        |it: &ast::Expr<'_>| it.has(Minus) && it.kind() == PrefixExpr && spot.expr_in(spot.range).is_none();
    let is_meant = |it: &ast::Expr<'_>| {
        if spot.range.is_empty() {
            it.kind() != NameExpr
        } else {
            it.range() == spot.range || is_negated(it) && it.end() == u32::from(spot.range.end())
        }
    };
    let mut candidates = within_statement.filter_map(|it| it.cast()).filter(is_meant);
    let (written, id) =
        candidates.find_map(|it| Some((it.without_parentheses()?, body.unwrapped(spot.expr_in(it.range())?))))?;
    let mut outer = written;
    while let Some(parentheses) = outer.parent().filter(|&it| it.kind() == ParenExpr && !is_required(it)) {
        outer = parentheses.cast()?;
    }
    let nodes = nodes_to(body, id.into());
    let is_assigned = nodes.iter().any(|it| matches!(*it, Node::Expr(it) if body.assigned_by(it) == Some(id)));
    let is_whole = range_of(body[id].span) == written.range() && !matches!(body[id].kind, ExprKind::ConstructorCall(_));
    (is_whole && !is_assigned).then_some(Expression { id, written, outer, nodes })
}

/// Whether the parentheses are those of a statement or a switch.
fn is_required(parentheses: Element<'_>) -> bool {
    let kind = parentheses.parent().map(Element::kind);
    matches!(kind, Some(IfStmt | WhileStmt | DoStmt | SynchronizedStmt | SwitchStmt | SwitchExpr))
}

/// Whole statements that follow each other. A selected block stands for its statements, and the expression of a
/// statement for that statement.
pub(super) fn statements<'a>(spot: &Spot<'a>, body: &Body) -> Option<Statements<'a>> {
    let tokens = tokens_in(spot.parse.root(), spot.start(), spot.range.end().into());
    let selected = between(tokens.first()?.start(), tokens.last()?.end());
    let holder = spot.at(selected).path.into_iter().rfind(|it| it.kind().is_statement() || it.kind() == SwitchCase)?;
    let is_selected = |it: &Element<'_>| it.kind().is_statement() && selected.contains_range(it.range());
    let is_single =
        is_selected(&holder) || holder.kind() == ExprStmt && holder.first().map(Element::range) == Some(selected);
    let elements: Vec<_> = match holder.kind() {
        Block | SwitchCase => holder.children().filter(is_selected).collect(),
        _ => Vec::from_iter(is_single.then_some(holder)),
    };
    let first: ast::Stmt = elements.first()?.cast()?;
    let last: ast::Stmt = elements.last()?.cast()?;
    let range = first.range().cover(last.range());
    let mut ids: Vec<StmtId> = Vec::new();
    body.for_each_node(&mut |node| match node {
        Node::Stmt(id) if range.contains_range(range_of(body[id].span)) => {
            ids.extend(ids.last().is_none_or(|&last| body[last].span.end < body[id].span.end).then_some(id));
        }
        _ => {}
    });
    (spot.range.contains_range(selected) && (is_single || range == selected) && !ids.is_empty()).then_some(Statements {
        first,
        last,
        ids,
        range,
    })
}
