//! The expression or the statements that a refactoring is about.

use bromo_analysis::body::{Body, ExprId, ExprKind, Node, StmtId};
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::TextRange;
use bromo_syntax::flat::Element;

use super::spot::{Spot, nodes_to};
use crate::code::{between, range, range_of, tokens_in};

pub(super) struct Expression<'a> {
    pub(super) id: ExprId,
    /// Without the parentheses around it.
    pub(super) element: Element<'a>,
    /// With those that a name in its place would not need.
    pub(super) outer: Element<'a>,
    /// The path to it in the typed tree.
    pub(super) nodes: Vec<Node>,
}

pub(super) struct Statements<'a> {
    pub(super) elements: Vec<Element<'a>>,
    pub(super) ids: Vec<StmtId>,
    pub(super) range: TextRange,
}

/// The expression that is selected, or the innermost one at the cursor that is more than a name. It is one whose value
/// is used, and not a variable that is assigned.
pub(super) fn expression<'a>(spot: &Spot<'a>, body: &Body) -> Option<Expression<'a>> {
    let within_statement = spot.path.iter().rev().take_while(|it| !it.kind().is_statement() && it.kind() != ClassBody);
    let is_meant = |it: &&Element<'_>| match spot.range.is_empty() {
        true => it.kind() != NameExpr,
        false => range(**it) == spot.range,
    };
    let mut candidates = within_statement.filter(|it| !it.is_token()).filter(is_meant);
    let (mut element, id) = candidates.find_map(|&it| Some((it, body.unwrapped(spot.expr_in(range(it))?))))?;
    while element.kind() == ParenExpr {
        element = element.after(LParen)?;
    }
    let (spot, mut outer) = (spot.at(range(element)), element);
    let is_required = |parens| spot.parent(parens).is_some_and(|it| it.has(SwitchBody) || is_headed(it));
    while let Some(parens) = spot.parent(outer).filter(|&it| it.kind() == ParenExpr && !is_required(it)) {
        outer = parens;
    }
    let nodes = nodes_to(body, id.into());
    let is_assigned = nodes.iter().any(|it| matches!(*it, Node::Expr(it) if body.assigned_by(it) == Some(id)));
    let is_whole = range_of(body[id].span) == range(element) && !matches!(body[id].kind, ExprKind::ConstructorCall(_));
    (is_whole && !is_assigned).then_some(Expression { id, element, outer, nodes })
}

fn is_headed(statement: Element<'_>) -> bool {
    matches!(statement.kind(), IfStmt | WhileStmt | DoStmt | SynchronizedStmt)
}

/// Whole statements that follow each other. A selected block stands for its statements, and the expression of a
/// statement for that statement.
pub(super) fn statements<'a>(spot: &Spot<'a>, body: &Body) -> Option<Statements<'a>> {
    let tokens = tokens_in(spot.path[0], spot.start(), spot.range.end().into());
    let selected = between(tokens.first()?.start(), tokens.last()?.end());
    let holder = spot.at(selected).path.into_iter().rfind(|it| it.kind().is_statement() || it.kind() == SwitchCase)?;
    let is_selected = |it: &Element<'_>| it.kind().is_statement() && selected.contains_range(range(*it));
    let is_single = is_selected(&holder) || holder.kind() == ExprStmt && holder.first().map(range) == Some(selected);
    let elements: Vec<_> = match holder.kind() {
        Block | SwitchCase => holder.children().filter(is_selected).collect(),
        _ => Vec::from_iter(is_single.then_some(holder)),
    };
    let range = between(elements.first()?.start(), elements.last()?.end());
    let mut ids: Vec<StmtId> = Vec::new();
    body.for_each_node(&mut |node| match node {
        Node::Stmt(id) if range.contains_range(range_of(body[id].span)) => {
            ids.extend(ids.last().is_none_or(|&last| body[last].span.end < body[id].span.end).then_some(id));
        }
        _ => {}
    });
    (spot.range.contains_range(selected) && (is_single || range == selected) && !ids.is_empty()).then_some(Statements {
        elements,
        ids,
        range,
    })
}
