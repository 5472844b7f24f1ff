//! An annotation's elements and their values (JLS 9.7.1).

use bromo_syntax::stack;

use crate::Reporter;
use crate::check::element_value;
use crate::constant;
use crate::diagnostics::catalogue::annotations::*;
use crate::flags::Flags;
use crate::name::Name;
use crate::names::{Scope, TypeResolver, nearest};
use crate::symbols::{Method, Symbol};
use crate::tree::{Annotation, ClassKind, ElementValuePair, Expr, ExprKind, Ident, TypeRefKind, UnaryOp};
use crate::types::{ClassId, Ty, known};

/// Checks an annotation that must be of type `required`, and its values. Gives its interface.
pub(super) fn check_annotation(
    cx: &Reporter<'_>,
    scope: &Scope,
    written: &Annotation,
    required: Ty,
) -> Option<ClassId> {
    let found = TypeResolver::new(cx, scope).resolve_allowing_raw(&written.ty);
    let class = found.class_id().filter(|&class| cx.class(class).kind == ClassKind::Annotation);
    let fits = cx.is_subtype(found, required);
    if !fits {
        cx.report(written.ty.span, WrongAnnotation { found, required });
    } else if class.is_none() && !found.is_error() && !required.is_error() {
        cx.report(written.ty.span, NotAnAnnotation { ty: found });
    }
    let class = class.filter(|_| fits);
    for pair in &written.elements {
        let name = element_name(written, pair);
        if name.is_none() {
            cx.report(pair.value.span, UnnamedValue {});
        }
        let element = class.zip(name).and_then(|(class, name)| find_element(cx, class, name));
        check_value(cx, scope, &pair.value, element.map_or(Ty::ERROR, |it| it.ty.result));
    }
    class
}

/// Each element has one value, unless it has a default.
pub(super) fn check_completeness(cx: &Reporter<'_>, class: ClassId, written: &Annotation) {
    let members = cx.members(class);
    let mut given = Vec::new();
    for Ident { name, span } in written.elements.iter().filter_map(|pair| element_name(written, pair)) {
        if given.contains(&name) && members.methods_named(name).next().is_some() {
            cx.report(span, RepeatedElement { name });
        }
        given.push(name);
    }
    let is_missing = |it: &&Method| {
        !it.has_default_value
            && !given.contains(&it.name)
            && !it.flags.contains(Flags::DUPLICATE)
            && !it.ty.result.is_error()
    };
    match members.methods.iter().filter(is_missing).map(|it| it.name).collect::<Vec<_>>()[..] {
        [] => {}
        [name] => cx.report(written.span, MissingElement { annotation: class, name }),
        ref names => {
            let names = names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
            cx.report(written.span, MissingElements { annotation: class, names });
        }
    }
    if class.is("java/lang/annotation/Target") {
        written.elements.iter().for_each(|pair| check_distinct_targets(cx, &pair.value));
    }
}

/// Whether the value is commensurate with `required`, which is the error type where the element is unknown.
pub(super) fn check_value(cx: &Reporter<'_>, scope: &Scope, value: &Expr, required: Ty) {
    if stack::is_low() {
        return stack::grow(|| check_value(cx, scope, value, required));
    }
    let is_annotation = required.class_id().is_some_and(|class| cx.class(class).kind == ClassKind::Annotation);
    match (&value.kind, required.element()) {
        (ExprKind::ArrayInit(_) | ExprKind::NewArray(_), element) => {
            if element.is_none() && !required.is_error() {
                cx.report(value.span, ArrayAsValue { required });
            }
            for value in array_values(cx, value) {
                check_value(cx, scope, value, element.unwrap_or(Ty::ERROR));
            }
        }
        (_, Some(element)) => check_value(cx, scope, value, element),
        (ExprKind::Annotation(nested), None) => {
            if !is_annotation && !required.is_error() {
                cx.report(value.span, AnnotationAsValue { required });
            }
            if let Some(class) = check_annotation(cx, scope, nested, if is_annotation { required } else { Ty::ERROR }) {
                check_completeness(cx, class, nested);
            }
        }
        _ if is_annotation => cx.report(value.span, ValueNotAnnotation { required }),
        _ if !has_constant_form(value) => cx.report(value.span, ValueIsComputed {}),
        _ => check_expression(cx, scope, value, required),
    }
}

