//! Joins `instanceof`, and the cast that begins the `if`'s block, into a pattern.

use bromo_analysis::body::{Body, ExprKind};
use bromo_syntax::SyntaxKind::AmpAmp;
use bromo_syntax::{Feature, ast, make};

use super::{Rewrite, typed};
use crate::actions::effects::Effects;
use crate::actions::operations::Aspect;
use crate::actions::rehearsal::Intent;
use crate::actions::require;
use crate::actions::spot::Spot;

pub(super) fn rewrite(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let statement: ast::IfStmt = spot.innermost::<ast::Stmt>()?.cast()?;
    let test: ast::InstanceofExpr = spot.innermost().filter(|_| spot.cx.allows(Feature::InstanceofPatterns))?;
    let mut holders = test.ancestors().take_while(|it| *it != *statement);
    holders.all(|it| it.has(AmpAmp) || it.cast::<ast::ParenExpr>().is_some()).then_some(())?;

    let first = statement.then_branch()?.cast::<ast::Block>()?.stmts().next()?;
    let declaration = first.cast::<ast::LocalVarStmt>()?.decl()?;
    let [variable] = declaration.declarators().collect::<Vec<_>>()[..] else { return None };
    let cast: ast::CastExpr = variable.initializer()?.cast()?;
    let (&ExprKind::InstanceOf(tested, ty), &ExprKind::Cast(cast_type, operand)) =
        (&typed(spot, body, *test)?.kind, &typed(spot, body, *cast)?.kind)
    else {
        return None;
    };
    let local =
        body.as_local(body.unwrapped(tested)).filter(|&it| body.as_local(body.unwrapped(operand)) == Some(it))?;
    let name = variable.name_token()?;
    let declared = body.locals().filter(|(_, it)| it.name.span.start == name.start()).last()?.1.ty;
    if spot.cx.erasure(ty) != spot.cx.erasure(cast_type) || declared != cast_type {
        return None;
    }

    let effects = Effects::of(spot.cx, body, spot.expr_in(statement.condition()?.range())?.into());
    let modifiers = declaration.modifiers().map(Into::into).unwrap_or_default();
    let (old, new) =
        (test.cast()?, make::instance_of_pattern(test.operand()?.into(), modifiers, cast.ty()?.into(), name.text()));
    let outcome = require(!effects.locals_written.contains(&local), "The condition assigns the variable that it tests")
        .and_then(|()| {
            spot.rehearsed(Intent::Change(&[Aspect::Variable]), |editor, _| {
                editor.replace_expr(old, new);
                editor.remove(*first);
            })
        });
    Some(("Replace the cast with a pattern".to_owned(), outcome))
}
