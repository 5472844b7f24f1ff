//! Between a lambda and an anonymous class of a functional interface.

use bromo_analysis::body::{Body, ExprId, ExprKind, Receiver};
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::{ClassBody, LambdaExpr, NewExpr, PublicKw, SynchronizedKw};
use bromo_syntax::{ast, make};

use super::{Rewrite, any_within, only_expr, statements_of, typed};
use crate::actions::fragment::receiver_of;
use crate::actions::rehearsal::Intent;
use crate::actions::spot::Spot;
use crate::actions::{first_success, require};
use crate::skeleton::override_modifiers;

const SAME: Intent<'static> = Intent::Change(&[]);

pub(super) fn to_lambda(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let creation: ast::NewExpr = spot.header_of(&[NewExpr])?.cast()?;
    let (cx, id) = (spot.cx, spot.expr_in(creation.range())?);
    let ExprKind::New(new) = &body[id].kind else { return None };
    let class = new.anonymous.as_ref()?.class;
    let interface = *cx.header(class).interfaces.first()?;
    let function = cx.function_type(interface).ok()?;
    let [ast::Member::MethodDecl(method)] = creation.body()?.members().collect::<Vec<_>>()[..] else { return None };
    let (old, block, params) = (creation.cast()?, method.body()?, method.param_list()?.params());
    let names: Vec<String> = params.clone().filter_map(|it| Some(it.name_token()?.text().to_owned())).collect();
    let has_more =
        method.type_param_list().is_some() || method.modifier_keywords().any(|it| it.kind() == SynchronizedKw);
    // An expression in place of a block could suit another overload, and so could parameters without types.
    let lambda = |is_brief: bool| {
        let params = if is_brief { make::inferred_params(&names) } else { params.clone().map(Into::into).collect() };
        match only_expr(block).filter(|_| is_brief && !block.has_comments()) {
            Some(value) => make::lambda(params, value.into()),
            None => make::block_lambda(params, ast::Stmt::Block(block).into()),
        }
    };
    let outcome = require(!has_more && !function.ty.is_generic(), "A lambda cannot be generic or synchronized")
        .and(require(!uses_instance(body, id, class), "The method uses the anonymous class's own `this`"))
        .and_then(|()| {
            first_success(
                [true, false]
                    .into_iter()
                    .map(|is_brief| spot.rehearsed(SAME, |editor, _| editor.replace_expr(old, lambda(is_brief)))),
            )
        });
    Some(("Convert to a lambda".to_owned(), outcome))
}

pub(super) fn from_lambda(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let written: ast::LambdaExpr = spot.innermost_of(&[LambdaExpr, ClassBody])?.cast()?;
    written.arrow_token().filter(|it| spot.range.end() <= it.range().end())?;
    let (cx, expr) = (spot.cx, typed(spot, body, *written)?);
    let ExprKind::Lambda(lambda) = &expr.kind else { return None };
    let (method, ty) = lambda.function.as_ref()?;
    let statements = match written.expr() {
        Some(value) if ty.result == Ty::VOID => vec![make::expr_stmt(value.into())],
        Some(value) => vec![make::return_stmt(Some(value.into()))],
        None => statements_of(ast::Stmt::Block(written.block()?)),
    };
    let names: Vec<String> = lambda.params.iter().map(|&it| body[it].name.name.to_string()).collect();
    let (old, id) = (written.cast()?, spot.expr_in(written.range())?);
    let outcome = require(!spells_this(body, id), "In an anonymous class, `this` and `super` would mean that class")
        .and_then(|()| {
            spot.rehearsed(SAME, |editor, importer| {
                let method = make::Method {
                    modifiers: override_modifiers(Some(PublicKw)),
                    type_params: Vec::new(),
                    result: Some(importer.type_node(ty.result)),
                    name: cx.method(*method).name.to_string(),
                    params: importer.param_nodes(&ty.params, &names, cx.method(*method).is_varargs()),
                    throws: importer.type_nodes(&ty.throws),
                    body: Some(statements),
                };
                editor.replace_expr(
                    old,
                    make::anonymous_class(importer.type_node(cx.without_wildcards(expr.ty)), vec![method.into()]),
                );
            })
        });
    Some(("Convert to an anonymous class".to_owned(), outcome))
}

fn uses_instance(body: &Body, creation: ExprId, class: ClassId) -> bool {
    any_within(body, creation, |kind| match (kind, receiver_of(kind)) {
        (&ExprKind::This { class: it, .. }, _)
        | (_, Some(Receiver::Implicit(it) | Receiver::Super { this: it, .. })) => it == class,
        _ => false,
    })
}

fn spells_this(body: &Body, lambda: ExprId) -> bool {
    any_within(body, lambda, |kind| {
        matches!(kind, ExprKind::This { is_qualified: false, .. })
            || matches!(receiver_of(kind), Some(Receiver::Super { .. }))
    })
}
