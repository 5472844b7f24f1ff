//! Declares the local variable that some code uses.

use bromo_analysis::inspect::{Focus, Qualifier};
use bromo_analysis::types::{Ty, known};
use bromo_syntax::SyntaxKind::*;

use super::unresolved::Unresolved;
use crate::actions::placeholders::default_value;
use crate::actions::spot::Spot;
use crate::code::range;
use crate::completion::expected_type;
use crate::{Action, TextEdit};

pub(super) fn fix(spot: &Spot<'_>, name: &Unresolved<'_>, focus: &Focus) -> Option<Action> {
    if focus.qualifier != Qualifier::None || name.text().starts_with(char::is_uppercase) {
        return None;
    }
    let mut within_class = spot.path.iter().rev().take_while(|it| it.kind() != ClassBody);
    let statement = *within_class.find(|&&it| it.kind().is_statement() && spot.is_in_list(it))?;
    let (mut importer, ty) = (spot.importer(), needed_type(spot, name));
    let declaration =
        match statement.kind() == ExprStmt && statement.start() == name.token.start() && name.parent.has(Eq) {
            true => format!("{} ", importer.ty(ty)),
            false => {
                let (newline, margin) = (spot.layout.newline, spot.layout.margin_at(statement.start()));
                format!("{} {} = {};{newline}{margin}", importer.ty(ty), name.text(), default_value(ty))
            }
        };
    let edits = importer.edits().into_iter().chain([TextEdit::insert(statement.start(), declaration)]);
    Some(spot.fix(format!("Create variable `{}`", name.text()), edits))
}

/// The type of what is assigned to the name, or else the one that its place calls for.
pub(super) fn needed_type(spot: &Spot<'_>, name: &Unresolved<'_>) -> Ty {
    let is_changed = name.parent.start() == name.node.start() && name.parent.kind() == AssignExpr;
    let assigned = || Some(spot.inspection.body()?[spot.expr_in(range(name.parent.children().next_back()?))?].ty);
    let ty = match name.parent.has(PlusPlus) || name.parent.has(MinusMinus) {
        true => Some(Ty::INT),
        false if is_changed => assigned(),
        false => expected_type(spot.inspection, name.token.start()),
    };
    ty.filter(|&it| !it.has_error() && it != Ty::VOID).unwrap_or(known().object)
}
