//! Casts an expression to the type that its place calls for.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::{CastExpr, LambdaExpr, MethodRefExpr, RParen};

use crate::actions::precedence::cast_operand;
use crate::actions::spot::Spot;
use crate::code::range;
use crate::{Action, TextEdit};

pub(super) fn fix(spot: &Spot<'_>, from: Ty, to: Ty) -> Option<Action> {
    let (cx, to) = (spot.cx, spot.cx.upward_projection(to));
    let value = *spot
        .path
        .iter()
        .find(|it| range(**it) == spot.range && !it.is_token() && spot.expr_in(spot.range).is_some())?;
    if matches!(value.kind(), LambdaExpr | MethodRefExpr)
        || from == Ty::VOID
        || !to.is_proper()
        || !cx.is_castable(from, to)
    {
        return None;
    }
    let mut importer = spot.importer();
    let operand = if value.kind() == CastExpr { value.after(RParen)? } else { value };
    let cast = format!("({}) {}", importer.ty(to), cast_operand(operand, to));
    let edits = importer.edits().into_iter().chain([TextEdit::replace(spot.range, cast)]);
    Some(spot.fix(format!("Cast to `{}`", to.show(cx)), edits))
}
