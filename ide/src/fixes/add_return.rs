//! Ends a method or a lambda with the `return` that it lacks.

use bromo_analysis::body::{Node, Stmt, StmtKind};
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::{Block, RBrace};

use crate::Action;
use crate::actions::placeholders::default_value;
use crate::actions::placement::lines_after;
use crate::actions::spot::{Spot, nodes_to};

/// The last of the block's own variables that has the right type comes first, and then a default value.
pub(super) fn fixes(spot: &Spot<'_>) -> Option<Vec<Action>> {
    let (cx, body) = (spot.cx, spot.inspection.body()?);
    let block = *spot.path.iter().rfind(|it| it.kind() == Block && it.end() == u32::from(spot.range.end()))?;
    let is_it = |(_, it): &(_, &Stmt)| it.span.end == block.end() && matches!(it.kind, StmtKind::Block(_));
    let (id, statement) = body.stmts().filter(is_it).last()?;
    let result = spot.function_around(&nodes_to(body, Node::Stmt(id)))?.result;
    let StmtKind::Block(statements) = &statement.kind else { return None };
    let locals = statements
        .iter()
        .filter_map(|&it| if let StmtKind::Local(local, _) = body[it].kind { Some(&body[local]) } else { None });
    let variable =
        locals.rev().find(|it| cx.is_subtype(it.ty, result) && it.ty.is_primitive() == result.is_primitive());
    let last = block.children().rfind(|it| it.kind() != RBrace)?;
    let values = variable
        .map(|it| it.name.name.as_str())
        .into_iter()
        .chain([default_value(result)])
        .filter(|_| result != Ty::VOID);
    let fix = |value| {
        spot.fix(
            format!("Add `return {value};`"),
            [lines_after(spot.text(), block, last.end(), &format!("return {value};"))],
        )
    };
    Some(values.map(fix).collect())
}
