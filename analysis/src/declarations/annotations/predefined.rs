//! `@Override`, `@SafeVarargs` and `@FunctionalInterface` (JLS 9.6.4).

use bromo_syntax::Feature;

use super::span_of;
use crate::declarations::{Declared, Heir, records};
use crate::diagnostics::catalogue::annotations::*;
use crate::flags::Flags;
use crate::names::nearest;
use crate::symbols::{Annotation, Method};
use crate::tree::{MethodDecl, Span, VariableDecl};
use crate::types::{NotFunctional, Ty};

/// JLS 9.6.4.4.
pub(in crate::declarations) fn check_override<'a>(
    class: &Declared<'_>,
    heir: &Heir<'a>,
    method: &'a Method,
    decl: &MethodDecl,
) {
    let cx = class.cx;
    let Some(span) = span_of(cx, &class.body_scope, &decl.modifiers.annotations, "java/lang/Override") else { return };
    if method.is_static() {
        cx.report(span, StaticWithOverride {});
    } else if records::accessed_component(class, method).is_none() && !heir.overrides_any(method) {
        let suggestion = nearest(method.name, heir.direct_supertypes.iter().flat_map(|&it| cx.method_names_of(it)));
        cx.report(span, OverridesNothing { method: method.id, suggestion });
    }
}

/// JLS 15.9.5: under a diamond, each method that is not private counts as having `@Override`.
pub(in crate::declarations) fn check_diamond_overrides(class: &Declared<'_>) {
    let heir = Heir::of_class(class);
    for (method, decl) in class.methods().filter(|(method, _)| !method.flags.contains(Flags::PRIVATE)) {
        let says_so = span_of(class.cx, &class.body_scope, &decl.modifiers.annotations, "java/lang/Override").is_some();
        if !says_so && (method.is_static() || !heir.overrides_any(method)) {
            class.cx.report(decl.name.span, NewMethodUnderDiamond { method: method.id });
        }
    }
}

/// JLS 9.6.4.9.
pub(in crate::declarations) fn check_functional_interface(class: &Declared<'_>) {
    let (cx, written) = (class.cx, &class.decl.modifiers.annotations);
    let Some(span) = span_of(cx, &class.header_scope, written, "java/lang/FunctionalInterface") else { return };
    let why = match cx.function_type(cx.this_type(class.id)) {
        Ok(_) => return,
        Err(NotFunctional::NotAnInterface) => "is not an ordinary interface",
        Err(NotFunctional::Sealed) => "is sealed",
        Err(NotFunctional::NoAbstractMethod) => "has no abstract method",
        Err(NotFunctional::SeveralAbstractMethods) => "has more than one abstract method",
        Err(NotFunctional::IncompatibleMethods) => "has abstract methods of which none can stand for the others",
    };
    cx.report(span, NotFunctionalAsAnnotated { class: class.id, why });
}

/// JLS 8.4.1, 9.6.4.7. `found` are the method's annotations.
pub(in crate::declarations) fn check_varargs(
    class: &Declared<'_>,
    method: &Method,
    decl: &MethodDecl,
    found: &[Annotation],
) {
    let (cx, span) = (class.cx, decl.name.span);
    if !has_safe_varargs(found) {
        // Before 27, javac points at the first parameter.
        let pick = if cx.javac_version() < 27 { <[_]>::first } else { <[_]>::last };
        let component = pick(&class.decl.components).map(at_start);
        return warn_of_heap_pollution(
            class,
            method,
            pick(&decl.params).map(|it| it.span).or(component).unwrap_or(span),
        );
    }
    let mut not_overridable = Flags::STATIC | Flags::FINAL;
    not_overridable.set(Flags::PRIVATE, cx.allows(Feature::PrivateSafeVarargs));
    match variable_arity_element(method) {
        None => cx.report(span, MisplacedSafeVarargs { why: "the method has no variable-arity parameter" }),
        Some(_) if !method.is_constructor() && !method.flags.intersects(not_overridable) => {
            let why = "an override could break the promise; make the method static, final or (since Java 9) private";
            cx.report(span, MisplacedSafeVarargs { why });
        }
        Some(element) if cx.is_reifiable(element) => cx.report(span, NeedlessSafeVarargs { element }),
        Some(_) => {}
    }
}

/// A record's implicit canonical constructor.
pub(in crate::declarations) fn check_implicit_varargs(class: &Declared<'_>) {
    for constructor in class.cx.constructors(class.id).filter(|it| it.member.is_none()) {
        warn_of_heap_pollution(class, constructor, class.place());
    }
}

/// The annotation would pass to the implicit accessor, which has no parameters.
pub(in crate::declarations) fn check_safe_varargs_on_component(
    class: &Declared<'_>,
    component: &VariableDecl,
    found: &[Annotation],
) {
    let mut accessors = class.cx.declared_methods(class.id, component.name.name);
    if has_safe_varargs(found) && accessors.any(|it| it.member.is_none()) {
        class
            .cx
            .report(at_start(component), MisplacedSafeVarargs { why: "an accessor has no variable-arity parameter" });
    }
}

fn warn_of_heap_pollution(class: &Declared<'_>, method: &Method, span: Span) {
    if let Some(element) = variable_arity_element(method).filter(|&it| !class.cx.is_reifiable(it)) {
        class.cx.report(span, NonReifiableVarargs { element });
    }
}

fn has_safe_varargs(annotations: &[Annotation]) -> bool {
    annotations.iter().any(|it| it.class.is("java/lang/SafeVarargs"))
}

fn variable_arity_element(method: &Method) -> Option<Ty> {
    method.ty.params.last().filter(|_| method.is_varargs()).map(|ty| ty.element().unwrap_or(Ty::ERROR))
}

/// Where javac places the members that it derives from a component.
fn at_start(component: &VariableDecl) -> Span {
    component.span.with_caret(component.span.start)
}
