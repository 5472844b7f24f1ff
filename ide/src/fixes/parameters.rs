//! The parameters that a new method or constructor needs in order to take the arguments of a call.

use bromo_analysis::Context;
use bromo_analysis::body::{Body, ExprId, ExprKind, LambdaBody};
use bromo_analysis::types::{ClassId, Mentions, Ty, known};
use bromo_syntax::SyntaxKind::{LambdaExpr, MethodRefExpr};
use bromo_syntax::{Element, ast, make};

use crate::actions::naming::{self, Names};
use crate::actions::spot::Spot;
use crate::code::walk;
use crate::imports::Importer;

/// Each with its name.
pub(super) fn for_call(spot: &Spot<'_>, call: Element<'_>) -> Option<Vec<(Ty, String)>> {
    let (cx, body, mut names) = (spot.cx, spot.inspection.body()?, Names::default());
    let parameter = |argument: ast::Expr<'_>| {
        let (ty, name) = match spot.expr_in(argument.range()) {
            Some(function) if matches!(argument.kind(), LambdaExpr | MethodRefExpr) => {
                let ty = functional_interface(cx, body, function, argument);
                (ty, naming::for_type(cx, ty))
            }
            Some(value) => (denotable(cx, body[value].ty), naming::for_expr(cx, body, value)),
            None => (known().object, "value".to_owned()),
        };
        (ty, names.fresh(&name))
    };
    let list: ast::ArgList = call.children().find_map(Element::cast)?;
    Some(list.args().map(parameter).collect())
}

pub(super) fn denotable(cx: &Context<'_>, ty: Ty) -> Ty {
    if ty.has_error() || ty == Ty::NULL || !ty.is_proper() { known().object } else { cx.upward_projection(ty) }
}

pub(super) fn nodes(importer: &mut Importer<'_>, parameters: &[(Ty, String)]) -> Vec<make::Param> {
    parameters.iter().map(|(ty, name)| make::param(importer.type_node(*ty), name)).collect()
}

/// Declares the wanted type variables that these types and their bounds mention.
pub(super) fn type_parameters(
    cx: &Context<'_>,
    importer: &mut Importer<'_>,
    types: impl Iterator<Item = Ty>,
    is_wanted: impl Fn(Ty) -> bool,
) -> Vec<make::TypeParam> {
    let (mut variables, mut next) = (Vec::new(), Vec::from_iter(types));
    next.reverse();
    while let Some(ty) = next.pop() {
        ty.any(Mentions::VARIABLE, &mut |variable| {
            if is_wanted(variable) && !variables.contains(&variable) {
                variables.push(variable);
                next.push(cx.upper_bound(variable));
            }
            false
        });
    }
    let bounds: Vec<Ty> = variables.iter().map(|&it| cx.upper_bound(it)).collect();
    importer.type_param_nodes(&variables, &bounds)
}

/// The one in `java.util.function` that a lambda fits. A method reference is taken to be of one parameter.
fn functional_interface(cx: &Context<'_>, body: &Body, function: ExprId, written: ast::Expr<'_>) -> Ty {
    let boxed = |ty: Ty| denotable(cx, ty).boxed();
    let (mut arguments, result): (Vec<Ty>, Option<Ty>) = match &body[function].kind {
        ExprKind::Lambda(lambda) => {
            let result = match lambda.body {
                LambdaBody::Expr(value) => Some(body[value].ty).filter(|&ty| ty != Ty::VOID),
                LambdaBody::Block(_) => returns_a_value(written).then_some(known().object),
            };
            (lambda.params.iter().map(|&it| boxed(body[it].ty)).collect(), result)
        }
        _ => (vec![known().object], Some(known().object)),
    };
    let name = match (arguments.len(), result) {
        (0, None) => "java/lang/Runnable",
        (0, Some(_)) => "java/util/function/Supplier",
        (1, None) => "java/util/function/Consumer",
        (1, Some(result)) if result == Ty::BOOLEAN => "java/util/function/Predicate",
        (1, Some(_)) => "java/util/function/Function",
        (2, None) => "java/util/function/BiConsumer",
        (2, Some(_)) => "java/util/function/BiFunction",
        _ => return known().object,
    };
    let class = ClassId::named(name);
    arguments.extend(result.map(boxed));
    arguments.truncate(cx.class(class).type_params.len());
    Ty::class(class, &arguments, None)
}

fn returns_a_value(lambda: ast::Expr<'_>) -> bool {
    let Some(block) = lambda.cast().and_then(ast::LambdaExpr::block) else { return false };
    let mut found = false;
    walk(*block, |node| {
        found |= node.cast().and_then(ast::ReturnStmt::value).is_some();
        node.kind() != LambdaExpr
    });
    found
}