fn check_expression(cx: &Reporter<'_>, scope: &Scope, expr: &Expr, required: Ty) {
    let value = element_value(cx, scope, expr.without_parentheses(), required);
    let Some(class) = required.boxed().class_id() else { return };
    // javac goes on to ask for an enum constant even where the name is unknown.
    if value.ty.is_error() && cx.class(class).kind != ClassKind::Enum {
        return;
    }
    if required.is_primitive() || required == known().string {
        if value.constant.is_none() {
            cx.report(expr.span, ValueNotConstant {});
        }
    } else if class == known().class {
        if !matches!(expr.kind, ExprKind::ClassLiteral(_)) {
            cx.report(expr.span, ValueNotClassLiteral {});
        }
    } else if cx.class(class).kind != ClassKind::Enum {
        cx.report(expr.span, ValueOfInvalidType { required });
    } else if !value.field.is_some_and(|field| cx.field(field).flags.contains(Flags::ENUM))
        || matches!(&expr.kind, ExprKind::Select(qualifier, _) if constant::type_or_package(cx, scope, qualifier).is_none())
    {
        cx.report(expr.span, ValueNotEnumConstant { required });
    }
}

/// A lone value is that of `value`, and is reported where it stands.
fn element_name(annotation: &Annotation, pair: &ElementValuePair) -> Option<Ident> {
    let implied = || Ident { name: Name::new("value"), span: pair.value.span };
    pair.name.or_else(|| (annotation.elements.len() == 1).then(implied))
}

fn find_element<'a>(cx: &'a Reporter<'_>, annotation: ClassId, Ident { name, span }: Ident) -> Option<&'a Method> {
    let Some(method) = cx
        .methods_named(annotation.erased(), name)
        .into_iter()
        .find(|it| it.ty.params.len() == usize::from(it.is_varargs()))
    else {
        let suggestion = nearest(name, cx.members(annotation).methods.iter().map(|it| it.name));
        cx.report(span, UnknownElement { name, annotation, suggestion });
        return None;
    };
    if method.id.class != annotation {
        cx.report(span, InheritedElement { name, annotation });
    }
    cx.record_use(span, Symbol::Method(method.id));
    Some(method)
}

fn array_values<'t>(cx: &Reporter<'_>, array: &'t Expr) -> &'t [Expr] {
    match &array.kind {
        ExprKind::NewArray(new) => {
            let element =
                if let TypeRefKind::Array(element) = &new.ty.without_annotations().kind { element } else { &new.ty };
            cx.report(element.span, NewInValue {});
            new.init.as_deref().unwrap_or_default()
        }
        ExprKind::ArrayInit(values) => values,
        _ => &[],
    }
}

/// Whether the expression is made only of what constants, class literals and names are made of.
fn has_constant_form(expr: &Expr) -> bool {
    if stack::is_low() {
        return stack::grow(|| has_constant_form(expr));
    }
    match &expr.kind {
        ExprKind::Literal(_) | ExprKind::Null | ExprKind::Name(_) | ExprKind::This(_) | ExprKind::Super(_) => true,
        ExprKind::ClassLiteral(_) | ExprKind::Error(_) => true,
        ExprKind::Unary(UnaryOp::Plus | UnaryOp::Minus | UnaryOp::Complement | UnaryOp::Not, inner)
        | ExprKind::Select(inner, _)
        | ExprKind::Paren(inner)
        | ExprKind::Cast(_, inner) => has_constant_form(inner),
        ExprKind::Binary(_, left, right) => has_constant_form(left) && has_constant_form(right),
        ExprKind::Conditional(parts) => parts.iter().all(has_constant_form),
        _ => false,
    }
}

/// JLS 9.6.4.1.
fn check_distinct_targets(cx: &Reporter<'_>, targets: &Expr) {
    let ExprKind::ArrayInit(values) = &targets.kind else { return };
    let mut seen = Vec::new();
    for value in values {
        if let ExprKind::Name(target) | ExprKind::Select(_, Ident { name: target, .. }) = value.kind {
            if seen.contains(&target) {
                cx.report(value.span, RepeatedTarget { target });
            }
            seen.push(target);
        }
    }
}
