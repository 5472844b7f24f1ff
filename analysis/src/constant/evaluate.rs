//! The value of an expression that has not been checked, for a field's initializer or an annotation's element.

use bromo_syntax::stack;

use super::Constant;
use crate::Context;
use crate::names::{Lookup, Meaning, Scope, TypeResolver, Variable};
use crate::tree::{Expr, ExprKind, Ident};
use crate::types::{Primitive, Ty};

/// Absent unless `expr` is a well-typed constant expression. Reports nothing.
pub(crate) fn evaluate(cx: &Context<'_>, scope: &Scope, expr: &Expr) -> Option<Constant> {
    if stack::is_low() {
        return stack::grow(|| evaluate(cx, scope, expr));
    }
    let value = |expr: &Expr| evaluate(cx, scope, expr);
    match &expr.kind {
        ExprKind::Literal(constant) => Some(constant.clone()),
        ExprKind::Paren(inner) => value(inner),
        ExprKind::Unary(op, operand) => value(operand)?.unary(*op),
        ExprKind::Binary(op, left, right) => value(left)?.binary(*op, &value(right)?),
        ExprKind::Cast(ty, operand) => value(operand)?.cast(TypeResolver::quiet(cx, scope).resolve(ty)),
        ExprKind::Conditional(parts) => {
            let (condition, then, otherwise) = (value(&parts[0])?.as_bool()?, value(&parts[1])?, value(&parts[2])?);
            let ty = match (then.ty().as_primitive(), otherwise.ty().as_primitive()) {
                _ if then.ty() == otherwise.ty() => then.ty(),
                (Some(a), Some(b)) => Primitive::of_choice(&[(a, Some(&then)), (b, Some(&otherwise))])?.into(),
                _ => return None,
            };
            if condition { then } else { otherwise }.cast(ty)
        }
        ExprKind::Name(name) => match cx.lookup_variable(scope, *name) {
            Lookup::Found(Variable::Local(local)) => local.constant.clone(),
            Lookup::Found(Variable::Field { field, .. }) | Lookup::NonStatic(Variable::Field { field, .. }) => {
                cx.constant_value(cx.field(field))
            }
            _ => None,
        },
        ExprKind::Select(qualifier, ident) => {
            let site = type_or_package(cx, scope, qualifier)?.class()?.erased();
            let field = cx.field(cx.access(scope).field(site, ident.name).found()?);
            cx.constant_value(field).filter(|_| field.is_static())
        }
        _ => None,
    }
}

/// Absent if the qualifier is a value.
pub(crate) fn type_or_package(cx: &Context<'_>, scope: &Scope, qualifier: &Expr) -> Option<Meaning> {
    if stack::is_low() {
        return stack::grow(|| type_or_package(cx, scope, qualifier));
    }
    let resolver = TypeResolver::quiet(cx, scope);
    match &qualifier.kind {
        ExprKind::Name(name) if !cx.lookup_variable(scope, *name).is_settled() => {
            Some(resolver.simple(Ident { name: *name, span: qualifier.span }, true))
        }
        ExprKind::Select(outer, ident) => {
            let outer = type_or_package(cx, scope, outer)?;
            let is_field = |site: Ty| matches!(cx.access(scope).field(site, ident.name), Lookup::Found(_));
            (!is_field(outer.ty())).then(|| resolver.select(outer, *ident, qualifier.span, true))
        }
        _ => None,
    }
}
