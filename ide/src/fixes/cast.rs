//! Casts an expression to the type that its place calls for.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::inspect::{Focus, Qualifier};
use bromo_analysis::name::Name;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::{Ident, LambdaExpr, MethodRefExpr};
use bromo_syntax::{ast, make};

use super::unresolved::Unresolved;
use crate::Action;
use crate::actions::spot::Spot;
use crate::code::tokens_in;

const MOST_SUBTYPES: usize = 3;

pub(super) fn fix(spot: &Spot<'_>, from: Ty, to: Ty) -> Option<Action> {
    let (cx, to) = (spot.cx, spot.cx.upward_projection(to));
    spot.expr_in(spot.range)?;
    let value: ast::Expr = spot.path.iter().filter(|it| it.range() == spot.range).find_map(|it| it.cast())?;
    if matches!(value.kind(), LambdaExpr | MethodRefExpr)
        || from == Ty::VOID
        || !to.is_proper()
        || !cx.is_castable(from, to)
    {
        return None;
    }
    let operand = if let ast::Expr::CastExpr(cast) = value { cast.operand()? } else { value };
    with_cast(spot, value, operand, to)
}

/// For a member that only a subtype has: one that the code around names, or else the file.
pub(super) fn of_receiver<'a>(spot: &Spot<'a>, name: &Unresolved<'a>, focus: &Focus) -> Vec<Action> {
    let cx = spot.cx;
    let (Qualifier::Value(from), Some(receiver)) =
        (focus.qualifier, name.node.first().and_then(|it| it.cast::<ast::Expr>()))
    else {
        return Vec::new();
    };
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
    let operand = receiver.without_parentheses().unwrap_or(receiver);
    types.into_iter().take(MOST_SUBTYPES).filter_map(|ty| with_cast(spot, receiver, operand, ty)).collect()
}

fn with_cast<'a>(spot: &Spot<'a>, old: ast::Expr<'a>, operand: ast::Expr<'a>, ty: Ty) -> Option<Action> {
    let title = format!("Cast to `{}`", ty.show(spot.cx));
    spot.fix(title, |editor, importer| editor.replace_expr(old, make::cast(importer.type_node(ty), operand.into())))
}
