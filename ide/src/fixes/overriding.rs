//! Makes a method agree with the one that it is meant to override.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::Referent;
use bromo_analysis::symbols::{Method, Symbol};
use bromo_analysis::types::{ClassId, MethodType};
use bromo_syntax::ast;

use super::{change_type, declaration, modifiers};
use crate::Action;
use crate::actions::spot::Spot;

/// For an error in a method's header.
pub(super) fn of_method(spot: &Spot<'_>) -> Vec<Action> {
    let (cx, Some((class, method))) = (spot.cx, method_at(spot)) else { return Vec::new() };
    let (symbol, mut fixes) = (Symbol::Method(method.id), Vec::new());
    for (other, ty) in namesakes_above(spot, class, method) {
        if other.flags.intersects(Flags::ACCESS) || method.flags.contains(Flags::PRIVATE) {
            fixes.extend(modifiers::set_access(spot, symbol, other.flags & Flags::ACCESS));
        }
        fixes.extend(change_type::to(spot, Referent::Symbol(symbol), cx.adapt(ty.result, &ty, &method.ty)));
        fixes.extend(match_parameters(spot, method, other, &ty));
    }
    fixes.extend(spot.innermost().and_then(|it| modifiers::remove_static(spot, it)));
    fixes
}

/// For a class that lacks a method, and has one of that name whose parameters differ.
pub(super) fn of_class(spot: &Spot<'_>) -> Vec<Action> {
    let (cx, Some(class)) = (spot.cx, spot.class()) else { return Vec::new() };
    let mut fixes = Vec::new();
    for lacking in cx.unimplemented_methods(class).into_iter().map(|it| cx.method(it)) {
        let ty = cx.method_type(cx.this_type(class), lacking);
        for method in cx.declared_methods(class, lacking.name).filter(|it| it.ty.params.len() == ty.params.len()) {
            fixes.extend(match_parameters(spot, method, lacking, &ty));
            fixes.extend(change_type::to(
                spot,
                Referent::Symbol(Symbol::Method(method.id)),
                cx.adapt(ty.result, &ty, &method.ty),
            ));
        }
    }
    fixes
}

pub(super) fn remove_annotation(spot: &Spot<'_>) -> Option<Action> {
    let annotation =
        spot.innermost::<ast::MethodDecl>()?.modifiers()?.annotations().find(|it| it.is_named("Override"))?;
    spot.fix("Remove `@Override`", |editor, _| editor.remove(*annotation))
}

fn method_at<'a>(spot: &Spot<'a>) -> Option<(ClassId, &'a Method)> {
    let (class, declaration) = (spot.class()?, spot.innermost::<ast::MethodDecl>()?);
    let is_it = |method: &&Method| {
        let name = spot.cx.locate(Symbol::Method(method.id)).filter(|_| method.member.is_some());
        name.is_some_and(|it| declaration.range().contains(it.span.start.into()))
    };
    Some((class, spot.cx.members(class).methods.iter().find(is_it)?))
}

/// Those of the same arity, each with its type as a member of the class.
fn namesakes_above<'a>(spot: &Spot<'a>, class: ClassId, method: &Method) -> Vec<(&'a Method, MethodType)> {
    let (cx, site) = (spot.cx, spot.cx.this_type(class));
    let others = cx
        .methods_named(site, method.name)
        .into_iter()
        .filter(|it| it.id.class != class && !it.flags.contains(Flags::PRIVATE));
    others.filter(|it| it.ty.params.len() == method.ty.params.len()).map(|it| (it, cx.method_type(site, it))).collect()
}

fn match_parameters(spot: &Spot<'_>, method: &Method, other: &Method, ty: &MethodType) -> Option<Action> {
    let cx = spot.cx;
    let title = format!(
        "Change the parameters of `{}` to `({})`, as in `{}`",
        method.name,
        ty.params.show(cx),
        cx.class(other.id.class).name
    );
    spot.fix_declaration(title, Referent::Symbol(Symbol::Method(method.id)), |written, editor, importer| {
        let wanted = ty.params.iter().map(|&param| cx.adapt(param, ty, &method.ty));
        let pairs = written.cast().into_iter().flat_map(ast::Member::params).zip(&method.ty.params).zip(wanted);
        let differing = pairs.filter(|&((_, &old), new)| !cx.is_same_type(old, new));
        let changes: Option<Vec<_>> =
            differing.map(|((param, _), new)| Some((declaration::own_type(*param)?, new))).collect();
        for (old, new) in changes.unwrap_or_default() {
            editor.replace(*old, importer.type_node(new));
        }
    })
}
