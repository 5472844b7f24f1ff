//! Makes a value and its place agree in type, by changing a declaration on either side.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::inspect::{Referent, Role};
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{TextRange, ast};

use super::declaration;
use crate::Action;
use crate::actions::spot::Spot;
use crate::entity::name_of;

/// Gives a variable the type of its value, or a method the type of what it returns.
pub(super) fn of_target(spot: &Spot<'_>) -> Option<Action> {
    let index = spot.path.iter().position(|it| it.range() == spot.range)?;
    let ty = spot.inspection.body()?[spot.expr_in(spot.range)?].ty;
    let parent = spot.path[index.checked_sub(1)?];
    let target = match parent.kind() {
        Declarator => parent.cast().and_then(ast::Declarator::name_token)?,
        ReturnStmt => spot
            .innermost_of(&[MethodDecl, LambdaExpr, ConstructorDecl])?
            .cast()
            .and_then(ast::MethodDecl::name_token)?,
        AssignExpr if parent.has(Eq) => match parent.cast().and_then(ast::AssignExpr::target)? {
            ast::Expr::NameExpr(variable) => variable.name_token()?,
            ast::Expr::FieldExpr(field) => field.name_token()?,
            _ => return None,
        },
        _ => return None,
    };
    let member = || {
        let members = spot.cx.members(spot.class()?);
        let mut symbols = members
            .fields
            .iter()
            .map(|it| Symbol::Field(it.id))
            .chain(members.methods.iter().map(|it| Symbol::Method(it.id)));
        symbols.find(|&it| spot.cx.locate(it).is_some_and(|at| at.span.start == target.start())).map(Referent::Symbol)
    };
    to(spot, spot.names_in(target.range()).first().map(|it| it.referent).or_else(member)?, ty)
}

/// Gives each variable or method that a value takes its type from the type that is needed.
pub(super) fn of_sources(spot: &Spot<'_>, value: TextRange, from: Ty, needed: Ty) -> Vec<Action> {
    let needed = spot.cx.primitive_of(needed).filter(|_| from.is_primitive()).map_or(needed, Ty::from);
    let names = spot.names_in(value).into_iter().filter(|it| it.role != Role::Declaration);
    names
        .filter(|it| spot.declared_type(it.referent) == Some(from))
        .filter_map(|it| to(spot, it.referent, needed))
        .collect()
}

pub(super) fn to(spot: &Spot<'_>, referent: Referent, ty: Ty) -> Option<Action> {
    let ty = Some(spot.cx.upward_projection(ty))
        .filter(|&it| !it.has_error() && it.is_proper() && it != Ty::NULL && it != Ty::VOID)?;
    let what = if matches!(referent, Referent::Symbol(Symbol::Method(_))) { "result" } else { "type" };
    let title = format!("Change the {what} of `{}` to `{}`", name_of(spot.inspection, referent), ty.show(spot.cx));
    spot.fix_declaration(title, referent, |declaration, editor, importer| {
        declaration::set_type(editor, declaration, importer.type_node(ty))
    })
}
