//! Ends a method or a lambda with the `return` that it lacks.

use bromo_analysis::body::{Node, Stmt, StmtKind};
use bromo_analysis::types::Ty;
use bromo_syntax::{ast, make};

use crate::Action;
use crate::actions::placeholders::default_value;
use crate::actions::spot::{Spot, nodes_to};

/// The last of the block's own variables that has the right type comes first, and then a default value.
pub(super) fn fixes(spot: &Spot<'_>) -> Option<Vec<Action>> {
    let (cx, body) = (spot.cx, spot.inspection.body()?);
    let block =
        spot.path.iter().filter_map(|it| it.cast()).rfind(|it: &ast::Block| it.range().end() == spot.range.end())?;
    let is_it = |(_, it): &(_, &Stmt)| it.span.end == block.end() && matches!(it.kind, StmtKind::Block(_));
    let (id, statement) = body.stmts().filter(is_it).last()?;
    let result = spot.function_around(&nodes_to(body, Node::Stmt(id)))?.result;
    if result == Ty::VOID {
        return None;
    }
    let StmtKind::Block(statements) = &statement.kind else { return None };
    let locals = statements
        .iter()
        .filter_map(|&it| if let StmtKind::Local(local, _) = body[it].kind { Some(&body[local]) } else { None });
    let variable =
        locals.rev().find(|it| cx.is_subtype(it.ty, result) && it.ty.is_primitive() == result.is_primitive());
    let values = variable.map(|it| make::name(&it.name.name)).into_iter().chain([default_value(result)]);
    let fix = |statement| spot.fix(format!("Add `{statement}`"), |editor, _| editor.append_statement(block, statement));
    Some(values.map(|value| make::return_stmt(Some(value))).filter_map(fix).collect())
}
