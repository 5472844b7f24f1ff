//! Between a lambda that only passes its parameters on, and a method reference.

use bromo_analysis::body::{Body, ExprId, ExprKind, LocalId, Receiver, RefTarget};
use bromo_syntax::SyntaxKind::{ClassBody, LambdaExpr, MethodRefExpr};
use bromo_syntax::{ast, make};

use super::{Rewrite, any_within, only_expr, typed};
use crate::actions::naming::{self, Names};
use crate::actions::operations::Aspect;
use crate::actions::rehearsal::Intent;
use crate::actions::require;
use crate::actions::spot::Spot;
use crate::imports::Importer;

/// A simple name gains or loses its receiver.
const INTENT: Intent<'static> = Intent::Change(&[Aspect::Receiver]);

pub(super) fn from_lambda(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let written: ast::LambdaExpr = spot.innermost_of(&[LambdaExpr, MethodRefExpr, ClassBody])?.cast()?;
    let ExprKind::Lambda(lambda) = &typed(spot, body, *written)?.kind else { return None };
    let (old, params) = (written.cast()?, &lambda.params[..]);
    let passes = |args: &[ExprId], params: &[LocalId]| {
        args.iter().map(|&it| body.as_local(body.unwrapped(it))).eq(params.iter().copied().map(Some))
    };
    let value = written.expr().or_else(|| only_expr(written.block()?))?;
    let mut title = "Convert to a method reference".to_owned();
    let outcome = match (value, &typed(spot, body, *value)?.kind) {
        (ast::Expr::NewExpr(creation), ExprKind::New(new))
            if passes(&new.invocation.args, params) && new.anonymous.is_none() && !new.is_outer_written =>
        {
            let class = new.invocation.method.class;
            creation.type_arg_list().is_none().then(|| {
                spot.rehearsed(INTENT, |editor, importer| {
                    editor.replace_expr(old, make::constructor_ref(importer.receiver_node(class)))
                })
            })?
        }
        (ast::Expr::CallExpr(written), ExprKind::Call(call)) if written.type_arg_list().is_none() => {
            let (cx, args, receiver) = (spot.cx, &call.invocation.args[..], call.receiver.value());
            let first = params
                .split_first()
                .filter(|(first, rest)| passes(Vec::from_iter(receiver).as_slice(), &[**first]) && passes(args, rest));
            if first.is_none()
                && (!passes(args, params)
                    || receiver.is_some_and(|it| {
                        any_within(body, it, |kind| matches!(kind, ExprKind::Local(it) if params.contains(it)))
                    }))
            {
                return None;
            }
            if first.is_none() && receiver.is_some_and(|it| !is_this(body, it)) {
                title += ", which evaluates the receiver at once";
            }
            let method = cx.method(call.invocation.method);
            let qualifier = |importer: &mut Importer<'_>| match (first, written.receiver(), call.receiver) {
                (Some((&first, _)), ..) => make::name(&importer.ty(cx.erasure(body[first].ty))),
                (_, Some(receiver), _) => receiver.into(),
                (_, _, Receiver::Implicit(class)) if method.is_static() => importer.receiver_node(class),
                (_, _, Receiver::Implicit(class)) if spot.class() != Some(class) => {
                    make::this_of(make::ty(&importer.class(class)))
                }
                _ => make::this(),
            };
            spot.rehearsed(INTENT, |editor, importer| {
                editor.replace_expr(old, make::method_ref(qualifier(importer), &method.name))
            })
        }
        _ => return None,
    };
    Some((title, outcome))
}

pub(super) fn to_lambda(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let written: ast::MethodRefExpr = spot.innermost_of(&[LambdaExpr, MethodRefExpr, ClassBody])?.cast()?;
    let ExprKind::MethodRef(reference) = &typed(spot, body, *written)?.kind else { return None };
    let (cx, qualifier) = (spot.cx, written.qualifier().filter(|_| written.type_arg_list().is_none())?);
    let mut taken = Names::around(spot.outermost_member()?);
    let names: Vec<String> =
        reference.function.1.params.iter().map(|&ty| taken.fresh(&naming::for_type(cx, ty))).collect();
    let mut args = names.iter().map(|it| make::name(it));
    let value = match &reference.target {
        RefTarget::Method { invocation, takes_receiver } => {
            let receiver = if *takes_receiver { args.next()? } else { qualifier.into() };
            make::call(Some(receiver), &cx.method(invocation.method).name, args)
        }
        RefTarget::Constructor(invocation) => {
            let is_inferred =
                !cx.class(invocation.method.class).type_params.is_empty() && !qualifier.text().ends_with('>');
            make::new_object(make::ty(&[qualifier.text(), if is_inferred { "<>" } else { "" }].concat()), args)
        }
        RefTarget::Array => {
            make::expr(&format!("new {}", qualifier.text().replacen("[]", &format!("[{}]", names[0]), 1)))?
        }
    };
    let title = match reference.qualifier.value() {
        Some(receiver) if !is_this(body, receiver) => "Convert to a lambda, which evaluates the receiver at each call",
        _ => "Convert to a lambda",
    };
    let (old, new) = (written.cast()?, make::lambda(make::inferred_params(&names), value));
    let outcome = require(!reference.function.1.is_generic(), "A lambda cannot implement a generic method")
        .and_then(|()| spot.rehearsed(INTENT, |editor, _| editor.replace_expr(old, new)));
    Some((title.to_owned(), outcome))
}

fn is_this(body: &Body, expr: ExprId) -> bool {
    matches!(body[body.unwrapped(expr)].kind, ExprKind::This { .. })
}
