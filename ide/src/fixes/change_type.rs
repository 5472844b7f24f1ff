//! Gives a variable the type of its value, or a method the type of what it returns.

use bromo_analysis::body::ExprKind;
use bromo_analysis::diagnostics::Show;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::flat::Element;

use crate::actions::spot::{Spot, written_type};
use crate::code::{between, range};
use crate::{Action, TextEdit};

pub(super) fn fix(spot: &Spot<'_>) -> Option<Action> {
    let body = spot.inspection.body()?;
    let index = spot.path.iter().position(|&it| range(it) == spot.range)?;
    let ty = spot.cx.upward_projection(body[spot.expr_in(spot.range)?].ty);
    let parent = spot.path[index.checked_sub(1)?];
    let name = match parent.kind() {
        Declarator => parent.child(Ident)?.start(),
        ReturnStmt => spot
            .innermost(&[MethodDecl, LambdaExpr, ConstructorDecl])
            .filter(|it| it.kind() == MethodDecl)?
            .child(Ident)?
            .start(),
        AssignExpr if parent.has(Eq) => match body[spot.expr_in(range(parent.first()?))?].kind {
            ExprKind::Local(local) => body[local].name.span.start,
            ExprKind::Field(_, field) => {
                spot.cx.locate(Symbol::Field(field)).filter(|it| it.file == spot.file.id)?.span.start
            }
            _ => return None,
        },
        _ => return None,
    };
    let [.., outer, owner, name] = spot.at(between(name, name + 1)).path[..] else { return None };
    // A pattern is left alone, since its type is also what it tests for.
    let declaration = match owner.kind() {
        Declarator => outer,
        Param | MethodDecl => owner,
        _ => return None,
    };
    let written = written_type(Some(declaration).filter(has_own_type)?)?;
    if ty.has_error() || ty == Ty::NULL || ty == Ty::VOID {
        return None;
    }
    let mut importer = spot.importer();
    let edit = TextEdit::replace(range(written), importer.ty(ty));
    let what = if parent.kind() == ReturnStmt { "result" } else { "type" };
    let title = format!("Change the {what} of `{}` to `{}`", name.text(), ty.show(spot.cx));
    Some(spot.fix(title, importer.edits().into_iter().chain([edit])))
}

/// Whether the written type is all of the type of just one name.
fn has_own_type(declaration: &Element<'_>) -> bool {
    let mut declarators = declaration.children_of(Declarator);
    !declaration.has(Dimension)
        && !declaration.has(Ellipsis)
        && declarators.next().is_none_or(|it| !it.has(Dimension))
        && declarators.next().is_none()
}
