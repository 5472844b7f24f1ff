//! Removes an import, a variable or a private member that nothing uses. What its initializer does is kept.

use bromo_analysis::body::ExprKind;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{Element, ast, make};

use crate::Action;
use crate::actions::spot::Spot;
use crate::code::{range_of, walk};

/// What evaluating an expression can do, besides giving its value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Effect {
    None,
    MayThrow,
    Any,
}

pub(super) fn fix(spot: &Spot<'_>) -> Option<Action> {
    let unused = spot.innermost_of(&[ImportDecl, Declarator, MethodDecl, ClassDecl])?;
    if unused.kind() == ImportDecl {
        return Some(spot.fix("Remove the import", |editor, _| editor.remove(unused))?.preferred_if(true));
    }
    let title = format!("Remove `{}`", unused.child(Ident)?.text());
    let Some(variable) = unused.cast::<ast::Declarator>() else {
        return spot.fix(title, |editor, _| editor.remove_declaration(unused));
    };
    let declaration = spot.innermost_of(&[LocalVarStmt, ForInit, FieldDecl])?;
    let title = match variable.initializer().map_or(Effect::None, |value| effect_of(spot, *value)) {
        Effect::None => title,
        Effect::MayThrow => format!("{title} and its initializer, which can throw"),
        Effect::Any => {
            let is_alone = declaration.cast::<ast::LocalVarStmt>()?.decl()?.declarators().count() == 1;
            let action = variable.initializer().filter(|value| is_alone && is_action(**value))?;
            return spot.fix(title, |editor, _| editor.replace(declaration, make::expr_stmt(action.into())));
        }
    };
    spot.fix(title, |editor, _| editor.remove_declarator(variable))
}

/// JLS 14.8: an expression that can be a statement.
fn is_action(expr: Element<'_>) -> bool {
    matches!(expr.kind(), CallExpr | NewExpr | AssignExpr) || expr.has(PlusPlus) || expr.has(MinusMinus)
}

fn effect_of(spot: &Spot<'_>, expr: Element<'_>) -> Effect {
    let mut effect = Effect::None;
    walk(expr, |it| {
        effect = effect.max(match it.kind() {
            NewExpr if is_empty_container(spot, it) => Effect::None,
            ThrowStmt => Effect::Any,
            _ if is_action(it) => Effect::Any,
            IndexExpr | CastExpr | Slash | Percent => Effect::MayThrow,
            _ => Effect::None,
        });
        it.kind() != LambdaExpr
    });
    effect
}

/// Whether it creates one of the platform's collections, or the like, from no arguments. That does nothing else.
fn is_empty_container(spot: &Spot<'_>, creation: Element<'_>) -> bool {
    let answer = spot.file.inspect_at(creation.start().into(), |inspection| {
        let (cx, mut exprs) = (inspection.cx, inspection.body()?.exprs());
        let new = exprs.find_map(|(_, expr)| match &expr.kind {
            ExprKind::New(new) if range_of(expr.span) == creation.range() => Some(new),
            _ => None,
        })?;
        let class = new.invocation.method.class;
        let is_a = |name| cx.is_subclass(class, ClassId::named(name));
        let is_container = class.is("java/lang/Object")
            || ["java/util/Collection", "java/util/Map", "java/lang/CharSequence"].into_iter().any(is_a);
        let is_plain = new.anonymous.is_none() && new.invocation.args.is_empty();
        Some(is_container && is_plain && cx.class(class).package.starts_with("java/"))
    });
    answer == Some(true)
}
