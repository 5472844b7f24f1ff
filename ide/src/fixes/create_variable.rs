//! Declares the local variable that some code uses.

use bromo_analysis::inspect::{Focus, Qualifier};
use bromo_analysis::types::{Ty, known};
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{ast, make};

use super::unresolved::Unresolved;
use crate::Action;
use crate::actions::placeholders::default_value;
use crate::actions::spot::Spot;
use crate::completion::expected_type;

pub(super) fn fix<'a>(spot: &Spot<'a>, name: &Unresolved<'a>, focus: &Focus) -> Option<Action> {
    if focus.qualifier != Qualifier::None || name.text().starts_with(char::is_uppercase) {
        return None;
    }
    let within_class = spot.path.iter().rev().take_while(|it| it.kind() != ClassBody);
    let statement = within_class.filter_map(|it| it.cast()).find(|it: &ast::Stmt| it.is_in_list())?;
    let is_assignment = statement.kind() == ExprStmt && statement.first() == Some(name.parent) && name.parent.has(Eq);
    let assigned = name.parent.cast().and_then(ast::AssignExpr::value).filter(|it| is_assignment && **it != name.node);
    let ty = needed_type(spot, name);
    spot.fix(format!("Create variable `{}`", name.text()), |editor, importer| {
        let value = assigned.map_or_else(|| default_value(ty), Into::into);
        let declaration = make::local(make::Modifiers::default(), importer.type_node(ty), name.text(), Some(value));
        match assigned {
            Some(_) => editor.replace(*statement, declaration),
            None => editor.insert_before(*statement, declaration),
        }
    })
}

/// The type of what is assigned to the name, or else the one that its place calls for.
pub(super) fn needed_type(spot: &Spot<'_>, name: &Unresolved<'_>) -> Ty {
    let is_changed = name.parent.start() == name.node.start() && name.parent.kind() == AssignExpr;
    let assigned = || {
        Some(spot.inspection.body()?[spot.expr_in(name.parent.cast().and_then(ast::AssignExpr::value)?.range())?].ty)
    };
    let ty = match name.parent.has(PlusPlus) || name.parent.has(MinusMinus) {
        true => Some(Ty::INT),
        false if is_changed => assigned(),
        false => expected_type(spot.inspection, name.token.start()),
    };
    ty.filter(|&it| !it.has_error() && it != Ty::VOID).unwrap_or(known().object)
}
