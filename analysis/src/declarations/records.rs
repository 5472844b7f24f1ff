//! Record components, accessors and the signatures of canonical constructors (JLS 8.10).

use super::annotations::{self, Targets};
use super::{Declared, variable_type};
use crate::diagnostics::Show;
use crate::diagnostics::catalogue::classes::*;
use crate::flags::Flags;
use crate::lint;
use crate::symbols::Method;
use crate::tree::{ClassKind, MethodDecl, VariableDecl};
use crate::types::Ty;

/// JLS 8.10.3: an annotation on a component passes to each implicit member that it applies to.
const COMPONENT_TARGETS: Targets = (Targets::RECORD_COMPONENT.union(Targets::TYPE_USE))
    .union(Targets::FIELD)
    .union(Targets::METHOD)
    .union(Targets::PARAMETER);

pub(super) fn check_components(class: &Declared<'_>) {
    let (cx, scope) = (class.cx, &class.body_scope);
    for component in &class.decl.components {
        let name = component.name.name;
        variable_type(cx, scope, component);
        if cx.members_of_object().methods_named(name).any(|it| it.ty.params.is_empty()) {
            cx.report(component.span, ComponentName { name });
        }
        let found =
            annotations::check(cx, scope, &component.modifiers.annotations, COMPONENT_TARGETS, component.ty.as_ref());
        lint::note_suppressions(cx, component.span, &found);
        if cx.constructors(class.id).any(|it| it.member.is_none()) {
            lint::warn_if_deprecated(cx, class.place(), &found, "the parameter of an implicit constructor");
        }
        annotations::check_safe_varargs_on_component(class, component, &found);
    }
    if class.symbol.kind == ClassKind::Record {
        annotations::check_implicit_varargs(class);
    }
}

pub(super) fn check_member(class: &Declared<'_>, method: &Method, decl: &MethodDecl) {
    if class.symbol.kind != ClassKind::Record || method.flags.contains(Flags::DUPLICATE) {
        return;
    }
    if let Some(component) = accessed_component(class, method) {
        if let Some(why) = fault_of_accessor(class, method, component) {
            class.cx.report(decl.name.span, InvalidAccessor { method: method.id, why });
        }
    } else if class.cx.is_canonical_constructor(method) {
        check_canonical_constructor(class, method, decl);
    }
}

/// The type of the component of which `method` is the accessor.
pub(super) fn accessed_component(class: &Declared<'_>, method: &Method) -> Option<Ty> {
    let components = &class.cx.members(class.id).components;
    components.iter().find(|&&(name, _)| name == method.name && method.ty.params.is_empty()).map(|&(_, ty)| ty)
}

impl crate::Context<'_> {
    /// JLS 8.10.4: whether this is a record's constructor whose parameters erase as its components do.
    pub fn is_canonical_constructor(&self, method: &Method) -> bool {
        let components = self.members(method.id.class).components.iter().map(|&(_, ty)| self.erasure(ty));
        method.is_constructor()
            && self.class(method.id.class).kind == ClassKind::Record
            && components.eq(self.erased_params(&method.ty))
    }
}

/// JLS 8.10.3.
fn fault_of_accessor(class: &Declared<'_>, method: &Method, component: Ty) -> Option<String> {
    let fault = match &method.ty {
        _ if !method.flags.contains(Flags::PUBLIC) => "must be public",
        ty if !class.cx.is_same_type(ty.result, component) => {
            return Some(format!("must return `{}`, the type of its component", component.show(class.cx)));
        }
        ty if !ty.throws.is_empty() => "cannot have a `throws` clause",
        ty if ty.is_generic() => "cannot be generic",
        _ if method.is_static() => "cannot be static",
        _ => return None,
    };
    Some(fault.to_owned())
}

/// JLS 8.10.4.
fn check_canonical_constructor(class: &Declared<'_>, method: &Method, decl: &MethodDecl) {
    let (cx, components) = (class.cx, &class.decl.components);
    let invalid = |span, why: &str| cx.report(span, InvalidCanonicalSignature { why: why.to_owned() });
    if method.flags.visibility() < class.symbol.flags.visibility() {
        invalid(decl.name.span, "it must be at least as accessible as its record");
    } else if method.ty.is_generic() {
        invalid(decl.name.span, "it cannot be generic");
    } else if !method.ty.throws.is_empty() {
        invalid(decl.name.span, "it cannot have a `throws` clause");
    }
    let is_varargs = |it: &VariableDecl| it.modifiers.flags.contains(Flags::VARARGS);
    let types = method.ty.params.iter().zip(&cx.members(class.id).components);
    for ((param, component), (&found, &(name, required))) in decl.params.iter().zip(components).zip(types) {
        if !cx.is_same_type(found, required) || is_varargs(param) != is_varargs(component) {
            invalid(param.span, &format!("this parameter's type must be written as that of component `{name}`"));
        }
        if param.name.name != name {
            invalid(
                decl.name.span,
                &format!("parameter `{}` must be named `{name}`, as its component is", param.name.name),
            );
        }
    }
}
