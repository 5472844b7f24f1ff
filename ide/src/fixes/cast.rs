//! Casts an expression to the type that its place calls for.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::inspect::{Focus, Qualifier};
use bromo_analysis::name::Name;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::{CastExpr, Ident, LambdaExpr, MethodRefExpr, ParenExpr, RParen};

use super::unresolved::Unresolved;
use crate::actions::precedence::cast_operand;
use crate::actions::spot::Spot;
use crate::code::{range, tokens_in};
use crate::{Action, TextEdit};

const MOST_SUBTYPES: usize = 3;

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

/// For a member that only a subtype has: one that the code around names, or else the file.
pub(super) fn of_receiver(spot: &Spot<'_>, name: &Unresolved<'_>, focus: &Focus) -> Vec<Action> {
    let cx = spot.cx;
    let (Qualifier::Value(from), Some(receiver)) = (focus.qualifier, name.node.first()) else { return Vec::new() };
    let nearby =
        spot.outermost_member().map(|member| tokens_in(member, member.start(), member.end())).unwrap_or_default();
    let imported = spot.inspection.unit.imports.iter().filter_map(|it| it.simple_name());
    let spelled = nearby
        .iter()
        .filter(|it| it.kind() == Ident && it.text().starts_with(char::is_uppercase))
        .map(|it| Name::new(it.text()));
    let mut types: Vec<Ty> = Vec::new();
    for class in spelled.chain(imported).filter_map(|it| cx.lookup_type(&focus.scope, it).found()?.class_id()) {
        let ty = cx.wildcard_type(class);
        let has_member = !cx.methods_named(ty, name.name()).is_empty()
            || cx.access(&focus.scope).field(ty, name.name()).found().is_some();
        if has_member && !types.contains(&ty) && cx.is_subtype(class.erased(), cx.erasure(from)) {
            types.push(ty);
        }
    }
    let operand = if receiver.kind() == ParenExpr { receiver.children().nth(1).unwrap_or(receiver) } else { receiver };
    let fix = |ty: Ty| {
        let mut importer = spot.importer();
        let cast = TextEdit::replace(range(receiver), format!("(({}) {})", importer.ty(ty), cast_operand(operand, ty)));
        spot.fix(format!("Cast to `{}`", ty.show(cx)), importer.edits().into_iter().chain([cast]))
    };
    types.into_iter().take(MOST_SUBTYPES).map(fix).collect()
}
