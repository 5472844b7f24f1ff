//! Between `var` and a written type. The variable keeps its type.

use bromo_analysis::body::{Body, Local};
use bromo_analysis::diagnostics::Show;
use bromo_syntax::SyntaxKind::{Dimension, ForEachStmt, Ident, LocalVarDecl, Param};
use bromo_syntax::{Element, Feature, ast, make};

use super::Rewrite;
use crate::actions::rehearsal::Intent;
use crate::actions::spot::Spot;
use crate::code::range_of;

struct Variable<'a, 'b> {
    written: ast::Type<'a>,
    initializer: Option<ast::Expr<'a>>,
    local: &'b Local,
}

pub(super) fn to_explicit(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let Variable { written, local, .. } =
        variable_at(spot, body).filter(|it| it.local.is_inferred && !it.local.ty.has_error())?;
    let outcome =
        spot.rehearsed(Intent::Change(&[]), |editor, importer| editor.replace(*written, importer.type_node(local.ty)));
    Some((
        format!("Replace `var` with `{}`", local.ty.show(spot.cx)),
        outcome.map_err(|_| "The variable's type cannot be written"),
    ))
}

pub(super) fn to_var(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let Variable { written, initializer, local } = variable_at(spot, body)?;
    if local.is_inferred || !spot.cx.allows(Feature::LocalVar) {
        return None;
    }
    let outcome = spot.rehearsed(Intent::Change(&[]), |editor, _| {
        editor.replace(*written, make::var());
        match initializer {
            Some(array @ ast::Expr::ArrayInit(_)) => {
                editor.replace_expr(array, make::standing_alone(array.into(), || written.into()))
            }
            // A diamond would lose what it infers from.
            Some(ast::Expr::NewExpr(creation))
                if let Some(diamond) = creation.ty().filter(|it| it.text().ends_with("<>")) =>
            {
                editor.replace(*diamond, make::Type::from(written));
            }
            _ => {}
        }
    });
    Some((
        "Replace the type with `var`".to_owned(),
        outcome.map_err(|_| "With `var`, the variable would have another type, or none"),
    ))
}

/// The only variable of a local declaration or an enhanced `for`, if the place is in its type or its name.
fn variable_at<'a, 'b>(spot: &Spot<'a>, body: &'b Body) -> Option<Variable<'a, 'b>> {
    let declaration = spot.innermost_of(&[LocalVarDecl, Param])?;
    let (named, initializer): (Element, _) = match declaration.cast::<ast::LocalVarDecl>() {
        Some(local) => match local.declarators().collect::<Vec<_>>()[..] {
            [only] => (*only, Some(only.initializer()?)),
            _ => return None,
        },
        None => (Some(declaration).filter(|it| it.parent().is_some_and(|it| it.kind() == ForEachStmt))?, None),
    };
    let name = named.child(Ident).filter(|it| spot.range.end() <= it.range().end() && !named.has(Dimension))?;
    let local = body.locals().map(|(_, it)| it).filter(|it| range_of(it.name.span) == name.range()).last()?;
    Some(Variable { written: declaration.declared_type()?, initializer, local })
}
