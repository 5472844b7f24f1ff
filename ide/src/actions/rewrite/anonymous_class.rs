//! Between a lambda and an anonymous class of a functional interface.

use bromo_analysis::Context;
use bromo_analysis::body::{Body, Expr, ExprId, ExprKind, Node, Receiver};
use bromo_analysis::symbols::Method;
use bromo_analysis::types::{ClassId, Ty, TyKind, known};
use bromo_syntax::SyntaxKind::{ClassBody, LambdaExpr, NewExpr, PublicKw, SuperKw, SynchronizedKw, ThisKw};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, ast, make};

use super::{Rewrite, any_within, only_expr, typed};
use crate::actions::fragment::receiver_of;
use crate::actions::operations::Aspect;
use crate::actions::rehearsal::Intent;
use crate::actions::spot::Spot;
use crate::actions::{first_success, require};
use crate::code::{path_at, range_of};
use crate::imports::Importer;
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
    let attempt = |(is_brief, is_cast)| {
        spot.rehearsed(SAME, |editor, importer| {
            let new =
                if is_cast { make::cast(importer.type_node(interface), lambda(is_brief)) } else { lambda(is_brief) };
            editor.replace_expr(old, new);
        })
    };
    let outcome = require(!has_more && !function.ty.is_generic(), "A lambda cannot be generic or synchronized")
        .and(require(!uses_instance(body, id, class), "The method uses the anonymous class's own `this`"))
        .and_then(|()| first_success([(true, false), (false, false), (true, true)].into_iter().map(attempt)));
    Some(("Convert to a lambda".to_owned(), outcome))
}

pub(super) fn from_lambda(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let written: ast::LambdaExpr = spot.innermost_of(&[LambdaExpr, ClassBody])?.cast()?;
    written.arrow_token().filter(|it| spot.range.end() <= it.range().end())?;
    let (cx, expr) = (spot.cx, typed(spot, body, *written)?);
    let ExprKind::Lambda(lambda) = &expr.kind else { return None };
    let (method, ty) = lambda.function.as_ref()?;
    let names: Vec<String> = lambda.params.iter().map(|&it| body[it].name.name.to_string()).collect();
    let (old, id) = (written.cast()?, spot.expr_in(written.range())?);
    let interface = cx.without_wildcards(expr.ty);
    let outcome = spot.rehearsed(Intent::Change(&[Aspect::Receiver]), |editor, importer| {
        qualify_instance(spot, body, (id, interface), editor, importer);
        let statements = match (written.expr().and_then(|it| editor.take_expr(it)), written.block()) {
            (Some(value), _) if ty.result == Ty::VOID => Some(make::expr_stmt(value)),
            (Some(value), _) => Some(make::return_stmt(Some(value))),
            (None, block) => block.and_then(|it| editor.take_contents(it)),
        };
        let method = make::Method {
            modifiers: override_modifiers(Some(PublicKw)),
            type_params: Vec::new(),
            result: Some(importer.type_node(ty.result)),
            name: cx.method(*method).name.to_string(),
            params: importer.param_nodes(&ty.params, &names, cx.method(*method).is_varargs()),
            throws: importer.type_nodes(&ty.throws),
            body: Some(Vec::from_iter(statements)),
        };
        editor.replace_expr(old, make::anonymous_class(supertype(cx, importer, interface), vec![method.into()]));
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

/// JLS 15.9: it may have no wildcard, so a captured type argument gives way to its bound.
fn supertype(cx: &Context<'_>, importer: &mut Importer<'_>, interface: Ty) -> make::Type {
    let is_captured = |ty: &Ty| matches!(ty.kind(), TyKind::Capture(_));
    if !interface.args().iter().any(is_captured) {
        return importer.type_node(interface);
    }
    let args: Vec<String> = interface.args().iter().map(|&it| importer.ty(it)).collect();
    make::ty(&format!("{}<{}>", importer.ty(cx.erasure(interface)), args.join(", ")))
}

/// In an anonymous class, `this`, `super` and the names of its own members would mean something else.
fn qualify_instance<'a>(
    spot: &Spot<'a>,
    body: &Body,
    (lambda, interface): (ExprId, Ty),
    editor: &mut SyntaxEditor<'a>,
    importer: &mut Importer<'_>,
) {
    let (cx, range) = (spot.cx, range_of(body[lambda].span));
    let is_outside = |class: ClassId| cx.class(class).decl().is_none_or(|it| !range.contains(it.span.start.into()));
    body.for_each_within(lambda.into(), &mut |node| {
        let Node::Expr(expr) = node else { return };
        let (kind, first) = (&body[expr].kind, first_token(spot, &body[expr]));
        let member = match kind {
            ExprKind::Call(call) => Some(cx.method(call.invocation.method))
                .filter(|it| {
                    [interface, known().object].into_iter().any(|ty| !cx.methods_named(ty, it.name).is_empty())
                })
                .map(Method::is_static),
            &ExprKind::Field(_, id) => {
                let ancestors = interface.class_id().map(|it| cx.ancestors(it).into_owned()).unwrap_or_default();
                let mut owners = ancestors.into_iter().filter_map(Ty::class_id);
                owners.any(|it| cx.declared_field(it, cx.field(id).name).is_some()).then(|| cx.field(id).is_static())
            }
            _ => None,
        };
        let (class, is_instance) = match (kind, receiver_of(kind), member) {
            (&ExprKind::This { class, .. }, ..) if first.kind() == ThisKw => (class, false),
            (_, Some(Receiver::Super { this, .. }), _) if first.kind() == SuperKw => (this, false),
            (_, Some(Receiver::Implicit(class)), Some(is_static)) => (class, !is_static),
            _ => return,
        };
        if is_outside(class) {
            let name = importer.class(class);
            editor.add_receiver(first, if is_instance { make::this_of(make::ty(&name)) } else { make::name(&name) });
        }
    });
}

fn first_token<'a>(spot: &Spot<'a>, expr: &Expr) -> Element<'a> {
    path_at(spot.parse.root(), expr.span.start + 1).pop().unwrap_or(spot.parse.root())
}
